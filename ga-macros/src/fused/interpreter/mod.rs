//! The state of a run through a fused function, and its limits.

mod calls;
mod closures;
mod control;
mod conversions;
mod declarations;
mod expressions;
mod functions;
mod guards;
mod integers;
mod kept;
mod loops;
mod merge;
mod methods;
mod objects;
mod operators;
pub mod outline;
mod own;
mod patterns;
mod places;
mod repeats;
mod scalars;
mod statements;
mod typing;
mod vectors;

use super::model::assumptions::Assumptions;
use super::model::items::Items;
use super::model::scope::{Origin, Scope, Variable};
use super::model::types::{Item, Type};
use super::model::value::{Function, Join, Later, Piece, Statement, Traced};
use crate::derive::{Algebra, ValueType};
use crate::record::{Element, Recorder};
use ga_runtime::__private::formula::{Constant, Language, Value};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use std::collections::HashSet;
use std::rc::Rc;
use syn::Error;

const MOST_OPERATIONS: usize = 50_000;
/// Expressions and pairs of terms, which cost time even where they cancel.
const MOST_STEPS: usize = 1_000_000;
const EXPRESSION_STEPS: usize = 5;
const DEEPEST: usize = 200;
const VARIABLE: &str = "__value";

pub enum Stop<'a> {
    /// This is not known to be algebra. In Rust it stays as it was written; a shader gets the error.
    Unfused(Error),
    /// The function must be read again, and this statement stay.
    Keep(&'a syn::Stmt),
    /// This way through the function has ended in a jump.
    Jumped,
}

pub type Outcome<'a, T = Traced<'a>> = Result<T, Stop<'a>>;

pub fn refusal<'a>(span: Span, message: impl std::fmt::Display) -> Stop<'a> {
    Stop::Unfused(Error::new(span, message))
}

pub fn mistake<'a>(span: Span) -> Stop<'a> {
    Stop::Unfused(Error::new(span, "`#[fused]` cannot tell the types here: state them with `let`"))
}

/// A moment to come back to.
pub struct Mark<'a> {
    scope: Scope<'a>,
    assumptions: Assumptions,
    waiting: Vec<(String, Later<'a>)>,
    arrivals: Vec<usize>,
    pub needed: usize,
    counts: [usize; 15],
}

pub struct Interpreter<'a> {
    pub algebra: &'a Algebra<'a>,
    pub recorder: Recorder<'a>,
    language: Language,
    pub scope: Scope<'a>,
    pub module: &'a Items<'a>,
    /// The struct whose method is being fused.
    pub owner: Option<Item<'a>>,
    /// The statements of this block that are left to run, in order.
    pub statements: Vec<Statement<'a>>,
    /// The `use` items of the body.
    pub imports: Vec<&'a syn::Item>,
    pub assumptions: Assumptions,
    /// The arrays and structs that are variables of a shader, by the text that reads them.
    pub arrays: Vec<(String, Traced<'a>)>,
    /// Whether the body calls something that needs a real scalar.
    pub is_real: bool,
    /// The functions that are being run in place, and the stated result of each.
    pub callers: Vec<Rc<Function<'a>>>,
    pub outputs: Vec<Type<'a>>,
    /// The structs whose fields are being read, and the types that the function declares.
    pub open_structs: Vec<&'a Ident>,
    pub hidden_types: Vec<&'a Ident>,
    pub depth: usize,
    /// Whether an integer with no suffix could have fewer than 32 bits, or no sign.
    pub has_narrow_integers: bool,
    pub has_unsigned_integers: bool,
    variables: usize,
    /// The size of the formula and the count of steps at which the limits start.
    spent: [usize; 2],

    pub joins: Vec<Join<'a>>,
    /// Each change of a variable, with its value before.
    pub changes: Vec<(Variable<'a>, Traced<'a>)>,
    /// How many branches and loops of a shader lie around this point.
    pub nesting: usize,
    /// The names that a shader has taken, and those that the user gave to parts of the formula.
    pub names: Vec<String>,
    pub labels: Vec<(Value, String)>,
    /// The integers of no stated type whose top bit may be set.
    pub shifted: Vec<Value>,
    /// Whether a constant such as `PI` was named without its float.
    pub imported_floats: bool,

    /// Whether a value that is left unfused is an error.
    pub is_strict: bool,
    pub doubts: Vec<Error>,
    /// The statement of the outline that is being read, its scope, and the count of the blocks around it.
    pub statement: Option<&'a syn::Stmt>,
    pub site: Scope<'a>,
    pub level: usize,
    /// The statements that must stay, and the expressions that have turned out to be no algebra.
    pub kept: Vec<&'a syn::Stmt>,
    pub failed: HashSet<*const syn::Expr>,
    /// The variables that the tokens so far name, and those that Rust was given.
    pub needed: Vec<Variable<'a>>,
    pub stored: Vec<Variable<'a>>,
    /// The variables whose types nothing has stated yet.
    pub waiting: Vec<(String, Later<'a>)>,
    /// How often a value was taken for a scalar, or such a guess relied on.
    pub guesses: usize,
}

impl<'a> Interpreter<'a> {
    pub fn new(algebra: &'a Algebra<'a>, module: &'a Items<'a>, language: Language) -> Self {
        let mut interpreter = Self {
            algebra,
            recorder: Recorder::new(algebra),
            language,
            scope: Scope::default(),
            module,
            owner: None,
            statements: Vec::new(),
            imports: Vec::new(),
            assumptions: Assumptions::default(),
            arrays: Vec::new(),
            is_real: false,
            callers: Vec::new(),
            outputs: Vec::new(),
            open_structs: Vec::new(),
            hidden_types: Vec::new(),
            depth: 0,
            has_narrow_integers: false,
            has_unsigned_integers: false,
            variables: 0,
            spent: [0; 2],
            joins: Vec::new(),
            changes: Vec::new(),
            nesting: 0,
            names: module.names(),
            labels: Vec::new(),
            shifted: Vec::new(),
            imported_floats: false,
            is_strict: false,
            doubts: Vec::new(),
            statement: None,
            site: Scope::default(),
            level: 0,
            kept: Vec::new(),
            failed: HashSet::new(),
            needed: Vec::new(),
            stored: Vec::new(),
            waiting: Vec::new(),
            guesses: 0,
        };
        interpreter.declare_items(module, true);
        interpreter
    }

    pub fn is_shader(&self) -> bool {
        self.language == Language::Wgsl
    }

    pub fn output_type(&mut self, output: &'a syn::ReturnType) -> Type<'a> {
        match output {
            syn::ReturnType::Default => Type::Unknown,
            syn::ReturnType::Type(_, ty) => self.stated_type(ty),
        }
    }

    pub fn declare(
        &mut self,
        ident: &'a Ident,
        is_mutable: bool,
        value: Traced<'a>,
    ) -> Variable<'a> {
        let origin = Origin {
            ident,
            is_mutable,
            statement: self.statement,
            level: self.level,
            number: self.fresh_number(),
        };
        self.scope.declare(ident, value, Some(origin))
    }

    pub fn set(&mut self, variable: &Variable<'a>, value: Traced<'a>) {
        self.changes.push((variable.clone(), variable.value.replace(value)));
    }

    /// Takes back all but so many changes of variables.
    pub fn undo(&mut self, count: usize) {
        self.changes
            .drain(count..)
            .rev()
            .for_each(|(variable, old)| drop(variable.value.replace(old)));
    }

    pub fn mark(&self) -> Mark<'a> {
        let counts = [
            self.statements.len(),
            self.changes.len(),
            self.stored.len(),
            self.doubts.len(),
            self.callers.len(),
            self.outputs.len(),
            self.names.len(),
            self.arrays.len(),
            self.depth,
            self.nesting,
            self.level,
            self.guesses,
            self.age(),
            self.labels.len(),
            self.shifted.len(),
        ];
        let (scope, assumptions, waiting) =
            (self.scope.clone(), self.assumptions.clone(), self.waiting.clone());
        Mark {
            scope,
            assumptions,
            waiting,
            arrivals: self.arrival_counts(),
            needed: self.needed.len(),
            counts,
        }
    }

    pub fn restore(&mut self, mark: &Mark<'a>) {
        let [
            statements,
            changes,
            stored,
            doubts,
            callers,
            outputs,
            names,
            arrays,
            depth,
            nesting,
            level,
            guesses,
            age,
            labels,
            shifted,
        ] = mark.counts;
        self.recorder.formula.truncate(age);
        self.labels.truncate(labels);
        self.shifted.truncate(shifted);
        self.undo(changes);
        self.stored.drain(stored..).for_each(|variable| variable.is_stored.set(false));
        self.statements.truncate(statements);
        self.doubts.truncate(doubts);
        self.callers.truncate(callers);
        self.outputs.truncate(outputs);
        self.names.truncate(names);
        self.arrays.truncate(arrays);
        self.needed.truncate(mark.needed);
        self.joins.truncate(mark.arrivals.len());
        self.joins
            .iter_mut()
            .zip(&mark.arrivals)
            .for_each(|(join, &count)| join.arrivals.truncate(count));
        (self.depth, self.nesting, self.level, self.guesses) = (depth, nesting, level, guesses);
        (self.scope, self.assumptions, self.waiting) =
            (mark.scope.clone(), mark.assumptions.clone(), mark.waiting.clone());
    }

    /// The result of `work`; none, and no trace of it, if that is not all algebra.
    pub fn attempt<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Outcome<'a, T>,
    ) -> Outcome<'a, Option<T>> {
        let mark = self.mark();
        match work(self) {
            Ok(value) if self.waiting.len() == mark.waiting.len() => return Ok(Some(value)),
            Err(stop @ Stop::Keep(_)) => return Err(stop),
            _ => self.restore(&mark),
        }
        Ok(None)
    }

    /// From here on, the limits count anew.
    pub fn start_budget(&mut self) {
        self.spent = [self.recorder.formula.size(), self.recorder.pairs];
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
        if self.recorder.formula.size() + operations > self.spent[0] + MOST_OPERATIONS
            || self.recorder.pairs > self.spent[1] + MOST_STEPS
        {
            let message = format!(
                "the formula is too large: `#[fused]` takes up to {MOST_OPERATIONS} operations, so split the function"
            );
            return Err(refusal(span(), message));
        }
        Ok(())
    }

    /// The size of the formula so far.
    pub fn age(&self) -> usize {
        self.recorder.formula.size()
    }

    pub fn fresh_number(&mut self) -> usize {
        self.variables += 1;
        self.variables
    }

    pub fn fresh_variable(&mut self) -> Ident {
        Ident::new(&format!("{VARIABLE}{}", self.fresh_number()), Span::call_site())
    }

    /// A name of WGSL that nothing else has.
    pub fn local_name(&mut self, wanted: &str) -> String {
        let is_taken = |name: &str| {
            self.names.iter().any(|own| own == name)
                || name.strip_prefix('t').is_some_and(|rest| rest.parse::<u32>().is_ok())
        };
        // The names of structs start with a capital.
        let wanted = wanted.trim_start_matches("r#").to_lowercase();
        let mut names = (1..).map(|count| {
            Language::Wgsl.identifier(
                &if count == 1 { wanted.clone() } else { format!("{wanted}_{count}") },
                |_| false,
            )
        });
        let name = names.find(|name| !is_taken(name)).unwrap_or_default();
        self.names.push(name.clone());
        name
    }

    /// Runs an expression of Rust here, and gives its value, which is of this type.
    pub fn load(&mut self, expression: Vec<Piece<'a>>, ty: &Type<'a>) -> Traced<'a> {
        if let Type::Reference(inner) = ty {
            let behind = vec![
                Piece::Tokens(quote!(*)),
                Piece::Group(proc_macro2::Delimiter::Parenthesis, expression),
            ];
            return Traced::Reference(Box::new(self.load(behind, inner)));
        }
        self.recorder.pairs += 20 * EXPRESSION_STEPS;
        let (variable, stated) = (self.fresh_variable(), self.type_tokens(ty));
        self.statements.push(
            [
                vec![Piece::Tokens(quote!(let #variable: #stated =))],
                expression,
                vec![Piece::Tokens(quote!(;))],
            ]
            .concat(),
        );
        self.input(ty, &variable.to_string())
    }

    /// The same for a call of the algebra's own. Its result has no destructor, so it can wait in a variable.
    pub fn leave(&mut self, expression: Vec<Piece<'a>>, ty: &Type<'a>, span: Span) -> Outcome<'a> {
        let is_written =
            |piece: &Piece<'a>| !matches!(piece, Piece::Value(Traced::Opaque(_, Type::Unknown)));
        let arguments = expression.iter().flat_map(|piece| {
            if let Piece::Group(_, inner) = piece {
                &inner[..]
            } else {
                std::slice::from_ref(piece)
            }
        });
        match self.is_shader() {
            true => Err(not_in_shader("this", span)),
            false if ty.is_stated() && arguments.clone().all(is_written) => {
                Ok(self.load(expression, ty))
            }
            false => Err(mistake(span)),
        }
    }

    /// Runs an expression whose type must be stated by what takes its value.
    pub fn postponed(&mut self, expression: Vec<Piece<'a>>) -> Traced<'a> {
        let (variable, ty) = (self.fresh_variable(), Later::default());
        let head = vec![
            Piece::Tokens(quote!(let #variable)),
            Piece::Later(ty.clone()),
            Piece::Tokens(quote!(=)),
        ];
        self.statements.push([head, expression, vec![Piece::Tokens(quote!(;))]].concat());
        self.waiting.push((variable.to_string(), ty));
        Traced::Opaque(quote!(#variable), Type::Unknown)
    }

    /// Ends the wait of a variable for its type. With none, the next statement consumes it.
    pub fn settle(
        &mut self,
        variable: &TokenStream,
        ty: Option<&Type<'a>>,
        span: Span,
    ) -> Outcome<'a, ()> {
        let place = self
            .waiting
            .iter()
            .position(|own| own.0 == variable.to_string())
            .ok_or_else(|| mistake(span))?;
        let stated = ty.map(|ty| self.type_tokens(ty)).map(|ty| vec![Piece::Tokens(quote!(: #ty))]);
        self.waiting.remove(place).1.replace(stated.into_iter().collect());
        Ok(())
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
            Traced::Converted(inner) => {
                let scalar = self.converted(*inner, &Type::SCALAR, span)?;
                return self.element(scalar, span);
            }
            _ => return Err(mistake(span)),
        })
    }

    pub fn scalar(&mut self, value: Traced<'a>, span: Span) -> Outcome<'a, Value> {
        let value = if matches!(value, Traced::Opaque(..)) {
            self.typed(value, &Type::SCALAR, span)?
        } else {
            value
        };
        let element = self.element(value, span)?;
        if element.kind == ValueType::Scalar { Ok(element.get(0)) } else { Err(mistake(span)) }
    }

    pub fn scalars(&mut self, values: Vec<Traced<'a>>, span: Span) -> Outcome<'a, Vec<Value>> {
        values.into_iter().map(|value| self.scalar(value, span)).collect()
    }
}

pub fn not_in_shader<'a>(what: &str, span: Span) -> Stop<'a> {
    let remedy =
        "pass its value in as an argument, or put its definition in a module under `#[fused]`";
    refusal(span, format!("{what} cannot be written in WGSL: {remedy}"))
}
