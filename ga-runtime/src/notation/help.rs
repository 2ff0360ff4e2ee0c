//! Help and the reference page, both from the table of functions.

use super::error_at;
use super::table::{self, FunctionRow, SECTIONS};
use crate::Result;
use crate::base::text::names::nearest;
use alloc::string::String;
use alloc::{format, vec::Vec};

const OVERVIEW: &str = "\
Blades     e1, e12, e[1]e[2], e[1,12]
Products   a b or a*b (geometric), a^b (outer), a|b (inner), a&b (regressive), a/b
Powers     x^2, x^-1, x**n
Variables  v = e1 + 2 e2; a `;` at the end hides the value; % is the last result
Functions  f(x, y) = x y; f[x_] := x^2; later := x^2
Rules      x e1 /. {x -> 2, e1 -> e2}
Settings   $Algebra = Cl(3,1); $SetSignature = p or {p, q}; $FirstIndex = 0
More       help NAME describes one of the names below";

const SETTINGS: [(&str, &str); 6] = [
    (
        "$Algebra",
        "`$Algebra = Cl(3,1)` sets the algebra; so do `Metric(...)`, `Conformal(n)`, `UnitBasis(...)` and `embedding(...)`.",
    ),
    (
        "$SetSignature",
        "`$SetSignature = p` makes every vector past the first p square to -1; `= {p, q}` makes those past p + q square to 0.",
    ),
    ("$FirstIndex", "`$FirstIndex = 0` numbers the basis vectors from e0."),
    ("Clear", "`Clear[x, ...]` forgets variables and definitions, or restores settings."),
    (
        "ViewPoint",
        "`draw(x, ViewPoint -> {1.3, -2.4, 2})` looks at the origin from that direction.",
    ),
    ("help", "`help` lists the names; `help NAME` describes one."),
];

fn calls(entry: &FunctionRow) -> impl Iterator<Item = String> {
    entry.names.iter().map(|name| {
        let is_mathematica = name.starts_with(char::is_uppercase) || *name == "e";
        if is_mathematica {
            format!("{name}[{}]", entry.parameters)
        } else {
            format!("{name}({})", entry.parameters)
        }
    })
}

/// The overview, or the help for one function or setting.
///
/// # Errors
/// Nothing has that name; the message gives the nearest.
pub fn help(topic: Option<&str>) -> Result<String> {
    const WIDTH: usize = 78;
    let Some(topic) = topic else {
        let mut page = String::from(OVERVIEW);
        for section in SECTIONS {
            page += &format!("\n\n{}", section.title);
            let mut column = WIDTH;
            for name in section.entries.iter().flat_map(|entry| entry.names) {
                if column + name.len() >= WIDTH {
                    page += "\n ";
                    column = 1;
                }
                page += &format!(" {name}");
                column += name.len() + 1;
            }
        }
        return Ok(page);
    };
    if let Some(entry) = table::find(topic) {
        return Ok(format!("{}\n  {}", calls(entry).collect::<Vec<_>>().join("\n"), entry.summary));
    }
    SETTINGS.iter().find(|setting| setting.0 == topic).map(|setting| setting.1.into()).ok_or_else(
        || {
            let known = nearest(topic, table::names().chain(SETTINGS.map(|setting| setting.0)))
                .unwrap_or("help");
            error_at(
                &(0..topic.len()),
                format!("no help for `{topic}`: the nearest name is `{known}`"),
            )
        },
    )
}

/// Every function, as a page of Markdown.
#[must_use]
pub fn reference() -> String {
    let mut page = String::from(
        "# Functions of the calculator\n\nRound and square brackets both work for every name. `?` marks an optional argument.\n",
    );
    for section in SECTIONS {
        page += &format!("\n## {}\n\n| call | result |\n|---|---|\n", section.title);
        for entry in section.entries {
            let calls: Vec<String> = calls(entry).map(|call| format!("`{call}`")).collect();
            page += &format!("| {} | {} |\n", calls.join(", "), entry.summary);
        }
    }
    page
}
