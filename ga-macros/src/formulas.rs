//! The operations that are printed as arithmetic on named fields, which is fast in every profile.
//!
//! The compiler checks a printed formula whether or not it is used, so an algebra has a budget for
//! them. What is over it runs on the runtime's kernels.

use crate::derive::{Algebra, ValueType};
use crate::emit::{Emitter, ident};
use crate::print::{body, printed};
use crate::record::{Element, Recorder};
use ga_runtime::__private::PRODUCTS;
use ga_runtime::__private::formula::Value;
use ga_runtime::__private::{Duality, Involution};
use ga_runtime::Product;
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::HashMap;

/// In pairs of terms, for all the binary operations of an algebra.
const BUDGET: usize = 6000;
/// What a function costs the compiler before its first term.
const OVERHEAD: usize = 8;
/// The most pairs of terms in one formula.
pub const LARGEST: usize = 256;

pub const INVOLUTIONS: [(Involution, &str, &str); 3] = [
    (Involution::Reverse, "reverse", "Reverses the order of the vectors in each blade."),
    (Involution::Involute, "involute", "Negates the odd grades."),
    (Involution::Conjugate, "conjugate", "The Clifford conjugate: the reverse of the involute."),
];

pub const DUALITIES: [(Duality, &str, &str); 4] = [
    (Duality::Dual, "dual", "`self * I⁻¹`; in a degenerate algebra, the right complement."),
    (Duality::Undual, "undual", "Undoes [`dual`](Self::dual)."),
    (
        Duality::RightComplement,
        "right_complement",
        "Maps each basis blade `x` to the one with `x ^ right_complement(x) = I`.",
    ),
    (
        Duality::LeftComplement,
        "left_complement",
        "Maps each basis blade `x` to the one with `left_complement(x) ^ x = I`.",
    ),
];

#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    Sum,
    Difference,
    Product(Product, &'static str),
    Sandwich,
}

impl Operation {
    pub fn all() -> impl Iterator<Item = Self> {
        let products = PRODUCTS.iter().map(|&(product, name)| Self::Product(product, name));
        [Self::Sum, Self::Difference, Self::Sandwich].into_iter().chain(products)
    }

    pub fn of(product: Product) -> Self {
        Self::Product(product, "")
    }

    /// The type of the result; none if it is always zero.
    pub fn result(self, algebra: &Algebra<'_>, a: ValueType, b: ValueType) -> Option<ValueType> {
        match self {
            Self::Sum | Self::Difference => algebra.sum(a, b),
            Self::Product(product, _) => algebra.product(product, a, b),
            Self::Sandwich => algebra.sandwich(a, b),
        }
    }

    pub fn record(
        self,
        recorder: &mut Recorder<'_>,
        a: &Element,
        b: &Element,
        result: ValueType,
    ) -> Element {
        match self {
            Self::Sum | Self::Difference => recorder.sum(a, b, self == Self::Difference, result),
            Self::Product(product, _) => recorder.product(product, a, b, result),
            Self::Sandwich if a.kind.is_rotor() && (a.kind.is_own() || b.kind.is_own()) => {
                let image = recorder.rotate(a, b);
                recorder.convert(&image, result)
            }
            Self::Sandwich => recorder.sandwich(a, b, result),
        }
    }

    pub fn hook(self) -> String {
        let name = match self {
            Self::Sum => "sum",
            Self::Difference => "difference",
            Self::Product(_, name) => name,
            Self::Sandwich => "sandwich",
        };
        format!("{name}_of")
    }

    pub fn cost(self, algebra: &Algebra<'_>, a: ValueType, b: ValueType) -> usize {
        let (a, b) = (algebra.blades(a).len(), algebra.blades(b).len());
        match self {
            Self::Sum | Self::Difference => a.max(b),
            Self::Product(..) => a * b,
            Self::Sandwich => a * b + a * b.max(a),
        }
    }

    /// How seldom programs use it, from 0 for what is always printed.
    fn rarity(self, a: ValueType, b: ValueType) -> usize {
        let is_scaling = a == ValueType::Scalar || b == ValueType::Scalar;
        let is_even = |kind| matches!(kind, ValueType::Even | ValueType::Rotor);
        match self {
            Self::Sum | Self::Difference if a == b && a != ValueType::Rotor => 0,
            Self::Product(Product::Geometric, _) if is_scaling || is_even(a) && is_even(b) => 0,
            Self::Product(..) | Self::Sandwich if is_scaling => 16,
            Self::Product(
                Product::Geometric | Product::Outer | Product::Inner | Product::Regressive,
                _,
            )
            | Self::Sandwich => 1,
            Self::Sum | Self::Difference => 2,
            Self::Product(..) => 4,
        }
    }
}

impl Emitter<'_> {
    /// The methods of `Pair` that are printed, for each pair of types.
    pub fn binary_formulas(
        &self,
        pairs: &[(ValueType, ValueType)],
    ) -> HashMap<(ValueType, ValueType), TokenStream> {
        let algebra = &self.algebra;
        let mut candidates = Vec::new();
        for &(a, b) in pairs {
            for operation in Operation::all() {
                let cost = operation.cost(algebra, a, b);
                if cost <= LARGEST
                    && let Some(result) = operation.result(algebra, a, b)
                {
                    candidates.push((operation, a, b, result, cost + OVERHEAD));
                }
            }
        }
        candidates.sort_by_cached_key(|&(operation, a, b, _, cost)| cost * operation.rarity(a, b));
        let mut printed = HashMap::<_, TokenStream>::new();
        let mut spent = 0;
        for (operation, a, b, result, cost) in candidates {
            spent += cost;
            if spent > BUDGET && operation.rarity(a, b) > 0 {
                break;
            }
            let read =
                |kind, name, behind| (kind, if kind == ValueType::Scalar { behind } else { name });
            let body =
                body(algebra, [read(a, "a", "*a"), read(b, "b", "*b")], |recorder, [a, b]| {
                    operation.record(recorder, a, b, result)
                });
            let (hook, right, result) = (ident(&operation.hook()), self.ty(b), self.ty(result));
            printed.entry((a, b)).or_default().extend(quote! {
                #[inline]
                fn #hook(a: &Self, b: &#right) -> #result { #body }
            });
        }
        printed
    }

    /// The involutions, the dualities and the squared norm.
    pub fn unary_formulas(&self, kind: ValueType) -> TokenStream {
        let algebra = &self.algebra;
        let method = |name,
                      doc,
                      result: ValueType,
                      work: &dyn Fn(&mut Recorder<'_>, &Element) -> Element| {
            let body = body(algebra, [(kind, "self")], |recorder, [a]| work(recorder, a));
            let must_use = (result == ValueType::Scalar).then(|| quote!(#[must_use]));
            let (name, result) = (ident(name), self.ty(result));
            quote!(#[doc = #doc] #[doc = " [Example](__ga_guide::values)"] #[inline] #must_use pub fn #name(self) -> #result { #body })
        };
        let involutions = INVOLUTIONS.map(|(involution, name, doc)| {
            method(name, doc, kind, &|_, a| a.involuted(involution))
        });
        let complement = algebra.complement(kind);
        let dualities = DUALITIES.map(|(duality, name, doc)| {
            method(name, doc, complement, &|recorder, a| recorder.duality(duality, a, complement))
        });
        let doc = "The scalar part of `self.reverse() * self`, which can be negative.";
        let square = method("norm_squared", doc, ValueType::Scalar, &|recorder, a| {
            Element::scalar(recorder.norm_squared(a))
        });
        let name = self.ty(kind);
        quote!(impl #name { #(#involutions)* #(#dualities)* #square })
    }

    /// How a rotor moves the type.
    pub fn motion(&self, kind: ValueType) -> TokenStream {
        let (algebra, name) = (&self.algebra, self.ty(kind));
        let size = |kind| algebra.blades(kind).len();
        let own = self.own_motions(kind);
        // A half of the algebra, or the whole, is soon faster in SIMD registers.
        let largest = if matches!(kind, ValueType::Grade(_)) { LARGEST } else { 16 };
        if size(kind) * size(ValueType::Even) > largest {
            return self.call("__ga_movable", quote!(#name; #own));
        }
        let body =
            body(algebra, [(ValueType::Even, "rotor"), (kind, "x")], |recorder, [rotor, x]| {
                recorder.rotate(rotor, x)
            });
        self.call("__ga_movable", quote!(#name, |rotor, x| { #body }; #own))
    }

    /// A closure from a rotor to its matrix, after a comma, unless it is too large.
    pub fn matrix(&self) -> Option<TokenStream> {
        let algebra = &self.algebra;
        (algebra.blades(ValueType::Even).len().pow(2) <= LARGEST).then_some(())?;
        let mut recorder = Recorder::new(algebra);
        let rotor = recorder.input(ValueType::Even, "rotor");
        let rows = recorder.matrix(&rotor);
        let body = printed(&recorder, rows.concat(), |printer| {
            let mut row = |row: &Vec<Value>| {
                row.iter()
                    .map(|&entry| format!("({}),", printer.expression(entry)))
                    .collect::<String>()
            };
            format!(
                "[{}]",
                rows.iter().map(|entries| format!("[{}],", row(entries))).collect::<String>()
            )
        });
        Some(quote!(, |rotor| { #body }))
    }

    /// A closure that takes the terms of `from` which `to` holds.
    pub fn conversion(&self, from: ValueType, to: ValueType) -> TokenStream {
        let algebra = &self.algebra;
        // Only the fields that both types hold are read, which saves time in the large algebras.
        let shared = if algebra.holds(to, from) { from } else { to };
        let name = if shared == ValueType::Scalar && from != ValueType::Scalar {
            "value.s"
        } else {
            "value"
        };
        let body = body(algebra, [(shared, name)], |recorder, [a]| recorder.convert(a, to));
        quote!(|value| { #body })
    }
}
