//! From the paper: the even part of Cl(3) is the quaternions.

use ga_runtime::{Algebra, Error, Quaternion, Symbolic};

fn main() -> Result<(), Error> {
    let space = Algebra::new(3, 0, 0)?;
    let parse = |text| space.parse::<Symbolic>(text);
    let (i, j, k) = (parse("-e23")?, parse("e13")?, parse("-e12")?);
    println!("i = {i}, j = {j}, k = {k}");
    println!("i² = {}, j² = {}, k² = {}, i j k = {}", &i * &i, &j * &j, &k * &k, &i * &j * &k);

    let a = Symbolic::symbol("a");
    let q = Quaternion::new(a.clone(), 3.into(), 6.into(), (-10).into());
    println!("\nq = {q}, which is {}", q.to_multivector(&space)?);
    println!("its conjugate: {}", q.conjugate());
    println!("its magnitude: {}", q.magnitude()?);
    println!("its inverse: {}", q.inverse()?);

    let left = Quaternion::new(2.into(), 1.into(), 0.into(), 3.into());
    let right = Quaternion::new(a, 0.into(), 0.into(), 1.into());
    println!("\n({left}) ({right}) = {}", left.product(&right)?);
    Ok(())
}
