//! Runs statements, and keeps the variables and settings between them.

use super::Notation;
use super::definition::Definition;
use super::evaluate::Evaluator;
use super::parser::Script;
use super::syntax::Statement;
use super::value::{Answer, Value};
use super::{Span, error_at, help, locate, table};
use crate::base::text::names::{CONSTANTS, is_reserved};
use crate::{Algebra, DynMultivector, Result};
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::{format, vec::Vec};

const SIGNATURE: &str = "$SetSignature";
const FIRST_INDEX: &str = "$FirstIndex";
const ALGEBRA: &str = "$Algebra";

fn is_blade_name(name: &str) -> bool {
    name.strip_prefix('e').is_some_and(|digits| {
        !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_digit())
    })
}

/// What a function says of a name, from the next statement on.
#[cfg_attr(not(feature = "symbolic"), allow(dead_code))]
pub(super) enum Declared<T> {
    Variable(Answer<T>),
    UnknownFunction,
}

/// What a statement gives to show.
#[non_exhaustive]
pub enum Output<T> {
    /// Nothing, as when it ends in `;`.
    Silent,
    /// A value.
    Answer(Answer<T>),
    /// A page of help.
    Help(String),
    /// A picture, and the bytes of the script that asked for it.
    #[cfg(feature = "draw")]
    Drawing(alloc::boxed::Box<crate::draw::Scene>, core::ops::Range<usize>),
}

/// The state of a calculator with coefficients of type `T`.
#[derive(Clone)]
pub struct Session<T> {
    declared: Algebra,
    pub(super) algebra: Algebra,
    pub(super) variables: BTreeMap<String, Answer<T>>,
    pub(super) definitions: BTreeMap<String, Definition<T>>,
    pub(super) previous: Option<Answer<T>>,
    /// The variable that the last result was assigned to.
    previous_target: Option<String>,
    /// Whether `<< Clifford.m` has been run.
    pub(super) reads_mathematica: bool,
    /// Whether that was `CliffordBasic.m`, the newer package.
    pub(super) reads_basic_package: bool,
    /// The variables that are named like a reserved function.
    shadowed: Vec<String>,
}

/// # Reading text
impl Algebra {
    /// Evaluates one expression of the notation, such as `"2 e1 + e[2]e[3] - inverse(1 + e12)"`.
    /// [Example](crate::guide::algebras)
    ///
    /// # Errors
    /// The text is not an expression, or its value is not a multivector of this algebra. The error
    /// holds the position of the fault.
    pub fn parse<T: Notation>(&self, text: &str) -> Result<DynMultivector<T>> {
        let expression = Script::new(text).only_expression()?;
        Evaluator::new(&Session::new(self.clone())).multivector(&expression)
    }
}

#[cfg(feature = "symbolic")]
impl core::str::FromStr for crate::Symbolic {
    type Err = crate::Error;

    /// Reads an expression of the notation that has no blades.
    // Inline, so that only a program that reads text compiles the evaluator.
    #[inline]
    fn from_str(text: &str) -> Result<Self> {
        Ok(Algebra::new(0, 0, 0)?.parse::<Self>(text)?.scalar_part())
    }
}

impl<T: Notation> Session<T> {
    /// A session with no variables.
    #[must_use]
    pub fn new(algebra: Algebra) -> Self {
        Self {
            declared: algebra.clone(),
            algebra,
            variables: BTreeMap::new(),
            definitions: BTreeMap::new(),
            previous: None,
            previous_target: None,
            reads_mathematica: false,
            reads_basic_package: false,
            shadowed: Vec::new(),
        }
    }

    /// The algebra, as the settings have left it.
    #[must_use]
    pub fn algebra(&self) -> &Algebra {
        &self.algebra
    }

    /// The names that a prompt can complete: functions, constants, settings and variables.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let fixed = table::names().chain(CONSTANTS).chain([
            SIGNATURE,
            FIRST_INDEX,
            ALGEBRA,
            "help",
            "Clear",
            "ViewPoint",
        ]);
        fixed
            .map(|name| -> &str { name })
            .chain(self.variables.keys().chain(self.definitions.keys()).map(String::as_str))
    }

    /// Runs the next statement; none at the end. An error ends the script, and leaves the session
    /// as it was before that statement.
    pub fn step(&mut self, script: &mut Script<'_>) -> Option<Result<Output<T>>> {
        script.shadowed = if self.reads_mathematica { self.shadowed.clone() } else { Vec::new() };
        let (source, start) = script.place();
        let output = script.statement().transpose()?.and_then(|statement| self.run(statement));
        let output =
            output.map_err(|error| self.program_error(source, start, &error).unwrap_or(error));
        if output.is_err() {
            script.abandon();
        }
        Some(output)
    }

    fn run(&mut self, statement: Statement) -> Result<Output<T>> {
        let (target, expression, is_silent) = match statement {
            Statement::Help(None) => return help(None).map(Output::Help),
            Statement::Help(Some((topic, span))) => {
                return help(Some(&topic)).map(Output::Help).map_err(|error| match error {
                    crate::Error::Notation { message, .. } => error_at(&span, message),
                    other => other,
                });
            }
            Statement::Clear(names) => return self.clear(&names).map(|()| Output::Silent),
            Statement::Load { is_basic } => {
                (self.reads_mathematica, self.reads_basic_package) = (true, is_basic);
                return Ok(Output::Silent);
            }
            Statement::Define { head, body, is_delayed } => {
                return self.define(&head, body, is_delayed).map(|()| Output::Silent);
            }
            Statement::Evaluate { value, is_silent, goes_on: true, .. } => (
                self.previous_target.clone().map(|name| (name, value.span.clone())),
                value,
                is_silent,
            ),
            Statement::Evaluate { target, value, is_silent, .. } => (target, value, is_silent),
        };
        let mut evaluator = Evaluator::new(self);
        let answer = Answer { value: evaluator.value(&expression)?, style: evaluator.style };
        answer.value.require_decided().map_err(|error| locate(error, &expression.span))?;
        let printed = answer.value.multivectors().into_iter().filter(|_| !is_silent);
        printed
            .flat_map(|x| &x.terms)
            .try_for_each(|term| term.1.require_printable())
            .map_err(|error| locate(error, &expression.span))?;
        let declared = evaluator.declarations;
        if let Some((name, span)) = &target {
            self.assign(name.clone(), &answer).map_err(|error| locate(error, span))?;
        }
        for (name, declaration) in declared {
            self.forget(&name);
            match declaration {
                Declared::Variable(answer) => {
                    self.declare_in_metric(&name, true)?;
                    self.variables.insert(name, answer);
                }
                Declared::UnknownFunction => {
                    drop(self.definitions.insert(name, Definition::Unknown))
                }
            }
        }
        #[cfg(feature = "draw")]
        if let Value::Drawing(scene) = answer.value {
            return Ok(Output::Drawing(scene, expression.span));
        }
        (self.previous, self.previous_target) =
            (Some(answer.clone()), target.map(|target| target.0));
        Ok(if is_silent { Output::Silent } else { Output::Answer(answer) })
    }

    fn assign(&mut self, name: String, answer: &Answer<T>) -> Result<()> {
        use crate::Error::Domain;
        let count = |value: &Value<T>| match value {
            Value::Multivector(x) if x.is_homogeneous(0) => {
                usize::try_from(x.scalar_part().to_integer()?).ok()
            }
            _ => None,
        };
        match (name.as_str(), &answer.value) {
            (SIGNATURE, value) => {
                self.algebra = match value.items().iter().map(count).collect::<Vec<_>>()[..] {
                    [Some(p)] => self.algebra.with_signs(p, usize::MAX),
                    [Some(p), Some(q)] | [Some(p), Some(q), Some(_)] => {
                        self.algebra.with_signs(p, q)
                    }
                    _ => {
                        return Err(Domain(
                            "`$SetSignature` takes a count `p`, or two counts `{p, q}`",
                        ));
                    }
                };
            }
            (FIRST_INDEX, value) => {
                self.algebra = self.algebra.with_first_index(
                    count(value).ok_or(Domain("`$FirstIndex` takes a whole number from 0 up"))?,
                )?;
            }
            (ALGEBRA, value) => {
                let algebra = match value {
                    Value::Algebra(algebra) => algebra.clone(),
                    Value::Text(text) => {
                        text.parse().map_err(|_| Domain(super::signature::EXPECTED))?
                    }
                    _ => {
                        return Err(Domain(
                            "`$Algebra` takes `Cl(p, q, r)`, `Metric(...)`, `Conformal(n)`, `UnitBasis(...)` or `embedding(...)`",
                        ));
                    }
                };
                let keeps_index = self.variables.contains_key(FIRST_INDEX);
                self.algebra = if keeps_index {
                    algebra.with_first_index(self.algebra.first_index())?
                } else {
                    algebra
                };
                self.variables.remove(SIGNATURE);
                return Ok(());
            }
            _ if name.starts_with('$') => {
                return Err(Domain(
                    "the settings are `$Algebra`, `$SetSignature` and `$FirstIndex`",
                ));
            }
            _ if is_blade_name(&name)
                && name
                    .bytes()
                    .skip(1)
                    .all(|digit| self.algebra.position(usize::from(digit - b'0')).is_ok()) =>
            {
                return Err(Domain(
                    "a basis vector or blade of this algebra cannot be assigned to",
                ));
            }
            _ if name.ends_with('_') => {
                return Err(Domain("a name that ends in `_` is a parameter, as in `f[x_] := ...`"));
            }
            _ if CONSTANTS.contains(&name.as_str()) => {
                return Err(Domain("a constant cannot be assigned to"));
            }
            _ => {}
        }
        self.forget(&name);
        self.shadowed.extend(is_reserved(&name).then(|| name.clone()));
        self.variables.insert(name, answer.clone());
        Ok(())
    }

    #[cfg_attr(not(feature = "symbolic"), allow(unused_variables))]
    fn declare_in_metric(&mut self, name: &str, is_positive: bool) -> Result<()> {
        #[cfg(feature = "symbolic")]
        for algebra in [&mut self.algebra, &mut self.declared] {
            *algebra = algebra.declaring(name, is_positive)?;
        }
        Ok(())
    }

    /// The error of a statement that uses a construct of a programming language.
    fn program_error(
        &self,
        source: &str,
        start: usize,
        error: &crate::Error,
    ) -> Option<crate::Error> {
        const CONSTRUCTS: &str = "If For Do While Module Block With Which Switch Return Function Map Apply Nest NestList Fold Select Print";
        let end = source.len().min(error.position()?.saturating_add(1));
        let text = source.get(start..)?;
        let is_used = |name: &str| {
            let (place, _) = text.match_indices(name).find(|&(place, _)| {
                let is_whole = !text[..place].ends_with(char::is_alphanumeric);
                start + place < end
                    && is_whole
                    && text[place + name.len()..].starts_with(['[', '('])
            })?;
            (!self.definitions.contains_key(name) && !self.variables.contains_key(name))
                .then_some((start + place, name.len()))
        };
        let (place, length) = CONSTRUCTS.split(' ').filter_map(is_used).min()?;
        let name = &source[place..place + length];
        let message = format!(
            "`{name}` belongs to a programming language, and this is a calculator: write programs in Rust or Python. Here, `Sum` and `Table` loop"
        );
        Some(error_at(&(place..place + length), message))
    }

    pub(super) fn forget(&mut self, name: &str) {
        self.variables.remove(name);
        self.definitions.remove(name);
        self.shadowed.retain(|other| other != name);
    }

    fn clear(&mut self, names: &[(String, Span)]) -> Result<()> {
        if let Some((name, span)) =
            names.iter().find(|(name, _)| CONSTANTS.contains(&name.as_str()))
        {
            return Err(error_at(span, format!("`{name}` is a constant")));
        }
        for (name, _) in names {
            if self.variables.contains_key(name) {
                self.declare_in_metric(name, false)?;
            }
            self.forget(name);
            self.algebra = match name.as_str() {
                ALGEBRA => self.declared.clone(),
                SIGNATURE => self.declared.with_first_index(self.algebra.first_index())?,
                FIRST_INDEX => self.algebra.with_first_index(self.declared.first_index())?,
                _ => continue,
            };
        }
        Ok(())
    }
}

impl<T> core::fmt::Debug for Session<T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Session")
            .field("algebra", &self.algebra)
            .field("variables", &self.variables.keys())
            .finish_non_exhaustive()
    }
}
