//! Rules: `/.` and `subs`, for symbols, subexpressions and blades.

use super::Notation;
use super::arguments::Call;
use super::value::Value;
use crate::base::coefficient::negated_if;
use crate::base::error::require;
use crate::{DynMultivector, Error, Result};
use alloc::string::String;
use alloc::{vec, vec::Vec};

pub(super) type Rule<T> = [DynMultivector<T>; 2];

/// The image of the blade of these vectors. A rule takes its vectors to the place of its first one.
fn blade_image<T: Notation>(
    mut rest: Vec<usize>,
    one: DynMultivector<T>,
    rules: &[(Vec<usize>, DynMultivector<T>)],
) -> Result<DynMultivector<T>> {
    if let Some((_, image)) = rules.iter().find(|rule| rule.0 == rest) {
        return Ok(image.clone());
    }
    let (algebra, mut product) = (one.algebra().clone(), one);
    while let Some(&first) = rest.first() {
        let places = |pattern: &[usize]| {
            pattern.iter().map(|index| rest.binary_search(index).ok()).collect::<Option<Vec<_>>>()
        };
        let matched = rules
            .iter()
            .filter(|rule| rule.0[0] == first)
            .find_map(|(pattern, image)| Some((places(pattern)?, image.clone())));
        let (places, factor) =
            matched.map_or_else(|| algebra.blade(&[first]).map(|vector| (vec![0], vector)), Ok)?;
        let swaps: usize = places.iter().enumerate().map(|(wanted, place)| place - wanted).sum();
        let factor = negated_if(swaps % 2 == 1, factor);
        product = if algebra.is_orthonormal() {
            product.try_mul(&factor)
        } else {
            product.try_outer(&factor)
        }?;
        places.iter().rev().for_each(|&place| _ = rest.remove(place));
    }
    Ok(product)
}

/// Applies all the rules at once: none acts on what another has put in.
pub(super) fn apply<T: Notation>(value: &Value<T>, rules: &[Rule<T>]) -> Result<Value<T>> {
    let (mut on_scalars, mut on_blades) = (Vec::new(), Vec::new());
    for [pattern, image] in rules {
        if pattern.is_homogeneous(0) {
            on_scalars.push([pattern.clone(), image.clone()]);
            continue;
        }
        let mut terms = pattern
            .terms()
            .filter(|(_, weight)| pattern.term_count() == 1 && weight.to_float().is_ok());
        let (indices, weight) = terms.next().ok_or(Error::Domain(
            "a rule replaces a symbol, a scalar expression or one basis blade",
        ))?;
        on_blades.push((indices, image.try_map(|value| value.try_div(weight))?));
    }
    let in_scalar = scalar_rules(&on_scalars)?;
    T::metered(|| {
        value.rewrite(&|x| {
            let (algebra, mut terms) = (x.algebra(), Vec::new());
            for (indices, coefficient) in x.terms() {
                let blade = if on_blades.is_empty() {
                    algebra.blade(&indices)
                } else {
                    blade_image(indices, algebra.scalar(T::one()), &on_blades)
                }?;
                terms.push(in_scalar(&algebra.scalar(coefficient.clone()))?.try_mul(&blade)?);
            }
            algebra.sum(terms)
        })
    })
}

/// Puts values in for the symbols with these names.
pub(super) fn with_values<T: Notation>(
    value: &Value<T>,
    images: &[(String, Value<T>)],
) -> Result<Value<T>> {
    let mut rules = Vec::new();
    for (name, image) in images {
        let Value::Multivector(image) = image else {
            return Err(Error::Domain(
                "a symbol of a stored value stands for what is not a multivector",
            ));
        };
        rules.extend(
            T::symbol_named(name).map(|symbol| [image.algebra().scalar(symbol), image.clone()]),
        );
    }
    apply(value, &rules)
}

type ScalarImage<T> = alloc::boxed::Box<dyn Fn(&DynMultivector<T>) -> Result<DynMultivector<T>>>;

fn scalar_rules<T: Notation>(rules: &[Rule<T>]) -> Result<ScalarImage<T>> {
    #[cfg(feature = "symbolic")]
    if T::IS_EXPRESSION {
        use super::calculus::exact::cast;
        let rules = exact::ScalarRules::new(cast(&rules.to_vec())?)?;
        return Ok(alloc::boxed::Box::new(move |x| cast(&rules.apply(&cast(x)?)?)));
    }
    require(rules.is_empty(), "a plain number cannot be replaced")?;
    Ok(alloc::boxed::Box::new(|x| Ok(x.clone())))
}

impl<T: Notation> Call<'_, '_, T> {
    /// The first argument under the rule, or list of rules, that is the second.
    pub fn replace(&self) -> Result<Value<T>> {
        let rule = |item: &Value<T>| {
            if let Value::Rule(sides) = item { Some((**sides).clone()) } else { None }
        };
        let rules: Option<Vec<_>> = self.value(1).items().iter().map(rule).collect();
        apply(
            self.value(0),
            &rules.ok_or_else(|| self.fault(1, "a rule such as `x -> 2`, or a list of rules"))?,
        )
    }
}

#[cfg(feature = "symbolic")]
mod exact {
    use super::{Result, Rule, String, Vec, require};
    use crate::base::text::style::Style;
    use crate::notation::session::Session;
    use crate::notation::{Answer, Script, evaluate::Evaluator};
    use crate::{DynMultivector, Error, Symbolic};
    use alloc::format;

    type Exact = DynMultivector<Symbolic>;

    /// A multivector first goes in as a symbol that stands for it.
    #[derive(Default)]
    pub struct ScalarRules {
        rules: Vec<(Symbolic, Symbolic)>,
        /// The symbols that stand for what is not a scalar.
        multivectors: Vec<(String, Exact)>,
    }

    impl ScalarRules {
        pub fn new(rules: Vec<Rule<Symbolic>>) -> Result<Self> {
            let mut all = Self::default();
            for (number, [pattern, image]) in rules.into_iter().enumerate() {
                let (pattern, is_scalar) = (pattern.scalar_part(), image.is_homogeneous(0));
                require(
                    pattern.to_rational().is_none(),
                    "a plain number cannot be replaced; if a name has a value, `Clear` it first",
                )?;
                require(
                    is_scalar || !pattern.is_unknown_function(),
                    "an unknown function is a scalar, and only a scalar can replace it",
                )?;
                // This name has a character that no script uses.
                let stand_in = format!("\u{a66e}{number}");
                all.rules.push((
                    pattern,
                    if is_scalar { image.scalar_part() } else { Symbolic::symbol(&stand_in) },
                ));
                all.multivectors.extend((!is_scalar).then_some((stand_in, image)));
            }
            Ok(all)
        }

        #[inline]
        pub fn apply(&self, x: &Exact) -> Result<Exact> {
            let x = x.replace_all(&self.rules)?;
            let symbols =
                if self.multivectors.is_empty() { Vec::new() } else { x.scalar_part().symbols() };
            if !self.multivectors.iter().any(|(name, _)| symbols.contains(name)) {
                return Ok(x);
            }
            // A multivector goes into each sum, product and function of the coefficient as it is written.
            let mut session = Session::new(x.algebra().clone());
            let variable = |(name, image): &(String, Exact)| {
                (name.clone(), Answer { value: image.clone().into(), style: Style::default() })
            };
            session.variables = self.multivectors.iter().map(variable).collect();
            let text = x
                .scalar_part()
                .normal_form()
                .render(Style { declarations: true, ..Style::default() });
            Evaluator::new(&session).multivector(&Script::new(&text).only_expression()?).map_err(|error| match error {
                Error::Notation { .. } => Error::Domain("a multivector cannot stand there: a divisor has no inverse, or a function takes only scalars"),
                other => other,
            })
        }
    }
}
