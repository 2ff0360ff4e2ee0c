//! Algebras that no other library has calls for, beside their own rotor product.

use super::inputs::made;
use super::reading::{Reading, Unlike};
use super::{Float, conformal, spacetime};
use crate::everyday::Table;

/// Our values, each with the two rotors that the peer multiplies.
macro_rules! beside_rotors {
    ($algebra:ident, $Type:ident, $make:expr) => {{
        let ours = made(1, |all| $algebra::$Type::from_array(all.map(|c: Float| 0.6 * c)));
        let rotors = |seed| made(seed, |all| ($algebra::Bivector::from_array(all) * 0.6).exp());
        ours.into_iter().map($make).zip(rotors(1).into_iter().zip(rotors(2))).collect::<Vec<_>>()
    }};
}

pub fn run(table: &mut Table) {
    rows! { table, "itself, rotor times rotor";
        "Cl(1,3) rotor `exp`" 15.0 (x in beside_rotors!(spacetime, Bivector, |b| b)) Unlike(x.exp()), Unlike(x.0 * x.1);
        "Cl(1,3) rotor `log`" 8.0 (x in beside_rotors!(spacetime, Bivector, |b| b.exp())) Unlike(x.log().unwrap()), Unlike(x.0 * x.1);
        "Cl(4,1) rotor `exp`" 8.0 (x in beside_rotors!(conformal, Bivector, |b| b)) Unlike(x.exp()), Unlike(x.0 * x.1);
        "Cl(4,1) rotor `log`" 12.0 (x in beside_rotors!(conformal, Bivector, |b| b.exp())) Unlike(x.log().unwrap()), Unlike(x.0 * x.1);
        "Cl(4,1) rotor `normalize`" 4.0 (x in beside_rotors!(conformal, Bivector, |b| b.exp())) Unlike(x.normalize().unwrap()), Unlike(x.0 * x.1);
        "Cl(4,1) general `inverse`" 12.0 (x in beside_rotors!(conformal, Multivector, |x| x)) Unlike(x.inverse().unwrap()), Unlike(x.0 * x.1);
    }
}
