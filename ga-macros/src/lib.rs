//! [`clifford_algebra!`] declares the concrete types of one Clifford algebra, and [`macro@fused`]
//! compiles a whole function of them into one formula.

mod basis;
mod derive;
mod embedding;
mod emit;
mod emit_own;
mod formulas;
mod fused;
mod lanes;
mod own;
mod parse;
mod print;
mod projective;
mod record;
mod validate;

use proc_macro::TokenStream;

/// Declares the types, constants and operations of a Clifford algebra of 1 to 8 dimensions.
///
/// ```
/// mod spacetime {
///     ga_macros::clifford_algebra!(Cl(3, 1));
/// }
/// use spacetime::*;
///
/// let plane: Bivector = (E1 + 2.0 * E4) ^ E2;
/// assert_eq!(plane.to_string(), "e12 - 2 e24");
/// ```
///
/// The crate that calls it must also depend on `ga-runtime`.
///
/// # Signatures
///
/// | form | basis vectors |
/// |---|---|
/// | `Cl(p)`, `Cl(p, q)`, `Cl(p, q, r)` | p square to +1, then q to -1, then r to 0. If r is 1, the null vector is `e0` and comes first |
/// | `Metric(1, -1, -1, -1)` | the squares, in order |
/// | `Conformal(n)`, n up to 4 | `e1` to `en`, then the null vectors `no` and `ni`, with `no · ni = -1` |
///
/// # Options
///
/// | option | default | meaning |
/// |---|---|---|
/// | `scalar = f32` | `f64` | the coefficient: any `pub` type with `ga_runtime::ConstCoefficient` |
/// | `first_index = 0` | 1, or 0 if r is 1 | the index of the first basis vector |
/// | `basis = [x, y, z]` | `e1`, `e2`, .. | the names of the basis vectors |
/// | `crate = path` | `::ga_runtime` | the runtime, if it is renamed or re-exported |
///
/// # What it declares
///
/// - One struct for each grade: `Vector`, `Bivector`, `Trivector`, `Quadvector`, `Pentavector`,
///   `Hexavector`, `Heptavector`, `Octavector`. `Pseudoscalar` and `KVector<K>` name them too.
/// - `Even`, `Odd`, `Multivector` and `Rotor`.
/// - A constant for each basis blade, such as `E1` and `E12`, and `I`.
/// - In every Cl(n,0,1): `Point`, `Direction` and `Motor`. The plane and space also have `Line`, and space `Plane`.
/// - After a `;`, up to 16 types of your own: `struct Horizon { e01, e02, e03 }` or `rotor Turn { s, e12 }`.
/// - In `Conformal(2)`, `Conformal(3)`, Cl(3,1) and Cl(4,1): the module `conformal`.
#[proc_macro]
pub fn clifford_algebra(input: TokenStream) -> TokenStream {
    syn::parse::<parse::Arguments>(input)
        .and_then(validate::declaration)
        .and_then(|declaration| emit::algebra(&declaration))
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}

/// Works a function out at compile time, drops what is zero or unused, shares what repeats, and
/// leaves plain arithmetic.
///
/// ```
/// ga_macros::clifford_algebra!(Cl(3), scalar = f32);
///
/// #[ga_macros::fused(Cl(3), scalar = f32, wgsl = HEIGHT)]
/// fn height(turn: Rotor, arm: f32) -> f32 {
///     turn.apply(arm * E1) | E3
/// }
///
/// assert_eq!(height(Rotor::IDENTITY, 2.0), 0.0);
/// assert!(HEIGHT.contains("fn height(turn: Rotor, arm: f32) -> f32"));
/// ```
///
/// It takes the arguments of [`clifford_algebra!`], which must be those of the types in scope. On an
/// inline module, it works the constants, structs and functions out together. `wgsl = NAME` also
/// gives the function or the module as WGSL, in a constant of that name.
///
/// - Only algebra whose types are known is worked out. Every other statement stays as it is, with the
///   algebra in its blocks fused. State a type to bring a value in: `let v: Vector = helper(x);`.
/// - With the option `strict`, an operation that is left unfused for want of a type is a compile error.
/// - Scalar arithmetic, sums and scalings stay as they are written. Inside products of multivectors,
///   known zeros and exact cancellations are dropped, so the last digits can differ, and a NaN may not spread.
/// - In a shader, a `Result` ends in `unwrap_or`, which gives its fallback on degenerate input.
#[proc_macro_attribute]
pub fn fused(arguments: TokenStream, item: TokenStream) -> TokenStream {
    fused::expand(arguments.into(), item.into()).into()
}
