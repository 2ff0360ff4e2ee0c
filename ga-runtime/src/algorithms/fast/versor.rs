//! Vectors, blades and versors: norms, inverses, isometries, and the rotors between them.

use super::argument::{Argument, is_odd, is_small, is_vector, suits};
use super::functions::cosh_sinhc;
use super::range::{
    ANGLE_CANCELLATION, CONDITION, DETERMINANT_CANCELLATION, LEAST_SINE_SQUARE, LEAST_SUM,
    MODERATE, NARROW, divisor_cancellation, last_resort, movable,
};
use super::space::{
    Checked, Even, Order, Planes, Products, Quadvector, Scalar, Space, Truth, Vector, are_versors,
    has_one_parity,
};
use crate::algorithms::careful::size::loose_tolerance;
use crate::algorithms::careful::versor::drift;
use crate::kernels::unrolled::element::Member;
use crate::kernels::unrolled::kernel::{Single, divided, doubled, scaled};
use crate::kernels::unrolled::part::Part;
use crate::kernels::unrolled::product::{Commutator, Geometric, LeftContraction, Outer, Step};
use crate::{Field, Real};

/// The squared norm, if it is moderate and the squares are under `cancellation` times as large.
#[inline(always)]
fn norm_squared<S: Space, A: Member<S::Layout>>(
    space: S,
    a: &A,
    cancellation: f64,
) -> Checked<S, S::Scalar> {
    let (sums, weights) = (space.squares(a), space.weights::<A>());
    let size = if weights.negative { S::Order::abs(sums.signed) } else { sums.signed };
    let (number, less) = (S::Order::number, S::Order::less);
    let is_in_range = S::Order::within_factor(size, MODERATE)
        & (Truth::<S>::from(!weights.positive || !weights.negative)
            | less(sums.body, size * number(cancellation)))
        & (Truth::<S>::from(!weights.null) | less(sums.null, number(MODERATE * MODERATE)));
    (sums.signed, is_in_range)
}

/// The root of the absolute value of the squared norm.
#[inline(always)]
pub fn norm<S: Space<Scalar: Real>>(space: S, a: &impl Member<S::Layout>) -> Checked<S, Scalar<S>> {
    let (square, is_in_range) = norm_squared(space, a, divisor_cancellation::<S::Scalar>());
    (Single(square.abs().sqrt()), is_in_range)
}

/// The value over its norm.
#[inline(always)]
pub fn normalize<S: Space<Scalar: Real>, A: Member<S::Layout>>(space: S, a: &A) -> Checked<S, A> {
    let (square, is_in_range) = norm_squared(space, a, divisor_cancellation::<S::Scalar>());
    (divided(a, square.abs().sqrt()), is_in_range)
}

/// Whether a product with its reverse shows if a value of these grades is a versor.
pub(crate) const fn can_act(grades: u32, dimension: usize) -> bool {
    are_versors(grades, dimension) || has_one_parity(grades) && is_small(grades, dimension)
}

/// The same for a blade.
pub(crate) const fn can_project(grades: u32, dimension: usize) -> bool {
    grades.is_power_of_two() && can_act(grades, dimension)
}

/// The squared norm of a value that is a versor, well within `tolerance`.
#[inline(always)]
fn versor_square<S: Space, A: Member<S::Layout>>(
    space: S,
    versor: Argument<'_, A>,
    tolerance: f64,
) -> Checked<S, S::Scalar> {
    let a = versor.value;
    let (square, is_in_range) = norm_squared(space, a, divisor_cancellation::<S::Scalar>());
    if suits!(versor: A, are_versors) {
        return (square, is_in_range);
    }
    if !can_act(versor.grades, versor.dimension) {
        return (square, false.into());
    }
    let stray = space.squares(&space.times::<Quadvector<S>>(a, &space.reversed(a)));
    let (sums, tolerance) = (space.squares(a), tolerance / 4.0);
    let allowed = sums.body * (sums.body + sums.null) * S::Order::number(tolerance * tolerance);
    (square, is_in_range & S::Order::less(stray.body + stray.null, allowed))
}

/// Whether a versor in range can move this value with no overflow or underflow on the way.
#[inline(always)]
fn is_movable<S: Space>(space: S, x: &impl Member<S::Layout>) -> Truth<S> {
    if S::Order::IS_LAST_RESORT {
        return true.into();
    }
    let (size, bound) = (space.total(x), const { movable::<S::Scalar>() });
    // Only zero is below the least positive float.
    let least =
        if S::Scalar::EPSILON > 1e-10 { f32::from_bits(1).into() } else { f64::from_bits(1) };
    S::Order::within_factor(size, bound) | S::Order::less(size, S::Order::number(least))
}

/// `R x R̃` for a unit rotor, factored as `x + 2 (R × x) R̃`. The commutator has far fewer terms
/// than the product: in three dimensions this takes 15 multiplications, not 24.
#[inline(always)]
pub fn rotate<S: Products, X: Member<S::Layout>>(space: S, rotor: &Even<S>, x: &X) -> X {
    // That form rests on a unit norm, which a large dilation has only as a difference of large squares.
    if space.has_null_pair() {
        let half: Step<S::Layout, Geometric, Even<S>, X> = space.times(rotor, x);
        return space.times(&half, &space.reversed(rotor));
    }
    let turn: Step<S::Layout, Commutator, Even<S>, X> = space.product::<Commutator, _>(rotor, x);
    space.plus(x, &doubled(&space.times::<X>(&turn, &space.reversed(rotor))))
}

/// The isometry of a versor. A vector takes `x - 2 n ∧ (n ⌋ x) / n²`, which has fewer terms.
#[inline(always)]
pub fn apply<S: Space, A: Member<S::Layout>, X: Member<S::Layout>>(
    space: S,
    argument: Argument<'_, A>,
    x: &X,
) -> Checked<S, X> {
    let (versor, (square, is_in_range)) =
        (argument.value, versor_square(space, argument, drift::<S::Scalar>()));
    if suits!(argument: A, is_vector) {
        let depth: Step<S::Layout, LeftContraction, A, X> =
            space.product::<LeftContraction, _>(versor, x);
        let change: X = space.product::<Outer, _>(versor, &doubled(&divided(&depth, square)));
        return (space.minus(x, &change), is_in_range & is_movable(space, x));
    }
    let x = if suits!(argument: A, is_odd) { space.involuted(x) } else { *x };
    let half: Step<S::Layout, Geometric, A, X> = space.times(versor, &x);
    let image: X = space.times(&half, &space.reversed(versor));
    (divided(&image, square), is_in_range & is_movable(space, &x))
}

/// `(x ⌋ blade) / blade`.
#[inline(always)]
pub fn project<S: Space, X: Member<S::Layout>, B: Member<S::Layout>>(
    space: S,
    x: &X,
    blade: Argument<'_, B>,
) -> Checked<S, X> {
    let (blade, (square, is_in_range)) =
        (blade.value, versor_square(space, blade, loose_tolerance::<S::Scalar>()));
    let depth: Step<S::Layout, LeftContraction, X, B> =
        space.product::<LeftContraction, _>(x, blade);
    let image = space.times(&divided(&depth, square), &space.reversed(blade));
    (image, is_in_range & is_movable(space, x))
}

/// The inverse of a type whose values are all versors.
#[inline(always)]
pub fn versor_inverse<S: Space, A: Member<S::Layout>>(space: S, a: &A) -> Checked<S, A> {
    let (square, is_in_range) = norm_squared(space, a, divisor_cancellation::<S::Scalar>());
    (divided(&space.reversed(a), square), is_in_range)
}

/// The inverse of anything in up to three dimensions. The product with its conjugate is a scalar plus a
/// pseudoscalar that commutes with everything.
#[inline(always)]
pub fn inverse_by_conjugate<S: Space, O: Member<S::Layout>>(
    space: S,
    a: &impl Member<S::Layout>,
) -> Checked<S, O> {
    type Center<S> = Part<<S as Products>::Layout, 0b1001>;
    let (sums, conjugate) = (space.squares(a), space.involuted(&space.reversed(a)));
    let center: Center<S> = space.times(a, &conjugate);
    let mirrored = space.involuted(&center);
    let determinant = space.times::<Scalar<S>>(&center, &mirrored).0;
    let (number, less, size) = (S::Order::number, S::Order::less, S::Order::abs(determinant));
    let is_in_range = S::Order::within_factor(sums.body, NARROW)
        & (Truth::<S>::from(!space.weights::<S::Layout>().null)
            | less(sums.null, number(MODERATE)))
        & less(sums.body * sums.body, size * number(CONDITION * CONDITION))
        & (Truth::<S>::from(space.is_definite())
            | less(space.squares(&center).body, size * number(CONDITION)));
    (space.times(&conjugate, &divided(&mirrored, determinant)), is_in_range)
}

/// The inverse of anything below six dimensions, whose powers `C` holds. With N = x x̃ and N′ the
/// same with grades 1 and 4 negated, D = N N′ is a scalar plus a pseudoscalar that commutes with
/// everything, and the inverse is x̃ N′ / D.
#[inline(always)]
pub fn inverse<S: Space, C: Member<S::Layout>, O: Member<S::Layout>>(
    space: S,
    a: &impl Member<S::Layout>,
) -> Checked<S, O> {
    type SelfReverse<C> = Part<C, 0b11_0011>;
    type Center<C> = Part<C, 0b10_0001>;
    let (sums, reverse) = (space.squares(a), space.reversed(a));
    let norm = SelfReverse::new(space.times::<C>(a, &reverse));
    let flipped: SelfReverse<C> =
        space.minus(&space.part::<Center<C>>(&norm), &space.part::<Part<C, 0b1_0010>>(&norm));
    let center: Center<C> = space.times(&norm, &flipped);
    let conjugate = space.involuted(&center);
    let determinant = space.times::<Scalar<S>>(&center, &conjugate).0;
    // Beside the size of the value, the determinant bounds the digits that were lost.
    let (number, less, size) = (S::Order::number, S::Order::less, S::Order::abs(determinant));
    let eighth_power = (sums.body * sums.body) * (sums.body * sums.body);
    let is_in_range = S::Order::within_factor(sums.body, NARROW)
        & less(sums.null, number(MODERATE))
        & less(eighth_power, size * number(DETERMINANT_CANCELLATION))
        & less(space.squares(&center).body, size * number(ANGLE_CANCELLATION));
    let factor: SelfReverse<C> = space.times(&flipped, &divided(&conjugate, determinant));
    (space.times(&reverse, &space.part::<C>(&factor)), is_in_range)
}

/// `exp(-angle/2 * unit plane)`.
#[inline(always)]
pub fn from_plane_angle<S: Space<Scalar: Real>, B: Member<S::Layout>>(
    space: S,
    plane: Argument<'_, B>,
    angle: S::Scalar,
) -> Checked<S, Even<S>> {
    let ((square, is_plane), half) = (
        versor_square(space, plane, loose_tolerance::<S::Scalar>()),
        angle * S::Order::number(-0.5),
    );
    let circular = -(half * half);
    let exponent =
        if space.is_definite() { circular } else { S::Order::with_sign_of(square, circular) };
    let ([cosh, sinhc], is_in_range) = cosh_sinhc::<S::Order>(exponent, space.is_definite());
    let sinh = scaled(plane.value, sinhc * half / square.abs().sqrt());
    (space.plus(&Single(cosh), &sinh), is_plane & is_in_range)
}

/// The turn by `angle` from `a` toward `b`.
#[inline(always)]
pub fn from_vectors_angle<S: Space<Scalar: Real>>(
    space: S,
    a: &Vector<S>,
    b: &Vector<S>,
    angle: S::Scalar,
) -> Checked<S, Even<S>> {
    let plane: Planes<S> = space.product::<Outer, _>(a, b);
    let (square, is_a_clear) = norm_squared(space, a, ANGLE_CANCELLATION);
    let (other, is_b_clear) = norm_squared(space, b, ANGLE_CANCELLATION);
    let (area, is_plane_clear) = norm_squared(space, &plane, ANGLE_CANCELLATION);
    let are_apart =
        S::Order::less((square * other).abs() * S::Order::number(LEAST_SINE_SQUARE), area.abs());
    let plane = Argument { value: &plane, grades: 0b100, dimension: space.dimension() };
    let (rotor, is_in_range) =
        from_plane_angle(space, plane, S::Order::with_sign_of(square, angle));
    (rotor, is_a_clear & is_b_clear & is_plane_clear & are_apart & is_in_range)
}

/// With `s` the sum of the two at equal lengths, the rotor is `(s²/2 + s ∧ a) / (|s| |a|)`. Unlike
/// `1 + cos`, the square of `s` keeps its digits near opposite vectors.
#[inline(always)]
pub fn from_vectors<S: Space<Scalar: Real>>(
    space: S,
    a: &Vector<S>,
    b: &Vector<S>,
) -> Checked<S, Even<S>> {
    let (square, is_a_clear) = norm_squared(space, a, ANGLE_CANCELLATION);
    let (other, is_b_clear) = norm_squared(space, b, ANGLE_CANCELLATION);
    let sum: Vector<S> = space.plus(a, &scaled(b, (square / other).sqrt()));
    let (size, number) = (space.squares(&sum).signed, S::Order::number);
    let signed = |x| if space.is_definite() { x } else { S::Order::with_sign_of(square, x) };
    // In a mixed signature, the long way round is no turn in the plane of the two.
    let least = if space.is_definite() {
        S::Order::bound(LEAST_SUM, last_resort::LEAST_SUM)
    } else {
        S::Order::bound(1.0, LEAST_SUM)
    };
    let is_short = S::Order::less(square.abs() * number(least), signed(size));
    let plane: Planes<S> = space.product::<Outer, _>(&sum, a);
    let rotor: Even<S> = space.plus(&Single(size * number(0.5)), &plane);
    (divided(&rotor, signed((size * square).sqrt())), is_a_clear & is_b_clear & is_short)
}
