//! What a value is drawn as.

use super::shapes::Position;
use crate::cga::NullBasis;
use crate::cga::form::{Form, raised};
use crate::dynamic::value::blade::Blade;
use crate::geometry::coordinates::{along, difference, dot, finite, unit};
use crate::{Algebra, DynMultivector, Error, Result, pga2, pga3};
use alloc::vec::Vec;

/// The places along the path of a motor.
const PATH_STEPS: u32 = 48;

type Float = DynMultivector<f64>;

/// A multivector of three dimensions, by its coordinates.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Parts {
    pub scalar: f64,
    pub vector: Position,
    /// The right-handed normal of the bivector, as long as its area.
    pub normal: Position,
    pub volume: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Figure {
    Parts(Parts),
    Direction(Position),
    /// A point, pair, circle or sphere; or a line or plane.
    Form(Form<f64>),
    Cloud(super::cloud::Cloud),
    Motor {
        /// Where the origin goes, from start to end.
        path: Vec<Position>,
        /// The axes at the end.
        frame: Vec<Position>,
        axis: Option<Form<f64>>,
    },
}

pub(super) fn point<const N: usize>(center: [f64; N]) -> Figure {
    Figure::Form(Form { span: 0, square: Some(0.0), center: raised(center), axis: [0.0; 3] })
}

pub(super) fn flat<const N: usize>(span: u32, center: [f64; N], axis: [f64; N]) -> Form<f64> {
    Form { span, square: None, center: raised(center), axis: raised(axis) }
}

impl Parts {
    /// `first` is the index of the vector on the first axis.
    pub(super) fn of(x: &Float, first: usize) -> Result<Self> {
        let mut parts = Self::default();
        for (indices, &value) in x.terms() {
            match indices.iter().map(|index| index.wrapping_sub(first)).collect::<Vec<_>>()[..] {
                [] => parts.scalar = value,
                [axis @ 0..3] => parts.vector[axis] = value,
                [0, 1] => parts.normal[2] = value,
                [0, 2] => parts.normal[1] = -value,
                [1, 2] => parts.normal[0] = value,
                [0, 1, 2] => parts.volume = value,
                _ => {
                    return Err(Error::Domain(
                        "only three dimensions can be drawn, or a shape or motor of the projective or conformal model, and this value is neither",
                    ));
                }
            }
        }
        Ok(parts)
    }
}

/// The coefficients of one grade, in blade order.
fn graded<const N: usize>(x: &Float, grade: u32) -> [f64; N] {
    let mut blades: Vec<Blade> = (0..1 << x.algebra().dimension())
        .map(Blade::Low)
        .filter(|blade| blade.grade() == grade)
        .collect();
    blades.sort_by(Blade::listing_order);
    core::array::from_fn(|slot| x.get(&blades[slot]))
}

/// A model of geometry, and the dimension of its space.
#[derive(Clone, Copy)]
pub(super) enum Embedding {
    Projective(usize),
    Conformal(usize),
}

// Inline, so that only a program that draws compiles the functions of floats that these use.
impl Embedding {
    /// In the conformal model, a value with only Euclidean vectors is no shape, but can be a motor.
    pub fn of(x: &Float, is_motor: bool) -> Option<Self> {
        let algebra = x.algebra();
        let model = match (algebra.null_basis(), algebra.squares()) {
            (Some(n @ (2 | 3)), _) => Self::Conformal(n),
            _ if !algebra.is_orthonormal() => return None,
            (_, [0, 1, 1] | [0, 1, 1, 1]) => {
                return Some(Self::Projective(algebra.dimension() - 1));
            }
            (_, [1, 1, 1, -1] | [1, 1, 1, 1, -1]) => Self::Conformal(algebra.dimension() - 2),
            _ => return None,
        };
        let euclidean = algebra.null_basis().unwrap_or(3);
        (is_motor
            || x.terms.iter().any(|term| term.0.positions().any(|position| position >= euclidean)))
        .then_some(model)
    }

    pub fn dimension(self) -> usize {
        let (Self::Projective(n) | Self::Conformal(n)) = self;
        n
    }

    /// The shape of a blade, or the motor of an even value of several grades.
    #[inline]
    pub fn figure(self, x: &Float) -> Result<Figure> {
        // Rounding leaves traces of other grades on a blade that has been moved.
        let size = |grade: usize| {
            x.grade(grade).terms.iter().fold(0.0, |size, term| term.1.abs().max(size))
        };
        let largest = x.grades().into_iter().map(size).fold(0.0, f64::max);
        let grades: Vec<usize> =
            x.grades().into_iter().filter(|&grade| size(grade) > 1e-6 * largest).collect();
        match (self, &grades[..]) {
            (Self::Projective(n), &[grade]) if grade > 0 => projective(x, n, grade),
            (Self::Conformal(n), &[grade]) if grade > 0 => {
                let blade = x.grade(grade);
                let parts = NullBasis::read(n, !x.algebra().is_orthonormal(), |mask| {
                    blade.get(&Blade::Low(mask))
                });
                let form = Form::of(parts, n as u32)?
                    .filter(|form| form.square.is_some() || (form.span as usize) < n);
                form.map(Figure::Form).ok_or(Error::Domain(
                    "the blade is at infinity, or is all of space, so it cannot be drawn",
                ))
            }
            _ => self.motor(x),
        }
    }

    /// Where a motor takes the origin, without the way there; none for a value of one grade other than a scalar.
    #[inline]
    pub fn place(self, x: &Float) -> Option<Position> {
        (x.odd().is_zero() && x.scalar_part() != 0.0).then_some(())?;
        x.as_grade(2).is_none().then_some(())?;
        let shift = x.translation().ok()?;
        Some(core::array::from_fn(|axis| shift.get(axis).copied().unwrap_or(0.0)))
    }

    /// Where a rotor takes a point.
    #[inline]
    fn moved(self, rotor: &Float, point: Position) -> Result<Position> {
        let (algebra, n) = (rotor.algebra(), self.dimension());
        if let Self::Projective(_) = self {
            let space = Algebra::new(3, 0, 1)?;
            let rotor = Float::from_sorted(&space, rotor.terms.clone());
            let [e01, e02, e03, e12, e13, e23] = graded(&rotor, 2);
            let motor =
                [rotor.scalar_part(), e01, e02, e03, e12, e13, e23, graded::<1>(&rotor, 4)[0]];
            return finite(pga3::motor::move_point(motor, point));
        }
        let lift = dot(point, point) / 2.0;
        let last = if algebra.is_orthonormal() { [lift - 0.5, lift + 0.5] } else { [1.0, lift] };
        let image = rotor
            .sandwich(&algebra.vector(point[..n].iter().chain(&last).copied())?)?
            .grade(1)
            .to_coordinates()?;
        let weight = if algebra.is_orthonormal() { image[n + 1] - image[n] } else { image[n] };
        finite(core::array::from_fn(|axis| if axis < n { image[axis] / weight } else { 0.0 }))
    }

    #[inline]
    pub fn motor(self, x: &Float) -> Result<Figure> {
        crate::base::error::require(
            x.odd().is_zero() && x.is_versor()?,
            "the value is neither a blade nor a motor",
        )?;
        let rotor = x.normalize()?;
        let generator = rotor
            .log()
            .ok()
            .filter(|log| log.grade(4).terms.iter().all(|term| term.1.abs() < 1e-6));
        let generator = generator.map_or_else(|| (-&rotor).log(), Ok)?.grade(2);
        let place = |step| {
            self.moved(
                &generator.try_scale(&(f64::from(step) / f64::from(PATH_STEPS)))?.exp()?,
                [0.0; 3],
            )
        };
        let path = (0..=PATH_STEPS).map(place).collect::<Result<Vec<_>>>()?;
        let arm = |number| {
            unit(difference(
                self.moved(&rotor, along([0.0; 3], 1e-3, super::shapes::axis(number)))?,
                path[path.len() - 1],
            ))
        };
        let frame = (0..self.dimension()).map(arm).collect::<Result<_>>()?;
        let axis = match self {
            Self::Projective(n) if let Ok(Figure::Form(axis)) = projective(&generator, n, 2) => {
                Some(axis)
            }
            _ => None,
        };
        Ok(Figure::Motor { path, frame, axis })
    }
}

/// A bivector that is no line is drawn as the axis of its screw.
fn projective(x: &Float, dimension: usize, grade: usize) -> Result<Figure> {
    let direction = |direction: Position| unit(direction).map(|_| Figure::Direction(direction));
    match (dimension, grade) {
        (2, 1) => {
            pga2::Line::from_blade(graded(x, 1)).map(|line| Figure::Form(line_in_plane(line)))
        }
        (2, 2) => pga2::Point::from_blade(graded(x, 2))
            .map(|p| point(p.to_array()))
            .or_else(|_| direction(raised(pga2::Direction::from_blade(graded(x, 2))?.to_array()))),
        (3, 1) => pga3::Plane::from_blade(graded(x, 1))
            .map(|plane| Figure::Form(flat(2, plane.foot().to_array(), plane.normal()))),
        (3, 2) => pga3::Line::nearest_to_blade(graded(x, 2))
            .map(|line| Figure::Form(flat(1, line.foot().to_array(), line.direction()))),
        (3, 3) => pga3::Point::from_blade(graded(x, 3))
            .map(|p| point(p.to_array()))
            .or_else(|_| direction(pga3::Direction::from_blade(graded(x, 3))?.to_array())),
        _ => Err(Error::Domain("the pseudoscalar is no shape")),
    }
}

pub(super) fn line_in_plane(line: pga2::Line<f64>) -> Form<f64> {
    let foot = line.normal().map(|c| -c * line.signed_distance(pga2::Point::ORIGIN));
    flat(1, foot, line.direction())
}
