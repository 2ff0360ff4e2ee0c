//! Turns the derived data into calls of the runtime's templates.

use crate::derive::{Algebra, Kind};
use crate::validate::Declaration;
use ga_runtime::__private::AlgebraName;
use ga_runtime::Product;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

/// The order of the products in a row of `__ga_pairs`.
const PRODUCTS: [Product; 9] = [
    Product::Geometric,
    Product::Outer,
    Product::Inner,
    Product::LeftContraction,
    Product::RightContraction,
    Product::Scalar,
    Product::Commutator,
    Product::Anticommutator,
    Product::Regressive,
];

/// Larger types loop over their slots, since unrolling them would take minutes to optimise.
const MOST_UNROLLED_SLOTS: usize = 64;

pub fn algebra(declaration: &Declaration) -> TokenStream {
    let emitter = Emitter {
        algebra: Algebra::new(declaration),
        runtime: &declaration.runtime,
        scalar: &declaration.scalar,
    };
    let mut tokens = emitter.layout();
    for kind in emitter.algebra.structs() {
        tokens.extend([emitter.element(kind), emitter.methods(kind), emitter.operators(kind)]);
    }
    tokens.extend((1..=emitter.algebra.dimension).map(|grade| emitter.basis(grade)));
    tokens.extend([emitter.rotor(), emitter.pairs(), emitter.conversions(), emitter.models()]);
    tokens
}

struct Emitter<'a> {
    algebra: Algebra<'a>,
    runtime: &'a TokenStream,
    scalar: &'a TokenStream,
}

fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn bytes(values: impl IntoIterator<Item = usize>) -> Literal {
    Literal::byte_string(&values.into_iter().map(|value| value as u8).collect::<Vec<_>>())
}

impl Emitter<'_> {
    fn call(&self, template: &str, arguments: TokenStream) -> TokenStream {
        let (runtime, template) = (self.runtime, ident(template));
        quote!(#runtime::#template! { #arguments })
    }

    fn ty(&self, kind: impl Into<Option<Kind>>) -> TokenStream {
        let runtime = self.runtime;
        match kind.into().map(Kind::name) {
            None => quote!(#runtime::ops::AlwaysZero),
            Some(None) => self.scalar.clone(),
            Some(Some(name)) => ident(name).into_token_stream(),
        }
    }

    fn field(&self, blade: u64) -> Ident {
        if blade == 0 { ident("s") } else { ident(&self.algebra.blade_name(blade)) }
    }

    fn layout(&self) -> TokenStream {
        let Self { algebra, scalar, .. } = self;
        let squares =
            algebra.declaration.squares.iter().map(|&square| Literal::i8_unsuffixed(square));
        let first_index = number(algebra.declaration.first_index);
        let names = (0..1 << algebra.dimension).map(|blade| algebra.blade_name(blade));
        let numbers = (0..=algebra.dimension).map(|grade| ident(&format!("U{grade}")));
        let parts = algebra.operands().take(algebra.dimension + 1).map(|kind| self.ty(kind));
        let arguments =
            quote!(#scalar, [#(#squares)*], #first_index, [#(#names)*], [#(#numbers #parts,)*]);
        self.call("__ga_algebra", arguments)
    }

    fn documentation(&self, kind: Kind) -> String {
        let Declaration { squares, first_index, .. } = self.algebra.declaration;
        let name = AlgebraName { squares, first_index: *first_index };
        let list = |blades: Vec<u64>| {
            let names = blades.iter().map(|&blade| format!("`{}`", self.algebra.blade_name(blade)));
            names.collect::<Vec<_>>().join(", ")
        };
        let what = match kind {
            Kind::Grade(grade) => format!("An element of grade {grade}"),
            Kind::Even => "An element of the even grades".into(),
            Kind::Odd => "An element of the odd grades".into(),
            _ => "Any element".into(),
        };
        let (blades, memory) =
            (list(self.algebra.blades(kind)), list(self.algebra.memory_order(kind)));
        format!(
            "{what} of `{name}`.\n\nIts blades are {blades}.\n\nIt is `repr(C)`, stored as {memory}."
        )
    }

    fn element(&self, kind: Kind) -> TokenStream {
        let Self { algebra, scalar, .. } = self;
        let (memory, ordered) = (algebra.memory_order(kind), algebra.blades(kind));
        let mut slot_of = vec![0; 1 << algebra.dimension];
        for (slot, &blade) in memory.iter().enumerate() {
            slot_of[blade as usize] = slot;
        }
        let (name, doc, len) = (self.ty(kind), self.documentation(kind), number(memory.len()));
        let grades = Literal::u32_unsuffixed(algebra.grades(kind));
        let stored = memory.iter().map(|&blade| self.field(blade));
        let docs = memory
            .iter()
            .map(|&blade| format!("The coefficient of `{}`.", algebra.blade_name(blade)));
        let fields = ordered.iter().map(|&blade| self.field(blade));
        let every_slot = (0..memory.len()).map(number);
        let unrolled =
            (memory.len() <= MOST_UNROLLED_SLOTS).then(|| quote!(unrolled [#(#every_slot)*],));
        let blades = bytes(memory.iter().map(|&blade| blade as usize));
        let order = bytes(ordered.iter().map(|&blade| slot_of[blade as usize]));
        let slots = bytes(slot_of);
        let arguments = quote! {
            #name, #scalar, #doc, #len, #grades, memory [#(#stored #docs)*], ordered [#(#fields)*],
            #unrolled #blades, #slots, #order
        };
        self.call("__ga_element", arguments)
    }

    fn methods(&self, kind: Kind) -> TokenStream {
        let Self { algebra, scalar, .. } = self;
        let (name, closure) = (self.ty(kind), self.ty(algebra.closure(kind)));
        let (complement, inverse) =
            (self.ty(algebra.complement(kind)), self.ty(algebra.inverse(kind)));
        let mut tokens =
            self.call("__ga_methods", quote!(#name, #scalar, #complement, #inverse, #closure));
        // The exponential of a bivector is a rotor, and comes with that type.
        if kind != Kind::Grade(2) {
            tokens.extend(self.call("__ga_methods", quote!(@exp #name, #scalar, #closure)));
        }
        tokens
    }

    fn operators(&self, kind: Kind) -> TokenStream {
        let Self { algebra, scalar, .. } = self;
        let (name, inverse) = (self.ty(kind), self.ty(algebra.inverse(kind)));
        let regressive =
            algebra.product(Product::Regressive, Kind::Scalar, kind).map(|_| quote!(BitAnd));
        let invert = match kind {
            Kind::Rotor => quote!(|rotor| ::core::result::Result::Ok(rotor.inverse())),
            _ => quote!(#name::inverse),
        };
        self.call("__ga_operators", quote!(#name, #scalar, #inverse, #invert, [#regressive]))
    }

    fn basis(&self, grade: usize) -> TokenStream {
        let Self { algebra, scalar, .. } = self;
        let (name, typenum) = (self.ty(Kind::Grade(grade)), ident(&format!("U{grade}")));
        let constants = algebra.blades(Kind::Grade(grade)).into_iter().map(|blade| {
            let blade = algebra.blade_name(blade);
            let (constant, doc) =
                (ident(&blade.to_uppercase()), format!("The basis blade `{blade}`."));
            let field = ident(&blade);
            quote!(#constant #field #doc)
        });
        let mut tokens = self.call("__ga_basis", quote!(#name, #scalar, #typenum, #(#constants)*));
        if grade == algebra.dimension {
            let top = ident(&algebra.blade_name((1 << grade) - 1).to_uppercase());
            tokens.extend(quote! {
                /// The type of the highest grade.
                pub type Pseudoscalar = #name;
                /// The unit pseudoscalar: the product of all basis vectors, in order.
                pub const I: #name = #top;
            });
        }
        tokens
    }

    fn rotor(&self) -> TokenStream {
        let Self { algebra, scalar, .. } = self;
        let (dimension, parts) = (number(algebra.dimension), number(algebra.dimension / 2));
        let mut tokens = self.call("__ga_rotor", quote!(#scalar, #dimension));
        tokens.extend(self.operators(Kind::Rotor));
        if algebra.dimension >= 2 {
            tokens.extend(self.call("__ga_rotor", quote!(planes #scalar, #parts)));
        }
        tokens
    }

    fn pairs(&self) -> TokenStream {
        let algebra = &self.algebra;
        let pairs = algebra.operands().flat_map(|a| algebra.operands().map(move |b| (a, b)));
        // Two scalars are not this algebra's business, and other algebras share the type.
        let rows = pairs.filter(|&pair| pair != (Kind::Scalar, Kind::Scalar)).map(|(a, b)| {
            let products = PRODUCTS.map(|product| algebra.product(product, a, b));
            let row = [Some(a), Some(b), algebra.sum(a, b)].into_iter().chain(products);
            let types = row.chain([algebra.sandwich(a, b)]).map(|kind| self.ty(kind));
            quote!([#(#types),*])
        });
        self.call("__ga_pairs", rows.collect())
    }

    fn conversions(&self) -> TokenStream {
        let algebra = &self.algebra;
        let mut tokens = TokenStream::new();
        for wide in algebra.structs() {
            for narrow in algebra.operands().filter(|&narrow| algebra.holds(wide, narrow)) {
                let (from, to) = (self.ty(narrow), self.ty(wide));
                let wanted = [
                    ("widen", narrow != wide),
                    ("narrow", narrow != Kind::Rotor && !algebra.holds(narrow, wide)),
                    ("part", matches!(narrow, Kind::Scalar | Kind::Grade(_))),
                ];
                let kinds =
                    wanted.into_iter().filter(|(_, wanted)| *wanted).map(|(kind, _)| ident(kind));
                tokens.extend(
                    kinds.map(|kind| self.call("__ga_conversion", quote!(#kind #from, #to))),
                );
            }
        }
        tokens
    }

    /// What only some signatures have.
    fn models(&self) -> TokenStream {
        let Self { algebra, scalar, .. } = self;
        let squares = algebra.declaration.squares.as_slice();
        let dimension = number(algebra.dimension);
        let mut tokens = self.call("__ga_coordinates", quote!(#scalar, #dimension));
        if algebra.dimension == 3 && !squares.contains(&0) {
            tokens.extend(self.call("__ga_methods", quote!(@cross)));
        }
        let (model, size) = match squares {
            [1, 1] | [1, 1, 1] | [1, 1, 1, 1] => ("euclidean", algebra.dimension),
            [0, 1, 1] | [0, 1, 1, 1] => ("projective", algebra.dimension - 1),
            [1, 1, 1, -1] | [1, 1, 1, 1, -1] => ("conformal", algebra.dimension - 2),
            _ => return tokens,
        };
        let (template, model, size) = (format!("__ga_{model}"), ident(model), number(size));
        tokens.extend(self.call(&template, quote!(#size, #scalar)));
        // A bare `f32` or `f64` must stay a plain word for the templates to match on it.
        tokens.extend(self.call("__ga_interop", quote!(#model #size #scalar)));
        tokens
    }
}
