//! The one list of the defined functions. Their methods on generated types, dynamic values and arrays,
//! and their place in `#[fused]`, all come from it.

use crate::Function;

/// Calls a macro with its own arguments, and then three groups of rows. A row has the documentation,
/// the method, and the name of the definition.
///
/// - `values` are methods of every type. Each states the bound on its scalar, and the grades it yields.
/// - `rotors` are methods of `Rotor`, and so are `planes`, in two dimensions or more.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_each_function {
    ($($callback:tt)::+ ! { $($arguments:tt)* }) => {
        $($callback)::+! { $($arguments)*
            values {
                /// The inverse. Exact coefficients give the exact answer.
                ///
                /// # Errors
                /// The value is a zero divisor or is not finite, its inverse overflows, or the work would
                /// pass a limit.
                inverse<Field>() -> Inverse = Inverse;

                /// The value over its norm. For a sum of motors that is no motor: use `Rotor::from_even`.
                ///
                /// # Errors
                /// The norm is zero, or the value is not finite.
                normalize<Real>() -> First = Normalize;

                /// The part that lies in `blade`: `self.left_contraction(blade) / blade`. In a projective
                /// algebra this is not the geometric projection, which is `project` of a `Point`, `Line`
                /// or `Plane`.
                ///
                /// # Errors
                /// `blade` is not an invertible blade of the same algebra.
                project<Field>(blade: Rhs) -> First = Project;

                /// What [`project`](Self::project) leaves.
                ///
                /// # Errors
                /// `blade` is not an invertible blade of the same algebra.
                reject<Field>(blade: Rhs) -> First = Reject;
            }
            rotors {
                /// The rotor that turns the direction of `from` into that of `to`, in their plane. For
                /// opposite vectors it chooses a plane.
                ///
                /// # Errors
                /// They are not vectors, one is null, no rotor joins them, as with space and time, or the
                /// answer depends on a sign that is not known.
                #[doc(alias = "from_rotation_arc", alias = "rotation_between")]
                from_vectors(from: Vector, to: Vector) = FromVectors;

                /// Interpolates rotors at constant speed, by the shorter way, from `self` at `t = 0` to the
                /// motion of `to` at `t = 1`. Motors follow a screw. If both squared norms lie between 2/3 and
                /// 3/2, their drift is taken out. Other values keep their sizes, which are interpolated too.
                ///
                /// # Errors
                /// The step between the two has no logarithm, or no exact one; a value is not finite; or the
                /// shorter way depends on a sign that is not known.
                #[doc(alias = "sclerp", alias = "interpolate")]
                slerp(self: Rotor, to: Rotor; t) = Slerp;

                /// Interpolates rotors along a straight line, by the shorter way, and takes the nearest rotor.
                /// It is faster than [`slerp`](Self::slerp), but its speed along the way is not constant.
                ///
                /// # Errors
                /// The weighted sum has no positive norm, a value is not finite, or the shorter way depends
                /// on a sign that is not known.
                nlerp(self: Rotor, to: Rotor; t) = Nlerp;
            }
            planes {
                /// The rotor `exp(-angle/2 * B)`, with `B` the unit `plane`. In a hyperbolic plane, `angle` is
                /// a rapidity. For `a ^ b`, this turns `a` toward `b` if `a` has a positive square, and away
                /// from `b` if not; see [`from_vectors_angle`](Self::from_vectors_angle).
                ///
                /// # Errors
                /// `plane` is null or is not one plane, or a value is not finite.
                from_plane_angle(plane: Bivector; angle) = FromPlaneAngle;

                /// The turn by `angle` radians in the plane of two vectors, from the first toward the second,
                /// in every signature. In a hyperbolic plane, `angle` is a rapidity.
                ///
                /// # Errors
                /// They are not vectors, they are parallel, their plane is null, or a value is not finite.
                from_vectors_angle(from: Vector, to: Vector; angle) = FromVectorsAngle;
            }
        }
    };
}

macro_rules! declare {
    ($($Name:ident: $doc:expr;)*) => {$(
        #[doc = $doc]
        #[derive(Clone, Copy, Debug)]
        pub struct $Name;
    )*};
    ($($group:ident {$($(#[$doc:meta])* $method:ident $(<$Bound:ident>)? ($($parameters:tt)*) $(-> $yields:ident)? = $Name:ident;)*})*) => {
        declare! { $($($Name: concat!("`", stringify!($method), "`.");)*)* }

        /// The name of each function of the list.
        #[cfg(feature = "alloc")]
        pub(crate) const LISTED: &[&str] = &[$($(stringify!($method),)*)*];

        $($($(const _: () = assert!(matches!(<$Name as super::Definition>::CONTRACT.yields, super::Yields::$yields));)?)*)*
    };
}

crate::__ga_each_function!(declare! {});

// The methods of these are written out, as they differ with the kind of value.
declare! {
    Norm: "`norm`.";
    Apply: "`apply`.";
    Reflect: "`reflect`.";
    NearestRotor: "`Rotor::from_even`.";
    Generated: "`Rotor::exp`.";
    Generator: "`Rotor::log`.";
    Powf: "`Rotor::powf`.";
    HalfMotion: "`Rotor::sqrt`.";
}

/// A whole power.
#[derive(Clone, Copy, Debug)]
pub struct Powi(pub i32);

/// An elementary function.
#[derive(Clone, Copy, Debug)]
pub struct Elementary(pub Function);
