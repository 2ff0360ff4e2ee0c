//! Multivectors as complex matrices, such as those of Pauli and Dirac.
//!
//! Each blade is a tensor product of Pauli matrices, so it has one entry in each column.

use crate::algorithms::careful::size::loose_tolerance;
use crate::base::coefficient::negated_if;
use crate::base::error::require;
use crate::base::rules::is_odd;
use crate::dynamic::value::algebra::Algebra;
use crate::dynamic::value::blade::Blade;
use crate::dynamic::value::multivector::DynMultivector;
use crate::{Coefficient, Error, Field, Result};
use alloc::{vec, vec::Vec};

/// The most dimensions of an algebra that is written as matrices, which then have 256 rows.
pub const MAX_MATRIX_DIMENSION: usize = 16;

/// iᵖ Xˣ Zᶻ, where bit k of `x` and of `z` says whether the kth factor has that Pauli matrix.
#[derive(Clone, Copy)]
struct PauliString {
    power: u32,
    x: usize,
    z: usize,
}

impl PauliString {
    const ONE: Self = Self { power: 0, x: 0, z: 0 };

    /// σ₁, σ₂ and σ₃ on one factor.
    fn on(factor: usize) -> [Self; 3] {
        let bit = 1 << factor;
        [
            Self { power: 0, x: bit, z: 0 },
            Self { power: 1, x: bit, z: bit },
            Self { power: 0, x: 0, z: bit },
        ]
    }

    fn times(self, other: Self) -> Self {
        let power = self.power + other.power + 2 * (self.z & other.x).count_ones();
        Self { power: power % 4, x: self.x ^ other.x, z: self.z ^ other.z }
    }

    /// The entry of a column: its row, whether it is imaginary, and whether it is negative.
    fn entry(self, column: usize) -> (usize, usize, bool) {
        (
            column ^ self.x,
            self.power as usize % 2,
            (self.power >= 2) ^ is_odd((self.z & column) as u64),
        )
    }
}

/// The matrix of each basis vector.
struct Generators {
    vectors: Vec<PauliString>,
    rows: usize,
}

impl Generators {
    fn of(algebra: &Algebra) -> Result<Self> {
        let (n, signature) =
            (algebra.declared_dimension("a matrix representation")?, algebra.signature());
        require(
            algebra.is_orthonormal() && signature.r == 0,
            "a matrix representation needs an orthonormal basis with no null vector",
        )?;
        if n > MAX_MATRIX_DIMENSION {
            return Err(Error::TooLarge {
                what: "the dimensions of a matrix representation",
                limit: MAX_MATRIX_DIMENSION as u64,
            });
        }
        // In odd dimensions the pseudoscalar can be i, if its square is -1. If not, the matrices must double.
        let is_imaginary = (n / 2 + signature.q) % 2 == 1;
        let factors = n / 2 + usize::from(n % 2 == 1 && !is_imaginary);
        let mut vectors =
            if factors == 0 { vec![PauliString::ONE] } else { PauliString::on(0).into() };
        for [first, second, third] in (1..factors).map(PauliString::on) {
            vectors = [third]
                .into_iter()
                .chain(vectors.into_iter().map(|own| second.times(own)))
                .chain([first])
                .collect();
        }
        let signed = |(own, &square): (PauliString, &i8)| {
            own.times(PauliString { power: (square < 0).into(), ..PauliString::ONE })
        };
        Ok(Self {
            vectors: vectors.into_iter().zip(algebra.squares()).map(signed).collect(),
            rows: 1 << factors,
        })
    }

    fn blade(&self, blade: &Blade) -> PauliString {
        blade
            .positions()
            .fold(PauliString::ONE, |product, position| product.times(self.vectors[position]))
    }
}

/// # Matrices
impl<T: Coefficient> DynMultivector<T> {
    /// The smallest complex matrix that stands for this value, by rows, with each entry as its real and its
    /// imaginary part. Products of values are products of matrices. The vectors of Cl(3) give Pauli's
    /// matrices, and those of Cl(1,3) give Dirac's. [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// The basis is not orthonormal or has a null vector, or the dimension is not declared or is past the limit.
    pub fn matrix_representation(&self) -> Result<Vec<Vec<[T; 2]>>> {
        let generators = Generators::of(&self.algebra)?;
        let mut matrix = vec![vec![[T::zero(), T::zero()]; generators.rows]; generators.rows];
        T::metered(|| {
            for (blade, value) in &self.terms {
                let string = generators.blade(blade);
                for (column, (row, part, is_negative)) in
                    (0..generators.rows).map(|column| string.entry(column)).enumerate()
                {
                    let entry = &mut matrix[row][column][part];
                    *entry = T::try_sum(
                        [entry.clone(), negated_if(is_negative, value.clone())].into_iter(),
                    )?;
                }
            }
            Ok(matrix)
        })
    }
}

/// # Matrices
impl Algebra {
    /// Undoes [`DynMultivector::matrix_representation`]. [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// As that; or the matrix has another size, or stands for no multivector with real coefficients.
    pub fn from_matrix_representation<T: Field>(
        &self,
        matrix: &[impl AsRef<[[T; 2]]>],
    ) -> Result<DynMultivector<T>> {
        let generators = Generators::of(self)?;
        let mut lengths = matrix.iter().map(|row| row.as_ref().len()).chain([matrix.len()]);
        if let Some(found) = lengths.find(|&length| length != generators.rows) {
            return Err(Error::WrongLength { expected: generators.rows, found });
        }
        let entries = || matrix.iter().flat_map(|row| row.as_ref().as_flattened());
        entries().all(|entry| entry.modulus().is_finite()).then_some(()).ok_or(Error::NotFinite)?;
        // The blades are orthonormal under the real part of the trace.
        let term = |blade: Blade| {
            let string = generators.blade(&blade);
            let overlaps = (0..generators.rows).map(|column| {
                let (row, part, is_negative) = string.entry(column);
                negated_if(is_negative, matrix[row].as_ref()[column][part].clone())
            });
            Ok((blade, T::try_sum(overlaps)?.try_div(&T::from_i32(generators.rows as i32))?))
        };
        T::metered(|| {
            let terms =
                (0..1 << self.dimension()).map(Blade::Low).map(term).collect::<Result<Vec<_>>>()?;
            let value = DynMultivector::from_sorted(self, terms);
            let noise = loose_tolerance::<T>() * entries().map(T::real_modulus).fold(0.0, f64::max);
            let image = value.matrix_representation()?;
            let mut pairs = image.iter().flat_map(|row| row.as_flattened()).zip(entries());
            let is_image =
                pairs.all(|(own, given)| (own.clone() - given.clone()).real_modulus() <= noise);
            require(is_image, "the matrix stands for no multivector with real coefficients")
                .map(|()| value)
        })
    }
}
