//! Projects the model and writes it as SVG. `viewer.js` repeats the projection in the browser.

use super::order::Outline;
use super::picture::Picture;
use super::scene::Scene;
use super::shapes::Position;
use crate::geometry::coordinates::{cross, dot};
use alloc::string::String;
use alloc::{format, vec::Vec};

/// The side of the picture, and the pixels to one unit of the model.
pub(super) const SIDE: f64 = 600.0;
pub(super) const ZOOM: f64 = 272.0;
const LABEL_STEP: f64 = 14.0;
const LINE_HEIGHT: usize = 20;
const LINE_LENGTH: usize = 66;

/// Text that is safe as the content of an element. XML allows no control character at all.
pub(super) fn escaped(text: &str) -> String {
    let escape = |character| match character {
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '&' => "&amp;".into(),
        '"' => "&quot;".into(),
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => String::from('\u{fffd}'),
        other => String::from(other),
    };
    text.chars().map(escape).collect()
}

struct Camera {
    right: Position,
    up: Position,
    eye: Position,
}

impl Camera {
    fn new([azimuth, elevation]: [f64; 2]) -> Self {
        let eye =
            [azimuth.cos() * elevation.cos(), azimuth.sin() * elevation.cos(), elevation.sin()];
        let right = [-azimuth.sin(), azimuth.cos(), 0.0];
        Self { right, up: cross(eye, right), eye }
    }

    fn project(&self, point: Position) -> [f64; 2] {
        [SIDE / 2.0 + ZOOM * dot(point, self.right), SIDE / 2.0 - ZOOM * dot(point, self.up)]
    }
}

fn polygon(points: &[[f64; 2]], attributes: &str) -> String {
    let points: Vec<String> = points.iter().map(|[x, y]| format!("{x:.2},{y:.2}")).collect();
    format!("<polygon points=\"{}\" {attributes}/>\n", points.join(" "))
}

fn element(shape: &Outline, camera: &Camera) -> String {
    let points: Vec<[f64; 2]> = shape.points.iter().map(|&point| camera.project(point)).collect();
    let (color, weight) = (shape.paint.color, shape.paint.weight);
    if let [[x, y]] = points[..] {
        let (radius, opacity) =
            if weight < 1.0 { (shape.paint.head * ZOOM, weight) } else { (weight, 1.0) };
        return format!(
            "<circle cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"{radius:.2}\" fill=\"{color}\" fill-opacity=\"{opacity}\" stroke=\"{color}\"/>\n"
        );
    }
    let [[x1, y1], [x, y]] = points[..] else {
        // Smoothed edges would show a seam wherever a face was cut.
        return polygon(
            &points,
            &format!("fill=\"{color}\" fill-opacity=\"{weight}\" shape-rendering=\"crispEdges\""),
        );
    };
    let length = (x - x1).hypot(y - y1);
    let head = if length > 1e-3 { shape.paint.head } else { 0.0 };
    let [dx, dy] = [x - x1, y - y1].map(|step| step / length.max(1e-3));
    let back = (0.7 * head).min(length);
    let dashes = if shape.paint.is_dashed { " stroke-dasharray=\"6 5\"" } else { "" };
    let line = format!(
        "<line x1=\"{x1:.2}\" y1=\"{y1:.2}\" x2=\"{:.2}\" y2=\"{:.2}\" stroke=\"{color}\" stroke-width=\"{weight}\"{dashes}/>\n",
        x - back * dx,
        y - back * dy,
    );
    let barb = |side: f64| [x - head * (dx + side * dy), y - head * (dy - side * dx)];
    if head > 0.0 {
        line + &polygon(&[[x, y], barb(0.38), barb(-0.38)], &format!("fill=\"{color}\""))
    } else {
        line
    }
}

/// Escaped lines, broken after a space where there is one.
fn wrapped(label: &str) -> Vec<String> {
    let (mut rest, mut lines) = (label, Vec::new());
    while let Some((end, _)) = rest.char_indices().nth(LINE_LENGTH) {
        let (line, later) = rest.split_at(rest[..end].rfind(' ').map_or(end, |space| space + 1));
        lines.push(escaped(line));
        rest = later;
    }
    lines.extend((!rest.is_empty()).then(|| escaped(rest)));
    lines
}

/// The legend, and its height. A long label wraps, inside one text element.
fn legend(model: &Picture) -> (String, usize) {
    let (mut text, mut y) = (String::new(), SIDE as usize + LINE_HEIGHT / 2);
    for (color, label) in &model.legend {
        text.extend(color.map(|color| {
            format!(
                "<rect x=\"20\" y=\"{}\" width=\"12\" height=\"12\" fill=\"{color}\"/>\n",
                y - 11
            )
        }));
        let lines = wrapped(label);
        let later = lines
            .iter()
            .skip(1)
            .map(|line| format!("<tspan x=\"40\" dy=\"{LINE_HEIGHT}\">{line}</tspan>"));
        let content: String = lines.first().cloned().into_iter().chain(later).collect();
        text += &format!("<text x=\"40\" y=\"{y}\">{content}</text>\n");
        y += LINE_HEIGHT * lines.len();
    }
    (text, y)
}

pub(super) fn document(scene: &Scene, model: &Picture) -> String {
    let camera = Camera::new(scene.angles());
    let mut shapes = Vec::new();
    model.tree.back_to_front(camera.eye, &mut shapes);
    let mut picture: String = shapes.into_iter().map(|shape| element(shape, &camera)).collect();
    let mut taken: Vec<[f64; 3]> = Vec::new();
    for tag in &model.tags {
        let [x, y] = camera.project(tag.position);
        let (mut x, mut y, mut paint) = (x, y + tag.drop, String::new());
        let half = 0.3 * f64::from(tag.size) * tag.text.chars().count() as f64;
        if let Some(color) = tag.color {
            // A label stays in the picture, and steps up past those that it would cover.
            x = x.min(SIDE - half).max(half);
            while taken.iter().any(|other| {
                (other[0] - x).abs() < other[2] + half && (other[1] - y).abs() < LABEL_STEP
            }) {
                y -= LABEL_STEP / 2.0;
            }
            paint = format!(
                " fill=\"{color}\" stroke=\"white\" stroke-width=\"3\" paint-order=\"stroke\""
            );
        }
        taken.extend((tag.size > 11).then_some([x, y, half]));
        picture += &format!(
            "<text x=\"{x:.2}\" y=\"{y:.2}\" font-size=\"{}\"{paint}>{}</text>\n",
            tag.size,
            escaped(&tag.text)
        );
    }
    let (legend, height) = legend(model);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{SIDE}\" height=\"{height}\" viewBox=\"0 0 {SIDE} {height}\" \
         font-family=\"sans-serif\" font-size=\"14\" role=\"img\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n\
         <g id=\"scene\" stroke-linecap=\"round\" text-anchor=\"middle\" dominant-baseline=\"middle\">\n{picture}</g>\n\
         {legend}</svg>\n"
    )
}
