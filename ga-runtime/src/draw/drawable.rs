//! The types that a scene takes.

use super::figure::{Figure, flat, line_in_plane, point};
use super::scene::Scene;
use crate::cga::form::{Form, raised};
use crate::dynamic::value::readable::Notation;
use crate::geometry::flats::Tag;
use crate::{ConstCoefficient, DynMultivector, Real, Result, cga, pga2, pga3};

/// A value that [`Scene::show`] takes: a generated or dynamic multivector, a rotor or motor, a
/// projective point, direction, line or plane, or a conformal shape. `Kind` is inferred.
pub trait Drawable<Kind> {
    #[doc(hidden)]
    fn add_to(self, scene: &mut Scene) -> Result<()>;
}

impl<T: Notation, X: Into<DynMultivector<T>>> Drawable<DynMultivector<T>> for X {
    fn add_to(self, scene: &mut Scene) -> Result<()> {
        scene.add(&self.into()).map(drop)
    }
}

macro_rules! projective {
    ($($model:ident $Flat:ident $dimension:literal |$x:ident| $figure:expr;)*) => {$(
        impl<T: Real + ConstCoefficient, A: Tag> Drawable<()> for $model::tied::$Flat<T, A> {
            fn add_to(self, scene: &mut Scene) -> Result<()> {
                let $x: $model::$Flat<f64> = self.cast();
                scene.add_figure($figure, $dimension)
            }
        }
    )*};
}

projective! {
    pga2 Point 2 |p| point(p.to_array());
    pga3 Point 3 |p| point(p.to_array());
    pga2 Direction 2 |d| Figure::Direction(raised(d.to_array()));
    pga3 Direction 3 |d| Figure::Direction(d.to_array());
    pga2 Line 2 |line| Figure::Form(line_in_plane(line));
    pga3 Line 3 |line| Figure::Form(flat(1, line.foot().to_array(), line.direction()));
    pga3 Plane 3 |plane| Figure::Form(flat(2, plane.foot().to_array(), plane.normal()));
}

impl<T: Real, const N: usize, F: cga::Figure<T, N>> Drawable<[T; N]> for F {
    fn add_to(self, scene: &mut Scene) -> Result<()> {
        let Form { span, square, center, axis } = self.form();
        let form = Form {
            span,
            square: square.map(T::to_f64),
            center: center.map(T::to_f64),
            axis: axis.map(T::to_f64),
        };
        scene.add_figure(Figure::Form(form), N)
    }
}
