//! Turns a scene into faces, strokes and labels within the unit ball.

use super::order::{Shape, Tree};
use super::scene::{Item, Scene};
use crate::geometry::coordinates::{along, cross, length, unit};
use alloc::string::String;
use alloc::{format, vec, vec::Vec};
use core::f64::consts::TAU;

pub(super) type Position = [f64; 3];

/// The palette of Okabe and Ito, which readers with any common colour blindness tell apart.
const PALETTE: [&str; 7] =
    ["#D55E00", "#0072B2", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];
const AXIS_COLOR: &str = "#777777";
/// The share of the picture's radius that the values may take.
const REACH: f64 = 0.84;

#[derive(Clone, Copy)]
pub(super) struct Paint {
    pub color: &'static str,
    /// The width of a stroke, or the opacity of a face.
    pub weight: f64,
    pub is_dashed: bool,
    /// The length of the arrowhead at the end of a stroke, if any.
    pub head: f64,
}

impl Paint {
    fn new(color: &'static str, weight: f64) -> Self {
        Self { color, weight, is_dashed: false, head: 0.0 }
    }
}

/// Text that is always in front, centred on a position.
pub(super) struct Tag {
    pub position: Position,
    pub text: String,
    pub size: u32,
    /// How far below the position it stands, in pixels.
    pub drop: f64,
}

pub(super) struct Model {
    pub tree: Tree,
    pub tags: Vec<Tag>,
    /// Each line of the legend, with its colour if it has a swatch.
    pub legend: Vec<(Option<&'static str>, String)>,
}

/// To four significant digits.
fn short(value: f64) -> String {
    let rounded: f64 = format!("{value:.3e}").parse().unwrap_or(value);
    if rounded == 0.0 || (1e-4..1e6).contains(&rounded.abs()) {
        format!("{}", rounded + 0.0)
    } else {
        format!("{rounded:E}")
    }
}

impl Item {
    fn radius(&self) -> f64 {
        let patch = (length(self.normal) / 2.0).sqrt();
        length(self.vector).max(patch).max(self.volume.abs().cbrt() * 0.75_f64.sqrt())
    }
}

struct Builder {
    /// The length that the unit of the picture stands for.
    scale: f64,
    shapes: Vec<Shape>,
    tags: Vec<Tag>,
}

impl Builder {
    fn stroke(&mut self, from: Position, to: Position, paint: Paint) {
        self.shapes.push(Shape { points: vec![from, to], paint });
    }

    fn square(
        &mut self,
        center: Position,
        [u, v]: [Position; 2],
        half: f64,
        paint: Paint,
    ) -> [Position; 4] {
        let corners = [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)]
            .map(|(a, b)| along(along(center, a * half, u), b * half, v));
        self.shapes.push(Shape { points: corners.into(), paint });
        corners
    }

    fn outline(&mut self, corners: [Position; 4], paint: Paint) {
        (0..4).for_each(|side| self.stroke(corners[side], corners[(side + 1) % 4], paint));
    }

    fn axes(&mut self, count: usize, first_index: usize) {
        let longest = REACH * self.scale;
        let decade = 10_f64.powf(longest.log10().floor());
        let tick = [5.0, 2.0]
            .map(|step| step * decade)
            .into_iter()
            .find(|&tick| tick <= longest * 1.001)
            .unwrap_or(decade);
        for number in 0..count {
            let at = |distance: f64| along([0.0; 3], distance, axis(number));
            self.stroke(at(-0.95), at(0.95), Paint { head: 8.0, ..Paint::new(AXIS_COLOR, 1.0) });
            self.tags.push(Tag {
                position: at(1.03),
                text: format!("e{}", first_index + number),
                size: 16,
                drop: 0.0,
            });
            for mark in [tick, -tick] {
                let (position, across) = (at(mark / self.scale), axis(usize::from(number == 0)));
                self.stroke(
                    along(position, -0.012, across),
                    along(position, 0.012, across),
                    Paint::new(AXIS_COLOR, 1.0),
                );
                self.tags.push(Tag {
                    position: along(position, -0.04, across),
                    text: short(mark),
                    size: 11,
                    drop: 6.0,
                });
            }
        }
    }

    fn patch(&mut self, normal: Position, color: &'static str) {
        let Ok(direction) = unit(normal) else { return };
        let flattest =
            (0..3).min_by(|&a, &b| direction[a].abs().total_cmp(&direction[b].abs())).unwrap_or(0);
        let u = unit(along(axis(flattest), -direction[flattest], direction)).unwrap_or(axis(0));
        let (v, half) = (cross(direction, u), length(normal).sqrt() / 2.0 / self.scale);
        let corners = self.square([0.0; 3], [u, v], half, Paint::new(color, 0.35));
        self.outline(corners, Paint::new(color, 1.5));
        const STEPS: u32 = 24;
        let on_arc = |step: u32| {
            let (sin, cos) = ((0.15 + 0.72 * f64::from(step) / f64::from(STEPS)) * TAU).sin_cos();
            along(u.map(|c| c * 0.6 * half * cos), 0.6 * half * sin, v)
        };
        for step in 1..=STEPS {
            self.stroke(
                on_arc(step - 1),
                on_arc(step),
                Paint { head: if step == STEPS { 12.0 } else { 0.0 }, ..Paint::new(color, 2.0) },
            );
        }
    }

    fn cube(&mut self, volume: f64, color: &'static str) {
        let half = volume.abs().cbrt() / 2.0 / self.scale;
        let edge = Paint { is_dashed: volume < 0.0, ..Paint::new(color, 1.5) };
        for number in 0..3 {
            let sides = [axis((number + 1) % 3), axis((number + 2) % 3)];
            let [low, high] = [-half, half].map(|offset| {
                self.square(axis(number).map(|c| c * offset), sides, half, Paint::new(color, 0.1))
            });
            (0..4).for_each(|corner| self.stroke(low[corner], high[corner], edge));
        }
        self.tags.push(Tag {
            position: [half; 3],
            text: if volume < 0.0 { "−" } else { "+" }.into(),
            size: 18,
            drop: -12.0,
        });
    }
}

fn axis(number: usize) -> Position {
    core::array::from_fn(|other| if other == number { 1.0 } else { 0.0 })
}

impl Model {
    pub fn of(scene: &Scene) -> Self {
        let radius = scene.items.iter().map(Item::radius).fold(0.0, f64::max);
        let mut builder = Builder {
            scale: if radius.is_normal() { radius } else { 1.0 } / REACH,
            shapes: Vec::new(),
            tags: Vec::new(),
        };
        builder.axes(if scene.is_flat() { 2 } else { 3 }, scene.first_index.unwrap_or(1));
        let mut legend = Vec::new();
        for (number, item) in scene.items.iter().enumerate() {
            // A single value has a colour for each grade; several have one each.
            let is_alone = scene.items.len() == 1;
            let color =
                |grade: usize| PALETTE[if is_alone { grade - 1 } else { number % PALETTE.len() }];
            let mut parts = vec![(None, format!("scalar {}", short(item.scalar)))];
            if item.vector != [0.0; 3] {
                builder.stroke(
                    [0.0; 3],
                    item.vector.map(|c| c / builder.scale),
                    Paint { head: 16.0, ..Paint::new(color(1), 3.5) },
                );
                parts.push((
                    Some(color(1)),
                    format!("vector of length {}", short(length(item.vector))),
                ));
            }
            if item.normal != [0.0; 3] {
                builder.patch(item.normal, color(2));
                parts.push((
                    Some(color(2)),
                    format!("bivector of area {}", short(length(item.normal))),
                ));
            }
            if item.volume != 0.0 {
                builder.cube(item.volume, color(3));
                parts.push((Some(color(3)), format!("trivector of volume {}", short(item.volume))));
            }
            legend.push(((!is_alone).then(|| color(1)), item.label.clone()));
            if is_alone {
                legend.extend(parts);
            } else {
                let shown: Vec<String> = parts
                    .into_iter()
                    .skip(usize::from(item.scalar == 0.0))
                    .map(|part| part.1)
                    .collect();
                legend.push((None, shown.join(", ")));
            }
        }
        Self { tree: Tree::of(builder.shapes), tags: builder.tags, legend }
    }
}
