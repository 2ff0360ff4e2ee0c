//! The conversions, dual numbers and stored data of other crates.

mod conversions;
mod derivatives;
mod stored_data;
