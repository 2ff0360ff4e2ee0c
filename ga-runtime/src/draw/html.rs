//! The page that turns: the SVG, the model as JSON, and a script that redraws one from the other.

use super::order::{Outline, Tree};
use super::picture::Picture;
use super::scene::{STEPS, Scene, place_in};
use super::shapes::{Position, to_within};
use super::svg::{self, SIDE, ZOOM};
use crate::base::text::names::quoted;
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

/// The slider and the picture, and the script that makes the element `root` around them turn.
fn parts(scene: &Scene) -> [String; 2] {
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
    [
        slider + &svg::document(scene, &still),
        format!("const model = {data};\n{}", include_str!("viewer.js")),
    ]
}

/// The rules for the elements inside `root`.
fn style(root: &str) -> String {
    format!(
        "{root} input{{width:24em;max-width:60%;vertical-align:middle}}\
         {root} output{{display:inline-block;width:5em;text-align:left}}\
         {root} #scene{{clip-path:path('M0 0H{SIDE}V{}H0Z') view-box}}\
         {root} svg{{max-width:100%;height:auto;cursor:grab;touch-action:none;user-select:none}}",
        SIDE - 4.0
    )
}

/// Some hosts run a script away from where it stood, so it also finds its element by a name. Equal pictures share
/// that name, and each is started once.
pub(super) fn fragment(scene: &Scene) -> String {
    let [body, script] = parts(scene);
    let name = script
        .bytes()
        .fold(0_u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    format!(
        "<div class=\"ga-scene\" data-scene=\"{name:x}\" tabindex=\"0\" style=\"display:inline-block;max-width:{SIDE}px\">\n\
         <style>{}</style>\n{body}<script>\n\
         for (const root of [document.currentScript?.parentElement, ...document.querySelectorAll(\".ga-scene\")]) {{\n\
         if (root?.dataset.scene !== \"{name:x}\" || root.isLive) continue;\nroot.isLive = true;\n{script}}}\n</script>\n</div>\n",
        style(".ga-scene"),
    )
}

pub(super) fn document(scene: &Scene) -> String {
    let [body, script] = parts(scene);
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width\">\n<title>Multivectors</title>\n\
         <style>body{{font:14px sans-serif;text-align:center}}{}</style>\n\
         {body}<p>Drag, or use the arrow keys, to turn the picture. The wheel, + and - zoom; 0 resets.</p>\n\
         <script>\nconst root = document;\n{script}</script>\n</html>\n",
        style("body"),
    )
}
