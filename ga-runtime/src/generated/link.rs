//! Joins the WGSL of several fused items.

use crate::{Error, Result};
use alloc::{format, string::String, vec::Vec};

/// The declarations of a text, each with the comments before it.
fn declarations(text: &str) -> Result<Vec<&str>> {
    const UNBALANCED: Error = Error::Domain("the braces or comments of a WGSL text do not balance");
    let (mut found, mut start, mut depth, mut at) = (Vec::new(), 0, 0_usize, 0);
    while let Some(character) = text[at..].chars().next() {
        let length = comment_length(&text[at..]).ok_or(UNBALANCED)?;
        at += if length > 0 { length } else { character.len_utf8() };
        match character {
            '{' => depth += 1,
            '}' => depth = depth.checked_sub(1).ok_or(UNBALANCED)?,
            _ => {}
        }
        if depth == 0 && matches!(character, '}' | ';') {
            found.push(text[start..at].trim());
            start = at;
        }
    }
    found.push(text[start..].trim());
    found.retain(|own| !["", ";"].contains(own));
    if depth == 0 { Ok(found) } else { Err(UNBALANCED) }
}

/// The length of the comment that the text starts with; none if that has no end.
fn comment_length(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        return Some(text.find('\n').unwrap_or(text.len()));
    }
    let (bytes, mut depth, mut at) = (text.as_bytes(), 0, 0);
    while depth > 0 || at == 0 && text.starts_with("/*") {
        (depth, at) = match bytes.get(at..at + 2)? {
            b"/*" => (depth + 1, at + 2),
            b"*/" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}

/// The words and signs of a declaration.
fn tokens(mut text: &str) -> Vec<&str> {
    let mut found = Vec::new();
    while let Some(first) = text.chars().next() {
        let comment = comment_length(text).unwrap_or(0);
        let word = text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
        let (token, rest) = text.split_at(comment.max(word).max(first.len_utf8()));
        found.extend((comment == 0 && !first.is_whitespace()).then_some(token));
        text = rest;
    }
    found
}

fn name<'t>(tokens: &[&'t str]) -> Option<&'t str> {
    let keyword = tokens
        .iter()
        .position(|own| ["fn", "struct", "const", "alias", "override", "var"].contains(own))?;
    let skipped = if tokens.get(keyword + 1) == Some(&"<") {
        tokens[keyword..].iter().position(|own| *own == ">")?
    } else {
        0
    };
    tokens.get(keyword + skipped + 1).copied()
}

/// Joins texts of WGSL, such as the constants that `#[fused]` writes. What several declare alike stands once.
///
/// ```
/// let point = "struct Point { x: f32 }";
/// let texts = [point, "fn one() -> f32 { return 1.0; }", point];
/// assert_eq!(ga_runtime::link_wgsl(&texts)?.matches("struct").count(), 1);
/// assert!(ga_runtime::link_wgsl(&[point, "struct Point { y: f32 }"]).is_err());
/// # Ok::<(), ga_runtime::Error>(())
/// ```
///
/// # Errors
/// Two different items have one name, or the braces of a text do not balance.
pub fn link_wgsl(texts: &[&str]) -> Result<String> {
    let mut kept: Vec<(&str, Vec<&str>)> = Vec::new();
    for declaration in
        texts.iter().map(|text| declarations(text)).collect::<Result<Vec<_>>>()?.concat()
    {
        let own = tokens(declaration);
        if kept.iter().any(|other| other.1 == own) {
            continue;
        }
        if let Some(taken) =
            name(&own).filter(|&own| kept.iter().any(|other| name(&other.1) == Some(own)))
        {
            return Err(Error::NameClash(taken.into()));
        }
        kept.push((declaration, own));
    }
    // Directives must come before all declarations.
    kept.sort_by_key(|own| !matches!(own.1.first(), Some(&("enable" | "requires" | "diagnostic"))));
    Ok(kept.iter().map(|own| format!("{}\n", own.0)).collect::<Vec<_>>().join("\n"))
}
