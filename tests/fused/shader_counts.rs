//! The operations of our shaders, beside those of shaders written by hand.

use crate::bodies::projective::*;
use naga::valid::{Capabilities, ModuleInfo, ValidationFlags, Validator};
use naga::{Expression, Function, Handle, MathFunction, Module, Statement, TypeInner};

#[ga_macros::fused(Cl(3, 0, 1), scalar = f32, wgsl = OURS)]
#[allow(dead_code)]
mod ours {
    use super::*;

    pub fn skin(bones: [Motor; 4], weights: [f32; 4], vertex: Point) -> Point {
        let parts = [
            (bones[0], weights[0]),
            (bones[1], weights[1]),
            (bones[2], weights[2]),
            (bones[3], weights[3]),
        ];
        Motor::blend(parts).map_or(vertex, |pose| pose.apply(vertex))
    }

    pub fn exponential(screw: Bivector) -> Motor {
        screw.exp()
    }

    pub fn between(a: Motor, b: Motor, t: f32) -> Motor {
        a.slerp(b, t).unwrap_or(a)
    }
}

/// The arithmetic, comparisons and selections on floats along the longest way through a block. A sign is free.
fn operations(
    module: &Module,
    info: &ModuleInfo,
    function: Handle<Function>,
    block: &[Statement],
) -> usize {
    let width = |value: Handle<Expression>| match info[function][value].ty.inner_with(&module.types)
    {
        TypeInner::Vector { size, .. } => *size as usize,
        _ => 1,
    };
    let of_value = |value: Handle<Expression>| match module.functions[function].expressions[value] {
        Expression::Math { fun: MathFunction::Abs, .. } => 0,
        Expression::Math { fun: MathFunction::Dot, arg, .. } => 2 * width(arg) - 1,
        Expression::Math { fun: MathFunction::Cross, .. } => 9,
        Expression::Binary { .. } | Expression::Select { .. } | Expression::Math { .. } => {
            width(value)
        }
        _ => 0,
    };
    let inner = |block: &[Statement]| operations(module, info, function, block);
    let of_statement = |statement: &Statement| match statement {
        Statement::Emit(values) => values.clone().map(of_value).sum(),
        Statement::Block(block) => inner(block),
        Statement::If { accept, reject, .. } => inner(accept).max(inner(reject)),
        Statement::Call { function, .. } => {
            operations(module, info, *function, &module.functions[*function].body)
        }
        Statement::Loop { .. } | Statement::Switch { .. } => panic!("these formulas have no loop"),
        _ => 0,
    };
    block.iter().map(of_statement).sum()
}

fn counts(text: &str) -> [usize; 3] {
    let module = naga::front::wgsl::parse_str(text).unwrap();
    let info =
        Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(&module).unwrap();
    ["skin", "exponential", "between"].map(|name| {
        let (handle, function) =
            module.functions.iter().find(|own| own.1.name.as_deref() == Some(name)).unwrap();
        operations(&module, &info, handle, &function.body)
    })
}

#[test]
fn shaders_stay_within_a_factor_of_those_written_by_hand() {
    let (ours, by_hand) = (counts(OURS), counts(include_str!("by_hand.wgsl")));
    // A blend finds signs that do not depend on the order of its bones, and `exp` keeps its digits at small angles.
    for ((ours, by_hand), most) in ours.into_iter().zip(by_hand).zip([2.6, 1.7, 1.3]) {
        assert!(ours as f64 <= most * by_hand as f64, "{ours} operations, and {by_hand} by hand");
    }
}
