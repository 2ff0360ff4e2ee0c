//! Writes the body of a fused function.

use super::interpreter::Interpreter;
use super::value::{Known, Piece};
use crate::derive::{Algebra, Model, ValueType};
use crate::print::{ScalarText, construct, tokens};
use ga_runtime::__private::formula::{Language, Printer};
use proc_macro2::{Group, Literal, TokenStream};
use quote::{ToTokens, quote};
use syn::ItemFn;

/// The body as it was written is still compiled, though never run, so it gets the same errors.
pub fn body(interpreter: &Interpreter<'_>, function: &ItemFn, result: &Known<'_>) -> TokenStream {
    let mut values = Vec::new();
    result.values(&mut values);
    interpreter.statements.iter().flatten().for_each(|piece| piece.values(&mut values));
    let scalar = ScalarText::new(interpreter.algebra, "__Scalar".into());
    let constant = |constant| scalar.constant(constant, interpreter.is_real);
    let mut printer =
        Printer::new(&interpreter.recorder.formula, Language::Rust, &scalar.name, values);
    printer.constant = &constant;
    printer.prefix = "__term".into();
    let mut writer = Writer { algebra: interpreter.algebra, printer };
    let mut fused = TokenStream::new();
    for statement in &interpreter.statements {
        let statement = writer.pieces(statement);
        fused.extend([writer.flush(), statement, quote!(;)]);
    }
    let result = writer.value(result);
    fused.extend([writer.flush(), result]);

    let (output, block) = (&function.sig.output, &function.block);
    let is_nameable = !output.to_token_stream().to_string().contains("impl ");
    let output = is_nameable.then_some(output);
    let (aliases, items, checks) =
        (aliases(interpreter, &fused.to_string()), &interpreter.items, &interpreter.checks);
    quote! {
        if false {
            #[allow(clippy::needless_return)]
            let _ = || #output #block;
            ::core::unreachable!()
        }
        #[allow(unused, overflowing_literals, clippy::all, clippy::pedantic)]
        {
            #(#items)*
            #aliases
            if false { #(#checks)* }
            #fused
        }
    }
}

/// The body as it was written, so that the compiler explains the mistake. If it finds none, the
/// build stops on `error`: constants are evaluated only after types are checked.
pub fn mistaken_body(
    interpreter: &Interpreter<'_>,
    function: &ItemFn,
    error: &syn::Error,
) -> TokenStream {
    let (aliases, items, checks, block) =
        (aliases(interpreter, ""), &interpreter.items, &interpreter.checks, &function.block);
    let message = error.to_string();
    let stop = quote::quote_spanned!(error.span()=> const { ::core::panic!(#message) });
    quote! {
        #[allow(unused)]
        { #(#items)* #aliases #(#checks)* let () = #stop; }
        #[allow(unused_braces, unreachable_code)]
        #block
    }
}

/// Names for the types that `text` uses, which the user need not have imported.
fn aliases(interpreter: &Interpreter<'_>, text: &str) -> TokenStream {
    let (algebra, declaration) = (interpreter.algebra, interpreter.algebra.declaration);
    let (runtime, scalar) = (&declaration.runtime, &declaration.scalar);
    let whole = interpreter.anchor.as_ref().map_or(
        quote!(Multivector),
        |anchor| quote!(<#anchor as #runtime::__private::Declared>::Algebra),
    );
    let mut aliases = quote!(type __Scalar = #scalar;);
    let mut alias = |name: &str, ty: TokenStream| {
        if text.contains(&format!("__{name}")) {
            let name = tokens(&format!("__{name}"));
            aliases.extend(quote!(type #name = #ty;));
        }
    };
    for (kind, name) in algebra.operands().filter_map(|kind| Some((kind, kind.name()?))) {
        let own = tokens(name);
        alias(
            name,
            match kind {
                ValueType::Multivector => whole.clone(),
                ValueType::Grade(grade) => {
                    let grade = tokens(&format!("U{grade}"));
                    quote!(<#runtime::typenum::#grade as #runtime::ops::GradeOf<#whole>>::Part)
                }
                _ => quote!(<#whole as #runtime::__private::Layout>::#own),
            },
        );
    }
    if let Some((Model::Projective, size)) = algebra.model() {
        for noun in ["Point", "Direction"] {
            let path = tokens(&format!("pga{size}::tied::{noun}"));
            alias(noun, quote!(#runtime::#path<__Scalar, #whole>));
        }
    }
    aliases
}

struct Writer<'a> {
    algebra: &'a Algebra<'a>,
    printer: Printer<'a>,
}

impl Writer<'_> {
    fn flush(&mut self) -> TokenStream {
        tokens(&std::mem::take(&mut self.printer.statements).concat())
    }

    fn pieces(&mut self, pieces: &[Piece<'_>]) -> TokenStream {
        let write = |piece: &Piece<'_>| match piece {
            Piece::Tokens(tokens) => tokens.clone(),
            Piece::Value(value) => self.value(value),
            Piece::Group(delimiter, pieces) => {
                Group::new(*delimiter, self.pieces(pieces)).into_token_stream()
            }
        };
        pieces.iter().map(write).collect()
    }

    fn values(&mut self, values: &[Known<'_>]) -> Vec<TokenStream> {
        values.iter().map(|value| self.value(value)).collect()
    }

    /// An expression that needs no brackets around it.
    fn value(&mut self, value: &Known<'_>) -> TokenStream {
        match value {
            Known::Whole(whole) => {
                let whole = Literal::i128_unsuffixed(*whole);
                quote!((#whole))
            }
            Known::Literal(constant) => tokens(&format!("({constant})")),
            Known::Element(element) => {
                let text = construct(self.algebra, element, "__", &mut self.printer);
                let is_constant =
                    element.kind == ValueType::Scalar && element.get(0).constant().is_some();
                tokens(&if is_constant {
                    format!("::core::convert::identity::<__Scalar>({text})")
                } else {
                    format!("({text})")
                })
            }
            Known::Noun(noun, coordinates) => {
                let texts: Vec<_> =
                    coordinates.iter().map(|&value| self.printer.expression(value)).collect();
                tokens(&format!("__{noun:?}::new({})", texts.join(", ")))
            }
            Known::Tuple(items) => {
                let items = self.values(items);
                quote!((#(#items,)*))
            }
            Known::Array(items) => {
                let items = self.values(items);
                quote!([#(#items),*])
            }
            Known::Reference(inner) => {
                let inner = self.value(inner);
                quote!((&#inner))
            }
            Known::Wrapped(name, inner) => {
                let inner = self.value(inner);
                quote!(#name(#inner))
            }
            Known::Converted(inner) => {
                let inner = self.value(inner);
                quote!(::core::convert::Into::into(#inner))
            }
            Known::Opaque(place, _) => place.clone(),
            Known::Function(_) => quote!(::core::compile_error!(
                "`#[fused]` runs closures in place, so it cannot hand one on: call it here"
            )),
        }
    }
}
