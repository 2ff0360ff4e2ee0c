//! Rotors of fewer than six dimensions, through Study numbers.

use super::range::{
    CLEAR_SIDES, CLOSE_COSINE, LARGE, LARGEST_EXPONENT, LEAST_BALANCE, LEAST_GAP_PRODUCT, NARROW,
    PLANE_NOISE, ROTOR_CANCELLATION, SERIES_RADIUS, last_resort,
};
use super::space::{Checked, Even, Order, Planes, Quadvector, Space, Truth};
use super::study::{Study, Unit};
use crate::kernels::unrolled::element::{Member, Packed};
use crate::kernels::unrolled::kernel::{Single, divided, scaled};
use crate::kernels::unrolled::part::Part;
use crate::{ConstCoefficient, Field, Real};

type ScalarAndQuadvector<S> = Part<Even<S>, 0b1_0001>;
/// An even value whose products take one coefficient at a time.
type Unpacked<S> = Part<Even<S>, { u32::MAX }>;

#[inline(always)]
fn has_quadvectors(space: impl Space) -> bool {
    space.dimension() >= 4
}

#[inline(always)]
fn quadvectors_are_null<S: Space>(space: S) -> bool {
    let weights = space.weights::<Quadvector<S>>();
    !weights.positive && !weights.negative
}

/// The scalar part of `x` plus its quadvector, and that quadvector.
#[inline(always)]
pub(super) fn study<S: Space<Scalar: Real>>(
    space: S,
    x: &impl Member<S::Layout>,
) -> (Study<S::Scalar>, Quadvector<S>) {
    let quadvector: Quadvector<S> = space.part(x);
    let unit = if !has_quadvectors(space) {
        Unit::Absent
    } else if quadvectors_are_null(space) {
        Unit::Null
    } else {
        Unit::Square(space.squares(&quadvector).signed)
    };
    (Study { scalar: space.scalar_part(x), multiple: S::Scalar::ONE, unit }, quadvector)
}

/// `x number`, where the unit of the number is `quadvector`.
#[inline(always)]
fn times_study<S: Space<Scalar: Real>, X: Member<S::Layout>>(
    space: S,
    x: &X,
    number: Study<S::Scalar>,
    quadvector: &Quadvector<S>,
) -> X {
    if !has_quadvectors(space) {
        return scaled(x, number.scalar);
    }
    let multiple = scaled(quadvector, number.multiple);
    if const { S::PREFERS_WHOLE_PRODUCTS && X::IN_REGISTERS } {
        space.times(x, &space.plus::<Even<S>>(&Single(number.scalar), &multiple))
    } else {
        space.plus(&scaled(x, number.scalar), &space.times::<X>(x, &multiple))
    }
}

/// The scalar and quadvector of `reverse(a) b`.
#[inline(always)]
pub(super) fn overlap<S: Space<Scalar: Real>>(
    space: S,
    a: &Even<S>,
    b: &Even<S>,
) -> (Study<S::Scalar>, Quadvector<S>) {
    if const { S::PREFERS_WHOLE_PRODUCTS } {
        study(space, &space.times::<Even<S>>(&space.reversed(a), b))
    } else {
        study(space, &space.times::<ScalarAndQuadvector<S>>(&space.reversed(a), b))
    }
}

/// Whether the terms are far from overflow, and cancel little beside a squared norm of `square`.
#[inline(always)]
fn is_well_conditioned<S: Space, X: Member<S::Layout>>(
    space: S,
    x: &X,
    square: S::Scalar,
) -> Truth<S> {
    let (sums, number, less) = (space.squares(x), S::Order::number, S::Order::less);
    (Truth::<S>::from(!space.weights::<X>().null) | less(sums.null, number(LARGE)))
        & (Truth::<S>::from(space.is_definite())
            | less(
                sums.body,
                square
                    * number(S::Order::bound(ROTOR_CANCELLATION, last_resort::ROTOR_CANCELLATION)),
            ))
}

/// A rotor with what little it has drifted taken out, by one step of Newton's method.
#[inline(always)]
pub fn without_drift<S: Space<Scalar: Real>>(space: S, rotor: &Even<S>) -> Checked<S, Even<S>> {
    let (square, quadvector) = overlap(space, rotor, rotor);
    let excess = square.plus(-1.0);
    // The step leaves an error of the square of the drift.
    let defect = excess.scalar * excess.scalar + space.squares(&quadvector).body;
    let is_near = S::Order::less(defect, S::Order::number(<S::Scalar as Field>::EPSILON / 2.0));
    (
        times_study(space, rotor, excess.scaled(-0.5).plus(1.0), &quadvector),
        is_near & is_well_conditioned(space, rotor, S::Scalar::ONE),
    )
}

/// The same for the operand of a motion. A shader has normalized it, which leaves no drift unless squares cancel.
#[inline(always)]
fn settled<S: Space<Scalar: Real>>(space: S, rotor: &Even<S>) -> Checked<S, Even<S>> {
    if S::Order::IS_LAST_RESORT && space.is_definite() {
        (*rotor, true.into())
    } else {
        without_drift(space, rotor)
    }
}

/// Whether each rotor turns in one plane at most, and by a real angle.
#[inline(always)]
fn has_one_turn<S: Space>(space: S) -> bool {
    quadvectors_are_null(space) && space.is_definite()
}

/// The value, if it is a rotor to half the digits of its type.
#[inline(always)]
pub fn checked<S: Space<Scalar: Real>>(space: S, even: &Even<S>) -> Checked<S, Even<S>> {
    let (unit, is_near) = without_drift(space, even);
    let (change, size) = (space.squares(&space.minus::<Even<S>>(&unit, even)), space.squares(even));
    // A quarter of half the digits, squared.
    let allowed = (size.body + size.null).scaled(<S::Scalar as Field>::EPSILON / 16.0);
    (*even, is_near & S::Order::less(change.null, allowed))
}

/// The rotor nearest to an even element.
#[inline(always)]
pub fn normalize<S: Space<Scalar: Real>>(space: S, even: &Even<S>) -> Checked<S, Even<S>> {
    let (square, quadvector) = overlap(space, even, even);
    let size = square.scalar;
    let is_in_range = S::Order::within_factor(size, NARROW)
        & (Truth::<S>::from(quadvectors_are_null(space))
            | square.has_clear_root::<S::Order>(size * size * S::Order::number(LEAST_BALANCE)))
        & is_well_conditioned(space, even, size);
    let unit = if has_quadvectors(space) {
        times_study(space, even, square.inverse_sqrt(), &quadvector)
    } else {
        divided(even, size.sqrt())
    };
    (unit, is_in_range)
}

/// `cosh(B) + B sinh(B)/B`, where both factors are functions of the Study number `B²`.
#[inline(always)]
pub fn exp<S: Space<Scalar: Real>>(
    space: S,
    bivector: &impl Member<S::Layout>,
) -> Checked<S, Even<S>> {
    let planes: Planes<S> = space.part(bivector);
    let (square, quadvector) =
        study(space, &space.times::<ScalarAndQuadvector<S>>(&planes, &planes));
    let [cosh, sinhc] = square.cosh_sinhc::<S::Order>(has_one_turn(space));
    let even: ScalarAndQuadvector<S> =
        space.plus(&Single(cosh.scalar), &scaled(&quadvector, cosh.multiple));
    let is_in_range = square.is_within::<S::Order>(LARGEST_EXPONENT * LARGEST_EXPONENT)
        & square.has_its_way::<S::Order>()
        & is_well_conditioned(space, &planes, S::Scalar::ONE);
    (space.plus(&even, &times_study(space, &planes, sinhc, &quadvector)), is_in_range)
}

/// One plus the scalar and quadvector of a unit rotor, and that quadvector.
#[inline(always)]
fn gap<S: Space<Scalar: Real>>(space: S, rotor: &Even<S>) -> (Study<S::Scalar>, Quadvector<S>) {
    let (cosh, quadvector) = study(space, rotor);
    let gap = cosh.plus(1.0);
    if !quadvectors_are_null(space) {
        return (gap, quadvector);
    }
    // Near a full turn the sum cancels, and sin² / (1 - cos) does not.
    let sine_squared = space.squares(&Planes::<S>::new(*rotor)).signed;
    let is_past = S::Order::less(cosh.scalar, S::Order::number(-0.5));
    let exact = sine_squared / (S::Scalar::ONE - cosh.scalar);
    (gap.with(S::Order::select(is_past, exact, gap.scalar), gap.multiple), quadvector)
}

/// The bivector part is `sinh(B)`, and the rest is `cosh(B)`.
#[inline(always)]
pub fn log<S: Space<Scalar: Real>>(space: S, rotor: &Even<S>) -> Checked<S, Even<S>> {
    let (rotor, is_unit) = settled(space, rotor);
    let (gap, quadvector) = gap(space, &rotor);
    let sinh = Planes::<S>::new(rotor);
    let planes = times_study(space, &sinh, gap.angle_over_sinh(false), &quadvector);
    (space.part(&planes), is_unit & gap.has_clear_angle::<S::Order>())
}

/// `exp(exponent log(rotor))`.
#[inline(always)]
pub fn powf<S: Space<Scalar: Real>>(
    space: S,
    rotor: &Even<S>,
    exponent: S::Scalar,
) -> Checked<S, Even<S>> {
    let (generator, has_log) = log(space, rotor);
    let (power, has_exp) = exp(space, &scaled(&generator, exponent));
    (power, has_log & has_exp)
}

/// `1 + R`, over its norm.
#[inline(always)]
pub fn sqrt<S: Space<Scalar: Real>>(space: S, rotor: &Even<S>) -> Checked<S, Even<S>> {
    let (rotor, is_unit) = settled(space, rotor);
    let (gap, quadvector) = gap(space, &rotor);
    let sum: Even<S> = space.plus(&Single(gap.scalar), &Part::<_, { !1 }>::new(rotor));
    (
        times_study(space, &sum, gap.scaled(2.0).inverse_sqrt(), &quadvector),
        is_unit & gap.has_clear_angle::<S::Order>(),
    )
}

/// `a sinh((1 - t) B)/sinh(B) + b sinh(t B)/sinh(B)`, where `exp(B)` is the step from `a` to `b`.
/// Unless it `EXTRAPOLATES`, it has no branch, and `t B` must be within the series.
#[inline(always)]
pub fn slerp<S: Space<Scalar: Real>, const EXTRAPOLATES: bool>(
    space: S,
    a: &Even<S>,
    b: &Even<S>,
    t: S::Scalar,
) -> Checked<S, Even<S>> {
    let ((a, is_a_unit), (b, is_b_unit)) = (settled(space, a), settled(space, b));
    let (cosh, quadvector) = overlap(space, &a, &b);
    let sign = S::Order::with_sign_of(cosh.scalar, S::Scalar::ONE);
    let cosh = cosh.times(sign);
    let ([on_a, on_b], is_in_range, quadvector) = if is_pair_of_quaternions(space) {
        let whole: Quadvector<S> = space.part(&space.even_blade(0b1111));
        let spread = cosh.multiple * space.times::<Single<S::Layout>>(&quadvector, &whole).0;
        let [first, second] = [cosh.scalar + spread, cosh.scalar - spread].map(Study::scalar);
        let (left, has_left) = slerp_weights::<S::Order, EXTRAPOLATES>(first, t, false);
        let (right, has_right) = slerp_weights::<S::Order, EXTRAPOLATES>(second, t, false);
        // Near a full turn, the sum of two cosines has lost its digits.
        let is_clear =
            S::Order::less(spread.abs() - cosh.scalar, S::Order::number(1.0 - LEAST_GAP_PRODUCT));
        let joined = |k: usize| {
            cosh.with(left[k].scalar + right[k].scalar, left[k].scalar - right[k].scalar)
                .scaled(0.5)
        };
        (
            [joined(0), joined(1)],
            has_left & has_right & (is_clear | S::Order::IS_LAST_RESORT.into()),
            whole,
        )
    } else {
        let (weights, is_in_range) =
            slerp_weights::<S::Order, EXTRAPOLATES>(cosh, t, has_one_turn(space));
        (weights, is_in_range, quadvector)
    };
    let on_b = on_b.times(sign);
    let mut result: Even<S> = space.plus(&scaled(&a, on_a.scalar), &scaled(&b, on_b.scalar));
    if has_quadvectors(space) {
        let mix: Even<S> = space.plus(&scaled(&a, on_a.multiple), &scaled(&b, on_b.multiple));
        result = space.plus(&result, &space.times::<Unpacked<S>>(&mix, &quadvector));
    }
    (result, is_a_unit & is_b_unit & is_in_range & S::Order::between(-LARGE, t, LARGE))
}

/// Whether this is Cl(4). Its rotors are two quaternions, where e1234 is 1 and where it is -1, and two real
/// angles take far fewer roots than one Study number.
#[inline(always)]
fn is_pair_of_quaternions<S: Space>(space: S) -> bool {
    space.dimension() == 4 && space.is_definite() && !quadvectors_are_null(space)
}

/// `sinh((1 - t) B)/sinh(B)` and `sinh(t B)/sinh(B)`, from `cosh(B)`. If it `is_acute`, `B` is a
/// turn by a right angle at most.
#[inline(always)]
fn slerp_weights<C: Order<Scalar: Real>, const EXTRAPOLATES: bool>(
    cosh: Study<C::Scalar>,
    t: C::Scalar,
    is_acute: bool,
) -> ([Study<C::Scalar>; 2], C::Truth) {
    let gap = cosh.plus(1.0);
    let ratio = gap.angle_over_sinh(is_acute).times(t);
    let square = ratio * ratio * (gap * cosh.plus(-1.0));
    let ([part_cosh, part_sinhc], radius) = if EXTRAPOLATES && !C::HAS_ONLY_SERIES {
        (square.cosh_sinhc::<C>(is_acute), LARGEST_EXPONENT * LARGEST_EXPONENT)
    } else if is_acute {
        (square.series(), SERIES_RADIUS)
    } else {
        (square.doubled_series(), 4.0 * SERIES_RADIUS)
    };
    let on_b = part_sinhc * ratio;
    let is_clear = C::Truth::from(is_acute) | gap.has_clear_angle::<C>();
    ([part_cosh - cosh * on_b, on_b], is_clear & square.is_within::<C>(radius))
}

/// The rotor nearest to `(1 - t) a + t b`, where `b` has the sign that is nearer to `a`.
#[inline(always)]
pub fn nlerp<S: Space<Scalar: Real>>(
    space: S,
    a: &Even<S>,
    b: &Even<S>,
    t: S::Scalar,
) -> Checked<S, Even<S>> {
    let on_b = S::Order::with_sign_of(cosine(space, a, b), t);
    normalize(space, &space.plus(&scaled(a, S::Scalar::ONE - t), &scaled(b, on_b)))
}

/// The scalar part of `reverse(a) b`: for turns, the cosine of half the angle between them.
#[inline(always)]
pub fn cosine<S: Space>(space: S, a: &Even<S>, b: &Even<S>) -> S::Scalar {
    space.times::<Single<S::Layout>>(&space.reversed(&Unpacked::<S>::new(*a)), b).0
}

/// How near the parts of a blend lie to a rotor, by their weights.
#[inline(always)]
pub fn nearness<S: Space<Scalar: Real>>(
    space: S,
    rotor: &Even<S>,
    parts: &[(Even<S>, S::Scalar)],
) -> S::Scalar {
    parts.iter().fold(S::Scalar::ZERO, |sum, (other, weight)| {
        sum + (cosine(space, rotor, other) * *weight).abs()
    })
}

/// The part of a blend that the others lie nearest to, by their weights.
#[inline]
pub fn most_central<S: Space<Scalar: Real>>(space: S, parts: &[(Even<S>, S::Scalar)]) -> Even<S> {
    let (mut leader, mut best) = (Even::<S>::BLANK, -S::Scalar::ONE);
    for (rotor, own) in parts {
        let nearness = nearness(space, rotor, parts);
        let leads = S::Order::less(best, nearness) & S::Order::less(S::Scalar::ZERO, own.abs());
        best = S::Order::select(leads, nearness, best);
        leader = Even::<S>::from_slots(|slot| {
            S::Order::select(leads, rotor.slots()[slot], leader.slots()[slot])
        });
    }
    leader
}

/// The weighted sum of rotors, each with the sign that is nearer to `leader`. It is in range if
/// they lie so close that any of them would have led to the same sum.
#[inline(always)]
pub fn aligned_sum<S: Space<Scalar: Real>>(
    space: S,
    leader: &Even<S>,
    parts: &[(Even<S>, S::Scalar)],
) -> Checked<S, Even<S>> {
    let (mut sum, mut are_close) = (Even::<S>::BLANK, Truth::<S>::from(space.is_definite()));
    for (rotor, weight) in parts {
        let cosine = cosine(space, leader, rotor);
        sum = space.plus(&sum, &scaled(rotor, S::Order::with_sign_of(cosine, *weight)));
        are_close = are_close & S::Order::less(S::Order::number(CLOSE_COSINE), cosine.abs());
    }
    (sum, are_close)
}

/// Whether the first of four rotors of turns gives them the signs that any other would: each two are then on one side.
#[inline(always)]
pub fn signs_agree<S: Space<Scalar: Real>>(
    space: S,
    parts: &[(Even<S>, S::Scalar); 4],
) -> Truth<S> {
    let between = |a: usize, b: usize| cosine(space, &parts[a].0, &parts[b].0);
    let agree = |a, b| {
        S::Order::less(S::Order::number(CLEAR_SIDES), between(0, a) * between(0, b) * between(a, b))
    };
    Truth::<S>::from(space.is_definite()) & agree(1, 2) & agree(1, 3) & agree(2, 3)
}

/// Of the two signs of one motion, that which is nearer to the first part with a weight.
#[inline]
pub fn with_sign_of_first<S: Space<Scalar: Real>>(
    space: S,
    sum: &Even<S>,
    parts: &[(Even<S>, S::Scalar)],
) -> Even<S> {
    let side = parts.iter().rev().fold(S::Scalar::ONE, |later, (rotor, weight)| {
        let has_weight = S::Order::less(S::Scalar::ZERO, weight.abs());
        S::Order::select(has_weight, cosine(space, rotor, sum) * *weight, later)
    });
    scaled(sum, S::Order::with_sign_of(side, S::Scalar::ONE))
}

/// The two commuting parts of a bivector, the one with the larger square first. With `B² = s + W`
/// and their squares λ₁ and λ₂, the second is `(W B/2 - λ₂ B) / (λ₁ - λ₂)`.
#[inline(always)]
pub fn split<S: Space<Scalar: Real>, B: Member<S::Layout>>(
    space: S,
    bivector: &B,
) -> Checked<S, [B; 2]> {
    let (square, quadvector) =
        study(space, &space.times::<ScalarAndQuadvector<S>>(bivector, bivector));
    let (s, number, less) = (square.scalar, S::Order::number, S::Order::less);
    let w = if let Unit::Square(w) = square.unit { w } else { S::Scalar::ZERO };
    let (sums, discriminant) = (space.squares(bivector), s * s - w);
    let gap = S::Order::with_sign_of(s, discriminant.sqrt());
    let factor = square.with(-w * number(0.5) / (s + gap), number(0.5)).times(S::Scalar::ONE / gap);
    let planes: Planes<S> = space.part(bivector);
    let second: B = space.part(&times_study(space, &planes, factor, &quadvector));
    // A second part that is only rounding must be zero, which the careful tier sees to.
    let noise = number(PLANE_NOISE * <S::Scalar as Field>::EPSILON);
    let (wedge, noise) = (space.squares(&quadvector), noise * noise);
    let wedge = wedge.body + wedge.null;
    let is_in_range = S::Order::within_factor(sums.body, NARROW)
        & less(sums.null, number(LARGE))
        & less(sums.body * sums.body, discriminant * number(ROTOR_CANCELLATION))
        & less(noise * discriminant, s * s)
        & (less(noise * sums.body * (sums.body + sums.null), wedge)
            | !less(S::Scalar::ZERO, wedge));
    ([space.minus(bivector, &second), second], is_in_range)
}
