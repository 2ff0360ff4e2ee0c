//! Writes the body of a fused function.

use crate::derive::{Model, ValueType};
use crate::fused::interpreter::Interpreter;
use crate::fused::model::primitive::Primitive;
use crate::fused::model::types::{Object, Type};
use crate::fused::model::value::{Piece, Statement, Traced};
use crate::print::{ScalarText, construct, tokens};
use ga_runtime::__private::formula::{Language, Printer};
use proc_macro2::{Group, TokenStream};
use quote::{ToTokens, quote};

/// The body as it was written is still compiled, so it gets the same errors. It runs if a name is not
/// what it was taken for. None if the fused form cannot be written.
pub fn body(interpreter: &Interpreter<'_>, block: &syn::Block) -> Option<TokenStream> {
    let assumptions = &interpreter.assumptions;
    // Nothing would name the algebra, if that type is the user's own.
    if assumptions.anchors.is_empty() && !assumptions.paths.is_empty() {
        return None;
    }
    let mut values = Vec::new();
    interpreter.statements.iter().flatten().for_each(|piece| piece.values(&mut values));
    let scalar = ScalarText::new(interpreter.algebra, "__Scalar".into());
    let constant = |constant| scalar.constant(constant, interpreter.is_real);
    let mut printer =
        Printer::new(&interpreter.recorder.formula, Language::Rust, &scalar.name, values);
    printer.constant = &constant;
    printer.prefix = "__term".into();
    let mut writer = Writer { interpreter, printer, is_complete: true };
    let fused = writer.statements(&interpreter.statements);

    let (guards, verdicts, imports) =
        (&assumptions.guards, &assumptions.verdicts, &interpreter.imports);
    let guards = quote!(true #(&& #guards)*);
    let [own, theirs] = [&fused, &guards].map(|text| aliases(interpreter, &text.to_string()));
    writer.is_complete.then(|| quote! {
        #(let #verdicts = ::core::marker::PhantomData;)*
        #[allow(unused, clippy::all, clippy::pedantic)]
        let __is_as_assumed = { #(#imports)* #theirs #guards };
        #[allow(unused_braces, unreachable_code, clippy::needless_return, clippy::diverging_sub_expression, clippy::unit_arg)]
        if !__is_as_assumed {
            return #block;
        }
        #[allow(unused, overflowing_literals, unconditional_panic, arithmetic_overflow, clippy::all, clippy::pedantic)]
        {
            #own
            #fused
        }
    })
}

/// A statement that compiles only if the names mean what they are taken for.
pub fn checks(interpreter: &Interpreter<'_>) -> TokenStream {
    let (imports, checks) = (&interpreter.imports, &interpreter.assumptions.checks);
    let aliases = aliases(interpreter, "");
    quote! {
        #[allow(unused, clippy::all, clippy::pedantic)]
        if false { #(#imports)* #aliases #(#checks)* }
    }
}

/// Names for the types that `text` uses, which the user need not have imported.
fn aliases(interpreter: &Interpreter<'_>, text: &str) -> TokenStream {
    let (algebra, declaration) = (interpreter.algebra, interpreter.algebra.declaration);
    let (runtime, scalar) = (&declaration.runtime, &declaration.scalar);
    let whole = interpreter.assumptions.anchors.first().map_or(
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
    for (kind, name) in algebra.types().filter_map(|kind| Some((kind, kind.name()?))) {
        let own = tokens(name);
        alias(
            name,
            match kind {
                ValueType::Multivector => whole.clone(),
                ValueType::Own(&crate::derive::Own { index, .. }) => {
                    quote!(<#whole as #runtime::__private::OwnType<#index>>::Type)
                }
                ValueType::Grade(grade) => {
                    let grade = tokens(&format!("U{grade}"));
                    quote!(<#runtime::typenum::#grade as #runtime::ops::GradeOf<#whole>>::Part)
                }
                _ => quote!(<#whole as #runtime::__private::Layout>::#own),
            },
        );
    }
    if let Some((Model::Projective, size)) = algebra.model() {
        for object in Object::ALL
            .iter()
            .filter(|object| !object.fields(size).is_empty())
            .map(|object| format!("{object:?}"))
        {
            let path = tokens(&format!("pga{size}::tied::{object}"));
            alias(&object, quote!(#runtime::#path<__Scalar, #whole>));
        }
    }
    aliases
}

struct Writer<'a, 'w> {
    interpreter: &'w Interpreter<'a>,
    printer: Printer<'w>,
    /// False once a value could not be written.
    is_complete: bool,
}

impl<'a> Writer<'a, '_> {
    fn flush(&mut self) -> TokenStream {
        tokens(&std::mem::take(&mut self.printer.statements).concat())
    }

    fn statements(&mut self, statements: &[Statement<'a>]) -> TokenStream {
        let mut text = TokenStream::new();
        for statement in statements {
            let statement = self.pieces(statement);
            text.extend([self.flush(), statement]);
        }
        text
    }

    fn pieces(&mut self, pieces: &[Piece<'a>]) -> TokenStream {
        let write = |piece: &Piece<'a>| match piece {
            Piece::Tokens(tokens) => tokens.clone(),
            Piece::Value(value) => self.value(value),
            Piece::Group(delimiter, pieces) => {
                Group::new(*delimiter, self.pieces(pieces)).into_token_stream()
            }
            Piece::Block(statements, age) => {
                let mut values = Vec::new();
                piece.values(&mut values);
                self.printer.prepare(&values, *age);
                let (outer, checkpoint) =
                    (std::mem::take(&mut self.printer.statements), self.printer.checkpoint());
                let statements = self.statements(statements);
                self.printer.forget_since(checkpoint);
                self.printer.statements = outer;
                quote!({ #statements })
            }
            Piece::Later(statements) => {
                statements.borrow().iter().map(|own| self.pieces(own)).collect()
            }
            Piece::Text(_) | Piece::Typed(..) | Piece::Type(_) => TokenStream::new(),
        };
        pieces.iter().map(write).collect()
    }

    fn values(&mut self, values: &[Traced<'a>]) -> Vec<TokenStream> {
        values.iter().map(|value| self.value(value)).collect()
    }

    /// An expression that needs no brackets around it.
    fn value(&mut self, value: &Traced<'a>) -> TokenStream {
        let runtime = &self.interpreter.algebra.declaration.runtime;
        match value {
            Traced::Whole(whole, Primitive::BOOL) => (*whole != 0).into_token_stream(),
            Traced::Whole(whole, ty) => tokens(&format!("({whole}{})", ty.0)),
            Traced::Literal(literal) if literal.is_one_number() => {
                tokens(&format!("({:?})", literal.double))
            }
            Traced::Literal(literal) => {
                let (single, double) = (literal.single.to_bits(), literal.double.to_bits());
                quote!(#runtime::__private::literal(0.0, #single, #double))
            }
            Traced::Element(element) => {
                let text = construct(self.interpreter.algebra, element, "__", &mut self.printer);
                let is_constant =
                    element.kind == ValueType::Scalar && element.get(0).constant().is_some();
                tokens(&if is_constant {
                    format!("::core::convert::identity::<__Scalar>({text})")
                } else {
                    format!("({text})")
                })
            }
            Traced::Object(object, coordinates) => {
                let texts: Vec<_> =
                    coordinates.iter().map(|&value| self.printer.expression(value)).collect();
                let texts = texts.join(", ");
                if object.is_coordinates() {
                    return tokens(&format!("__{object:?}::new({texts})"));
                }
                let (own, slots) = (tokens(&format!("__{object:?}")), tokens(&texts));
                let named = self.interpreter.type_tokens(&Type::Object(*object));
                quote!(#runtime::__private::renamed::<#named, #own>(#runtime::__private::packed([#slots])))
            }
            Traced::Struct(structure, fields) => {
                let (name, members) = (
                    structure.item.map(|item| &item.ident),
                    structure.fields.iter().map(|field| &field.0),
                );
                let fields = self.values(fields);
                quote!((self::#name { #(#members: #fields),* }))
            }
            Traced::Tuple(items) => {
                let items = self.values(items);
                quote!((#(#items,)*))
            }
            Traced::Array(items) => {
                let items = self.values(items);
                quote!([#(#items),*])
            }
            Traced::Reference(inner) => {
                let inner = self.value(inner);
                quote!((&#inner))
            }
            Traced::Wrapped(name, inner) => {
                let inner = self.value(inner);
                quote!(#name(#inner))
            }
            Traced::Converted(inner) => {
                let inner = self.value(inner);
                quote!(::core::convert::Into::into(#inner))
            }
            Traced::Opaque(place, _) => place.clone(),
            Traced::Function(_)
            | Traced::Constant(..)
            | Traced::Word(..)
            | Traced::Real(_)
            | Traced::Checked(..)
            | Traced::Unset(_) => {
                self.is_complete = false;
                TokenStream::new()
            }
        }
    }
}
