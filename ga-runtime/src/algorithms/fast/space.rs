//! What a fast formula asks of its values.

use crate::base::floats::is_between;
use crate::kernels::unrolled::element::{EVEN_GRADES, Element, Layout, Member, Packed};
use crate::kernels::unrolled::kernel::{self, Single};
use crate::kernels::unrolled::part::Part;
use crate::kernels::unrolled::product::{Geometric, ProductKind};
use crate::{ConstCoefficient, Field, Involution, Metric, Real};
use core::marker::PhantomData;
use core::ops::{BitAnd, BitOr, Not};

/// Comparisons of scalars, which a recorded formula cannot answer until it runs.
pub trait Order: Copy {
    /// What is compared.
    type Scalar: Field + ConstCoefficient;
    /// The outcome of a comparison.
    type Truth: Copy
        + From<bool>
        + BitAnd<Output = Self::Truth>
        + BitOr<Output = Self::Truth>
        + Not<Output = Self::Truth>;

    /// Whether a scalar is all in its value, and carries no derivatives.
    const IS_PLAIN: bool = <Self::Scalar as crate::Coefficient>::IS_FLOAT.is_some();

    /// Whether any value can pass a range test.
    const CAN_COMPARE: bool = true;

    /// Whether what is out of range gets no second try, as in a shader.
    const IS_LAST_RESORT: bool = false;

    /// Whether an angle past a full turn is out of range. Lanes compute every way through a formula, so they try
    /// the series alone first.
    const HAS_ONLY_SERIES: bool = false;

    /// The bound that is in force. With no careful tier, fewer digits are better than no answer.
    #[inline(always)]
    fn bound(strict: f64, last_resort: f64) -> f64 {
        if Self::IS_LAST_RESORT { last_resort } else { strict }
    }

    /// The nearest scalar.
    fn number(value: f64) -> Self::Scalar;

    /// `a < b`, which NaN is not.
    fn less(a: Self::Scalar, b: Self::Scalar) -> Self::Truth;

    /// The absolute value.
    fn abs(x: Self::Scalar) -> Self::Scalar;

    /// The square root, for a range test.
    fn root(x: Self::Scalar) -> Self::Scalar;

    /// One of two values, both already computed.
    fn select(truth: Self::Truth, then: Self::Scalar, otherwise: Self::Scalar) -> Self::Scalar;

    /// A real branch, for two ways that are each too long to compute in vain.
    fn holds(truth: Self::Truth) -> bool;

    /// `low < x < high`.
    #[inline(always)]
    fn between(low: f64, x: Self::Scalar, high: f64) -> Self::Truth {
        Self::less(Self::number(low), x) & Self::less(x, Self::number(high))
    }

    /// `1/bound < x < bound`.
    #[inline(always)]
    fn within_factor(x: Self::Scalar, bound: f64) -> Self::Truth {
        Self::between(1.0 / bound, x, bound)
    }

    /// `-value` if `x` is negative, and otherwise `value`.
    #[inline(always)]
    fn with_sign_of(x: Self::Scalar, value: Self::Scalar) -> Self::Scalar {
        Self::select(Self::less(x, Self::Scalar::ZERO), -value, value)
    }
}

/// The order of any real scalar.
#[derive(Clone, Copy)]
pub struct Reals<T>(PhantomData<T>);

/// The order of `f32` and `f64`, in code that is only bound to a field.
#[derive(Clone, Copy)]
pub struct Floats<T>(PhantomData<T>);

macro_rules! order {
    ($Order:ident, $Bound:ident, $can_compare:expr, |$value:ident| $number:expr, |$a:ident, $b:ident| $less:expr, |$x:ident| $abs:expr, $root:expr) => {
        impl<T: $Bound + ConstCoefficient> Order for $Order<T> {
            type Scalar = T;
            type Truth = bool;

            const CAN_COMPARE: bool = $can_compare;

            #[inline(always)]
            fn number($value: f64) -> T {
                $number
            }

            #[inline(always)]
            fn less($a: T, $b: T) -> bool {
                $less
            }

            #[inline(always)]
            fn within_factor(x: T, bound: f64) -> bool {
                is_between(1.0 / bound, &x, bound)
                    .unwrap_or_else(|| Self::between(1.0 / bound, x, bound))
            }

            #[inline(always)]
            fn abs($x: T) -> T {
                $abs
            }

            #[inline(always)]
            fn root($x: T) -> T {
                $root
            }

            #[inline(always)]
            fn select(truth: bool, then: T, otherwise: T) -> T {
                if truth { then } else { otherwise }
            }

            #[inline(always)]
            fn holds(truth: bool) -> bool {
                truth
            }
        }
    };
}

order!(Reals, Real, true, |value| T::from_f64(value), |a, b| a < b, |x| x.abs(), x.sqrt());
order!(
    Floats,
    Field,
    T::IS_FLOAT.is_some(),
    |value| T::ONE.scaled(value),
    |a, b| a.float_value() < b.float_value() && a.float_value().is_some(),
    |x| T::ONE.scaled(x.modulus()),
    T::ONE.scaled(Real::sqrt(x.modulus()))
);

/// The sums of the squares of some coefficients.
#[derive(Clone, Copy)]
pub struct Squares<T> {
    /// The scalar part of `reverse(x) x`.
    pub signed: T,
    /// Of the blades that have no null vector.
    pub body: T,
    /// Of the others.
    pub null: T,
}

/// The sums of the squares of a value in the null basis, as they are gathered.
pub(crate) struct NullPairSums<T> {
    metric: Metric,
    /// Of the terms with neither of `no` and `ni`, with each alone, and with both.
    by_side: [T; 4],
    across: T,
}

impl<T: Field + ConstCoefficient> NullPairSums<T> {
    #[inline(always)]
    pub fn new(metric: Metric) -> Self {
        Self { metric, by_side: [-T::ZERO; 4], across: -T::ZERO }
    }

    /// Counts a term. `partner` is the coefficient of the [swapped](Metric::swapped) blade.
    #[inline(always)]
    pub fn add(&mut self, blade: u64, c: T, partner: Option<T>) {
        let side = (blade >> (self.metric.dimension - 2)) as usize % 4;
        self.by_side[side] = self.by_side[side] + c * c;
        if let (1, Some(partner)) = (side, partner) {
            self.across = self.across + c * partner;
        }
    }

    /// Counts each term of a value with one coefficient in each slot.
    #[inline(always)]
    pub fn of<L: Layout<Scalar = T>, A: Member<L>>(metric: Metric, a: &A) -> Self {
        let mut sums = Self::new(metric);
        A::each_slot(
            #[inline(always)]
            |slot| {
                let blade = A::blade(slot);
                if A::holds(blade) && blade <= metric.top() {
                    sums.add(blade, a.slots()[slot], a.get(metric.swapped(blade)));
                }
            },
        );
        sums
    }

    /// Terms with one of `no` and `ni` cancel only against terms with the other, so the body counts
    /// them by their geometric mean, which no dilation changes.
    #[inline(always)]
    pub fn squares<C: Order<Scalar = T>>(self) -> Squares<T> {
        let [plain, origin, infinity, both] = self.by_side;
        let mean = C::root(origin * infinity);
        Squares {
            signed: plain - both - (self.across + self.across),
            body: plain + both + (mean + mean),
            null: origin + infinity,
        }
    }
}

/// The signs that `reverse(blade) blade` takes among the blades of some grades.
#[derive(Clone, Copy, Default)]
pub struct Weights {
    /// Some blade has the weight 1.
    pub positive: bool,
    /// Some blade has the weight -1.
    pub negative: bool,
    /// Some blade has the weight 0.
    pub null: bool,
}

/// An algebra that the formulas can run in. Its values are stored as those of `Layout`, which has
/// at least its dimensions; the products and the metric are its own.
pub trait Products: Copy {
    /// The coefficient.
    type Scalar: ConstCoefficient;
    /// How values are stored.
    type Layout: Layout<Scalar = Self::Scalar>;

    /// Whether the last two vectors are `no` and `ni`.
    fn has_null_pair(self) -> bool;

    /// The part of a product that `O` holds.
    fn product<K: ProductKind, O: Member<Self::Layout>>(
        self,
        a: &impl Member<Self::Layout>,
        b: &impl Member<Self::Layout>,
    ) -> O;

    /// The part of the geometric product that `O` holds.
    #[inline(always)]
    fn times<O: Member<Self::Layout>>(
        self,
        a: &impl Member<Self::Layout>,
        b: &impl Member<Self::Layout>,
    ) -> O {
        self.product::<Geometric, O>(a, b)
    }

    /// The part of the sum that `O` holds.
    #[inline(always)]
    fn plus<O: Member<Self::Layout>>(
        self,
        a: &impl Member<Self::Layout>,
        b: &impl Member<Self::Layout>,
    ) -> O {
        kernel::sum::<Self::Layout, _, _, O>(a, b, false)
    }

    /// The part of the difference that `O` holds.
    #[inline(always)]
    fn minus<O: Member<Self::Layout>>(
        self,
        a: &impl Member<Self::Layout>,
        b: &impl Member<Self::Layout>,
    ) -> O {
        kernel::sum::<Self::Layout, _, _, O>(a, b, true)
    }

    /// The terms of `a` that `O` holds.
    #[inline(always)]
    fn part<O: Member<Self::Layout>>(self, a: &impl Member<Self::Layout>) -> O {
        kernel::convert::<Self::Layout, _, O>(a)
    }

    /// The coefficient of 1.
    #[inline(always)]
    fn scalar_part(self, a: &impl Member<Self::Layout>) -> Self::Scalar {
        self.part::<Single<Self::Layout>>(a).0
    }

    /// The reverse.
    #[inline(always)]
    fn reversed<A: Member<Self::Layout>>(self, a: &A) -> A {
        kernel::involution::<Self::Layout, A>(Involution::Reverse, a)
    }

    /// The value with its odd grades negated.
    #[inline(always)]
    fn involuted<A: Member<Self::Layout>>(self, a: &A) -> A {
        kernel::involution::<Self::Layout, A>(Involution::Involute, a)
    }
}

/// An algebra whose scalars can be compared, and whose values can be measured.
pub trait Space: Products<Scalar: Field> {
    /// How scalars are compared.
    type Order: Order<Scalar = Self::Scalar>;

    /// Whether a product of two whole even values is faster than one of a few of their grades.
    const PREFERS_WHOLE_PRODUCTS: bool = false;

    /// The dimension, if it and the grades of each value are known at compile time.
    const KNOWN_DIMENSION: Option<usize> = None;

    /// The number of basis vectors.
    fn dimension(self) -> usize;

    /// The weights of the blades of a type.
    fn weights<A: Member<Self::Layout>>(self) -> Weights;

    /// The sums of the squares of a value.
    fn squares<A: Member<Self::Layout>>(self, a: &A) -> Squares<Self::Scalar>;

    /// Whether no vector has a negative square.
    #[inline(always)]
    fn is_definite(self) -> bool {
        !self.weights::<Vector<Self>>().negative
    }

    /// The even basis blade with this mask.
    #[inline(always)]
    fn even_blade(self, mask: u64) -> Even<Self> {
        Even::<Self>::from_slots(
            #[inline(always)]
            |slot| {
                if Even::<Self>::blade(slot) == mask {
                    Self::Scalar::ONE
                } else {
                    Self::Scalar::ZERO
                }
            },
        )
    }

    /// The sum of the absolute values of the coefficients.
    #[inline(always)]
    fn total<A: Member<Self::Layout>>(self, a: &A) -> Self::Scalar {
        let mut sum = -Self::Scalar::ZERO;
        A::each_slot(
            #[inline(always)]
            |slot| {
                if A::holds(A::blade(slot)) {
                    sum = sum + Self::Order::abs(a.slots()[slot]);
                }
            },
        );
        sum
    }
}

/// Whether every value of these grades is a blade.
#[inline(always)]
pub(crate) const fn are_blades(grades: u32, dimension: usize) -> bool {
    let grade = grades.trailing_zeros() as usize;
    grades.is_power_of_two() && (grade <= 1 || grade + 1 >= dimension)
}

/// Whether every value of these grades is a versor, or has zero norm.
#[inline(always)]
#[must_use]
pub const fn are_versors(grades: u32, dimension: usize) -> bool {
    are_blades(grades, dimension) || (dimension <= 3 && has_one_parity(grades))
}

#[inline(always)]
pub(crate) const fn has_one_parity(grades: u32) -> bool {
    grades & EVEN_GRADES == 0 || grades & !EVEN_GRADES == 0
}

/// The outcome of a comparison in a space.
pub type Truth<S> = <<S as Space>::Order as Order>::Truth;
/// A result, and whether the input was in the range where it is accurate.
pub type Checked<S, T> = (T, Truth<S>);

/// The scalars of a space, as values of it.
pub type Scalar<S> = Single<<S as Products>::Layout>;
/// Its vectors.
pub type Vector<S> = <<S as Products>::Layout as Layout>::Vector;
/// Its even values.
pub type Even<S> = <<S as Products>::Layout as Layout>::Even;
/// Its bivectors.
pub type Planes<S> = Part<Even<S>, 0b100>;
pub(super) type Quadvector<S> = Part<Even<S>, 0b1_0000>;
