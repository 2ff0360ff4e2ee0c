//! What the projective algebras add: objects as operands, and the blade order of bivector.net.

use crate::derive::{Model, ValueType};
use crate::emit::{Emitter, ident, number};
use ga_runtime::Product;
use proc_macro2::TokenStream;
use quote::quote;

/// The blades of bivector.net, by the positions of their vectors.
const PLANE_ORDER: &str = " 0 1 2 01 20 12 012";
const SPACE_ORDER: &str = " 0 1 2 3 01 02 03 12 31 23 021 013 032 123 0123";

struct Listed {
    name: String,
    blade: u64,
    is_negative: bool,
}

impl Emitter<'_> {
    /// Each object, and the type of its blade.
    pub fn objects(&self) -> Vec<(TokenStream, ValueType)> {
        let Some((Model::Projective, size)) = self.algebra.model() else { return Vec::new() };
        let (runtime, scalar, model) = (self.runtime, self.scalar, ident(&format!("pga{size}")));
        let objects = [("Point", size), ("Direction", size), ("Line", size - 1), ("Plane", 1)];
        let object = |&(name, grade): &(&str, usize)| {
            let name = ident(name);
            (quote!(#runtime::#model::tied::#name<#scalar, Multivector>), ValueType::Grade(grade))
        };
        objects[..=size].iter().map(object).collect()
    }

    fn listed(&self, positions: &str) -> Listed {
        let mut listed = Listed { name: "e".into(), blade: 0, is_negative: false };
        for position in positions.bytes().map(|digit| usize::from(digit - b'0')) {
            listed.name += &(position + self.algebra.declaration.first_index).to_string();
            listed.is_negative ^=
                self.algebra.metric.sign(Product::Outer, listed.blade, 1 << position) < 0;
            listed.blade |= 1 << position;
        }
        if positions.is_empty() { Listed { name: "s".into(), ..listed } } else { listed }
    }

    pub fn projective(&self) -> TokenStream {
        let Self { algebra, scalar, runtime } = self;
        let Some((Model::Projective, size)) = algebra.model() else { return TokenStream::new() };
        let order = if size == 2 { PLANE_ORDER } else { SPACE_ORDER };
        let blades: Vec<Listed> =
            order.split(' ').map(|positions| self.listed(positions)).collect();
        let mut tokens = TokenStream::new();
        let (direction, points) = self.objects().swap_remove(1);
        for kind in algebra.structs() {
            let held: Vec<_> = blades
                .iter()
                .filter(|listed| algebra.blades(kind).contains(&listed.blade))
                .collect();
            let readers = held.iter().map(|listed| {
                let (reader, field) = (ident(&listed.name), ident(algebra.field(listed.blade)));
                let sign = listed.is_negative.then(|| quote!(-));
                quote!(#reader [#sign] #field)
            });
            let (name, len) = (self.ty(kind), number(held.len()));
            let order =
                held.iter().map(|listed| listed.name.as_str()).collect::<Vec<_>>().join(", ");
            tokens.extend(self.call(
                "__ga_projective_element",
                quote!(#name, #scalar, #len, #order, #(#readers)*),
            ));
            // `*` of a direction is also its scaling, so it cannot take every operand at once.
            if let Some(product) = algebra.product(Product::Geometric, points, kind) {
                let (product, blade) = (self.ty(product), self.ty(points));
                tokens.extend(quote! {
                    impl ::core::ops::Mul<#name> for #direction {
                        type Output = #product;
                        #[inline]
                        fn mul(self, rhs: #name) -> #product { #blade::from(self) * rhs }
                    }
                });
            }
        }
        // Only a built-in number can be negated in a constant.
        let is_number = algebra.declaration.float().is_some()
            || ["i8", "i16", "i32", "i64", "i128", "isize"].contains(&scalar.to_string().as_str());
        let constants = blades
            .iter()
            .filter(|listed| {
                listed.is_negative && is_number && algebra.declaration.basis.is_empty()
            })
            .map(|listed| {
                let (constant, ty) = (
                    ident(&listed.name.to_uppercase()),
                    self.ty(ValueType::Grade(listed.blade.count_ones() as usize)),
                );
                let field = algebra.field(listed.blade);
                let (doc, field) = (
                    format!("The basis blade `{}`, which is `-{field}`.", listed.name),
                    ident(field),
                );
                quote!(#constant: #ty #field #doc)
            });
        let model = ident(&format!("pga{size}"));
        tokens.extend(quote!(#runtime::__ga_projective_names! { #model, [Bivector U2 Trivector U3], #(#constants)* }));
        tokens
    }
}
