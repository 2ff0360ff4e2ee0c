//! From the paper: the even part of Cl(2) is the complex numbers, with e12 as i.

use ga_runtime::{Algebra, Error, Symbolic};

fn main() -> Result<(), Error> {
    let plane = Algebra::new(2, 0, 0)?;
    let parse = |text| plane.parse::<Symbolic>(text);
    let (i, z, w) = (parse("e12")?, parse("a + b e12")?, parse("c + d e12")?);

    println!("i² = {}", &i * &i);
    println!("z = {z}\nw = {w}");
    println!("z w = {}", &z * &w);
    println!("the conjugate of z: {}", z.reverse());
    println!("its modulus: {}", z.magnitude()?);
    println!("its inverse: {}", z.inverse()?);
    println!("its real and imaginary parts: {} and {}", z.scalar_part(), z.grade(2) * -&i);
    println!("its exponential: {}", z.exp()?);
    Ok(())
}
