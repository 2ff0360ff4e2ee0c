//! From the paper: the products of vectors in three dimensions, and an exact rotation.

use ga_runtime::{Algebra, Error, Symbolic};

fn main() -> Result<(), Error> {
    let space = Algebra::new(3, 0, 0)?;
    let parse = |text| space.parse::<Symbolic>(text);

    let (u, v) = (parse("a e1 + b e2 + c e3")?, parse("x e1 + y e2 + z e3")?);
    println!("u = {u}\nv = {v}");
    println!("u | v = {}", &u | &v);
    println!("u ^ v = {}", &u ^ &v);
    println!("the cross product, -e123 (u ^ v) = {}", parse("-e123")? * (&u ^ &v));

    let (w, rotor) = (parse("e1 + e2 + e3")?, parse("pi/4 e12")?.exp()?);
    println!("\nU = exp(pi/4 e12) = {rotor}");
    println!("reverse(U) ({w}) U = {}", rotor.reverse().sandwich(&w)?);

    let turned = u.rotate(&parse("e1")?, &parse("e2")?, &Symbolic::symbol("t"))?;
    println!("\nu, turned by t from e1 toward e2: {turned}");
    println!("its square: {}", &turned * &turned);
    println!("u, mirrored in the plane e12: {}", u.reflect_in(&parse("e12")?)?);
    Ok(())
}
