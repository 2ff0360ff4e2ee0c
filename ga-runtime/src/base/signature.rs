//! What `Cl(p,q,r)` means, and how an algebra is named.

use core::fmt;

/// The counts of basis vectors that square to +1, -1 and 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Signature {
    /// How many square to +1.
    pub p: usize,
    /// How many square to -1.
    pub q: usize,
    /// How many square to 0.
    pub r: usize,
}

impl Signature {
    /// Counts the signs in a list of squares.
    #[must_use]
    pub fn of(squares: &[i8]) -> Self {
        let count = |sign| squares.iter().filter(|s| s.signum() == sign).count();
        Self { p: count(1), q: count(-1), r: count(0) }
    }

    /// The number of basis vectors, saturating.
    #[must_use]
    pub const fn dimension(self) -> usize {
        self.p.saturating_add(self.q).saturating_add(self.r)
    }

    /// The index of the first basis vector: a single null vector is `e0`.
    #[must_use]
    pub const fn first_index(self) -> usize {
        if self.r == 1 { 0 } else { 1 }
    }

    /// The squares in order: positive, negative, null; but a single null vector comes first.
    pub fn squares(self) -> impl Iterator<Item = i8> {
        let leading = 1 - self.first_index();
        [(0, leading), (1, self.p), (-1, self.q), (0, self.r - leading)]
            .into_iter()
            .flat_map(|(square, count)| core::iter::repeat_n(square, count))
    }
}

impl fmt::Display for Signature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self { p, q: 0, r: 0 } => write!(f, "Cl({p})"),
            Self { p, q, r: 0 } => write!(f, "Cl({p},{q})"),
            Self { p, q, r } => write!(f, "Cl({p},{q},{r})"),
        }
    }
}

/// Displays an algebra as the macro's arguments would declare it.
#[derive(Clone, Copy, Debug)]
pub struct AlgebraName<'a> {
    /// The square of each basis vector.
    pub squares: &'a [i8],
    /// The index of the first.
    pub first_index: usize,
    /// Whether the last two vectors are `no` and `ni`.
    pub is_conformal: bool,
}

impl fmt::Display for AlgebraName<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let signature = Signature::of(self.squares);
        let same_order = signature.squares().eq(self.squares.iter().copied());
        let implied_index = if self.is_conformal {
            write!(f, "Conformal({})", self.squares.len() - 2)?;
            1
        } else if same_order {
            write!(f, "{signature}")?;
            signature.first_index()
        } else {
            for (position, square) in self.squares.iter().enumerate() {
                let before = if position == 0 { "Metric(" } else { ", " };
                write!(f, "{before}{square}")?;
            }
            f.write_str(")")?;
            1
        };
        if self.first_index != implied_index {
            write!(f, ", first_index = {}", self.first_index)?;
        }
        Ok(())
    }
}
