//! The integers and truth values of Rust, and their names in WGSL.

/// The name of an integer type or of `bool`; empty while it is left to inference.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Primitive(pub &'static str);

impl Primitive {
    pub const INFERRED: Self = Self("");
    pub const BOOL: Self = Self("bool");
    pub const USIZE: Self = Self("usize");

    pub fn named(name: &str) -> Option<Self> {
        let mut names = "bool u8 u16 u32 u64 usize i8 i16 i32 i64 i128 isize".split(' ');
        names.find(|own| *own == name).map(Self)
    }

    pub fn or(self, other: Self) -> Self {
        if self == Self::INFERRED { other } else { self }
    }

    /// The width that it has on every target.
    pub fn bits(self) -> u32 {
        self.0.get(1..).and_then(|digits| digits.parse().ok()).unwrap_or(32)
    }

    pub fn wrapped(self, whole: i128) -> i128 {
        let unused = i128::BITS - self.bits();
        match self {
            Self::BOOL => whole & 1,
            _ if self.0.starts_with('u') => ((whole as u128) << unused >> unused) as i128,
            _ => whole << unused >> unused,
        }
    }

    pub fn has_fixed_width(self) -> bool {
        self != Self::INFERRED && !self.0.ends_with("size")
    }

    pub fn wgsl(self) -> Option<&'static str> {
        match self.0 {
            "bool" => Some("bool"),
            "u32" | "usize" => Some("u32"),
            "i32" | "isize" | "" => Some("i32"),
            _ => None,
        }
    }
}
