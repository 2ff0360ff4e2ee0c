//! The conversions, dual numbers and stored data of other crates.

mod bodies;
mod conversions;
mod derivatives;
mod formats;
mod second_derivatives;
mod stored_data;
