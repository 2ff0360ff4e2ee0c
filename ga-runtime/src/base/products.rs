//! The one list of the named products. Their traits and methods, on generated and dynamic values,
//! and their place in `#[fused]` all come from it.

/// Calls a macro with its own arguments, then a row for each product: its documentation, its case
/// of `Product`, its trait, its method and the form of it that can fail, the hook for its printed formula, the trait that refuses a
/// result that is always zero, and the message of that refusal. A row has one attribute, so `cfg_attr` joins
/// its words for a search to its documentation.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_each_product {
    ($($callback:tt)::+ ! { $($arguments:tt)* }) => {
        $($callback)::+! { $($arguments)*
            /// The geometric product, also written `*`.
            Geometric GeometricProduct geometric try_mul geometric_of NonZeroGeometric
            "the geometric product of `{A}` and `{B}` is always zero";
            #[cfg_attr(true, doc = " The outer product, also written `^`: the grade r+s part.", doc(alias("wedge", "exterior")))]
            Outer OuterProduct outer try_outer outer_of NonZeroOuter
            "the outer product of `{A}` and `{B}` is always zero";
            #[cfg_attr(true, doc = " The inner product, also written `|`: the grade |r-s| part, and nothing from scalars.", doc(alias("dot")))]
            Inner InnerProduct inner try_inner inner_of NonZeroInner
            "the inner product of `{A}` and `{B}` is always zero";
            #[cfg_attr(true, doc = " The regressive product, also written `&`.", doc(alias("vee", "antiwedge")))]
            Regressive RegressiveProduct regressive try_regressive regressive_of NonZeroRegressive
            "the regressive product of `{A}` and `{B}` is always zero";
            /// The grade s-r part of the product, where `self` has grade r.
            LeftContraction LeftContraction left_contraction try_left_contraction left_contraction_of NonZeroLeftContraction
            "the left contraction of `{A}` onto `{B}` is always zero";
            /// The grade r-s part of the product, where `self` has grade r.
            RightContraction RightContraction right_contraction try_right_contraction right_contraction_of NonZeroRightContraction
            "the right contraction of `{A}` by `{B}` is always zero";
            /// The scalar part of the product.
            Scalar ScalarProduct scalar_product try_scalar_product scalar_product_of NonZeroScalar
            "the scalar product of `{A}` and `{B}` is always zero";
            /// `(self * rhs - rhs * self) / 2`.
            Commutator Commutator commutator try_commutator commutator_of NonZeroCommutator
            "the commutator of `{A}` and `{B}` is always zero";
            /// `(self * rhs + rhs * self) / 2`.
            Anticommutator Anticommutator anticommutator try_anticommutator anticommutator_of NonZeroAnticommutator
            "the anticommutator of `{A}` and `{B}` is always zero";
        }
    };
}

macro_rules! list {
    ($(#[$doc:meta] $kind:ident $Trait:ident $method:ident $fallible:ident $hook:ident $Check:ident $message:literal;)*) => {
        /// Each product, with the name of its method.
        pub const PRODUCTS: &[(super::rules::Product, &str)] =
            &[$((super::rules::Product::$kind, stringify!($method))),*];
    };
}

crate::__ga_each_product!(list! {});
