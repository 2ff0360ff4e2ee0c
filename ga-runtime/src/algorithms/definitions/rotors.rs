//! The functions that make rotors, and those that take them as motions.

use super::list::*;
use super::{Careful, Contract, Definition, Fast, Role, Setting, Yields, answer, define};
use crate::algorithms::careful::input::Input;
use crate::algorithms::careful::motion;
use crate::algorithms::careful::turn::{self, Turning};
use crate::algorithms::fast::argument::{Argument, is_bivector, is_vector, suits};
use crate::algorithms::fast::space::{Checked, Even, Space};
use crate::algorithms::fast::{argument, rotor, versor};
use crate::kernels::unrolled::element::Member;
use crate::{Real, Result};

/// Runs a formula on operands that are even and small, as values of `Even`.
macro_rules! if_even {
    ($space:ident, $($operand:ident: $Type:ident),+ => $formula:expr) => {
        if $(suits!($operand: $Type, argument::is_small_even))&&+ {
            $(let $operand: &Even<S> = &$space.part($operand.value);)+
            answer($space, $formula)
        } else {
            None
        }
    };
}

define! {
    NearestRotor(self; even: Role::Scaled(0)) -> Rotor, Spanned;
    fast(space: Real) { if_even!(space, even: A => rotor::normalize(space, even)) }
    careful(A::Closed: Turning) -> A::Closed { even.closed().nearest_rotor() }

    Generated(self; generator: Role::Plain) -> Rotor, Spanned;
    fast(space: Real) { if_even!(space, generator: A => rotor::exp(space, generator)) }
    careful(A::Scalar: Real) -> A::Closed { motion::exp(&generator.closed()) }

    Generator(self; rotor: Role::Rotor) -> Bivector, Spanned;
    fast(space: Real) { if_even!(space, rotor: A => rotor::log(space, rotor)) }
    careful(A::Scalar: Real) -> A::Closed { motion::log(&rotor.closed()) }

    Powf(self; rotor: Role::Rotor; exponent) -> Rotor, Spanned;
    fast(space: Real) { if_even!(space, rotor: A => rotor::powf(space, rotor, exponent)) }
    careful(A::Scalar: Real) -> A::Closed { motion::powf(&rotor.closed(), *exponent) }

    HalfMotion(self; rotor: Role::Rotor) -> Rotor, Spanned;
    fast(space: Real) { if_even!(space, rotor: A => rotor::sqrt(space, rotor)) }
    careful(A::Scalar: Real) -> A::Closed { motion::powf(&rotor.closed(), Real::from_f64(0.5)) }

    Slerp(self; from: Role::Rotor, to: Role::Rotor; t) -> Rotor, Spanned;
    fast(space: Real) { if_even!(space, from: A, to: B => rotor::slerp::<S, true>(space, from, to, t)) }
    careful(A::Closed: Turning + Input, B: Input<Closed = A::Closed>) -> A::Closed {
        motion::slerp(&from.closed(), &to.closed(), t)
    }

    Nlerp(self; from: Role::Plain, to: Role::Plain; t) -> Rotor, Spanned;
    fast(space: Real) { if_even!(space, from: A, to: B => rotor::nlerp(space, from, to, t)) }
    careful(A::Closed: Turning, B: Input<Closed = A::Closed>) -> A::Closed {
        motion::nlerp(&from.closed(), &to.closed(), t)
    }

    FromPlaneAngle(self; plane: Role::Scaled(0); angle) -> Rotor, Spanned;
    fast(space: Real) {
        if suits!(plane: A, is_bivector) { answer(space, versor::from_plane_angle(space, plane, angle)) } else { None }
    }
    careful(A::Closed: Turning) -> A::Closed { turn::from_plane_angle(&plane.closed(), angle) }

    FromVectors(self; from: Role::Scaled(0), to: Role::Scaled(0)) -> Rotor, WithRoom;
    fast(space: Real) {
        if suits!(from: A, is_vector) && suits!(to: B, is_vector) {
            answer(space, versor::from_vectors(space, &space.part(from.value), &space.part(to.value)))
        } else {
            None
        }
    }
    careful(A::Closed: Turning, B: Input<Row = A::Row>) -> A::Closed {
        turn::from_vectors(&from.closed(), from.coordinates()?, to.coordinates()?)
    }

    FromVectorsAngle(self; from: Role::Scaled(0), to: Role::Scaled(0); angle) -> Rotor, Spanned;
    fast(space: Real) {
        if suits!(from: A, is_vector) && suits!(to: B, is_vector) {
            let (from, to) = (&space.part(from.value), &space.part(to.value));
            answer(space, versor::from_vectors_angle(space, from, to, angle))
        } else {
            None
        }
    }
    careful(A::Closed: Turning, B: Input<Row = A::Row>) -> A::Closed {
        turn::plane_toward(&from.closed(), from.coordinates()?, to.coordinates()?)?.rotor(angle)
    }
}
