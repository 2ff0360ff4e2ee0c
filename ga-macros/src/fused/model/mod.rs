//! What the parts of a fused function stand for. Nothing here runs it.

pub mod assumptions;
pub mod items;
pub mod library;
pub mod primitive;
pub mod scope;
pub mod syntax;
pub mod types;
pub mod value;
