//! Vectors and rotors, in two, three and four dimensions.

use super::inputs::{angles, doubles, fractions, made, mapped, plane_rotors, rotors, triples};
use super::reading::{Reading, Unlike};
use super::{Float, Mat3, Quat, Vec3, four, plane, space};
use crate::everyday::Table;
use ga_runtime::EulerOrder;
use nalgebra::{Matrix3, Quaternion, UnitComplex, UnitQuaternion, Vector2};
use space::{Multivector, Rotor, Vector};

fn vectors(seed: u64) -> Vec<(Vector, Vec3)> {
    triples(seed)
}

fn unit(v: Vec3) -> Vec3 {
    v.try_normalize().unwrap()
}

fn in_space(table: &mut Table) {
    let planes = || mapped(vectors(1), |ours, theirs| (ours.undual(), theirs));
    let matrices = || mapped(rotors(1), |r, q| (r.to_matrix(), Mat3::from_quat(q)));
    let normalized = |q: Quat| {
        let scale = q.length_recip();
        assert!(scale.is_finite() && scale > 0.0);
        q * scale
    };
    rows! { table, "glam";
        "vector `project`" 1.25 (a in vectors(1), b in vectors(2)) a.project(b).unwrap(), {
            assert!(b.length_squared().recip().is_finite());
            a.project_onto(b)
        };
        "vector `reflect`" 1.25 (a in vectors(1), b in vectors(2)) a.reflect(b).unwrap(), a.reflect(unit(b));
        "vector `normalize`" 1.25 (a in vectors(1)) a.normalize().unwrap(), unit(a);
        "vector `norm`" 1.2 (a in vectors(1)) a.norm(), a.length();
        "vector `angle_between`" 1.5 (a in vectors(1), b in vectors(2)) a.angle_between(b), a.angle_between(b);
        "vector `rotate_towards`" 1.5 (a in vectors(1), b in vectors(2), t in fractions(3))
            a.rotate_towards(b, t).unwrap(), a.rotate_towards(b, t);
        "rotor times rotor" 1.05 (a in rotors(1), b in rotors(2)) a * b, a * b;
        "rotor on a vector" 1.05 (r in rotors(1), v in vectors(2)) r.apply(v), r * v;
        "rotor `slerp`" 1.25 (a in rotors(1), b in rotors(2), t in fractions(3)) a.slerp(b, t).unwrap(), a.slerp(b, t);
        "rotor `nlerp`" 1.25 (a in rotors(1), b in rotors(2), t in fractions(3)) a.nlerp(b, t).unwrap(), a.lerp(b, t);
        "rotor `log`" 1.0 (r in rotors(1)) r.log().unwrap(), r.to_scaled_axis();
        "rotor `exp`" 1.25 (b in mapped(rotors(1), |r, q| (r.log().unwrap(), q.to_scaled_axis()))) b.exp(), Quat::from_scaled_axis(b);
        "rotor `sqrt`" 1.25 (r in rotors(1)) r.sqrt().unwrap(), normalized(r + Quat::IDENTITY);
        "rotor `powf`" 1.25 (r in rotors(1), t in fractions(2)) r.powf(t).unwrap(), Quat::from_scaled_axis(r.to_scaled_axis() * t);
        "rotor `normalize`" 1.25 (r in rotors(1)) r.normalize().unwrap(), normalized(r);
        "rotor `from_plane_angle`" 1.2 (b in planes(), angle in angles(2))
            Rotor::from_plane_angle(b, angle).unwrap(), Quat::from_axis_angle(unit(b), angle);
        "rotor `from_axis_angle`" 1.2 (v in vectors(1), angle in angles(2))
            Rotor::from_axis_angle(v, angle).unwrap(), Quat::from_axis_angle(unit(v), angle);
        "rotor `to_axis_angle`" 1.25 (r in rotors(1)) r.to_axis_angle(), r.to_axis_angle();
        "rotor `to_scaled_axis`" 1.25 (r in rotors(1)) r.to_scaled_axis(), r.to_scaled_axis();
        "rotor `from_vectors`" 1.25 (a in vectors(1), b in vectors(2))
            Rotor::from_vectors(a, b).unwrap(), Quat::from_rotation_arc(unit(a), unit(b));
        "rotor `from_euler`" 1.25 (v in vectors(1))
            Rotor::from_euler(EulerOrder::ZYX, v.to_array()).unwrap(), Quat::from_euler(glam::EulerRot::ZYX, v.x, v.y, v.z);
        "rotor `to_euler`" 1.25 (r in rotors(1)) r.to_euler(EulerOrder::ZYX), <[Float; 3]>::from(r.to_euler(glam::EulerRot::ZYX));
        "rotor `angle_between`" 1.5 (a in rotors(1), b in rotors(2)) a.angle_between(b), a.angle_between(b);
        "rotor `rotate_towards`" 1.5 (a in rotors(1), b in rotors(2), t in fractions(3))
            a.rotate_towards(b, t).unwrap(), a.rotate_towards(b, t);
        "rotor `look_to`" 1.5 (a in vectors(1), b in vectors(2)) Rotor::look_to(a, b).unwrap(), {
            let (back, right) = (-unit(a), unit(a.cross(b)));
            Quat::from_mat3(&Mat3::from_cols(right, back.cross(right), back))
        };
        "rotor `swing_twist`" 1.5 (r in rotors(1), v in vectors(2)) r.swing_twist(v).unwrap(), {
            let along = r.xyz().project_onto(v);
            let twist = normalized(Quat::from_xyzw(along.x, along.y, along.z, r.w));
            (r * twist.conjugate(), twist)
        };
        "rotor `to_matrix`" 1.25 (r in rotors(1)) r.to_matrix(), Mat3::from_quat(r);
        "rotor `from_matrix_unchecked`" 1.25 (m in matrices()) Rotor::from_matrix_unchecked(m), Quat::from_mat3(&m);
    }
    rows! { table, "glam, which checks nothing";
        "rotor `from_matrix`" 3.0 (m in matrices()) Rotor::from_matrix(m).unwrap(), Quat::from_mat3(&m);
    }
    let evens = mapped(rotors(1), |r, q| (r * 2.0, Quaternion::from(q.to_array()) * 2.0));
    rows! { table, "nalgebra";
        "`Even::inverse`" 1.25 (x in evens)
            Rotor::from_even_unchecked(x.inverse().unwrap()), Quat::from_array(x.try_inverse().unwrap().coords.into());
        "rotor `from_quaternion`" 1.25 (q in made(1, |q: [Float; 4]| (q, Quaternion::from(q))))
            Rotor::from_quaternion(q).unwrap(), Quat::from_array(UnitQuaternion::try_new(q, 1e-6).unwrap().coords.into());
    }
    let general = made(1, |all: [Float; 9]| {
        (Multivector::from_array(std::array::from_fn(|k| all[k])), Matrix3::from_row_slice(&all))
    });
    rows! { table, "nalgebra's 3 by 3 inverse";
        "general `inverse`, Cl(3)" 2.0 (x in general) Unlike(x.inverse().unwrap()), Unlike(x.try_inverse().unwrap());
    }
}

fn in_the_plane(table: &mut Table) {
    let vectors = |seed| mapped(doubles(seed), |v: plane::Vector, w| (v, Vector2::new(w.x, w.y)));
    rows! { table, "nalgebra";
        "2D rotor times rotor" 1.25 (a in plane_rotors(1), b in plane_rotors(2)) a * b, a * b;
        "2D rotor on a vector" 1.25 (r in plane_rotors(1), v in vectors(2)) r.apply(v), r * v;
        "2D rotor `from_plane_angle`" 1.25 (angle in angles(1))
            plane::Rotor::from_plane_angle(plane::E12, angle).unwrap(), UnitComplex::new(angle);
        "2D rotor `log`" 1.25 (r in plane_rotors(1)) r.log().unwrap().e12 * -2.0, r.angle();
        "2D rotor `slerp`" 1.25 (a in plane_rotors(1), b in plane_rotors(2), t in fractions(3)) a.slerp(b, t).unwrap(), a.slerp(&b, t);
        "2D rotor `from_vectors`" 1.25 (a in vectors(1), b in vectors(2))
            plane::Rotor::from_vectors(a, b).unwrap(), UnitComplex::rotation_between(&a, &b);
    }
}

/// A rotor of four dimensions is a pair of quaternions.
fn in_four_dimensions(table: &mut Table) {
    let pairs = |seed| {
        let ours = made(seed, |planes| four::Bivector::from_array(planes).exp());
        let theirs = rotors(seed).into_iter().zip(rotors(seed + 50)).map(|(a, b)| [a.1, b.1]);
        ours.into_iter().zip(theirs).collect::<Vec<_>>()
    };
    rows! { table, "two slerps of glam";
        "rotor `slerp`, Cl(4)" 1.5 (a in pairs(1), b in pairs(2), t in fractions(3))
            Unlike(a.slerp(b, t).unwrap()), Unlike([a[0].slerp(b[0], t), a[1].slerp(b[1], t)]);
    }
}

pub fn run(table: &mut Table) {
    in_space(table);
    in_the_plane(table);
    in_four_dimensions(table);
}
