// Skinning, `exp` and `slerp` of motors as one writes them by hand, from the formulas of Kavan and others,
// "Skinning with dual quaternions", 2007, and of De Keninck and Roelfs, 2022. Only their operations are counted.

struct Dual {
    real: vec4f,
    ideal: vec4f,
}

fn skin(bones: array<Dual, 4>, weights: vec4f, vertex: vec3f) -> vec3f {
    let first = bones[0].real;
    let b = select(weights.y, -weights.y, dot(first, bones[1].real) < 0.0);
    let c = select(weights.z, -weights.z, dot(first, bones[2].real) < 0.0);
    let d = select(weights.w, -weights.w, dot(first, bones[3].real) < 0.0);
    let real_sum = first * weights.x + bones[1].real * b + bones[2].real * c + bones[3].real * d;
    let ideal_sum = bones[0].ideal * weights.x + bones[1].ideal * b + bones[2].ideal * c + bones[3].ideal * d;
    let scale = inverseSqrt(dot(real_sum, real_sum));
    let real = real_sum * scale;
    let ideal = ideal_sum * scale;
    let swirl = cross(real.xyz, vertex) + real.w * vertex + ideal.xyz;
    return vertex + 2.0 * (cross(real.xyz, swirl) + real.w * ideal.xyz - ideal.w * real.xyz);
}

fn exponential(turn: vec3f, shift: vec3f) -> Dual {
    let square = dot(turn, turn);
    if square == 0.0 {
        return Dual(vec4f(turn, 1.0), vec4f(shift, 0.0));
    }
    let angle = sqrt(square);
    let pitch = dot(turn, shift);
    let cosine = cos(angle);
    let sinc = sin(angle) / angle;
    let bend = pitch / square * (cosine - sinc);
    return Dual(vec4f(sinc * turn, cosine), vec4f(sinc * shift + bend * turn, -pitch * sinc));
}

fn hamilton(a: vec4f, b: vec4f) -> vec4f {
    return vec4f(a.w * b.xyz + b.w * a.xyz + cross(a.xyz, b.xyz), a.w * b.w - dot(a.xyz, b.xyz));
}

fn compose(a: Dual, b: Dual) -> Dual {
    return Dual(hamilton(a.real, b.real), hamilton(a.real, b.ideal) + hamilton(a.ideal, b.real));
}

fn between(a: Dual, b: Dual, t: f32) -> Dual {
    let way = compose(Dual(vec4f(-a.real.xyz, a.real.w), vec4f(-a.ideal.xyz, a.ideal.w)), b);
    let side = select(1.0, -1.0, way.real.w < 0.0);
    let cosine = abs(way.real.w);
    let over = 1.0 / max(1.0 - cosine * cosine, 1e-12);
    let ratio = acos(min(cosine, 1.0)) * sqrt(over);
    let bend = over * way.ideal.w * (1.0 - cosine * ratio) * t;
    let scale = ratio * side * t;
    return compose(a, exponential(scale * way.real.xyz, scale * way.ideal.xyz - bend * way.real.xyz));
}
