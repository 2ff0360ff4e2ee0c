//! Orders shapes from back to front, by a binary space partition.
//!
//! Patches and cubes pass through each other, so no order of whole shapes is right. The tree cuts
//! each shape at the planes of the others; its pieces then have a right order from every side.

use super::shapes::{Paint, Position};
use crate::geometry::coordinates::{along, cross, difference, dot, unit};
use alloc::{boxed::Box, vec::Vec};

/// How far from a plane a point still lies in it, in a picture of radius one.
const THICKNESS: f64 = 1e-9;

/// A dot or ball if it has one point, a stroke if it has two, and otherwise a convex face.
#[derive(Clone)]
pub(super) struct Outline {
    pub points: Vec<Position>,
    pub paint: Paint,
}

#[derive(Default)]
pub(super) struct Tree {
    /// The shapes in the plane, faces first; with no plane, the strokes of one cell.
    pub shapes: Vec<Outline>,
    /// The normal of the plane, and what lies behind and in front of it.
    pub cut: Option<(Position, Box<[Self; 2]>)>,
}

impl Outline {
    fn plane(&self) -> Option<(Position, f64)> {
        let [first, rest @ ..] = &self.points[..] else { return None };
        let spans = rest
            .windows(2)
            .map(|pair| cross(difference(pair[0], *first), difference(pair[1], *first)));
        let normal = unit(spans.fold([0.0; 3], |sum, span| along(sum, 1.0, span))).ok()?;
        Some((normal, dot(normal, *first)))
    }

    /// The part where `heights`, one for each point, are not negative.
    fn clipped(&self, heights: &[f64]) -> Self {
        let count = self.points.len();
        let mut points = Vec::new();
        for (here, next) in (0..count).map(|here| (here, (here + 1) % count)) {
            if heights[here] >= 0.0 {
                points.push(self.points[here]);
            }
            if heights[here] * heights[next] < 0.0 && (count > 2 || here == 0) {
                let share = heights[here] / (heights[here] - heights[next]);
                points.push(along(
                    self.points[here],
                    share,
                    difference(self.points[next], self.points[here]),
                ));
            }
        }
        let head = if heights[count - 1] >= 0.0 { self.paint.head } else { 0.0 };
        Self { points, paint: Paint { head, ..self.paint } }
    }

    fn depth(&self, eye: Position) -> f64 {
        self.points.iter().map(|&point| dot(point, eye)).sum::<f64>()
    }
}

impl Tree {
    pub fn of(mut shapes: Vec<Outline>) -> Self {
        let Some((place, (normal, offset))) =
            shapes.iter().enumerate().find_map(|(place, shape)| Some((place, shape.plane()?)))
        else {
            shapes.retain(|shape| shape.points.len() <= 2);
            return Self { shapes, cut: None };
        };
        let (mut within, mut sides) = (alloc::vec![shapes.remove(place)], [Vec::new(), Vec::new()]);
        for shape in shapes {
            let height = |&point: &Position| {
                Some(dot(normal, point) - offset)
                    .filter(|height| height.abs() > THICKNESS)
                    .unwrap_or(0.0)
            };
            let heights: Vec<f64> = shape.points.iter().map(height).collect();
            for (side, sign) in sides.iter_mut().zip([-1.0, 1.0]) {
                let heights: Vec<f64> = heights.iter().map(|height| height * sign).collect();
                side.extend(
                    heights.iter().any(|&height| height > 0.0).then(|| shape.clipped(&heights)),
                );
            }
            within.extend(heights.iter().all(|&height| height == 0.0).then_some(shape));
        }
        within.sort_by_key(|shape| core::cmp::Reverse(shape.points.len().min(3)));
        Self { shapes: within, cut: Some((normal, Box::new(sides.map(Self::of)))) }
    }

    /// Appends the shapes, farthest first from an eye in this direction.
    pub fn back_to_front<'a>(&'a self, eye: Position, out: &mut Vec<&'a Outline>) {
        let Some((normal, sides)) = &self.cut else {
            let start = out.len();
            out.extend(&self.shapes);
            return out[start..].sort_by(|a, b| {
                a.paint
                    .weight
                    .total_cmp(&b.paint.weight)
                    .then(a.depth(eye).total_cmp(&b.depth(eye)))
            });
        };
        let near = usize::from(dot(*normal, eye) >= 0.0);
        sides[1 - near].back_to_front(eye, out);
        out.extend(&self.shapes);
        sides[near].back_to_front(eye, out);
    }
}
