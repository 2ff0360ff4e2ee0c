//! The page that turns: the SVG, the model as JSON, and a script that redraws one from the other.

use super::order::{Outline, Tree};
use super::picture::Picture;
use super::scene::{STEPS, Scene, place_in};
use super::shapes::{Position, to_within};
use super::svg::{self, SIDE, ZOOM};
use crate::text::names::quoted;
use alloc::string::String;
use alloc::{format, vec::Vec};

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(","))
}

fn position(position: &Position) -> String {
    list(position.iter().map(|coordinate| format!("{coordinate:.5}")))
}

fn shape(Outline { points, paint }: &Outline) -> String {
    let points = list(points.iter().map(position));
    format!(
        r#"{{"points":{points},"color":"{}","weight":{},"dashed":{},"head":{}}}"#,
        paint.color, paint.weight, paint.is_dashed, paint.head
    )
}

fn tree(node: &Tree) -> String {
    let cut = node.cut.as_ref().map(|(normal, sides)| {
        format!(r#","normal":{},"sides":{}"#, position(normal), list(sides.iter().map(tree)))
    });
    format!(r#"{{"shapes":{}{}}}"#, list(node.shapes.iter().map(shape)), cut.unwrap_or_default())
}

fn frame(picture: &Picture, value: &str) -> String {
    let tags = list(picture.tags.iter().map(|tag| {
        let (place, text, color) =
            (position(&tag.position), quoted(&tag.text), tag.color.unwrap_or_default());
        format!(
            r#"{{"position":{place},"text":{text},"size":{},"drop":{},"color":"{color}"}}"#,
            tag.size, tag.drop
        )
    }));
    format!(r#"{{"value":"{value}","tags":{tags},"tree":{}}}"#, tree(&picture.tree))
}

pub(super) fn document(scene: &Scene) -> String {
    let still = Picture::of(scene, None);
    let (frames, slider) = match &scene.slider {
        None => (format!("[{}]", frame(&still, "")), String::new()),
        Some((name, range)) => {
            let size = (range.end() - range.start()).abs().max(f64::MIN_POSITIVE);
            let at = |step| {
                frame(&Picture::of(scene, Some(step)), &to_within(place_in(range, step), size))
            };
            let slider = format!(
                "<p><label>{} <input type=\"range\" min=\"0\" max=\"{STEPS}\" value=\"0\"></label> <output></output></p>\n",
                svg::escaped(name)
            );
            (list((0..=STEPS).map(at)), slider)
        }
    };
    let data = format!(
        r#"{{"side":{SIDE},"zoom":{ZOOM},"angles":{:?},"frames":{frames}}}"#,
        scene.angles()
    );
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width\">\n<title>Multivectors</title>\n\
         <style>body{{font:14px sans-serif;text-align:center}}input{{width:24em;max-width:60%;vertical-align:middle}}\
         output{{display:inline-block;width:5em;text-align:left}}\
         #scene{{clip-path:path('M0 0H{SIDE}V{}H0Z') view-box}}\
         svg{{max-width:100%;height:auto;cursor:grab;touch-action:none;user-select:none}}</style>\n\
         {slider}{}<p>Drag, or use the arrow keys, to turn the picture. The wheel, + and - zoom; 0 resets.</p>\n\
         <script>\nconst model = {data};\n{}</script>\n</html>\n",
        SIDE - 4.0,
        svg::document(scene, &still),
        include_str!("viewer.js"),
    )
}
