//! Runs fused functions on the GPU, on awkward inputs, and compares them with the processor. With no
//! graphics card, Mesa's software Vulkan driver serves.

mod catalogue;
mod gpu;
mod program;

use ga_runtime::bytemuck::cast_slice;
use gpu::Gpu;
use program::{Bivector, Direction, Motor, Plane, Point, SCENE, scene};
use std::error::Error;
use std::f32::consts::{FRAC_PI_2, PI};

const COUNT: usize = 256;
/// WGSL lets `sin`, `cos` and `atan2` be this wrong.
const TOLERANCE: f32 = 5e-4;

/// Triples of numbers. They are in turn zero, tiny, of the length of a half turn's generator and of
/// nearly a full one's, equal to each other, and of no special kind.
fn numbers(case: usize) -> [f32; 24] {
    let random = |k: usize| 1.3 * (((case * 24 + k) as f32).powi(2) % 1009.0).sin();
    std::array::from_fn(|k| {
        let first = [0, 1, 2].map(random);
        let unit = first[k % 3] / first.iter().map(|c| c * c).sum::<f32>().sqrt();
        match (case % 16, k / 3) {
            (0, _) | (1, 0) | (2, 0 | 2 | 4 | 6) => 0.0,
            (3, 0) | (4, _) => 1e-7 * random(k),
            (5, 0) => FRAC_PI_2 * unit * 0.9999,
            (6, 0) => (PI - 0.2) * unit,
            (7, _) => first[k % 3],
            _ => random(k),
        }
    })
}

fn compare(name: &str, found: &[f32], expected: &[f32], size: usize) -> bool {
    let mut worst = (0.0_f32, 0);
    for (case, (found, expected)) in found.chunks(size).zip(expected.chunks(size)).enumerate() {
        let scale = expected.iter().fold(1.0_f32, |largest, c| largest.max(c.abs()));
        for (a, b) in found.iter().zip(expected).filter(|(a, b)| !(a.is_nan() && b.is_nan())) {
            let error = Some((a - b).abs() / scale)
                .filter(|error| !error.is_nan())
                .unwrap_or(f32::INFINITY);
            worst = if error > worst.0 { (error, case) } else { worst };
        }
    }
    println!("{name:12} agrees to {:.1e}", worst.0);
    let range = worst.1 * size..(worst.1 + 1) * size;
    if worst.0 > TOLERANCE {
        println!(
            "  case {}: {:?}\n  and not {:?}",
            worst.1,
            &found[range.clone()],
            &expected[range]
        );
    }
    worst.0 <= TOLERANCE
}

fn each<T>(value: impl Fn([f32; 24]) -> T) -> Vec<T> {
    (0..COUNT).map(numbers).map(value).collect()
}

fn screw(x: &[f32]) -> Bivector {
    Bivector::new(x[3], x[4], x[5], x[0], x[1], x[2])
}

fn run_scene(gpu: &Gpu) -> Result<bool, Box<dyn Error>> {
    let bones = each(|x| [0, 6, 12, 18].map(|k| screw(&x[k..]).exp()));
    let weights = each(|x| [x[20], x[21], x[22], x[23]].map(|weight| weight.max(0.0)));
    let (poses, velocities) = (each(|x| screw(&x[6..]).exp()), each(|x| screw(&x)));
    let (times, keys) = (each(|x| 2.0 * x[23]), each(|x| (x[22].abs() * 3.0) as u32));
    let lights = each(|x| Point::new(x[9], x[10] + 4.0, x[11]));
    let floors = each(|x| Plane::new(x[12], x[13], x[14] + 2.0, x[15]))
        .into_iter()
        .collect::<Result<Vec<_>, _>>()?;
    let stored = each(|x| [x[0], x[1], x[2], x[3], x[4], x[5]]);
    let vertex = |k: usize| {
        let [x, y, z, a, b, c] = stored[k];
        scene::Vertex { position: Point::new(x, y, z), normal: Direction::new(a, b, c) }
    };
    let listed =
        |vertex: scene::Vertex| [vertex.position.to_array(), vertex.normal.to_array()].concat();
    let slots = |motor: Motor| cast_slice::<_, f32>(&[*motor]).to_vec();
    let check =
        |name, arguments: &[_], output: (_, usize), expected: &dyn Fn(usize) -> Vec<f32>| {
            let expected: Vec<f32> = (0..COUNT).flat_map(expected).collect();
            gpu.run(SCENE, name, arguments, output, COUNT)
                .map(|found| compare(name, &found, &expected, output.1))
        };
    let (all_bones, vertices) =
        (("array<Motor, 4>", cast_slice(bones.as_flattened())), ("Vertex", cast_slice(&stored)));
    let (pose, time) = (("Motor", cast_slice(&poses)), ("f32", cast_slice(&times)));
    let agree = [
        check("moved", &[pose, vertices], ("Vertex", 6), &|k| {
            listed(scene::moved(poses[k], vertex(k)))
        })?,
        check(
            "skin",
            &[all_bones, ("array<f32, 4>", cast_slice(&weights)), vertices],
            ("Vertex", 6),
            &|k| listed(scene::skin(bones[k], weights[k], vertex(k))),
        )?,
        check(
            "advance",
            &[pose, ("Bivector", cast_slice(&velocities)), time],
            ("Motor", 8),
            &|k| slots(scene::advance(poses[k], velocities[k], times[k])),
        )?,
        check("between", &[all_bones, ("u32", cast_slice(&keys)), time], ("Motor", 8), &|k| {
            slots(scene::between(bones[k], keys[k] as usize, times[k]))
        })?,
        check(
            "brightness",
            &[vertices, ("Point", cast_slice(&lights)), ("Plane", cast_slice(&floors))],
            ("f32", 1),
            &|k| vec![scene::brightness(vertex(k), lights[k], floors[k])],
        )?,
    ];
    Ok(!agree.contains(&false))
}

fn main() -> Result<(), Box<dyn Error>> {
    let (gpu, inputs) = (Gpu::new()?, each(|x| x));
    let mut agree = run_scene(&gpu)?;
    let catalogues = [
        (catalogue::space::WGSL, &catalogue::space::ALL[..]),
        (catalogue::spacetime::WGSL, &catalogue::spacetime::ALL),
        (catalogue::hyperspace::WGSL, &catalogue::hyperspace::ALL),
    ];
    for (text, entries) in catalogues {
        for &(name, function) in entries {
            let found = gpu.run(
                text,
                name,
                &[("array<f32, 24>", cast_slice(&inputs))],
                ("array<f32, 8>", 8),
                COUNT,
            )?;
            agree &= compare(name, &found, each(function).as_flattened(), 8);
        }
    }
    if agree { Ok(()) } else { Err("the GPU and the processor differ".into()) }
}
