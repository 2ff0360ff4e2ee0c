//! Any shape, and how shapes pass to and from blades.

use super::form::{Form, lowered, raised};
use super::null_basis::NullBasis;
use super::{Circle, Line, Plane, PointPair, Sphere};
use crate::generated::action::rotate;
use crate::kernels::unrolled::element::{Layout, Member};
use crate::kernels::unrolled::part::Part;
use crate::{ConstCoefficient, Error, Real, Result};

/// What a blade stands for, in `N` dimensions, where a circle is a `C`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Shape<T, const N: usize, C> {
    /// A null vector.
    Point([T; N]),
    /// A point paired with infinity, as where a line crosses a plane.
    FlatPoint([T; N]),
    /// Two points; with a radius of zero, a tangent.
    PointPair(PointPair<T, N>),
    /// A line.
    Line(Line<T, N>),
    /// A circle.
    Circle(C),
    /// A plane, in space.
    Plane(Plane<T>),
    /// A sphere, in space.
    Sphere(Sphere<T, 3>),
    /// A round with no real points, as where two spheres miss each other.
    Imaginary(Imaginary<T, N>),
    /// The point at infinity, or a direction.
    AtInfinity,
    /// The whole space.
    Everything,
}

/// A round whose radius has a negative square.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Imaginary<T, const N: usize> {
    /// The centre.
    pub center: [T; N],
    /// The root of minus that square.
    pub radius: T,
    /// 1 for a pair of points, 2 for a circle and 3 for a sphere.
    pub span: u32,
}

/// A point, pair of points, line, circle, plane or sphere, in `N` dimensions.
pub trait Figure<T, const N: usize>: Copy {
    /// What a circle is in this many dimensions.
    type Circle: Figure<T, N>;
    #[doc(hidden)]
    fn form(self) -> Form<T>;
    /// The span, and whether it is round.
    #[doc(hidden)]
    const KIND: (u32, bool);
    #[doc(hidden)]
    fn from_form(form: Form<T>) -> Self;
}

#[inline(always)]
fn radius<T: Real>(form: Form<T>) -> T {
    form.square
        .map_or(T::zero(), |square| if square.is_zero() { square } else { square.abs().sqrt() })
}

macro_rules! figures {
    ($($N:literal $Circle:ty: $Figure:ty, $span:literal, $is_round:literal, |$x:ident| $parts:expr, |$form:ident| $figure:expr;)*) => {$(
        impl<T: Real + ConstCoefficient> Figure<T, $N> for $Figure {
            type Circle = $Circle;
            const KIND: (u32, bool) = ($span, $is_round);

            #[inline]
            fn form(self) -> Form<T> {
                let $x = self;
                let (center, radius, axis): ([T; $N], T, [T; 3]) = $parts;
                Form { span: $span, square: $is_round.then_some(radius * radius), center: raised(center), axis }
            }

            #[inline]
            fn from_form($form: Form<T>) -> Self {
                $figure
            }
        }
    )*};
}

macro_rules! in_each_dimension {
    ($($N:tt $Circle:ty),*) => {$(figures! {
        $N $Circle: [T; $N], 0, true, |point| (point, T::ZERO, [T::ZERO; 3]), |form| lowered(form.center);
        $N $Circle: PointPair<T, $N>, 1, true, |pair| (pair.center, pair.radius, raised(pair.direction)),
            |form| Self { center: lowered(form.center), radius: radius(form), direction: lowered(form.axis) };
        $N $Circle: Line<T, $N>, 1, false, |line| (line.point, T::ZERO, raised(line.direction)),
            |form| Self { point: lowered(form.center), direction: lowered(form.axis) };
        $N $Circle: Sphere<T, $N>, $N, true, |sphere| (sphere.center, sphere.radius, [T::ZERO, T::ZERO, T::ONE]),
            |form| Self { center: lowered(form.center), radius: radius(form) };
    })*};
}

in_each_dimension!(2 Sphere<T, 2>, 3 Circle<T>);

figures! {
    3 Circle<T>: Circle<T>, 2, true, |circle| (circle.center(), circle.radius(), circle.normal),
        |form| Self { sphere: Figure::from_form(form), normal: form.axis };
    3 Circle<T>: Plane<T>, 2, false, |plane| (plane.point, T::ZERO, plane.normal),
        |form| Self { point: form.center, normal: form.axis };
}

impl<T: Real + ConstCoefficient, const N: usize, C: Figure<T, N>> Shape<T, N, C> {
    #[inline(always)]
    fn of(form: Option<Form<T>>) -> Self {
        let Some(form) = form else { return Self::AtInfinity };
        let (center, radius, direction) = (lowered(form.center), radius(form), lowered(form.axis));
        match (form.span, form.square) {
            (span, Some(square)) if square < T::ZERO => {
                Self::Imaginary(Imaginary { center, radius, span })
            }
            (0, Some(_)) => Self::Point(center),
            (1, Some(_)) => Self::PointPair(PointPair { center, radius, direction }),
            (2, Some(_)) => Self::Circle(C::from_form(form)),
            (_, Some(_)) => Self::Sphere(Figure::from_form(form)),
            (0, None) => Self::FlatPoint(center),
            (1, None) => Self::Line(Line { point: center, direction }),
            (2, None) if N == 3 => Self::Plane(Figure::from_form(form)),
            (_, None) => Self::Everything,
        }
    }
}

impl<T: Real + ConstCoefficient, const N: usize> Sphere<T, N> {
    /// The image of a point or shape under inversion in this sphere. A round through the centre
    /// becomes a flat, and a flat a round.
    ///
    /// # Errors
    /// The radius is zero, or a value is not finite.
    pub fn invert<F: Figure<T, N>>(self, figure: F) -> Result<Shape<T, N, F::Circle>> {
        figure.form().inverted(raised(self.center), self.radius, N as u32).map(Shape::of)
    }
}

/// What a blade stands for.
#[inline]
pub fn classify<L: Layout<Scalar: Real>, const N: usize, C: Figure<L::Scalar, N>>(
    blade: &impl Member<L>,
) -> Result<Shape<L::Scalar, N, C>> {
    Form::of_blade::<L, _>(blade).map(Shape::of)
}

/// The blade of unit weight whose points are those of the figure.
#[inline]
pub fn to_blade<L: Layout<Scalar: Real>, const N: usize, B: Member<L>>(
    figure: impl Figure<L::Scalar, N>,
) -> B {
    figure.form().blade().to::<L, B>()
}

fn is_a<T: Real, const N: usize, F: Figure<T, N>>(form: &Form<T>) -> bool {
    (form.span, form.square.is_some()) == F::KIND
        && form.square.is_none_or(|square| square >= T::zero())
}

/// The figure of a blade, unless it is of another kind.
#[inline]
pub fn from_blade<L: Layout<Scalar: Real>, const N: usize, F: Figure<L::Scalar, N>>(
    blade: &impl Member<L>,
) -> Result<F> {
    let form = Form::of_blade::<L, _>(blade)?.filter(is_a::<_, N, F>);
    form.map(F::from_form)
        .ok_or(Error::Domain("the blade stands for another kind of shape: `classify` tells which"))
}

#[inline(always)]
fn image<L: Layout<Scalar: Real>, const N: usize, F: Figure<L::Scalar, N>>(
    rotor: &L::Even,
    figure: F,
) -> Result<Option<Form<L::Scalar>>> {
    match figure.form().moved_similarly(NullBasis::of::<L, _>(rotor), L::HAS_NULL_PAIR) {
        Some(image) => Ok(Some(image)),
        None => image_by_blade::<L, N, F>(rotor, figure),
    }
}

#[inline(never)]
fn image_by_blade<L: Layout<Scalar: Real>, const N: usize, F: Figure<L::Scalar, N>>(
    rotor: &L::Even,
    figure: F,
) -> Result<Option<Form<L::Scalar>>> {
    let blade = figure.form().blade();
    macro_rules! by_grade {
        ($($grade:literal)*) => {$(
            if const { F::KIND.0 + 2 - F::KIND.1 as u32 == $grade } {
                return Form::of_blade::<L, _>(&rotate::<L, Part<L, { 1 << $grade }>>(rotor, &blade.to::<L, _>()));
            }
        )*};
    }
    by_grade!(1 2 3);
    Form::of_blade::<L, _>(&rotate::<L, Part<L, 0b1_0000>>(rotor, &blade.to::<L, _>()))
}

/// The image under a unit rotor.
#[inline]
pub fn transform<L: Layout<Scalar: Real>, const N: usize, F: Figure<L::Scalar, N>>(
    rotor: &L::Even,
    figure: F,
) -> Result<Shape<L::Scalar, N, F::Circle>> {
    image::<L, N, F>(rotor, figure).map(Shape::of)
}

/// NaN if the image is of another kind.
#[inline]
pub fn moved<L: Layout<Scalar: Real>, const N: usize, F: Figure<L::Scalar, N>>(
    rotor: &L::Even,
    figure: F,
) -> F {
    let image = image::<L, N, F>(rotor, figure).ok().flatten().filter(is_a::<_, N, F>);
    let nan = L::Scalar::from_f64(f64::NAN);
    F::from_form(image.unwrap_or(Form {
        span: 0,
        square: Some(nan),
        center: [nan; 3],
        axis: [nan; 3],
    }))
}
