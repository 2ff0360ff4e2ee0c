//! A shader as people write one. It compiles, and means the same, without its attributes.

use ga_runtime::glam::Vec3;
ga_macros::clifford_algebra!(Cl(3, 0, 1), scalar = f32);

#[ga_macros::fused(Cl(3, 0, 1), scalar = f32, wgsl = TRACER)]
mod tracer {
    use super::*;

    #[derive(Clone, Copy)]
    pub struct Ray {
        pub at: Point,
        pub toward: Direction,
    }

    impl Ray {
        fn advance(&mut self, length: f32) {
            self.at += self.toward * length;
        }
    }

    fn gap(shape: u32, at: Point) -> f32 {
        match shape {
            0 => at.distance(Point::ORIGIN) - 1.0,
            _ => at.z + 1.0,
        }
    }

    pub fn depth(camera: Motor, pixel: Vec3, shape: u32, steps: u32) -> f32 {
        let toward = camera.apply(Direction::new(pixel.x, pixel.y, pixel.z));
        let (mut ray, mut travelled) = (Ray { at: camera.apply(Point::ORIGIN), toward }, 0.0);
        for _ in 0..steps {
            let step = gap(shape, ray.at);
            if step < 1e-5 {
                break;
            }
            ray.advance(step);
            travelled += step;
        }
        travelled
    }
}

#[ga_macros::fused(Cl(3, 0, 1), scalar = f32, wgsl = PLACE)]
fn place(pose: Motor, position: Vec3) -> Vec3 {
    Vec3::from(pose.apply(Point::from(position)))
}

#[test]
fn the_text_keeps_the_shape_of_the_source() -> Result<(), ga_runtime::Error> {
    let camera = Motor::from_translation([0.0, 0.0, 5.0]);
    assert!((tracer::depth(camera, Vec3::NEG_Z, 0, 100) - 4.0).abs() < 1e-4);
    assert!((tracer::depth(camera, Vec3::NEG_Z, 1, 100) - 6.0).abs() < 1e-4);
    assert_eq!(place(camera, Vec3::X), Vec3::new(1.0, 0.0, 5.0));

    assert!(TRACER.len() < 6000 && TRACER.contains("fn gap(") && TRACER.contains("travelled"));
    assert!(PLACE.contains("fn place(pose: Motor, position: vec3<f32>) -> vec3<f32>"));

    // What both texts declare stands once.
    let both: String = ga_runtime::link_wgsl(&[TRACER, PLACE])?;
    assert!(naga::front::wgsl::parse_str(&both).is_ok(), "{both}");
    assert!(both.matches("struct Motor").count() == 1);
    Ok(())
}
