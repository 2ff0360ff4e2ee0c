//! Making, checking and interpolating the rotors of any signature.

use super::action::{basis_vector, keeps_vectors, rotate};
pub use super::blend::blend;
use super::functions::not_a_number;
use super::{choose, in_range};
use crate::algorithms::careful::balance::balanced;
use crate::algorithms::careful::mirrors::rotor_factors;
use crate::algorithms::careful::motion::{self, NOT_A_ROTOR};
use crate::algorithms::careful::turn;
use crate::algorithms::fast::range::{MOST_DIMENSIONS, ROTOR_CANCELLATION};
use crate::algorithms::fast::space::{Products, Space};
use crate::algorithms::fast::{rotor as fast, versor};
use crate::base::error::require;
use crate::generated::scaled::{Scaled, orthonormally};
use crate::generated::space::reals;
use crate::generated::view::{self, View};
use crate::kernels::unrolled::element::{Layout, Member, Packed};
use crate::kernels::unrolled::kernel::{Single, convert, scaled};
use crate::{ConstCoefficient, Field, Real, Result};

type EvenView<L> = View<L, <L as Layout>::Even>;

pub(crate) const fn has_closed_forms<L: Layout>() -> bool {
    L::SQUARES.len() <= MOST_DIMENSIONS
}

/// What a function takes.
#[derive(Clone, Copy, PartialEq)]
enum Operands {
    /// Unit rotors, which may have drifted.
    Rotors,
    Other,
}

/// A function of even values, by the tier that suits them.
#[inline(always)]
fn by_tier<L: Layout<Scalar: Real>, const N: usize>(
    operands: Operands,
    inputs: [L::Even; N],
    fast: impl Fn(&[L::Even; N]) -> (L::Even, bool),
    careful: impl Fn([&EvenView<L>; N]) -> Result<EvenView<L>>,
) -> Result<L::Even> {
    let careful = |inputs: [L::Even; N]| {
        let basis = Scaled::<L>::of(&inputs);
        Ok(basis.leave(&careful(inputs.map(|x| View::new(basis.enter(&x))).each_ref())?.0))
    };
    if const { !has_closed_forms::<L>() } {
        return careful(inputs);
    }
    let limit = L::Scalar::from_f64(ROTOR_CANCELLATION);
    let is_far = const { matches!(L::SQUARES, [.., 1, -1]) && !L::HAS_NULL_PAIR }
        && inputs.iter().any(|x| reals::<L>().squares(x).body >= limit);
    // Distance and drift are the common ways out of range, and both can be taken out first.
    let prepared = |inputs: [&EvenView<L>; N]| {
        let unit = |x: &EvenView<L>| in_range(fast::normalize(reals::<L>(), &x.0)).unwrap_or(x.0);
        let inputs = inputs.map(|x| if operands == Operands::Rotors { unit(x) } else { x.0 });
        let is_changed = is_far || operands == Operands::Rotors;
        let retried = is_changed.then(|| in_range(fast(&inputs))).flatten();
        retried.map_or_else(|| careful(inputs), Ok).map(View::new)
    };
    choose(if is_far { None } else { in_range(fast(&inputs)) }, inputs, |inputs| {
        let inputs = inputs.map(View::new);
        Ok(if is_far {
            balanced(inputs.each_ref(), prepared)
        } else {
            prepared(inputs.each_ref())
        }?
        .0)
    })
}

/// `exp(bivector)`.
#[inline(always)]
pub fn exp<L: Layout<Scalar: Real>, B: Member<L>>(bivector: &B) -> L::Even {
    by_tier::<L, 1>(
        Operands::Other,
        [convert::<L, B, _>(bivector)],
        #[inline(always)]
        |[bivector]| fast::exp(reals::<L>(), bivector),
        |[bivector]| motion::exp(bivector),
    )
    .unwrap_or_else(|_| not_a_number::<L, L::Even>())
}

/// The bivector whose exponential is `rotor`.
#[inline(always)]
pub fn log<L: Layout<Scalar: Real>, B: Member<L>>(rotor: &L::Even) -> Result<B> {
    let generator = by_tier::<L, 1>(
        Operands::Rotors,
        [*rotor],
        #[inline(always)]
        |[rotor]| fast::log(reals::<L>(), rotor),
        |[rotor]| motion::log(rotor),
    )?;
    Ok(convert::<L, _, B>(&generator))
}

/// `rotor` to a real power.
#[inline(always)]
pub fn powf<L: Layout<Scalar: Real>>(rotor: &L::Even, exponent: L::Scalar) -> Result<L::Even> {
    by_tier::<L, 1>(
        Operands::Rotors,
        [*rotor],
        #[inline(always)]
        move |[rotor]| fast::powf(reals::<L>(), rotor, exponent),
        move |[rotor]| motion::powf(rotor, exponent),
    )
}

/// Half of the motion.
#[inline(always)]
pub fn sqrt<L: Layout<Scalar: Real>>(rotor: &L::Even) -> Result<L::Even> {
    by_tier::<L, 1>(
        Operands::Rotors,
        [*rotor],
        #[inline(always)]
        |[rotor]| fast::sqrt(reals::<L>(), rotor),
        |[rotor]| motion::powf(rotor, L::Scalar::from_f64(0.5)),
    )
}

/// The rotor a fraction `t` of the shorter way from `from` to `to`.
#[inline(always)]
pub fn slerp<L: Layout<Scalar: Real>>(
    from: &L::Even,
    to: &L::Even,
    t: L::Scalar,
) -> Result<L::Even> {
    by_tier::<L, 2>(
        Operands::Rotors,
        [*from, *to],
        #[inline(always)]
        move |[from, to]| fast::slerp::<_, true>(reals::<L>(), from, to, t),
        move |[from, to]| motion::slerp(from, to, t),
    )
}

/// The rotor nearest to an even element.
#[inline(always)]
pub fn normalize<L: Layout<Scalar: Real>>(even: &L::Even) -> Result<L::Even> {
    by_tier::<L, 1>(
        Operands::Other,
        [*even],
        #[inline(always)]
        |[even]| fast::normalize(reals::<L>(), even),
        |[even]| {
            let (unit, is_rotor) = motion::normalize(even)?;
            let epsilon = <L::Scalar as Field>::EPSILON;
            let is_rotor =
                is_rotor || is_orthonormal_rotor::<L>(&unit.0, Real::sqrt(epsilon) / 2.0, epsilon)?;
            require(is_rotor, NOT_A_ROTOR).map(|()| unit)
        },
    )
}

/// `exp(-angle/2 * unit plane)`.
#[inline(always)]
pub fn from_plane_angle<L: Layout<Scalar: Real>, B: Member<L>>(
    plane: &B,
    angle: L::Scalar,
) -> Result<L::Even> {
    choose(in_range(versor::from_plane_angle(reals::<L>(), plane, angle)), *plane, move |plane| {
        orthonormally::<L, _, _>(&plane, |plane| {
            Ok(turn::from_plane_angle(&EvenView::<L>::of(&plane), &angle)?.0)
        })
    })
}

type Coordinates<L> = [<L as Packed>::Scalar; view::MOST_DIMENSIONS];

/// The rotor that `work` makes of the orthonormal coordinates of two vectors.
fn with_coordinates<L: Layout<Scalar: Real>>(
    vectors: [L::Vector; 2],
    work: impl FnOnce(&EvenView<L>, [Coordinates<L>; 2]) -> Result<EvenView<L>>,
) -> Result<L::Even> {
    let basis = Scaled::<L>::of(&vectors);
    let coordinates = vectors.map(|vector| {
        let vector = basis.enter(&vector);
        core::array::from_fn(|axis| vector.slots().get(axis).copied().unwrap_or(L::Scalar::ZERO))
    });
    Ok(basis.leave(&work(&View::new(L::Even::BLANK), coordinates)?.0))
}

/// The rotor that turns the direction of `from` into that of `to`.
#[inline(always)]
pub fn from_vectors<L: Layout<Scalar: Real>>(from: &L::Vector, to: &L::Vector) -> Result<L::Even> {
    choose(in_range(versor::from_vectors(reals::<L>(), from, to)), [*from, *to], |vectors| {
        with_coordinates::<L>(vectors, |zero, [from, to]| turn::from_vectors(zero, from, to))
    })
}

/// The rotor that turns by `angle` from `from` toward `to`.
#[inline(always)]
pub fn from_vectors_angle<L: Layout<Scalar: Real>>(
    from: &L::Vector,
    to: &L::Vector,
    angle: L::Scalar,
) -> Result<L::Even> {
    let fast = in_range(versor::from_vectors_angle(reals::<L>(), from, to, angle));
    choose(fast, [*from, *to], move |vectors| {
        with_coordinates::<L>(vectors, |zero, [from, to]| {
            turn::plane_toward(zero, from, to)?.rotor(&angle)
        })
    })
}

/// `even`, if it is a rotor to half the digits of its type.
#[inline(always)]
pub fn checked<L: Layout<Scalar: Real>>(even: &L::Even) -> Result<L::Even> {
    let epsilon = <L::Scalar as Field>::EPSILON;
    let fast = if const { has_closed_forms::<L>() } {
        in_range(fast::checked(reals::<L>(), even))
    } else {
        None
    };
    choose(fast, *even, |even| {
        require(is_rotor::<L>(&even, Real::sqrt(epsilon) / 2.0, epsilon)?, NOT_A_ROTOR)
            .map(|()| even)
    })
}

/// Whether `even` is a rotor whose norm is within `drift` of one, if each of its coefficients may
/// have been rounded by `epsilon`.
pub(crate) fn is_rotor<L: Layout<Scalar: Real>>(
    even: &L::Even,
    drift: f64,
    epsilon: f64,
) -> Result<bool> {
    is_orthonormal_rotor::<L>(&Scaled::<L>::of(&[*even]).enter(even), drift, epsilon)
}

fn is_orthonormal_rotor<L: Layout<Scalar: Real>>(
    even: &L::Even,
    drift: f64,
    epsilon: f64,
) -> Result<bool> {
    // Up to five dimensions, a scalar square makes a versor.
    Ok(motion::is_unit(&EvenView::<L>::new(*even), drift, epsilon)?
        && (has_closed_forms::<L>() || keeps_vectors::<L, _>(even, 2.0 * drift)))
}

/// The matrix of the rotor on vectors, by rows.
#[inline]
pub fn to_matrix<L: Layout, const N: usize>(rotor: &L::Even) -> [[L::Scalar; N]; N] {
    let columns: [L::Vector; N] =
        core::array::from_fn(|axis| rotate::<L, _>(rotor, &basis_vector::<L>(axis)));
    core::array::from_fn(|row| core::array::from_fn(|column| columns[column].slots()[row]))
}

/// The rotor of a matrix on vectors, by rows.
pub fn from_matrix<L: Layout<Scalar: Real>, const N: usize>(
    rows: [[L::Scalar; N]; N],
) -> Result<L::Even> {
    let (space, basis) = (reals::<L>(), Scaled::<L>::UNIT);
    let mut columns = [L::Scalar::ZERO; view::MOST_DIMENSIONS * (view::MOST_DIMENSIONS + 1)];
    for (axis, column) in columns.chunks_mut(N).take(N).enumerate() {
        let source = basis.leave(&basis_vector::<L>(axis));
        let entry = |row: usize| {
            rows[row].iter().zip(source.slots()).fold(L::Scalar::ZERO, |sum, (&a, &b)| sum + a * b)
        };
        column.copy_from_slice(basis.enter(&L::Vector::from_slots(entry)).slots());
    }
    let mut versor: L = space.part(&Single::<L>(L::Scalar::ONE));
    rotor_factors(L::SQUARES, &mut columns[..N * (N + 1)], &mut |normal| {
        versor = space.times(&versor, &basis.leave(&L::Vector::from_slots(|slot| normal[slot])));
        Ok(())
    })?;
    let sign =
        if space.scalar_part(&versor) < L::Scalar::ZERO { -L::Scalar::ONE } else { L::Scalar::ONE };
    Ok(scaled(&space.part(&versor), sign))
}
