//! The rules of the algebra, each written once.
//!
//! A blade is a bit mask here: bit `i` stands for the basis vector at position `i`. The rules
//! have no loops, so that they fold to constants inside unrolled kernels.

use core::cmp::Ordering;

/// A bilinear product: the geometric product of basis blades, and a filter on its terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Product {
    /// Every term.
    Geometric,
    /// The grade r+s part.
    Outer,
    /// The grade |r-s| part, and zero when either factor is a scalar.
    Inner,
    /// The grade s-r part.
    LeftContraction,
    /// The grade r-s part.
    RightContraction,
    /// The grade 0 part.
    Scalar,
    /// (ab - ba)/2.
    Commutator,
    /// (ab + ba)/2.
    Anticommutator,
    /// The outer product of the complements, complemented back.
    Regressive,
}

impl Product {
    /// Whether the product keeps the term of two blades of grades `r` and `s` that have `shared`
    /// vectors in common. For the regressive product, pass the counts of the complements.
    #[inline(always)]
    #[must_use]
    pub const fn keeps(self, r: u32, s: u32, shared: u32) -> bool {
        let anticommute = (r & s ^ shared) & 1 == 1;
        match self {
            Self::Geometric => true,
            Self::Outer | Self::Regressive => shared == 0,
            Self::Inner => shared != 0 && (shared == r || shared == s),
            Self::LeftContraction => shared == r,
            Self::RightContraction => shared == s,
            Self::Scalar => shared == r && shared == s,
            Self::Commutator => anticommute,
            Self::Anticommutator => !anticommute,
        }
    }
}

/// A map that negates some grades.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Involution {
    /// Reverses the order of the vectors in each blade.
    Reverse,
    /// Negates every vector.
    Involute,
    /// Both.
    Conjugate,
}

impl Involution {
    /// Whether blades of this grade change sign.
    #[inline(always)]
    #[must_use]
    pub const fn negates(self, grade: u32) -> bool {
        match self {
            Self::Reverse => grade & 2 != 0,
            Self::Involute => grade & 1 != 0,
            Self::Conjugate => (grade + 1) & 2 != 0,
        }
    }
}

/// A map from each blade to the blade of all the other vectors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Duality {
    /// `x ^ right_complement(x) = I`.
    RightComplement,
    /// `left_complement(x) ^ x = I`.
    LeftComplement,
    /// `x * I⁻¹`; the right complement in a degenerate algebra.
    Dual,
    /// Undoes the dual.
    Undual,
}

/// What the sign of a [`Duality`] depends on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DualityFacts {
    pub dimension: u32,
    pub degenerate: bool,
    pub grade: u32,
    /// Whether `blade ^ rest` is `-I`.
    pub odd_order: bool,
    /// How many vectors square to -1 in the blade, and in the rest.
    pub negatives: [u32; 2],
}

impl Duality {
    /// Whether the image of a blade is minus the blade of the other vectors.
    #[inline(always)]
    pub(crate) const fn negates(self, facts: DualityFacts) -> bool {
        let DualityFacts { dimension, grade, odd_order, negatives, .. } = facts;
        let rest = dimension - grade;
        // I = ±blade rest, so blade I = ±blade² rest.
        let times_pseudoscalar = odd_order ^ Involution::Reverse.negates(grade);
        match (self, facts.degenerate) {
            (Self::RightComplement, _) | (Self::Dual, true) => odd_order,
            (Self::LeftComplement, _) | (Self::Undual, true) => odd_order ^ (grade & rest & 1 == 1),
            (Self::Undual, false) => times_pseudoscalar ^ (negatives[0] & 1 == 1),
            (Self::Dual, false) => {
                times_pseudoscalar
                    ^ Involution::Reverse.negates(dimension)
                    ^ (negatives[1] & 1 == 1)
            }
        }
    }
}

/// The squares of up to 64 basis vectors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Metric {
    /// The number of basis vectors.
    pub(crate) dimension: u32,
    pub(crate) negative: u64,
    pub(crate) null: u64,
    pub(crate) pass: Pass,
}

/// Which terms of a product [`Metric::sign`] gives. In the null basis, where the last two vectors are
/// `no` and `ni`, two blades can give two terms, so a product takes two passes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pass {
    /// All terms, in an orthonormal basis.
    Orthonormal,
    /// Those on the XOR of the two blades.
    Direct,
    /// Those on which `no` and `ni` are also toggled.
    Crossed,
}

/// The products of 1, `no`, `ni` and `no ∧ ni`, in each pass.
const NULL_PAIR_SIGNS: [[[i8; 4]; 4]; 2] = [
    [[1, 1, 1, 1], [1, 0, 1, 0], [1, -1, 0, 0], [1, 0, 0, 1]],
    [[0, 0, 0, 0], [0, 0, -1, 1], [0, -1, 0, -1], [0, -1, 1, 0]],
];

impl Metric {
    /// Takes the first 64 of these squares.
    #[must_use]
    pub const fn new(squares: &[i8]) -> Self {
        let mut metric = Self { dimension: 0, negative: 0, null: 0, pass: Pass::Orthonormal };
        while (metric.dimension as usize) < squares.len() && metric.dimension < 64 {
            let square = squares[metric.dimension as usize];
            metric.negative |= ((square < 0) as u64) << metric.dimension;
            metric.null |= ((square == 0) as u64) << metric.dimension;
            metric.dimension += 1;
        }
        metric
    }

    /// The same squares, for this pass. In the null basis they must end in 1 and -1, for e₊ and e₋.
    #[inline(always)]
    #[must_use]
    pub const fn in_pass(self, pass: Pass) -> Self {
        Self { pass, ..self }
    }

    /// The metric of each pass of a product.
    pub fn passes(self) -> impl Iterator<Item = Self> {
        [self].into_iter().chain((self.null_pair() != 0).then(|| self.in_pass(Pass::Crossed)))
    }

    /// The mask of `no ∧ ni`; zero in an orthonormal basis.
    #[inline(always)]
    #[must_use]
    pub const fn null_pair(self) -> u64 {
        if matches!(self.pass, Pass::Orthonormal) { 0 } else { 3 << (self.dimension - 2) }
    }

    /// The blade with `no` in place of `ni`, or the reverse, if it has just one of them.
    #[inline(always)]
    #[must_use]
    pub const fn swapped(self, blade: u64) -> u64 {
        if is_odd(blade & self.null_pair()) { blade ^ self.null_pair() } else { blade }
    }

    /// The mask of the pseudoscalar.
    #[inline(always)]
    #[must_use]
    pub const fn top(self) -> u64 {
        if self.dimension == 0 { 0 } else { u64::MAX >> (64 - self.dimension) }
    }

    /// `reverse(blade) * blade`: the product of the squares of its vectors, in the orthonormal basis.
    #[inline(always)]
    #[must_use]
    pub const fn weight(self, blade: u64) -> i8 {
        if blade & self.null != 0 { 0 } else { sign_of(is_odd(blade & self.negative)) }
    }

    /// The blade of the product of two blades. Being its own inverse, this also gives the right
    /// factor from the left one and the result.
    #[inline(always)]
    #[must_use]
    pub const fn blade(self, product: Product, a: u64, b: u64) -> u64 {
        let toggled = match (product, self.pass) {
            (Product::Regressive, _) => self.top(),
            (_, Pass::Crossed) => self.null_pair(),
            _ => 0,
        };
        a ^ b ^ toggled
    }

    /// The coefficient, 1, -1 or 0, of the product of two blades.
    #[inline(always)]
    #[must_use]
    pub const fn sign(self, product: Product, a: u64, b: u64) -> i8 {
        if matches!(product, Product::Regressive) {
            let (rest_a, rest_b) = (a ^ self.top(), b ^ self.top());
            let complements = self.dual_negates(Duality::RightComplement, a)
                ^ self.dual_negates(Duality::RightComplement, b)
                ^ self.dual_negates(Duality::LeftComplement, rest_a ^ rest_b);
            sign_of(complements) * self.filtered_sign(product, rest_a, rest_b)
        } else {
            self.filtered_sign(product, a, b)
        }
    }

    #[inline(always)]
    const fn filtered_sign(self, product: Product, a: u64, b: u64) -> i8 {
        let (r, s, pair) = (a.count_ones(), b.count_ones(), self.null_pair());
        if pair == 0 {
            let is_kept = product.keeps(r, s, (a & b).count_ones());
            return if is_kept { sign_of(odd_order(a, b)) * self.weight(a & b) } else { 0 };
        }
        let (table, shift) = (matches!(self.pass, Pass::Crossed) as usize, self.dimension - 2);
        let sign = NULL_PAIR_SIGNS[table][(a >> shift & 3) as usize][(b >> shift & 3) as usize];
        let grade = self.blade(Product::Geometric, a, b).count_ones();
        if sign == 0 || !product.keeps(r, s, (r + s - grade) / 2) {
            return 0;
        }
        sign * sign_of(odd_order(a & !pair, b & !pair) ^ (is_odd(a & pair) & is_odd(b & !pair)))
    }

    /// The blade that `duality` maps this one to, and whether it negates it.
    #[inline(always)]
    #[must_use]
    pub const fn dual(self, duality: Duality, blade: u64) -> (u64, bool) {
        let (rest, is_dual) = (blade ^ self.top(), matches!(duality, Duality::Dual));
        if self.null_pair() == 0 || !(is_dual || matches!(duality, Duality::Undual)) {
            return (rest, self.dual_negates(duality, blade));
        }
        let pass = if self.swapped(blade) == blade { Pass::Direct } else { Pass::Crossed };
        let sign = self.in_pass(pass).filtered_sign(Product::Geometric, blade, self.top());
        // The inverse of the pseudoscalar is minus its reverse.
        (self.swapped(rest), (sign < 0) ^ (is_dual && !Involution::Reverse.negates(self.dimension)))
    }

    /// Whether `duality` maps this blade to minus the blade of the other vectors.
    #[inline(always)]
    const fn dual_negates(self, duality: Duality, blade: u64) -> bool {
        let blade = blade & self.top();
        let rest = blade ^ self.top();
        duality.negates(DualityFacts {
            dimension: self.dimension,
            degenerate: self.null != 0,
            grade: blade.count_ones(),
            odd_order: odd_order(blade, rest),
            negatives: [(blade & self.negative).count_ones(), (rest & self.negative).count_ones()],
        })
    }

    /// The grades that can occur in a product, for up to 31 dimensions. Bit `k` of a set of
    /// grades stands for grade `k`.
    #[must_use]
    pub const fn grades(self, product: Product, left: u32, right: u32) -> u32 {
        let n = if self.dimension < 31 { self.dimension } else { 31 };
        let regressive = matches!(product, Product::Regressive);
        let non_null = self.dimension - self.null.count_ones();
        let (left, right) =
            if regressive { (mirror(left, n), mirror(right, n)) } else { (left, right) };
        let mut grades = 0;
        let mut pair = 0;
        while pair < (n + 1) * (n + 1) {
            let (r, s) = (pair / (n + 1), pair % (n + 1));
            let mut shared = (r + s).saturating_sub(n);
            let present = left >> r & right >> s & 1 == 1;
            while present && shared <= r && shared <= s && shared <= non_null {
                if product.keeps(r, s, shared) {
                    grades |= 1 << (r + s - 2 * shared);
                }
                shared += 1;
            }
            pair += 1;
        }
        if regressive { mirror(grades, n) } else { grades }
    }

    /// The grades of the complement of a value that has these grades.
    #[must_use]
    pub const fn complement_grades(self, grades: u32) -> u32 {
        mirror(grades, self.dimension)
    }
}

const fn mirror(grades: u32, dimension: u32) -> u32 {
    grades.reverse_bits() >> 31_u32.saturating_sub(dimension)
}

#[inline(always)]
const fn sign_of(negative: bool) -> i8 {
    if negative { -1 } else { 1 }
}

#[inline(always)]
pub(crate) const fn is_odd(bits: u64) -> bool {
    bits.count_ones() & 1 == 1
}

/// Marks each position that has an odd number of the blade's vectors above it.
#[inline(always)]
pub(crate) const fn crossings(blade: u64) -> u64 {
    let mut above = blade >> 1;
    above ^= above >> 1;
    above ^= above >> 2;
    above ^= above >> 4;
    above ^= above >> 8;
    above ^= above >> 16;
    above ^ above >> 32
}

/// Whether sorting the vectors of `a` followed by those of `b` takes an odd number of swaps.
#[inline(always)]
pub(crate) const fn odd_order(a: u64, b: u64) -> bool {
    is_odd(crossings(a) & b)
}

/// Blade order: by grade, then by indices.
#[must_use]
pub fn blade_order(a: u64, b: u64) -> Ordering {
    let by_indices = || b.reverse_bits().cmp(&a.reverse_bits());
    a.count_ones().cmp(&b.count_ones()).then_with(by_indices)
}

/// The positions of the vectors of a blade, ascending.
pub fn positions(mut blade: u64) -> impl Iterator<Item = usize> + Clone {
    core::iter::from_fn(move || {
        let position = (blade != 0).then_some(blade.trailing_zeros() as usize);
        blade &= blade.wrapping_sub(1);
        position
    })
}
