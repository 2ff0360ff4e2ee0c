//! The vectors that a blade or versor is the product of, and the outer exponential.

use super::analytic::Analytic;
use crate::algorithms::careful::operand::{Operand, Ring, Terms};
use crate::algorithms::careful::size::{Size, body_energy, finite_input, loose_tolerance};
use crate::base::error::require;
use crate::dynamic::value::multivector::DynMultivector;
use crate::{Error, Field, Function, Result};
use alloc::vec::Vec;

/// # Factors
impl<T: Field> DynMultivector<T> {
    /// The fewest vectors whose geometric product is this versor. Those of a blade are orthogonal, so
    /// it is their outer product too; a null blade is only that. A scalar is its own one factor.
    /// [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// The value is zero, or is neither a blade nor a versor.
    pub fn factorize(&self) -> Result<Vec<Self>> {
        finite_input(self)?;
        require(!self.is_zero(), "zero has no factors")?;
        T::metered(|| {
            if self.is_homogeneous(0) || self.is_versor()? {
                return self.versor_factors();
            }
            let mut blade = self
                .factored()?
                .ok_or(Error::Domain("the value is neither a blade nor a versor"))?;
            blade.vectors[0] = blade.vectors[0].try_scale(&blade.scale)?;
            Ok(blade.vectors)
        })
    }

    /// The highest grade of a versor is a blade, and dividing by any vector of it lowers that grade
    /// (Perwass, "Geometric Algebra with Applications in Engineering", 2009).
    fn versor_factors(&self) -> Result<Vec<Self>> {
        const NULL: Error = Error::Domain(
            "the highest grade of this versor is wholly null, so no factor can be read from it",
        );
        let (mut rest, mut factors) = (self.clone(), Vec::new());
        loop {
            let floor = loose_tolerance::<T>() * Size::of(&rest).total();
            let grade = rest
                .grades()
                .into_iter()
                .rfind(|&grade| Size::of(&rest.grade(grade)).total() > floor)
                .unwrap_or(0);
            if grade <= 1 {
                factors.push(rest.grade(grade));
                factors.reverse();
                return Ok(factors);
            }
            let mut vectors = rest.grade(grade).candidate_factors()?.ok_or(NULL)?.vectors;
            let pairs: Vec<_> = vectors
                .iter()
                .enumerate()
                .flat_map(|(k, a)| vectors[..k].iter().map(move |b| a.try_add(b)))
                .collect();
            vectors.extend(pairs.into_iter().collect::<Result<Vec<_>>>()?);
            // The last of those that are furthest from null, and among them a plain one.
            let (mut best, mut largest) = (None, 0.0);
            for vector in vectors[..grade].iter().rev().chain(&vectors[grade..]) {
                let share =
                    vector.try_norm_squared()?.real_modulus() / body_energy(vector).max(1.0);
                if share > 4.0 * largest && (T::EPSILON > 0.0 || best.is_none()) {
                    (best, largest) = (Some(vector.clone()), share);
                }
            }
            let vector = best.ok_or(NULL)?;
            rest = rest.try_div(&vector)?.filtered(|class| (class.grade as usize) < grade);
            factors.push(vector);
        }
    }
}

/// # The outer exponential
impl<T: Analytic> DynMultivector<T> {
    /// `1 + x + x ^ x/2 + ...`, which ends, but for the exponential of the scalar part.
    /// [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// The result is past a limit, or the coefficients cannot hold it.
    pub fn outer_exp(&self) -> Result<Self> {
        T::metered(|| {
            let (scalar, rest) = (self.scalar_part(), self.non_scalar());
            let mut terms = alloc::vec![if scalar.is_zero() {
                self.identity()
            } else {
                self.constant(scalar.evaluate(Function::Exp)?)
            }];
            while let Some(last) = terms.last().filter(|last| !last.is_zero()) {
                terms.push(last.try_outer(&rest)?.over_scalar(&T::from_i32(terms.len() as i32))?);
            }
            self.algebra.sum(terms)
        })
    }
}
