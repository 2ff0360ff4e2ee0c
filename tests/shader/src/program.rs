//! Skinning, motion and light: one source for the processor and the GPU.

ga_macros::clifford_algebra!(Cl(3, 0, 1), scalar = f32);

#[ga_macros::fused(Cl(3, 0, 1), scalar = f32, wgsl = SCENE)]
pub mod scene {
    use super::*;

    pub const BONES: usize = 4;
    const AMBIENT: f32 = 0.1;

    #[derive(Clone, Copy)]
    pub struct Vertex {
        pub position: Point,
        pub normal: Direction,
    }

    pub fn moved(pose: Motor, vertex: Vertex) -> Vertex {
        Vertex { position: pose.apply(vertex.position), normal: pose.apply(vertex.normal) }
    }

    pub fn skin(bones: [Motor; BONES], weights: [f32; BONES], vertex: Vertex) -> Vertex {
        let mut weighted = [(Motor::IDENTITY, 0.0); BONES];
        for k in 0..BONES {
            weighted[k] = (bones[k], weights[k]);
        }
        moved(Motor::blend(weighted).unwrap_or(Motor::IDENTITY), vertex)
    }

    pub fn advance(pose: Motor, velocity: Bivector, seconds: f32) -> Motor {
        (pose * (velocity * (-seconds / 2.0)).exp()).normalize().unwrap_or(pose)
    }

    pub fn between(keys: [Motor; BONES], key: usize, t: f32) -> Motor {
        keys[key].slerp(keys[(key + 1) % BONES], t).unwrap_or(keys[key])
    }

    pub fn brightness(vertex: Vertex, light: Point, floor: Plane) -> f32 {
        let toward = light - vertex.position;
        let lit = (vertex.normal.dot(toward) / toward.length()).clamp(AMBIENT, 1.0);
        if floor.signed_distance(vertex.position) < 0.0 { AMBIENT } else { lit }
    }
}
