//! What a conformal blade stands for, read from its parts in the null basis.
//!
//! With a Euclidean blade E and T the shift to the centre c, a round is T[(no + r²/2 ni) ∧ E] and a
//! flat is T[no ∧ E ∧ ni] (Dorst, Fontijne and Mann, "Geometric Algebra for Computer Science", 2007).

use super::null_basis::{Euclidean, NullBasis, times, vector_quotient};
use crate::base::coefficient::negated_if;
use crate::base::error::require;
use crate::careful::size::unit_factor;
use crate::careful::versor::NOT_A_BLADE;
use crate::geometry::coordinates::{along, dot, finite, length, unit};
use crate::geometry::quaternion;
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

fn size<T: Real + ConstCoefficient>(part: Euclidean<T>) -> f64 {
    length(part).to_f64()
}

impl<T: Real + ConstCoefficient> Form<T> {
    /// The unit Euclidean blade E.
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

    pub(super) fn blade(self) -> NullBasis<T> {
        let (carrier, [x, y, z], zero) = (self.carrier(), self.center, T::ZERO);
        let center = [zero, x, y, zero, z, zero, zero, zero];
        let product = times(center, carrier);
        let grade = |x: Euclidean<T>, grade| {
            from_fn(|blade| if blade.count_ones() == grade { x[blade] } else { zero })
        };
        let (outer, inner) =
            (grade(product, self.span + 1), grade(product, self.span.wrapping_sub(1)));
        let Some(square) = self.square else {
            let signed = |x: Euclidean<T>, is_negative| x.map(|c| negated_if(is_negative, c));
            return NullBasis {
                both: signed(carrier, self.span % 2 == 1),
                infinity: signed(outer, self.span.is_multiple_of(2)),
                ..NullBasis::ZERO
            };
        };
        let lift = (dot(self.center, self.center) + square).scaled(0.5);
        let infinity = along(grade(times(center, inner), self.span).map(|c| -c), lift, carrier);
        NullBasis { plain: outer, origin: carrier, infinity, both: inner, ..NullBasis::ZERO }
    }

    /// None for a blade that lies at infinity. A vector that is not null stands for the sphere or
    /// hyperplane whose dual it is, in a space of this `dimension`.
    pub(crate) fn of(x: NullBasis<T>, dimension: u32) -> Result<Option<Self>> {
        x.parts().into_iter().try_for_each(|part| finite(part).map(drop))?;
        let whole: f64 = x.parts().map(size).iter().sum();
        require(whole > 0.0, "the blade is zero, so it stands for no shape")?;
        let [plain, origin, infinity, both] =
            x.parts().map(|part| part.map(|c| c.scaled(unit_factor(whole))));
        let x = NullBasis { plain, origin, infinity, both, ..x };
        let is_there = |part| size(part) > 16.0 * T::EPSILON;
        let (is_round, weight) = if is_there(origin) { (true, origin) } else { (false, both) };
        if !is_there(weight) {
            return Self::without_weight(x, dimension);
        }
        let largest = (0..8_usize)
            .max_by(|&a, &b| weight[a].to_f64().abs().total_cmp(&weight[b].to_f64().abs()));
        let span = largest.unwrap_or(0).count_ones();
        let sign = negated_if(!is_round && span % 2 == 1, T::ONE);
        let axis = match span {
            1 => unit([1, 2, 4].map(|blade| sign * weight[blade]))?,
            2 => unit([weight[6], -weight[5], weight[3]])?,
            _ => [T::ZERO; 3],
        };
        let center = if is_round {
            vector_quotient(along(plain, T::ONE, both), origin)
        } else {
            vector_quotient(infinity, both).map(|c| -c)
        };
        let lift = (dot(infinity, origin) + dot(both, both)).scaled(2.0) / dot(weight, weight);
        let mut form =
            Self { span, square: is_round.then(|| lift - dot(center, center)), center, axis };

        let scale = dot(weight, form.carrier()) * sign;
        let misses = form
            .blade()
            .parts()
            .into_iter()
            .zip(x.parts())
            .map(|(own, given)| size(along(given, -scale, own)));
        require(misses.sum::<f64>() <= 4.0 * Real::sqrt(T::EPSILON), NOT_A_BLADE)?;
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
        Ok(Some(form))
    }

    /// A dual hyperplane, or a blade at infinity.
    fn without_weight(x: NullBasis<T>, dimension: u32) -> Result<Option<Self>> {
        let grades = |part: Euclidean<T>, extra: u32| {
            (0..8_usize)
                .filter(|&blade| part[blade].to_f64().abs() > 16.0 * T::EPSILON)
                .fold(0_u32, |set, blade| set | 1 << (blade.count_ones() + extra))
        };
        require((grades(x.plain, 0) | grades(x.infinity, 1)).is_power_of_two(), NOT_A_BLADE)?;
        match grades(x.plain, 0) {
            0 => Ok(None),
            0b10 => {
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
    #[inline]
    pub(super) fn mapped(self, turn: impl Fn([T; 3]) -> [T; 3], scale: T, shift: [T; 3]) -> Self {
        let square = self.square.map(|square| square * scale * scale);
        Self {
            square,
            center: along(shift, scale, turn(self.center)),
            axis: turn(self.axis),
            ..self
        }
    }

    /// The image under a rotor that keeps infinity where it is; none for any other.
    #[inline]
    pub(super) fn moved_similarly(self, rotor: NullBasis<T>) -> Option<Self> {
        let noise = 16.0 * T::EPSILON * size(rotor.infinity);
        (size(rotor.origin) <= noise).then_some(())?;
        let (grown, shrunk) =
            (along(rotor.plain, T::ONE, rotor.both), along(rotor.plain, -T::ONE, rotor.both));
        // The larger of the two has lost no digits.
        let (larger, is_growing) =
            if dot(grown, grown) < dot(shrunk, shrunk) { (shrunk, false) } else { (grown, true) };
        let (square, turn) =
            (dot(larger, larger), unit([-larger[6], larger[5], -larger[3], larger[0]]).ok()?);
        let (scale, reach) = if is_growing { (square, square) } else { (T::ONE / square, T::ONE) };
        let shift = vector_quotient(rotor.infinity, larger).map(|c| (c + c) * reach);
        Some(self.mapped(|v| quaternion::rotate(turn, v), scale, shift))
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
