//! Derives the types of an algebra as plain data: their blades, memory order and result types.
//! Every rule of the algebra comes from `ga-runtime`.

use crate::validate::Declaration;
use ga_runtime::__private::definitions::Yields;
use ga_runtime::__private::{EVEN_GRADES, Pass, blade_name, blade_order, positions};
use ga_runtime::__private::{Involution, Metric};
use ga_runtime::Product;
use std::collections::HashMap;

const GRADE_NAMES: [&str; 8] = [
    "Vector",
    "Bivector",
    "Trivector",
    "Quadvector",
    "Pentavector",
    "Hexavector",
    "Heptavector",
    "Octavector",
];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum ValueType {
    Scalar,
    Grade(usize),
    Even,
    Odd,
    Multivector,
    Rotor,
    Own(&'static Own),
}

/// A type that the user declared.
#[derive(PartialEq, Eq, Hash)]
pub struct Own {
    /// Its position among those.
    pub index: usize,
    pub name: String,
    pub is_rotor: bool,
    /// In the order that was written.
    pub blades: Vec<u64>,
}

impl ValueType {
    pub fn is_own(self) -> bool {
        matches!(self, Self::Own(_))
    }

    pub fn is_rotor(self) -> bool {
        matches!(self, Self::Rotor | Self::Own(Own { is_rotor: true, .. }))
    }

    /// The name of the struct; the scalar has none.
    pub fn name(self) -> Option<&'static str> {
        Some(match self {
            Self::Scalar => return None,
            Self::Grade(grade) => GRADE_NAMES[grade - 1],
            Self::Even => "Even",
            Self::Odd => "Odd",
            Self::Multivector => "Multivector",
            Self::Rotor => "Rotor",
            Self::Own(own) => &own.name,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    Euclidean,
    Projective,
    Conformal,
}

pub struct Algebra<'a> {
    pub declaration: &'a Declaration,
    pub dimension: usize,
    pub metric: Metric,
    /// Whether a whole function is being worked out, and not one operation.
    pub is_fused: bool,
    /// The blades of each type, in blade order.
    blades: HashMap<ValueType, Vec<u64>>,
    /// The name of the field of each blade, by mask.
    fields: Vec<String>,
    /// The types that the user declared.
    pub own: Vec<ValueType>,
}

impl<'a> Algebra<'a> {
    pub fn new(declaration: &'a Declaration) -> syn::Result<Self> {
        let pass = if declaration.has_null_pair { Pass::Direct } else { Pass::Orthonormal };
        let metric = Metric::new(&declaration.squares).in_pass(pass);
        let dimension = declaration.squares.len();
        let mut algebra = Self {
            declaration,
            dimension,
            metric,
            is_fused: false,
            blades: HashMap::new(),
            fields: Vec::new(),
            own: Vec::new(),
        };
        let mut ordered: Vec<u64> = (0..=metric.top()).collect();
        algebra.fields =
            ordered.iter().map(|&blade| algebra.shown_name(blade).replace('^', "_")).collect();
        algebra.fields[0] = "s".into();
        ordered.sort_by(|&a, &b| blade_order(a, b));
        for kind in algebra.operands() {
            let grades = algebra.grades(kind);
            let held = ordered.iter().filter(|blade| grades >> blade.count_ones() & 1 == 1);
            algebra.blades.insert(kind, held.copied().collect());
        }
        for written in &declaration.types {
            let own = Box::leak(Box::new(algebra.checked(written)?));
            algebra.blades.insert(ValueType::Own(own), own.blades.clone());
            algebra.own.push(ValueType::Own(own));
        }
        Ok(algebra)
    }

    /// The types with public fields, the smallest first.
    pub fn structs(&self) -> impl Iterator<Item = ValueType> + Clone + use<> {
        (1..=self.dimension).map(ValueType::Grade).chain([
            ValueType::Even,
            ValueType::Odd,
            ValueType::Multivector,
        ])
    }

    /// Everything that can be an operand.
    pub fn operands(&self) -> impl Iterator<Item = ValueType> + Clone + use<> {
        [ValueType::Scalar].into_iter().chain(self.structs()).chain([ValueType::Rotor])
    }

    /// Bit `k` is set if the type holds grade `k`.
    pub fn grades(&self, kind: ValueType) -> u32 {
        let all = (2 << self.dimension) - 1;
        match kind {
            ValueType::Scalar => 1,
            ValueType::Grade(grade) => 1 << grade,
            ValueType::Even | ValueType::Rotor => all & EVEN_GRADES,
            ValueType::Odd => all & !EVEN_GRADES,
            ValueType::Multivector => all,
            ValueType::Own(own) => {
                own.blades.iter().fold(0, |grades, blade| grades | 1 << blade.count_ones())
            }
        }
    }

    pub fn holds(&self, wide: ValueType, narrow: ValueType) -> bool {
        self.grades(narrow) & !self.grades(wide) == 0
    }

    /// The smallest type that holds these grades; none if there are none.
    pub fn smallest(&self, grades: u32) -> Option<ValueType> {
        self.operands().find(|&kind| grades != 0 && grades & !self.grades(kind) == 0)
    }

    pub fn blade_name(&self, blade: u64) -> String {
        let numbered = self.dimension - self.metric.null_pair().count_ones() as usize;
        blade_name(positions(blade), self.declaration.first_index, numbered, false).to_string()
    }

    /// The name that the user reads. Stored data has [`blade_name`](Self::blade_name).
    pub fn shown_name(&self, blade: u64) -> String {
        match &self.declaration.basis[..] {
            basis @ [_, ..] if blade != 0 => crate::basis::blade_name(basis, blade),
            _ => self.blade_name(blade),
        }
    }

    pub fn field(&self, blade: u64) -> &str {
        &self.fields[blade as usize]
    }

    pub fn blades(&self, kind: ValueType) -> &[u64] {
        &self.blades[&kind]
    }

    /// The blades as stored. One grade keeps blade order, so that a `Vector` is its coordinates.
    ///
    /// In a half of the algebra, each bit of the slot number stands for one basis vector, and the
    /// vector that is left over makes up the parity. The XOR of slots then matches the XOR of
    /// blades, which the SIMD kernel needs. Null vectors take the high bits, so that the terms
    /// which vanish fill whole registers. `Multivector` is the even half, then the odd half.
    pub fn memory_order(&self, kind: ValueType) -> Vec<u64> {
        let mut vectors: Vec<usize> = (0..self.dimension).collect();
        vectors.sort_by_key(|&position| self.declaration.squares[position] == 0);
        let half = |odd: bool| {
            let vectors = &vectors;
            (0..1_u64 << (self.dimension - 1)).map(move |slot| {
                let blade: u64 = positions(slot).map(|bit| 1 << vectors[bit + 1]).sum();
                blade | u64::from((slot.count_ones() % 2 == 1) != odd) << vectors[0]
            })
        };
        match kind {
            ValueType::Scalar | ValueType::Grade(_) | ValueType::Own(_) => {
                self.blades(kind).to_vec()
            }
            ValueType::Even | ValueType::Rotor => half(false).collect(),
            ValueType::Odd => half(true).collect(),
            ValueType::Multivector => half(false).chain(half(true)).collect(),
        }
    }

    pub fn sum(&self, a: ValueType, b: ValueType) -> Option<ValueType> {
        if a == b && !a.is_rotor() {
            Some(a)
        } else if a.is_own() || b.is_own() {
            self.holding(&[self.blades(a), self.blades(b)].concat(), false)
        } else {
            self.smallest(self.grades(a) | self.grades(b))
        }
    }

    /// The type of a product; none if it is always zero.
    pub fn product(&self, product: Product, a: ValueType, b: ValueType) -> Option<ValueType> {
        let scales = matches!(product, Product::Geometric | Product::Outer);
        match (a, b) {
            _ if a.is_own() || b.is_own() => self.own_product(product, a, b),
            (ValueType::Rotor, ValueType::Rotor) if product == Product::Geometric => {
                Some(ValueType::Rotor)
            }
            (ValueType::Even, ValueType::Even) if product == Product::Geometric => {
                Some(ValueType::Even)
            }
            // In one and two dimensions some types hold the same blades; scaling keeps the name.
            (ValueType::Scalar, other) | (other, ValueType::Scalar)
                if scales && other != ValueType::Rotor =>
            {
                Some(other)
            }
            _ => {
                // Two general values name no grade, so a zero between them is no grade mistake.
                let is_general = a == ValueType::Multivector && b == ValueType::Multivector;
                self.smallest(self.metric.grades(product, self.grades(a), self.grades(b)))
                    .or(is_general.then_some(a))
            }
        }
    }

    /// The grades that behave under reversal as some grade of `kind` does.
    fn same_symmetry(&self, kind: ValueType) -> u32 {
        let grades = 0..=self.dimension as u32;
        let negates = |grade| Involution::Reverse.negates(grade);
        let held = grades.clone().filter(|grade| self.grades(kind) >> grade & 1 == 1);
        grades
            .filter(|&grade| held.clone().any(|own| negates(own) == negates(grade)))
            .map(|grade| 1 << grade)
            .sum()
    }

    /// The type of `a * x * reverse(a)`, which has the symmetry of `x` under reversal.
    pub fn sandwich(&self, a: ValueType, x: ValueType) -> Option<ValueType> {
        if a.is_own() || x.is_own() {
            return self.own_sandwich(a, x);
        }
        if a == ValueType::Rotor {
            return Some(x);
        }
        let half = self.metric.grades(Product::Geometric, self.grades(a), self.grades(x));
        self.smallest(
            self.metric.grades(Product::Geometric, half, self.grades(a)) & self.same_symmetry(x),
        )
    }

    pub fn complement(&self, kind: ValueType) -> ValueType {
        if kind.is_own() {
            let dualities = crate::formulas::DUALITIES.iter().map(|row| row.0);
            let images = dualities.flat_map(|duality| {
                self.blades(kind).iter().map(move |&blade| self.metric.dual(duality, blade).0)
            });
            return self.holding(&images.collect::<Vec<_>>(), false).unwrap_or(kind);
        }
        self.smallest(self.metric.complement_grades(self.grades(kind))).unwrap_or(kind)
    }

    /// The model of geometry that the signature carries, and the dimension of its space.
    pub fn model(&self) -> Option<(Model, usize)> {
        let n = self.dimension;
        match self.declaration.squares[..] {
            [1, 1] | [1, 1, 1] | [1, 1, 1, 1] => Some((Model::Euclidean, n)),
            [0, 1, 1] | [0, 1, 1, 1] => Some((Model::Projective, n - 1)),
            [1, 1, 1, -1] | [1, 1, 1, 1, -1] => Some((Model::Conformal, n - 2)),
            _ => None,
        }
    }

    /// The dimension of the space, in any Cl(n,0,1).
    pub fn projective_space(&self) -> Option<usize> {
        let (first, rest) = self.declaration.squares.split_first()?;
        (*first == 0 && !rest.is_empty() && rest.iter().all(|&square| square == 1))
            .then_some(rest.len())
    }

    /// The type of the result of a function whose operands have these types.
    pub fn yielded(&self, yields: Yields, [first, second]: [ValueType; 2]) -> ValueType {
        let grades = yields.grades([self.grades(first), self.grades(second)], self.dimension);
        match yields {
            Yields::Second => second,
            Yields::Rotor => ValueType::Rotor,
            Yields::Powers if grades & !EVEN_GRADES == 0 => ValueType::Even,
            Yields::Powers => ValueType::Multivector,
            // In one and two dimensions some types hold the same blades, so a type keeps its name.
            Yields::First | Yields::Inverse if grades == self.grades(first) => first,
            Yields::First | Yields::Inverse | Yields::Bivector | Yields::Scalar => {
                self.smallest(grades).unwrap_or(first)
            }
        }
    }

    pub fn inverse(&self, kind: ValueType) -> ValueType {
        if kind.is_own() {
            return self.own_result(kind, "inverse", self.inverse(self.wide(kind)));
        }
        self.yielded(Yields::Inverse, [kind; 2])
    }

    /// The smallest type that holds every power.
    pub fn closure(&self, kind: ValueType) -> ValueType {
        self.yielded(Yields::Powers, [kind; 2])
    }
}
