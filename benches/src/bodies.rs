//! The joint torques of an arm, beside dynibo.

#[path = "../../examples/robot_arm.rs"]
#[allow(dead_code)]
mod robot_arm;

use crate::harness::{Batch, Random};
use robot_arm::{JOINTS, Joint};
use std::cell::RefCell;
use std::hint::black_box;

fn urdf() -> String {
    let list = |[x, y, z]: [f64; 3]| format!("{x} {y} {z}");
    let joint = |(k, Joint { offset, axis, mass, centre, moments: [x, y, z] })| {
        let ([offset, axis, centre], next) = ([offset, axis, centre].map(list), k + 1);
        format!(
            r#"<link name="link{next}"><inertial><origin rpy="0 0 0" xyz="{centre}"/><mass value="{mass}"/>
            <inertia ixx="{x}" iyy="{y}" izz="{z}" ixy="0" ixz="0" iyz="0"/></inertial></link>
            <joint name="joint{k}" type="continuous"><parent link="link{k}"/><child link="link{next}"/>
            <origin rpy="0 0 0" xyz="{offset}"/><axis xyz="{axis}"/></joint>"#
        )
    };
    let joints: String = JOINTS.into_iter().enumerate().map(joint).collect();
    format!(r#"<robot name="arm"><link name="link0"/>{joints}</robot>"#)
}

pub fn run() {
    let file = std::env::temp_dir().join(format!("ga-arm-{}.urdf", std::process::id()));
    std::fs::write(&file, urdf()).expect("a temporary file");
    let robot = RefCell::new(dynibo::Robot::from_urdf(&file).expect("a valid arm"));
    std::fs::remove_file(file).expect("a temporary file");
    let links = black_box(robot_arm::links().expect("real bodies"));

    let motions = || {
        let mut random = Random(11);
        (0..32).map(move |_| ([(); 3].map(|()| [(); 7].map(|()| 3.0 * random.next())), ()))
    };
    let read = |torques: &[f64; 7]| torques.to_vec();
    let theirs = || {
        let torques = |[angles, speeds, accelerations]: [[f64; 7]; 3], ()| {
            let mut torques = [0.0; 7];
            robot
                .borrow_mut()
                .inverse_dynamics(&angles, &speeds, &accelerations, &[], &mut torques)
                .expect("finite inputs");
            torques
        };
        Batch::new(motions(), torques).entry(read)
    };
    let fused =
        Batch::new(motions(), |motion, ()| robot_arm::fixed::torques(motion).expect("real bodies"));
    fused.entry(read).against(
        "torques of a seven-joint arm in the source, fused",
        "dynibo",
        theirs(),
        1e-12,
        Some(0.45),
    );
    let general = Batch::new(motions(), |motion, ()| robot_arm::torques(&links, motion));
    general.entry(read).against(
        "the same arm given at run time, not fused",
        "dynibo",
        theirs(),
        1e-12,
        Some(1.0),
    );
}
