//! The one error type.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::fmt;

/// The result of an operation that can fail on a value.
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// Why an operation was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The value is zero or a zero divisor, or is one to within rounding.
    NotInvertible,
    /// A coefficient was divided by zero.
    DivisionByZero,
    /// An input holds NaN or an infinity.
    NotFinite,
    /// The result does not fit the coefficient type.
    Overflow,
    /// The value has no principal real logarithm or root. Holds the name of the function.
    NoPrincipalValue(&'static str),
    /// The value is not of the kind that the operation needs. Holds the cause.
    Domain(&'static str),
    /// Two different items of a shader have this name.
    #[cfg(feature = "alloc")]
    NameClash(alloc::string::String),
    /// The value stands for another shape than the operation needs.
    WrongShape {
        /// What is needed, such as "a point".
        expected: &'static str,
        /// The kind of shape that it is, such as "line".
        found: &'static str,
    },
    /// The result has no exact form here. Holds the name of the operation.
    NoExactForm(&'static str),
    /// A conversion would drop a term that is not zero.
    TermLost,
    /// The operation needs a dimension, and the algebra declares none. Holds its name.
    NeedsDimension(&'static str),
    /// The algebra has no basis vector with this index.
    NoSuchVector(usize),
    /// A list has the wrong number of items.
    WrongLength {
        /// How many were needed.
        expected: usize,
        /// How many were given.
        found: usize,
    },
    /// The work or its result would pass a stated limit.
    TooLarge {
        /// What is limited.
        what: &'static str,
        /// The limit.
        limit: u64,
    },
    /// Two exact values could not be proved equal, and no difference between them was found.
    Undecided,
    /// The answer depends on the sign of this expression, which is not known.
    #[cfg(feature = "alloc")]
    UnknownSign(String),
    /// The computation was stopped from outside.
    Interrupted,
    /// The operands belong to two algebras.
    #[cfg(feature = "alloc")]
    AlgebraMismatch {
        /// The name of the first algebra.
        left: String,
        /// The name of the second.
        right: String,
    },
    /// One item of an array was refused.
    #[cfg(feature = "alloc")]
    AtItem {
        /// Its index along each axis.
        index: alloc::vec::Vec<usize>,
        /// Why it was refused.
        cause: alloc::boxed::Box<Self>,
    },
    /// The shapes of two arrays do not broadcast, or differ where they must be the same.
    #[cfg(feature = "alloc")]
    ShapeMismatch {
        /// The first shape.
        left: alloc::vec::Vec<usize>,
        /// The second.
        right: alloc::vec::Vec<usize>,
    },
    /// Text could not be read or evaluated.
    #[cfg(feature = "alloc")]
    Notation {
        /// The bytes of the text that are at fault.
        span: core::ops::Range<usize>,
        /// The cause.
        message: String,
    },
}

impl Error {
    /// The byte offset of the fault, for an error that comes from text.
    #[must_use]
    pub fn position(&self) -> Option<usize> {
        match self {
            #[cfg(feature = "alloc")]
            Self::Notation { span, .. } => Some(span.start),
            _ => None,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotInvertible => {
                f.write_str("not invertible: the value is zero or a zero divisor")
            }
            Self::DivisionByZero => f.write_str("division by zero"),
            Self::NotFinite => f.write_str("a coefficient is NaN or infinite"),
            Self::Overflow => f.write_str("the result overflows the coefficient type"),
            Self::NoPrincipalValue(function) => write!(
                f,
                "no principal real {function}: the value has a negative or zero eigenvalue"
            ),
            Self::Domain(cause) => f.write_str(cause),
            #[cfg(feature = "alloc")]
            Self::NameClash(name) => {
                write!(f, "two different items are named `{name}`: rename one of them")
            }
            Self::WrongShape { expected, found } => {
                write!(f, "expected {expected}, but the value is a {found}")
            }
            Self::NoExactForm(operation) => write!(
                f,
                "{operation} has no exact form for this value: evaluate it numerically, \
                 with f64 coefficients or `--float`"
            ),
            Self::TermLost => f.write_str("the target cannot hold a term of this value"),
            Self::NeedsDimension(operation) => {
                write!(f, "{operation} needs a dimension: declare an algebra, such as Cl(3)")
            }
            Self::NoSuchVector(index) => write!(f, "the algebra has no basis vector {index}"),
            Self::WrongLength { expected, found } => {
                write!(f, "expected {expected} items, found {found}")
            }
            Self::TooLarge { what, limit } => {
                write!(f, "too large: the limit on {what} is {limit}")
            }
            Self::Undecided => f.write_str(
                "cannot tell whether the values are equal: there is no proof that they are, \
                 and no difference was found",
            ),
            #[cfg(feature = "alloc")]
            Self::UnknownSign(expression) => write!(
                f,
                "the answer depends on the sign of `{expression}`: declare symbols `positive` \
                 so that it is known, or put numbers in first"
            ),
            Self::Interrupted => f.write_str("interrupted"),
            #[cfg(feature = "alloc")]
            Self::AlgebraMismatch { left, right } => {
                write!(f, "the values belong to different algebras: {left} and {right}")
            }
            #[cfg(feature = "alloc")]
            Self::AtItem { index, cause } => write!(f, "{cause}, at the index {index:?}"),
            #[cfg(feature = "alloc")]
            Self::ShapeMismatch { left, right } => {
                write!(f, "the shapes {left:?} and {right:?} do not fit together")
            }
            #[cfg(feature = "alloc")]
            Self::Notation { span, message } => write!(f, "{message} (at byte {})", span.start),
        }
    }
}

impl core::error::Error for Error {}

/// Refuses with [`Error::Domain`] unless `condition` holds.
#[inline]
pub(crate) fn require(condition: bool, cause: &'static str) -> Result<()> {
    if condition { Ok(()) } else { Err(Error::Domain(cause)) }
}
