//! The fast tier for dynamic floats. Each method gives none where the careful tier must answer.

use crate::dynamic::value::multivector::DynMultivector;
use crate::{Coefficient, Function};

/// A call that has a fast formula. The operands are the value, and then any others.
#[cfg_attr(not(feature = "std"), allow(dead_code))]
pub(crate) enum Request<'a, T> {
    Function(Function),
    Inverse,
    Normalize,
    Apply,
    Project,
    Slerp(&'a T),
    FromPlaneAngle(&'a T),
    FromVectors,
    FromVectorsAngle(&'a T),
}

impl<T> Clone for Request<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Request<'_, T> {}

impl<T: Coefficient> DynMultivector<T> {
    /// The answer, if the coefficients are floats in the range of a fast formula.
    #[inline]
    #[cfg_attr(not(feature = "std"), allow(unused_variables))]
    pub(crate) fn fast(&self, request: Request<'_, T>, other: Option<&Self>) -> Option<Self> {
        #[cfg(feature = "std")]
        {
            use crate::base::floats::is_same_float;
            if const { is_same_float::<T, f64>() } {
                return planned::answer::<T, f64>(request, self, other);
            } else if const { is_same_float::<T, f32>() } {
                return planned::answer::<T, f32>(request, self, other);
            }
        }
        None
    }
}

#[cfg(feature = "std")]
mod planned {
    use super::{DynMultivector, Request};
    use crate::algorithms::fast::blades::Blades;
    use crate::algorithms::fast::functions::{self, Shortcut};
    use crate::algorithms::fast::space::{Space, are_versors, has_one_parity};
    use crate::algorithms::fast::{rotor, versor};
    use crate::base::floats::cast;
    use crate::base::rules::positions;
    use crate::dynamic::functions::space::{Any, PlannedSpace};
    use crate::dynamic::product::small::SLOTS;
    use crate::dynamic::value::blade::Blade;
    use crate::generated::tiers::in_range;
    use crate::kernels::unrolled::element::EVEN_GRADES;
    use crate::{Coefficient, ConstCoefficient, Real};
    use alloc::vec::Vec;

    /// The coefficients of a value by their blades, its grades, and the vectors that it uses.
    #[derive(Clone, Copy)]
    struct Operand<F> {
        slots: [F; SLOTS],
        grades: u32,
        vectors: u64,
    }

    impl<F: ConstCoefficient> Operand<F> {
        fn of<T: Coefficient>(x: &DynMultivector<T>) -> Option<Self> {
            let mut operand = Self { slots: [F::ZERO; SLOTS], grades: 0, vectors: 0 };
            for mask in positions(x.fill_slots(&mut operand.slots)?.into()) {
                (operand.grades, operand.vectors) =
                    (operand.grades | 1 << mask.count_ones(), operand.vectors | mask as u64);
            }
            Some(operand)
        }

        fn graded<const GRADES: u32>(&self) -> Blades<F, SLOTS, GRADES> {
            Blades(self.slots)
        }

        fn any(&self) -> Any<F> {
            self.graded()
        }
    }

    pub fn answer<T: Coefficient, F: Real + ConstCoefficient>(
        request: Request<'_, T>,
        a: &DynMultivector<T>,
        b: Option<&DynMultivector<T>>,
    ) -> Option<DynMultivector<T>> {
        let algebra = &a.algebra;
        let is_ready = algebra.gram().is_none_or(|gram| gram.is_numeric)
            && b.is_none_or(|b| b.algebra == *algebra);
        (is_ready && crate::interrupt::check().is_ok()).then_some(())?;
        let first = Operand::<F>::of(a)?;
        let second = b.map_or(Some(first), Operand::of)?;
        let dimension = (first.vectors | second.vectors).checked_ilog2()? as usize + 1;
        let number = match request {
            Request::Slerp(x) | Request::FromPlaneAngle(x) | Request::FromVectorsAngle(x) => {
                cast::<T, F>(core::slice::from_ref(x))[0]
            }
            _ => F::ZERO,
        };
        let (slots, grades) =
            by_formula(PlannedSpace::new(algebra, dimension), request, &first, &second, number)?;
        let mut terms = Vec::with_capacity(1 << dimension >> u32::from(has_one_parity(grades)));
        for (mask, value) in (0..1_u64 << dimension).zip(slots) {
            if !value.is_zero() && grades >> mask.count_ones() & 1 == 1 {
                F::are_finite([value]).then_some(())?;
                terms.push((Blade::Low(mask), cast::<F, T>(&[value])[0].clone()));
            }
        }
        Some(DynMultivector { algebra: algebra.clone(), terms })
    }

    /// The slots of the result, and the grades that it has.
    fn by_formula<T, F: Real + ConstCoefficient>(
        space: PlannedSpace<'_, F>,
        request: Request<'_, T>,
        a: &Operand<F>,
        b: &Operand<F>,
        number: F,
    ) -> Option<([F; SLOTS], u32)> {
        const ODD_GRADES: u32 = !EVEN_GRADES;
        let (is_even, dimension) = (|x: &Operand<F>| x.grades & ODD_GRADES == 0, space.dimension());
        let even = |(value, is_in_range): (Blades<F, SLOTS, EVEN_GRADES>, bool)| {
            is_in_range.then_some((value.0, EVEN_GRADES))
        };
        let with_grades = |result, grades| in_range(result).map(|value: Any<F>| (value.0, grades));
        match request {
            Request::Function(function) => match Shortcut::of(function, a.grades, dimension)? {
                Shortcut::Planar => {
                    with_grades(functions::planar(space, function, &a.any()), a.grades | 1)
                }
                Shortcut::Even => even(functions::even(space, function, &a.graded())),
            },
            Request::Inverse if are_versors(a.grades, dimension) => {
                with_grades(versor::versor_inverse(space, &a.any()), a.grades)
            }
            Request::Inverse if is_even(a) => even(versor::inverse::<
                _,
                Blades<F, SLOTS, EVEN_GRADES>,
                _,
            >(space, &a.graded::<EVEN_GRADES>())),
            Request::Inverse => with_grades(
                versor::inverse::<_, Any<F>, _>(space, &a.any()),
                if has_one_parity(a.grades) { ODD_GRADES } else { u32::MAX },
            ),
            Request::Normalize => with_grades(versor::normalize(space, &a.any()), a.grades),
            // Taken apart, no grade leaks rounding into another.
            Request::Apply | Request::Project => {
                let mut image = [F::ZERO; SLOTS];
                for grade in (0..=dimension as u32).filter(|grade| b.grades >> grade & 1 == 1) {
                    let is_own = |mask: usize| mask.count_ones() == grade;
                    let part = Blades(core::array::from_fn(|mask| {
                        if is_own(mask) { b.slots[mask] } else { F::ZERO }
                    }));
                    let moved = if matches!(request, Request::Apply) {
                        isometry(space, a, &part)
                    } else {
                        projection(space, a, &part)
                    }?;
                    (0..SLOTS)
                        .filter(|&mask| is_own(mask))
                        .for_each(|mask| image[mask] = moved.0[mask]);
                }
                Some((image, b.grades))
            }
            Request::Slerp(_) if is_even(a) && is_even(b) => {
                // The formula would take out a drift that the careful tier keeps.
                let is_unit = |x: &Operand<F>| {
                    (space.squares(&x.any()).signed - F::ONE).abs() < F::from_f64(64.0 * F::EPSILON)
                };
                (is_unit(a) && is_unit(b)).then(|| {
                    even(rotor::slerp::<_, true>(space, &a.graded(), &b.graded(), number))
                })?
            }
            Request::FromPlaneAngle(_) if a.grades == 0b100 => {
                even(versor::from_plane_angle(space, &a.graded::<0b100>(), number))
            }
            Request::FromVectors if [a.grades, b.grades] == [0b10; 2] => {
                even(versor::from_vectors(space, &a.graded(), &b.graded()))
            }
            Request::FromVectorsAngle(_) if [a.grades, b.grades] == [0b10; 2] => {
                even(versor::from_vectors_angle(space, &a.graded(), &b.graded(), number))
            }
            _ => None,
        }
    }

    fn isometry<F: Real + ConstCoefficient>(
        space: PlannedSpace<'_, F>,
        versor: &Operand<F>,
        x: &Any<F>,
    ) -> Option<Any<F>> {
        in_range(match versor.grades {
            0b10 => versor::apply(space, &versor.graded::<0b10>(), x),
            grades if grades & EVEN_GRADES == 0 => {
                versor::apply(space, &versor.graded::<{ !EVEN_GRADES }>(), x)
            }
            grades if has_one_parity(grades) => {
                versor::apply(space, &versor.graded::<EVEN_GRADES>(), x)
            }
            _ => return None,
        })
    }

    fn projection<F: Real + ConstCoefficient>(
        space: PlannedSpace<'_, F>,
        blade: &Operand<F>,
        x: &Any<F>,
    ) -> Option<Any<F>> {
        in_range(match blade.grades {
            0b10 => versor::project(space, x, &blade.graded::<0b10>()),
            0b100 => versor::project(space, x, &blade.graded::<0b100>()),
            0b1000 => versor::project(space, x, &blade.graded::<0b1000>()),
            0b1_0000 => versor::project(space, x, &blade.graded::<0b1_0000>()),
            _ => return None,
        })
    }
}
