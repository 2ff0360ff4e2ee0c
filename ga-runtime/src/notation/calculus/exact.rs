//! Calculus and equations on exact values.

use super::{
    CalculusOperation, Call, DynMultivector, NEEDS_SYMBOLS, Notation, Quaternion, Result, Value,
};
use crate::notation::rules;
use crate::programs::formula::Target;
use crate::{Algebra, Coefficient, Error, Symbolic};
use alloc::string::String;
use alloc::{format, vec, vec::Vec};
use core::any::Any;

pub(super) type Exact = DynMultivector<Symbolic>;

/// The same value under its other name, when `T` is `Symbolic`.
pub(in crate::notation) fn cast<A: Any, B: Any + Clone>(value: &A) -> Result<B> {
    (value as &dyn Any).downcast_ref().cloned().ok_or(NEEDS_SYMBOLS)
}

/// Whether a name that stands alone is more likely a variable than a function: one letter with any
/// index, or the name of a Greek one.
fn could_be_variable(name: &str) -> bool {
    let stem = name.split(|c: char| c == '_' || c.is_ascii_digit()).next().unwrap_or(name);
    stem.chars().count() == 1 || crate::base::text::names::greek_letter(stem).is_some()
}

impl<T: Notation> Call<'_, '_, T> {
    pub(super) fn exact_scalars(&self, index: usize) -> Result<Vec<Symbolic>> {
        cast(&self.scalars(index)?)
    }

    fn symbol_name(&self, index: usize, value: &Symbolic) -> Result<String> {
        let name = value.as_symbol();
        name.ok_or_else(|| self.fault(index, "a symbol; if the name has a value, `Clear` it first"))
    }

    pub(super) fn symbol_names(&self, index: usize) -> Result<Vec<String>> {
        self.exact_scalars(index)?.iter().map(|value| self.symbol_name(index, value)).collect()
    }

    pub(super) fn exact_scalar(&self, value: Symbolic) -> Result<Value<T>> {
        Ok(self.wrap(cast(&value.checked()?)?).into())
    }

    fn on_first(&self, change: impl Fn(&Exact) -> Result<Exact>) -> Result<Value<T>> {
        self.list(0)?;
        Symbolic::metered(|| self.value(0).map(&|x| cast(&change(&cast(x)?)?)))
    }

    /// Each later argument is a symbol, or a symbol and an order: `{x, 2}`.
    fn derivative(&self) -> Result<Value<T>> {
        let mut variables = Vec::new();
        for index in 1..self.arguments.len() {
            let (symbol, order) = match &self.exact_scalars(index)?[..] {
                [symbol] => (symbol.clone(), Some(1)),
                [symbol, order] => (
                    symbol.clone(),
                    order.to_integer().and_then(|order| usize::try_from(order).ok()),
                ),
                _ => (Symbolic::zero(), None),
            };
            let order = order.ok_or_else(|| self.fault(index, "a symbol, or `{symbol, order}`"))?;
            crate::dynamic::functions::series::check_order(order)?;
            if !symbol.is_unknown_function() {
                self.symbol_name(index, &symbol)?;
            }
            variables.extend(vec![symbol; order]);
        }
        self.on_first(|x| variables.iter().try_fold(x.clone(), |x, variable| x.diff_by(variable)))
    }

    fn substitute(&self) -> Result<Value<T>> {
        let (patterns, images) = (self.exact_scalars(1)?, self.list(2)?);
        if patterns.len() != images.len() {
            return Err(Error::WrongLength { expected: patterns.len(), found: images.len() });
        }
        if patterns.iter().any(|pattern| !pattern.has_symbols() && !pattern.is_unknown_function()) {
            return Err(self.fault(
                1,
                "a symbol or an expression in symbols; if the name has a value, `Clear` it first",
            ));
        }
        self.list(0)?;
        rules::apply(
            self.value(0),
            &self.list(1)?.into_iter().zip(images).map(Into::into).collect::<Vec<_>>(),
        )
    }

    /// The second argument, with the values of its symbols that solve the first.
    fn solve(&self) -> Result<Value<T>> {
        let mut zeros: Vec<Exact> = Vec::new();
        for equation in self.value(0).items() {
            match equation {
                Value::Equation(pairs, _) => pairs.iter().try_for_each(|[a, b]| {
                    cast(&a.try_sub(b)?.in_algebra(self.algebra())?).map(|zero| zeros.push(zero))
                })?,
                Value::Multivector(zero) => zeros.push(cast(zero)?),
                _ => return Err(self.fault(0, "an equation with `==`, or a list of them")),
            }
        }
        let mut names = Vec::new();
        for (_, unknown) in self.list(1)?.iter().flat_map(|unknown| &unknown.terms) {
            names.push(self.symbol_name(1, &cast(unknown)?)?);
        }
        names.sort();
        names.dedup();
        let values: Vec<_> =
            names.iter().map(String::as_str).zip(Exact::solve(&zeros, &names)?).collect();
        self.value(1).map(&|x| cast(&cast::<_, Exact>(x)?.subs_all(&values)?))
    }

    fn code(&self) -> Result<Value<T>> {
        const LANGUAGES: &str = "\"rust\", \"wgsl\", \"c\" or \"python\"";
        let language = match self.text(1, LANGUAGES)?.to_lowercase().as_str() {
            "rust" => Target::Rust,
            "wgsl" => Target::Wgsl,
            "c" => Target::C,
            "python" => Target::Python,
            _ => return Err(self.fault(1, LANGUAGES)),
        };
        let name = if self.has(2) { self.text(2, "a name in quotes")? } else { "f" };
        if !matches!(self.value(0), Value::List(_)) {
            return cast::<_, Exact>(&self.get(0)?)?.source(language, name).map(Value::Code);
        }
        let (mut labels, mut values) = (Vec::new(), Vec::new());
        for (x, number) in cast::<_, Vec<Exact>>(&self.list(0)?)?.iter().zip(1..) {
            let terms = x
                .named_terms()
                .map(|(blade, value)| (format!("{blade} of item {number}"), value.clone()));
            let terms: Vec<_> = if x.is_homogeneous(0) {
                vec![(format!("item {number}"), x.scalar_part())]
            } else {
                terms.collect()
            };
            terms.into_iter().for_each(|(label, value)| {
                labels.push(label);
                values.push(value);
            });
        }
        if values.is_empty() {
            return Err(self.fault(0, "at least one value"));
        }
        crate::symbolic::print::code::function(&values, Some(&labels), language, name)
            .map(Value::Code)
    }

    pub fn symbolic(&mut self, operation: CalculusOperation) -> Result<Value<T>> {
        let nabla = |derivative: fn(&Exact, &[String]) -> Result<Exact>| {
            let names = self.symbol_names(1)?;
            self.on_first(|x| derivative(x, &names))
        };
        match operation {
            CalculusOperation::Diff => self.derivative(),
            CalculusOperation::VectorDerivative => nabla(|x, names| x.vector_derivative(names)),
            CalculusOperation::Div => nabla(|x, names| x.div(names)),
            CalculusOperation::Curl => nabla(|x, names| x.curl(names)),
            CalculusOperation::Laplacian => nabla(|x, names| x.laplacian(names)),
            CalculusOperation::Curvature => {
                self.exact_scalar(self.algebra().scalar_curvature(&self.symbol_names(0)?)?)
            }
            CalculusOperation::Subs => self.substitute(),
            CalculusOperation::Solve => self.solve(),
            CalculusOperation::Code => self.code(),
            CalculusOperation::Symbol => {
                self.exact_scalar(Symbolic::symbol(self.text(0, "a name in quotes")?))
            }
            CalculusOperation::Positive => self.declare_positive(),
            CalculusOperation::Function => self.declare_functions(),
            CalculusOperation::Partial => self.partial(),
            CalculusOperation::General => {
                let grade = self.has(1).then(|| self.count(1)).transpose()?;
                cast(&self.algebra().multivector(self.text(0, "a name in quotes")?, grade)?)
                    .map(Value::Multivector)
            }
            CalculusOperation::Field => self.declare_field(),
            CalculusOperation::UnitBasis => {
                let factors = (0..self.arguments.len()).map(|index| self.exact_scalars(index));
                Algebra::unit_basis(&factors.collect::<Result<Vec<_>>>()?.concat())
                    .map(Value::Algebra)
            }
            CalculusOperation::Metric => self.metric().map(Value::Algebra),
            CalculusOperation::Conformal => Algebra::conformal(self.count(0)?).map(Value::Algebra),
            CalculusOperation::Embedding => cast::<_, Exact>(&self.vector(0)?)?
                .induced_algebra(&self.symbol_names(1)?)
                .map(Value::Algebra),
        }
    }

    pub fn expression_series(&self, order: usize) -> Result<DynMultivector<T>> {
        let fault = || self.fault(0, "a function such as `Exp`, or an expression in one symbol");
        let variable =
            self.scalar(1).and_then(|x| cast::<_, Symbolic>(&x)).ok().and_then(|x| x.as_symbol());
        if let (Some(name), Ok(x)) = (variable, self.get(0).and_then(|x| cast::<_, Exact>(&x))) {
            let symbols: Vec<String> = x.terms.iter().flat_map(|term| term.1.symbols()).collect();
            if symbols.contains(&name) || !x.is_homogeneous(0) || symbols.len() != 1 {
                return cast(&x.series_in(&name, order)?);
            }
        }
        let function: Symbolic =
            self.scalar(0).and_then(|scalar| cast(&scalar)).map_err(|_| fault())?;
        let [symbol] = &function.symbols()[..] else { return Err(fault()) };
        if function == Symbolic::symbol(symbol) && !could_be_variable(symbol) {
            return Err(self.fault(0, &format!(
"a function such as `Exp`, or an expression in one symbol; `{symbol}` is no function with a series"
)));
        }
        cast(&cast::<_, Exact>(&self.get(1)?)?.series_of(&function, symbol, order)?)
    }

    /// Moves the multiples of the symbols i, j and k out of the real part.
    pub fn read_units(&self, index: usize, quaternion: &mut Quaternion<T>) -> Result<()> {
        const UNITS: [&str; 3] = ["i", "j", "k"];
        let Ok(mut exact) = cast::<_, Quaternion<Symbolic>>(quaternion) else { return Ok(()) };
        for (unit, weight) in UNITS.into_iter().zip(&mut exact.imaginary) {
            let slope = exact.real.diff(unit);
            exact.real -= &slope * Symbolic::symbol(unit);
            *weight += slope;
        }
        for part in exact.imaginary.iter().chain([&exact.real]) {
            part.check()?;
            if part.symbols().iter().any(|name| UNITS.contains(&name.as_str())) {
                return Err(self.fault(
                    index,
                    "a sum of multiples of i, j and k; multiply those with `QuaternionProduct`",
                ));
            }
        }
        *quaternion = cast(&exact)?;
        Ok(())
    }

    pub fn decimals(&mut self) -> Result<Value<T>> {
        self.evaluator.style.decimals = true;
        self.value(0).map(&|x| {
            cast::<_, Exact>(x)
                .map_or_else(|_| Ok(x.clone()), |x| cast(&x.try_map(Symbolic::approximate)?))
        })
    }
}
