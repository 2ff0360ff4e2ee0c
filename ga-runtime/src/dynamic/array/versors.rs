//! Sandwiches, isometries, norms and inverses of arrays.

use super::MultivectorArray;
use super::lanes::{
    LANES, LaneKernel, Lanes, Single, blades_of, combine, cost_of, divide, failing, multiply, plan,
};
use crate::algorithms::careful::size::{NOISE, loose_tolerance};
use crate::algorithms::fast::range::{MODERATE, MOST_DIMENSIONS, divisor_cancellation};
use crate::algorithms::fast::space::{are_versors, has_one_parity};
use crate::dynamic::product::plan::SparsePlan;
use crate::dynamic::value::blade::Blade;
use crate::dynamic::value::multivector::DynMultivector;
use crate::{ConstCoefficient, Involution, Product, Real, Result};
use alloc::{vec, vec::Vec};

/// The grades that reversal does not negate, as bits.
const KEPT_BY_REVERSE: u32 = 0x3333_3333;

fn grades_of<T>(pattern: &DynMultivector<T>) -> u32 {
    pattern.terms.iter().fold(0, |grades, term| grades | 1 << term.0.grade().min(31))
}

/// `a x reverse(a)`, as two plans whose right factor is reversed.
struct Sandwich {
    half: SparsePlan,
    whole: SparsePlan,
}

impl Sandwich {
    fn new<T: Real + ConstCoefficient>(
        a: &DynMultivector<T>,
        x: &DynMultivector<T>,
        grades: u32,
    ) -> Result<Option<Self>> {
        let Some(half) = plan(Product::Geometric, [a, x], u32::MAX)? else { return Ok(None) };
        let pattern = DynMultivector::from_sorted(
            &a.algebra,
            blades_of(&half).into_iter().map(|blade| (blade, T::ONE)),
        );
        Ok(plan(Product::Geometric, [&pattern, a], grades)?
            .map(|whole| Self { half, whole: reversing(whole, a) }))
    }
}

/// The plan for the reverse of its right factor, which has these blades.
fn reversing<T>(formula: SparsePlan, right: &DynMultivector<T>) -> SparsePlan {
    formula.negating(|slot| Involution::Reverse.negates(right.terms[slot].0.grade()))
}

impl<T: Real + ConstCoefficient> LaneKernel<T> for Sandwich {
    fn blades(&self) -> Vec<Blade> {
        blades_of(&self.whole)
    }

    fn cost(&self) -> usize {
        cost_of(&self.half) + cost_of(&self.whole)
    }

    fn scratch(&self) -> usize {
        self.half.sums().len()
    }

    #[inline(always)]
    fn run(
        &self,
        [a, x]: [&mut [Lanes<T>]; 2],
        scratch: &mut [Lanes<T>],
        out: &mut [Lanes<T>],
    ) -> u32 {
        multiply(&self.half, a, x, scratch);
        multiply(&self.whole, scratch, a, out);
        0
    }
}

#[inline(always)]
fn add_squares<T: Real>(sum: &mut Lanes<T>, value: &Lanes<T>) {
    (0..LANES).for_each(|lane| sum[lane] = sum[lane] + value[lane] * value[lane]);
}

/// Some grades of `a reverse(a)`, with the range test of the fast tier.
struct Square {
    /// Its first sum is the scalar.
    formula: SparsePlan,
    /// For each blade of `a`, whether it has a null vector.
    is_null: Vec<bool>,
    /// How large the other grades may be beside the scalar.
    tolerance: f64,
}

impl Square {
    /// None where the test has no bound on what cancels, as in most general metrics.
    fn new<T: Real + ConstCoefficient>(
        a: &DynMultivector<T>,
        grades: u32,
        tolerance: f64,
    ) -> Result<Option<Self>> {
        let is_bounded = a.algebra.is_orthonormal() || a.algebra.null_basis().is_some();
        let formula = plan(Product::Geometric, [a; 2], grades)?;
        let formula =
            formula.filter(|own| is_bounded && own.sums().next().is_some_and(|sum| sum.0 == 0));
        let is_null = a.terms.iter().map(|term| term.0.weight(&a.algebra) == 0).collect();
        Ok(formula.map(|formula| Self { formula: reversing(formula, a), is_null, tolerance }))
    }

    /// Gives the lanes that are out of range.
    #[inline(always)]
    fn run<T: Real + ConstCoefficient>(&self, a: &[Lanes<T>], square: &mut [Lanes<T>]) -> u32 {
        multiply(&self.formula, a, a, square);
        let [mut body, mut null, mut stray] = [[T::ZERO; LANES]; 3];
        for (value, &is_null) in a.iter().zip(&self.is_null) {
            add_squares(if is_null { &mut null } else { &mut body }, value);
        }
        square[1..].iter().for_each(|value| add_squares(&mut stray, value));
        let tolerance = T::from_f64(self.tolerance);
        failing(|lane| {
            let size = square[0][lane].abs();
            (T::from_f64(1.0 / MODERATE) < size)
                & (size < T::from_f64(MODERATE))
                & (null[lane] < T::from_f64(MODERATE))
                & (body[lane] < size * T::from_f64(divisor_cancellation::<T>()))
                & (stray[lane] <= tolerance * tolerance * body[lane] * (body[lane] + null[lane]))
        })
    }
}

/// The isometry of versors of one parity.
struct Isometry {
    sandwich: Sandwich,
    square: Square,
}

impl<T: Real + ConstCoefficient> LaneKernel<T> for Isometry {
    fn blades(&self) -> Vec<Blade> {
        blades_of(&self.sandwich.whole)
    }

    fn cost(&self) -> usize {
        LaneKernel::<T>::cost(&self.sandwich) + cost_of(&self.square.formula)
    }

    fn scratch(&self) -> usize {
        self.sandwich.half.sums().len() + self.square.formula.sums().len()
    }

    #[inline(always)]
    fn run(
        &self,
        [a, x]: [&mut [Lanes<T>]; 2],
        scratch: &mut [Lanes<T>],
        out: &mut [Lanes<T>],
    ) -> u32 {
        let (square, scratch) = scratch.split_at_mut(self.square.formula.sums().len());
        let (missed, mut image) = (self.square.run(a, square), [T::ZERO; LANES]);
        self.sandwich.run([a, x], scratch, out);
        divide(out, &square[0]);
        out.iter().for_each(|value| add_squares(&mut image, value));
        missed | failing(|lane| image[lane] < T::from_f64(MODERATE * MODERATE))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum OfSquare {
    Norm,
    Unit,
    Inverse,
}

/// A function of a value with these blades and of its square.
struct BySquare(OfSquare, Vec<Blade>, Square);

impl<T: Real + ConstCoefficient> LaneKernel<T> for BySquare {
    fn blades(&self) -> Vec<Blade> {
        if self.0 == OfSquare::Norm { vec![Blade::SCALAR] } else { self.1.clone() }
    }

    fn cost(&self) -> usize {
        cost_of(&self.2.formula) + 4 * self.1.len()
    }

    fn scratch(&self) -> usize {
        self.2.formula.sums().len()
    }

    #[inline(always)]
    fn run(
        &self,
        [a, _]: [&mut [Lanes<T>]; 2],
        square: &mut [Lanes<T>],
        out: &mut [Lanes<T>],
    ) -> u32 {
        let missed = self.2.run(a, square);
        if self.0 != OfSquare::Inverse {
            square[0].iter_mut().for_each(|value| *value = value.abs().sqrt());
        }
        if self.0 == OfSquare::Norm {
            out[0] = square[0];
            return missed;
        }
        for ((out, value), blade) in out.iter_mut().zip(&*a).zip(&self.1) {
            let negates = self.0 == OfSquare::Inverse && Involution::Reverse.negates(blade.grade());
            *out = if negates { value.map(|value| -value) } else { *value };
        }
        divide(out, &square[0]);
        missed
    }
}

impl<T: Real + ConstCoefficient> MultivectorArray<T> {
    /// `self * x * reverse(self)`, for each pair of items.
    ///
    /// # Errors
    /// As [`try_product`](Self::try_product).
    pub fn sandwich(&self, x: &Self) -> Result<Self> {
        self.algebra().require_same(x.algebra())?;
        // The result behaves under reversal as `x` does, so the other grades would be only rounding.
        let classes = [KEPT_BY_REVERSE, !KEPT_BY_REVERSE]
            .into_iter()
            .filter(|class| class & grades_of(&x.pattern) != 0);
        let grades = if self.algebra().dimension() < 31 { classes.sum() } else { u32::MAX };
        self.by_kernel(
            x,
            Sandwich::new(&self.pattern, &x.pattern, grades)?,
            &DynMultivector::sandwich,
        )
    }

    /// The isometry of each versor, on its item of `x`.
    ///
    /// # Errors
    /// As [`try_product`](Self::try_product), or an item is not an invertible versor.
    pub fn apply(&self, x: &Self) -> Result<Self> {
        let (algebra, versor, grades) = (self.algebra(), &self.pattern, grades_of(&self.pattern));
        algebra.require_same(x.algebra())?;
        // Up to five dimensions, one parity and a scalar square make a versor.
        if algebra.dimension() > MOST_DIMENSIONS && grades != 0b10 || !has_one_parity(grades) {
            return self.pairwise(x, DynMultivector::apply);
        }
        let square = Square::new(versor, 0b1_0001, loose_tolerance::<T>() / 4.0)?;
        let sandwich = Sandwich::new(versor, &x.pattern, grades_of(&x.pattern))?;
        let (Some(square), Some(Sandwich { half, whole })) = (square, sandwich) else {
            return self.pairwise(x, DynMultivector::apply);
        };
        let is_odd = grades.trailing_zeros() % 2 == 1;
        let half = half.negating(|slot| is_odd && x.pattern.terms[slot].0.grade() % 2 == 1);
        combine(
            [self, x],
            &Isometry { sandwich: Sandwich { half, whole }, square },
            &DynMultivector::apply,
        )
    }

    fn by_square(&self, function: OfSquare, single: &Single<T>) -> Result<Self> {
        let grades = if function == OfSquare::Inverse { KEPT_BY_REVERSE } else { 1 };
        let square = Square::new(&self.pattern, grades, NOISE * T::EPSILON)?;
        let kernel = square.map(|square| BySquare(function, self.blades().collect(), square));
        self.by_kernel(&(&self.algebra().zero()).into(), kernel, single)
    }

    /// The norm of each item.
    ///
    /// # Errors
    /// An item is not finite.
    pub fn norm(&self) -> Result<Self> {
        self.by_square(OfSquare::Norm, &|x, _| Ok(x.algebra.scalar(x.try_norm()?)))
    }

    /// Each item over its norm.
    ///
    /// # Errors
    /// An item has zero norm, or is not finite.
    pub fn normalize(&self) -> Result<Self> {
        self.by_square(OfSquare::Unit, &|x, _| x.normalize())
    }

    /// The inverse of each item.
    ///
    /// # Errors
    /// An item has none.
    pub fn inverse(&self) -> Result<Self> {
        let (algebra, masks) = (self.algebra(), self.blades().map(|blade| blade.low_mask()));
        // The kernel keeps only the blades of the array, so those must hold every inverse.
        let is_closed = || {
            masks.clone().all(|a| masks.clone().all(|b| self.place(&Blade::Low(a ^ b)).is_some()))
        };
        let is_small = algebra.dimension() < 31 && self.pattern.is_plannable(&self.pattern);
        if is_small
            && (are_versors(grades_of(&self.pattern), algebra.dimension())
                || algebra.is_orthonormal() && is_closed())
        {
            self.by_square(OfSquare::Inverse, &|x, _| x.inverse())
        } else {
            self.each(DynMultivector::inverse)
        }
    }
}
