//! The types that a user declares: their checks, and the types of the results that they take part in.

use crate::derive::{Algebra, Own, ValueType};
use crate::parse::OwnType;
use crate::record::{Element, Recorder};
use ga_runtime::Product;
use std::collections::BTreeSet;
use syn::{Error, Result};

/// Each type is paired with every other, so the time of a build grows with the square of their number.
pub const MOST_TYPES: usize = 16;

/// What the macro declares besides the types of the algebra and its constants, or needs to name.
const OTHER_NAMES: &str = "Pseudoscalar KVector I Self Rhs Moved Items Target State In Out Source Dividend Value Cause K Flat Own A";
const PROJECTIVE_NAMES: &str = "Motor Point Direction Line Plane Twist Wrench Inertia";

impl Algebra<'_> {
    pub fn checked(&self, written: &OwnType) -> Result<Own> {
        let (name, refuse) = (written.name.to_string(), |message: String| {
            Err(Error::new(written.name.span(), message))
        });
        let all = 0..=self.metric.top();
        let model_names = match self.projective_space() {
            Some(3) => 8,
            Some(2) => 4,
            Some(_) => 3,
            None => 0,
        };
        let mut names = OTHER_NAMES
            .split(' ')
            .chain(PROJECTIVE_NAMES.split(' ').take(model_names))
            .chain(self.types().filter_map(ValueType::name));
        if names.any(|own| own == name)
            || all.clone().skip(1).any(|blade| self.field(blade).to_uppercase() == name)
        {
            return refuse(format!("the name `{name}` is taken in this algebra: choose another"));
        }
        if self.own.len() == MOST_TYPES {
            return refuse(format!("a declaration takes up to {MOST_TYPES} types of its own"));
        }
        if let Some(other) = written.attributes.iter().find(|own| !own.path().is_ident("doc")) {
            return Err(Error::new_spanned(
                other,
                "a declared type takes only doc comments: it has the traits of the built-in ones",
            ));
        }
        let mut blades = Vec::new();
        for field in &written.blades {
            let example = self.field(self.metric.top().min(3));
            let fault = match all.clone().find(|&blade| field == self.field(blade)) {
                None => format!(
                    "the algebra has no blade `{field}`: write `s` for the scalar, and the vectors in order, as in `{example}`"
                ),
                Some(blade) if blades.contains(&blade) => {
                    format!("the blade `{field}` is given twice")
                }
                Some(blade) if written.is_rotor && blade.count_ones() % 2 == 1 => {
                    format!("the blade `{field}` is odd, and a rotor is even: declare a `struct`")
                }
                Some(blade) => {
                    blades.push(blade);
                    continue;
                }
            };
            return Err(Error::new(field.span(), fault));
        }
        if blades.is_empty() {
            return refuse("a type needs at least one blade".into());
        }
        if let Some(&missing) =
            self.generated(&blades).iter().find(|blade| written.is_rotor && !blades.contains(blade))
        {
            return refuse(format!(
                "the blades of a rotor must be closed under the product: add `{}`",
                self.field(missing)
            ));
        }
        Ok(Own { index: self.own.len(), name, is_rotor: written.is_rotor, blades })
    }

    /// The types that the user declared, and then the built-in ones.
    pub fn types(&self) -> impl Iterator<Item = ValueType> + Clone {
        self.own.iter().copied().chain(self.operands())
    }

    /// Whether one type has all blades of another.
    pub fn covers(&self, wide: ValueType, narrow: ValueType) -> bool {
        self.blades(narrow).iter().all(|blade| self.blades(wide).contains(blade))
    }

    /// The smallest type, or rotor, that holds these blades; none if there are none.
    pub fn holding(&self, blades: &[u64], is_rotor: bool) -> Option<ValueType> {
        let fits = |kind: &ValueType| {
            kind.is_rotor() == is_rotor
                && blades.iter().all(|blade| self.blades(*kind).contains(blade))
        };
        self.types()
            .filter(fits)
            .min_by_key(|&kind| self.blades(kind).len())
            .filter(|_| !blades.is_empty())
    }

    /// The built-in type whose functions serve a type.
    pub fn wide(&self, kind: ValueType) -> ValueType {
        match kind {
            ValueType::Own(own) if own.is_rotor => ValueType::Rotor,
            ValueType::Own(_) => self
                .smallest(self.grades(kind))
                .filter(|&own| own != ValueType::Scalar)
                .unwrap_or(ValueType::Even),
            other => other,
        }
    }

    /// The blades that can be non-zero in what `work` makes of two values with these blades.
    fn support(
        &self,
        blades: [&[u64]; 2],
        work: impl FnOnce(&mut Recorder<'_>, &Element, &Element) -> Element,
    ) -> Vec<u64> {
        let mut recorder = Recorder::new(self);
        let [a, b] = [0, 1].map(|side| {
            let terms = blades[side]
                .iter()
                .map(|&blade| (blade, recorder.formula.input(&format!("{side} {blade}"))));
            Element::new(ValueType::Multivector, terms)
        });
        work(&mut recorder, &a, &b).terms().iter().map(|term| term.0).collect()
    }

    fn product_blades(&self, product: Product, blades: [&[u64]; 2]) -> Vec<u64> {
        if self.metric.null_pair() != 0 {
            return self.support(blades, |recorder, a, b| {
                recorder.product(product, a, b, ValueType::Multivector)
            });
        }
        let flip = if product == Product::Regressive { self.metric.top() } else { 0 };
        let pairs = blades[0].iter().flat_map(|&a| blades[1].iter().map(move |&b| (a, b)));
        pairs
            .filter(|&(a, b)| self.metric.sign(product, a, b) != 0)
            .map(|(a, b)| a ^ b ^ flip)
            .collect::<BTreeSet<_>>()
            .into_iter()
            .collect()
    }

    /// The blades of all powers of a value with these, the zeroth too.
    fn generated(&self, blades: &[u64]) -> Vec<u64> {
        let mut all = BTreeSet::from([0]);
        loop {
            let known: Vec<_> = all.iter().copied().collect();
            all.extend(self.product_blades(Product::Geometric, [&known, blades]));
            if all.len() == known.len() {
                return known;
            }
        }
    }

    pub fn own_product(&self, product: Product, a: ValueType, b: ValueType) -> Option<ValueType> {
        let blades = self.product_blades(product, [self.blades(a), self.blades(b)]);
        let is_rotor = product == Product::Geometric && a.is_rotor() && b.is_rotor();
        // Scaling keeps the name, also beside another type with the same blades.
        let scaled = [(a, b), (b, a)]
            .into_iter()
            .find(|pair| pair.0 == ValueType::Scalar && !pair.1.is_rotor())
            .map(|pair| pair.1);
        let kept = scaled.or((a == b && is_rotor).then_some(a));
        kept.filter(|&own| {
            self.blades(own).len() == blades.len()
                && blades.iter().all(|blade| self.blades(own).contains(blade))
        })
        .or_else(|| self.holding(&blades, is_rotor))
    }

    pub fn own_sandwich(&self, a: ValueType, x: ValueType) -> Option<ValueType> {
        let bound = self.sandwich(self.wide(a), self.wide(x))?;
        let half = self.product_blades(Product::Geometric, [self.blades(a), self.blades(x)]);
        let mut blades = self.product_blades(Product::Geometric, [&half, self.blades(a)]);
        if self.blades(a).len() * half.len() <= 1 << 10 {
            blades = self.support([self.blades(a), self.blades(x)], |recorder, a, x| {
                recorder.sandwich(a, x, bound)
            });
        }
        let grades = if a.is_rotor() { self.grades(x) } else { self.grades(bound) };
        blades.retain(|blade| grades >> blade.count_ones() & 1 == 1);
        let stays = a.is_rotor() && blades.iter().all(|blade| self.blades(x).contains(blade));
        if stays { Some(x) } else { self.holding(&blades, a.is_rotor() && x.is_rotor()) }
    }

    /// Whether every power of the type above the first is zero.
    pub fn is_nilpotent(&self, kind: ValueType) -> bool {
        self.product_blades(Product::Geometric, [self.blades(kind); 2]).is_empty()
    }

    /// The result of a method of a declared type, given that of its built-in one.
    pub fn own_result(&self, kind: ValueType, method: &str, wide: ValueType) -> ValueType {
        let mut powers = self.generated(self.blades(kind));
        powers.retain(|blade| self.blades(wide).contains(blade));
        match method {
            "normalize" | "reverse" | "involute" | "conjugate" | "map" | "component_mul"
            | "split" | "clone"
                if wide.is_rotor() == kind.is_rotor() =>
            {
                kind
            }
            "inverse" | "sqrt" | "powf" | "shortest" | "slerp" | "nlerp" | "blend"
            | "from_even"
                if kind.is_rotor() =>
            {
                kind
            }
            "inverse" | "exp" | "log" | "sqrt" | "powi" | "sin" | "cos" | "tan" | "sinh"
            | "cosh" => {
                let stays = !wide.is_rotor()
                    && !kind.is_rotor()
                    && powers.len() == self.blades(kind).len()
                    && powers.iter().all(|blade| self.blades(kind).contains(blade));
                if stays { kind } else { self.holding(&powers, wide.is_rotor()).unwrap_or(wide) }
            }
            _ => wide,
        }
    }
}
