//! Writes fused functions as WGSL.
//!
//! Each struct is plain fields in the memory order of its Rust type, so a buffer of those can be
//! bound as it is. A `vec3f` would have a stride of 16.

use super::integers::Primitive;
use super::interpreter::{Interpreter, Stop};
use super::types::Type;
use super::value::Traced;
use crate::derive::{Algebra, Model, ValueType};
use ga_runtime::__private::formula::{Language, Printer, Value};
use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Error, ItemFn, Result};

const NO_SUCH_TYPE: &str = "WGSL has no such type: use `f32`, `u32`, `i32`, `usize`, `bool`, the types \
    of the algebra, structs of the fused module, and arrays and tuples of those";
const NO_RESULT: &str =
    "a shader cannot return a `Result` or an `Option`: end with `.unwrap_or(fallback)`";

pub fn parameter_name(wanted: &str, earlier: &[(String, Type<'_>)]) -> String {
    // The names of structs start with a capital.
    Language::Wgsl
        .identifier(&wanted.to_lowercase(), |name| earlier.iter().any(|other| other.0 == name))
}

pub fn field_name(member: &syn::Member) -> String {
    match member {
        syn::Member::Named(name) => Language::Wgsl.identifier(&name.unraw().to_string(), |_| false),
        syn::Member::Unnamed(index) => format!("item{}", index.index),
    }
}

fn error(stop: Stop, span: Span) -> Error {
    match stop {
        Stop::Refused(error) | Stop::Unfused(error) => error,
        Stop::Jumped => Error::new(span, "this has no value"),
    }
}

/// The text so far.
pub struct Shader<'a> {
    algebra: &'a Algebra<'a>,
    /// What the names of tuples end with, so that two texts can be joined.
    suffix: String,
    /// The name and the fields of each.
    structs: Vec<(String, String)>,
    constants: String,
    functions: Vec<String>,
    /// The names of the constants and functions.
    names: Vec<String>,
}

impl<'a> Shader<'a> {
    pub fn new(algebra: &'a Algebra<'a>, name: &syn::Ident) -> Self {
        let suffix = Language::Wgsl.identifier(&name.unraw().to_string(), |_| false);
        Self {
            algebra,
            suffix,
            structs: Vec::new(),
            constants: String::new(),
            functions: Vec::new(),
            names: Vec::new(),
        }
    }

    pub fn text(&self) -> String {
        let structs =
            self.structs.iter().map(|(name, fields)| format!("struct {name} {{\n{fields}}}\n"));
        let constants = Some(self.constants.clone()).filter(|text| !text.is_empty());
        structs.chain(constants).chain(self.functions.clone()).collect::<Vec<_>>().join("\n")
    }

    fn new_name(&mut self, wanted: &syn::Ident) -> String {
        let is_taken = |name: &str| {
            self.names.iter().chain(self.structs.iter().map(|own| &own.0)).any(|own| own == name)
        };
        let name = Language::Wgsl.identifier(&wanted.unraw().to_string(), is_taken);
        self.names.push(name.clone());
        name
    }

    /// Whether the function can stand in the text. One that cannot still runs in its callers.
    pub fn has_signature(
        &mut self,
        interpreter: &mut Interpreter<'a>,
        function: &'a ItemFn,
    ) -> bool {
        let parameters = function.sig.inputs.iter().map(|parameter| match parameter {
            syn::FnArg::Typed(parameter) => interpreter.stated_type(&parameter.ty),
            syn::FnArg::Receiver(_) => Type::Unknown,
        });
        let mut types: Vec<_> = parameters.collect();
        types.push(interpreter.output_type(&function.sig.output));
        types.iter().all(|ty| self.name(ty).is_some())
    }

    pub fn add_struct(
        &mut self,
        interpreter: &mut Interpreter<'a>,
        item: &'a syn::ItemStruct,
    ) -> Result<()> {
        let ty = interpreter.struct_type(item);
        let Type::Struct(structure) = &ty else { return Ok(()) };
        fn is_wide(ty: &Type<'_>) -> bool {
            match ty {
                Type::Primitive(primitive) => primitive.0.ends_with("size"),
                Type::Array(item, _) => is_wide(item),
                _ => false,
            }
        }
        if let Some((_, field)) =
            structure.fields.iter().zip(&item.fields).find(|field| is_wide(&field.0.1))
        {
            return Err(Error::new(
                field.ty.span(),
                "this has 32 bits in WGSL, so the layouts would differ: use `u32` or `i32`",
            ));
        }
        self.name(&ty);
        Ok(())
    }

    /// A constant that WGSL has no type or value for is left out.
    pub fn add_constant(&mut self, interpreter: &mut Interpreter<'a>, item: &'a syn::ItemConst) {
        let ty = interpreter.stated_type(&item.ty);
        let Ok(value) = interpreter.constant(item, interpreter.scope.clone()) else { return };
        if let Some((ty, (statements, text))) =
            self.name(&ty).zip(self.printed(interpreter, value, &ty).ok().flatten())
            && statements.is_empty()
        {
            let name = self.new_name(&item.ident);
            self.constants += &format!("const {name}: {ty} = {text};\n");
        }
    }

    pub fn add_function(
        &mut self,
        interpreter: &mut Interpreter<'a>,
        function: &'a ItemFn,
    ) -> Result<()> {
        let (output, span) =
            (interpreter.output_type(&function.sig.output), function.sig.output.span());
        if let Type::Fallible(_) = output {
            return Err(Error::new(span, NO_RESULT));
        }
        for written in &function.sig.inputs {
            let syn::FnArg::Typed(parameter) = written else {
                return Err(Error::new(written.span(), NO_SUCH_TYPE));
            };
            self.name(&interpreter.stated_type(&parameter.ty))
                .ok_or_else(|| Error::new(written.span(), NO_SUCH_TYPE))?;
        }
        let result = interpreter.function(function).map_err(|stop| error(stop, span))?;
        let declare = |(name, ty): &(String, Type<'a>)| {
            format!("{name}: {}", self.name(ty).unwrap_or_default())
        };
        let parameters = interpreter.parameters.iter().map(declare).collect::<Vec<_>>().join(", ");
        let printed = self.printed(interpreter, result.unwrap_or(Traced::UNIT), &output);
        let printed = printed.map_err(|message| Error::new(function.sig.ident.span(), message))?;
        let (output, (statements, result)) =
            self.name(&output).zip(printed).ok_or_else(|| Error::new(span, NO_SUCH_TYPE))?;
        let name = self.new_name(&function.sig.ident);
        let statements: String =
            statements.iter().map(|statement| format!("    {statement}\n")).collect();
        self.functions.push(format!(
            "fn {name}({parameters}) -> {output} {{\n{statements}    return {result};\n}}\n"
        ));
        Ok(())
    }

    /// The statements that a value needs, and its expression; none if WGSL has no such value.
    fn printed(
        &mut self,
        interpreter: &mut Interpreter<'a>,
        value: Traced<'a>,
        ty: &Type<'a>,
    ) -> std::result::Result<Option<(Vec<String>, String)>, &'static str> {
        let mut leaves = Vec::new();
        let Some(form) = self.form(interpreter, &value, ty, &mut leaves) else { return Ok(None) };
        let mut printer =
            Printer::new(&interpreter.recorder.formula, Language::Wgsl, "f32", leaves.clone());
        printer.avoid(interpreter.parameters.iter().map(|parameter| parameter.0.as_str()));
        let mut texts = leaves.into_iter().map(|leaf| printer.expression(leaf));
        let text = form
            .split('$')
            .map(|part| part.to_string() + &texts.next().unwrap_or_default())
            .collect();
        match printer.has_only_finite_constants() {
            true => Ok(Some((printer.statements, text))),
            false => Err(
                "a constant in this function is not a finite `f32`, which WGSL forbids: change it, or pass it in as an argument",
            ),
        }
    }

    /// The expression that builds a value, with `$` for each of its `leaves`.
    fn form(
        &mut self,
        interpreter: &mut Interpreter<'a>,
        value: &Traced<'a>,
        ty: &Type<'a>,
        leaves: &mut Vec<Value>,
    ) -> Option<String> {
        let before = leaves.len();
        let types: Vec<&Type<'a>> = match (value, ty) {
            (Traced::Whole(whole, _), Type::Primitive(Primitive::BOOL)) => {
                return Some((*whole != 0).to_string());
            }
            (Traced::Whole(..) | Traced::Word(..), Type::Primitive(primitive)) => {
                leaves.push(interpreter.word(value, *primitive, Span::call_site()).ok()?);
                return Some("$".into());
            }
            (Traced::Element(element), Type::Element(ValueType::Scalar)) => {
                leaves.push(element.get(0));
                return Some("$".into());
            }
            (Traced::Element(element), Type::Element(kind)) => {
                leaves.extend(
                    self.algebra.memory_order(*kind).into_iter().map(|blade| element.get(blade)),
                );
                Vec::new()
            }
            (Traced::Object(_, slots), _) => {
                leaves.extend(slots);
                Vec::new()
            }
            (Traced::Array(items), Type::Array(item, _)) => vec![item; items.len()],
            (Traced::Tuple(_), Type::Tuple(types)) => types.iter().collect(),
            (Traced::Struct(structure, _), _) => {
                structure.fields.iter().map(|field| &field.1).collect()
            }
            _ => return None,
        };
        let mut parts = vec!["$".to_string(); leaves.len() - before];
        for (part, ty) in value.parts().iter().zip(types) {
            parts.push(self.form(interpreter, part, ty, leaves)?);
        }
        Some(format!("{}({})", self.name(ty)?, parts.join(", ")))
    }

    /// The name of a type, which is declared if it is new.
    fn name(&mut self, ty: &Type<'a>) -> Option<String> {
        let algebra = self.algebra;
        let floats =
            |names: Vec<&str>| names.iter().map(|name| format!("    {name}: f32,\n")).collect();
        let (mut name, fields): (String, String) = match ty {
            Type::Element(ValueType::Scalar) => return Some("f32".into()),
            Type::Primitive(primitive) => return primitive.wgsl().map(String::from),
            Type::Reference(inner) => return self.name(inner),
            Type::Array(item, length @ 1..) => {
                return Some(format!("array<{}, {length}>", self.name(item)?));
            }
            Type::Element(kind) => {
                let is_motor = *kind == ValueType::Rotor
                    && matches!(algebra.model(), Some((Model::Projective, _)));
                let fields =
                    algebra.memory_order(*kind).into_iter().map(|blade| algebra.field(blade));
                (if is_motor { "Motor" } else { kind.name()? }.into(), floats(fields.collect()))
            }
            Type::Object(object) => {
                (format!("{object:?}"), floats(object.fields(algebra.dimension - 1)))
            }
            Type::Struct(structure) if !structure.fields.is_empty() => {
                let name =
                    Language::Wgsl.identifier(&structure.item.ident.unraw().to_string(), |_| false);
                (
                    name,
                    self.fields(
                        structure.fields.iter().map(|(member, ty)| (field_name(member), ty)),
                    )?,
                )
            }
            Type::Tuple(items) if !items.is_empty() => {
                let fields = self.fields(
                    items.iter().enumerate().map(|(index, ty)| (format!("item{index}"), ty)),
                )?;
                let is_same =
                    |other: &(String, String)| other.1 == fields && other.0.starts_with("Tuple");
                let position = self.structs.iter().position(is_same).unwrap_or(self.structs.len());
                (format!("Tuple{position}_{}", self.suffix), fields)
            }
            _ => return None,
        };
        while self.names.contains(&name)
            || self.structs.iter().any(|other| other.0 == name && other.1 != fields)
        {
            name.push('_');
        }
        if self.structs.iter().all(|other| other.0 != name) {
            self.structs.push((name.clone(), fields));
        }
        Some(name)
    }

    fn fields<'t>(&mut self, fields: impl Iterator<Item = (String, &'t Type<'a>)>) -> Option<String>
    where
        'a: 't,
    {
        fields.map(|(name, ty)| Some(format!("    {name}: {},\n", self.name(ty)?))).collect()
    }
}
