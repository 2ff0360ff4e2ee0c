//! The part of space that a picture shows.

use super::figure::Figure;
use super::scene::Scene;
use super::shapes::Position;
use crate::cga::form::Form;
use crate::geometry::coordinates::{along, difference, dot, length};
use alloc::{vec, vec::Vec};

/// The share of the picture's radius that the values may take.
pub(super) const REACH: f64 = 0.84;

type Bounds = (Position, f64);

/// The point of a line or plane that is nearest to `point`.
pub(super) fn nearest(flat: &Form<f64>, point: Position) -> Position {
    let step = dot(difference(point, flat.center), flat.axis);
    if flat.span == 1 {
        along(flat.center, step, flat.axis)
    } else {
        along(point, -step, flat.axis)
    }
}

fn is_endless(figure: &Figure) -> bool {
    matches!(figure, Figure::Form(form) if form.square.is_none() && form.span > 0)
}

/// Balls that hold what must be seen of a figure. Of a line or plane, that is its part near `focus`.
pub(super) fn extent(figure: &Figure, focus: Position) -> Vec<Bounds> {
    match figure {
        Figure::Parts(parts) => {
            let (patch, cube) =
                ((length(parts.normal) / 2.0).sqrt(), parts.volume.abs().cbrt() * 0.75_f64.sqrt());
            vec![([0.0; 3], length(parts.vector).max(patch).max(cube))]
        }
        Figure::Direction(direction) => vec![([0.0; 3], 0.0), (*direction, 0.0)],
        Figure::Form(form) if is_endless(figure) => vec![(nearest(form, focus), 0.0)],
        Figure::Form(form) => vec![(form.center, form.square.unwrap_or(0.0).abs().sqrt())],
        Figure::Motor { path, .. } | Figure::Cloud(super::cloud::Cloud { places: path, .. }) => {
            path.iter().map(|&place| (place, 0.0)).collect()
        }
    }
}

/// A ball around them all.
fn around(balls: &[Bounds]) -> Bounds {
    let middle = |axis: usize| {
        let end = |sign: f64| {
            balls
                .iter()
                .map(|(center, radius)| sign * center[axis] + radius)
                .reduce(f64::max)
                .unwrap_or(0.0)
        };
        end(1.0) / 2.0 - end(-1.0) / 2.0
    };
    let center = core::array::from_fn(middle);
    (
        center,
        balls
            .iter()
            .map(|(own, radius)| length(difference(*own, center)) + radius)
            .fold(0.0, f64::max),
    )
}

#[derive(Clone, Copy)]
pub(super) struct Viewpoint {
    pub center: Position,
    /// The length that the unit of the picture stands for.
    pub scale: f64,
}

impl Viewpoint {
    /// One view for every place of the slider.
    pub fn of(scene: &Scene) -> Self {
        let figures = || scene.items.iter().flat_map(|item| item.figures.iter().flatten());
        let mut balls: Vec<Bounds> = figures()
            .filter(|figure| !is_endless(figure))
            .flat_map(|figure| extent(figure, [0.0; 3]))
            .collect();
        let focus = around(&balls).0;
        balls.extend(
            figures().filter(|figure| is_endless(figure)).flat_map(|figure| extent(figure, focus)),
        );
        let (center, radius) = around(&balls);
        // The origin gives a lone point its place, and costs little if it is near.
        if radius <= 1e-9 * length(center) || length(center) < 2.0 * radius {
            balls.push(([0.0; 3], 0.0));
        }
        let (center, radius) = around(&balls);
        // Frames, labels and the patches of planes stand beyond the points that place them.
        let margin =
            if figures().all(|figure| matches!(figure, Figure::Parts(_))) { 1.0 } else { 1.2 };
        Self { center, scale: if radius.is_normal() { margin * radius } else { 1.0 } / REACH }
    }

    /// A point of space, in the unit ball of the picture.
    pub fn place(self, point: Position) -> Position {
        difference(point, self.center).map(|c| c / self.scale)
    }
}
