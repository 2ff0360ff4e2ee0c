//! Pictures, measured from the SVG.

use common::float;
use ga_runtime::draw::Scene;

fn svg(texts: &[&str], viewpoint: [f64; 3]) -> String {
    let mut scene = Scene::new();
    texts.iter().for_each(|text| _ = scene.add(&float("Cl(3)", text)).unwrap());
    scene.set_viewpoint(viewpoint).unwrap().to_svg()
}

fn attribute<'a>(line: &'a str, name: &str) -> &'a str {
    line.split(&format!(" {name}=\"")).nth(1).unwrap().split('"').next().unwrap()
}

fn corners(line: &str) -> Vec<[f64; 2]> {
    attribute(line, "points")
        .split(' ')
        .map(|pair| pair.split_once(',').unwrap())
        .map(|(x, y)| [x, y].map(|c| c.parse().unwrap()))
        .collect()
}

fn face_area(svg: &str) -> f64 {
    let area = |points: Vec<[f64; 2]>| {
        points
            .iter()
            .zip(points.iter().cycle().skip(1))
            .map(|(a, b)| a[0] * b[1] - a[1] * b[0])
            .sum::<f64>()
            .abs()
            / 2.0
    };
    svg.lines().filter(|line| line.contains("fill-opacity")).map(corners).map(area).sum()
}

/// The tip of the one arrowhead of this colour, from the middle of the picture.
fn tip(svg: &str, color: &str) -> [f64; 2] {
    corners(svg.lines().find(|line| line.ends_with(&format!("fill=\"{color}\"/>"))).unwrap())[0]
        .map(|c| c - 300.0)
}

#[test]
fn areas_and_volumes_are_true() {
    let area = |text: &str, viewpoint| {
        let picture = svg(&["10 (e1 + e2)/sqrt(2)", text], viewpoint);
        let [x, y] = tip(&picture, "#D55E00");
        face_area(&picture) * 100.0 / (x * x + y * y)
    };
    assert!((area("4 e12 + 3 e23 - 3 e31", [0.0, 0.0, 1.0]) - 4.0).abs() < 0.01);
    assert!((area("3 e23 + 3 e13", [1.0, -1.0, 0.0]) - 18_f64.sqrt()).abs() < 0.01);
    // Seen square on, the near and far faces each cover the side squared.
    assert!((area("-27 e123", [0.0, 0.0, 1.0]) - 18.0).abs() < 0.02);
}

#[test]
fn signs_show() {
    let picture = |text| svg(&[text], [0.0, 0.0, 1.0]);
    let ([x, y], [mirror_x, mirror_y]) =
        (tip(&picture("e12"), "#0072B2"), tip(&picture("-e12"), "#0072B2"));
    assert!(y > 0.0 && (x - mirror_x).abs() < 0.02 && (y + mirror_y).abs() < 0.02);
    assert!(picture("-e123").contains("dasharray") && !picture("e123").contains("dasharray"));
    assert!(picture("2.5 + e1").contains(">scalar 2.5<"));
}

#[test]
fn the_nearer_shape_is_painted_later() {
    for (height, arrow_is_nearer) in [(1.0, true), (-1.0, false)] {
        let picture = svg(&["e3 + 9 e12"], [0.3, 0.2, height]);
        assert_eq!(
            picture.find("stroke=\"#D55E00\"") > picture.find("fill-opacity"),
            arrow_is_nearer
        );
    }
}

#[test]
fn labels_stay_text_and_the_page_stands_alone() {
    let mut scene = Scene::new();
    let page =
        scene.add(&float("Cl(2)", "e1")).unwrap().label("</text><script>&\u{1}").unwrap().to_html();
    assert!(page.contains(">&lt;/text&gt;&lt;script&gt;&amp;\u{fffd}<"));
    assert_eq!([page.matches("<script").count(), page.matches("src=").count()], [1, 0]);
    assert!(scene.add(&float("Cl(4)", "e14")).is_err());
}

/// To renew it, run the command under the figure in `docs/drawing.md`.
#[test]
fn the_figure_in_the_readme_is_current() {
    let drawn = Scene::new().add(&float("Cl(3)", "e3 + e12 + e23 + e123")).unwrap().to_svg();
    assert_eq!(
        drawn.replace("-0.00", "0.00"),
        include_str!("../../docs/figure.svg").replace('\r', "").replace("-0.00", "0.00")
    );
}

fn legend(name: &str, text: &str) -> String {
    Scene::new().add(&float(name, text)).unwrap().to_svg()
}

#[test]
fn a_blade_of_a_model_is_its_shape() {
    for (name, text, description) in [
        ("Cl(3,0,1)", "2 (e123 - e023 + 2 e013 - 3 e012)", ">point (1, 2, 3)<"),
        ("Cl(3,0,1)", "e013", ">direction (0, 1, 0)<"),
        ("Cl(3,0,1)", "(e1 - e0) ^ e2", ">line through (1, 0, 0) along (0, 0, 1)<"),
        ("Cl(3,0,1)", "e3 - 2 e0", ">plane through (0, 0, 2) with normal (0, 0, 1)<"),
        ("Cl(3,0,1)", "exp(-0.5 e12 - 1.5 e03)", ">motor that takes the origin to (0, 0, 3)<"),
        ("Cl(2,0,1)", "(e1 - 4 e0) ^ (e2 - 5 e0)", ">point (4, 5)<"),
        ("Conformal(3)", "up(e1) - 2 ni", ">sphere about (1, 0, 0) of radius 2<"),
        ("Conformal(3)", "up(e1) + 2 ni", ">imaginary sphere about (1, 0, 0) of radius 2<"),
        (
            "Conformal(3)",
            "up(e1 + e3) ^ up(e2 + e3) ^ up(e3 - e1)",
            ">circle about (0, 0, 1) of radius 1<",
        ),
        ("Conformal(2)", "up(e1) ^ up(5 e1)", ">point pair about (3, 0) of radius 2<"),
        ("Conformal(2)", "1 - e1 ^ ni", ">motor that takes the origin to (2, 0)<"),
        ("Cl(4,1)", "e1 + e5", ">point (1, 0, 0)<"),
        ("Cl(4,1)", "e1", ">vector of length 1<"),
        ("Cl(3,0,1)", "1 + e1", ">vector of length 1<"),
    ] {
        assert!(legend(name, text).contains(description), "{text}: {}", legend(name, text));
    }
}

#[test]
fn the_view_fits_far_points_and_labels_stand_beside_them() -> ga_runtime::Result<()> {
    common::use_algebra!(Cl(2, 0, 1), scalar = f32);
    let mut scene = Scene::new();
    scene
        .show(Point::new(1000.0, 500.0))?
        .label("A")?
        .show(Point::new(1002.0, 500.0))?
        .label("B")?;
    let svg = scene.to_svg();
    let place = |line: &str, [x, y]: [&str; 2]| {
        [x, y].map(|name| attribute(line, name).parse::<f64>().unwrap())
    };
    let dots: Vec<[f64; 2]> = svg
        .lines()
        .filter(|line| line.starts_with("<circle"))
        .map(|line| place(line, ["cx", "cy"]))
        .collect();
    assert!((300.0..550.0).contains(&(dots[0][0] - dots[1][0]).abs()), "{dots:?}");
    for label in [">A<", ">B<"] {
        let [x, y] = place(svg.lines().find(|line| line.contains(label)).unwrap(), ["x", "y"]);
        assert!(dots.iter().any(|dot| (dot[0] - x).hypot(dot[1] - y) < 30.0));
    }
    Ok(())
}

#[test]
fn generated_values_and_sliders() -> ga_runtime::Result<()> {
    common::use_algebra!(Cl(3, 0, 1));
    let mut scene = Scene::new();
    scene
        .show(E12)?
        .show(Plane::new(0.0, 0.0, 1.0, -1.0)?)?
        .show(ga_runtime::cga::Sphere::new([0.0, 1.0, 0.0], 2.0)?)?;
    scene.show_over("turn", 0.0..=std::f64::consts::TAU, |t| Ok((E12 * (t / 2.0)).exp()))?;
    let page = scene.to_html();
    assert!(
        page.contains(">sphere about (0, 1, 0) of radius 2<") && page.contains("type=\"range\"")
    );
    // The frame is there at every step, the half turn too.
    assert_eq!(page.matches(r#""text":"motor 4""#).count(), 61);
    assert!(scene.show_over("other", 0.0..=1.0, |_| Ok(E1)).is_err());
    let script = "draw(1/t e1, {t, -1, 1})";
    assert!(common::run::<ga_runtime::Symbolic>(&common::algebra("Cl(2)"), script).is_ok());
    Ok(())
}
