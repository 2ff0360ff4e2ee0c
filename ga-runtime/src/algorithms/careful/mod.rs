//! The careful tier: algorithms for any value in any dimension, written once for generated and
//! dynamic values. They rescale, refine, and name the cause of a refusal.
//!
//! In a degenerate algebra a value is its *body*, the terms with no null vector, plus a nilpotent
//! rest. Only the body decides invertibility and convergence, and the rest can be any number of
//! times larger (a far translation), so scales and tolerances treat the two apart.

pub(crate) mod balance;
pub(crate) mod bivector;
pub(crate) mod input;
pub(crate) mod inverse;
pub(crate) mod iterative;
pub(crate) mod many_planes;
pub(crate) mod mirrors;
pub(crate) mod motion;
pub(crate) mod operand;
pub(crate) mod real;
pub(crate) mod rotor;
pub(crate) mod series;
pub(crate) mod size;
pub(crate) mod split;
pub(crate) mod turn;
pub(crate) mod versor;

/// An elementary function, of a coefficient or of a multivector.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Function {
    /// The principal square root.
    Sqrt,
    /// The exponential.
    Exp,
    /// The principal natural logarithm.
    Log,
    /// The sine.
    Sin,
    /// The cosine.
    Cos,
    /// The tangent.
    Tan,
    /// The hyperbolic sine.
    Sinh,
    /// The hyperbolic cosine.
    Cosh,
    /// The hyperbolic tangent.
    Tanh,
    /// The inverse sine.
    Asin,
    /// The inverse cosine.
    Acos,
    /// The inverse tangent.
    Atan,
    /// The inverse hyperbolic sine.
    Asinh,
    /// The inverse hyperbolic cosine.
    Acosh,
    /// The inverse hyperbolic tangent.
    Atanh,
}

impl Function {
    /// The name that the notation uses.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Sqrt => "sqrt",
            Self::Exp => "exp",
            Self::Log => "log",
            Self::Sin => "sin",
            Self::Cos => "cos",
            Self::Tan => "tan",
            Self::Sinh => "sinh",
            Self::Cosh => "cosh",
            Self::Tanh => "tanh",
            Self::Asin => "asin",
            Self::Acos => "acos",
            Self::Atan => "atan",
            Self::Asinh => "asinh",
            Self::Acosh => "acosh",
            Self::Atanh => "atanh",
        }
    }
}

/// The refusal of an argument for which an inverse function has no real value.
pub(crate) const OUTSIDE_DOMAIN: crate::Error = crate::Error::Domain(
    "the inverse function has no real value there: asin and acos need -1 to 1, atanh a value between those, and acosh 1 or more",
);

#[cfg(feature = "alloc")]
pub(crate) const NO_ANGLE: crate::Error = crate::Error::Domain("the point (0, 0) has no angle");
