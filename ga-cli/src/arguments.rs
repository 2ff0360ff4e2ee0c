//! The command line.

use crate::pictures;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, Command, value_parser};
use ga_runtime::notation::Format;
use ga_runtime::{Algebra, Error};
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  ga                                       open the prompt; `help` lists the functions
  ga -e 'inverse(a + b e12)'
  ga --algebra 'Cl(3,1)' -e 'exp(t e14)'
  ga --draw-to figure.html -e 'draw(e3 + e12 + e23 + e123)'";

pub struct Flags {
    pub algebra: Algebra,
    pub float: bool,
    pub format: Format,
    pub draw_to: Option<PathBuf>,
    pub file: Option<PathBuf>,
    pub statements: Vec<String>,
}

fn algebra(text: &str) -> Result<Algebra, String> {
    match text.parse::<Algebra>() {
        Ok(algebra) if algebra.dimension() == 0 => {
            Err("an algebra needs at least one basis vector".into())
        }
        Ok(algebra) => Ok(algebra),
        Err(Error::Notation { message, .. }) => Err(message),
        Err(other) => Err(other.to_string()),
    }
}

fn command() -> Command {
    let format =
        PossibleValuesParser::new(["text", "latex", "json"]).map(|name| match name.as_str() {
            "latex" => Format::Latex,
            "json" => Format::Json,
            _ => Format::Text,
        });
    let option =
        |name: &'static str, value: &'static str| Arg::new(name).long(name).value_name(value);
    Command::new("ga")
        .version(env!("CARGO_PKG_VERSION"))
        .about("An exact, symbolic calculator for Clifford (geometric) algebra")
        .after_help(EXAMPLES)
        .args([
            Arg::new("file").value_name("FILE").value_parser(value_parser!(PathBuf)).help("A script to run; `-` is standard input"),
            option("eval", "STATEMENTS").short('e').action(ArgAction::Append).allow_hyphen_values(true).help("Statements to run, after any FILE"),
            option("algebra", "SIGNATURE").value_parser(algebra).help("Cl(p), Cl(p,q), Cl(p,q,r), Metric(1,r^2,..), Metric({a,b},{b,c}) or Conformal(n) [default: Euclidean, of any dimension]"),
            Arg::new("float").long("float").action(ArgAction::SetTrue).help("Compute in f64, not exactly"),
            option("format", "FORMAT").value_parser(format).default_value("text").help("How values are printed"),
            option("draw-to", "FILE").value_parser(pictures::target).help("The .svg or .html file that `draw` writes"),
        ])
}

/// Exits with status 2 on wrong flags.
pub fn parse() -> Flags {
    let mut matches = command().get_matches();
    Flags {
        algebra: matches.remove_one("algebra").unwrap_or_else(Algebra::unbounded),
        float: matches.get_flag("float"),
        format: matches.remove_one("format").unwrap_or_default(),
        draw_to: matches.remove_one("draw-to"),
        file: matches.remove_one("file"),
        statements: matches.remove_many("eval").into_iter().flatten().collect(),
    }
}
