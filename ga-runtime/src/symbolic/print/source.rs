//! The frame of a function in each language: its head, and how it gives its results.

use crate::programs::formula::Target;
use alloc::{format, string::String, vec, vec::Vec};

pub(super) struct Source<'a> {
    pub name: &'a str,
    pub parameters: &'a [&'a str],
    pub statements: &'a [String],
    pub results: &'a [String],
    /// What each result is, unless the function gives one plain number.
    pub labels: Option<&'a [String]>,
}

impl Source<'_> {
    fn declared(&self, declare: impl Fn(&str) -> String, more: Option<String>) -> String {
        self.parameters.iter().map(|name| declare(name)).chain(more).collect::<Vec<_>>().join(", ")
    }

    fn body(&self, end: &[String]) -> String {
        self.statements.iter().chain(end).map(|line| format!("    {line}\n")).collect()
    }

    pub fn in_language(&self, language: Target) -> String {
        let (name, count, list) = (self.name, self.results.len(), self.results.join(", "));
        let is_list = self.labels.is_some();
        let mark = if language == Target::Python { "#" } else { "//" };
        let comment = self
            .labels
            .map(|labels| format!("{mark} Gives {}.\n", labels.join(", ")))
            .unwrap_or_default();
        match language {
            Target::Rust => {
                let has_capital =
                    |name: &&str| name.contains(char::is_uppercase) || name.contains("__");
                let is_odd = self.parameters.iter().chain([&name]).any(has_capital);
                let allowance = if is_odd { "#[allow(non_snake_case)]\n" } else { "" };
                let (output, end) = if is_list {
                    (format!("[f64; {count}]"), format!("[{list}]"))
                } else {
                    ("f64".into(), list)
                };
                let parameters = self.declared(|name| format!("{name}: f64"), None);
                format!(
                    "{comment}{allowance}pub fn {name}({parameters}) -> {output} {{\n{}}}",
                    self.body(&[end])
                )
            }
            Target::Wgsl => {
                let output = if is_list { format!("array<f32, {count}>") } else { "f32".into() };
                let end = if is_list {
                    format!("return {output}({list});")
                } else {
                    format!("return {list};")
                };
                let parameters = self.declared(|name| format!("{name}: f32"), None);
                format!("{comment}fn {name}({parameters}) -> {output} {{\n{}}}", self.body(&[end]))
            }
            Target::C => {
                let stores = self
                    .results
                    .iter()
                    .enumerate()
                    .map(|(index, result)| format!("out[{index}] = {result};"));
                let (output, end) = if is_list {
                    ("void", stores.collect())
                } else {
                    ("double", vec![format!("return {list};")])
                };
                let parameters = self.declared(
                    |name| format!("double {name}"),
                    is_list.then(|| format!("double out[{count}]")),
                );
                let parameters = if parameters.is_empty() { "void" } else { &parameters };
                format!(
                    "#include <math.h>\n\n{comment}{output} {name}({parameters}) {{\n{}}}",
                    self.body(&end)
                )
            }
            Target::Python => {
                let parameters = self.declared(|name| name.into(), Some("xp=None".into()));
                let end =
                    if is_list { format!("return ({list},)") } else { format!("return {list}") };
                let start = "    if xp is None:\n        import numpy as xp\n";
                format!(
                    "{comment}def {name}({parameters}):\n{start}{}",
                    self.body(&[end]).trim_end()
                )
            }
        }
    }
}
