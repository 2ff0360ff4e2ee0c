//! What is taken on trust about names and types, and the tests of it that the compiler folds away.

use super::calls::last_name;
use super::{Interpreter, Outcome};
use crate::fused::model::assumptions::CONFORMAL_FUNCTIONS;
use crate::fused::model::types::{Object, Type};
use crate::fused::model::value::{Piece, Traced};
use crate::print::tokens;
use crate::record::Element;
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::ExprPath;
use syn::spanned::Spanned;

impl<'a> Interpreter<'a> {
    fn private(&self) -> TokenStream {
        let runtime = &self.algebra.declaration.runtime;
        quote!(#runtime::__private)
    }

    pub fn assume_type(&mut self, ty: TokenStream, span: Span) {
        let (private, code) = (self.private(), self.algebra.declaration.code());
        self.assumptions
            .check(quote_spanned!(span=> #private::check_type::<#ty, __Scalar, #code>();));
        self.assumptions.anchors.insert(0, ty);
    }

    /// A factor of unknown type, taken for a scalar. If it is none, the function runs as it was written.
    pub fn assume_scalar(&mut self, value: Traced<'a>, span: Span) -> Outcome<'a> {
        let (Traced::Opaque(variable, Type::Unknown), false) = (&value, self.is_shader()) else {
            return Ok(value);
        };
        self.settle(variable, None, span)?;
        let (private, verdict) = (self.private(), self.fresh_variable());
        let scalar = match self.is_strict {
            true => {
                let variable = proc_macro2::Ident::new(
                    &variable.to_string(),
                    Span::call_site().located_at(span),
                );
                quote_spanned!(span=> #private::AssumedScalar::<__Scalar>::scalar(#variable))
            }
            false => {
                self.guesses += 1;
                self.assumptions.guard(quote!(#private::is_right(#verdict)));
                self.assumptions.verdicts.push(verdict.clone());
                quote!({ use #private::{WrongGuess as _, RightGuess as _}; #private::guess::<__Scalar, _>(#variable).scalar(#verdict) })
            }
        };
        Ok(self.load(vec![Piece::Tokens(scalar)], &Type::SCALAR))
    }

    /// `name` is that of one of glam's vectors.
    pub fn assume_vector(&mut self, ty: &TokenStream, name: &str, span: Span) {
        let count = tokens(&name[3..]);
        self.assumptions
            .check(quote_spanned!(span=> let _: [f32; #count] = <#ty>::splat(0.0).to_array();));
    }

    pub fn assume_object(&mut self, object: Object, ty: TokenStream, span: Span) {
        if let Some(size) = self.hyperspace() {
            let (runtime, name) =
                (&self.algebra.declaration.runtime, tokens(&format!("{object:?}")));
            return self.assumptions.check(
                quote_spanned!(span=> let _: fn(#ty) -> #runtime::pga::#name<__Scalar, #size> = |place| place;),
            );
        }
        if object.is_coordinates() || self.is_shader() {
            return self.assume_type(ty, span);
        }
        let (private, own) = (self.private(), tokens(&format!("__{object:?}")));
        self.assumptions.guard(quote!(#private::is_same_type::<#ty, #own>()));
        self.assumptions.paths.push((object, ty));
    }

    fn assume_in_shader(&mut self, holds: TokenStream, path: &ExprPath) {
        let message = format!(
            "a shader cannot see this `{}`, which is not the usual one: declare it in the fused module or function",
            last_name(path)
        );
        self.assumptions
            .check(quote_spanned!(path.span()=> const _: () = ::core::assert!(#holds, #message);));
    }

    pub fn assume_blade(&mut self, path: &ExprPath, value: &Element) {
        let private = self.private();
        let (blade, sign) = value.terms()[0];
        let is_negative = sign.constant().is_some_and(|sign| sign.float() < 0.0);
        if !self.is_shader() {
            let (own, code) =
                (self.type_tokens(&Type::Element(value.kind)), self.algebra.declaration.code());
            let test = match self.assumptions.anchors.is_empty() {
                true => quote_spanned!(path.span()=> is_declared_blade::<_, __Scalar, #code>),
                false => quote!(is_blade::<_, #own, __Multivector>),
            };
            return self.assumptions.guard(quote!(#private::#test(&#path, #blade, #is_negative)));
        }
        let grades = self.algebra.grades(value.kind);
        let coefficients = self.algebra.blades(value.kind).iter().map(|&blade| {
            value.get(blade).constant().map_or(0.0, |constant| constant.float() as f32)
        });
        let holds = quote!(#private::grades_of(&#path) == #grades && ::core::matches!(#path.to_array().as_slice(), [#(#coefficients),*]));
        self.assume_in_shader(holds, path);
    }

    pub fn assume_float(&mut self, path: &ExprPath, value: f32) {
        self.assume_in_shader(quote!(#path as f32 == #value), path);
    }

    pub fn assume_conformal_function(&mut self, path: &ExprPath, position: usize, size: usize) {
        let private = self.private();
        let arguments =
            if CONFORMAL_FUNCTIONS[position].1 { quote!([__Scalar; #size]) } else { quote!(()) };
        self.assumptions.anchors.push(quote!(#path::Link));
        if self.is_shader() {
            let check = quote_spanned!(path.span()=> #private::check_function::<#arguments, _, _>(#path, #path::function););
            return self.assumptions.check(check);
        }
        let own = quote!(<__Multivector as #private::DeclaredFunction<#position>>::id());
        self.assumptions.guard(
            quote_spanned!(path.span()=> #private::function_id::<#arguments, _>(&#path) == #own),
        );
    }
}
