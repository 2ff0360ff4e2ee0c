//! An electromagnetic field as a moving observer sees it, in units where c is 1.
//!
//! The field is one bivector, F = E + I B, and a boost is a rotor that acts on it.

use ga_runtime::Error;

ga_macros::clifford_algebra!(Metric(1, -1, -1, -1), first_index = 0);

/// The directions of space for an observer whose time axis is e0.
fn axes() -> [Bivector; 3] {
    [E1, E2, E3].map(|direction| direction ^ E0)
}

fn relative(components: [f64; 3]) -> Bivector {
    axes().into_iter().zip(components).map(|(axis, size)| axis * size).sum()
}

fn show(observer: &str, field: Bivector) {
    let electric = axes().map(|axis| field | axis);
    let magnetic = axes().map(|axis| -(I * field) | axis);
    println!("{observer}: E = {electric:.3?}, B = {magnetic:.3?}");
    // Its scalar part is E² - B², and its other part is 2 (E · B) I.
    println!("  F² = {:.3}", field * field);
}

fn main() -> Result<(), Error> {
    let field = relative([0.0, 1.0, 0.0]) + I * relative([0.0, 0.5, 0.0]);
    show("at rest", field);

    let speed: f64 = 0.6;
    let boost = Rotor::from_plane_angle(E0 ^ E1, speed.atanh())?;
    println!("the moving observer's time axis is {:.3}", boost.apply(E0));
    show("moving along x at 0.6", boost.inverse().apply(field));
    Ok(())
}
