//! What is to be drawn.

use super::cloud::Cloud;
use super::figure::{Embedding, Figure, Parts};
use super::picture::{Picture, tip};
use super::{Drawable, html, svg};
use crate::base::error::require;
use crate::dynamic::value::readable::Notation;
use crate::geometry::coordinates::{finite, unit};
use crate::{DynMultivector, Error, Result};
use alloc::string::{String, ToString};
use alloc::{vec, vec::Vec};
use core::ops::RangeInclusive;

/// The most multivectors in one scene.
pub const MAX_SCENE_VALUES: usize = 64;
/// The most points in one cloud or path.
pub const MAX_CLOUD_POINTS: usize = 100_000;
/// The steps of the slider.
pub(super) const STEPS: usize = 60;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Item {
    pub label: String,
    /// Whether the user chose the label.
    pub is_named: bool,
    /// One figure; or one for each place of the slider, where the value is defined.
    pub figures: Vec<Option<Figure>>,
    /// Whether it lies in the plane of the first two axes.
    pub is_flat: bool,
}

/// Multivectors in one picture.
///
/// A vector is an arrow. A bivector is a square patch of its true area in its true plane, with an
/// arc for its sense of turning. A trivector is a cube of its volume, dashed if it is negative.
/// The scalar is in the legend. The axes are drawn orthonormal whatever the metric.
///
/// In the projective and conformal models, a blade is drawn as the shape that it stands for, and a
/// motor as a frame with the path that takes it there.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    pub(super) items: Vec<Item>,
    /// The index of the basis vector on the first axis.
    pub(super) first_index: Option<usize>,
    viewpoint: Option<[f64; 3]>,
    has_only_motors: bool,
    /// The name of the parameter of the slider, and its range.
    pub(super) slider: Option<(String, RangeInclusive<f64>)>,
}

impl Scene {
    /// An empty scene.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a multivector, labelled with its own text.
    ///
    /// # Errors
    /// The value has a symbol or is not finite; it is no shape or motor of a model, and uses more than
    /// the first three basis vectors (`e1` to `e3`, where there is an `e0` too); or the scene is full.
    pub fn add<T: Notation>(&mut self, x: &DynMultivector<T>) -> Result<&mut Self> {
        let (figure, is_flat, first) = self.figure_of(x)?;
        self.push(Item {
            label: x.to_string(),
            is_named: false,
            figures: vec![Some(figure)],
            is_flat,
        })?;
        self.first_index.get_or_insert(first);
        Ok(self)
    }

    /// Adds points, the tips of vectors or the places of motors as one value. They are a path if each is close
    /// to the one before, within a fifth of their reach from the first; and otherwise a cloud.
    ///
    /// # Errors
    /// As [`add`](Self::add); a value is of another kind; or there are none, or more than [`MAX_CLOUD_POINTS`].
    pub fn add_points<'a, T: Notation + 'a>(
        &mut self,
        values: impl IntoIterator<Item = &'a DynMultivector<T>>,
    ) -> Result<&mut Self> {
        let (mut places, mut are_flat, mut first_index) = (Vec::new(), true, self.first_index);
        for x in values {
            crate::interrupt::check()?;
            if places.len() >= MAX_CLOUD_POINTS {
                return Err(Error::TooLarge {
                    what: "the points of a cloud",
                    limit: MAX_CLOUD_POINTS as u64,
                });
            }
            let numbers = numbers(x)?;
            if let Some((place, model)) = Embedding::of(&numbers, x.odd().is_zero())
                .and_then(|model| Some((model.place(&numbers)?, model)))
            {
                places.push(place);
                are_flat &= model.dimension() == 2;
                first_index.get_or_insert(
                    x.algebra().first_index()
                        + usize::from(matches!(model, Embedding::Projective(_))),
                );
                continue;
            }
            let (figure, is_flat, first) = self.figure_of(x)?;
            let place = if x.is_zero() { Some([0.0; 3]) } else { tip(&figure) };
            places.push(place.ok_or(Error::Domain(
                "only points, vectors and motors can be drawn as a cloud or a path",
            ))?);
            are_flat &= is_flat;
            first_index.get_or_insert(first);
        }
        require(!places.is_empty(), "there are no points to draw")?;
        require(
            places.iter().flatten().all(|c| c.abs() < f64::MAX / 8.0),
            "the value is too large to draw",
        )?;
        self.add_figure(Figure::Cloud(Cloud::of(places)), if are_flat { 2 } else { 3 })?;
        self.first_index = first_index;
        Ok(self)
    }

    /// The figure, whether it is flat, and the index of the vector on the first axis.
    fn figure_of<T: Notation>(&self, x: &DynMultivector<T>) -> Result<(Figure, bool, usize)> {
        let (algebra, numbers) = (x.algebra(), numbers(x)?);
        let shape = Embedding::of(&numbers, self.has_only_motors).map(|model| {
            Ok((
                if self.has_only_motors { model.motor(&numbers) } else { model.figure(&numbers) }?,
                model,
            ))
        });
        let skips_zero = algebra.first_index() == 0
            && algebra.dimension() > 3
            && x.terms().all(|(indices, _)| !indices.contains(&0));
        let first = self.first_index.unwrap_or(algebra.first_index() + usize::from(skips_zero));
        Ok(match (shape, Parts::of(&numbers, first)) {
            (Some(Ok((figure, model))), _) => (
                figure,
                model.dimension() == 2,
                algebra.first_index() + usize::from(matches!(model, Embedding::Projective(_))),
            ),
            (_, Ok(parts)) => {
                let is_flat =
                    [parts.vector[2], parts.normal[0], parts.normal[1], parts.volume] == [0.0; 4];
                (Figure::Parts(parts), is_flat, first)
            }
            (Some(Err(error)), _) | (None, Err(error)) => return Err(error),
        })
    }

    /// Adds a value of a generated algebra, such as a `Point`, a `Motor` or a `Sphere`.
    ///
    /// # Errors
    /// As [`add`](Self::add).
    pub fn show<Kind>(&mut self, value: impl Drawable<Kind>) -> Result<&mut Self> {
        value.add_to(self).map(|()| self)
    }

    /// Adds a value that depends on a parameter, which the HTML page has a slider for. Where `value`
    /// gives an error, or what cannot be drawn, the picture leaves it out.
    ///
    /// # Errors
    /// It does so all through the range; the range is not finite; or the scene has another slider.
    pub fn show_over<Kind, D: Drawable<Kind>>(
        &mut self,
        parameter: &str,
        range: RangeInclusive<f64>,
        value: impl Fn(f64) -> Result<D>,
    ) -> Result<&mut Self> {
        finite([*range.start(), *range.end(), range.end() - range.start()])?;
        let slider = (String::from(parameter), range);
        require(
            self.slider.as_ref().is_none_or(|own| *own == slider),
            "a scene has only one parameter, with one range",
        )?;
        let mut scratch = Self { first_index: self.first_index, ..Self::default() };
        let sample = |scratch: &mut Self| -> Vec<Result<Item>> {
            let at = |step| {
                crate::interrupt::check()?;
                Ok(scratch.show(value(place_in(&slider.1, step))?)?.items.remove(0))
            };
            (0..=STEPS).map(at).collect()
        };
        let mut samples = sample(&mut scratch);
        // A motor stays one where it passes through a half turn, which is also a line.
        if samples
            .iter()
            .flatten()
            .any(|item| matches!(item.figures[0], Some(Figure::Motor { .. })))
        {
            scratch.has_only_motors = true;
            samples = sample(&mut scratch);
        }
        crate::interrupt::check()?;
        samples.iter().find(|sample| sample.is_ok()).unwrap_or(&samples[0]).clone()?;
        let is_flat = samples.iter().flatten().all(|item| item.is_flat);
        let figures = samples.into_iter().map(|sample| sample.ok()?.figures.pop()?).collect();
        self.push(Item { label: String::new(), is_named: false, figures, is_flat })?;
        (self.slider, self.first_index) = (Some(slider), scratch.first_index);
        Ok(self)
    }

    pub(super) fn add_figure(&mut self, figure: Figure, dimension: usize) -> Result<()> {
        self.push(Item {
            label: String::new(),
            is_named: false,
            figures: vec![Some(figure)],
            is_flat: dimension == 2,
        })
    }

    fn push(&mut self, item: Item) -> Result<()> {
        if self.items.len() >= MAX_SCENE_VALUES {
            return Err(Error::TooLarge {
                what: "the values in a scene",
                limit: MAX_SCENE_VALUES as u64,
            });
        }
        for (center, radius) in
            item.figures.iter().flatten().flat_map(|figure| super::view::extent(figure, [0.0; 3]))
        {
            finite(center)?;
            require(
                center.iter().chain([&radius]).all(|value| value.abs() < f64::MAX / 8.0),
                "the value is too large to draw",
            )?;
        }
        self.items.push(item);
        Ok(())
    }

    /// Sets the label of the last value. It stands beside the object and in the legend, as text, whatever it holds.
    ///
    /// # Errors
    /// The scene is empty.
    pub fn label(&mut self, label: &str) -> Result<&mut Self> {
        let item = self
            .items
            .last_mut()
            .ok_or(Error::Domain("a label must come after the value that it names"))?;
        (item.label, item.is_named) = (label.into(), true);
        Ok(self)
    }

    /// Looks at the picture from this direction, with the third axis up. The default is
    /// `[1.3, -2.4, 2.0]`, or from above for values in one plane.
    ///
    /// # Errors
    /// The direction is zero or is not finite.
    pub fn set_viewpoint(&mut self, direction: [f64; 3]) -> Result<&mut Self> {
        self.viewpoint = Some(unit(direction)?);
        Ok(self)
    }

    pub(super) fn is_flat(&self) -> bool {
        self.viewpoint.is_none() && self.items.iter().all(|item| item.is_flat)
    }

    /// The direction of the eye, as its azimuth and elevation.
    pub(super) fn angles(&self) -> [f64; 2] {
        let [x, y, z] = self.viewpoint.unwrap_or(if self.is_flat() {
            [0.0, 0.0, 1.0]
        } else {
            [1.3, -2.4, 2.0]
        });
        [
            if [x, y] == [0.0; 2] { -core::f64::consts::FRAC_PI_2 } else { y.atan2(x) },
            z.atan2(x.hypot(y)),
        ]
    }

    /// The picture as an SVG document.
    #[must_use]
    pub fn to_svg(&self) -> String {
        svg::document(self, &Picture::of(self, None))
    }

    /// The picture as one HTML page that needs no network, and turns and zooms with the mouse.
    #[must_use]
    pub fn to_html(&self) -> String {
        html::document(self)
    }

    /// The same as one element, for a notebook or any page. Several can stand side by side.
    #[must_use]
    pub fn to_html_fragment(&self) -> String {
        html::fragment(self)
    }
}

fn numbers<T: Notation>(x: &DynMultivector<T>) -> Result<DynMultivector<f64>> {
    let float = |value: &T| match value.to_float() {
        Err(Error::Domain(_)) => Err(Error::Domain(
            "only numbers can be drawn: give each symbol a value with `subs`, or one symbol a range, as in `{t, 0, 1}`",
        )),
        float => finite([float?]).map(|[float]| float),
    };
    x.try_map(float)
}

/// The value of the parameter at a step of the slider.
pub(super) fn place_in(range: &RangeInclusive<f64>, step: usize) -> f64 {
    let share = step as f64 / STEPS as f64;
    range.start() * (1.0 - share) + range.end() * share
}
