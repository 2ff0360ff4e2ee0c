//! The functions of the fast tier, recorded for a shader. Its range tests say whether a `Result`
//! holds a value.

use super::{Interpreter, Outcome, mistake, refusal};
use crate::derive::ValueType;
use crate::fused::model::types::Type;
use crate::fused::model::value::{Piece, Traced};
use crate::record::Element;
use ga_runtime::__private::definitions::{Role, Yields};
use ga_runtime::__private::formula::{Method, Value, logic};
use ga_runtime::__private::recorder::{self, Recordable, Shader};
use ga_runtime::Product;
use proc_macro2::Span;
use quote::quote;

/// The most dimensions in which the fast tier has a formula for everything.
const MOST_DIMENSIONS: usize = 5;

type Definition = Box<dyn Recordable<Shader>>;

impl<'a> Interpreter<'a> {
    /// The definition of a method, and the type that it takes its receiver as.
    pub fn definition_of(&self, kind: ValueType, name: &str) -> Option<(Definition, ValueType)> {
        let has_planes = self.algebra.dimension >= 2;
        let own = match (kind, name) {
            (ValueType::Rotor, "exp") => None,
            (ValueType::Rotor, "log") if !has_planes => None,
            (ValueType::Rotor, _) | (ValueType::Grade(2), "exp") => recorder::of_rotors(name),
            _ => None,
        };
        let plain = if kind == ValueType::Rotor { ValueType::Even } else { kind };
        own.map(|own| (own, kind)).or_else(|| Some((recorder::of_values(name)?, plain)))
    }

    /// The result of a definition, and whether its input was in range; none if it has no formula for these
    /// types. With no careful tier to follow, each operand is first brought to the middle of the range.
    fn recorded(
        &mut self,
        definition: &Definition,
        arguments: &[Element],
    ) -> Option<(Element, Value)> {
        let contract = definition.contract();
        (arguments.len() == contract.operands.len() + usize::from(contract.takes_number))
            .then_some(())?;
        let (mut operands, mut holds, mut scale) = (Vec::new(), Value::ONE, None);
        for (operand, role) in arguments.iter().zip(contract.operands) {
            operands.push(match *role {
                Role::Plain | Role::Moved => operand.clone(),
                Role::Scaled(degree) => {
                    let (unit, size) = self.rescaled(operand, false);
                    scale = scale.or((degree != 0).then_some((size, degree)));
                    unit
                }
                Role::Rotor => {
                    // It is near a unit already, and needs no scaling.
                    let graded = [(operand.terms(), self.algebra.grades(operand.kind))];
                    let space = self.recorder.space();
                    let (terms, is_rotor) = recorder::of_rotors("from_even")?.record(
                        &mut self.recorder.formula,
                        space,
                        &graded,
                        Value::ZERO,
                    )?;
                    holds = logic::and(&mut self.recorder.formula, holds, is_rotor);
                    Element::new(ValueType::Rotor, terms)
                }
            });
        }
        let graded: Vec<_> =
            operands.iter().map(|own| (own.terms(), self.algebra.grades(own.kind))).collect();
        let (space, number) = (
            self.recorder.space(),
            arguments.get(operands.len()).map_or(Value::ZERO, |own| own.get(0)),
        );
        let (terms, is_in_range) =
            definition.record(&mut self.recorder.formula, space, &graded, number)?;
        let kinds = [&operands[0], &operands[operands.len() - 1]].map(|own| own.kind);
        let result = Element::new(self.algebra.yielded(contract.yields, kinds), terms);
        let result = match scale {
            Some((size, 1..)) => self.recorder.scaled(&result, size),
            Some((size, _)) => self.over(&result, size),
            None => result,
        };
        Some((result, logic::and(&mut self.recorder.formula, is_in_range, holds)))
    }

    fn float_call(&mut self, name: &str, arguments: &[Value]) -> Value {
        let method = Method::named(name).expect("the name is that of a method of floats");
        self.recorder.formula.folded_call(method, arguments)
    }

    /// The value over its largest coefficient of this nullity, and that size. It takes a formula that
    /// does not depend on the scale to the middle of its range.
    fn rescaled(&mut self, a: &Element, is_null: bool) -> (Element, Value) {
        let metric = self.algebra.metric;
        // In the null basis the largest is often a square of a distance, far above the norm.
        if metric.null_pair() != 0 {
            return (a.clone(), Value::ONE);
        }
        let terms = a.terms().iter().filter(|term| (metric.weight(term.0) == 0) == is_null);
        let largest = terms.fold(Value::from(f64::from(f32::MIN_POSITIVE)), |largest, term| {
            let size = self.float_call("abs", &[term.1]);
            self.float_call("max", &[largest, size])
        });
        (self.over(a, largest), largest)
    }

    fn over(&mut self, a: &Element, divisor: Value) -> Element {
        let terms = a
            .terms()
            .iter()
            .map(|&(blade, c)| (blade, self.recorder.formula.float_quotient(c, divisor)));
        Element::new(a.kind, terms)
    }

    fn nearest_rotor(&mut self, even: &Element) -> Option<(Element, Value)> {
        self.recorded(&recorder::of_rotors("from_even")?, std::slice::from_ref(even))
    }

    fn checked((value, holds): (Element, Value)) -> Traced<'a> {
        Traced::Checked(Some(Box::new(Traced::Element(value))), holds)
    }

    fn elements(&mut self, values: &[Traced<'a>], span: Span) -> Outcome<'a, Vec<Element>> {
        values.iter().map(|value| self.element(value.clone(), span)).collect()
    }

    fn require_closed_forms(&self, name: &str, span: Span) -> Outcome<'a, ()> {
        let message = format!(
            "a shader has `{name}` only in fewer than six dimensions: pass its value in as an argument"
        );
        if self.algebra.dimension > MOST_DIMENSIONS { Err(refusal(span, message)) } else { Ok(()) }
    }

    /// A constructor of `Rotor` in a shader.
    pub fn rotor_constructor(
        &mut self,
        name: &str,
        arguments: &[Traced<'a>],
        span: Span,
    ) -> Outcome<'a, Option<Traced<'a>>> {
        if name == "exp"
            && let [generator] = arguments
        {
            let generator =
                self.typed(generator.clone(), &Type::Element(ValueType::Grade(2)), span)?;
            return self.seen_method(&generator, name, None, &[], span);
        }
        let definition = recorder::of_rotors(if name == "between" { "from_vectors" } else { name });
        if !self.is_shader() || definition.is_none() && name != "blend" {
            return Ok(None);
        }
        self.require_closed_forms(name, span)?;
        let result = match (definition, arguments) {
            (None, [parts]) => self.blend(parts.clone().dereferenced().parts(), span)?,
            (None, _) => None,
            (Some(definition), _) => {
                let operands = self.elements(arguments, span)?;
                self.recorded(&definition, &operands)
            }
        };
        Ok(Some(Self::checked(result.ok_or_else(|| mistake(span))?)))
    }

    fn blend(&mut self, parts: &[Traced<'a>], span: Span) -> Outcome<'a, Option<(Element, Value)>> {
        let mut weighted = Vec::new();
        for part in parts {
            let [rotor, weight] = part
                .clone()
                .dereferenced()
                .parts()
                .to_vec()
                .try_into()
                .map_err(|_| mistake(span))?;
            weighted.push((self.element(rotor, span)?, self.scalar(weight, span)?));
        }
        let parts: Vec<_> =
            weighted.iter().map(|(rotor, weight)| (rotor.terms(), *weight)).collect();
        let sum = self.recorder.space().blended(&mut self.recorder.formula, &parts);
        Ok(self.nearest_rotor(&Element::new(ValueType::Even, sum)))
    }

    fn ideal_norm(&mut self, a: &Element) -> Value {
        let (unit, size) = self.rescaled(a, true);
        let square = self.recorder.space().ideal_square(&mut self.recorder.formula, unit.terms());
        let root = self.float_call("sqrt", &[square]);
        self.recorder.formula.product(root, size)
    }

    fn power(&mut self, a: &Element, exponent: i32) -> Option<(Element, Value)> {
        // The inverse alone can be rescaled.
        let (base, holds) = match exponent {
            0 => {
                return Some((
                    Element::new(self.algebra.closure(a.kind), [(0, Value::ONE)]),
                    Value::ONE,
                ));
            }
            1.. => (a.clone(), Value::ONE),
            ..0 => self.recorded(&recorder::of_values("inverse")?, std::slice::from_ref(a))?,
        };
        Some((self.recorded(&recorder::power(exponent.checked_abs()?), &[base])?.0, holds))
    }

    /// A method of a multivector or a rotor; none if the fast tier has no formula for it.
    pub fn fast_method(
        &mut self,
        a: &Element,
        name: &str,
        arguments: &[Traced<'a>],
        span: Span,
    ) -> Outcome<'a, Option<Traced<'a>>> {
        let formula = &mut self.recorder.formula;
        match (name, arguments) {
            ("ideal_norm", []) => return Ok(Some(Traced::scalar(self.ideal_norm(a)))),
            ("is_finite", []) => {
                return Ok(Some(Traced::truth(a.terms().iter().fold(Value::ONE, |all, term| {
                    let is_finite = logic::is_finite(formula, term.1);
                    logic::and(formula, all, is_finite)
                }))));
            }
            ("shortest", []) if a.kind == ValueType::Rotor => {
                let is_long = logic::compare(formula, a.get(0), "<", Value::ZERO);
                let sign = logic::select(formula, is_long, Value::ONE.negated_if(true), Value::ONE);
                return Ok(Some(Traced::Element(self.recorder.scaled(a, sign))));
            }
            ("norm", _) => {}
            _ => self.require_closed_forms(name, span)?,
        }
        if let ("powi", &[Traced::Whole(exponent, _)]) = (name, arguments) {
            return Ok(i32::try_from(exponent)
                .ok()
                .and_then(|own| self.power(a, own))
                .map(Self::checked));
        }
        let Some((definition, kind)) = self.definition_of(a.kind, name) else { return Ok(None) };
        let ty = self.result_type(&Traced::Element(a.clone()), name, arguments);
        let is_fallible = matches!(ty, Type::Fallible(_));
        // With a quadvector, `exp` has no closed form, and no `Result` to say so.
        let has_quadvector =
            kind == ValueType::Even && a.terms().iter().any(|term| term.0.count_ones() == 4);
        let moves_object = definition.contract().yields == Yields::Second
            && !matches!(&ty, Type::Fallible(inner) if matches!(**inner, Type::Element(_)));
        if name == "exp" && has_quadvector || moves_object {
            return Ok(None);
        }
        let operands =
            [vec![self.recorder.convert(a, kind)], self.elements(arguments, span)?].concat();
        Ok(self.recorded(&definition, &operands).map(|result| match result {
            _ if is_fallible => Self::checked(result),
            (value, _) if value.kind == ValueType::Scalar => Traced::scalar(value.get(0)),
            (value, _) => Traced::Element(value),
        }))
    }

    /// In Rust, `exp` of a bivector that is known to be one plane. Only its two scalar functions stay
    /// a call, so the rotor keeps the zeros of the bivector.
    pub fn planar_exp(&mut self, plane: &Element, span: Span) -> Outcome<'a, Option<Traced<'a>>> {
        let square = self.recorder.product(Product::Geometric, plane, plane, ValueType::Even);
        let is_sparse = plane.terms().len() < self.algebra.blades(plane.kind).len();
        // Squares of both signs would cancel, which the careful tier guards against.
        let has_one_sign = [1, -1].iter().any(|&sign| {
            plane.terms().iter().all(|term| self.algebra.metric.weight(term.0) != sign)
        });
        if !is_sparse || !has_one_sign || square.terms().iter().any(|term| term.0 != 0) {
            return Ok(None);
        }
        let runtime = &self.algebra.declaration.runtime;
        let callee = vec![Piece::Tokens(quote!(#runtime::__private::cosh_sinhc::<__Scalar>))];
        let weights =
            self.leave_call(callee, vec![Traced::scalar(square.get(0))], &Type::scalars(2), span)?;
        let weights = self.scalars(weights.parts().to_vec(), span)?;
        let sinh = self.recorder.scaled(plane, weights[1]);
        Ok(Some(Traced::Element(self.recorder.sum(
            &Element::scalar(weights[0]),
            &sinh,
            false,
            ValueType::Rotor,
        ))))
    }
}
