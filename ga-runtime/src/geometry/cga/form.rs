//! What a conformal blade stands for, read from its parts in the null basis.
//!
//! With a Euclidean blade E and T the shift to the centre c, a round is T[(no + r²/2 ni) ∧ E] and a
//! flat is T[no ∧ E ∧ ni] (Dorst, Fontijne and Mann, "Geometric Algebra for Computer Science", 2007).

use super::null_basis::{Euclidean, NullBasis, only, overlap, times, times_reverse};
use crate::algorithms::careful::balance::null_length;
use crate::algorithms::careful::size::unit_factor;
use crate::algorithms::careful::versor::NOT_A_BLADE;
use crate::base::coefficient::negated_if;
use crate::base::error::require;
use crate::generated::scaled::null_sizes;
use crate::generated::tiers::choose;
use crate::geometry::coordinates::{along, dot, finite, unit};
use crate::geometry::quaternion;
use crate::kernels::unrolled::element::{EVEN_GRADES, Layout, Member};
use crate::{ConstCoefficient, Real, Result};
use core::array::from_fn;

/// A point of the plane, or of space, as one of space.
pub(crate) fn raised<T: ConstCoefficient, const N: usize>(point: [T; N]) -> [T; 3] {
    from_fn(|axis| point.get(axis).copied().unwrap_or(T::ZERO))
}

pub(super) fn lowered<T: Copy, const N: usize>(point: [T; 3]) -> [T; N] {
    from_fn(|axis| point[axis])
}

/// A round or a flat, in space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Form<T> {
    /// The dimension of the smallest flat that holds it.
    pub(crate) span: u32,
    /// The square of the radius; none for a flat.
    pub(crate) square: Option<T>,
    pub(crate) center: [T; 3],
    /// The unit direction if the span is one, and the unit normal if it is two.
    pub(crate) axis: [T; 3],
}

/// Within this factor of one, the squares of a blade leave `f32` room for its smallest part.
const MODERATE: f64 = (1_u64 << 40) as f64;

/// The square of the rounding of a part, over that of the whole.
#[inline(always)]
fn squared_noise<T: Real>() -> T {
    T::from_f64(256.0 * T::EPSILON * T::EPSILON)
}

impl<T: Real + ConstCoefficient> Form<T> {
    /// The unit Euclidean blade E.
    #[inline(always)]
    fn carrier(self) -> Euclidean<T> {
        let ([x, y, z], mut carrier) = (self.axis, [T::ZERO; 8]);
        match self.span {
            0 => carrier[0] = T::ONE,
            1 => (carrier[1], carrier[2], carrier[4]) = (x, y, z),
            2 => (carrier[6], carrier[5], carrier[3]) = (x, -y, z),
            _ => carrier[7] = T::ONE,
        }
        carrier
    }

    #[inline(always)]
    pub(super) fn blade(self) -> NullBasis<T> {
        let (carrier, [x, y, z], zero) = (self.carrier(), self.center, T::ZERO);
        let (center, span) = (([zero, x, y, zero, z, zero, zero, zero], 0b10), self.span as i32);
        let outer = times(center, (carrier, only(span)), only(span + 1));
        let inner = times(center, (carrier, only(span)), only(span - 1));
        let Some(square) = self.square else {
            let signed = |x: Euclidean<T>, is_negative| x.map(|c| negated_if(is_negative, c));
            return NullBasis {
                both: signed(carrier, self.span % 2 == 1),
                infinity: signed(outer, self.span.is_multiple_of(2)),
                ..NullBasis::ZERO
            };
        };
        let lift = (dot(self.center, self.center) + square).scaled(0.5);
        let infinity =
            along(times(center, (inner, only(span - 1)), only(span)).map(|c| -c), lift, carrier);
        NullBasis { plain: outer, origin: carrier, infinity, both: inner, ..NullBasis::ZERO }
    }

    /// None for a blade that lies at infinity. A vector that is not null stands for the sphere or
    /// hyperplane whose dual it is.
    #[inline(always)]
    pub(super) fn of_blade<L: Layout<Scalar = T>, B: Member<L>>(blade: &B) -> Result<Option<Self>> {
        let (x, dimension) = (NullBasis::of::<L, B>(blade), L::SQUARES.len() as u32 - 2);
        if const { !L::HAS_NULL_PAIR } {
            return Self::of_grades(x, B::GRADES, dimension);
        }
        // Its weight has all its digits, however far away it lies. Near the origin, the tolerances see that.
        let length = null_length([null_sizes::<L, B>(blade)].into_iter());
        let form =
            Self::of_grades(x.scaled([1.0, length, 1.0 / length, 1.0]), B::GRADES, dimension)?;
        Ok(form.map(|form| form.mapped(|v| v, T::from_f64(length), [-T::ZERO; 3])))
    }

    /// The same for a value of any size and any grades, in a space of this `dimension`.
    #[inline(never)]
    pub(crate) fn of(x: NullBasis<T>, dimension: u32) -> Result<Option<Self>> {
        x.parts().into_iter().try_for_each(|part| finite(part).map(drop))?;
        let largest = x.parts().as_flattened().iter().map(T::real_modulus).fold(0.0, f64::max);
        require(largest > 0.0, "the blade is zero, so it stands for no shape")?;
        let x = x.scaled([unit_factor(largest); 4]);
        let squares: [f64; 6] =
            from_fn(|grade| x.squares(1 << grade).into_iter().map(T::to_f64).sum());
        let grade = (0..6).max_by(|&a, &b| squares[a].total_cmp(&squares[b])).unwrap_or(0);
        let others: f64 = (0..6).filter(|&other| other != grade).map(|other| squares[other]).sum();
        require(others <= 16.0 * T::EPSILON * squares[grade], NOT_A_BLADE)?;
        Self::of_moderate(x, grade as i32, x.squares(1 << grade), dimension)
    }

    #[inline(always)]
    fn of_grades(x: NullBasis<T>, grades: u32, dimension: u32) -> Result<Option<Self>> {
        let squares @ [a, b, c, d] = x.squares(grades);
        let whole = (a + b) + (c + d);
        if grades.is_power_of_two()
            && T::from_f64(1.0 / MODERATE) < whole
            && whole < T::from_f64(MODERATE)
        {
            return Self::of_moderate(x, grades.ilog2() as i32, squares, dimension);
        }
        choose(None, x, |x| Self::of(x, dimension))
    }

    /// `squares` are those of the parts of `x`.
    #[inline(always)]
    fn of_moderate(
        x: NullBasis<T>,
        grade: i32,
        squares: [T; 4],
        dimension: u32,
    ) -> Result<Option<Self>> {
        let [plain, origin, infinity, both] = squares;
        let whole = (plain + origin) + (infinity + both);
        if grade >= 1 && origin > whole * squared_noise() {
            Self::weighted(x, grade - 1, true, [origin, whole], dimension).map(Some)
        } else if grade >= 2 && both > whole * squared_noise() {
            Self::weighted(x, grade - 2, false, [both, whole], dimension).map(Some)
        } else {
            choose(None, x, |x| {
                Self::without_weight(
                    x.scaled([unit_factor(Real::sqrt(whole.to_f64())); 4]),
                    grade,
                    dimension,
                )
            })
        }
    }

    /// A round or a flat, given the sums of the squares of its weight E and of the whole.
    #[inline(always)]
    fn weighted(
        x: NullBasis<T>,
        span: i32,
        is_round: bool,
        [square, whole]: [T; 2],
        dimension: u32,
    ) -> Result<Self> {
        let weight = if is_round { x.origin } else { x.both };
        let sign = negated_if(!is_round && span % 2 == 1, T::ONE);
        let axis = match span {
            1 => [weight[1], weight[2], weight[4]].map(|c| sign * c / square.sqrt()),
            2 => [weight[6], -weight[5], weight[3]].map(|c| c / square.sqrt()),
            _ => [T::ZERO; 3],
        };
        let moment = match is_round {
            true => (
                from_fn(|blade| {
                    if blade.count_ones() as i32 > span { x.plain[blade] } else { x.both[blade] }
                }),
                only(span + 1) | only(span - 1),
            ),
            false => (x.infinity.map(|c| -c), only(span + 1)),
        };
        let center = times_reverse(moment, (weight, only(span))).map(|c| c / square);
        let half_lift =
            overlap(x.infinity, x.origin, only(span)) + overlap(x.both, x.both, only(span - 1));
        let lift = (half_lift + half_lift) / square;
        let mut form = Self {
            span: span as u32,
            square: is_round.then(|| lift - dot(center, center)),
            center,
            axis,
        };

        // Every vector is a blade, and so is the dual of one.
        let grade = span + if is_round { 1 } else { 2 };
        if grade > 1 && grade <= dimension as i32 {
            let (own, scale) =
                (form.blade(), -(overlap(weight, form.carrier(), only(span)) * sign));
            let miss = NullBasis {
                plain: along(x.plain, scale, own.plain),
                origin: along(x.origin, scale, own.origin),
                infinity: along(x.infinity, scale, own.infinity),
                both: along(x.both, scale, own.both),
                ..x
            };
            let [a, b, c, d] = miss.squares(only(grade));
            require((a + b) + (c + d) <= whole * T::from_f64(16.0 * T::EPSILON), NOT_A_BLADE)?;
        }
        if let Some(square) = &mut form.square {
            // The weight is a difference of terms of the size of the whole, and has their rounding.
            let noise = 16.0 * T::EPSILON * (1.0 + lift.to_f64().abs());
            if square.to_f64().abs()
                <= noise * if span == 0 { 1.0 + lift.to_f64().abs() / 16.0 } else { 1.0 }
            {
                *square = T::ZERO;
            } else if span == 0 {
                (form.span, *square, form.axis) = (dimension, -*square, [T::ZERO, T::ZERO, T::ONE]);
            }
        }
        Ok(form)
    }

    /// A dual hyperplane, or a blade at infinity.
    fn without_weight(x: NullBasis<T>, grade: i32, dimension: u32) -> Result<Option<Self>> {
        match grade {
            _ if overlap(x.plain, x.plain, only(grade)) <= squared_noise() => Ok(None),
            1 => {
                let normal = [1, 2, 4].map(|blade| x.plain[blade]);
                let [a, b, c] = unit(normal)?;
                let center = normal.map(|c| c * x.infinity[0] / dot(normal, normal));
                Ok(Some(Self {
                    span: dimension - 1,
                    square: None,
                    center,
                    axis: if dimension == 2 { [b, -a, c] } else { [a, b, c] },
                }))
            }
            _ => Err(crate::Error::Domain(
                "the blade has no points of its own: it is a scalar, or the dual of a flat, so classify its `undual`",
            )),
        }
    }

    /// The image under `x ↦ scale * turn(x) + shift`.
    #[inline(always)]
    pub(super) fn mapped(self, turn: impl Fn([T; 3]) -> [T; 3], scale: T, shift: [T; 3]) -> Self {
        let square = self.square.map(|square| square * scale * scale);
        Self {
            square,
            center: along(shift, scale, turn(self.center)),
            axis: turn(self.axis),
            ..self
        }
    }

    /// The image under a rotor that keeps infinity where it is; none for any other. If it `is_exact`, its
    /// terms with `no` hold no rounding of those with `ni`.
    #[inline(always)]
    pub(super) fn moved_similarly(self, rotor: NullBasis<T>, is_exact: bool) -> Option<Self> {
        let [_, origin, infinity, _] = rotor.squares(EVEN_GRADES);
        (origin <= if is_exact { T::ZERO } else { infinity * squared_noise() }).then_some(())?;
        // The rotor holds the turn times cosh and sinh of half the logarithm of the scale. Their sum has lost no
        // digits, where their difference can.
        let is_growing = overlap(rotor.plain, rotor.both, EVEN_GRADES) >= T::ZERO;
        let larger = along(rotor.plain, negated_if(!is_growing, T::ONE), rotor.both);
        let square = overlap(larger, larger, EVEN_GRADES);
        (square > T::ZERO && T::are_finite([square])).then_some(())?;
        let (inverse, turn) = (T::ONE / square, [-larger[6], larger[5], -larger[3], larger[0]]);
        let (scale, reach) = if is_growing { (square, T::ONE) } else { (inverse, inverse) };
        let shift = times_reverse((rotor.infinity, !EVEN_GRADES), (larger, EVEN_GRADES))
            .map(|c| (c + c) * reach);
        Some(self.mapped(
            #[inline(always)]
            |v| quaternion::rotate_by_multiple(turn, inverse, v),
            scale,
            shift,
        ))
    }

    /// The image under inversion in a sphere. About the unit sphere, that swaps `no` and `ni/2`.
    pub(super) fn inverted(
        self,
        center: [T; 3],
        radius: T,
        dimension: u32,
    ) -> Result<Option<Self>> {
        require(radius > T::ZERO, "a sphere of radius zero inverts nothing")?;
        let x = self
            .mapped(|v| v, T::ONE, center.map(|c| -c))
            .mapped(|v| v, T::ONE / radius, [T::ZERO; 3])
            .blade();
        let (origin, infinity) = (x.infinity.map(|c| c + c), x.origin.map(|c| c.scaled(0.5)));
        let image =
            Self::of(NullBasis { origin, infinity, both: x.both.map(|c| -c), ..x }, dimension)?;
        Ok(image.map(|image| image.mapped(|v| v, radius, center)))
    }
}
