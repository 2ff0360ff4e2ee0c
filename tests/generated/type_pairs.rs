//! Every operation on every pair of generated types equals the runtime's, has the smallest type,
//! and compiles just if it can be non-zero.

use common::Random;
use ga_runtime::ops::*;
use ga_runtime::{Algebra, Coefficient, DynMultivector};
use std::fmt::Debug;

/// A result as a dynamic value, and the number of coefficients of its type.
type Found<T> = Option<(DynMultivector<T>, usize)>;

/// Method lookup takes the trait on this where the operation exists, or else the one on a reference.
struct Operands<A, B, M>(A, B, std::marker::PhantomData<M>);

macro_rules! probes {
    ($($Trait:ident $method:ident $Yes:ident $No:ident,)*) => {$(
        trait $Yes<M> {
            fn $method(&self) -> Option<(M, usize)>;
        }

        impl<A: $Trait<B, Output: Into<M>> + Copy, B: Copy, M> $Yes<M> for Operands<A, B, M> {
            fn $method(&self) -> Option<(M, usize)> {
                Some((self.0.$method(self.1).into(), size_of::<A::Output>()))
            }
        }

        trait $No<M> {
            fn $method(&self) -> Option<(M, usize)> {
                None
            }
        }

        impl<A, B, M> $No<M> for &Operands<A, B, M> {}
    )*};
}

probes! {
    GeometricProduct geometric HasGeometric NoGeometric,
    OuterProduct outer HasOuter NoOuter,
    InnerProduct inner HasInner NoInner,
    RegressiveProduct regressive HasRegressive NoRegressive,
    LeftContraction left_contraction HasLeft NoLeft,
    RightContraction right_contraction HasRight NoRight,
    ScalarProduct scalar_product HasScalar NoScalar,
    Commutator commutator HasCommutator NoCommutator,
    Anticommutator anticommutator HasAnticommutator NoAnticommutator,
    Sandwich sandwich HasSandwich NoSandwich,
}

/// The number of blades of the smallest type that holds these grades.
fn smallest(algebra: &Algebra, grades: &[usize]) -> usize {
    let n = algebra.dimension();
    match grades {
        [grade] => (0..1_usize << n).filter(|mask| mask.count_ones() as usize == *grade).count(),
        _ if grades.iter().all(|grade| grade % 2 == grades[0] % 2) => 1 << (n - 1),
        _ => 1 << n,
    }
}

/// `samples` holds several results for the same types, so that none is zero by chance.
fn check<T: Coefficient + Debug>(what: &str, samples: Vec<(Found<T>, DynMultivector<T>)>) {
    let mut grades: Vec<usize> =
        samples.iter().flat_map(|(_, expected)| expected.grades()).collect();
    grades.sort_unstable();
    grades.dedup();
    for (found, expected) in samples {
        let size = smallest(expected.algebra(), &grades) * size_of::<T>();
        assert_eq!(found, (!grades.is_empty()).then_some((expected, size)), "{what}");
    }
}

macro_rules! suite {
    ($test:ident, ($($signature:tt)*), $scalar:ty, $types:tt) => {
        #[test]
        #[allow(clippy::needless_borrow, reason = "the borrow chooses between the two probes")]
        fn $test() {
            ga_macros::clifford_algebra!($($signature)*, scalar = $scalar);
            let mut random = Random(1);
            suite!(@left random, $scalar, $types, $types);
        }
    };
    (@left $random:ident, $scalar:ty, [$($A:ident)*], $types:tt) => {$(
        suite!(@right $random, $scalar, $A, $types);
        let a = $A::from_array(std::array::from_fn(|_| $random.digit() as $scalar));
        let (x, three) = (DynMultivector::from(a), 3 as $scalar);
        assert_eq!([a.reverse(), a.involute(), a.conjugate(), -a, a * three, three * a].map(DynMultivector::from),
            [x.reverse(), x.involute(), x.conjugate(), -&x, &x * three, &x * three]);
        let duals = [a.dual(), a.undual(), a.right_complement(), a.left_complement()];
        assert_eq!(duals.map(|dual| DynMultivector::from(Multivector::from(dual))),
            [x.dual(), x.undual(), x.right_complement(), x.left_complement()].map(Result::unwrap));
        assert_eq!([a + three, three - a].map(DynMultivector::from), [&x + three, three - &x]);
        assert_eq!(a.norm_squared(), x.norm_squared());
    )*};
    (@right $random:ident, $scalar:ty, $A:ident, [$($B:ident)*]) => {$({
        #[inline(never)]
        fn pair(random: &mut Random) {
            let mut digit = |_| random.digit() as $scalar;
            let pairs = [(); 4].map(|()| ($A::from_array(std::array::from_fn(&mut digit)), $B::from_array(std::array::from_fn(&mut digit))));
            suite!(@operations pairs, $A, $B: geometric outer inner regressive left_contraction right_contraction
                scalar_product commutator anticommutator);
            let (a, b) = pairs[0];
            let (x, y) = (DynMultivector::from(a), DynMultivector::from(b));
            assert_eq!([a + b, a - b].map(DynMultivector::from), [&x + &y, &x - &y]);
            let found = (&Operands::<_, _, Multivector>(a, b, Default::default())).sandwich();
            assert_eq!(DynMultivector::from(found.map_or(Multivector::ZERO, |found| found.0)), &x * &y * x.reverse());
        }
        pair(&mut $random);
    })*};
    (@operations $pairs:ident, $A:ident, $B:ident: $($method:ident)*) => {$(
        let mut samples = Vec::new();
        for (a, b) in $pairs {
            let found = (&Operands::<_, _, Multivector>(a, b, Default::default())).$method();
            let expected = DynMultivector::$method(&a.into(), &b.into());
            samples.push((found.map(|(value, size)| (value.into(), size)), expected));
        }
        check(stringify!($method($A, $B)), samples);
    )*};
}

suite!(plane, (Cl(1, 1)), i64, [Vector Bivector Even Odd Multivector]);
suite!(space, (Cl(3)), f32, [Vector Bivector Trivector Even Odd Multivector]);
suite!(projective, (Cl(3, 0, 1)), f64, [Vector Bivector Trivector Quadvector Even Odd Multivector]);
suite!(twice_degenerate, (Metric(0, -1, 0, 1)), f32, [Vector Bivector Trivector Quadvector Even Odd Multivector]);
suite!(conformal, (Cl(4, 1)), f32, [Vector Bivector Trivector Quadvector Pentavector Even Odd Multivector]);
suite!(six, (Cl(3, 2, 1)), f64, [Bivector Trivector Even Multivector]);
