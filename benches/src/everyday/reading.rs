//! Results as numbers, in an order and with a sign that both sides share.

use super::{Float, Mat3, Mat4, Quat, Vec2, Vec3, conformal, pga, pga2, plane, space};
use conformal::conformal as cga;
use nalgebra::{Isometry2, Isometry3, SMatrix, UnitComplex, UnitDualQuaternion};

pub trait Reading {
    fn numbers(&self) -> Vec<f64>;
}

/// A result that the other side has no twin of.
pub struct Unlike<T>(pub T);

impl<T> Reading for Unlike<T> {
    fn numbers(&self) -> Vec<f64> {
        Vec::new()
    }
}

impl Reading for Float {
    fn numbers(&self) -> Vec<f64> {
        vec![(*self).into()]
    }
}

impl<T: Reading, const N: usize> Reading for [T; N] {
    fn numbers(&self) -> Vec<f64> {
        self.iter().flat_map(T::numbers).collect()
    }
}

impl<A: Reading, B: Reading> Reading for (A, B) {
    fn numbers(&self) -> Vec<f64> {
        [self.0.numbers(), self.1.numbers()].concat()
    }
}

impl<const R: usize, const C: usize> Reading for SMatrix<Float, R, C> {
    fn numbers(&self) -> Vec<f64> {
        self.transpose().iter().flat_map(Float::numbers).collect()
    }
}

impl<const N: usize> Reading for nalgebra::Point<Float, N> {
    fn numbers(&self) -> Vec<f64> {
        self.coords.numbers()
    }
}

macro_rules! readings {
    ($($($Type:ty),+: |$x:ident| $parts:expr;)*) => {$($(
        impl Reading for $Type {
            fn numbers(&self) -> Vec<f64> {
                let $x = *self;
                $parts.numbers()
            }
        }
    )+)*};
}

readings! {
    Vec2, Vec3, plane::Vector, space::Vector, pga::Point, pga::Direction, pga2::Point: |x| x.to_array();
    Mat3, Mat4: |matrix| matrix.transpose().to_cols_array();
    // A rotor and its negative are one rotation.
    Quat: |q| (q * q.w.signum()).to_array();
    space::Rotor: |rotor| Quat::from_array(rotor.to_quaternion());
    space::Bivector: |half| half.dual() * -2.0;
    pga::Motor: |motor| (Quat::from_array(motor.to_quaternion()), motor.translation());
    Isometry3<Float>: |pose| (Quat::from_array(pose.rotation.coords.into()), pose.translation.vector);
    UnitDualQuaternion<Float>: |q| q.to_isometry();
    plane::Rotor: |rotor| rotor.apply(plane::E1);
    UnitComplex<Float>: |turn| [turn.re, turn.im];
    pga2::Motor: |motor| (UnitComplex::new(motor.angle()), motor.translation());
    Isometry2<Float>: |pose| (pose.rotation, pose.translation.vector);
    pga::Line: |line| (line.direction(), line.moment());
    pga::Plane: |plane| (plane.normal(), plane.signed_distance(pga::Point::ORIGIN));
    pga2::Line: |line| (line.normal(), line.signed_distance(pga2::Point::ORIGIN));
    pga::Twist, pga::Wrench: |screw| <[Float; 6]>::from(screw);
    cga::Sphere: |sphere| (sphere.center(), sphere.radius());
    cga::Circle: |circle| ((circle.center(), circle.radius()), circle.normal());
}
