//! A whole scene as shapes in order, with its labels and its legend.

use super::figure::{Figure, Parts};
use super::order::Tree;
use super::scene::{Item, STEPS, Scene};
use super::shapes::{Paint, Position, ShapeBuilder, ShapeKind, axis, coordinates, short};
use super::view::Viewpoint;
use crate::geometry::coordinates::{along, length};
use alloc::string::String;
use alloc::{format, vec, vec::Vec};

/// The palette of Okabe and Ito, which readers with any common colour blindness tell apart.
const PALETTE: [&str; 7] =
    ["#D55E00", "#0072B2", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];
/// A longer label stands only in the legend, under a number that stands beside the object.
const LONGEST_TAG: usize = 24;

/// A line of the legend, with its colour if it has a swatch.
type Line = (Option<&'static str>, String);

pub(super) struct Picture {
    pub tree: Tree,
    pub tags: Vec<ShapeKind>,
    pub legend: Vec<Line>,
}

/// The colour of each grade of an item.
type Colors = [&'static str; 3];

fn describe_parts(parts: &Parts, colors: Colors) -> Vec<Line> {
    let sizes = [
        ("vector of length", length(parts.vector)),
        ("bivector of area", length(parts.normal)),
        ("trivector of volume", parts.volume),
    ];
    let present = sizes.into_iter().zip(colors).filter(|(size, _)| size.1 != 0.0);
    let lines =
        present.map(|((name, size), color)| (Some(color), format!("{name} {}", short(size))));
    [(None, format!("scalar {}", short(parts.scalar)))].into_iter().chain(lines).collect()
}

/// What a figure is, and where.
fn describe(figure: &Figure, dimension: usize, scale: f64) -> (&'static str, String) {
    let place = |point: Position| coordinates(&point[..dimension], scale);
    let way = |direction: Position| coordinates(&direction[..dimension], length(direction));
    match figure {
        Figure::Parts(parts) => {
            let lines =
                describe_parts(parts, [""; 3]).into_iter().skip(usize::from(parts.scalar == 0.0));
            ("multivector", lines.map(|line| line.1).collect::<Vec<_>>().join(", "))
        }
        Figure::Direction(direction) => ("direction", format!("direction {}", way(*direction))),
        Figure::Cloud(cloud) => {
            let kind = if cloud.is_path { "path" } else { "cloud" };
            (kind, format!("{kind} of {} points", cloud.count))
        }
        Figure::Motor { path, .. } => {
            ("motor", format!("motor that takes the origin to {}", place(path[path.len() - 1])))
        }
        Figure::Form(form) => {
            let (center, axis) = (place(form.center), way(form.axis));
            match (form.span, form.square) {
                (0, _) => ("point", format!("point {center}")),
                (1, None) => ("line", format!("line through {center} along {axis}")),
                (_, None) => ("plane", format!("plane through {center} with normal {axis}")),
                (span, Some(square)) => {
                    let kind = ["point pair", "circle", "sphere"][span as usize - 1];
                    let imaginary = if square < 0.0 { "imaginary " } else { "" };
                    (
                        kind,
                        format!(
                            "{imaginary}{kind} about {center} of radius {}",
                            short(square.abs().sqrt())
                        ),
                    )
                }
            }
        }
    }
}

/// The point whose trail shows how a figure changes, if it has one.
pub(super) fn tip(figure: &Figure) -> Option<Position> {
    match figure {
        Figure::Parts(parts) if parts.vector != [0.0; 3] => Some(parts.vector),
        Figure::Direction(direction) => Some(*direction),
        Figure::Form(form) if form.span == 0 => Some(form.center),
        Figure::Motor { path, .. } => path.last().copied(),
        _ => None,
    }
}

impl ShapeBuilder {
    /// Gives the place for its label.
    fn figure(&mut self, figure: &Figure, colors: Colors, is_faint: bool) -> Position {
        let (view, color) = (self.view, colors[0]);
        let origin = view.place([0.0; 3]);
        let arrow = Paint { head: 16.0, ..Paint::new(color, 3.5) };
        match figure {
            Figure::Parts(parts) => {
                let arrow = (parts.vector != [0.0; 3])
                    .then(|| self.stroke(origin, view.place(parts.vector), arrow));
                let patch = (parts.normal != [0.0; 3]).then(|| self.patch(parts.normal, colors[1]));
                let cube = (parts.volume != 0.0).then(|| self.cube(parts.volume, colors[2]));
                arrow.map(|()| view.place(parts.vector)).or(patch).or(cube).unwrap_or(origin)
            }
            Figure::Direction(direction) => {
                self.stroke(
                    origin,
                    view.place(*direction),
                    Paint { is_dashed: true, weight: 2.5, ..arrow },
                );
                view.place(*direction)
            }
            Figure::Form(form) => self.form(form, color, is_faint),
            Figure::Cloud(cloud) => self.cloud(cloud, color),
            Figure::Motor { path, frame, axis: screw } => {
                let path: Vec<Position> = path.iter().map(|&place| view.place(place)).collect();
                let end = path[path.len() - 1];
                self.curve(&path, Paint::new(color, 1.5));
                (0..frame.len()).for_each(|number| {
                    self.stroke(origin, along(origin, 0.1, axis(number)), Paint::new(color, 1.5))
                });
                screw.iter().for_each(|screw| _ = self.form(screw, color, true));
                self.frame(end, frame, color);
                end
            }
        }
    }

    /// Draws an item at one step of the slider. With none, a figure that has no trail is drawn at several.
    fn item(&mut self, item: &Item, colors: Colors, step: Option<usize>) -> Option<Position> {
        let tips: Vec<Option<Position>> = item
            .figures
            .iter()
            .map(|figure| Some(self.view.place(tip(figure.as_ref()?)?)))
            .collect();
        for run in tips.split(Option::is_none) {
            self.curve(
                &run.iter().flatten().copied().collect::<Vec<_>>(),
                Paint::new(colors[0], 1.0),
            );
        }
        let last = item.figures.iter().rposition(Option::is_some)?;
        if step.is_none() && tips.iter().all(Option::is_none) {
            item.figures[..last]
                .iter()
                .step_by(STEPS / 6)
                .flatten()
                .for_each(|figure| _ = self.figure(figure, colors, true));
        }
        let shown = &item.figures[step.filter(|_| item.figures.len() > 1).unwrap_or(last)];
        shown.as_ref().map(|figure| self.figure(figure, colors, false))
    }
}

impl Picture {
    /// At one step of the slider, or as one still picture.
    pub fn of(scene: &Scene, step: Option<usize>) -> Self {
        let mut builder =
            ShapeBuilder { view: Viewpoint::of(scene), shapes: Vec::new(), tags: Vec::new() };
        builder.axes(if scene.is_flat() { 2 } else { 3 }, scene.first_index.unwrap_or(1));
        let mut legend = Vec::new();
        for (number, item) in scene.items.iter().enumerate() {
            // A multivector alone has a colour for each grade; several values have one each.
            let alone = match &item.figures[..] {
                [Some(Figure::Parts(parts))] if scene.items.len() == 1 => Some(parts),
                _ => None,
            };
            let colors = [0, 1, 2]
                .map(|grade| PALETTE[if alone.is_some() { grade } else { number % PALETTE.len() }]);
            let Some(first) = item.figures.iter().flatten().next() else { continue };
            let (kind, mut description) =
                describe(first, if item.is_flat { 2 } else { 3 }, builder.view.scale);
            if let Some((name, range)) = scene.slider.as_ref().filter(|_| item.figures.len() > 1) {
                description = format!(
                    "{kind}, for {name} from {} to {}",
                    short(*range.start()),
                    short(*range.end())
                );
            }
            let is_tagged = alone.is_none() || item.is_named;
            let (tag, label) = match item.label.chars().count() {
                0 => (format!("{kind} {}", number + 1), format!("{kind} {}", number + 1)),
                length if length > LONGEST_TAG && is_tagged => {
                    (format!("[{}]", number + 1), format!("[{}] {}", number + 1, item.label))
                }
                _ => (item.label.clone(), item.label.clone()),
            };
            if let Some(position) = builder.item(item, colors, step).filter(|_| is_tagged) {
                builder.tags.push(ShapeKind {
                    position,
                    text: tag,
                    size: 15,
                    drop: -15.0,
                    color: Some(colors[0]),
                });
            }
            legend.push((alone.is_none().then_some(colors[0]), label));
            legend.extend(
                alone.map_or_else(
                    || vec![(None, description)],
                    |parts| describe_parts(parts, colors),
                ),
            );
        }
        Self { tree: Tree::of(builder.shapes), tags: builder.tags, legend }
    }
}
