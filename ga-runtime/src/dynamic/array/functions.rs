//! The functions of arrays. Each is that of single values, recorded once for the blades that the arrays have.

use super::MultivectorArray;
use super::recording::on_items;
use crate::{ConstCoefficient, DynMultivector, Error, Function, Real, Result};
use alloc::format;

impl<T: Real + ConstCoefficient> MultivectorArray<T> {
    /// The isometry of each versor, on its item of `x`. One versor moves them all by its matrix.
    ///
    /// # Errors
    /// As [`try_product`](Self::try_product), or an item is not an invertible versor.
    pub fn apply(&self, x: &Self) -> Result<Self> {
        match self.only_item().filter(|_| x.shape.count() > x.pattern.term_count()) {
            Some(versor) => x.map_linearly(|blade| versor.apply(blade)),
            None => on_items!("apply", [self, x], |x| x[0].apply(&x[1])),
        }
    }

    /// The norm of each item.
    ///
    /// # Errors
    /// An item is infinite.
    pub fn norm(&self) -> Result<Self> {
        on_items!("norm", [self], |x| x[0].try_norm().map(|norm| x[0].algebra.scalar(norm)))
    }

    /// A whole power of each item.
    ///
    /// # Errors
    /// As [`DynMultivector::powi`].
    pub fn powi(&self, exponent: i32) -> Result<Self> {
        on_items!(&format!("powi {exponent}"), [self], |x| x[0].powi(exponent))
    }

    /// An elementary function of each item.
    ///
    /// # Errors
    /// As [`DynMultivector::evaluate`].
    pub fn evaluate(&self, function: Function) -> Result<Self> {
        on_items!(function.name(), [self], |x| x[0].evaluate(function))
    }
}

macro_rules! methods {
    (
        values {$($(#[$doc:meta])* $method:ident<$Bound:ident>($($other:ident: $Other:ident)?) -> $yields:ident = $Name:ident;)*}
        $($group:ident {$($(#[$notes:meta])* $maker:ident($($operand:ident: $Type:ident),+ $(; $number:ident)?) = $Maker:ident;)*})*
    ) => {
        /// Each of these takes the items of arrays that broadcast.
        impl<T: Real + ConstCoefficient> MultivectorArray<T> {
            $(
                $(#[$doc])*
                pub fn $method(&self $(, $other: &Self)?) -> Result<Self> {
                    on_items!(stringify!($method), [self $(, $other)?], |items| {
                        items[0].$method($({ let $other = &items[1]; $other })?)
                    })
                }
            )*
            $($(
                $(#[$notes])*
                pub fn $maker($($operand: &Self),+ $(, $number: &Self)?) -> Result<Self> {
                    on_items!(stringify!($maker), [$($operand),+ $(, $number)?], |items| {
                        let mut items = items.iter();
                        let mut next = |_: &Self| items.next().expect("one item for each array");
                        DynMultivector::$maker($(next($operand)),+ $(, &next($number).as_scalar().ok_or(Error::Domain("expected a scalar"))?)?)
                    })
                }
            )*)*
        }
    };
}

crate::__ga_each_function!(methods! {});
