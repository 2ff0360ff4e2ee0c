//! From the paper: the curvature of the hyperbolic plane, x1² + x2² - x3² = -R² in Cl(2,1).
//!
//! The formula (n · ∇²n + (∇ · n)²)/2 is not the Gaussian curvature of every surface. It is so
//! only for surfaces like this one, whose field of normals n does not turn along itself.

use ga_runtime::{Algebra, Error, Symbolic};

const COORDINATES: [&str; 3] = ["x1", "x2", "x3"];

fn main() -> Result<(), Error> {
    let minkowski = Algebra::new(2, 1, 0)?;
    let surface = minkowski.parse::<Symbolic>("x1^2 + x2^2 - x3^2 + R^2")?;
    let gradient = surface.grad(&COORDINATES)?;
    let normal = gradient.try_div(&minkowski.scalar(gradient.magnitude()?))?;
    println!("f = {surface}\ngrad f = {gradient}\nn = {normal}");

    let bending = &normal | normal.laplacian(&COORDINATES)?;
    let curvature = (bending + normal.div(&COORDINATES)?.powi(2)?).scalar_part() / 2;
    println!("K = (n . laplacian n + (div n)^2)/2 = {curvature}");

    let height: Symbolic = "sqrt(x1^2 + x2^2 + R^2)".parse()?;
    println!("on the surface, where x3 = {height}, K = {}", curvature.subs("x3", &height)?);
    println!("(The formula is the Gaussian curvature only where n does not turn along itself.)");

    let boost = minkowski.parse::<Symbolic>("t/2 e13")?.exp()?;
    let moved = boost.reverse().sandwich(&minkowski.parse("x e1 + z e3")?)?;
    println!("\nthe boost {boost} takes x e1 + z e3 to\n{moved},");
    println!("whose square is still {}", moved.norm_squared());
    Ok(())
}
