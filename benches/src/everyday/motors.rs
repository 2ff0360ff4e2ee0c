//! Motors in space and in the plane, and rigid bodies.

use super::inputs::{angles, doubles, duals, fractions, made, mapped, motors, plane_motors, poses, triples};
use super::reading::Reading;
use super::{Float, Mat3, Mat4, Quat, Vec3, klein, pga, pga2};
use crate::everyday::Table;
use nalgebra::{Isometry2, Isometry3, Point2, Point3, UnitDualQuaternion, Vector3};
use pga::{Direction, Inertia, Motor, Point, Twist, Wrench};

impl Reading for klein::Motor {
    fn numbers(&self) -> Vec<f64> {
        Motor::from_even_unchecked(pga::Even::from_array(self.to_array())).numbers()
    }
}

fn in_space(table: &mut Table) {
    let points = |seed| made(seed, |p| (Point::from(p), Point3::from(p)));
    let steps = |seed| made(seed, |v| (Direction::from(v), Vector3::from(v)));
    rows! { table, "nalgebra `Isometry3`";
        "motor times motor" 1.0 (a in motors(1), b in motors(2)) a * b, a * b;
        "motor on a point" 1.0 (m in motors(1), p in points(2)) m.apply(p), m * p;
        "motor on a direction" 1.25 (m in motors(1), v in steps(2)) m.apply(v), m * v;
        "motor `inverse`" 1.25 (m in motors(1)) m.inverse(), m.inverse();
        "motor `to_homogeneous`" 1.25 (m in motors(1)) m.to_homogeneous(), m.to_homogeneous();
        "motor `look_at`" 1.5 (a in points(1), b in points(2), up in steps(3))
            Motor::look_at(a, b, up).unwrap(), Isometry3::face_towards(&a, &(a + (a - b)), &up);
        "motor `log`" 2.0 (m in motors(1)) Axis(m.log().unwrap()), m.rotation.scaled_axis();
        "motor `exp`" 2.0 (b in mapped(motors(1), |m, pose| (m.log().unwrap(), (pose.translation.vector, pose.rotation.scaled_axis()))))
            b.exp(), Isometry3::new(b.0, b.1);
    }
    rows! { table, "nalgebra's dual quaternion";
        "motor `slerp`" 1.25 (a in duals(1), b in duals(2), t in fractions(3)) a.slerp(b, t).unwrap(), a.try_sclerp(&b, t, 1e-6).unwrap();
        "motor `powf`" 1.25 (m in duals(1), t in fractions(3))
            m.powf(t).unwrap(), UnitDualQuaternion::identity().try_sclerp(&m, t, 1e-6).unwrap();
        "motor `normalize`" 2.0 (m in duals(1)) m.normalize().unwrap(), UnitDualQuaternion::try_new(*m, 1e-6).unwrap();
        "motor `translation`" 1.25 (m in duals(1)) m.translation(), m.translation().vector;
    }
    let kleins = || mapped(motors(1), |m, _| (m, klein::Motor::from_array(m.to_array())));
    rows! { table, klein::NAME;
        "motor `normalize`" 1.2 (m in kleins()) m.normalize().unwrap(), m.normalize();
        "motor `sqrt`" 1.2 (m in kleins()) m.sqrt().unwrap(), m.sqrt();
    }
    let matrices = mapped(motors(1), |m, _| (m.to_homogeneous(), Mat4::from_cols_array_2d(&m.to_homogeneous()).transpose()));
    rows! { table, "glam, which checks nothing";
        "motor `from_homogeneous`" 3.0 (m in matrices)
            Motor::from_homogeneous(m).unwrap(), (Quat::from_mat3(&Mat3::from_mat4(m)), m.w_axis.truncate());
    }
}

/// The axis of a logarithm, times its angle.
struct Axis(pga::Bivector);

impl Reading for Axis {
    fn numbers(&self) -> Vec<f64> {
        [-self.0.e23, self.0.e13, -self.0.e12].map(|c| 2.0 * c).numbers()
    }
}

fn in_the_plane(table: &mut Table) {
    let points = |seed| made(seed, |p| (pga2::Point::from(p), Point2::from(p)));
    rows! { table, "nalgebra `Isometry2`";
        "2D motor times motor" 1.25 (a in plane_motors(1), b in plane_motors(2)) a * b, a * b;
        "2D motor on a point" 1.25 (m in plane_motors(1), p in points(2)) m.apply(p), m * p;
        "2D motor `inverse`" 1.25 (m in plane_motors(1)) m.inverse(), m.inverse();
        "2D motor `angle`" 1.25 (m in plane_motors(1)) m.angle(), m.rotation.angle();
        "2D motor `from_rotation_translation`" 1.25 (angle in angles(1), v in doubles::<[Float; 2]>(2))
            pga2::Motor::from_rotation_translation(angle, v), Isometry2::new(v.to_array().into(), angle);
        "2D motor `slerp`" 1.5 (a in plane_motors(1), b in plane_motors(2), t in fractions(3))
            Turn(a.slerp(b, t).unwrap()), Turn(a.lerp_slerp(&b, t));
    }
}

/// A motion of which only the turn is compared: we shift along an arc, and the peer along a line.
struct Turn<T>(T);

impl<T: Reading> Reading for Turn<T> {
    fn numbers(&self) -> Vec<f64> {
        self.0.numbers()[..2].to_vec()
    }
}

/// The peer's body is its mass, its centre and its tensor; its screw is two vectors.
fn bodies(table: &mut Table) {
    let screws = |seed| made(seed, |all: [Float; 6]| (all, (Vec3::from_slice(&all), Vec3::from_slice(&all[3..]))));
    let twists = |seed| mapped(screws(seed), |all, pair| (Twist::from(all), pair));
    let wrenches = |seed| mapped(screws(seed), |all, pair| (Wrench::from(all), pair));
    let bodies = || {
        mapped(poses(), |_, (turn, centre)| {
            let axes = Mat3::from_quat(turn);
            let tensor = axes * Mat3::from_diagonal(Vec3::new(2.0, 3.0, 4.0)) * axes.transpose();
            let mass = 2.0 + centre.x;
            (Inertia::new(mass, centre.to_array().into(), tensor.to_cols_array_2d()).unwrap(), (mass, centre, tensor))
        })
    };
    rows! { table, "the same in glam";
        "motor on a twist" 1.5 (m in poses(), v in twists(2)) m.apply(v), (m.0 * v.0, m.0 * v.1 + m.1.cross(m.0 * v.0));
        "twist `cross`" 1.25 (a in twists(1), b in twists(2)) a.cross(b), (a.0.cross(b.0), a.0.cross(b.1) + a.1.cross(b.0));
        "twist `velocity`" 1.25 (a in twists(1), p in triples::<Point>(2)) a.velocity(p), a.1 + a.0.cross(p);
        "inertia times twist" 1.25 (body in bodies(), v in twists(2)) body * v, {
            let linear = (v.1 + v.0.cross(body.1)) * body.0;
            (linear, body.1.cross(linear) + body.2 * v.0)
        };
        "inertia `solve`" 1.5 (body in bodies(), f in wrenches(2)) body.solve(f).unwrap(), {
            assert!(body.0 > 0.0 && body.2.determinant() > 0.0);
            let angular = body.2.inverse() * (f.1 - body.1.cross(f.0));
            (angular, f.0 / body.0 - angular.cross(body.1))
        };
    }
}

pub fn run(table: &mut Table) {
    in_space(table);
    in_the_plane(table);
    bodies(table);
}
