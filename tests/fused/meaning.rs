//! Bodies whose meaning an optimiser could change. The expected values are those of plain Rust.

use crate::bodies::projective::*;
use ga_macros::fused;
use std::hint::black_box;

#[test]
fn scalar_arithmetic_is_kept_as_written() {
    #[fused(Cl(3, 0, 1), scalar = f32)]
    fn unused_line(a: f32, b: f32, c: f32) -> (f32, f32) {
        let _d = (b + a) - c;
        let _e = (E1 * b + E1 * a) - E1 * c;
        ((b - c) + a, ((E1 * b - E1 * c) + E1 * a).e1)
    }
    #[fused(Cl(3, 0, 1), scalar = f32)]
    fn minutes(x: f32) -> [f32; 2] {
        [(x / 60.0).ceil(), (E1 * x / 60.0).e1.ceil()]
    }
    #[fused(Cl(3, 0, 1), scalar = f32)]
    fn constants(x: f32) -> [f32; 5] {
        let lost: f32 = 16_777_216.0 + 1.0 - 16_777_216.0;
        [lost, (x + 1e8) - 1e8, 1.0 / -0.0, black_box(0.1 * 3.0 - 0.3), 0.0 * (x / 0.0)]
    }
    assert_eq!(unused_line(0.01, 4e6, 4e6), (0.01, 0.01));
    assert_eq!(minutes(180.0), [3.0; 2]);
    let [lost, absorbed, infinite, rest, undefined] = constants(1.0);
    assert_eq!([lost, absorbed, infinite, rest], [0.0, 0.0, f32::NEG_INFINITY, 0.1 * 3.0 - 0.3]);
    assert!(undefined.is_nan());
}

#[test]
fn integers_keep_their_width() {
    #[fused(Cl(3, 0, 1), scalar = f32)]
    fn typed() -> [f32; 4] {
        [(3_u8 << 7) as f32, !5_u8 as f32, (300_i16 as u8) as f32, (1 << 10) as f32]
    }
    #[fused(Cl(3, 0, 1), scalar = f32)]
    fn inferred() -> f32 {
        let bits = 3;
        let _same: u8 = bits;
        (bits << 7) as f32
    }
    assert_eq!((typed(), inferred()), ([128.0, 250.0, 44.0, 1024.0], 128.0));
}

#[test]
fn a_multiple_of_the_primes_is_not_zero() {
    #[fused(Cl(3, 0, 1), scalar = f32)]
    fn scaled(x: f32) -> f32 {
        let (first, second) =
            (E1 * 2_305_843_009_213_693_952.0 - E1, E1 * 4_611_686_018_427_387_904.0 - E1 * 57.0);
        (E2 * x * (first | second) + E2 * x.abs() - E2 * x.abs()).e2
    }
    assert_eq!(scaled(1.0), 2_f32.powi(123));
}

struct Clock {
    t: f32,
}

impl Clock {
    fn tick(&mut self) -> f32 {
        self.t += 1.0;
        self.t
    }

    #[fused(Cl(3, 0, 1), scalar = f32)]
    fn operand(&mut self) -> f32 {
        let x: f32 = self.t - self.tick();
        x * 2.0
    }

    #[fused(Cl(3, 0, 1), scalar = f32)]
    fn in_a_tuple(&mut self) -> f32 {
        let (pair, mut last) = ((self.t, Some(self.t)), 0.0);
        last += self.t;
        self.tick();
        pair.0 + pair.1.unwrap() + last
    }

    #[fused(Cl(3, 0, 1), scalar = f32)]
    fn argument(&mut self) -> f32 {
        self.t.min(self.tick()) + f32::min(self.t, self.tick())
    }

    #[fused(Cl(3, 0, 1), scalar = f32)]
    fn stores(&mut self, v: Vector) -> f32 {
        self.t += v.e1;
        self.t
    }
}

#[test]
fn a_field_is_read_where_it_stands() {
    let clock = || Clock { t: 1.0 };
    let found = [clock().operand(), clock().in_a_tuple(), clock().argument(), clock().stores(E1)];
    assert_eq!(found, [-2.0, 3.0, 3.0, 2.0]);
}

mod own_names {
    use super::{E2, Point, Vector, fused};

    const E1: Vector = E2;
    const I: f32 = 3.0;

    #[derive(Debug, PartialEq)]
    struct Line(String, f32);

    impl Line {
        fn distance(&self, to: Point) -> f32 {
            self.1 + to.x
        }
    }

    #[test]
    fn a_constant_or_a_type_stays_the_users() {
        #[fused(Cl(3, 0, 1), scalar = f32)]
        fn along(v: Vector) -> f32 {
            v | E1
        }
        #[fused(Cl(3, 0, 1), scalar = f32)]
        fn thrice(v: Vector) -> Vector {
            v * I
        }
        #[fused(Cl(3, 0, 1), scalar = f32)]
        fn passed_on(line: Line, to: Point) -> (f32, Line) {
            (line.distance(to), line)
        }
        assert_eq!((along(E2), thrice(E2)), (1.0, E2 * 3.0));
        assert_eq!(
            passed_on(Line("a".into(), 1.0), Point::new(2.0, 0.0, 0.0)),
            (3.0, Line("a".into(), 1.0))
        );
    }
}

mod own_function {
    common::use_algebra!(Cl(4, 1));

    fn up([x, ..]: [f64; 3]) -> Vector {
        E3 * x
    }

    #[test]
    fn a_function_stays_the_users() {
        #[ga_macros::fused(Cl(4, 1))]
        fn lifted(a: [f64; 3]) -> Vector {
            up(a) + conformal::infinity()
        }
        assert_eq!(lifted([2.0, 0.0, 0.0]), 2.0 * E3 + E4 + E5);
    }
}

#[fused(Cl(3, 0, 1), scalar = f32)]
mod program {
    use super::*;

    const LAST: usize = COUNT - 1;
    const COUNT: usize = 3;
    const STEP: Direction = Direction::new(0.0, 0.5, 0.0);

    #[derive(Clone, Copy)]
    pub struct Ball(pub Point, pub u32);

    impl Ball {
        fn raised(&self) -> Self {
            Self(self.0 + STEP, self.1 + 1)
        }
    }

    fn depth(n: u32) -> f32 {
        if n == 0 { 0.0 } else { 1.0 + depth(n - 1) }
    }

    fn heading(step: Direction) -> Result<Direction, ga_runtime::Error> {
        Ok(-step.normalize()?)
    }

    pub fn height(balls: &[Ball; COUNT], which: usize) -> f32 {
        let ball = balls[which].raised();
        ball.0.y + balls[LAST].0.x + depth(ball.1) + heading(STEP).unwrap_or(Direction::X).y
    }
}

#[test]
fn the_items_of_a_module_use_each_other() {
    let balls = [1, 2, 3].map(|k| program::Ball(Point::new(10.0 * k as f32, 1.0, 0.0), k));
    assert_eq!(program::height(&balls, 1), 1.5 + 30.0 + 3.0 - 1.0);
}
