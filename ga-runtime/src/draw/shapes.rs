//! Turns figures into faces, strokes and dots within the unit ball.

use super::order::Outline;
use super::view::{REACH, Viewpoint, nearest};
use crate::cga::form::Form;
use crate::geometry::coordinates::{along, cross, difference, dot, length, unit};
use alloc::string::String;
use alloc::{format, vec, vec::Vec};
use core::f64::consts::TAU;

pub(super) type Position = [f64; 3];

const AXIS_COLOR: &str = "#777777";

#[derive(Clone, Copy)]
pub(super) struct Paint {
    pub color: &'static str,
    /// The width of a stroke, the radius of a dot, or the opacity of a face or ball.
    pub weight: f64,
    pub is_dashed: bool,
    /// The length of the arrowhead at the end of a stroke, if any; or the radius of a ball.
    pub head: f64,
}

impl Paint {
    pub fn new(color: &'static str, weight: f64) -> Self {
        Self { color, weight, is_dashed: false, head: 0.0 }
    }
}

/// Text that is always in front, centred on a position.
pub(super) struct ShapeKind {
    pub position: Position,
    pub text: String,
    pub size: u32,
    /// How far below the position it stands, in pixels.
    pub drop: f64,
    /// That of the object, if this is its label.
    pub color: Option<&'static str>,
}

/// To four significant digits.
pub(super) fn short(value: f64) -> String {
    if value == 0.0 { "0".into() } else { to_within(value, value.abs()) }
}

/// Two unit vectors that make a right-handed frame with a third.
fn across(direction: Position) -> [Position; 2] {
    let flattest =
        (0..3).min_by(|&a, &b| direction[a].abs().total_cmp(&direction[b].abs())).unwrap_or(0);
    let u = unit(along(axis(flattest), -direction[flattest], direction)).unwrap_or(axis(0));
    [u, cross(direction, u)]
}

/// The ends of the chord through a point, in a ball of this radius; none if it misses.
fn chord(point: Position, direction: Position, radius: f64) -> Option<[f64; 2]> {
    let middle = -dot(point, direction);
    let half = (radius * radius - dot(point, point) + middle * middle).sqrt();
    (half > 0.0).then_some([middle - half, middle + half])
}

pub(super) struct ShapeBuilder {
    pub view: Viewpoint,
    pub shapes: Vec<Outline>,
    pub tags: Vec<ShapeKind>,
}

impl ShapeBuilder {
    pub fn stroke(&mut self, from: Position, to: Position, paint: Paint) {
        self.shapes.push(Outline { points: vec![from, to], paint });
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
        self.shapes.push(Outline { points: corners.into(), paint });
        corners
    }

    fn outline(&mut self, corners: [Position; 4], paint: Paint) {
        (0..4).for_each(|side| self.stroke(corners[side], corners[(side + 1) % 4], paint));
    }

    pub fn curve(&mut self, points: &[Position], paint: Paint) {
        // Dashes are whole segments, as each would otherwise start with a dash of its own.
        for pair in points.windows(2).step_by(if paint.is_dashed { 2 } else { 1 }) {
            self.stroke(pair[0], pair[1], Paint { is_dashed: false, ..paint });
        }
    }

    fn note(&mut self, position: Position, text: String, size: u32, drop: f64) {
        self.tags.push(ShapeKind { position, text, size, drop, color: None });
    }

    /// They cross at the origin, or if that is out of sight, at a marked point with round coordinates.
    pub fn axes(&mut self, count: usize, first_index: usize) {
        let Viewpoint { center, scale } = self.view;
        let longest = REACH * scale / if center == [0.0; 3] { 1.0 } else { 2.0 };
        let decade = 10_f64.powf(longest.log10().floor());
        let tick = [5.0, 2.0]
            .map(|step| step * decade)
            .into_iter()
            .find(|&tick| tick <= longest * 1.001)
            .unwrap_or(decade);
        let crossing = if length(center) < REACH * scale {
            [0.0; 3]
        } else {
            center.map(|c| (c / tick).round() * tick)
        };
        let start = self.view.place(crossing);
        if crossing != [0.0; 3] {
            self.note(start, coordinates(&crossing[..count], tick), 11, -10.0);
        }
        for (number, crossing) in crossing.into_iter().enumerate().take(count) {
            let at = |distance: f64| along(start, distance, axis(number));
            let Some([low, high]) = chord(start, axis(number), 0.95) else { continue };
            self.stroke(at(low), at(high), Paint { head: 8.0, ..Paint::new(AXIS_COLOR, 1.0) });
            self.note(at(high + 0.08), format!("e{}", first_index + number), 16, 0.0);
            let marks = (1..=if center == [0.0; 3] { 1 } else { 12 })
                .flat_map(|k| [k, -k])
                .map(|k| f64::from(k) * tick);
            for mark in marks.filter(|mark| (low..high - 0.04).contains(&(mark / scale))) {
                let (position, across) = (at(mark / scale), axis(usize::from(number == 0)));
                self.stroke(
                    along(position, -0.012, across),
                    along(position, 0.012, across),
                    Paint::new(AXIS_COLOR, 1.0),
                );
                self.note(
                    along(position, -0.04, across),
                    to_within(crossing + mark, tick),
                    11,
                    6.0,
                );
            }
        }
    }

    fn dot(&mut self, position: Position, color: &'static str) {
        self.shapes.push(Outline { points: vec![position], paint: Paint::new(color, 5.0) });
    }

    /// Gives its highest point.
    fn circle(
        &mut self,
        center: Position,
        normal: Position,
        radius: f64,
        paint: Paint,
    ) -> Position {
        const STEPS: u32 = 64;
        let [u, v] = across(normal);
        let on_circle = |step| {
            let (sin, cos) = (f64::from(step) / f64::from(STEPS) * TAU).sin_cos();
            along(along(center, radius * cos, u), radius * sin, v)
        };
        let points: Vec<Position> = (0..=STEPS).map(on_circle).collect();
        self.curve(&points, paint);
        let height = |point: &Position| dot(*point, [0.2, 0.3, 1.0]);
        points.into_iter().max_by(|a, b| height(a).total_cmp(&height(b))).unwrap_or(center)
    }

    /// Draws a round, dashed if it is imaginary, or a flat. Gives the place for its label.
    pub fn form(&mut self, form: &Form<f64>, color: &'static str, is_faint: bool) -> Position {
        let is_dashed = form.square.is_some_and(|square| square < 0.0);
        let pen = Paint { is_dashed, ..Paint::new(color, if is_faint { 1.0 } else { 2.5 }) };
        let (center, radius) = (
            self.view.place(form.center),
            form.square.unwrap_or(0.0).abs().sqrt() / self.view.scale,
        );
        let foot = self.view.place(nearest(form, self.view.center));
        match (form.span, form.square) {
            (0, _) | (_, Some(0.0)) => self.dot(center, color),
            (1, Some(_)) => {
                let ends = [-radius, radius].map(|step| along(center, step, form.axis));
                self.stroke(ends[0], ends[1], Paint { weight: 1.0, ..pen });
                ends.into_iter().filter(|_| !is_dashed).for_each(|end| self.dot(end, color));
                return ends[1];
            }
            (2, Some(_)) => return self.circle(center, form.axis, radius, pen),
            (_, Some(_)) => {
                self.shapes.push(Outline {
                    points: vec![center],
                    paint: Paint { head: radius, ..Paint::new(color, 0.16) },
                });
                (0..3).for_each(|number| {
                    _ = self.circle(center, axis(number), radius, Paint { weight: 0.8, ..pen })
                });
                return along(center, radius, axis(2));
            }
            (1, None) => {
                let Some(ends) = chord(foot, form.axis, 0.95) else { return foot };
                let [from, to] = ends.map(|step| along(foot, step, form.axis));
                self.stroke(from, to, Paint { head: if is_faint { 0.0 } else { 12.0 }, ..pen });
                return along(foot, 0.85 * ends[1], form.axis);
            }
            (_, None) => {
                let half = ((0.9 - dot(foot, foot)).max(0.1) / 2.0).sqrt();
                let corners = self.square(foot, across(form.axis), half, Paint::new(color, 0.2));
                self.outline(corners, Paint::new(color, 1.2));
                let inside = along(foot, 0.8, difference(corners[0], foot));
                self.stroke(
                    inside,
                    along(inside, 0.12, form.axis),
                    Paint { head: 8.0, ..Paint::new(color, 1.5) },
                );
                return corners[2];
            }
        }
        center
    }

    /// The axes of a frame, with their numbers.
    pub fn frame(&mut self, origin: Position, arms: &[Position], color: &'static str) {
        for (arm, number) in arms.iter().zip(1..) {
            self.stroke(
                origin,
                along(origin, 0.2, *arm),
                Paint { head: 10.0, ..Paint::new(color, 2.5) },
            );
            self.note(along(origin, 0.235, *arm), format!("{number}"), 11, 0.0);
        }
    }

    /// Gives a corner.
    pub fn patch(&mut self, normal: Position, color: &'static str) -> Position {
        let origin = self.view.place([0.0; 3]);
        let Ok(direction) = unit(normal) else { return origin };
        let ([u, v], half) = (across(direction), length(normal).sqrt() / 2.0 / self.view.scale);
        let corners = self.square(origin, [u, v], half, Paint::new(color, 0.35));
        self.outline(corners, Paint::new(color, 1.5));
        const STEPS: u32 = 24;
        let on_arc = |step: u32| {
            let (sin, cos) = ((0.15 + 0.72 * f64::from(step) / f64::from(STEPS)) * TAU).sin_cos();
            along(along(origin, 0.6 * half * cos, u), 0.6 * half * sin, v)
        };
        for step in 1..=STEPS {
            self.stroke(
                on_arc(step - 1),
                on_arc(step),
                Paint { head: if step == STEPS { 12.0 } else { 0.0 }, ..Paint::new(color, 2.0) },
            );
        }
        corners[0]
    }

    /// Gives a corner.
    pub fn cube(&mut self, volume: f64, color: &'static str) -> Position {
        let (origin, half) =
            (self.view.place([0.0; 3]), volume.abs().cbrt() / 2.0 / self.view.scale);
        let edge = Paint { is_dashed: volume < 0.0, ..Paint::new(color, 1.5) };
        for number in 0..3 {
            let sides = [axis((number + 1) % 3), axis((number + 2) % 3)];
            let [low, high] = [-half, half].map(|offset| {
                self.square(
                    along(origin, offset, axis(number)),
                    sides,
                    half,
                    Paint::new(color, 0.1),
                )
            });
            (0..4).for_each(|corner| self.stroke(low[corner], high[corner], edge));
        }
        self.note(
            along(origin, half, [1.0; 3]),
            if volume < 0.0 { "−" } else { "+" }.into(),
            18,
            -12.0,
        );
        along(origin, half, [-1.0, -1.0, 1.0])
    }
}

pub(super) fn axis(number: usize) -> Position {
    core::array::from_fn(|other| if other == number { 1.0 } else { 0.0 })
}

/// With enough digits to show a change of this `size`, and none that rounding has left.
pub(super) fn to_within(value: f64, size: f64) -> String {
    let digits = 3.0 + (value.abs() / size).log10().floor().clamp(0.0, 12.0);
    let rounded: f64 = format!("{value:.0$e}", digits as usize).parse().unwrap_or(value);
    match rounded.abs() {
        tiny if tiny < 1e-9 * size => "0".into(),
        1e-4..1e6 => format!("{rounded}"),
        _ => format!("{rounded:E}"),
    }
}

pub(super) fn coordinates(point: &[f64], size: f64) -> String {
    format!("({})", point.iter().map(|&c| to_within(c, size)).collect::<Vec<_>>().join(", "))
}
