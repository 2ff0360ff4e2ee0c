//! nalgebra's vectors, points, unit quaternions and isometries.

use crate::ConstCoefficient;

super::coordinates! {
    [T: ConstCoefficient] pga2::Point<T>, 2, nalgebra::Point2<T>;
    [T: ConstCoefficient] pga3::Point<T>, 3, nalgebra::Point3<T>;
    [T: ConstCoefficient] pga2::Direction<T>, 2, nalgebra::Vector2<T>;
    [T: ConstCoefficient] pga3::Direction<T>, 3, nalgebra::Vector3<T>;
}

/// A scalar that is real to both libraries.
pub trait RealField: crate::Real + nalgebra::RealField {}

impl<T: crate::Real + nalgebra::RealField> RealField for T {}

#[doc(hidden)]
#[macro_export]
macro_rules! __ga_nalgebra {
    (vector $size:tt $S:tt) => {
        $crate::__ga_convert!($S: ::core::marker::Copy, Vector, $crate::nalgebra::SVector<$S, $size>,
            |vector| vector.to_array().into(), |vector| Self::from_array(vector.into()));
    };
    (euclidean 3 $S:tt) => {
        $crate::__ga_convert!($S: $crate::__private::RealField, Rotor, $crate::nalgebra::UnitQuaternion<$S>,
            |rotor| Self::new_unchecked(rotor.to_quaternion().into()),
            |quaternion| Self::from_unit_quaternion(quaternion.coords.into()));
    };
    (projective 2 $S:tt) => {
        $crate::__ga_convert!($S: $crate::__private::RealField, Rotor, $crate::nalgebra::Isometry2<$S>,
            |motor| Self::new(motor.translation().into(), motor.angle()),
            |isometry| Self::from_translation(isometry.translation.vector) * Self::from_angle(isometry.rotation.angle()));
    };
    (projective 3 $S:tt) => {
        $crate::__ga_convert!($S: $crate::__private::RealField, Rotor, $crate::nalgebra::Isometry3<$S>,
            |motor| Self::from_parts(
                motor.translation().into(),
                $crate::nalgebra::UnitQuaternion::new_unchecked(motor.to_quaternion().into()),
            ),
            |isometry| Self::from_ordered($crate::__private::pga3::rigid(
                isometry.rotation.coords.into(),
                isometry.translation.vector.into(),
            )));
        $crate::__ga_convert!($S: $crate::__private::RealField, $crate::nalgebra::UnitQuaternion<$S> => Rotor,
            |quaternion| Self::from_unit_quaternion(quaternion.coords.into()));
    };
    ($($other:tt)*) => {};
}
