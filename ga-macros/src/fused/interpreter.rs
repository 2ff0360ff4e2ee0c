//! The state of a run through a fused function, and its limits.

use super::assumptions::Assumptions;
use super::control::Join;
use super::items::Items;
use super::scope::Scope;
use super::types::Type;
use super::value::{Function, Piece, Statement, Traced, mentions};
use crate::derive::{Algebra, ValueType};
use crate::record::{Element, Recorder};
use ga_runtime::__private::formula::{Constant, Language, Value};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use std::rc::Rc;
use syn::spanned::Spanned;
use syn::{Error, FnArg, ItemFn};

const MOST_OPERATIONS: usize = 50_000;
/// Expressions and pairs of terms, which cost time even where they cancel.
const MOST_STEPS: usize = 1_000_000;
const EXPRESSION_STEPS: usize = 5;
const DEEPEST: usize = 200;
const VARIABLE: &str = "__value";

pub enum Stop {
    /// The function cannot be fused.
    Refused(Error),
    /// Its meaning is not sure, so it runs as it was written, and the compiler explains any mistake.
    /// A shader gets the error.
    Unfused(Error),
    /// This way through the function has ended in a jump.
    Jumped,
}

pub type Outcome<'a, T = Traced<'a>> = Result<T, Stop>;

pub fn refusal(span: Span, message: impl std::fmt::Display) -> Stop {
    Stop::Refused(Error::new(span, message))
}

pub fn mistake(span: Span) -> Stop {
    Stop::Unfused(Error::new(span, "`#[fused]` cannot tell the types here: state them with `let`"))
}

/// How many nodes and variables there were at some moment.
#[derive(Clone, Copy)]
pub struct Age(usize, usize);

pub struct Interpreter<'a> {
    pub algebra: &'a Algebra<'a>,
    pub recorder: Recorder<'a>,
    language: Language,
    pub scope: Scope<'a>,
    pub module: &'a Items<'a>,
    /// The statements of this block that are left to run, in order.
    pub statements: Vec<Statement<'a>>,
    /// The `use` items of the body, which those statements may need.
    pub imports: Vec<&'a syn::Item>,
    pub assumptions: Assumptions,
    /// The name and type of each parameter of a shader function.
    pub parameters: Vec<(String, Type<'a>)>,
    /// The arrays that are variables of the target language, by the text that reads them.
    pub arrays: Vec<(String, Traced<'a>)>,
    /// The variables of Rust through which a statement could change something.
    pub mutable: Vec<String>,
    /// The names that the parameters take from the module.
    pub hidden: Vec<String>,
    /// Whether the body calls something that needs a real scalar.
    pub is_real: bool,
    /// Whether a `?` here leaves the fused function, and not only a closure.
    pub can_return: bool,
    pub joins: Vec<Join<'a>>,
    /// In a shader, when the code that is being followed runs.
    pub guard: Value,
    /// The functions that are being run in place, and the stated result of each.
    pub callers: Vec<Rc<Function<'a>>>,
    pub outputs: Vec<Type<'a>>,
    /// The structs whose fields are being read.
    pub open_structs: Vec<&'a Ident>,
    pub depth: usize,
    names_narrow_integers: bool,
    /// Whether a call that is not seen into got an integer, and may have set its type.
    pub passes_integers: bool,
    variables: usize,
}

impl<'a> Interpreter<'a> {
    pub fn new(algebra: &'a Algebra<'a>, module: &'a Items<'a>, language: Language) -> Self {
        let mut interpreter = Self {
            algebra,
            recorder: Recorder::new(algebra),
            language,
            scope: Scope::default(),
            module,
            statements: Vec::new(),
            imports: Vec::new(),
            assumptions: Assumptions::default(),
            parameters: Vec::new(),
            arrays: Vec::new(),
            mutable: Vec::new(),
            hidden: Vec::new(),
            is_real: false,
            can_return: true,
            joins: Vec::new(),
            guard: Value::ONE,
            callers: Vec::new(),
            outputs: Vec::new(),
            open_structs: Vec::new(),
            depth: 0,
            names_narrow_integers: false,
            passes_integers: false,
            variables: 0,
        };
        interpreter.declare_items(module, true);
        interpreter
    }

    pub fn is_shader(&self) -> bool {
        self.language == Language::Wgsl
    }

    /// Whether an integer with no suffix could have fewer than 32 bits.
    pub fn may_infer_narrow_integers(&self) -> bool {
        self.names_narrow_integers || self.passes_integers
    }

    /// The result of the function; none if every way through it has returned.
    pub fn function(&mut self, function: &'a ItemFn) -> Outcome<'a, Option<Traced<'a>>> {
        let is_narrow = |name: &str| ["u8", "i8", "u16", "i16"].contains(&name);
        self.names_narrow_integers = mentions(function.to_token_stream(), &is_narrow);
        let (output, span) = (self.output_type(&function.sig.output), function.sig.output.span());
        self.outputs.push(output.clone());
        for parameter in &function.sig.inputs {
            match parameter {
                FnArg::Typed(parameter) => self.parameter(parameter)?,
                FnArg::Receiver(receiver) => {
                    if mentions(receiver.to_token_stream(), &|name| name == "mut") {
                        self.mutable.push("self".into());
                    }
                }
            }
        }
        let body = |this: &mut Self| {
            let result = this.block(&function.block)?;
            this.typed(result, &output, span)
        };
        let result = match self.is_shader() {
            true => self.joined(super::control::Target::Function, span, body),
            false => body(self),
        };
        match result {
            Err(Stop::Jumped) => Ok(None),
            other => other.map(Some),
        }
    }

    pub fn output_type(&mut self, output: &'a syn::ReturnType) -> Type<'a> {
        match output {
            syn::ReturnType::Default => Type::Unknown,
            syn::ReturnType::Type(_, ty) => self.stated_type(ty),
        }
    }

    fn parameter(&mut self, parameter: &'a syn::PatType) -> Outcome<'a, ()> {
        let (pattern, ty) = (&*parameter.pat, self.stated_type(&parameter.ty));
        if !self.is_shader() {
            let is_mutable = mentions(parameter.to_token_stream(), &|name| name == "mut");
            let names = std::cell::RefCell::new(Vec::new());
            mentions(pattern.to_token_stream(), &|name| {
                names.borrow_mut().push(name.to_string());
                false
            });
            for name in names.into_inner() {
                // A parameter hides an item of the module, even where its type is not known.
                if self.scope.named(&name).is_some() {
                    self.scope
                        .declare(&name, Traced::Opaque(crate::print::tokens(&name), Type::Unknown));
                }
                self.mutable.extend(is_mutable.then(|| name.clone()));
                self.hidden.push(name);
            }
            return self.parameter_variables(pattern, &ty);
        }
        let wanted = match pattern {
            syn::Pat::Ident(name) => syn::ext::IdentExt::unraw(&name.ident).to_string(),
            _ => "input".into(),
        };
        let name = super::wgsl::parameter_name(&wanted, &self.parameters);
        self.parameters.push((name.clone(), ty.clone()));
        let value = self.input(&ty, &name);
        self.bind(pattern, value)
    }

    /// In Rust the signature stays as it is, so each name of the pattern is already a variable.
    fn parameter_variables(&mut self, pattern: &'a syn::Pat, ty: &Type<'a>) -> Outcome<'a, ()> {
        let has_rest = |items: &syn::punctuated::Punctuated<syn::Pat, _>| {
            items.iter().any(|item| matches!(item, syn::Pat::Rest(_)))
        };
        match (pattern, ty) {
            (syn::Pat::Ident(name), _) if name.by_ref.is_none() => {
                let (ident, span) = (&name.ident, name.span());
                let value = Traced::Opaque(quote!(#ident), Type::Unknown);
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

    pub fn age(&self) -> Age {
        Age(self.recorder.formula.size(), self.variables)
    }

    /// Whether all that the value reads was there at that moment. In a shader, everything is.
    pub fn is_older(&self, value: &Traced<'a>, age: Age) -> bool {
        let is_new =
            |name: &str| name.strip_prefix(VARIABLE).and_then(|n| n.parse().ok()) > Some(age.1);
        self.is_shader()
            || match value {
                Traced::Opaque(place, _) => !mentions(place.clone(), &is_new),
                Traced::Element(element) => {
                    element.terms().iter().all(|term| term.1.is_older_than(age.0))
                }
                Traced::Object(_, slots) => slots.iter().all(|slot| slot.is_older_than(age.0)),
                _ => value.parts().iter().all(|part| self.is_older(part, age)),
            }
    }

    pub fn fresh_number(&mut self) -> usize {
        self.variables += 1;
        self.variables
    }

    pub fn fresh_variable(&mut self) -> Ident {
        Ident::new(&format!("{VARIABLE}{}", self.fresh_number()), Span::call_site())
    }

    /// Leaves an expression to run, and gives the variable that will hold its value.
    pub fn leave(
        &mut self,
        mut expression: Vec<Piece<'a>>,
        ty: &Type<'a>,
        span: Span,
    ) -> Outcome<'a> {
        if self.is_shader() {
            return Err(not_in_shader("this", span));
        }
        self.recorder.pairs += 20 * EXPRESSION_STEPS;
        let (variable, stated) = (self.fresh_variable(), self.type_tokens(ty));
        expression.insert(0, Piece::Tokens(quote!(let #variable: #stated =)));
        self.statements.push(expression);
        Ok(self.input(ty, &variable.to_string()))
    }

    /// Whether a later statement could change what this reads.
    pub fn can_change(&self, value: &Traced<'a>) -> bool {
        matches!(value, Traced::Opaque(place, _) if mentions(place.clone(), &|name| self.mutable.iter().any(|own| own == name)))
    }

    /// The value as it is now, where Rust would copy or move it.
    pub fn read(&mut self, value: Traced<'a>) -> Outcome<'a> {
        match value {
            Traced::Opaque(ref place, ref ty) if self.can_change(&value) => {
                self.leave(vec![Piece::Tokens(place.clone())], ty, place.span())
            }
            _ => Ok(value),
        }
    }

    /// The value as an operand of a product.
    pub fn element(&mut self, value: Traced<'a>, span: Span) -> Outcome<'a, Element> {
        Ok(match value.dereferenced() {
            Traced::Element(element) => element,
            Traced::Whole(whole, _) => Element::scalar(Constant::from(whole).into()),
            Traced::Literal(literal) => Element::scalar(self.float(literal)),
            object @ Traced::Object(..) => {
                match self.object_call("to_blade", None, &[object], span)? {
                    Some(Traced::Element(blade)) => blade,
                    _ => return Err(mistake(span)),
                }
            }
            Traced::Opaque(place, _) if self.is_shader() => {
                return Err(not_in_shader(
                    &format!("`{}`", place.to_string().replace(' ', "")),
                    span,
                ));
            }
            Traced::Opaque(place, _) => {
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
            Traced::Converted(inner) => {
                let scalar = self.converted(*inner, &Type::SCALAR, span)?;
                return self.element(scalar, span);
            }
            _ => return Err(mistake(span)),
        })
    }

    pub fn scalar(&mut self, value: Traced<'a>, span: Span) -> Outcome<'a, Value> {
        let element = self.element(value, span)?;
        if element.kind == ValueType::Scalar { Ok(element.get(0)) } else { Err(mistake(span)) }
    }

    pub fn scalars(&mut self, values: Vec<Traced<'a>>, span: Span) -> Outcome<'a, Vec<Value>> {
        values.into_iter().map(|value| self.scalar(value, span)).collect()
    }
}

pub fn not_in_shader(what: &str, span: Span) -> Stop {
    let remedy =
        "pass its value in as an argument, or put its definition in a module under `#[fused]`";
    refusal(span, format!("{what} cannot be written in WGSL: {remedy}"))
}
