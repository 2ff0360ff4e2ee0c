//! What tells that two declarations have a type in common.

use crate::typed::element::Packed;

/// A generated type, whose `Name` is the same for its signature and name in every declaration.
pub trait Named: Packed {
    /// The same type in every declaration.
    type Name;
}

/// A signature, and the number of one of its types.
pub enum Name<const SIGNATURE: u32, const KIND: usize> {}
