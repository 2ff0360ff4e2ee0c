//! Writes fused functions as WGSL.
//!
//! Each struct is plain fields in the memory order of its Rust type, so a buffer of those can be
//! bound as it is. A `vec3f` would have a stride of 16.

use crate::derive::{Algebra, Model, ValueType};
use crate::fused::interpreter::{Interpreter, Stop};
use crate::fused::model::items::{field_name, shader_name};
use crate::fused::model::primitive::Primitive;
use crate::fused::model::types::Type;
use crate::fused::model::value::{Piece, Statement, Traced};
use ga_runtime::__private::formula::{Language, Printer, Value};
use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Error, ItemFn, Result};

const NO_SUCH_TYPE: &str = "WGSL has no such type: use `f32`, `u32`, `i32`, `usize`, `bool`, the types \
    of the algebra, structs of the fused module, and arrays and tuples of those";
const NO_RESULT: &str =
    "a shader cannot return a `Result` or an `Option`: end with `.unwrap_or(fallback)`";

/// WGSL defines `%` through a rounded quotient. Here each step takes away an exact multiple.
const REMAINDER: &str = "fn exact_remainder(x: f32, y: f32) -> f32 {
    let unit = abs(y);
    var rest = abs(x);
    if !(unit > 0.0 && rest <= 3.4028234e38) {
        return x % y;
    }
    for (var round = 0; round < 300 && rest >= unit; round++) {
        let multiple = ldexp(unit, frexp(rest).exp - frexp(unit).exp);
        rest -= select(multiple, multiple * 0.5, multiple > rest);
    }
    return select(rest, -rest, x < 0.0);
}
";

fn error(stop: Stop<'_>, span: Span) -> Error {
    match stop {
        Stop::Unfused(error) => error,
        Stop::Jumped | Stop::Keep(_) => Error::new(span, "this has no value"),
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
        let helper = self
            .functions
            .iter()
            .any(|own| own.contains("exact_remainder("))
            .then(|| REMAINDER.into());
        structs
            .chain(constants)
            .chain(helper)
            .chain(self.functions.clone())
            .collect::<Vec<_>>()
            .join("\n")
    }

    fn new_name(&mut self, wanted: &syn::Ident) -> String {
        let name = Language::Wgsl
            .identifier(&shader_name(wanted), |name| self.structs.iter().any(|own| own.0 == name));
        self.names.push(name.clone());
        name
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
        let statements = [vec![Piece::Typed(value, ty.clone())]];
        if let Some((ty, Ok(text))) =
            self.name(&ty).map(|ty| (ty, self.body(interpreter, &statements)))
            && text.lines().count() == 1
            && std::mem::take(&mut interpreter.statements)
                .iter()
                .flatten()
                .all(|own| matches!(own, Piece::Later(_)))
        {
            let name = self.new_name(&item.ident);
            self.constants += &format!("const {name}: {ty} = {};\n", text.trim());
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
        let mut parameters = Vec::new();
        for written in &function.sig.inputs {
            let no_such_type = || Error::new(written.span(), NO_SUCH_TYPE);
            let syn::FnArg::Typed(parameter) = written else { return Err(no_such_type()) };
            let ty = interpreter.stated_type(&parameter.ty);
            let name = interpreter.local_name(&if let syn::Pat::Ident(name) = &*parameter.pat {
                name.ident.to_string()
            } else {
                "input".into()
            });
            parameters.push(format!("{name}: {}", self.name(&ty).ok_or_else(no_such_type)?));
            let value = interpreter.input(&ty, &name);
            interpreter.bind(&parameter.pat, value).map_err(|stop| error(stop, span))?;
        }
        interpreter.outputs.push(output.clone());
        match interpreter
            .block(&function.block)
            .and_then(|result| interpreter.leave_function(result, span))
        {
            Err(Stop::Jumped) | Ok(_) => {}
            Err(stop) => return Err(error(stop, span)),
        }
        let output = self.name(&output).ok_or_else(|| Error::new(span, NO_SUCH_TYPE))?;
        let statements = std::mem::take(&mut interpreter.statements);
        let mut body = self
            .body(interpreter, &statements)
            .map_err(|message| Error::new(function.sig.ident.span(), message))?;
        // WGSL cannot see that each way through a loop has returned.
        if !body.lines().last().is_some_and(|line| line.starts_with("    return")) {
            body += &format!("    return {output}();\n");
        }
        let name = self.new_name(&function.sig.ident);
        self.functions
            .push(format!("fn {name}({}) -> {output} {{\n{body}}}\n", parameters.join(", ")));
        Ok(())
    }

    /// The lines of some statements.
    fn body(
        &mut self,
        interpreter: &mut Interpreter<'a>,
        statements: &[Statement<'a>],
    ) -> std::result::Result<String, &'static str> {
        // Making the forms can add to the formula, so it comes before the printer.
        let lines = self.lines(interpreter, statements).ok_or(NO_SUCH_TYPE)?;
        let mut leaves = Vec::new();
        lines.iter().flatten().for_each(|part| part.leaves(&mut leaves));
        let labels: Vec<_> = std::mem::take(&mut interpreter.labels)
            .into_iter()
            .map(|(value, name)| (value, interpreter.local_name(&name)))
            .collect();
        let mut printer =
            Printer::new(&interpreter.recorder.formula, Language::Wgsl, "f32", leaves);
        labels.into_iter().for_each(|(value, name)| printer.label(value, name));
        let text = written(&lines, &mut printer, 1);
        printer.has_only_finite_constants().then_some(text).ok_or(
            "a constant in this function is not a finite `f32`, which WGSL forbids: change it, or pass it in as an argument",
        )
    }

    fn lines(
        &mut self,
        interpreter: &mut Interpreter<'a>,
        statements: &[Statement<'a>],
    ) -> Option<Vec<Vec<Part>>> {
        let mut lines = Vec::new();
        for statement in statements {
            let mut line = Vec::new();
            for piece in statement {
                let mut leaves = Vec::new();
                line.push(match piece {
                    Piece::Later(inner) => {
                        lines.extend(self.lines(interpreter, &inner.borrow())?);
                        continue;
                    }
                    Piece::Block(inner, age) => Part::Block(self.lines(interpreter, inner)?, *age),
                    Piece::Text(text) => Part::Form(text.clone(), leaves),
                    Piece::Type(ty) => Part::Form(self.name(ty)?, leaves),
                    Piece::Typed(value, ty) => {
                        Part::Form(self.form(interpreter, value, ty, &mut leaves)?, leaves)
                    }
                    Piece::Value(value) => Part::Form(
                        self.form(
                            interpreter,
                            value,
                            &Type::Primitive(Primitive::BOOL),
                            &mut leaves,
                        )?,
                        leaves,
                    ),
                    Piece::Tokens(_) | Piece::Group(..) => return None,
                });
            }
            lines.extend((!line.is_empty()).then_some(line));
        }
        Some(lines)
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
            (Traced::Reference(inner), _) => return self.form(interpreter, inner, ty, leaves),
            (_, Type::Reference(inner)) => return self.form(interpreter, value, inner, leaves),
            (Traced::Literal(literal), _) => {
                leaves.push(interpreter.float(*literal));
                return Some("$".into());
            }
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
        // A value that is all of one variable is that variable.
        if let Some((place, _)) = interpreter
            .arrays
            .iter()
            .find(|own| own.1.is_same(value) && interpreter.type_of(&own.1) == *ty)
        {
            leaves.truncate(before);
            return Some(place.clone());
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
                let Some(item) = structure.item else {
                    return Some(format!("vec{}<f32>", structure.fields.len()));
                };
                let name = Language::Wgsl.identifier(&item.ident.unraw().to_string(), |_| false);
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

/// A part of a line: text with `$` for each of some values, or a block and the size of the formula at its start.
enum Part {
    Form(String, Vec<Value>),
    Block(Vec<Vec<Self>>, usize),
}

impl Part {
    fn leaves(&self, leaves: &mut Vec<Value>) {
        match self {
            Self::Form(_, own) => leaves.extend(own),
            Self::Block(lines, _) => lines.iter().flatten().for_each(|part| part.leaves(leaves)),
        }
    }
}

fn written(lines: &[Vec<Part>], printer: &mut Printer<'_>, depth: usize) -> String {
    let (indent, mut text) = ("    ".repeat(depth), String::new());
    for parts in lines {
        let mut line = String::new();
        for part in parts {
            match part {
                Part::Form(form, leaves) => {
                    let mut texts = leaves.iter().map(|&leaf| printer.expression(leaf));
                    line.extend(
                        form.split('$')
                            .map(|own| own.to_string() + &texts.next().unwrap_or_default()),
                    );
                }
                Part::Block(inner, age) => {
                    let mut leaves = Vec::new();
                    part.leaves(&mut leaves);
                    printer.prepare(&leaves, *age);
                    let (outer, checkpoint) =
                        (std::mem::take(&mut printer.statements), printer.checkpoint());
                    line += &format!("{{\n{}{indent}}}", written(inner, printer, depth + 1));
                    printer.forget_since(checkpoint);
                    printer.statements = outer;
                }
            }
        }
        let line =
            line.strip_suffix(&format!(" else {{\n{indent}}}")).map_or(line.clone(), String::from);
        text.extend(
            std::mem::take(&mut printer.statements)
                .into_iter()
                .chain([line])
                .map(|own| format!("{indent}{own}\n")),
        );
    }
    text
}
