//! Names and strings in LaTeX. The output is ASCII, and needs no package but amsmath.

use super::names::GREEK;
use alloc::format;
use alloc::string::String;

/// Greek letters that have no name of their own in the notation, and other common signs.
const SIGNS: [(char, &str); 32] = [
    ('Χ', "X"),
    ('ϵ', "\\epsilon"),
    ('ς', "\\varsigma"),
    ('ϱ', "\\varrho"),
    ('ϖ', "\\varpi"),
    ('Π', "\\Pi"),
    ('µ', "\\mu"),
    ('\u{2126}', "\\Omega"),
    ('ħ', "\\hbar"),
    ('ℏ', "\\hbar"),
    ('ℓ', "\\ell"),
    ('ℵ', "\\aleph"),
    ('∂', "\\partial"),
    ('∇', "\\nabla"),
    ('∞', "\\infty"),
    ('∧', "\\wedge"),
    ('·', "\\cdot"),
    ('×', "\\times"),
    ('−', "-"),
    ('ο', "o"),
    ('Α', "A"),
    ('Β', "B"),
    ('Ε', "E"),
    ('Ζ', "Z"),
    ('Η', "H"),
    ('Ι', "I"),
    ('Κ', "K"),
    ('Μ', "M"),
    ('Ν', "N"),
    ('Ο', "O"),
    ('Ρ', "P"),
    ('Τ', "T"),
];

/// Each accent, the letters that carry it, and those letters without it.
const ACCENTS: [(&str, &str, &str); 7] = [
    ("`", "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
    ("'", "áéíóúýÁÉÍÓÚÝ", "aeiouyAEIOUY"),
    ("^", "âêîôûÂÊÎÔÛ", "aeiouAEIOU"),
    ("\"", "äëïöüÿÄËÏÖÜ", "aeiouyAEIOU"),
    ("~", "ãñõÃÑÕ", "anoANO"),
    ("c", "çÇ", "cC"),
    ("r", "åÅ", "aA"),
];

/// The character for math mode, if it is a sign there.
fn sign(character: char) -> Option<String> {
    let greek = GREEK.iter().find(|letter| letter.1 == character);
    let other = || SIGNS.iter().find(|sign| sign.0 == character).map(|sign| sign.1.into());
    greek.map(|letter| format!("\\{}", letter.0)).or_else(other)
}

/// The character for text mode. One that LaTeX may lack is shown by its code point.
fn in_text(character: char) -> String {
    let accented = ACCENTS.iter().find_map(|(accent, marked, plain)| {
        let letter = marked.chars().zip(plain.chars()).find(|pair| pair.0 == character)?.1;
        Some(format!("\\{accent}{{{letter}}}"))
    });
    match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
        '^' | '~' => format!("\\{character}{{}}"),
        '\\' => "\\textbackslash{}".into(),
        '<' | '>' | '|' => format!("${character}$"),
        'ß' => "\\ss{}".into(),
        ' '..='~' => character.into(),
        _ => accented
            .or_else(|| sign(character).map(|sign| format!("${sign}$")))
            .unwrap_or_else(|| format!("[U+{:04X}]", u32::from(character))),
    }
}

/// A string in quotes, for math mode.
pub(crate) fn string(text: &str) -> String {
    format!("\\text{{``{}''}}", text.chars().map(in_text).collect::<String>())
}

#[cfg(feature = "symbolic")]
fn word(text: &str) -> String {
    let in_math = |character: char| match sign(character) {
        Some(sign) => sign + " ",
        None if character.is_ascii_alphanumeric() => character.into(),
        None => format!("\\text{{{}}}", in_text(character)),
    };
    let letters: String = text.chars().map(in_math).collect();
    if GREEK.iter().any(|letter| letter.0 == text) {
        format!("\\{text}")
    } else if text.chars().count() == 1 && text.chars().all(char::is_alphabetic) {
        letters.trim_end().into()
    } else {
        format!("\\mathit{{{}}}", letters.trim_end())
    }
}

/// Whether a name is written in LaTeX, as SymPy's users write theirs. Only commands that make or adorn a
/// letter count, so that a name cannot do more than name.
#[cfg(feature = "symbolic")]
fn is_latex(name: &str) -> bool {
    const COMMANDS: &str = "varepsilon vartheta varphi varrho varsigma varpi ell hbar partial nabla infty prime star ast perp parallel \
        dot ddot hat widehat bar overline vec tilde widetilde check breve mathbf mathrm mathit mathsf mathcal mathbb mathfrak boldsymbol text";
    let is_known = |rest: &str| {
        let command = rest.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
        COMMANDS.split(' ').chain(GREEK.iter().map(|letter| letter.0)).any(|own| own == command)
    };
    let depth = name.chars().try_fold(0_usize, |depth, character| match character {
        '{' => Some(depth + 1),
        '}' => depth.checked_sub(1),
        _ => (character.is_ascii_alphanumeric() || "\\_^', +-()".contains(character))
            .then_some(depth),
    });
    depth == Some(0)
        && name.contains(['\\', '{'])
        && !name.ends_with(['_', '^'])
        && name.split('\\').skip(1).all(is_known)
}

/// The name of a symbol. Digits at its end, or what follows an underscore, are its index.
#[cfg(feature = "symbolic")]
pub(crate) fn symbol(name: &str) -> String {
    if is_latex(name) {
        return if name.contains(['^', '\'']) { format!("{{{name}}}") } else { name.into() };
    }
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    match name.split_once('_').unwrap_or((stem, &name[stem.len()..])) {
        ("", _) | (_, "") => word(name),
        (stem, index) if index.bytes().all(|c| c.is_ascii_digit()) => {
            format!("{}_{{{index}}}", word(stem))
        }
        (stem, index) => format!("{}_{{{}}}", word(stem), word(index)),
    }
}
