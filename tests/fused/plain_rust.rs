//! A fused body must give the result of the same body without the attribute.

#![allow(unused_imports, clippy::all)]

ga_macros::clifford_algebra!(Cl(3, 0, 0));

/// The items twice: in `plain` as they are, and in `fused` under the attribute.
macro_rules! twice {
    ($($item:tt)*) => {
        #[allow(unused)]
        mod plain { use super::*; $($item)* }
        #[allow(unused)]
        #[ga_macros::fused(Cl(3, 0, 0))]
        mod fused { use super::*; $($item)* }
    };
}

/// `Debug` tells all floats apart, also the two zeros.
macro_rules! same {
    ($($call:tt)*) => {
        assert_eq!(format!("{:?}", plain::$($call)*), format!("{:?}", fused::$($call)*), "plain, then fused")
    };
}

mod inferred_types {
    use super::*;

    twice! {
        pub fn widened(x: f64) -> (f32, f64) {
            let step = 0.1;
            let single: f32 = step;
            (single, x * step as f64)
        }

        pub fn counted() -> (u64, f32) {
            let count = 5_000_000_000;
            let wide: u64 = count;
            (wide, count as f32)
        }
    }

    #[test]
    fn a_float_local_keeps_its_inferred_type() {
        same!(widened(1.0));
    }

    #[test]
    fn an_integer_local_keeps_its_inferred_width() {
        same!(counted());
    }
}

mod rounding {
    use super::*;

    twice! {
        pub fn kahan(terms: [Vector; 5]) -> f64 {
            let (mut sum, mut lost) = (Vector::ZERO, Vector::ZERO);
            for term in terms {
                let corrected = term - lost;
                let next = sum + corrected;
                lost = (next - sum) - corrected;
                sum = next;
            }
            sum.e1
        }

        pub fn middle(a: Vector, b: Vector) -> f64 {
            (a * 0.5 + b * 0.5).e1
        }

        pub fn magnified(a: Vector) -> f64 {
            (a * 256.0).norm_squared()
        }
    }

    #[test]
    fn a_compensated_sum_of_vectors_keeps_its_correction() {
        same!(kahan([1e16, 1.0, 1.0, 1.0, 1.0].map(|x| E1 * x)));
    }

    #[test]
    fn halving_before_a_sum_avoids_overflow() {
        same!(middle(E1 * f64::MAX, E1 * f64::MAX));
    }

    #[test]
    fn scaling_before_a_square_avoids_underflow() {
        same!(magnified(E1 * 2.0_f64.powi(-540)));
    }
}

mod zeros {
    use super::*;

    twice! {
        pub fn with_sign(x: f64) -> f64 {
            let zero: f64 = 0.0;
            x.copysign(-zero)
        }
    }

    #[test]
    fn a_negated_scalar_zero_keeps_its_sign() {
        same!(with_sign(3.0));
    }
}

mod const_parameters {
    use super::*;

    twice! {
        const STEPS: usize = 2;

        pub fn walked<const STEPS: usize>(step: Vector) -> f64 {
            let mut place = Vector::ZERO;
            for _ in 0..STEPS {
                place += step;
            }
            place.e1
        }
    }

    #[test]
    fn a_const_parameter_hides_a_constant_of_the_module() {
        same!(walked::<5>(E1));
    }
}

mod drops {
    use super::*;
    use std::cell::Cell;

    thread_local!(static DROPS: Cell<f64> = const { Cell::new(0.0) });

    pub struct Guard;

    impl Drop for Guard {
        fn drop(&mut self) {
            DROPS.set(DROPS.get() + 1.0);
        }
    }

    fn guard() -> Guard {
        Guard
    }

    /// How many guards were dropped since the last call.
    fn drops() -> f64 {
        DROPS.take()
    }

    twice! {
        pub fn scoped() -> f64 {
            drops();
            {
                let _guard = guard();
            }
            drops()
        }

        pub fn optional(x: f64) -> f64 {
            let _guard = Some(Guard);
            x
        }
    }

    #[test]
    fn a_value_is_dropped_at_the_end_of_its_block() {
        same!(scoped());
    }

    #[test]
    fn a_value_in_an_option_is_dropped() {
        assert_eq!((plain::optional(1.0), drops()), (fused::optional(1.0), drops()));
    }
}

mod closures {
    use super::*;

    twice! {
        pub fn counters(x: f64) -> [f64; 3] {
            let mut total = 0.0;
            let mut first = move || { total += x; total };
            let mut second = first;
            [first(), first(), second()]
        }
    }

    #[test]
    fn a_copy_of_a_closure_has_its_own_state() {
        same!(counters(1.0));
    }
}

mod own_operators {
    use super::*;
    use std::ops::{Add, AddAssign};

    /// `+` looks ahead, and `+=` also counts the step.
    #[derive(Clone, Copy, Debug)]
    pub struct Clock(f64, u32);

    impl Add<f64> for Clock {
        type Output = Self;
        fn add(self, step: f64) -> Self {
            Self(self.0 + step, self.1)
        }
    }

    impl AddAssign<f64> for Clock {
        fn add_assign(&mut self, step: f64) {
            *self = Self(self.0 + step, self.1 + 1);
        }
    }

    twice! {
        pub fn ticked(mut clock: Clock) -> Clock {
            clock += 0.5;
            clock
        }
    }

    #[test]
    fn add_assign_of_an_own_type_is_called() {
        same!(ticked(Clock(0.0, 0)));
    }
}

mod errors {
    use super::*;

    pub struct InStep(ga_runtime::Error);

    #[derive(Debug)]
    pub enum Failure {
        Direct,
        InStep,
    }

    impl From<ga_runtime::Error> for InStep {
        fn from(error: ga_runtime::Error) -> Self {
            Self(error)
        }
    }

    impl From<InStep> for Failure {
        fn from(InStep(_cause): InStep) -> Self {
            Self::InStep
        }
    }

    impl From<ga_runtime::Error> for Failure {
        fn from(_: ga_runtime::Error) -> Self {
            Self::Direct
        }
    }

    twice! {
        pub fn stepped(v: Vector) -> Result<f64, Failure> {
            let step = |v: Vector| -> Result<Vector, InStep> { Ok(v.normalize()?) };
            Ok(step(v)?.e1)
        }
    }

    #[test]
    fn a_question_mark_in_a_closure_converts_to_the_error_of_the_closure() {
        same!(stepped(Vector::ZERO));
    }
}

mod own_traits {
    use super::*;

    pub trait Length {
        fn len(self) -> f64;
    }

    impl Length for [f64; 2] {
        fn len(self) -> f64 {
            self[0].hypot(self[1])
        }
    }

    pub trait Turn {
        /// The square of the sine of half the angle.
        fn norm_squared(self) -> f64;
    }

    impl Turn for Rotor {
        fn norm_squared(self) -> f64 {
            self.e12 * self.e12 + self.e13 * self.e13 + self.e23 * self.e23
        }
    }

    twice! {
        pub fn ground_speed(v: Vector) -> f64 {
            [v.e1, v.e2].len()
        }

        pub fn turn(r: Rotor) -> f64 {
            r.norm_squared()
        }
    }

    #[test]
    fn an_own_method_of_an_array_is_called() {
        same!(ground_speed(Vector::new(3.0, 4.0, 0.0)));
    }

    #[test]
    fn an_own_method_of_a_rotor_is_called() {
        same!(turn(Rotor::IDENTITY));
    }
}

mod bounds {
    use super::*;
    use std::panic::catch_unwind;

    twice! {
        pub fn first_of_three(data: &[f64]) -> f64 {
            let _ = data[2];
            data[0]
        }
    }

    #[test]
    fn an_unused_element_is_still_checked_against_the_length() {
        let plain = catch_unwind(|| plain::first_of_three(&[7.0])).ok();
        assert_eq!(plain, catch_unwind(|| fused::first_of_three(&[7.0])).ok());
    }
}

mod statements {
    use super::*;
    use std::f64::consts::FRAC_1_SQRT_2;

    pub struct Body {
        pub mass: f64,
        pub velocity: Vector,
    }

    const GRAVITY: Vector = Vector::new(0.0, 0.0, -8.0);
    const STEP: f64 = 0.25;
    const COUNT: usize = 3;

    fn doubled(v: Vector) -> Vector {
        v * 2.0
    }

    twice! {
        pub fn inferred(text: &str) -> (usize, f64) {
            let all: Vec<Vector> = Vec::new();
            let k: f64 = text.parse().unwrap();
            (all.len(), (E1 * k).e1)
        }

        pub fn factors(body: &Body, v: Vector) -> (Vector, f64, Even) {
            let (m, h) = (body.mass, FRAC_1_SQRT_2);
            let w = v * m + Vector::new(h, -h, 0.0) * STEP;
            let pull = body.velocity + GRAVITY * m;
            (w + pull, (v * doubled(w)).norm_squared(), v * doubled(v))
        }

        pub fn branches(v: Vector, points: &[Vector], which: usize) -> Result<[Vector; COUNT], String> {
            let mut sum = v * 2.0;
            let Ok(unit) = (E1 * v.e1).normalize() else { return Err(format!("{v} and {}", sum.e2)) };
            for (k, point) in points.iter().enumerate() {
                sum += (*point ^ unit) | E2 * k as f64;
            }
            let mut all: [Vector; COUNT] = std::array::from_fn(|k| sum * k as f64);
            all[which] = match which {
                0 => unit,
                k if k > 1 => sum - unit,
                _ => (v - v).normalize().unwrap_or_else(|_| sum + E3),
            };
            let mut left = COUNT;
            while left > 0 {
                left -= 1;
                all[left] += unit * 0.5;
            }
            if let Ok(u) = (E2 * sum.e1).normalize() && u.e2 > 0.0 {
                all[0] = u + all[0];
            }
            assert!(sum.is_finite(), "{sum}");
            Ok(all)
        }

        pub fn shadows(v: Vector, n: usize) -> (Vector, Vector, f64) {
            let mut total = Vector::ZERO;
            let mut add = |w: Vector| total += w;
            for _ in 0..n {
                add(v);
            }
            let scale = |w: Vector| w * n as f64;
            let (v, n) = (v + E1, n + 1);
            let lent;
            {
                lent = &v;
            }
            let mut w = v;
            let part = &mut w.e1;
            *part += n as f64;
            (total + scale(*lent), w, v.e1)
        }
    }

    #[test]
    fn types_are_still_inferred() {
        same!(inferred("1.5"));
    }

    #[test]
    fn a_factor_of_unknown_type_may_be_anything() {
        same!(factors(&Body { mass: 2.0, velocity: E2 }, Vector::new(1.0, 2.0, 4.0)));
    }

    #[test]
    fn control_flow_stays() {
        for (v, which) in [(E1 * 3.0 + E2, 0), (E1, 1), (E2 - E1, 2), (E3, 0)] {
            same!(branches(v, &[E2, E1 + E2 * 4.0, E3], which));
        }
    }

    #[test]
    fn closures_and_borrows_see_their_own_variables() {
        same!(shadows(E2, 3));
    }
}
