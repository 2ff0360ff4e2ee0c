//! The circle in which two spheres meet, in the conformal model.

use conformal::{Circle, Sphere};
use ga_runtime::Error;

ga_macros::clifford_algebra!(Cl(4, 1));

fn show(circle: Circle) {
    let (center, radius, normal) = (circle.center(), circle.radius(), circle.normal());
    println!("  centre {center:.3?}, radius {radius:.3}, normal {normal:.3?}");
}

fn main() -> Result<(), Error> {
    let first = Sphere::new([0.0, 0.0, 0.0], 5.0)?;
    let second =
        Sphere::through([11.0, 0.0, 0.0], [1.0, 0.0, 0.0], [6.0, 5.0, 0.0], [6.0, 0.0, 5.0])?;
    println!("the second sphere has centre {:.3?}, radius {:.3}", second.center(), second.radius());

    println!("they meet in the circle");
    show(first.meet(second)?);

    let blade: Trivector = Quadvector::from(first) & Quadvector::from(second);
    println!("which is also the regressive product of their blades, {blade:.3}");
    show(Circle::try_from(blade)?);

    println!("doubled in size and raised by 1, it is");
    let change = conformal::translation([0.0, 0.0, 1.0]) * conformal::dilation(2.0)?;
    show(Circle::try_from(change.apply(blade))?);

    if let Err(error) = first.meet(Sphere::new([20.0, 0.0, 0.0], 1.0)?) {
        println!("with a distant sphere: {error}");
    }
    Ok(())
}
