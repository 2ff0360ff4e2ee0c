//! Random values, and uniformly random rotations.

use crate::algorithms::definitions::{FromVectors, Normalize};
use crate::generated::{tiers, view::basis_vector};
use crate::kernels::unrolled::element::{Layout, Packed};
use crate::kernels::unrolled::kernel;
use crate::kernels::unrolled::product::{self as kinds, product};
use crate::{ConstCoefficient, Real};
use rand::{Rng, RngExt};

/// A standard normal deviate, by the method of Box and Muller.
fn normal(rng: &mut (impl Rng + ?Sized)) -> f64 {
    let (radius, turn): (f64, f64) = (rng.random(), rng.random());
    Real::sqrt(-2.0 * Real::ln(1.0 - radius)) * Real::cos(core::f64::consts::TAU * turn)
}

/// A rotor from the Haar measure on the rotations of space: of the vectors that square to +1,
/// or to -1 if those are more. Boosts and translations have no uniform distribution.
///
/// Each factor takes one more axis to a uniformly random direction among the axes so far
/// (Diaconis and Shahshahani, "The subgroup algorithm", 1987).
pub fn rotation<L: Layout<Scalar: Real>>(rng: &mut (impl Rng + ?Sized)) -> L::Even {
    let squares = &L::SQUARES[..L::SQUARES.len() - 2 * usize::from(L::HAS_NULL_PAIR)];
    let count = |square| squares.iter().filter(|&&other| other == square).count();
    let square = if count(1) >= count(-1) { 1 } else { -1 };
    let sign = if rng.random() { L::Scalar::ONE } else { -L::Scalar::ONE };
    let mut rotor: L::Even = kernel::convert::<L, _, _>(&kernel::Single::<L>(sign));
    for axis in (0..squares.len()).filter(|&axis| L::SQUARES[axis] == square).skip(1) {
        let is_used = |slot| slot <= axis && L::SQUARES[slot] == square;
        let direction = L::Vector::from_slots(|slot| {
            L::Scalar::from_f64(if is_used(slot) { normal(rng) } else { 0.0 })
        });
        let inputs = (basis_vector::<L>(axis), direction, L::Scalar::ZERO);
        let step = tiers::motion::<L, L::Even, _, _, _>(FromVectors, inputs);
        rotor = step.map_or(rotor, |step| product::<L, kinds::Geometric, _, _, _>(&step, &rotor));
    }
    tiers::call::<L, tiers::Real<L>, L::Even, _, _, _>(Normalize, tiers::only::<L, _>(rotor))
        .unwrap_or(rotor)
}

#[doc(hidden)]
#[macro_export]
macro_rules! __ga_rand {
    (element $T:ident, $S:tt) => {
        $crate::__ga_if! { $S: $crate::__private::Sampled, [
            /// Samples each coefficient as the scalar is sampled: a float from 0 up to 1.
            impl $crate::rand::distr::Distribution<$T> for $crate::rand::distr::StandardUniform
        ] {
            fn sample<Source: $crate::rand::Rng + ?::core::marker::Sized>(&self, rng: &mut Source) -> $T {
                $T::from_array(::core::array::from_fn(|_| $crate::__private::Sampled::sampled(rng)))
            }
        }}
    };
    (rotor $S:tt) => {
        $crate::__ga_if! { $S: $crate::Real, [
            /// A uniformly random rotation of space: of the vectors that square to +1, or to -1 if
            /// those are more. It has no boost or translation.
            impl $crate::rand::distr::Distribution<Rotor> for $crate::rand::distr::StandardUniform
        ] {
            fn sample<Source: $crate::rand::Rng + ?::core::marker::Sized>(
                &self,
                rng: &mut Source,
            ) -> Rotor {
                Rotor::from_even_unchecked($crate::__private::random_rotation::<Multivector>(rng))
            }
        }}
    };
}

/// A scalar with a standard distribution.
pub trait Sampled {
    /// A sample of it.
    fn sampled<Source: rand::Rng + ?Sized>(rng: &mut Source) -> Self;
}

impl<T> Sampled for T
where
    rand::distr::StandardUniform: rand::distr::Distribution<T>,
{
    fn sampled<Source: rand::Rng + ?Sized>(rng: &mut Source) -> Self {
        rand::distr::Distribution::sample(&rand::distr::StandardUniform, rng)
    }
}
