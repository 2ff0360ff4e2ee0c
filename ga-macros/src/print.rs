//! Prints recorded values as Rust.

use crate::derive::{Algebra, ValueType};
use crate::record::{Element, Recorder};
use ga_runtime::__private::formula::{Constant, Language, Printer, Value};
use proc_macro2::TokenStream;

/// The tokens of text that this crate wrote.
pub fn tokens(text: &str) -> TokenStream {
    text.parse().expect("printed formulas have balanced brackets")
}

/// How the scalar and its constants are written.
pub struct ScalarText {
    pub name: String,
    runtime: String,
    is_float: bool,
}

impl ScalarText {
    pub fn new(algebra: &Algebra<'_>, name: String) -> Self {
        let declaration = algebra.declaration;
        Self {
            name,
            runtime: declaration.runtime.to_string(),
            is_float: declaration.float().is_some(),
        }
    }

    /// A fraction can only come from a function that needs `Real`, or from a literal that the
    /// scalar was multiplied by.
    pub fn constant(&self, constant: Constant, is_real: bool) -> String {
        let Self { name, runtime, .. } = self;
        match constant.whole() {
            _ if self.is_float => constant.to_string(),
            Some(0) => format!("<{name} as {runtime}::ConstCoefficient>::ZERO"),
            Some(1) => format!("<{name} as {runtime}::ConstCoefficient>::ONE"),
            _ if is_real => format!("<{name} as {runtime}::Real>::from_f64({constant})"),
            Some(whole) => format!("{runtime}::__private::whole::<{name}>({whole})"),
            None => format!("(<{name} as {runtime}::ConstCoefficient>::ONE * {constant})"),
        }
    }
}

/// An expression that builds the value. `prefix` comes before the name of each type.
pub fn construct(
    algebra: &Algebra<'_>,
    element: &Element,
    prefix: &str,
    printer: &mut Printer<'_>,
) -> String {
    if let ValueType::Own(own) = element.kind {
        let slots: Vec<_> = own
            .blades
            .iter()
            .map(|&blade| format!("({})", printer.expression(element.get(blade))))
            .collect();
        return format!(
            "{}::__private::packed::<{prefix}{}, {}>([{}])",
            algebra.declaration.runtime,
            own.name,
            slots.len(),
            slots.join(", ")
        );
    }
    let (name, is_rotor) = match element.kind.name() {
        None => return printer.expression(element.get(0)),
        Some("Rotor") => ("Even", true),
        Some(name) => (name, false),
    };
    let mut text = format!("{prefix}{name} {{ ");
    for &(blade, value) in element.terms() {
        text += &format!("{}: {}, ", algebra.field(blade), printer.expression(value));
    }
    if element.terms().len() < algebra.blades(element.kind).len() {
        text += &format!("..{prefix}{name}::ZERO ");
    }
    if is_rotor { format!("{prefix}Rotor::from_even_unchecked({text}}})") } else { text + "}" }
}

/// The body of a function of variables with these kinds and names.
pub fn body<const N: usize>(
    algebra: &Algebra<'_>,
    inputs: [(ValueType, &str); N],
    work: impl FnOnce(&mut Recorder<'_>, &[Element; N]) -> Element,
) -> TokenStream {
    let mut recorder = Recorder::new(algebra);
    let inputs = inputs.map(|(kind, name)| recorder.input(kind, name));
    let result = work(&mut recorder, &inputs);
    let values = result.terms().iter().map(|term| term.1).collect();
    printed(&recorder, values, |printer| construct(algebra, &result, "", printer))
}

/// The statements that `values` need, then the expression that `write` makes of them.
pub fn printed(
    recorder: &Recorder<'_>,
    values: Vec<Value>,
    write: impl FnOnce(&mut Printer<'_>) -> String,
) -> TokenStream {
    let algebra = recorder.algebra;
    // The user's tokens for the scalar would lose their scope in text.
    let runtime = &algebra.declaration.runtime;
    let name = algebra
        .declaration
        .float()
        .map_or_else(|| format!("<Even as {runtime}::__private::Packed>::Scalar"), String::from);
    let scalar = ScalarText::new(algebra, name);
    let constant = |constant| scalar.constant(constant, false);
    let mut printer = Printer::new(&recorder.formula, Language::Rust, &scalar.name, values);
    printer.constant = &constant;
    let result = write(&mut printer);
    tokens(&(printer.statements.concat() + &result))
}
