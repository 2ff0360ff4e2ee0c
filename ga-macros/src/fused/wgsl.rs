//! Writes a fused function as WGSL.
//!
//! Each struct is plain `f32` fields in the memory order of its Rust type, so a buffer of those can
//! be bound as it is. A `vec3f` would have a stride of 16.

use super::interpreter::{Interpreter, Stop};
use super::types::Type;
use super::value::Known;
use crate::derive::{Algebra, Model, ValueType};
use ga_runtime::__private::formula::{Language, Printer};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Error, ItemFn, Result};

const NO_SUCH_TYPE: &str = "WGSL has no such type: use `f32`, the types of the algebra, `Point`, \
    `Direction`, and arrays and tuples of those";

pub fn parameter_name(wanted: &str, earlier: &[(String, Type)]) -> String {
    // The names of structs start with a capital.
    Language::Wgsl
        .identifier(&wanted.to_lowercase(), |name| earlier.iter().any(|other| other.0 == name))
}

pub fn text<'a>(algebra: &'a Algebra<'a>, function: &'a ItemFn) -> Result<String> {
    let mut interpreter = Interpreter::new(algebra, Language::Wgsl);
    let result = interpreter
        .function(function)
        .map_err(|(Stop::Refused(error) | Stop::Mistake(error))| error)?;
    let name = Language::Wgsl.identifier(&function.sig.ident.unraw().to_string(), |_| false);
    let mut shader = Shader { algebra, function: &name, structs: Vec::new() };
    let mut parameters = Vec::new();
    for (index, written) in function.sig.inputs.iter().enumerate() {
        let parameter =
            interpreter.parameters.get(index).filter(|_| matches!(written, syn::FnArg::Typed(_)));
        let parameter =
            parameter.and_then(|(name, ty)| Some(format!("{name}: {}", shader.name(ty)?)));
        parameters.push(parameter.ok_or_else(|| Error::new(written.span(), NO_SUCH_TYPE))?);
    }
    let output = interpreter.output_type(&function.sig.output);
    let mut values = Vec::new();
    result.values(&mut values);
    let mut printer = Printer::new(&interpreter.recorder.formula, Language::Wgsl, "f32", values);
    printer.avoid(interpreter.parameters.iter().map(|parameter| parameter.0.as_str()));
    let (output, result) = shader
        .name(&output)
        .zip(shader.value(&result, &output, &mut printer))
        .ok_or_else(|| Error::new(function.sig.output.span(), NO_SUCH_TYPE))?;
    let structs: String = shader
        .structs
        .iter()
        .map(|(name, fields)| format!("struct {name} {{\n{fields}}}\n\n"))
        .collect();
    let statements: String =
        printer.statements.iter().map(|statement| format!("    {statement}\n")).collect();
    Ok(format!(
        "{structs}fn {name}({}) -> {output} {{\n{statements}    return {result};\n}}\n",
        parameters.join(", ")
    ))
}

struct Shader<'a> {
    algebra: &'a Algebra<'a>,
    function: &'a str,
    /// The name and the fields of each.
    structs: Vec<(String, String)>,
}

impl Shader<'_> {
    /// The name of a type, which is declared if it is new.
    fn name(&mut self, ty: &Type) -> Option<String> {
        let algebra = self.algebra;
        let floats = |names: &mut dyn Iterator<Item = &str>| {
            names.map(|name| format!("    {name}: f32,\n")).collect()
        };
        let (name, fields): (String, String) = match ty {
            Type::Element(ValueType::Scalar) => return Some("f32".into()),
            Type::Reference(inner) => return self.name(inner),
            Type::Array(item, length @ 1..) => {
                return Some(format!("array<{}, {length}>", self.name(item)?));
            }
            Type::Element(kind) => {
                let is_motor = *kind == ValueType::Rotor
                    && matches!(algebra.model(), Some((Model::Projective, _)));
                let name = if is_motor { "Motor" } else { kind.name()? };
                (
                    name.into(),
                    floats(
                        &mut algebra
                            .memory_order(*kind)
                            .into_iter()
                            .map(|blade| algebra.field(blade)),
                    ),
                )
            }
            Type::Noun(noun) => (
                format!("{noun:?}"),
                floats(&mut ["x", "y", "z"].into_iter().take(algebra.dimension - 1)),
            ),
            Type::Tuple(items) if !items.is_empty() => {
                let fields = items
                    .iter()
                    .enumerate()
                    .map(|(index, item)| Some(format!("    item{index}: {},\n", self.name(item)?)));
                let fields = fields.collect::<Option<String>>()?;
                let position = self
                    .structs
                    .iter()
                    .position(|other| other.1 == fields)
                    .unwrap_or(self.structs.len());
                (format!("Tuple{position}_{}", self.function), fields)
            }
            _ => return None,
        };
        if self.structs.iter().all(|other| other.0 != name) {
            self.structs.push((name.clone(), fields));
        }
        Some(name)
    }

    fn value(&mut self, value: &Known<'_>, ty: &Type, printer: &mut Printer<'_>) -> Option<String> {
        let parts: Vec<String> = match (value, ty) {
            (Known::Element(element), Type::Element(ValueType::Scalar)) => {
                return Some(printer.expression(element.get(0)));
            }
            (Known::Element(element), Type::Element(kind)) => self
                .algebra
                .memory_order(*kind)
                .into_iter()
                .map(|blade| printer.expression(element.get(blade)))
                .collect(),
            (Known::Noun(_, coordinates), _) => {
                coordinates.iter().map(|&value| printer.expression(value)).collect()
            }
            (Known::Array(items), Type::Array(ty, _)) => {
                items.iter().map(|item| self.value(item, ty, printer)).collect::<Option<_>>()?
            }
            (Known::Tuple(items), Type::Tuple(types)) => items
                .iter()
                .zip(types)
                .map(|(item, ty)| self.value(item, ty, printer))
                .collect::<Option<_>>()?,
            _ => return None,
        };
        Some(format!("{}({})", self.name(ty)?, parts.join(", ")))
    }
}
