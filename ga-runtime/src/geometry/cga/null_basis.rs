//! A conformal value in the basis of the origin `no` and of infinity `ni`.

use crate::base::coefficient::negated_if;
use crate::base::format::{BladeName, display_sum};
use crate::base::rules::{blade_order, is_odd, positions};
use crate::kernels::unrolled::element::{Layout, Member};
use crate::kernels::unrolled::unroll::{Slots, Unroll};
use crate::{ConstCoefficient, Metric, Product, Real};
use core::array::from_fn;
use core::fmt;

/// A multivector of three Euclidean vectors, by bit mask.
pub(super) type Euclidean<T> = [T; 8];

/// The set of one grade, which may be out of range. These functions take the grades that their operands
/// have as such sets. They are constants where it counts, so the terms that are zero cost nothing.
#[inline(always)]
pub(super) const fn only(grade: i32) -> u32 {
    if grade < 0 { 0 } else { 1 << grade }
}

/// The sum of `term` over the blades of some grades.
#[inline(always)]
fn sum_over<T: ConstCoefficient>(grades: u32, term: impl Fn(usize) -> Option<T>) -> T {
    let mut sum = -T::ZERO;
    Slots::<8>::each(
        8,
        #[inline(always)]
        |blade| {
            if grades >> blade.count_ones() & 1 == 1
                && let Some(term) = term(blade)
            {
                sum = sum + term;
            }
        },
    );
    sum
}

/// The sum of the products of the coefficients of some grades.
#[inline(always)]
pub(super) fn overlap<T: ConstCoefficient>(a: Euclidean<T>, b: Euclidean<T>, grades: u32) -> T {
    sum_over(
        grades,
        #[inline(always)]
        |blade| Some(a[blade] * b[blade]),
    )
}

/// Some grades of a product.
#[inline(always)]
pub(super) fn times<T: ConstCoefficient>(
    (a, left): (Euclidean<T>, u32),
    (b, right): (Euclidean<T>, u32),
    grades: u32,
) -> Euclidean<T> {
    const SPACE: Metric = Metric::new(&[1, 1, 1]);
    let mut product = [T::ZERO; 8];
    Slots::<8>::each(
        8,
        #[inline(always)]
        |blade| {
            if grades >> blade.count_ones() & 1 == 1 {
                product[blade] = sum_over(
                    left,
                    #[inline(always)]
                    |first| {
                        let second = first ^ blade;
                        let is_negative =
                            SPACE.sign(Product::Geometric, first as u64, second as u64) < 0;
                        (right >> second.count_ones() & 1 == 1)
                            .then_some(negated_if(is_negative, a[first] * b[second]))
                    },
                );
            }
        },
    );
    product
}

/// The vector part of `a` times the reverse of `b`.
#[inline(always)]
pub(super) fn times_reverse<T: ConstCoefficient>(
    a: (Euclidean<T>, u32),
    (b, grades): (Euclidean<T>, u32),
) -> [T; 3] {
    let product = times(a, ([b[0], b[1], b[2], -b[3], b[4], -b[5], -b[6], -b[7]], grades), 0b10);
    [product[1], product[2], product[4]]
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
    #[inline(always)]
    pub fn of<L: Layout<Scalar = T>, X: Member<L>>(x: &X) -> Self {
        Self {
            first_index: L::FIRST_INDEX,
            ..Self::read(
                L::SQUARES.len() - 2,
                L::HAS_NULL_PAIR,
                #[inline(always)]
                |mask| x.get(mask).unwrap_or(T::ZERO),
            )
        }
    }

    /// From the coefficient of each blade, by bit mask. The last two vectors are e₊ and e₋, or else
    /// `no` and `ni` already.
    #[inline(always)]
    pub(crate) fn read(dimension: usize, is_null: bool, get: impl Fn(u64) -> T) -> Self {
        let (plus, mut parts) = (1 << dimension, Self::ZERO);
        Slots::<8>::each(
            plus,
            #[inline(always)]
            |blade| {
                let mask = blade as u64;
                let (p, m) = (get(mask + plus as u64), get(mask + 2 * plus as u64));
                let [origin, infinity] =
                    if is_null { [p, m] } else { [m - p, (m + p) * T::from_f64(0.5)] };
                parts.plain[blade] = get(mask);
                parts.origin[blade] = negated_if(is_odd(mask), origin);
                parts.infinity[blade] = negated_if(is_odd(mask), infinity);
                parts.both[blade] = negated_if(!is_null, get(mask + 3 * plus as u64));
            },
        );
        parts
    }

    #[inline(always)]
    pub(super) fn to<L: Layout<Scalar = T>, X: Member<L>>(self) -> X {
        let plus = 1 << (L::SQUARES.len() - 2);
        X::from_slots(
            #[inline(always)]
            |slot| {
                let (blade, extra) =
                    (X::blade(slot) as usize % plus, X::blade(slot) as usize / plus);
                let (origin, infinity) = (self.origin[blade], self.infinity[blade]);
                let signed = |c| negated_if(is_odd(blade as u64), c);
                match extra {
                    0 => self.plain[blade],
                    3 => negated_if(!L::HAS_NULL_PAIR, self.both[blade]),
                    _ if L::HAS_NULL_PAIR => signed(if extra == 1 { origin } else { infinity }),
                    _ => signed(infinity + negated_if(extra == 1, origin * T::from_f64(0.5))),
                }
            },
        )
    }

    /// The sum of the squares of the coefficients of some grades, in each part.
    #[inline(always)]
    pub(super) fn squares(self, grades: u32) -> [T; 4] {
        [
            overlap(self.plain, self.plain, grades),
            overlap(self.origin, self.origin, grades >> 1),
            overlap(self.infinity, self.infinity, grades >> 1),
            overlap(self.both, self.both, grades >> 2),
        ]
    }

    /// Each part times its own factor.
    #[inline(always)]
    pub(super) fn scaled(self, [plain, origin, infinity, both]: [f64; 4]) -> Self {
        let times = |part: Euclidean<T>, factor| part.map(|c| c.scaled(factor));
        Self {
            plain: times(self.plain, plain),
            origin: times(self.origin, origin),
            infinity: times(self.infinity, infinity),
            both: times(self.both, both),
            ..self
        }
    }

    #[inline(always)]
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
