//! Names of symbols, and how each output writes them.

use alloc::format;
use alloc::string::String;

pub(crate) const GREEK: [(&str, char); 35] = [
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("delta", 'δ'),
    ("epsilon", 'ε'),
    ("zeta", 'ζ'),
    ("eta", 'η'),
    ("theta", 'θ'),
    ("iota", 'ι'),
    ("kappa", 'κ'),
    ("lambda", 'λ'),
    ("mu", 'μ'),
    ("nu", 'ν'),
    ("xi", 'ξ'),
    ("pi", 'π'),
    ("rho", 'ρ'),
    ("sigma", 'σ'),
    ("tau", 'τ'),
    ("upsilon", 'υ'),
    ("phi", 'φ'),
    ("chi", 'χ'),
    ("psi", 'ψ'),
    ("omega", 'ω'),
    ("Gamma", 'Γ'),
    ("Delta", 'Δ'),
    ("Theta", 'Θ'),
    ("Lambda", 'Λ'),
    ("Xi", 'Ξ'),
    ("Sigma", 'Σ'),
    ("Upsilon", 'Υ'),
    ("Phi", 'Φ'),
    ("Psi", 'Ψ'),
    ("Omega", 'Ω'),
    ("varphi", 'ϕ'),
    ("vartheta", 'ϑ'),
];

/// Names that stand for a fixed value, and so are neither symbols nor variables.
pub(crate) const CONSTANTS: [&str; 7] = ["pi", "Pi", "Degree", "true", "True", "false", "False"];

/// The letter that Mathematica writes as `\[Theta]` or `\[CapitalOmega]`.
pub(crate) fn greek_letter(name: &str) -> Option<char> {
    let name = name.strip_prefix("Capital").map_or_else(|| name.to_lowercase(), String::from);
    GREEK.iter().find(|letter| letter.0 == name).map(|letter| letter.1)
}

/// A string in the double quotes of the notation and of JSON. It is safe inside HTML too.
pub(crate) fn quoted(text: &str) -> String {
    let mut out = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => out.extend(['\\', character]),
            '<' | '\0'..' ' | '\u{2028}' | '\u{2029}' => {
                out += &format!("\\u{:04x}", u32::from(character))
            }
            _ => out.push(character),
        }
    }
    out + "\""
}

/// The functions whose bare names are neither symbols nor factors. The list is closed: stored
/// scripts may use any other name for their own variables and symbols, so a newer function is meant
/// only directly before a bracket, and where no variable has its name.
const RESERVED: &str = "\
    geometric GeometricProduct outer OuterProduct inner InnerProduct regressive left_contraction \
    right_contraction scalar_product commutator anticommutator cross Cross sandwich grade Grade \
    grades scalar_part even odd coefficient Coeff term_count is_zero is_homogeneous HomogeneousQ \
    is_blade is_versor blade pseudoscalar pseudoscalar_of Pseudoscalar vector ToBasis \
    to_coordinates ToVector dense to_dense reverse Turn involute conjugate dual undual Dual \
    right_complement left_complement norm_squared norm magnitude Magnitude normalize inverse \
    MultivectorInverse powi pow GeometricPower sqrt Sqrt exp Exp log Log ln sin Sin cos Cos tan \
    Tan sinh Sinh cosh Cosh series series_of GeometricProductSeries GeometricExp GeometricSin \
    GeometricCos GeometricTan polynomial apply reflect Reflectionn reflect_in Reflection project \
    reject Projection CProjection Rejection rotate rotate_between Rotation from_plane_angle \
    from_vectors slerp split boost_rotation Rotor meet join reciprocal_frame outermorphism \
    determinant QuaternionProduct QuaternionInverse QuaternionMagnitude QuaternionConjugate \
    QuaternionTurn Re Im diff subs grad vector_derivative div curl laplacian positive symbol \
    eval to_f64 Simplify FullSimplify Expand draw GADraw";

pub(crate) fn is_reserved(name: &str) -> bool {
    RESERVED.split(' ').any(|word| word == name)
}

pub(crate) fn is_letter(character: char) -> bool {
    // Modifier letters are superscripts, which must not vanish into a name.
    character.is_alphabetic()
        && !matches!(character, 'π' | 'ª' | 'º' | 'ʰ'..='ˤ' | 'ᴬ'..='ᵪ' | 'ⁱ' | 'ⁿ')
}

pub(crate) fn starts_like_blade(name: &str) -> bool {
    name.strip_prefix('e')
        .is_some_and(|rest| rest.trim_start_matches('_').starts_with(|c: char| c.is_ascii_digit()))
}

/// Whether the name, written bare, reads back as the symbol.
#[cfg(feature = "symbolic")]
pub(crate) fn is_plain_symbol(name: &str) -> bool {
    let is_one_name = name.starts_with(is_letter)
        && name.chars().all(|c| is_letter(c) || c.is_ascii_digit() || c == '_')
        && !name.ends_with('_')
        && !starts_like_blade(name);
    is_one_name && !CONSTANTS.contains(&name) && name != "help" && !is_reserved(name)
}

/// SymPy gives hundreds of words a meaning, such as `E`, `gamma` and `n_order`. Only one small
/// letter, with any digits after it, is written bare.
#[cfg(feature = "symbolic")]
pub(crate) fn sympy_symbol(name: &str) -> String {
    match name.as_bytes() {
        [b'a'..=b'z', digits @ ..] if digits.iter().all(u8::is_ascii_digit) => name.into(),
        _ => format!("Symbol({})", quoted(name)),
    }
}

/// The known name that takes the fewest edits to reach.
pub(crate) fn nearest<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let distance = |other: &&str| {
        let mut row: alloc::vec::Vec<usize> =
            (0..=other.chars().count()).map(|count| 4 * count).collect();
        for a in name.chars().take(64) {
            let mut diagonal = row[0];
            row[0] += 4;
            for (column, b) in other.chars().enumerate() {
                let change = if a == b {
                    0
                } else if a.eq_ignore_ascii_case(&b) {
                    1
                } else {
                    5
                };
                let best = (diagonal + change).min(row[column] + 4).min(row[column + 1] + 4);
                diagonal = core::mem::replace(&mut row[column + 1], best);
            }
        }
        row[row.len() - 1]
    };
    known.min_by_key(distance)
}
