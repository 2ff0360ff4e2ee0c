//! The state of a run through a fused function, and its limits.

use super::scope::Scope;
use super::types::Type;
use super::value::{Known, Noun, Piece};
use crate::derive::{Algebra, ValueType};
use crate::record::{Element, Recorder};
use ga_runtime::__private::Duality;
use ga_runtime::__private::formula::{Constant, Language, Value};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Error, FnArg, ItemFn};

const MOST_OPERATIONS: usize = 50_000;
/// Expressions and pairs of terms, which cost time even where they cancel.
const MOST_STEPS: usize = 1_000_000;
const EXPRESSION_STEPS: usize = 5;
const DEEPEST: usize = 200;

pub enum Stop {
    /// The function cannot be fused.
    Refused(Error),
    /// The function is not valid Rust, and the compiler has the better words for it.
    Mistake(Error),
}

pub type Outcome<'a, T = Known<'a>> = Result<T, Stop>;

pub fn refusal(span: Span, message: impl std::fmt::Display) -> Stop {
    Stop::Refused(Error::new(span, message))
}

pub fn mistake(span: Span) -> Stop {
    Stop::Mistake(Error::new(span, "`#[fused]` cannot tell the types here: state them with `let`"))
}

pub struct Interpreter<'a> {
    pub algebra: &'a Algebra<'a>,
    pub recorder: Recorder<'a>,
    language: Language,
    pub scope: Scope<'a>,
    /// The statements that are left to run, in order.
    pub statements: Vec<Vec<Piece<'a>>>,
    /// Items of the body that those statements may name.
    pub items: Vec<&'a syn::Item>,
    /// Statements that compile only if the names mean what they are taken for.
    pub checks: Vec<TokenStream>,
    checked: Vec<String>,
    /// A type of the algebra, through which the others can be named.
    pub anchor: Option<TokenStream>,
    /// The name and type of each parameter of a shader function.
    pub parameters: Vec<(String, Type)>,
    /// Whether the body calls something that needs a real scalar.
    pub is_real: bool,
    /// Whether a `?` here leaves the fused function, and not only a closure.
    pub can_return: bool,
    depth: usize,
}

impl<'a> Interpreter<'a> {
    pub fn new(algebra: &'a Algebra<'a>, language: Language) -> Self {
        Self {
            algebra,
            recorder: Recorder::new(algebra),
            language,
            scope: Scope::default(),
            statements: Vec::new(),
            items: Vec::new(),
            checks: Vec::new(),
            checked: Vec::new(),
            anchor: None,
            parameters: Vec::new(),
            is_real: false,
            can_return: true,
            depth: 0,
        }
    }

    pub fn is_shader(&self) -> bool {
        self.language == Language::Wgsl
    }

    /// The result of the function.
    pub fn function(&mut self, function: &'a ItemFn) -> Outcome<'a> {
        let output = self.output_type(&function.sig.output);
        for parameter in &function.sig.inputs {
            if let FnArg::Typed(parameter) = parameter {
                let ty = self.stated_type(&parameter.ty);
                self.parameter(&parameter.pat, &ty)?;
            }
        }
        let result = self.block(&function.block, true)?;
        self.typed(result, &output, function.sig.output.span())
    }

    pub fn output_type(&mut self, output: &'a syn::ReturnType) -> Type {
        match output {
            syn::ReturnType::Default => Type::Unknown,
            syn::ReturnType::Type(_, ty) => self.stated_type(ty),
        }
    }

    fn parameter(&mut self, pattern: &'a syn::Pat, ty: &Type) -> Outcome<'a, ()> {
        let value = if self.is_shader() {
            let wanted = match pattern {
                syn::Pat::Ident(name) => syn::ext::IdentExt::unraw(&name.ident).to_string(),
                _ => "input".into(),
            };
            let name = super::wgsl::parameter_name(&wanted, &self.parameters);
            self.parameters.push((name.clone(), ty.clone()));
            self.input(ty, &name)
        } else {
            return self.parameter_variables(pattern, ty);
        };
        self.bind(pattern, value)
    }

    /// In Rust the signature stays as it is, so each name of the pattern is already a variable.
    fn parameter_variables(&mut self, pattern: &'a syn::Pat, ty: &Type) -> Outcome<'a, ()> {
        let has_rest = |items: &syn::punctuated::Punctuated<syn::Pat, _>| {
            items.iter().any(|item| matches!(item, syn::Pat::Rest(_)))
        };
        match (pattern, ty) {
            (syn::Pat::Ident(name), _) if name.by_ref.is_none() => {
                let (ident, span) = (&name.ident, name.span());
                let value = Known::Opaque(quote!(#ident), Type::Unknown);
                let value = self.typed(value, ty, span)?;
                self.scope.declare(ident, value);
            }
            (syn::Pat::Tuple(tuple), Type::Tuple(types)) if !has_rest(&tuple.elems) => {
                tuple
                    .elems
                    .iter()
                    .zip(types)
                    .try_for_each(|(item, ty)| self.parameter_variables(item, ty))?;
            }
            (syn::Pat::Slice(slice), Type::Array(ty, _)) => {
                slice.elems.iter().try_for_each(|item| self.parameter_variables(item, ty))?;
            }
            (syn::Pat::Reference(reference), Type::Reference(ty)) => {
                self.parameter_variables(&reference.pat, ty)?
            }
            // Any other name is found as an item would be: with no known type.
            _ => {}
        }
        Ok(())
    }

    /// Runs `work` one level deeper, within the limits.
    pub fn metered(
        &mut self,
        span: impl Fn() -> Span,
        work: impl FnOnce(&mut Self) -> Outcome<'a>,
    ) -> Outcome<'a> {
        self.recorder.pairs += EXPRESSION_STEPS;
        if self.depth >= DEEPEST {
            let message = format!(
                "`#[fused]` follows expressions and calls {DEEPEST} deep: name some parts with `let`, and move recursion out of the function"
            );
            return Err(refusal(span(), message));
        }
        self.depth += 1;
        let value = work(self)?;
        self.depth -= 1;
        self.reserve(0, span)?;
        Ok(value)
    }

    /// Refuses to go on if this many more operations would pass the limit.
    pub fn reserve(&self, operations: usize, span: impl Fn() -> Span) -> Outcome<'a, ()> {
        if self.recorder.formula.size() + operations > MOST_OPERATIONS
            || self.recorder.pairs > MOST_STEPS
        {
            let message = format!(
                "the formula is too large: `#[fused]` takes up to {MOST_OPERATIONS} operations, so split the function"
            );
            return Err(refusal(span(), message));
        }
        Ok(())
    }

    /// Leaves an expression to run, and gives the variable that will hold its value.
    pub fn leave(&mut self, mut expression: Vec<Piece<'a>>, ty: &Type, span: Span) -> Outcome<'a> {
        if self.is_shader() {
            let message = "this cannot be written in WGSL: pass its value in as an argument, or write it out with products and functions of scalars";
            return Err(refusal(span, message));
        }
        self.recorder.pairs += 20 * EXPRESSION_STEPS;
        let name = format!("__value{}", self.statements.len());
        let (variable, stated) = (Ident::new(&name, Span::call_site()), self.type_tokens(ty));
        expression.insert(0, Piece::Tokens(quote!(let #variable: #stated =)));
        self.statements.push(expression);
        Ok(self.input(ty, &name))
    }

    pub fn check_type(&mut self, ty: TokenStream, span: Span) {
        self.anchor.get_or_insert_with(|| ty.clone());
        let (runtime, code) = (&self.algebra.declaration.runtime, self.algebra.declaration.code());
        self.check(
            quote_spanned!(span=> #runtime::__private::check_type::<#ty, __Scalar, #code>();),
        );
    }

    pub fn check(&mut self, check: TokenStream) {
        let text = check.to_string();
        if !self.checked.contains(&text) {
            self.checked.push(text);
            self.checks.push(check);
        }
    }

    /// The value as an operand of a product.
    pub fn element(&mut self, value: Known<'a>, span: Span) -> Outcome<'a, Element> {
        Ok(match value.dereferenced() {
            Known::Element(element) => element,
            Known::Whole(whole) => Element::scalar(Constant::from(whole).into()),
            Known::Literal(constant) => Element::scalar(constant.into()),
            Known::Noun(noun, coordinates) => {
                let weight = if noun == Noun::Point { Value::ONE } else { Value::ZERO };
                let terms =
                    (0..).map(|axis| 1 << axis).zip([weight].into_iter().chain(coordinates));
                let kind = ValueType::Grade(self.algebra.dimension - 1);
                self.recorder.duality(
                    Duality::RightComplement,
                    &Element::new(ValueType::Grade(1), terms),
                    kind,
                )
            }
            Known::Opaque(place, _) => {
                let runtime = &self.algebra.declaration.runtime;
                let place: TokenStream = place
                    .into_iter()
                    .map(|mut token| {
                        token.set_span(token.span().located_at(span));
                        token
                    })
                    .collect();
                let assumed = quote_spanned!(span=> #runtime::__private::AssumedScalar::<__Scalar>::scalar(#place));
                let scalar = self.leave(vec![Piece::Tokens(assumed)], &Type::SCALAR, span)?;
                return self.element(scalar, span);
            }
            Known::Converted(inner) => {
                let scalar = self.converted(*inner, &Type::SCALAR, span)?;
                return self.element(scalar, span);
            }
            _ => return Err(mistake(span)),
        })
    }

    pub fn scalar(&mut self, value: Known<'a>, span: Span) -> Outcome<'a, Value> {
        let element = self.element(value, span)?;
        if element.kind == ValueType::Scalar { Ok(element.get(0)) } else { Err(mistake(span)) }
    }

    pub fn scalars(&mut self, values: Vec<Known<'a>>, span: Span) -> Outcome<'a, Vec<Value>> {
        values.into_iter().map(|value| self.scalar(value, span)).collect()
    }
}
