//! Points, lines and planes. The peer's line is a unit direction and a moment, and its plane a unit normal
//! and an offset.

use super::inputs::{doubles, made, poses, triples};
use super::reading::Reading;
use super::{Float, Vec2, Vec3, pga, pga2};
use crate::everyday::Table;
use pga::{Line, Plane, Point};

fn points(seed: u64) -> Vec<(Point, Vec3)> {
    triples(seed)
}

fn lines(seed: u64) -> Vec<(Line, (Vec3, Vec3))> {
    made(seed, |[x, y, z, way @ ..]: [Float; 6]| {
        let line = Line::new(Point::new(x, y, z), way).unwrap();
        (line, (line.direction().into(), line.moment().into()))
    })
}

fn planes(seed: u64) -> Vec<(Plane, (Vec3, Float))> {
    made(seed, |[a, b, c, d]| {
        let plane = Plane::new(a, b, c, d).unwrap();
        (plane, (plane.normal().into(), plane.signed_distance(Point::ORIGIN)))
    })
}

/// A divisor, which must be clear of zero.
fn clear(divisor: Float) -> Float {
    assert!(divisor.abs() > 1e-6);
    divisor
}

fn plane_at(point: Vec3, normal: Vec3) -> (Vec3, Float) {
    let normal = normal.try_normalize().unwrap();
    (normal, -normal.dot(point))
}

fn in_space(table: &mut Table) {
    rows! { table, "the same in glam";
        "two points join" 1.5 (a in points(1), b in points(2)) a.join(b).unwrap(), {
            let way = (b - a).try_normalize().unwrap();
            (way, a.cross(way))
        };
        "a line joins a point" 1.5 (line in lines(1), p in points(2)) line.join(p).unwrap(), plane_at(p, line.1 - p.cross(line.0));
        "`Plane::through`" 1.5 (a in points(1), b in points(2), c in points(3))
            Plane::through(a, b, c).unwrap(), plane_at(a, (b - a).cross(c - a));
        "two planes meet" 1.5 (a in planes(1), b in planes(2)) a.meet(b).unwrap(), {
            let way = a.0.cross(b.0);
            let scale = clear(way.length()).recip();
            (way * scale, (b.0 * a.1 - a.0 * b.1) * scale)
        };
        "a line meets a plane" 1.5 (line in lines(1), plane in planes(2))
            line.meet(plane).unwrap(), (plane.0.cross(line.1) - line.0 * plane.1) / clear(line.0.dot(plane.0));
        "`closest_points` of lines" 1.5 (a in lines(1), b in lines(2)) a.closest_points(b), {
            let (normal, start, end) = (a.0.cross(b.0), a.0.cross(a.1), b.0.cross(b.1));
            let across = (end - start).cross(normal) / clear(normal.length_squared());
            (start - a.0 * across.dot(b.0), end - b.0 * across.dot(a.0))
        };
        "distance of points" 1.5 (a in points(1), b in points(2)) a.distance(b), a.distance(b);
        "distance of a point from a line" 1.5 (p in points(1), line in lines(2)) p.distance(line), line.1.distance(p.cross(line.0));
        "distance of lines" 1.5 (a in lines(1), b in lines(2))
            a.distance(b), (a.0.dot(b.1) + b.0.dot(a.1)).abs() / clear(a.0.cross(b.0).length());
        "angle of planes" 1.5 (a in planes(1), b in planes(2)) a.angle(b), a.0.dot(b.0).clamp(-1.0, 1.0).acos();
        "a point onto a line" 1.25 (p in points(1), line in lines(2)) p.project(line), line.0.cross(line.1) + line.0 * p.dot(line.0);
        "a point mirrored in a plane" 1.25 (p in points(1), plane in planes(2)) p.reflect(plane), p - plane.0 * (2.0 * (plane.0.dot(p) + plane.1));
        "motor on a line" 1.5 (m in poses(), line in lines(2)) m.apply(line), (m.0 * line.0, m.0 * line.1 + m.1.cross(m.0 * line.0));
        "motor on a plane" 1.5 (m in poses(), plane in planes(2)) m.apply(plane), (m.0 * plane.0, plane.1 - m.1.dot(m.0 * plane.0));
    }
}

fn in_the_plane(table: &mut Table) {
    let points = doubles::<pga2::Point>;
    let lines = |seed| {
        made(seed, |[a, b, c]| {
            let line = pga2::Line::new(a, b, c).unwrap();
            (line, (Vec2::from(line.normal()), line.signed_distance(pga2::Point::ORIGIN)))
        })
    };
    rows! { table, "the same in glam";
        "2D points join" 1.5 (a in points(1), b in points(2)) a.join(b).unwrap(), {
            let normal = (b - a).perp().try_normalize().unwrap();
            (normal, -normal.dot(a))
        };
        "2D lines meet" 1.5 (a in lines(1), b in lines(2)) a.meet(b).unwrap(), (b.0 * a.1 - a.0 * b.1).perp() / clear(a.0.perp_dot(b.0));
    }
}

pub fn run(table: &mut Table) {
    in_space(table);
    in_the_plane(table);
}
