//! From the paper: the outer product is Grassmann's algebra, in which determinants are volumes.

use ga_runtime::{Algebra, Error, Symbolic};

fn main() -> Result<(), Error> {
    let plane = Algebra::new(2, 0, 0)?;
    let parse = |text| plane.parse::<Symbolic>(text);
    let (u, v, target) = (parse("a e1 + b e2")?, parse("c e1 + d e2")?, parse("p e1 + q e2")?);
    println!("({u}) ^ ({v}) = {}", &u ^ &v);

    println!("\nCramer's rule for x ({u}) + y ({v}) = {target}:");
    println!("x = {}", (&target ^ &v).try_div(&(&u ^ &v))?);
    println!("y = {}", (&u ^ &target).try_div(&(&u ^ &v))?);

    let space = Algebra::new(3, 0, 0)?;
    let row = |name| space.vector([0, 1, 2].map(|power| Symbolic::symbol(name).powi(power)));
    let volume = row("x")? ^ row("y")? ^ row("z")?;
    println!("\nVandermonde's determinant: {}", volume.coefficient(&[1, 2, 3])?);
    Ok(())
}
