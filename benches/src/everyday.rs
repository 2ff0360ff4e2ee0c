//! The calls that a frame makes, in `f32`. Where we check an input, so does the peer.

use crate::harness::{Batch, Entry, Random, assert_agree, floats, print_row, race, report};
use crate::transforms::{PAIRS, isometries, motors, pga, rotors, space, triples, turns};
use glam::{Mat3, Quat, Vec3};
use nalgebra::{Isometry3, Point3, Quaternion, UnitDualQuaternion};
use pga::{Motor, Plane, Point};
use space::{Bivector, Even, Rotor, Vector};
use std::hint::black_box;

mod spacetime {
    ga_macros::clifford_algebra!(Cl(1, 3), scalar = f32);
}
mod conformal {
    ga_macros::clifford_algebra!(Cl(4, 1), scalar = f32);
}

/// The ratios of the rows that have another library as their peer.
struct Table(Vec<f64>);

impl Table {
    fn row(&mut self, work: &str, peer: &str, limit: f64, ours: Entry<'_>, theirs: Entry<'_>) {
        assert_agree(work, &ours.results, &theirs.results, 2e-3);
        self.0.push(unlike(work, peer, limit, ours, theirs));
    }
}

/// A row whose two sides compute different things.
fn unlike(work: &str, peer: &str, limit: f64, mut ours: Entry<'_>, mut theirs: Entry<'_>) -> f64 {
    let seconds = race(&mut ours.work, &mut theirs.work).map(|all| all / ours.items as f64);
    report(work, peer, seconds, Some(limit));
    seconds[0] / seconds[1]
}

fn two<A: Clone + 'static, B: Clone + 'static, O: 'static, const N: usize>(
    a: impl Iterator<Item = A>,
    b: impl Iterator<Item = B>,
    work: impl Fn(A, B) -> O + 'static,
    read: impl Fn(&O) -> [f32; N],
) -> Entry<'static> {
    Batch::new(a.zip(b), work).entry(|result| floats(read(result)))
}

fn one<A: Clone + 'static, O: 'static, const N: usize>(
    a: impl Iterator<Item = A>,
    work: impl Fn(A) -> O + 'static,
    read: impl Fn(&O) -> [f32; N],
) -> Entry<'static> {
    two(a, std::iter::repeat(()), move |a, ()| work(a), read)
}

fn ours(seed: u64) -> impl Iterator<Item = Vector> {
    triples(seed, PAIRS).map(Vector::from)
}

fn theirs(seed: u64) -> impl Iterator<Item = Vec3> {
    triples(seed, PAIRS).map(Vec3::from)
}

fn vectors(table: &mut Table) {
    let (own, peer) = (|v: &Vector| v.to_array(), |v: &Vec3| v.to_array());
    table.row(
        "vector `project`",
        "glam",
        1.25,
        two(ours(1), ours(2), |a, b| a.project(b).unwrap(), own),
        two(
            theirs(1),
            theirs(2),
            |a, b| {
                assert!(b.length_squared().recip().is_finite());
                a.project_onto(b)
            },
            peer,
        ),
    );
    table.row(
        "vector `reflect`",
        "glam",
        1.25,
        two(ours(1), ours(2), |a, b| a.reflect(b).unwrap(), own),
        two(theirs(1), theirs(2), |a, b| a.reflect(b.try_normalize().unwrap()), peer),
    );
    table.row(
        "vector `normalize`",
        "glam",
        1.25,
        one(ours(1), |a| a.normalize().unwrap(), own),
        one(theirs(1), |a| a.try_normalize().unwrap(), peer),
    );
    table.row(
        "vector `norm`",
        "glam",
        2.0,
        one(ours(1), Vector::norm, |&x| [x]),
        one(theirs(1), Vec3::length, |&x| [x]),
    );
}

fn rotations(table: &mut Table) {
    // A rotor and its negative are one rotation.
    let peer = |q: &Quat| (*q * q.w.signum()).to_array();
    let own = move |r: &Rotor| peer(&Quat::from_array(r.to_quaternion()));
    let planes = |seed| ours(seed).map(|axis| axis.undual());
    let t = black_box(0.3);
    table.row(
        "rotor `slerp`",
        "glam",
        1.25,
        two(rotors(1), rotors(2), move |a, b| a.slerp(b, t).unwrap(), own),
        two(turns(1), turns(2), move |a, b| a.slerp(b, t), peer),
    );
    table.row(
        "rotor `log`",
        "glam",
        1.25,
        one(rotors(1), |r| r.log().unwrap(), |b: &Bivector| (b.dual() * -2.0).to_array()),
        one(turns(1), Quat::to_scaled_axis, |v| v.to_array()),
    );
    table.row(
        "rotor `from_plane_angle`",
        "glam",
        1.25,
        two(
            planes(1),
            theirs(2),
            |plane, v| Rotor::from_plane_angle(plane, 3.0 * v.x).unwrap(),
            own,
        ),
        two(
            theirs(1),
            theirs(2),
            |axis, v| Quat::from_axis_angle(axis.try_normalize().unwrap(), 3.0 * v.x),
            peer,
        ),
    );
    table.row(
        "rotor `normalize`",
        "glam",
        1.25,
        one(rotors(1), |r| r.normalize().unwrap(), own),
        one(turns(1), |q| Quat::from_vec4(glam::Vec4::from(q).try_normalize().unwrap()), peer),
    );
    table.row(
        "rotor `from_vectors`",
        "glam",
        1.25,
        two(ours(1), ours(2), |a, b| Rotor::from_vectors(a, b).unwrap(), own),
        two(
            theirs(1),
            theirs(2),
            |a, b| Quat::from_rotation_arc(a.try_normalize().unwrap(), b.try_normalize().unwrap()),
            peer,
        ),
    );
    table.row(
        "rotor `exp`",
        "glam",
        1.25,
        one(planes(1).map(|plane| plane * -0.5), Bivector::exp, own),
        one(theirs(1), Quat::from_scaled_axis, peer),
    );
    table.row(
        "`Even::inverse`",
        "nalgebra",
        1.25,
        one(rotors(1).map(|r| r * 2.0), |x| x.inverse().unwrap(), |x: &Even| [x.s]),
        one(
            turns(1).map(|q| Quaternion::from(q.to_array()) * 2.0),
            |q| q.try_inverse().unwrap(),
            |q| [q.w],
        ),
    );
    table.row(
        "rotor `from_matrix_unchecked`",
        "glam",
        1.25,
        one(rotors(1).map(Rotor::to_matrix), Rotor::from_matrix_unchecked, own),
        one(turns(1).map(Mat3::from_quat), |matrix| Quat::from_mat3(&matrix), peer),
    );
    table.row(
        "rotor `from_matrix`",
        "glam, which checks nothing",
        3.0,
        one(rotors(1).map(Rotor::to_matrix), |rows| Rotor::from_matrix(rows).unwrap(), own),
        one(turns(1).map(Mat3::from_quat), |matrix| Quat::from_mat3(&matrix), peer),
    );
}

fn motions(table: &mut Table) {
    let (own, peer) =
        (|m: &Motor| m.translation(), |m: &Isometry3<f32>| m.translation.vector.into());
    let duals = |seed| isometries(seed).map(|m| UnitDualQuaternion::from_isometry(&m));
    let dual = move |q: &UnitDualQuaternion<f32>| peer(&q.to_isometry());
    let t = black_box(0.3);
    table.row(
        "motor `slerp`",
        "nalgebra `try_sclerp`",
        1.25,
        two(motors(1), motors(2), move |a, b| a.slerp(b, t).unwrap(), own),
        two(duals(1), duals(2), move |a, b| a.try_sclerp(&b, t, 1e-6).unwrap(), dual),
    );
    table.row(
        "motor `log`",
        "nalgebra `scaled_axis`",
        2.0,
        one(motors(1), |m| m.log().unwrap(), |b| [-2.0 * b.e23]),
        one(isometries(1), |m| m.rotation.scaled_axis(), |axis| [axis.x]),
    );
    table.row(
        "motor `exp`",
        "nalgebra `Isometry3::new`",
        2.0,
        one(motors(1).map(|m| m.log().unwrap()), pga::Bivector::exp, |m| m.to_quaternion()),
        one(
            isometries(1).map(|m| (m.translation.vector, m.rotation.scaled_axis())),
            |(shift, turn)| Isometry3::new(shift, turn),
            |m| m.rotation.coords.into(),
        ),
    );
    table.row(
        "motor `normalize`",
        "nalgebra's dual quaternion",
        2.0,
        one(motors(1), |m| m.normalize().unwrap(), own),
        one(duals(1), |q| UnitDualQuaternion::try_new(*q, 1e-6).unwrap(), dual),
    );
    unlike(
        "motor `sqrt`",
        "itself, motor times motor",
        3.0,
        one(motors(1), |m| m.sqrt().unwrap(), own),
        two(motors(1), motors(2), |a, b| a * b, own),
    );

    let corners = || {
        triples(1, PAIRS)
            .zip(triples(7, PAIRS))
            .zip(triples(31, PAIRS))
            .map(|((a, b), c)| [a, b, c])
    };
    let plane = |[a, b, c]: [[f32; 3]; 3]| Plane::through(a.into(), b.into(), c.into()).unwrap();
    let peer_plane = |[a, b, c]: [[f32; 3]; 3]| {
        let normal = (Vec3::from(b) - Vec3::from(a))
            .cross(Vec3::from(c) - Vec3::from(a))
            .try_normalize()
            .unwrap();
        (normal, -normal.dot(a.into()))
    };
    table.row(
        "`Plane::through`",
        "glam",
        1.5,
        one(corners(), plane, |p| p.normal()),
        one(corners(), peer_plane, |p| p.0.to_array()),
    );
    let rays = || theirs(4).zip(theirs(5).map(Vec3::normalize));
    table.row(
        "a line meets a plane",
        "glam",
        1.5,
        two(
            rays().map(|(start, way)| pga::Line::new(start.to_array().into(), way).unwrap()),
            corners().map(plane),
            |line, plane| line.meet(plane).unwrap(),
            |p: &Point| p.to_array(),
        ),
        two(
            rays(),
            corners().map(peer_plane),
            |(start, way), (normal, offset)| {
                let slope = normal.dot(way);
                assert!(slope.abs() > 1e-6);
                start - way * ((normal.dot(start) + offset) / slope)
            },
            |p| p.to_array(),
        ),
    );
}

macro_rules! beside_product {
    ($module:ident, $name:literal, $($work:literal $limit:literal $inputs:ident $call:expr;)*) => {{
        use $module::{Bivector, Multivector};
        fn values<const N: usize>(seed: u64) -> impl Iterator<Item = [f32; N]> {
            let mut random = Random(seed);
            (0..PAIRS).map(move |_| [(); N].map(|()| 0.6 * random.next() as f32))
        }
        let planes = |seed| values(seed).map(Bivector::from_array);
        let rotors = |seed| planes(seed).map(Bivector::exp);
        let inputs = Inputs { planes: planes(1).collect(), rotors: rotors(1).collect(), general: values(1).map(Multivector::from_array).collect() };
        $(
            let product = two(rotors(1), rotors(2), |a, b| a * b, |_| []);
            let work = concat!($name, " ", $work);
            unlike(work, "itself, rotor times rotor", $limit, one(inputs.$inputs.iter().copied(), $call, |_| []), product);
        )*
    }};
}

struct Inputs<B, R, M> {
    planes: Vec<B>,
    rotors: Vec<R>,
    #[allow(dead_code, reason = "not every signature has a row for it")]
    general: Vec<M>,
}

const MANY: usize = 1024;

/// `work` writes one result for each of `MANY` pairs.
fn many<A: Copy + 'static, B: Copy + 'static, const N: usize>(
    a: impl Iterator<Item = A>,
    b: impl Iterator<Item = B>,
    work: impl Fn(&[A], &[B], &mut [B]) + 'static,
    read: impl Fn(&B) -> [f32; N],
) -> Entry<'static> {
    let (a, b): (Vec<_>, Vec<_>) =
        a.zip(b).collect::<Vec<_>>().repeat(MANY / PAIRS).into_iter().unzip();
    let mut out = b.clone();
    work(&a, &b, &mut out);
    let results = floats(out.iter().flat_map(read));
    Entry {
        results,
        items: 1,
        work: Box::new(move || work(black_box(&a), black_box(&b), black_box(&mut out))),
    }
}

fn looped<A: Copy, B: Copy>(work: impl Fn(A, B) -> B) -> impl Fn(&[A], &[B], &mut [B]) {
    move |a, b, out| a.iter().zip(b).zip(out).for_each(|((&a, &b), out)| *out = work(a, b))
}

fn in_place<A: Copy, B: Copy>(work: impl Fn(A, B) -> B) -> impl Fn(&[A], &[B], &mut [B]) {
    move |a, _, out| a.iter().zip(out).for_each(|(&a, out)| *out = work(a, *out))
}

fn slices() {
    let row = |work: &str, peer, mut ours: Entry<'_>, theirs| {
        ours.against(&format!("{work}, 1,024 of them"), peer, theirs, 2e-3, Some(0.5))
    };
    let (rotor, quat) = (|r: &Rotor| r.to_quaternion(), |q: &Quat| q.to_array());
    let (motor, isometry) =
        (|m: &Motor| m.translation(), |m: &Isometry3<f32>| m.translation.vector.into());
    let duals = |seed| isometries(seed).map(|m| UnitDualQuaternion::from_isometry(&m));
    let t = black_box(0.3);
    row(
        "rotor `compose_each`",
        "glam",
        many(rotors(1), rotors(2), |a, b, out| Rotor::compose_each(a, b, out).unwrap(), rotor),
        many(turns(1), turns(2), looped(|a, b| a * b), quat),
    );
    row(
        "rotor `apply_each`",
        "glam",
        many(rotors(1), ours(2), |a, _, out| Rotor::apply_each(a, out).unwrap(), |v| v.to_array()),
        many(turns(1), theirs(2), in_place(|q: Quat, v| q * v), |v| v.to_array()),
    );
    row(
        "rotor `slerp_each`",
        "glam",
        many(
            rotors(1),
            rotors(2),
            move |a, b, out| Rotor::slerp_each(a, b, t, out).unwrap(),
            rotor,
        ),
        many(turns(1), turns(2), looped(move |a: Quat, b| a.slerp(b, t)), quat),
    );
    row(
        "motor `compose_each`",
        "nalgebra",
        many(motors(1), motors(2), |a, b, out| Motor::compose_each(a, b, out).unwrap(), motor),
        many(isometries(1), isometries(2), looped(|a, b| a * b), isometry),
    );
    row(
        "motor `apply_each`",
        "nalgebra",
        many(
            motors(1),
            triples(2, PAIRS).map(Point::from),
            |a, _, out| Motor::apply_each(a, out).unwrap(),
            |p| p.to_array(),
        ),
        many(
            isometries(1),
            triples(2, PAIRS).map(Point3::from),
            in_place(|m: Isometry3<f32>, p| m * p),
            |&p| p.into(),
        ),
    );
    row(
        "motor `slerp_each`",
        "nalgebra",
        many(
            motors(1),
            motors(2),
            move |a, b, out| Motor::slerp_each(a, b, t, out).unwrap(),
            motor,
        ),
        many(
            duals(1),
            duals(2),
            looped(move |a: UnitDualQuaternion<f32>, b| a.sclerp(&b, t)),
            |q| isometry(&q.to_isometry()),
        ),
    );
}

pub fn run() {
    let mut table = Table(Vec::new());
    vectors(&mut table);
    rotations(&mut table);
    motions(&mut table);
    let mean = (table.0.iter().map(|ratio| ratio.ln()).sum::<f64>() / table.0.len() as f64).exp();
    print_row(
        "geometric mean of the everyday calls",
        "glam and nalgebra",
        Default::default(),
        mean,
        None,
    );
    beside_product! { spacetime, "Cl(1,3)",
        "rotor `exp`" 15.0 planes |b| b.exp();
        "rotor `log`" 15.0 rotors |r| r.log().unwrap();
    }
    beside_product! { conformal, "Cl(4,1)",
        "rotor `exp`" 8.0 planes |b| b.exp();
        "rotor `log`" 12.0 rotors |r| r.log().unwrap();
        "rotor `normalize`" 4.0 rotors |r| r.normalize().unwrap();
        "general `inverse`" 12.0 general |x| x.inverse().unwrap();
    }
    slices();
}
