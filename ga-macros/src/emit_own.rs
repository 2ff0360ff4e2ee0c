//! The items of the types that a user declares.

use crate::derive::{Model, Own, ValueType};
use crate::emit::{Emitter, ident, number};
use crate::formulas::{LARGEST, Operation};
use crate::print::{body, printed};
use crate::record::Recorder;
use ga_runtime::__private::Involution;
use ga_runtime::__private::formula::Value;
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    pub fn own_types(&self) -> TokenStream {
        let algebra = &self.algebra;
        let mut tokens = TokenStream::new();
        for &kind in &algebra.own {
            let ValueType::Own(own) = kind else { continue };
            tokens.extend(if own.is_rotor { self.own_rotor(own) } else { self.own_struct(kind) });
            tokens.extend([self.operators(kind), self.own_identity(own), self.own_movable(kind)]);
            for other in algebra.types() {
                tokens.extend([
                    self.own_pair(kind, other, self.ty(other)),
                    self.own_conversion(kind, other),
                ]);
                if !other.is_own() {
                    tokens.extend([
                        self.own_pair(other, kind, self.ty(kind)),
                        self.own_conversion(other, kind),
                    ]);
                }
            }
            for (object, blade) in self.objects().into_iter().filter(|_| !own.is_rotor) {
                tokens.extend(self.own_pair(kind, blade, object));
            }
        }
        tokens
    }

    /// What lets other code name the type, and cast it.
    fn own_identity(&self, own: &'static Own) -> TokenStream {
        let Self { algebra, scalar, runtime } = self;
        let (name, index, code) =
            (ident(&own.name), own.index, algebra.declaration.signature_code());
        let words = own.name.bytes().map(u64::from).chain(own.blades.iter().copied());
        let hash = 256
            + words.fold(u64::from(own.is_rotor), |hash, word| (hash * 263 + word) % 2_147_483_647)
                as usize;
        quote! {
            impl #runtime::__private::OwnType<#index> for Multivector { type Type = #name; }
            impl #runtime::__private::Named for #name { type Name = #runtime::__private::Name<#code, #hash>; type Coefficient = #scalar; type Algebra = Multivector; }
        }
    }

    fn own_struct(&self, kind: ValueType) -> TokenStream {
        let Self { algebra, scalar, runtime } = self;
        let (name, wide, closed) =
            (self.ty(kind), algebra.wide(kind), algebra.closure(algebra.wide(kind)));
        let result = |method, wide| self.ty(algebra.own_result(kind, method, wide));
        let (inverse, powers, is_plane) =
            (self.ty(algebra.inverse(kind)), result("powi", closed), wide == ValueType::Grade(2));
        let exponential =
            algebra.own_result(kind, "exp", if is_plane { ValueType::Rotor } else { closed });
        let (wide, mut tokens) = (
            self.ty(wide),
            [self.element(kind), self.unary_formulas(kind)].into_iter().collect::<TokenStream>(),
        );
        let (output, parts) = (self.ty(exponential), number(algebra.dimension / 2));
        let mut rows = quote!(Value exp() -> #output;);
        if algebra.is_nilpotent(kind) {
            let body = body(algebra, [(kind, "self")], |recorder, [x]| {
                recorder.sum(&crate::record::Element::scalar(Value::ONE), x, false, exponential)
            });
            tokens.extend(quote!(impl #name {
                /// The exponential, which is one more than the value, as its square is zero.
                #[inline]
                pub fn exp(self) -> #output { #body }
            }));
            rows = TokenStream::new();
        }
        rows.extend(is_plane.then(|| quote!(Same split() -> #runtime::Result<[#wide; #parts]>;)));
        rows.extend(
            matches!(algebra.model(), Some((Model::Projective, _)))
                .then(|| quote!(Same ideal_norm() -> #scalar;)),
        );
        let fields = quote!(Result inverse() -> #runtime::Result<#inverse>; Result powi(exponent: i32) -> #runtime::Result<#powers>; Same is_finite() -> bool;);
        let reals = quote! {
            #rows Same norm() -> #scalar; Result normalize() -> #runtime::Result<Self>;
            Value sin() -> #powers; Value cos() -> #powers; Value sinh() -> #powers; Value cosh() -> #powers;
            Result tan() -> #runtime::Result<#powers>; Result log() -> #runtime::Result<#powers>; Result sqrt() -> #runtime::Result<#powers>;
        };
        let len = number(algebra.blades(kind).len());
        tokens.extend([
            self.call("__ga_own", quote!(struct #name, #wide, #scalar)),
            self.call("__ga_own", quote!(methods #name, #wide, #scalar: Field { #fields })),
            self.call("__ga_own", quote!(methods #name, #wide, #scalar: Real { #reals })),
            self.call("__ga_generic", quote!(linear #name, #scalar)),
            self.call("__ga_coordinates", quote!(#name, #scalar, #len)),
        ]);
        tokens
    }

    fn own_rotor(&self, own: &'static Own) -> TokenStream {
        let Self { algebra, scalar, runtime } = self;
        let (kind, name, fields, index) = (
            ValueType::Own(own),
            ident(&own.name),
            ident(&format!("__{}Fields", own.name)),
            own.index,
        );
        let (len, doc, names) = (
            number(own.blades.len()),
            self.documentation(kind),
            own.blades.iter().map(|&blade| self.field(blade)),
        );
        let ([blades, slots, order], grades, sparse) =
            (self.tables(kind), algebra.grades(kind), self.call("__ga_own", quote!(@sparse)));
        let reverse = body(algebra, [(kind, "self")], |_, [x]| x.involuted(Involution::Reverse));
        let move_place = algebra.projective_space().map(|size| {
            let [point, direction] = [Value::ONE, Value::ZERO].map(|weight| {
                let mut recorder = Recorder::new(algebra);
                let place: Vec<_> = (0..size)
                    .map(|axis| recorder.formula.input(&format!("place[{axis}]")))
                    .collect();
                let motor = recorder.input(kind, "self");
                let image = recorder.moved_place(&motor, &place, weight);
                printed(&recorder, image.clone(), |printer| {
                    format!(
                        "[{}]",
                        image
                            .iter()
                            .map(|&own| format!("({}),", printer.expression(own)))
                            .collect::<String>()
                    )
                })
            });
            quote! {
                #[inline(always)]
                fn move_place(self, place: &mut [#scalar], is_point: bool) {
                    let image = if is_point { #point } else { #direction };
                    place.copy_from_slice(&image);
                }
            }
        });
        let mut tokens = quote! {
            impl #runtime::__private::Element<Multivector> for #name {
                const GRADES: u32 = #grades;
                const BLADES: &'static [u8] = #blades;
                const SLOTS: &'static [u8] = #slots;
                const ORDER: &'static [u8] = #order;
                #sparse
            }

            #[allow(unused_parens, clippy::if_same_then_else)]
            impl #runtime::__private::OwnRotor<Multivector> for #name {
                const INDEX: usize = #index;
                #move_place
            }

            impl #name {
                /// The reverse, which undoes this rotor.
                #[inline]
                pub fn reverse(self) -> Self { #reverse }
            }
        };
        let (methods, makers) = self.rotor_rows(kind);
        tokens.extend([
            self.call("__ga_own", quote!(fields #fields, #scalar, #len, #(#names)*)),
            self.call("__ga_own", quote!(rotor #name, #fields, #scalar, #len, #doc)),
            self.call("__ga_own", quote!(methods #name, Rotor, #scalar: Real { #methods })),
            self.call("__ga_own", quote!(methods #name, Even, #scalar: Real { Same norm() -> #scalar; Same norm_squared() -> #scalar; Same is_finite() -> bool; })),
            self.call("__ga_own", quote!(makers #name, #scalar { #makers })),
        ]);
        tokens
    }

    /// The methods and the constructors of `Rotor` that a declared rotor gets.
    fn rotor_rows(&self, kind: ValueType) -> (TokenStream, TokenStream) {
        let Self { algebra, scalar: s, runtime } = self;
        let (fallible, n) = (quote!(#runtime::Result<Self>), number(algebra.dimension));
        let mut methods = quote! {
            Result normalize() -> #fallible; Result sqrt() -> #fallible; Result powf(exponent: #s) -> #fallible; Value shortest() -> Self;
            Result slerp(to: Self, t: #s) -> #fallible; Result nlerp(to: Self, t: #s) -> #fallible; Same to_matrix() -> [[#s; #n]; #n];
        };
        let mut makers = quote! {
            Checked from_even(even: Even) -> #fallible; Checked from_vectors(from: Vector, to: Vector) -> #fallible;
            Checked from_matrix(rows: [[#s; #n]; #n]) -> #fallible;
        };
        if algebra.dimension >= 2 {
            let generator = algebra.own_result(kind, "log", ValueType::Grade(2));
            let (is_closed, generator) = (algebra.covers(kind, generator), self.ty(generator));
            methods.extend(quote!(Result log() -> #runtime::Result<#generator>;));
            makers.extend(is_closed.then(|| quote!(Widened exp(generator: #generator) -> Self;)));
            makers.extend(quote!(Checked from_plane_angle(plane: Bivector, angle: #s) -> #fallible; Checked from_vectors_angle(from: Vector, to: Vector, angle: #s) -> #fallible;));
        }
        // A constructor whose result always fits needs no check.
        let fitting = |fits: bool, row: TokenStream| fits.then(|| quote!(Value #row -> Self;));
        let holds_all = |test: &dyn Fn(u64) -> bool| {
            algebra
                .blades(ValueType::Even)
                .iter()
                .all(|&blade| !test(blade) || algebra.blades(kind).contains(&blade))
        };
        let (space, is_euclidean) = (
            algebra.projective_space(),
            algebra.declaration.squares.iter().all(|&square| square == 1),
        );
        let turns = holds_all(&|blade| algebra.metric.weight(blade) != 0);
        if let Some(size) = space {
            let (shifts, size) =
                (holds_all(&|blade| blade & 1 == 1 && blade.count_ones() == 2), number(size));
            methods.extend(quote!(Same translation() -> [#s; #size]; Same to_homogeneous() -> [[#s; #n]; #n]; Same rotation_part() -> Rotor; Same translation_part() -> Rotor;));
            makers.extend(fitting(
                shifts,
                quote!(from_translation(offset: impl ::core::convert::Into<[#s; #size]>)),
            ));
            makers.extend(quote!(Checked from_homogeneous(rows: [[#s; #n]; #n]) -> #fallible;));
        }
        let size = space.or(is_euclidean.then_some(algebra.dimension));
        if let Some(2..) = size {
            methods.extend(quote!(Same angle_between(other: Self) -> #s; Result rotate_towards(target: Self, max_angle: #s) -> #fallible;));
        }
        if size == Some(3) {
            let axis = quote!(axis: impl ::core::convert::Into<[#s; 3]>);
            methods.extend(quote!(Same to_quaternion() -> [#s; 4]; Same to_euler(order: #runtime::EulerOrder) -> [#s; 3]; Same to_scaled_axis() -> [#s; 3];));
            makers.extend(fitting(turns, quote!(from_scaled_axis(#axis))));
            makers.extend(quote! {
                Checked from_axis_angle(#axis, angle: #s) -> #fallible; Checked from_quaternion(xyzw: [#s; 4]) -> #fallible;
                Checked from_euler(order: #runtime::EulerOrder, angles: [#s; 3]) -> #fallible;
            });
        }
        match (space, size) {
            (Some(3), _) => methods.extend(quote!(Same twist() -> #runtime::Result<#runtime::pga3::tied::Twist<#s, Multivector>>; Same adjoint() -> [[#s; 6]; 6];)),
            (Some(2), _) => {
                methods.extend(quote!(Same angle() -> #s;));
                makers.extend(fitting(turns, quote!(from_angle(angle: #s))));
            }
            (None, Some(3)) => methods.extend(quote!(Same to_axis_angle() -> ([#s; 3], #s);)),
            _ => {}
        }
        (methods, makers)
    }

    /// An operation as its formula; one that is too large goes through the built-in types.
    fn own_formula(&self, operation: Operation, [a, b, result]: [ValueType; 3]) -> TokenStream {
        let Self { algebra, runtime, .. } = self;
        if operation.cost(algebra, a, b) > 4 * LARGEST {
            let (left, right, hook) =
                (self.ty(algebra.wide(a)), self.ty(algebra.wide(b)), ident(&operation.hook()));
            let convert = quote!(#runtime::__private::convert::<Multivector, _, _>);
            return quote!(#convert(&<#left as #runtime::__private::Pair<#right>>::#hook(&#convert(a), &#convert(b))));
        }
        let read =
            |kind, name, behind| (kind, if kind == ValueType::Scalar { behind } else { name });
        body(algebra, [read(a, "a", "*a"), read(b, "b", "*b")], |recorder, [a, b]| {
            operation.record(recorder, a, b, result)
        })
    }

    /// An object that stands for `b` gets no formulas of its own.
    fn own_pair(&self, a: ValueType, b: ValueType, written: TokenStream) -> TokenStream {
        let (algebra, right) = (&self.algebra, self.ty(b));
        let is_plain = written.to_string() == right.to_string();
        let formulas = Operation::all().filter(|_| is_plain).filter_map(|operation| {
            let result = operation.result(algebra, a, b)?;
            let (hook, output, body) = (
                ident(&operation.hook()),
                self.ty(result),
                self.own_formula(operation, [a, b, result]),
            );
            Some(quote!(#[inline] fn #hook(a: &Self, b: &#right) -> #output { #body }))
        });
        self.pair(a, b, &written, Some(&formulas.collect()))
    }

    /// `From` where nothing can be lost, and `TryFrom` where `from` has more blades or may be no rotor.
    fn own_conversion(&self, from: ValueType, to: ValueType) -> TokenStream {
        let Self { algebra, runtime, scalar } = self;
        let (source, target) = (self.ty(from), self.ty(to));
        let formula = || {
            let body = body(algebra, [(from, "value")], |recorder, [a]| recorder.convert(a, to));
            quote!(|value| { let _ = value; #body })
        };
        let has_part = matches!(to, ValueType::Scalar | ValueType::Grade(_))
            && !from.is_rotor()
            && algebra.grades(from) & algebra.grades(to) != 0;
        let mut tokens = if has_part {
            self.call("__ga_conversion", {
                let formula = formula();
                quote!(part #target, #source, #formula)
            })
        } else {
            TokenStream::new()
        };
        if from == to {
            return tokens;
        }
        if algebra.covers(to, from) && (from.is_rotor() || !to.is_rotor()) {
            let formula = formula();
            tokens.extend(self.call("__ga_conversion", quote!(widen #source, #target, #formula)));
        } else if algebra.covers(from, to) && (from.is_rotor() || !to.is_rotor()) {
            tokens.extend(self.call("__ga_conversion", quote!(narrow #target, #source)));
        } else if to.is_rotor()
            && (algebra.covers(from, to) || algebra.covers(to, from))
            && from != ValueType::Scalar
        {
            let arguments = quote! {
                #scalar: #runtime::Real, [
                    /// Refused unless the value is a unit versor with these blades.
                    impl ::core::convert::TryFrom<#source> for #target
                ] {
                    type Error = #runtime::Error;

                    #[inline]
                    fn try_from(value: #source) -> #runtime::Result<Self> {
                        let even: Even = #runtime::__private::narrow::<Multivector, _, _>(&value)?;
                        #runtime::__private::narrow::<Multivector, _, _>(&Rotor::try_from(even)?)
                    }
                }
            };
            tokens.extend(self.call("__ga_if", arguments));
        }
        tokens
    }

    /// The method of `Movable` that picks the formula for each declared rotor.
    pub fn own_motions(&self, kind: ValueType) -> Option<TokenStream> {
        let runtime = self.runtime;
        let arm = |&rotor: &ValueType| {
            let ValueType::Own(Own { index, is_rotor: true, .. }) = rotor else { return None };
            let rotor = self.ty(rotor);
            Some(
                quote!(#index => #runtime::__private::convert::<Multivector, _, _>(&#runtime::__private::convert::<Multivector, _, #rotor>(&rotor).sandwich(self)),),
            )
        };
        let arms: Vec<_> = self.algebra.own.iter().filter_map(arm).collect();
        let name = self.ty(kind);
        (!arms.is_empty()).then(|| quote! {
            #[inline(always)]
            fn moved_by_own<Own: #runtime::__private::OwnRotor<Multivector>>(self, rotor: Own) -> #name {
                match Own::INDEX {
                    #(#arms)*
                    _ => #runtime::Movable::<Multivector>::moved(self, &#runtime::__private::convert::<Multivector, _, _>(&rotor)),
                }
            }
        })
    }

    /// A type that every rotor keeps is `Movable`. Any other has an image of its own for each rotor.
    fn own_movable(&self, kind: ValueType) -> TokenStream {
        let Self { algebra, runtime, .. } = self;
        let name = self.ty(kind);
        if algebra.sandwich(ValueType::Rotor, kind) == Some(kind) {
            let own = self.own_motions(kind);
            return quote! {
                impl #runtime::Movable<Multivector> for #name {
                    #[inline(always)]
                    fn moved(self, rotor: &Even) -> Self {
                        Rotor::from_even_unchecked(*rotor).sandwich(self)
                    }

                    #[inline]
                    fn move_all(values: &mut [Self], rotor: &Even) {
                        values.iter_mut().for_each(|value| *value = #runtime::Movable::moved(*value, rotor));
                    }

                    #own
                }
            };
        }
        let image = |rotor: ValueType| {
            let (output, rotor) = (self.ty(algebra.sandwich(rotor, kind)), self.ty(rotor));
            quote! {
                impl #runtime::ops::Moves<#name> for #rotor {
                    type Output = #output;

                    #[inline(always)]
                    fn image(self, x: #name) -> #output {
                        self.sandwich(x)
                    }
                }
            }
        };
        algebra.types().filter(|own| own.is_rotor()).map(image).collect()
    }
}
