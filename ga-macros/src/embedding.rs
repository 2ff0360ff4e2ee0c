//! The markers that tell which types can be embedded in which.

use crate::derive::ValueType;
use crate::emit::{Emitter, ident};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    fn marker(&self, kind: ValueType) -> TokenStream {
        let runtime = self.runtime;
        let markers = quote!(#runtime::__private::embedding);
        let is_motor =
            self.algebra.projective_space().is_some() && self.algebra.declaration.first_index == 0;
        let name = ident(match kind {
            ValueType::Grade(grade) => return quote!(#markers::Grade<#grade>),
            ValueType::Own(_) => {
                let wide = self.marker(self.algebra.wide(kind));
                return quote!(#markers::Sparse<#wide>);
            }
            ValueType::Rotor if is_motor => "Motor",
            ValueType::Rotor => "Rotor",
            ValueType::Even => "Even",
            ValueType::Odd => "Odd",
            ValueType::Scalar | ValueType::Multivector => "Any",
        });
        quote!(#markers::#name)
    }

    pub fn embedding(&self) -> TokenStream {
        let (runtime, declaration) = (self.runtime, self.algebra.declaration);
        let (squares, first) = (&declaration.squares[..], declaration.first_index);
        let places = |squares: &[i8]| {
            let mut places = ["Absent"; 12];
            squares.iter().zip(&mut places[first..]).for_each(|(&square, place)| {
                *place = ["Minus", "Null", "Plus"][(square + 1) as usize]
            });
            places
        };
        let euclidean = &squares[..squares.len().saturating_sub(2)];
        let mut own = places(if declaration.has_null_pair { euclidean } else { squares });
        if declaration.has_null_pair {
            own[10..].fill("Null");
        }
        let mut for_motors = own;
        if first == 1
            && matches!(squares, [rest @ .., 1, -1] if rest.iter().all(|&square| square == 1))
        {
            for_motors = places(euclidean);
            for_motors[0] = "Null";
        }
        let [own, for_motors] = [own, for_motors].map(|places| {
            places.into_iter().map(ident).rfold(
                quote!(()),
                |rest, place| quote!((#runtime::__private::embedding::#place, #rest)),
            )
        });
        let kinds = self.algebra.types().filter(|&kind| kind != ValueType::Scalar);
        let (names, markers): (Vec<_>, Vec<_>) =
            kinds.map(|kind| (self.ty(kind), self.marker(kind))).unzip();
        quote! {
            impl #runtime::__private::embedding::Vectors for Multivector {
                type Own = #own;
                type ForMotors = #for_motors;
            }
            #(impl #runtime::__private::embedding::Kind for #names { type Kind = #markers; })*
        }
    }
}
