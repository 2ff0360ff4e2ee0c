//! Clifford (geometric) algebra in any dimension, with numeric or symbolic coefficients, and the
//! support for the types that `ga_macros::clifford_algebra!` declares.
//!
//! ```
//! use ga_runtime::{Algebra, DynMultivector, Symbolic};
//!
//! let plane = Algebra::new(2, 0, 0)?;
//! let z: DynMultivector<Symbolic> = plane.parse("a + b e12")?;
//! assert_eq!(z.inverse()?.to_string(), "(a - b e12)/(a^2 + b^2)");
//! # Ok::<(), ga_runtime::Error>(())
//! ```
//!
//! The [`guide`] has an example for each job, and the README leads to the manual.
//!
//! # Features
//!
//! | feature | gives |
//! |---|---|
//! | none | what generated types need, under `no_std`, with math functions from libm |
//! | `platform` | the platform's math functions, and the choice of instruction set at run time; it links `std` |
//! | `alloc` | `Algebra`, `DynMultivector` and the notation |
//! | `std` (default) | `alloc`, `platform` and arrays |
//! | `simd` (default) | explicit SIMD in generated products, and the lanes of `wide` as scalars |
//! | `symbolic` (default) | `Symbolic` and `Rational` coefficients |
//! | `num-complex` (default) | complex coefficients |
//! | `draw` (default) | pictures as SVG and HTML |
//! | `optimized` | unrolled kernels where only the user's crate is optimised |
//! | `rayon` | threads for large slices and products |
//! | `serde`, `bytemuck`, `approx`, `rand`, `mint`, `glam`, `glam033`, `nalgebra`, `num-dual`, `num-traits` | those crates' traits and conversions, on generated types too |

#![no_std]

#[cfg(feature = "formula")]
extern crate alloc;
#[cfg(any(feature = "platform", feature = "recorder"))]
extern crate std;

mod algorithms;
mod base;
#[cfg(feature = "draw")]
pub mod draw;
#[cfg(feature = "alloc")]
mod dynamic;
mod ecosystem;
mod generated;
mod geometry;
pub mod guide;
mod kernels;
#[cfg(feature = "alloc")]
pub mod notation;
#[cfg(feature = "formula")]
mod programs;
#[cfg(feature = "symbolic")]
mod symbolic;

pub use algorithms::careful::Function;
pub use base::coefficient::{Coefficient, ConstCoefficient, Field, Real};
pub use base::error::{Error, Result};
pub use base::grade::{Graded, GradesAddTo, OfGrade};
#[cfg(feature = "alloc")]
pub use base::interrupt;
pub use base::rules::Product;
use base::rules::{Duality, Involution, Metric};
pub use base::signature::Signature;
#[cfg(feature = "symbolic")]
pub use dynamic::array::compiled::Compiled;
#[cfg(feature = "std")]
pub use dynamic::array::recording::{ArrayProgram, Placeholder, Recording};
#[cfg(feature = "std")]
pub use dynamic::array::{MultivectorArray, shape::ArrayShape};
#[cfg(feature = "alloc")]
pub use dynamic::functions::analytic::Analytic;
#[cfg(feature = "alloc")]
pub use dynamic::functions::rotation::BoostRotation;
#[cfg(feature = "alloc")]
pub use dynamic::linear::outermorphism::Outermorphism;
#[cfg(feature = "alloc")]
pub use dynamic::value::algebra::Algebra;
#[cfg(feature = "alloc")]
pub use dynamic::value::multivector::DynMultivector;
#[cfg(feature = "alloc")]
pub use dynamic::value::quaternion::Quaternion;
#[cfg(all(feature = "serde", feature = "alloc"))]
pub use ecosystem::serde_dynamic::Seed;
pub use generated::action::{AsBlade, Movable};
#[cfg(feature = "alloc")]
pub use generated::link::link_wgsl;
pub use generated::ops;
pub use geometry::{cga, euler::EulerOrder, generic, generic::Twin, pga, pga2, pga3};
pub use kernels::unrolled::element::Member;
#[cfg(feature = "symbolic")]
pub use programs::formula::Language;
#[cfg(feature = "symbolic")]
pub use symbolic::print::tree::Tree;
#[cfg(feature = "symbolic")]
pub use symbolic::value::Symbolic;

/// An exact fraction of any size.
#[cfg(feature = "symbolic")]
pub type Rational = dashu_ratio::RBig;

/// The limits past which an operation gives [`Error::TooLarge`].
#[cfg(feature = "alloc")]
pub mod limits {
    pub use crate::dynamic::functions::series::MAX_SERIES_ORDER;
    pub use crate::dynamic::linear::matrices::MAX_MATRIX_DIMENSION;
    pub use crate::dynamic::product::methods::{
        MAX_DENSE_DIMENSION, MAX_RESULT_BYTES, MAX_TERM_PAIRS,
    };
    pub use crate::notation::{
        MAX_INPUT_BYTES, MAX_LOOP_LENGTH, MAX_NESTING, MAX_RECURSION, MAX_SCRIPT_STEPS,
    };
    #[cfg(feature = "symbolic")]
    pub use crate::symbolic::budget::{
        MAX_EXPONENT, MAX_FUNCTION_DEPTH, MAX_NUMBER_BITS, MAX_SYMBOLIC_STEPS, MAX_SYMBOLIC_TERMS,
    };
}

pub use typenum;

/// Re-exports the crate of each feature that is on, and empties the template of each that is off.
macro_rules! integrations {
    ($($feature:literal: $($krate:ident)* $(=> $template:ident)?;)*) => {$(
        $(#[cfg(feature = $feature)] pub use ::$krate;)*
        $(#[cfg(not(feature = $feature))] #[doc(hidden)] pub use __ga_nothing as $template;)?
    )*};
}

integrations! {
    "alloc": => __ga_dynamic;
    "approx": approx approx05 => __ga_approx;
    "bytemuck": bytemuck => __ga_bytemuck;
    "glam": glam => __ga_glam034;
    "glam033": glam033 => __ga_glam033;
    "mint": mint => __ga_mint;
    "nalgebra": nalgebra => __ga_nalgebra;
    "num-complex": num_complex;
    "num-dual": num_dual;
    "num-traits": num_traits => __ga_num_traits;
    "rand": rand => __ga_rand;
    "serde": serde => __ga_serde;
    "simd": wide;
}

/// What the macro and its output use. Not part of the stable interface.
#[doc(hidden)]
pub mod __private {
    pub use crate::base::format::blade_name;
    pub use crate::base::products::PRODUCTS;
    pub use crate::base::rules::{Duality, Involution, Metric, Pass, blade_order, positions};
    pub use crate::base::signature::AlgebraName;
    #[cfg(feature = "alloc")]
    pub use crate::dynamic::value::convert::{from_dynamic, to_dynamic};
    #[cfg(feature = "approx")]
    pub use crate::ecosystem::approx::all_slots;
    #[cfg(feature = "bytemuck")]
    pub use crate::ecosystem::bytemuck::check_layout;
    #[cfg(any(feature = "glam", feature = "glam033"))]
    pub use crate::ecosystem::glam::{Lane, PoseLane, packed_as};
    #[cfg(feature = "nalgebra")]
    pub use crate::ecosystem::nalgebra::RealField;
    #[cfg(feature = "rand")]
    pub use crate::ecosystem::rand::{Sampled, rotation as random_rotation};
    #[cfg(feature = "serde")]
    pub use crate::ecosystem::serde::{
        NoRotorCheck, RotorCheck, StoredReal, deserialize, deserialize_rotor, serialize,
    };
    pub use crate::generated::action::{OwnRotor, act, rotate};
    pub use crate::generated::functions::{
        cosh_sinhc, entire, ideal_norm, is_finite, norm, partial, split,
    };
    pub use crate::generated::fused::OwnType;
    pub use crate::generated::fused::{
        AssumedScalar, Declared, DeclaredAs, DeclaredFunction, RightGuess, WrongGuess,
        check_function, check_type, function_id, grades_of, guess, is_blade, is_declared_blade,
        is_right, is_same_type, literal, packed, renamed, viewed, whole,
    };
    pub use crate::generated::mistakes::{Applied, FloatLiteral, Unwrapped};
    pub use crate::generated::slices::{rotate_all, transform_all};
    pub use crate::generated::text::{debug, display, terms};
    pub use crate::geometry::coordinates::{from_homogeneous, to_homogeneous, unit};
    pub use crate::geometry::embedding;
    pub use crate::geometry::euler::{from_euler, to_euler};
    pub use crate::geometry::fit::vectors as fit_vectors;
    pub use crate::geometry::flats::Tag;
    pub use crate::geometry::habits;
    #[cfg(feature = "simd")]
    pub use crate::geometry::lanes;
    pub use crate::kernels::unrolled::basis::{NullPair, Orthonormal};
    pub use crate::kernels::unrolled::element::{
        EVEN_GRADES, Element, Layout, Member, Packed, Sealed,
    };
    pub use crate::kernels::unrolled::kernel::{
        Single, component_product, convert, grade_part, map, narrow,
    };
    pub use crate::kernels::unrolled::unroll::Slots;

    pub use crate::generated::each;
    pub use crate::generated::pairs::{AlwaysZero, Pair, RightOperand};
    pub use crate::generated::rotor;
    pub use crate::geometry::names::{Name, Named};

    pub use crate::algorithms::definitions;
    pub use crate::generated::tiers;

    pub mod cga {
        pub use crate::geometry::cga::model::*;
        pub use crate::geometry::cga::shape::{classify, from_blade, moved, to_blade, transform};
    }

    pub mod pga2 {
        pub use crate::geometry::pga2::motor::*;
    }

    pub mod pga3 {
        pub use crate::geometry::pga3::{jacobians::adjoint, motor::*};
    }

    pub mod quaternion {
        pub use crate::geometry::quaternion::*;
    }

    #[cfg(feature = "formula")]
    pub mod formula {
        pub use crate::programs::formula::*;
    }

    #[cfg(feature = "recorder")]
    pub use crate::programs::recorder;
}
