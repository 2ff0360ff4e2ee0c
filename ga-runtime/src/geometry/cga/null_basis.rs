//! A conformal value in the basis of the origin `no` and of infinity `ni`.

use crate::base::coefficient::negated_if;
use crate::base::format::{BladeName, display_sum};
use crate::base::rules::{blade_order, is_odd, positions};
use crate::typed::element::{Layout, Member};
use crate::{ConstCoefficient, Metric, Product, Real};
use core::array::from_fn;
use core::fmt;

/// A multivector of three Euclidean vectors, by bit mask.
pub(super) type Euclidean<T> = [T; 8];

#[inline]
pub(super) fn times<T: ConstCoefficient>(a: Euclidean<T>, b: Euclidean<T>) -> Euclidean<T> {
    const SPACE: Metric = Metric::new(&[1, 1, 1]);
    let term = |left: usize, right: usize| {
        negated_if(
            SPACE.sign(Product::Geometric, left as u64, right as u64) < 0,
            a[left] * b[right],
        )
    };
    from_fn(|blade| (1..8).fold(term(0, blade), |sum, left| sum + term(left, left ^ blade)))
}

/// The vector part of `a / b`, for a versor `b`.
pub(super) fn vector_quotient<T: Real + ConstCoefficient>(
    a: Euclidean<T>,
    b: Euclidean<T>,
) -> [T; 3] {
    let product = times(a, from_fn(|blade| negated_if(blade.count_ones() > 1, b[blade])));
    let square = crate::geometry::coordinates::dot(b, b);
    [1, 2, 4].map(|blade| product[blade] / square)
}

/// `plain + no ∧ origin + ni ∧ infinity + no ∧ ni ∧ both`. It displays in that basis.
#[derive(Clone, Copy, Debug)]
pub struct NullBasis<T> {
    pub(super) plain: Euclidean<T>,
    pub(super) origin: Euclidean<T>,
    pub(super) infinity: Euclidean<T>,
    pub(super) both: Euclidean<T>,
    pub(super) first_index: usize,
}

impl<T: Real + ConstCoefficient> NullBasis<T> {
    pub(super) const ZERO: Self = Self {
        plain: [T::ZERO; 8],
        origin: [T::ZERO; 8],
        infinity: [T::ZERO; 8],
        both: [T::ZERO; 8],
        first_index: 1,
    };

    /// e₊ is ni/2 - no, and e₋ is ni/2 + no.
    #[doc(hidden)]
    #[inline]
    pub fn of<L: Layout<Scalar = T>, X: Member<L>>(x: &X) -> Self {
        Self {
            first_index: L::FIRST_INDEX,
            ..Self::read(L::SQUARES.len() - 2, false, |mask| x.get(mask).unwrap_or(T::ZERO))
        }
    }

    /// From the coefficient of each blade, by bit mask. The last two vectors are e₊ and e₋, or else
    /// `no` and `ni` already.
    #[inline]
    pub(crate) fn read(dimension: usize, is_null: bool, get: impl Fn(u64) -> T) -> Self {
        let (plus, mut parts) = (1 << dimension, Self::ZERO);
        for blade in 0..plus {
            let [plain, p, m, both] = [0, 1, 2, 3].map(|extra| get((blade + extra * plus) as u64));
            let [origin, infinity, both] =
                if is_null { [p, m, both] } else { [m - p, (m + p) * T::from_f64(0.5), -both] };
            let passes = is_odd(blade as u64);
            (parts.plain[blade], parts.both[blade]) = (plain, both);
            (parts.origin[blade], parts.infinity[blade]) =
                (negated_if(passes, origin), negated_if(passes, infinity));
        }
        parts
    }

    pub(super) fn to<L: Layout<Scalar = T>, X: Member<L>>(self) -> X {
        let plus = 1 << (L::SQUARES.len() - 2);
        X::from_slots(|slot| {
            let (blade, extra) = (X::blade(slot) as usize % plus, X::blade(slot) as usize / plus);
            let half = self.origin[blade] * T::from_f64(0.5);
            match extra {
                0 => self.plain[blade],
                3 => -self.both[blade],
                _ => negated_if(
                    is_odd(blade as u64),
                    self.infinity[blade] + negated_if(extra == 1, half),
                ),
            }
        })
    }

    pub(super) fn parts(self) -> [Euclidean<T>; 4] {
        [self.plain, self.origin, self.infinity, self.both]
    }
}

/// A blade in the order `no`, the Euclidean vectors, `ni`, as bits from the lowest up.
struct NullBladeName(u64, usize);

impl fmt::Display for NullBladeName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let middle = BladeName {
            indices: positions(self.0 >> 1 & 7).map(|position| position + self.1),
            brackets: false,
        };
        let factors: [(u64, &dyn fmt::Display); 3] = [(1, &"no"), (14, &middle), (16, &"ni")];
        let mut present = factors.iter().filter(|factor| self.0 & factor.0 != 0).enumerate();
        present.try_for_each(|(place, factor)| {
            write!(f, "{}{}", if place == 0 { "" } else { "^" }, factor.1)
        })
    }
}

impl<T: Real + ConstCoefficient + fmt::Display> fmt::Display for NullBasis<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut terms: [(u64, T); 32] = from_fn(|blade| {
            let (middle, has_infinity) = (blade >> 1 & 7, blade >> 4 == 1);
            let value = self.parts()[blade % 2 + 2 * (blade >> 4)][middle];
            (blade as u64, negated_if(has_infinity && is_odd(middle as u64), value))
        });
        terms.sort_unstable_by(|a, b| blade_order(a.0, b.0));
        let named = || {
            terms.iter().map(|(blade, value)| {
                ((*blade != 0).then_some(NullBladeName(*blade, self.first_index)), value)
            })
        };
        display_sum(f, |out, pen| pen.write_sum(out, named()))
    }
}
