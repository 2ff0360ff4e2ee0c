//! The WGSL of fused functions is valid, and as short as the published formulas. `tests/shader` runs it.

#[path = "../shader/src/catalogue.rs"]
#[allow(dead_code)]
mod catalogue;

use crate::bodies::projective::*;
use naga::valid::{Capabilities, ValidationFlags, Validator};

fn validated(text: &str) -> naga::Module {
    let module = naga::front::wgsl::parse_str(text)
        .unwrap_or_else(|error| panic!("{}", error.emit_to_string(text)));
    let outcome = Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(&module);
    outcome.unwrap_or_else(|error| panic!("{}", error.emit_to_string(text)));
    module
}

#[test]
fn everything_that_a_shader_can_hold_is_valid() {
    for text in [catalogue::space::WGSL, catalogue::spacetime::WGSL, catalogue::hyperspace::WGSL] {
        assert!(validated(text).functions.len() >= 3);
    }
}

#[ga_macros::fused(Cl(3, 0, 1), scalar = f32, wgsl = MOTIONS)]
#[allow(dead_code)]
mod motions {
    use super::*;

    pub fn point(pose: Motor, point: Point) -> Point {
        pose.apply(point)
    }

    pub fn direction(pose: Motor, direction: Direction) -> Direction {
        pose.apply(direction)
    }

    pub fn origin(pose: Motor) -> Point {
        pose.apply(Point::ORIGIN)
    }
}

/// The counts of De Keninck, "Look, Ma, No Matrices!", 2024.
#[test]
fn a_motor_takes_the_published_multiplications() {
    validated(MOTIONS);
    let counts: Vec<_> =
        MOTIONS.split("\nfn ").skip(1).map(|body| body.matches(" * ").count()).collect();
    assert!(
        counts.len() == 3 && counts.iter().zip([21, 18, 15]).all(|(&own, most)| own <= most),
        "{counts:?}"
    );
}

#[ga_macros::fused(Cl(3, 0, 1), scalar = f32, wgsl = SOURCE)]
fn filter(
    from: Motor,
    (t1, target): (f32, Point),
    planes: &[Vector; 2],
) -> (Point, [f32; 2], Even) {
    let size = (planes[0] ^ planes[1]).norm().ln() * -t1.cos() / (t1 * std::f32::consts::PI);
    (from.apply(target), [size.powi(-2), 1e-7], planes[0] * planes[1] * 3.0)
}

#[test]
fn the_text_is_valid_and_its_structs_have_our_layout() {
    let module = validated(SOURCE);
    let layout = |name: &str| {
        let (_, ty) = module.types.iter().find(|(_, ty)| ty.name.as_deref() == Some(name)).unwrap();
        let naga::TypeInner::Struct { members, span } = &ty.inner else {
            panic!("{name} is no struct")
        };
        (
            *span as usize,
            members
                .iter()
                .find(|member| member.name.as_deref() == Some("e01"))
                .map(|member| member.offset as usize),
        )
    };
    assert_eq!(layout("Point"), (size_of::<Point>(), None));
    assert_eq!(layout("Motor"), (size_of::<Motor>(), Some(std::mem::offset_of!(Even, e01))));
    let place = Point::new(1.0, 2.0, 3.0);
    assert_eq!(filter(Motor::IDENTITY, (1.0, place), &[Vector::ZERO; 2]).0, place);
}
