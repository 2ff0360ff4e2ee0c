//! Shortens a long printed value by naming its repeated parts: `(... where u1 = ..., u2 = ...)`.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::{format, vec::Vec};

/// A shorter text is left as it is.
const SHORTEST: usize = 160;
/// A longer one is past reading either way.
const LONGEST: usize = 4 << 20;
const MOST_NAMES: usize = 24;
/// The characters that a name must save, beyond its own definition.
const LEAST_GAIN: usize = 24;

fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Each root or logarithm, and what each pair of brackets holds, unless that is a list of arguments.
fn parts(text: &str) -> Vec<core::ops::Range<usize>> {
    let (mut open, mut parts) = (Vec::new(), Vec::new());
    for (place, character) in text.char_indices() {
        match character {
            '(' => open.push((place, false)),
            ',' => open.last_mut().into_iter().for_each(|last| last.1 = true),
            ')' if let Some((start, is_list)) = open.pop() => {
                let name = text[..start].trim_end_matches(is_word).len();
                let is_named = ["sqrt", "log", "abs", "atan", "atan2", "asin", "acos"]
                    .contains(&&text[name..start]);
                parts.extend(is_named.then_some(name..place + 1));
                parts.extend(
                    (!is_list && !text[..start].ends_with('^')).then_some(start + 1..place),
                );
            }
            _ => {}
        }
    }
    parts
}

/// The text with `name` for `part`, and without the brackets that this leaves around a factor.
fn renamed(text: &str, part: &str, name: &str) -> String {
    let (mut result, mut done) = (String::new(), 0);
    for mut range in parts(text).into_iter().filter(|range| text[range.clone()] == *part) {
        let before =
            text[..range.start].strip_suffix('(').filter(|before| !before.ends_with(is_word));
        if before.is_some() && text[range.end..].starts_with(')') {
            range = range.start - 1..range.end + 1;
        }
        if range.start >= done {
            result.extend([&text[done..range.start], name]);
            done = range.end;
        }
    }
    result + &text[done..]
}

pub(crate) fn with_named_parts(text: String) -> String {
    // Brackets inside a quoted name are not structure.
    if !(SHORTEST..LONGEST).contains(&text.len()) || text.contains('"') {
        return text;
    }
    let is_free = |stem: &&str| {
        !text
            .split(|c| !is_word(c))
            .any(|word| word.trim_end_matches(|c: char| c.is_ascii_digit()) == *stem)
    };
    let Some(stem) = ["u", "w", "q", "part"].into_iter().find(is_free) else { return text };
    // A mark that no value holds stands for each name, until their order is known.
    let mark = |number: usize| format!("{stem}\u{1d4}{number}\u{1d4}");
    let mut texts = alloc::vec![text.clone()];
    while texts.len() <= MOST_NAMES {
        let mut counts = BTreeMap::<&str, usize>::new();
        for text in &texts {
            parts(text).into_iter().for_each(|range| *counts.entry(&text[range]).or_default() += 1);
        }
        let gain = |(part, count): (&str, usize)| {
            ((count - 1) * part.len()).saturating_sub(mark(0).len() * count + 3)
        };
        let Some((part, _)) = counts
            .into_iter()
            .filter(|&entry| gain(entry) >= LEAST_GAIN)
            .max_by_key(|&entry| gain(entry))
        else {
            break;
        };
        let (part, name) = (String::from(part), mark(texts.len()));
        texts =
            texts.iter().map(|text| renamed(text, &part, &name)).chain([part.clone()]).collect();
    }
    // Each definition comes after those that it uses.
    let (mut order, mut waiting) = (Vec::new(), (1..texts.len()).collect::<Vec<_>>());
    while let Some(place) = waiting
        .iter()
        .position(|&own| !waiting.iter().any(|&other| texts[own].contains(&mark(other))))
    {
        order.push(waiting.remove(place));
    }
    if order.is_empty() {
        return text;
    }
    let definitions: Vec<String> =
        order.iter().map(|&number| format!("{} = {}", mark(number), texts[number])).collect();
    let whole = format!("({} where {})", texts[0], definitions.join(", "));
    order.iter().zip(1..).fold(whole, |whole, (&number, place)| {
        whole.replace(&mark(number), &format!("{stem}{place}"))
    })
}
