//! The functions of an algebra whose scalar is SIMD lanes.

use crate::derive::{Model, ValueType};
use crate::emit::{self, Emitter, ident, number};
use crate::print::tokens;
use crate::record::{Element, Recorder};
use crate::validate::Declaration;
use ga_runtime::__private::formula::{Language, Printer, Value, logic};
use ga_runtime::__private::recorder::{self, Precision, RecordedSpace, Series};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

/// A longer formula would cost more to compile than it saves.
const MOST_NODES: usize = 1500;

impl Emitter<'_> {
    pub fn lanes(&self) -> syn::Result<TokenStream> {
        let Self { algebra, runtime, .. } = self;
        let Some((float, width)) = algebra.declaration.lanes() else {
            return Ok(TokenStream::new());
        };
        let (float, width) = (ident(float), number(width));
        let plain = emit::algebra(&Declaration {
            scalar: float.to_token_stream(),
            ..algebra.declaration.clone()
        })?;
        let mut items =
            quote!(#[allow(dead_code, unused_imports)] #[doc(hidden)] mod __ga_lane { #plain });
        for kind in algebra.types().filter(|&kind| kind != ValueType::Scalar) {
            let (name, private) = (self.ty(kind), quote!(#runtime::__private));
            let rows = match kind {
                ValueType::Own(_) => Vec::new(),
                ValueType::Rotor => self.rotor_functions(),
                _ => self.value_functions(kind),
            };
            let methods = rows.iter().map(|row| self.lane_method(kind, row));
            items.extend(quote! {
                #runtime::__ga_laned!([] #name => __ga_lane::#name);

                #[allow(clippy::missing_errors_doc, clippy::must_use_candidate, unused_parens, unused_imports)]
                impl #name {
                    /// The value with one of these in each lane. They are of the same declaration over plain floats.
                    #[inline]
                    pub fn from_lanes<One: #runtime::Twin<Self> + #private::Packed<Scalar = #float>>(lanes: [One; #width]) -> Self {
                        #private::lanes::gathered(lanes)
                    }

                    /// The value in each lane.
                    #[inline]
                    pub fn to_lanes<One: #runtime::Twin<Self> + #private::Packed<Scalar = #float>>(self) -> [One; #width] {
                        ::core::array::from_fn(|lane| #private::lanes::lane_of(&self, lane))
                    }

                    #(#methods)*
                }
            });
        }
        items.extend(self.lane_blend());
        Ok(items)
    }

    /// The functions of one type, as signatures in which `S` is the scalar.
    fn value_functions(&self, kind: ValueType) -> Vec<String> {
        let algebra = &self.algebra;
        let name = |kind: ValueType| kind.name().unwrap_or("S");
        let (closed, inverse) = (name(algebra.closure(kind)), name(algebra.inverse(kind)));
        let exponential = if kind == ValueType::Grade(2) { "Rotor" } else { closed };
        let mut rows = format!(
            "norm(self) -> S; normalize(self) -> Result<Self>; inverse(self) -> Result<{inverse}>; exp(self) -> {exponential}; is_finite(self) -> bool; \
             powi(self, exponent: i32) -> Result<{closed}>; project(self, blade: Rhs) -> Result<Self>; reject(self, blade: Rhs) -> Result<Self>; \
             reflect(self, normal: Rhs) -> Result<Self>; apply(self, x: Rhs) -> Result<Rhs>; "
        );
        rows.extend(["sin", "cos", "sinh", "cosh"].map(|own| format!("{own}(self) -> {closed}; ")));
        rows.extend(["log", "sqrt", "tan"].map(|own| format!("{own}(self) -> Result<{closed}>; ")));
        let is_euclidean =
            algebra.dimension >= 2 && algebra.declaration.squares.iter().all(|&square| square == 1);
        match kind {
            ValueType::Grade(2) => {
                rows += &format!("split(self) -> Result<[Self;{}]>; ", algebra.dimension / 2)
            }
            ValueType::Grade(1) if is_euclidean => {
                rows += "angle_between(self, other: Self) -> S; rotate_towards(self, target: Self, max_angle: S) -> Result<Self>; "
            }
            _ => {}
        }
        rows.extend(
            matches!(algebra.model(), Some((Model::Projective, _)))
                .then_some("ideal_norm(self) -> S; "),
        );
        rows.split_terminator("; ").map(String::from).collect()
    }

    fn rotor_functions(&self) -> Vec<String> {
        let (algebra, n) = (&self.algebra, self.algebra.dimension);
        let mut rows = format!(
            "from_even(even: Even) -> Result<Self>; normalize(self) -> Result<Self>; sqrt(self) -> Result<Self>; shortest(self) -> Self; \
             powf(self, exponent: S) -> Result<Self>; slerp(self, to: Self, t: S) -> Result<Self>; nlerp(self, to: Self, t: S) -> Result<Self>; \
             from_vectors(from: Vector, to: Vector) -> Result<Self>; from_matrix(rows: [[S;{n}];{n}]) -> Result<Self>; "
        );
        if n >= 2 {
            rows += "exp(generator: Bivector) -> Self; log(self) -> Result<Bivector>; from_plane_angle(plane: Bivector, angle: S) -> Result<Self>; \
                from_vectors_angle(from: Vector, to: Vector, angle: S) -> Result<Self>; ";
        }
        let space = algebra.projective_space();
        if let Some(size) = space {
            rows += &format!(
                "from_translation(offset: impl Into<[S;{size}]>) -> Self; translation(self) -> [S;{size}]; rotation_part(self) -> Self; \
                 translation_part(self) -> Self; to_homogeneous(self) -> [[S;{n}];{n}]; from_homogeneous(rows: [[S;{n}];{n}]) -> Result<Self>; "
            );
        }
        let size =
            space.or(algebra.declaration.squares.iter().all(|&square| square == 1).then_some(n));
        if let Some(2..) = size {
            rows += "angle_between(self, other: Self) -> S; rotate_towards(self, target: Self, max_angle: S) -> Result<Self>; ";
        }
        if size == Some(3) {
            rows += "from_quaternion(xyzw: [S;4]) -> Result<Self>; to_quaternion(self) -> [S;4]; from_scaled_axis(axis: impl Into<[S;3]>) -> Self; \
                from_axis_angle(axis: impl Into<[S;3]>, angle: S) -> Result<Self>; to_scaled_axis(self) -> [S;3]; \
                from_euler(order: EulerOrder, angles: [S;3]) -> Result<Self>; to_euler(self, order: EulerOrder) -> [S;3]; \
                swing_twist(self, axis: impl Into<[S;3]>) -> Result<(Self,Self)>; ";
        }
        rows += match (space, size) {
            (Some(3), _) => {
                "twist(self) -> Result<Twist>; adjoint(self) -> [[S;6];6]; from_screw(axis: Line, angle: S, distance: S) -> Self; \
                look_at(eye: Point, target: Point, up: impl Into<[S;3]>) -> Result<Self>; to_rotation_translation(self) -> ([S;4],[S;3]); \
                from_rotation_translation(xyzw: impl Into<[S;4]>, offset: impl Into<[S;3]>) -> Result<Self>; "
            }
            (Some(2), _) => {
                "angle(self) -> S; from_angle(angle: S) -> Self; from_point_angle(center: Point, angle: S) -> Self; \
                look_at(eye: Point, target: Point) -> Result<Self>; from_rotation_translation(angle: S, offset: impl Into<[S;2]>) -> Self; "
            }
            (None, Some(3)) => {
                "to_axis_angle(self) -> ([S;3],S); between(from: Vector, to: Vector) -> Result<Self>; \
                look_to(forward: impl Into<[S;3]>, up: impl Into<[S;3]>) -> Result<Self>; "
            }
            _ => "",
        };
        rows.split_terminator("; ").map(String::from).collect()
    }

    /// The names of a signature as the declaration can use them.
    fn qualified(&self, written: TokenStream) -> TokenStream {
        let Self { algebra, runtime, .. } = self;
        let scalar = &algebra.declaration.scalar;
        let qualify = |token| match token {
            proc_macro2::TokenTree::Ident(name) => match name.to_string().as_str() {
                "S" => scalar.clone(),
                "Result" | "EulerOrder" => quote!(#runtime::#name),
                "Into" => quote!(::core::convert::Into),
                "Twist" => quote!(#runtime::pga3::tied::Twist<#scalar, Multivector>),
                _ => name.into_token_stream(),
            },
            proc_macro2::TokenTree::Group(group) => {
                proc_macro2::Group::new(group.delimiter(), self.qualified(group.stream()))
                    .into_token_stream()
            }
            other => other.into(),
        };
        written.into_iter().map(qualify).collect()
    }

    fn lane_method(&self, kind: ValueType, row: &str) -> TokenStream {
        let Self { algebra, runtime, .. } = self;
        let (name, rest) = row.split_once('(').unwrap_or_default();
        let (parameters, output) = rest.split_once(") -> ").unwrap_or_default();
        let parameters: Vec<_> = parameters
            .split(", ")
            .map(|own| own.split_once(": ").unwrap_or((own, "Self")))
            .collect();
        let kind_of = |ty: &str| match ty {
            "Self" => Some(kind),
            "S" => Some(ValueType::Scalar),
            _ => algebra.operands().find(|own| own.name() == Some(ty)),
        };
        let (is_fallible, result) = output
            .strip_prefix("Result<")
            .map_or((false, output), |inner| (true, &inner[..inner.len() - 1]));
        let kinds: Option<Vec<_>> =
            parameters.iter().map(|own| Some((own.0, kind_of(own.1)?))).collect();
        let formulas = match algebra.declaration.lanes() {
            Some(("f32", _)) => [Self::lane_formula::<Series<f32>>, Self::lane_formula::<f32>],
            _ => [Self::lane_formula::<Series<f64>>, Self::lane_formula::<f64>],
        };
        let has_angle =
            ["exp", "powf", "slerp", "from_plane_angle", "from_vectors_angle"].contains(&name);
        let fast = formulas[usize::from(!has_angle)..].iter().filter_map(|formula| {
            formula(self, kind, name, kinds.as_ref()?, kind_of(result)?, is_fallible)
        });
        let (private, scalar, owner, method) =
            (quote!(#runtime::__private), &algebra.declaration.scalar, self.ty(kind), ident(name));
        let bound =
            if ["project", "reject"].contains(&name) { quote!(Member) } else { quote!(AsBlade) };
        let generics = row.contains("Rhs").then(
            || quote!(<Rhs: #private::lanes::Laned<One: #runtime::#bound<__ga_lane::Multivector>>>),
        );
        let converted =
            parameters.iter().filter(|own| own.1.starts_with("impl")).map(|own| ident(own.0));
        let arguments = parameters.iter().map(|own| tokens(own.0));
        let (signature, run) = (
            self.qualified(tokens(&format!("({rest}"))),
            if is_fallible { quote!(try_each) } else { quote!(each) },
        );
        let doc = format!(
            "`{name}` in each lane, as over plain floats. An error names the first lane that has one."
        );
        quote! {
            #[doc = #doc]
            #[inline]
            pub fn #method #generics #signature {
                #(let #converted = #converted.into();)*
                #(#fast)*
                #private::lanes::#run::<#scalar, _>(move |lane| __ga_lane::#owner::#method(#(#private::lanes::Laned::lane(&#arguments, lane)),*))
            }
        }
    }

    /// Statements that return the result of the fast formula, if all lanes are in its range.
    fn lane_formula<P: Precision>(
        &self,
        kind: ValueType,
        name: &str,
        inputs: &[(&str, ValueType)],
        result: ValueType,
        is_fallible: bool,
    ) -> Option<TokenStream> {
        let is_of_rotors = kind == ValueType::Rotor || (kind, name) == (ValueType::Grade(2), "exp");
        let definition = if is_of_rotors {
            recorder::of_rotors::<P>(name)
        } else {
            recorder::of_values(name).filter(|_| ["norm", "normalize", "inverse"].contains(&name))
        }?;
        let mut recorder = Recorder::new(&self.algebra);
        let values: Vec<_> =
            inputs.iter().map(|&(name, kind)| recorder.input(kind, name)).collect();
        let (operands, number) = values.split_at(definition.contract().operands.len());
        let graded: Vec<_> =
            operands.iter().map(|own| (own.terms(), self.algebra.grades(own.kind))).collect();
        let space = RecordedSpace::new(self.algebra.metric, true);
        let (terms, holds) = definition.record(
            &mut recorder.formula,
            space,
            &graded,
            number.first().map_or(Value::ZERO, |own| own.get(0)),
        )?;
        self.returned(&recorder, &Element::new(result, terms), holds, is_fallible)
    }

    fn returned(
        &self,
        recorder: &Recorder<'_>,
        result: &Element,
        holds: Value,
        is_fallible: bool,
    ) -> Option<TokenStream> {
        let Self { algebra, runtime, .. } = self;
        (recorder.formula.size() <= MOST_NODES && logic::known(holds) != Some(false))
            .then_some(())?;
        let values = result.terms().iter().map(|term| term.1).chain([holds]);
        let constant = |constant| format!("Lanes::lanes_of({constant})");
        let mut printer = Printer::new(&recorder.formula, Language::Rust, "Lanes", values);
        (printer.constant, printer.is_lanes, printer.prefix) = (&constant, true, "term".into());
        let test = logic::known(holds).map_or_else(
            || format!("Lanes::lanes_all({})", printer.expression(holds)),
            |_| "true".into(),
        );
        let value = crate::print::construct(algebra, result, "", &mut printer);
        let (statements, test, value, scalar) = (
            tokens(&printer.statements.concat()),
            tokens(&test),
            tokens(&value),
            &algebra.declaration.scalar,
        );
        let value = if is_fallible { quote!(::core::result::Result::Ok(#value)) } else { value };
        Some(quote!({
            use #runtime::__private::lanes::Lanes as _;
            type Lanes = #scalar;
            #statements
            if #test { return #value; }
        }))
    }

    fn lane_blend(&self) -> TokenStream {
        /// The bones of a vertex mostly lie on one side of each other, and that `is_plain` case is tried first.
        fn formula<P: Precision>(emitter: &Emitter<'_>, is_plain: bool) -> Option<TokenStream> {
            let (algebra, mut recorder) = (&emitter.algebra, Recorder::new(&emitter.algebra));
            (algebra.dimension <= 4
                && (!is_plain
                    || !algebra.declaration.squares.contains(&-1)
                        && !algebra.declaration.has_null_pair))
                .then_some(())?;
            let parts = [0, 1, 2, 3].map(|k| {
                (
                    recorder.input(ValueType::Rotor, &format!("few[{k}].0")),
                    recorder.formula.input(&format!("few[{k}].1")),
                )
            });
            let space = RecordedSpace::<P>::new(algebra.metric, true);
            let parts = parts.each_ref().map(|part| (part.0.terms(), part.1));
            let (sum, has_signs) = if is_plain {
                space.plainly_blended(&mut recorder.formula, &parts)
            } else {
                (space.blended(&mut recorder.formula, &parts), Value::ONE)
            };
            let (terms, holds) = recorder::of_rotors("from_even")?.record(
                &mut recorder.formula,
                space,
                &[(&sum, algebra.grades(ValueType::Even))],
                Value::ZERO,
            )?;
            let holds = logic::and(&mut recorder.formula, holds, has_signs);
            emitter.returned(&recorder, &Element::new(ValueType::Rotor, terms), holds, true)
        }
        let Self { algebra, runtime, .. } = self;
        let is_single = matches!(algebra.declaration.lanes(), Some(("f32", _)));
        let formula = if is_single { formula::<f32> } else { formula::<f64> };
        let fast = [true, false].map(|is_plain| formula(self, is_plain));
        let scalar = &algebra.declaration.scalar;
        quote! {
            #[allow(unused_parens)]
            impl Rotor {
                /// In each lane, the rotor nearest to a weighted sum, as for skinning.
                ///
                /// # Errors
                /// In some lane no rotor has a weight, they cancel, or a value is not finite.
                #[inline(always)]
                pub fn blend(weighted: impl ::core::iter::IntoIterator<Item = (Self, #scalar)>) -> #runtime::Result<Self> {
                    let (mut parts, zero) = (weighted.into_iter().fuse(), <#scalar as #runtime::ConstCoefficient>::ZERO);
                    let first = parts.next().unwrap_or((Self::IDENTITY, zero));
                    let mut next = || parts.next().unwrap_or((first.0, zero));
                    let few = [first, next(), next(), next()];
                    let fifth = parts.next();
                    if fifth.is_none() {
                        #(#fast)*
                    }
                    #runtime::__private::lanes::blend(few.into_iter().chain(fifth).chain(parts), |parts| __ga_lane::Rotor::blend(parts))
                }
            }
        }
    }
}
