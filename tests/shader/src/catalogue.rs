//! Everything that a shader can hold, in functions of one form: `[f32; 24]` to `[f32; 8]`.

/// Functions of Cl(3,0,1).
pub mod space {
    ga_macros::clifford_algebra!(Cl(3, 0, 1), scalar = f32);

    #[ga_macros::fused(Cl(3, 0, 1), scalar = f32, wgsl = TEXT)]
    mod functions {
        use super::*;
        use ga_runtime::glam::Vec3;
        use std::f32::consts::PI;

        const FAILED: Point = Point::new(7.0, 7.0, 7.0);

        fn point(x: [f32; 24], k: usize) -> Point {
            Point::new(x[3 * k], x[3 * k + 1], x[3 * k + 2])
        }

        fn screw(x: [f32; 24], k: usize) -> Bivector {
            let (turn, shift) = (point(x, k), point(x, k + 1));
            Bivector::new(shift.x, shift.y, shift.z, turn.x, turn.y, turn.z)
        }

        fn listed(a: Point, b: Point, c: f32, d: f32) -> [f32; 8] {
            [a.x, a.y, a.z, b.x, b.y, b.z, c, d]
        }

        fn crossing(x: [f32; 24]) -> Result<(Point, Line, Plane), ga_runtime::Error> {
            let line = point(x, 0).join(point(x, 1))?;
            let plane = Plane::through(point(x, 2), point(x, 3), point(x, 4))?;
            Ok((line.meet(plane)?, line, plane))
        }

        pub fn floats(x: [f32; 24]) -> [f32; 8] {
            let half = x[0].floor() + 0.5;
            [
                half.round() + half.round_ties_even() + x[1].fract(),
                x[1].signum() + x[2].copysign(x[3]) + x[4].clamp(-0.25, 0.5),
                x[2].powf(3.0) + x[3].powi(2) + x[3].powi(x[4].abs() as i32) + x[5].cbrt(),
                x[3] % 0.37 + x[4].rem_euclid(PI) + x[5].div_euclid(0.37),
                x[6].hypot(x[7]) + x[6].atan2(x[7]) + x[8].to_degrees().mul_add(0.01, x[0]),
                x[9].sinh() + x[10].tanh() + x[11].asinh() + x[12].exp_m1() + x[13].abs().ln_1p(),
                (x[14] * 1e12) as u32 as f32 / 1e9 + ((x[15] * 9.0) as i32).rem_euclid(4) as f32,
                f32::from(x[16].is_finite() && !x[17].is_nan()) + (x[19] < 0.0) as u32 as f32,
            ]
        }

        pub fn jumps(x: [f32; 24]) -> [f32; 8] {
            let (mut out, mut count) = ([0.0; 8], 0);
            for k in 0..12 {
                if x[k] < -0.5 {
                    continue;
                }
                if x[k] > 1.2 || count == 7 {
                    break;
                }
                out[count] = x[k + count];
                if x[k] > 1.0 {
                    return [out[count / 2]; 8];
                }
                count += 1;
            }
            out[7] = count as f32;
            out
        }

        #[derive(Clone, Copy)]
        struct Walker {
            at: Point,
            steps: u32,
        }

        impl Walker {
            fn walk(&mut self, by: Direction) -> u32 {
                self.at += by;
                self.steps += 1;
                self.steps
            }
        }

        impl std::ops::Mul<f32> for Walker {
            type Output = Self;
            fn mul(self, factor: f32) -> Self {
                Self { at: Point::new(self.at.x * factor, self.at.y, 1.0), ..self }
            }
        }

        impl std::ops::AddAssign<u32> for Walker {
            fn add_assign(&mut self, steps: u32) {
                self.steps += 2 * steps;
            }
        }

        fn first_above(x: [f32; 24], limit: f32) -> Option<usize> {
            for k in (0..24).rev() {
                if x[k] > limit {
                    return Some(k);
                }
            }
            None
        }

        fn mix(total: &mut f32, share: f32) {
            *total += share;
        }

        pub fn loops(x: [f32; 24]) -> [f32; 8] {
            let count = (x[0].abs().min(2.0) * 10.0) as u32;
            let (mut walker, mut sum, mut left) =
                (Walker { at: point(x, 1), steps: 0 }, 0.0, count);
            'outer: for i in 0..count {
                for j in (0..=i).step_by(3) {
                    match (i + j) % 7 {
                        0 | 1 => continue,
                        2..=3 if x[j as usize] < 0.0 => continue 'outer,
                        6 if walker.steps > 9 => break 'outer,
                        k => mix(&mut sum, k as f32),
                    }
                    walker.walk(Direction::X * 0.5);
                }
                walker += 1;
            }
            while left > 2 && walker.walk(Direction::Y) < 40 {
                left /= 2;
            }
            let mut size = x[1].abs().min(9.0) + 0.1;
            let rounds = loop {
                size *= 2.0;
                if size > 5.0 {
                    break size.floor();
                }
            };
            let found = first_above(x, 0.8).map_or(-1.0, |k| k as f32);
            let moved = walker * 2.0;
            [sum, moved.at.x, moved.at.y, moved.steps as f32, left as f32, rounds, found, size]
        }

        pub fn habits(x: [f32; 24]) -> [f32; 8] {
            let mut calls = 0.0;
            let maybe = (x[0] > 0.0).then(|| x[1]);
            let value = maybe.unwrap_or_else(|| {
                calls += 1.0;
                2.0
            });
            let twice = maybe.map(|own| {
                calls += 4.0;
                own * 2.0
            });
            let squares: [f32; 3] = std::array::from_fn(|k| x[k] * x[k]);
            let (a, b) = (Vec3::from(point(x, 1)), Vec3::new(x[6], x[7], 1.0));
            let c = (a.cross(b) + 2.0 * b - Vec3::X).normalize_or_zero().lerp(-a, 0.25);
            [
                value + twice.unwrap_or(0.0),
                calls,
                squares[2] + f32::from((-0.5..0.5).contains(&x[3])),
                (x[4].to_bits() >> 23) as f32,
                (x[5].floor().clamp(-3.0, 3.0) * 1e9) % 7.0,
                (std::f64::consts::PI - 22.0 / 7.0) as f32 * 1e4,
                c.dot(b) + c.extend(1.0).length(),
                Point::from(c.max(b)).y,
            ]
        }

        pub fn rigid_body(x: [f32; 24]) -> [f32; 8] {
            let tensor = [[1.0, 0.1, 0.0], [0.1, 1.5, 0.0], [0.0, 0.0, 2.0]];
            let body = Inertia::new(x[0], point(x, 1), tensor).unwrap_or(Inertia::ZERO);
            let (twist, pose) =
                (Twist::new(point(x, 2), point(x, 3)), Twist::from(screw(x, 4)).exp());
            let body = body + pose.apply(body);
            let load = Wrench::at(point(x, 6), point(x, 7)) - twist.cross(body * twist);
            let step = body.solve(load).unwrap_or(twist) * 0.5 + pose.apply(twist);
            listed(
                point(x, 1) + step.velocity(body.centre()),
                body.centre(),
                load.power(step),
                body.mass(),
            )
        }

        pub fn jacobians(x: [f32; 24]) -> [f32; 8] {
            let twist = Twist::new(point(x, 0), point(x, 1));
            let (forward, back) =
                (twist.exp_jacobian(), twist.log_jacobian().unwrap_or([[7.0; 6]; 6]));
            let [turn, _, _] = twist.exp().twist().unwrap_or(Twist::ZERO).angular();
            [
                forward[0][1],
                forward[4][0],
                forward[5][1],
                back[1][2],
                back[3][0],
                back[5][1],
                twist.exp().adjoint()[4][0],
                turn,
            ]
        }

        pub fn exponential(x: [f32; 24]) -> [f32; 8] {
            screw(x, 0).exp().to_array()
        }

        pub fn logarithm(x: [f32; 24]) -> [f32; 8] {
            let [a, b, c, d, e, f] = screw(x, 0).exp().log().unwrap_or(E01).to_array();
            [a, b, c, d, e, f, screw(x, 0).norm(), screw(x, 0).ideal_norm()]
        }

        pub fn roots(x: [f32; 24]) -> [f32; 8] {
            let motor = screw(x, 0).exp().shortest();
            (motor.sqrt().unwrap_or(motor) * motor.powf(x[7]).unwrap_or(motor).inverse()).to_array()
        }

        pub fn inverses(x: [f32; 24]) -> [f32; 8] {
            let even = screw(x, 0) + x[7];
            let mirror = Vector::new(x[8], x[9], x[10], x[11]);
            let unit = even.inverse().map_or(Even::ZERO, |inverse| inverse * even.norm());
            (unit + mirror.apply(even).unwrap_or(even) + even.normalize().unwrap_or(even))
                .to_array()
        }

        pub fn flats(x: [f32; 24]) -> [f32; 8] {
            let Ok((hit, line, plane)) = crossing(x) else {
                return listed(FAILED, FAILED, 0.0, 0.0);
            };
            let moved = screw(x, 5).exp().apply(line).reflect(plane);
            let image = point(x, 7).project(moved).lerp(hit.reflect(line), 0.25);
            listed(hit, image, moved.distance(line) + (hit & plane), line.angle(plane))
        }

        pub fn poses(x: [f32; 24]) -> [f32; 8] {
            let (a, b) = (point(x, 0), point(x, 1));
            let turn = Motor::from_axis_angle(b - a, x[6]).unwrap_or(Motor::IDENTITY);
            let view = Motor::look_at(a, b, Direction::Z).unwrap_or(turn) * turn;
            let arc = Motor::between(a - Point::ORIGIN, b - a).unwrap_or(view);
            let shift = Point::from(view.translation());
            listed(
                shift,
                arc.apply(b),
                view.to_matrix()[1][2] + view.to_homogeneous()[0][1],
                a.distance(b),
            )
        }
    }

    /// Each function, by its name in the text.
    pub const ALL: [super::Entry; 12] = super::entries!(floats jumps loops habits exponential logarithm roots inverses flats poses rigid_body jacobians);
    /// The functions as WGSL.
    pub const WGSL: &str = TEXT;
}

/// Functions of Cl(3,1), which has boosts.
pub mod spacetime {
    ga_macros::clifford_algebra!(Cl(3, 1), scalar = f32);

    #[ga_macros::fused(Cl(3, 1), scalar = f32, wgsl = TEXT)]
    mod functions {
        use super::*;

        fn rotor(x: [f32; 24], k: usize) -> Rotor {
            (Bivector::new(x[k], x[k + 1], x[k + 2], x[k + 3], x[k + 4], x[k + 5]) * 0.4).exp()
        }

        pub fn between(x: [f32; 24]) -> [f32; 8] {
            rotor(x, 0).slerp(rotor(x, 6), 0.3).unwrap_or(Rotor::IDENTITY).to_array()
        }

        pub fn logarithm(x: [f32; 24]) -> [f32; 8] {
            (rotor(x, 0).log().unwrap_or(E12) + *rotor(x, 6).sqrt().unwrap_or(Rotor::IDENTITY))
                .to_array()
        }

        pub fn turns(x: [f32; 24]) -> [f32; 8] {
            let (a, b) = (Vector::new(x[0], x[1], x[2], 0.0), Vector::new(x[3], x[4], x[5], 0.0));
            let turn = Rotor::from_plane_angle(a ^ b, x[6]).unwrap_or(Rotor::IDENTITY);
            let shadow = (E1 + E4).project(a ^ b).unwrap_or(E1);
            (turn * Rotor::from_vectors(a, b).unwrap_or(turn) + shadow * E1 + (a ^ E1).exp())
                .to_array()
        }
    }

    /// Each function, by its name in the text.
    pub const ALL: [super::Entry; 3] = super::entries!(between logarithm turns);
    /// The functions as WGSL.
    pub const WGSL: &str = TEXT;
}

/// Functions of Cl(4,0,1).
pub mod hyperspace {
    ga_macros::clifford_algebra!(Cl(4, 0, 1), scalar = f32);

    #[ga_macros::fused(Cl(4, 0, 1), scalar = f32, wgsl = TEXT)]
    mod functions {
        use super::*;

        fn pose(x: [f32; 24]) -> Motor {
            let turn = Rotor::from_plane_angle(E14 + E12, x[0]).unwrap_or(Rotor::IDENTITY);
            Motor::from_translation([x[1], x[2], x[3], x[4]]) * turn
        }

        fn moved(pose: Motor, point: Point) -> Point {
            pose.apply(point)
        }

        pub fn places(x: [f32; 24]) -> [f32; 8] {
            let mut point = moved(pose(x), Point::new(x[5], x[6], x[7], x[8]));
            let step = pose(x).apply(Direction::from_array([x[9], x[10], x[11], x[12]]));
            point[2] += 1.0;
            point += step * 0.5;
            let [a, b, c, d] = point.lerp(Point::ORIGIN, 0.25).to_array();
            let unit = step.normalize().unwrap_or(Direction::ZERO);
            [
                a,
                b,
                c,
                d,
                point.distance(Point::ORIGIN),
                step.length(),
                unit[3],
                pose(x).translation()[1],
            ]
        }
    }

    /// Each function, by its name in the text.
    pub const ALL: [super::Entry; 1] = super::entries!(places);
    /// The functions as WGSL.
    pub const WGSL: &str = TEXT;
}

/// The name of a function, and the function.
pub type Entry = (&'static str, fn([f32; 24]) -> [f32; 8]);

macro_rules! entries {
    ($($name:ident)*) => { [$((stringify!($name), functions::$name)),*] };
}
use entries;
