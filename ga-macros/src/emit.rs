//! Turns the derived data into calls of the runtime's templates.

use crate::derive::{Algebra, Model, ValueType};
use crate::validate::Declaration;
use ga_runtime::__private::{AlgebraName, PRODUCTS};
use ga_runtime::Product;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

pub fn algebra(declaration: &Declaration) -> syn::Result<TokenStream> {
    // The templates know lanes by their double brackets.
    let scalar = match (declaration.lanes(), &declaration.scalar) {
        (Some(_), plain) if plain.to_string().starts_with('(') => quote!((#plain)),
        (Some(_), plain) => quote!(((#plain))),
        (None, plain) => plain.clone(),
    };
    let emitter = Emitter {
        algebra: Algebra::new(declaration)?,
        runtime: &declaration.runtime,
        scalar: &scalar,
    };
    let mut tokens = emitter.layout();
    for kind in emitter.algebra.structs() {
        tokens.extend([
            emitter.element(kind),
            emitter.methods(kind),
            emitter.operators(kind),
            emitter.unary_formulas(kind),
        ]);
    }
    tokens.extend(emitter.algebra.operands().skip(1).map(|kind| emitter.motion(kind)));
    tokens.extend((1..=emitter.algebra.dimension).map(|grade| emitter.basis(grade)));
    tokens.extend([
        emitter.rotor(),
        emitter.pairs(),
        emitter.conversions(),
        emitter.generic(),
        emitter.models(),
        emitter.projective(),
        emitter.embedding(),
        emitter.own_types(),
        emitter.lanes()?,
    ]);
    Ok(tokens)
}

pub struct Emitter<'a> {
    pub algebra: Algebra<'a>,
    pub runtime: &'a TokenStream,
    pub scalar: &'a TokenStream,
}

pub fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

pub fn bytes(values: impl IntoIterator<Item = usize>) -> Literal {
    Literal::byte_string(&values.into_iter().map(|value| value as u8).collect::<Vec<_>>())
}

impl Emitter<'_> {
    pub fn call(&self, template: &str, arguments: TokenStream) -> TokenStream {
        let (runtime, template) = (self.runtime, ident(template));
        quote!(#runtime::#template! { #arguments })
    }

    pub fn ty(&self, kind: impl Into<Option<ValueType>>) -> TokenStream {
        let runtime = self.runtime;
        match kind.into().map(ValueType::name) {
            None => quote!(#runtime::__private::AlwaysZero),
            Some(None) => self.scalar.clone(),
            Some(Some(name)) => ident(name).into_token_stream(),
        }
    }

    pub fn field(&self, blade: u64) -> Ident {
        ident(self.algebra.field(blade))
    }

    fn layout(&self) -> TokenStream {
        let Self { algebra, scalar, .. } = self;
        let squares =
            algebra.declaration.squares.iter().map(|&square| Literal::i8_unsuffixed(square));
        let first_index = number(algebra.declaration.first_index);
        let names = (0..1 << algebra.dimension).map(|blade| algebra.blade_name(blade));
        let shown = (0..1 << algebra.dimension).map(|blade| algebra.shown_name(blade));
        let fields = (0..1 << algebra.dimension).map(|blade| algebra.field(blade));
        let basis =
            ident(if algebra.declaration.has_null_pair { "NullPair" } else { "Orthonormal" });
        let numbers = (0..=algebra.dimension).map(|grade| ident(&format!("U{grade}")));
        let parts = algebra.operands().take(algebra.dimension + 1).map(|kind| self.ty(kind));
        let code = algebra.declaration.code();
        let arguments = quote!(#scalar, #code, [#(#squares)*], #first_index, #basis, [#(#names #shown #fields)*], [#(#numbers #parts,)*]);
        self.call("__ga_algebra", arguments)
    }

    pub fn documentation(&self, kind: ValueType) -> String {
        let Declaration { ref squares, first_index, has_null_pair, .. } = *self.algebra.declaration;
        let name = AlgebraName { squares, first_index, is_conformal: has_null_pair };
        let list = |blades: &[u64]| {
            let names = blades.iter().map(|&blade| format!("`{}`", self.algebra.shown_name(blade)));
            names.collect::<Vec<_>>().join(", ")
        };
        let what = match kind {
            ValueType::Grade(grade) => format!("An element of grade {grade}"),
            ValueType::Even => "An element of the even grades".into(),
            ValueType::Odd => "An element of the odd grades".into(),
            ValueType::Own(own) if own.is_rotor => "A unit versor".into(),
            ValueType::Own(_) => "An element".into(),
            _ => "Any element".into(),
        };
        let (blades, memory) =
            (list(self.algebra.blades(kind)), list(&self.algebra.memory_order(kind)));
        let written = if let ValueType::Own(own) = kind {
            &self.algebra.declaration.types[own.index].attributes[..]
        } else {
            &[]
        };
        let lines = written.iter().filter_map(|own| match &own.meta {
            syn::Meta::NameValue(syn::MetaNameValue {
                value: syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(text), .. }),
                ..
            }) => Some(text.value() + "\n"),
            _ => None,
        });
        let text = format!(
            "{what} of `{name}`.\n\nIts blades are {blades}.\n\nIt is `repr(C)`, stored as {memory}.\n\n{}",
            self.result_table(kind)
        );
        format!("{}\n{text}", lines.collect::<String>()).trim_start().into()
    }

    /// Rustdoc shows the result of each operator only as `Output`.
    fn result_table(&self, kind: ValueType) -> String {
        let algebra = &self.algebra;
        let cell = |kind: Option<ValueType>| {
            kind.map_or("always zero".into(), |own| {
                own.name().map_or("scalar".into(), |name| format!("[`{name}`]"))
            })
        };
        let row = |other: ValueType| {
            let products =
                [Product::Geometric, Product::Outer, Product::Inner, Product::Regressive]
                    .map(|own| algebra.product(own, kind, other));
            let cells = [Some(other), algebra.sum(kind, other)]
                .into_iter()
                .chain(products)
                .chain([algebra.sandwich(kind, other)]);
            format!("| {} |\n", cells.map(cell).collect::<Vec<String>>().join(" | "))
        };
        let head = "# The types of results\n\n| right operand | `+`, `-` | `*` | `^` | <code>&#124;</code> | `&` | `sandwich` |\n|---|---|---|---|---|---|---|\n";
        head.to_string()
            + &algebra.operands().chain(algebra.own.iter().copied()).map(row).collect::<String>()
    }

    /// The blade of each slot, the slot of each blade, and the slots in blade order.
    pub fn tables(&self, kind: ValueType) -> [Literal; 3] {
        let (memory, mut ordered) =
            (self.algebra.memory_order(kind), self.algebra.blades(kind).to_vec());
        ordered.sort_by(|&a, &b| ga_runtime::__private::blade_order(a, b));
        let mut slot_of = vec![0; 1 << self.algebra.dimension];
        for (slot, &blade) in memory.iter().enumerate() {
            slot_of[blade as usize] = slot;
        }
        [
            bytes(memory.iter().map(|&blade| blade as usize)),
            bytes(slot_of.clone()),
            bytes(ordered.iter().map(|&blade| slot_of[blade as usize])),
        ]
    }

    pub fn element(&self, kind: ValueType) -> TokenStream {
        let Self { algebra, scalar, .. } = self;
        let (memory, ordered) = (algebra.memory_order(kind), algebra.blades(kind));
        let (name, doc, len) = (self.ty(kind), self.documentation(kind), number(memory.len()));
        let grades = Literal::u32_unsuffixed(algebra.grades(kind));
        let stored = memory.iter().map(|&blade| self.field(blade));
        let docs = memory
            .iter()
            .map(|&blade| format!("The coefficient of `{}`.", algebra.shown_name(blade)));
        let fields = ordered.iter().map(|&blade| self.field(blade));
        let [blades, slots, order] = self.tables(kind);
        let wide = self.ty(algebra.wide(kind));
        let own = kind.is_own().then(|| quote!(, sparse #wide));
        let arguments = quote! {
            #name, #scalar, #doc, #len, #grades, memory [#(#stored #docs)*], ordered [#(#fields)*],
            #blades, #slots, #order #own
        };
        self.call("__ga_element", arguments)
    }

    fn methods(&self, kind: ValueType) -> TokenStream {
        let Self { algebra, scalar, .. } = self;
        let (name, closure) = (self.ty(kind), self.ty(algebra.closure(kind)));
        let inverse = self.ty(algebra.inverse(kind));
        let mut tokens = self.call("__ga_methods", quote!(#name, #scalar, #inverse, #closure));
        // The exponential of a bivector is a rotor, and comes with that type.
        if kind != ValueType::Grade(2) {
            tokens.extend(self.call("__ga_methods", quote!(@exp #name, #scalar, #closure)));
        }
        tokens
    }

    pub fn operators(&self, kind: ValueType) -> TokenStream {
        let Self { algebra, scalar, .. } = self;
        let (name, inverse) = (self.ty(kind), self.ty(algebra.inverse(kind)));
        let regressive =
            algebra.product(Product::Regressive, ValueType::Scalar, kind).map(|_| quote!(BitAnd));
        let invert = match kind {
            _ if kind.is_rotor() => quote!(|rotor| ::core::result::Result::Ok(rotor.inverse())),
            _ => quote!(#name::inverse),
        };
        self.call("__ga_operators", quote!(#name, #scalar, #inverse, #invert, [#regressive]))
    }

    fn basis(&self, grade: usize) -> TokenStream {
        let Self { algebra, scalar, .. } = self;
        let (name, typenum) = (self.ty(ValueType::Grade(grade)), ident(&format!("U{grade}")));
        let constants = algebra.blades(ValueType::Grade(grade)).iter().map(|&blade| {
            let (constant, field) =
                (ident(&algebra.field(blade).to_uppercase()), self.field(blade));
            let doc = format!("The basis blade `{}`.", algebra.shown_name(blade));
            quote!(#constant #field #doc)
        });
        let mut tokens = self.call("__ga_basis", quote!(#name, #scalar, #typenum, #(#constants)*));
        let len = number(algebra.blades(ValueType::Grade(grade)).len());
        tokens.extend(self.call("__ga_coordinates", quote!(#name, #scalar, #len)));
        if grade == algebra.dimension {
            let top = ident(&algebra.field((1 << grade) - 1).to_uppercase());
            tokens.extend(quote! {
                /// The type of the highest grade.
                pub type Pseudoscalar = #name;
                /// The unit pseudoscalar: the outer product of all basis vectors, in order.
                pub const I: #name = #top;
            });
        }
        tokens
    }

    fn rotor(&self) -> TokenStream {
        let Self { algebra, scalar, .. } = self;
        let (dimension, parts) = (number(algebra.dimension), number(algebra.dimension / 2));
        let matrix = self.matrix();
        let mut tokens = self.call("__ga_rotor", quote!(#scalar, #dimension #matrix));
        let moves = (!algebra.own.is_empty()).then(|| quote!(Rotor, |rotor, x| x.moved(&rotor)));
        tokens.extend([
            self.call("__ga_rotor", quote!(apply #moves)),
            self.operators(ValueType::Rotor),
        ]);
        if algebra.dimension >= 2 {
            tokens.extend(self.call("__ga_rotor", quote!(planes #scalar, #parts)));
        }
        tokens
    }

    /// The result types of each pair of types, and their printed formulas.
    fn pairs(&self) -> TokenStream {
        let algebra = &self.algebra;
        let pairs = algebra.operands().flat_map(|a| algebra.operands().map(move |b| (a, b)));
        // Two scalars are not this algebra's business, and other algebras share the type.
        let pairs: Vec<_> =
            pairs.filter(|&pair| pair != (ValueType::Scalar, ValueType::Scalar)).collect();
        let formulas = self.binary_formulas(&pairs);
        let plain = pairs.iter().map(|&(a, b)| (a, b, self.ty(b), formulas.get(&(a, b))));
        let objects = self.objects();
        let with_objects = algebra
            .structs()
            .flat_map(|a| objects.iter().map(move |(object, b)| (a, *b, object.clone(), None)));
        let all = plain.chain(with_objects);
        all.map(|(a, b, written, formulas)| self.pair(a, b, &written, formulas)).collect()
    }

    /// `written` is the type of the right operand, which can be an object that stands for `b`.
    pub fn pair(
        &self,
        a: ValueType,
        b: ValueType,
        written: &TokenStream,
        formulas: Option<&TokenStream>,
    ) -> TokenStream {
        let Self { algebra, runtime, .. } = self;
        let names = PRODUCTS.iter().map(|(product, _)| ident(&format!("{product:?}")));
        let products = PRODUCTS.iter().map(|&(product, _)| self.ty(algebra.product(product, a, b)));
        let [left, right, sum, sandwich] =
            [Some(a), Some(b), algebra.sum(a, b), algebra.sandwich(a, b)].map(|kind| self.ty(kind));
        quote! {
            #[allow(unused_variables, unused_parens)]
            impl #runtime::__private::Pair<#written> for #left {
                type Algebra = Multivector;
                type Right = #right;
                type Sum = #sum;
                type Sandwich = #sandwich;
                #(type #names = #products;)*
                #formulas
            }
        }
    }

    fn conversions(&self) -> TokenStream {
        let algebra = &self.algebra;
        let mut tokens = TokenStream::new();
        let mut add = |arguments| tokens.extend(self.call("__ga_conversion", arguments));
        for wide in algebra.structs() {
            for narrow in algebra.operands().filter(|&narrow| algebra.holds(wide, narrow)) {
                let (from, to) = (self.ty(narrow), self.ty(wide));
                if narrow != wide {
                    let formula = self.conversion(narrow, wide);
                    add(quote!(widen #from, #to, #formula));
                }
                if narrow != ValueType::Rotor && !algebra.holds(narrow, wide) {
                    add(quote!(narrow #from, #to));
                }
                if matches!(narrow, ValueType::Scalar | ValueType::Grade(_)) {
                    let formula = self.conversion(wide, narrow);
                    add(quote!(part #from, #to, #formula));
                }
            }
        }
        tokens
    }

    /// What lets code be written once for several declarations.
    fn generic(&self) -> TokenStream {
        let Self { algebra, scalar, runtime } = self;
        let (mut tokens, code) = (
            self.call("__ga_generic", quote!(multivector #scalar)),
            algebra.declaration.signature_code(),
        );
        for (index, kind) in algebra.operands().enumerate().skip(1) {
            let name = self.ty(kind);
            tokens.extend(quote!(impl #runtime::__private::Named for #name { type Name = #runtime::__private::Name<#code, #index>; type Coefficient = #scalar; type Algebra = Multivector; }));
            if kind != ValueType::Rotor {
                tokens.extend(self.call("__ga_generic", quote!(linear #name, #scalar)));
            }
        }
        // With only null vectors, the inner product of two is no scalar but a mistake.
        if algebra.dimension >= 2 && algebra.declaration.squares.iter().any(|&square| square != 0) {
            tokens.extend(self.call("__ga_generic", quote!(rotor #scalar)));
        }
        tokens
    }

    /// What only some signatures have.
    fn models(&self) -> TokenStream {
        let Self { algebra, scalar, .. } = self;
        let squares = algebra.declaration.squares.as_slice();
        let dimension = number(algebra.dimension);
        let mut tokens = self.call("__ga_interop", quote!(vector #dimension #scalar));
        // The rotors of Cl(3) have a shorter way, through their quaternions.
        if algebra.model() != Some((Model::Euclidean, 3)) {
            tokens.extend(self.call("__ga_rotor", quote!(from_matrix #scalar, #dimension)));
        }
        if algebra.dimension == 3 && !squares.contains(&0) {
            tokens.extend(self.call("__ga_methods", quote!(@cross)));
        }
        tokens.extend(self.call("__ga_habits", quote!(vector #scalar)));
        let is_euclidean = squares.iter().all(|&square| square == 1);
        if is_euclidean && algebra.dimension >= 2 {
            tokens.extend(self.call("__ga_habits", quote!(euclidean #scalar)));
        }
        if let Some(size @ 2..) =
            algebra.projective_space().or(is_euclidean.then_some(algebra.dimension))
        {
            let planes = ident(if size <= 3 { "simple" } else { "general" });
            tokens.extend(self.call("__ga_habits", quote!(turns #scalar, #planes)));
        }
        if let Some(size @ (1 | 4..)) = algebra.projective_space() {
            let (blade, size) = (self.ty(ValueType::Grade(size)), number(size));
            tokens.extend(self.call("__ga_hyperspace", quote!(#scalar, #size, #dimension, #blade)));
        }
        let Some((model, size)) = algebra.model() else { return tokens };
        let model = format!("{model:?}").to_lowercase();
        let (template, model, size) = (format!("__ga_{model}"), ident(&model), number(size));
        tokens.extend(self.call(&template, quote!(#size, #scalar)));

        // No other crate has poses in lanes.
        if algebra.declaration.lanes().is_none() {
            tokens.extend(self.call("__ga_interop", quote!(#model #size #scalar)));
        }
        tokens
    }
}
