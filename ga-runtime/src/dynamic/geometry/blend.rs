//! The rotor nearest to a weighted sum.

use super::numbers::{is_negative, step};
use crate::base::coefficient::negated_if;
use crate::base::error::require;
use crate::{Analytic, DynMultivector, Error, Result};
use alloc::vec::Vec;

/// The most parts that are compared with each other. Of more, the heaviest leads.
const MOST_COMPARED: usize = 32;

/// # Blending
impl<T: Analytic> DynMultivector<T> {
    /// The rotor nearest to a weighted sum, as for skinning. The signs of the rotors, their order and the sum of
    /// the weights do not matter. Exact rotors whose symbols leave their signs open are taken as they are.
    /// [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// The lengths differ, no rotor has a weight, they cancel, or a value is not finite.
    #[doc(alias = "dual quaternion skinning", alias = "average")]
    pub fn blend(rotors: &[Self], weights: &[T]) -> Result<Self> {
        if rotors.len() != weights.len() {
            return Err(Error::WrongLength { expected: rotors.len(), found: weights.len() });
        }
        require(
            weights.iter().any(|weight| !weight.is_zero()),
            "there is nothing to blend: no rotor has a weight",
        )?;
        let cosine =
            |a: &Self, b: &Self| Ok::<_, Error>(a.reverse().try_scalar_product(b)?.scalar_part());
        let with_sign_of = |x: &T, value: &T| match T::IS_RECORDED {
            true => Ok::<_, Error>(value.clone() * (T::one() - step(&-x.clone())?.scaled(2.0))),
            false => Ok(negated_if(is_negative(x), value.clone())),
        };
        // The part that the others lie nearest to gives them their signs.
        let (mut leader, mut best) = (rotors[0].clone(), T::zero());
        for (rotor, own) in rotors.iter().zip(weights) {
            let mut others = rotors.iter().zip(weights).take(if rotors.len() <= MOST_COMPARED {
                rotors.len()
            } else {
                0
            });
            let nearness = others.try_fold(T::zero(), |sum, (other, weight)| {
                Ok::<_, Error>(sum + (cosine(rotor, other)? * weight.clone()).without_sign()?)
            })?;
            let nearness =
                if rotors.len() <= MOST_COMPARED { nearness } else { own.without_sign()? };
            let leads = match T::IS_RECORDED {
                true => step(&(nearness.clone() - best.clone()))? * step(&own.without_sign()?)?,
                false => T::from_i32(
                    (!own.is_zero() && is_negative(&(best.clone() - nearness.clone()))).into(),
                ),
            };
            let stays = T::one() - leads.clone();
            (leader, best) = (
                leader.try_scale(&stays)?.plus_multiple(&leads, rotor)?,
                best * stays + nearness * leads,
            );
        }
        let terms = rotors.iter().zip(weights).map(|(rotor, weight)| {
            rotor.try_scale(&with_sign_of(&cosine(&leader, rotor)?, weight)?)
        });
        let sum = leader.algebra.sum(terms.collect::<Result<Vec<_>>>()?)?;
        // Of the two signs of one motion, it takes that which is nearer to the first part with a weight.
        let side = rotors.iter().zip(weights).try_rfold(T::one(), |later, (rotor, weight)| {
            let has_weight = if T::IS_RECORDED {
                step(&weight.without_sign()?)?
            } else {
                T::from_i32((!weight.is_zero()).into())
            };
            Ok::<_, Error>(cosine(rotor, &sum)? * weight.clone() + later * (T::one() - has_weight))
        })?;
        sum.try_scale(&with_sign_of(&side, &T::one())?)?.from_even().map_err(|error| match error {
            Error::Domain(_) if rotors.iter().all(|rotor| rotor.odd().is_zero()) => {
                Error::Domain("the weighted rotors cancel, so they have no blend")
            }
            other => other,
        })
    }
}
