//! The functions of any multivector.

use super::list::{Apply, Elementary, Inverse, Norm, Normalize, Powi, Project, Reflect, Reject};
use super::{Careful, Contract, Definition, Fast, Role, Setting, Yields, answer, define};
use crate::algorithms::careful::input::{self, Acts, Input};
use crate::algorithms::careful::{inverse, turn::Turning};
use crate::algorithms::fast::argument::{
    Argument, is_small, is_small_even, is_within_three, suits,
};
use crate::algorithms::fast::functions::{self, has_planes, is_planar};
use crate::algorithms::fast::space::{Checked, Even, Space, are_versors};
use crate::algorithms::fast::versor::{self, can_act, can_project};
use crate::kernels::unrolled::element::Member;
use crate::{Field, Function, Real, Result};

define! {
    Norm(self; x: Role::Scaled(1)) -> Scalar, Whole;
    fast(space: Real) { answer(space, versor::norm(space, x.value)) }
    careful(A::Closed: Turning) -> A::Closed { Ok(input::scalar(x, input::norm(x, true)?)) }

    Normalize(self; x: Role::Scaled(0)) -> First, Spanned;
    fast(space: Real) { answer(space, versor::normalize(space, x.value)) }
    careful(A::Closed: Turning) -> A { input::normalize(x) }

    Inverse(self; x: Role::Scaled(-1)) -> Inverse, Spanned;
    fast(space: Field) {
        if suits!(x: A, are_versors) {
            answer(space, versor::versor_inverse(space, x.value))
        } else if suits!(x: A, is_within_three) {
            Some(versor::inverse_by_conjugate(space, x.value))
        } else if suits!(x: A, is_small_even) {
            Some(versor::inverse::<S, Even<S>, O>(space, x.value))
        } else if suits!(x: A, is_small) {
            Some(versor::inverse::<S, S::Layout, O>(space, x.value))
        } else {
            None
        }
    }
    careful() -> A::Closed {
        if const { A::ARE_VERSORS } {
            input::versor_inverse(x).map(|inverse| inverse.closed())
        } else {
            inverse::inverse(&x.closed())
        }
    }

    Powi(self; x: Role::Plain) -> Powers, Spanned;
    fast(space: Field) {
        let base = match self.0 {
            0 => return None,
            1.. => (space.part(x.value), true.into()),
            ..0 => Inverse.fast::<A, A, O>(space, x, x, crate::ConstCoefficient::ZERO)?,
        };
        Some(functions::power(space, base, self.0.unsigned_abs()))
    }
    careful() -> A::Closed { inverse::powi(&x.closed(), self.0) }

    Elementary(self; x: Role::Plain) -> Powers, Spanned;
    fast(space: Real) {
        use Function::{Cos, Cosh, Exp, Log, Sin, Sinh, Sqrt};
        if suits!(x: A, has_planes) && matches!(self.0, Exp | Log | Sqrt) {
            answer(space, functions::even(space, self.0, &space.part(x.value)))
        } else if suits!(x: A, is_planar) && matches!(self.0, Exp | Log | Sqrt | Sin | Cos | Sinh | Cosh) {
            Some(functions::planar(space, self.0, x.value))
        } else {
            None
        }
    }
    careful(A::Closed: Turning) -> A::Closed { x.closed().evaluated(self.0) }

    Apply(self; versor: Role::Scaled(0), x: Role::Moved) -> Second, Whole;
    fast(space: Field) {
        if suits!(versor: A, can_act) { answer(space, versor::apply(space, versor, x.value)) } else { None }
    }
    careful(A: Acts<B>) -> B { input::apply(versor, x) }

    Reflect(self; x: Role::Moved, normal: Role::Scaled(0)) -> First, Whole;
    fast(space: Field) { Apply.fast(space, normal, x, crate::ConstCoefficient::ZERO) }
    careful(B: Acts<A>) -> A { input::apply(normal, x) }

    Project(self; x: Role::Moved, blade: Role::Scaled(0)) -> First, Whole;
    fast(space: Field) {
        if suits!(blade: B, can_project) { answer(space, versor::project(space, x.value, blade)) } else { None }
    }
    careful(B: Acts<A>) -> A { input::project(x, blade) }

    Reject(self; x: Role::Moved, blade: Role::Scaled(0)) -> First, Whole;
    fast(space: Field) {
        let (inside, is_in_range) = Project.fast::<A, B, A>(space, x, blade, crate::ConstCoefficient::ZERO)?;
        Some((space.minus(x.value, &inside), is_in_range))
    }
    careful(B: Acts<A>) -> A { x.less(&input::project(x, blade)?) }
}
