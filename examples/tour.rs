//! A tour: generated types, rotors and motors, then any dimension and symbols.

use ga_runtime::{Algebra, DynMultivector, Error, Symbolic};
use std::f64::consts::FRAC_PI_2;

mod space {
    ga_macros::clifford_algebra!(Cl(3));
}
mod pga {
    ga_macros::clifford_algebra!(Cl(3, 0, 1));
}

fn typed_products() -> Result<(), Error> {
    use space::*;
    let (a, b) = (Vector::new(1.0, 2.0, 0.0), 3.0 * E2 + E3);
    let (dot, plane, product): (f64, Bivector, Even) = (a | b, a ^ b, a * b);
    println!("In Cl(3), with a = {a} and b = {b}:");
    println!("  a | b = {dot}\n  a ^ b = {plane}\n  a * b = {product}");
    println!("  the inverse of 2 + e1 is {:.4}", (2.0 + E1).inverse()?);
    if let Err(error) = (1.0 + E1).inverse() {
        println!("  and for 1 + e1: {error}");
    }
    let quarter = Rotor::from_plane_angle(E1 ^ E2, FRAC_PI_2)?;
    println!("  a quarter turn from e1 toward e2 takes a to {:.3}", quarter.apply(a));
    Ok(())
}

fn rigid_motions() -> Result<(), Error> {
    use pga::*;
    let turn = Motor::from_axis_angle([0.0, 0.0, 1.0], FRAC_PI_2)?;
    let motor = Motor::from_translation([0.0, 0.0, 5.0]) * turn;
    let mut points = [Point::new(1.0, 0.0, 0.0), Point::new(2.0, 1.0, -3.0)];
    motor.apply_slice(&mut points);
    let crossing = points[0].join(points[1])?.meet(Plane::new(0.0, 0.0, 1.0, 0.0)?)?;
    println!("In Cl(3,0,1), a motor moves two points to {:.3?}", points.map(Point::to_array));
    println!("  and their line meets the floor at {:.3?}", crossing.to_array());
    Ok(())
}

fn any_dimension() -> Result<(), Error> {
    let algebra = Algebra::new(999, 1, 0)?;
    let v: DynMultivector<f64> = algebra.parse("2 e[1] + e[1000]")?;
    println!("In {algebra}, the square of {v} is {}", &v * &v);
    Ok(())
}

fn symbols() -> Result<(), Error> {
    let plane = Algebra::new(2, 0, 0)?;
    let z: DynMultivector<Symbolic> = plane.parse("a + b e12")?;
    println!("With symbols, the inverse of {z} is {}", z.inverse()?);
    println!("  and exp(t e12) is {}", plane.parse::<Symbolic>("t e12")?.exp()?);
    Ok(())
}

fn main() -> Result<(), Error> {
    typed_products()?;
    rigid_motions()?;
    any_dimension()?;
    symbols()
}
