//! The algebras that several tests use, declared once.

macro_rules! shared {
    ($dollar:tt $($module:ident: $counts:tt $float:ident;)*) => {
        $(pub mod $module {
            ga_macros::clifford_algebra!(Cl $counts, scalar = $float);
        })*

        /// Takes the arguments of `clifford_algebra!`. It imports that algebra if it is shared, and
        /// declares it if not.
        #[macro_export]
        macro_rules! use_algebra {
            $((Cl $counts, scalar = $float) => {
                #[allow(unused_imports)]
                pub use common::algebras::$module::*;
            };)*
            (Cl $dollar counts:tt) => { common::use_algebra!(Cl $dollar counts, scalar = f64); };
            ($dollar($dollar arguments:tt)*) => { ga_macros::clifford_algebra!($dollar($dollar arguments)*); };
        }
    };
}

shared! { $
    plane: (2) f64;
    space: (3) f64;
    space_f32: (3) f32;
    four: (4) f64;
    six: (6) f64;
    hyperbolic_plane: (2, 1) f64;
    projective_plane: (2, 0, 1) f64;
    projective: (3, 0, 1) f64;
    projective_f32: (3, 0, 1) f32;
    spacetime: (3, 1) f64;
    dirac: (1, 3) f64;
    split: (2, 2) f64;
    conformal: (4, 1) f64;
    conformal_f32: (4, 1) f32;
    conformal_spacetime: (4, 2) f64;
}
