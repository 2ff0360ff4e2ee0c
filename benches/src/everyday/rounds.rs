//! Spheres and circles. The peer's sphere is a centre and a radius; its line and its plane are a point and a
//! unit vector.

use super::conformal::conformal::{Circle, Line, Plane, Sphere};
use super::inputs::{made, triples};
use super::reading::Reading;
use super::{Float, Vec3};
use crate::everyday::Table;

/// Each meets every other one, and each line and plane below.
fn spheres(seed: u64) -> Vec<(Sphere, (Vec3, Float))> {
    made(seed, |[x, y, z]| {
        let radius = 4.0 + 0.5 * x;
        (Sphere::new([x, y, z], radius).unwrap(), (Vec3::new(x, y, z), radius))
    })
}

fn flats<T>(seed: u64, new: fn([Float; 3], [Float; 3]) -> ga_runtime::Result<T>) -> Vec<(T, (Vec3, Vec3))> {
    made(seed, |[x, y, z, way @ ..]: [Float; 6]| {
        (new([x, y, z], way).unwrap(), (Vec3::new(x, y, z), Vec3::from(way).normalize()))
    })
}

fn root(square: Float) -> Float {
    assert!(square >= 0.0);
    square.sqrt()
}

pub fn run(table: &mut Table) {
    let points = triples::<[Float; 3]>;
    rows! { table, "the same in glam";
        "a line meets a sphere" 1.5 (line in flats(1, Line::new), sphere in spheres(2)) line.meet(sphere).unwrap().points(), {
            let step = line.0 - sphere.0;
            let half = step.dot(line.1);
            let reach = root(half * half - step.length_squared() + sphere.1 * sphere.1);
            [line.0 - line.1 * (half + reach), line.0 - line.1 * (half - reach)]
        };
        "a plane meets a sphere" 1.5 (plane in flats(1, Plane::new), sphere in spheres(2)) plane.meet(sphere).unwrap(), {
            let height = plane.1.dot(sphere.0 - plane.0);
            ((sphere.0 - plane.1 * height, root(sphere.1 * sphere.1 - height * height)), plane.1)
        };
        "two spheres meet" 1.5 (a in spheres(1), b in spheres(2)) a.meet(b).unwrap(), {
            let (gap, axis) = (a.0.distance(b.0), (b.0 - a.0).try_normalize().unwrap());
            let offset = 0.5 * (gap + (a.1 * a.1 - b.1 * b.1) / gap);
            ((a.0 + axis * offset, root(a.1 * a.1 - offset * offset)), axis)
        };
        "`Circle::through`" 1.5 (a in points(1), b in points(2), c in points(3)) Circle::through(a, b, c).unwrap(), {
            let (u, v) = (b - a, c - a);
            let normal = u.cross(v);
            let step = (v * u.length_squared() - u * v.length_squared()).cross(normal) / (2.0 * normal.length_squared());
            ((a + step, step.length()), normal.try_normalize().unwrap())
        };
        "`Sphere::through`" 1.5 (a in points(1), b in points(2), c in points(3), d in points(4)) Sphere::through(a, b, c, d).unwrap(), {
            let (u, v, w) = (b - a, c - a, d - a);
            let volume = u.dot(v.cross(w));
            assert!(volume != 0.0);
            let sum = v.cross(w) * u.length_squared() + w.cross(u) * v.length_squared() + u.cross(v) * w.length_squared();
            let step = sum / (2.0 * volume);
            (a + step, step.length())
        };
    }
}
