//! The functions of the fast tier, recorded for a shader. Its range tests say whether a `Result`
//! holds a value.

use super::interpreter::{Interpreter, Outcome, mistake, refusal};
use super::types::Type;
use super::value::{Piece, Traced};
use crate::derive::ValueType;
use crate::record::Element;
use crate::trace::{Any, Recorded, RecordedSpace, logic, traced};
use ga_runtime::__private::fast::functions::{self, Shortcut};
use ga_runtime::__private::fast::{Blades, Checked, Even, Space, Vector, rotor, versor};
use ga_runtime::__private::formula::{Method, Value};
use ga_runtime::__private::{EVEN_GRADES, Member};
use ga_runtime::{Function, Product};
use proc_macro2::Span;
use quote::quote;

/// The most dimensions in which the fast tier has a formula for everything.
const MOST_DIMENSIONS: usize = 5;

type Graded<const GRADES: u32> = Blades<Recorded, 256, GRADES>;
type Outcomes<'s, A> = Checked<RecordedSpace<'s>, A>;

impl<'a> Interpreter<'a> {
    /// The result of a formula, and whether its input was in range.
    fn recorded<A: Member<Any>>(
        &mut self,
        kind: ValueType,
        work: impl FnOnce(RecordedSpace<'a>) -> Outcomes<'a, A>,
    ) -> (Element, Value) {
        let space = RecordedSpace(self.algebra);
        let work = || {
            let (value, is_in_range) = work(space);
            (space.store(&value, kind), is_in_range.0.value())
        };
        traced(&mut self.recorder.formula, work).0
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

    fn nearest_rotor(&mut self, even: &Element) -> (Element, Value) {
        let even = self.rescaled(even, false).0;
        self.recorded(ValueType::Rotor, |space| rotor::normalize(space, &space.load(&even)))
    }

    fn checked(&mut self, (value, holds): (Element, Value), also: Value) -> Traced<'a> {
        let holds = logic::and(&mut self.recorder.formula, holds, also);
        Traced::Checked(Some(Box::new(Traced::Element(value))), holds)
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
        let names = [
            "from_even",
            "exp",
            "blend",
            "from_plane_angle",
            "from_vectors",
            "between",
            "from_vectors_angle",
        ];
        if name == "exp"
            && let [generator] = arguments
        {
            let generator =
                self.typed(generator.clone(), &Type::Element(ValueType::Grade(2)), span)?;
            return self.seen_method(&generator, name, None, &[], span);
        }
        if !self.is_shader() || !names.contains(&name) {
            return Ok(None);
        }
        self.require_closed_forms(name, span)?;
        if let ("blend", [parts]) = (name, arguments) {
            return self.blend(parts.clone().dereferenced().parts(), span).map(Some);
        }
        let mut operands = Vec::new();
        for argument in arguments {
            let operand = self.element(argument.clone(), span)?;
            operands.push(if operand.kind == ValueType::Scalar {
                operand
            } else {
                self.rescaled(&operand, false).0
            });
        }
        let angle = |angle: &Element| Recorded::new(angle.get(0));
        let result = match (name, &operands[..]) {
            ("from_even", [even]) => self.nearest_rotor(even),
            ("from_plane_angle", [plane, size]) => self.recorded(ValueType::Rotor, |space| {
                versor::from_plane_angle(space, &space.load::<Graded<0b100>>(plane), angle(size))
            }),
            ("from_vectors" | "between", [from, to]) => self.recorded(ValueType::Rotor, |space| {
                versor::from_vectors(space, &space.load(from), &space.load(to))
            }),
            ("from_vectors_angle", [from, to, size]) => self.recorded(ValueType::Rotor, |space| {
                versor::from_vectors_angle(space, &space.load(from), &space.load(to), angle(size))
            }),
            _ => return Err(mistake(span)),
        };
        Ok(Some(self.checked(result, Value::ONE)))
    }

    fn blend(&mut self, parts: &[Traced<'a>], span: Span) -> Outcome<'a> {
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
        let (sum, _) = self.recorded(ValueType::Even, |space| {
            let load =
                |(rotor, weight): &(Element, Value)| (space.load(rotor), Recorded::new(*weight));
            let parts: Vec<(Even<RecordedSpace<'_>>, _)> = weighted.iter().map(load).collect();
            let (sum, are_close) =
                rotor::aligned_sum(space, &rotor::most_central(space, &parts), &parts);
            (rotor::with_sign_of_first(space, &sum, &parts), are_close)
        });
        let blend = self.nearest_rotor(&sum);
        Ok(self.checked(blend, Value::ONE))
    }

    fn rotor_method(
        &mut self,
        a: &Element,
        name: &str,
        arguments: &[Element],
    ) -> Option<Traced<'a>> {
        if name == "shortest" {
            let formula = &mut self.recorder.formula;
            let is_long = logic::compare(formula, a.get(0), "<", Value::ZERO);
            let sign = logic::select(formula, is_long, Value::ONE.negated_if(true), Value::ONE);
            return Some(Traced::Element(self.recorder.scaled(a, sign)));
        }
        ["normalize", "log", "sqrt", "powf", "slerp"].contains(&name).then_some(())?;
        // The processor takes any drift out first.
        let (a, mut is_rotor) = self.nearest_rotor(a);
        let number = |index: usize| Recorded::new(arguments[index].get(0));
        let result = match (name, arguments) {
            ("normalize", []) => (a, Value::ONE),
            ("log", []) => {
                self.recorded(ValueType::Grade(2), |space| rotor::log(space, &space.load(&a)))
            }
            ("sqrt", []) => self.recorded(a.kind, |space| rotor::sqrt(space, &space.load(&a))),
            ("powf", [_]) => {
                self.recorded(a.kind, |space| rotor::powf(space, &space.load(&a), number(0)))
            }
            ("slerp", [to, _]) => {
                let (to, holds) = self.nearest_rotor(to);
                is_rotor = logic::and(&mut self.recorder.formula, is_rotor, holds);
                self.recorded(a.kind, |space| {
                    rotor::slerp::<_, true>(space, &space.load(&a), &space.load(&to), number(1))
                })
            }
            _ => return None,
        };
        Some(self.checked(result, is_rotor))
    }

    fn isometry(&mut self, versor: &Element, x: &Element) -> (Element, Value) {
        let (versor, grades) = (self.rescaled(versor, false).0, self.algebra.grades(versor.kind));
        self.recorded::<Any>(x.kind, |space| match grades {
            0b10 => versor::apply(
                space,
                &space.load::<Vector<RecordedSpace<'_>>>(&versor),
                &space.load(x),
            ),
            _ if grades & EVEN_GRADES == 0 => versor::apply(
                space,
                &space.load::<Graded<{ !EVEN_GRADES }>>(&versor),
                &space.load(x),
            ),
            _ => versor::apply(space, &space.load::<Graded<EVEN_GRADES>>(&versor), &space.load(x)),
        })
    }

    fn projection(&mut self, x: &Element, blade: &Element) -> Option<(Element, Value)> {
        let ValueType::Grade(grade) = blade.kind else { return None };
        let blade = self.rescaled(blade, false).0;
        Some(self.recorded::<Any>(x.kind, |space| match grade {
            1 => versor::project(space, &space.load(x), &space.load::<Graded<0b10>>(&blade)),
            2 => versor::project(space, &space.load(x), &space.load::<Graded<0b100>>(&blade)),
            3 => versor::project(space, &space.load(x), &space.load::<Graded<0b1000>>(&blade)),
            4 => versor::project(space, &space.load(x), &space.load::<Graded<0b1_0000>>(&blade)),
            _ => versor::project(space, &space.load(x), &space.load::<Graded<0b10_0000>>(&blade)),
        }))
    }

    fn inverse(&mut self, a: &Element, kind: ValueType) -> (Element, Value) {
        let (unit, size) = self.rescaled(a, false);
        let is_versor = ga_runtime::__private::fast::are_versors(
            self.algebra.grades(a.kind),
            self.algebra.dimension,
        );
        let (inverse, holds) = self.recorded::<Any>(kind, |space| match is_versor {
            true => versor::versor_inverse(space, &space.load(&unit)),
            false => versor::inverse::<_, Any, Any>(space, &space.load::<Any>(&unit)),
        });
        (self.over(&inverse, size), holds)
    }

    fn norm(&mut self, a: &Element, is_null: bool) -> Traced<'a> {
        let (unit, size) = self.rescaled(a, is_null);
        let space = RecordedSpace(self.algebra);
        let square = || {
            let squares = space.squares(&space.load::<Any>(&unit));
            if is_null { squares.null } else { squares.signed }.value()
        };
        let square = traced(&mut self.recorder.formula, square).0;
        let square = self.float_call("abs", &[square]);
        let root = self.float_call("sqrt", &[square]);
        Traced::scalar(self.recorder.formula.product(root, size))
    }

    /// A method of a multivector or a rotor; none if the fast tier has no formula for it.
    pub fn fast_method(
        &mut self,
        a: &Element,
        name: &str,
        arguments: &[Traced<'a>],
        span: Span,
    ) -> Outcome<'a, Option<Traced<'a>>> {
        match name {
            "norm" | "ideal_norm" => return Ok(Some(self.norm(a, name != "norm"))),
            "is_finite" => {
                let formula = &mut self.recorder.formula;
                return Ok(Some(Traced::truth(a.terms().iter().fold(Value::ONE, |all, term| {
                    let is_finite = logic::is_finite(formula, term.1);
                    logic::and(formula, all, is_finite)
                }))));
            }
            _ => self.require_closed_forms(name, span)?,
        }
        let (result, is_fallible) =
            match self.result_type(&Traced::Element(a.clone()), name, arguments) {
                Type::Fallible(inner) => (*inner, true),
                ty => (ty, false),
            };
        let Type::Element(kind) = result else { return Ok(None) };
        if let ("powi", &[Traced::Whole(exponent, _)]) = (name, arguments) {
            let (base, holds) =
                if exponent < 0 { self.inverse(a, kind) } else { (a.clone(), Value::ONE) };
            let mut power = Element::new(kind, [(0, Value::ONE)]);
            for bit in (0..i128::BITS - exponent.abs().leading_zeros()).rev() {
                power = self.recorder.product(Product::Geometric, &power, &power, kind);
                if exponent.abs() >> bit & 1 == 1 {
                    power = self.recorder.product(Product::Geometric, &power, &base, kind);
                }
            }
            return Ok(Some(self.checked((power, holds), Value::ONE)));
        }
        let operands = arguments.iter().map(|argument| self.element(argument.clone(), span));
        let operands = operands.collect::<Result<Vec<_>, _>>()?;
        if a.kind == ValueType::Rotor
            && let Some(value) = self.rotor_method(a, name, &operands)
        {
            return Ok(Some(value));
        }
        let has_parity = |versor: &Element| versor.kind != ValueType::Multivector;
        let functions = [
            Function::Exp,
            Function::Log,
            Function::Sqrt,
            Function::Sin,
            Function::Cos,
            Function::Sinh,
            Function::Cosh,
        ];
        let function =
            functions.into_iter().find(|function| format!("{function:?}").to_lowercase() == name);
        let shortcut = function.and_then(|function| {
            Some((
                function,
                Shortcut::of(function, self.algebra.grades(a.kind), self.algebra.dimension)?,
            ))
        });
        let result = match (name, &operands[..], shortcut) {
            ("exp", [], _) if kind == ValueType::Rotor => {
                self.recorded(kind, |space| rotor::exp(space, &space.load::<Any>(a)))
            }
            (_, [], Some((function, Shortcut::Planar))) => self.recorded::<Any>(kind, |space| {
                functions::planar(space, function, &space.load::<Any>(a))
            }),
            // With a quadvector, `exp` has no closed form, and no `Result` to say so.
            (_, [], Some((function, Shortcut::Even)))
                if is_fallible || a.terms().iter().all(|term| term.0.count_ones() < 4) =>
            {
                self.recorded(kind, |space| functions::even(space, function, &space.load(a)))
            }
            ("normalize", [], _) => {
                let unit = self.rescaled(a, false).0;
                self.recorded(kind, |space| versor::normalize(space, &space.load::<Any>(&unit)))
            }
            ("inverse", [], _) => self.inverse(a, kind),
            ("apply", [x], _) if has_parity(a) => self.isometry(a, x),
            ("reflect", [normal], _) if has_parity(normal) => self.isometry(normal, a),
            ("project", [blade], _) if let Some(image) = self.projection(a, blade) => image,
            ("reject", [blade], _) if let Some((image, holds)) = self.projection(a, blade) => {
                (self.recorder.sum(a, &image, true, kind), holds)
            }
            _ => return Ok(None),
        };
        Ok(Some(if is_fallible {
            self.checked(result, Value::ONE)
        } else {
            Traced::Element(result.0)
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
