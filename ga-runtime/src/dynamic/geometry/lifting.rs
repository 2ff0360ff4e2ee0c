//! Euclidean vectors as the null vectors of the conformal model.

use super::model::Model;
use crate::algorithms::careful::size::{NOISE, as_grade, finite_input, largest};
use crate::base::error::require;
use crate::{DynMultivector, Error, Field, Result};

/// # The conformal model
impl<T: Field> DynMultivector<T> {
    fn conformal_vector(&self) -> Result<(Model<'_>, Self)> {
        let model = Model::conformal(&self.algebra)?;
        if T::IS_RECORDED && self.is_homogeneous(1) {
            return Ok((model, self.clone()));
        }
        finite_input(self)?;
        Ok((model, as_grade(self, 1).ok_or(Error::Domain("the value must be a vector"))?))
    }

    /// The null vector of a Euclidean vector, in a conformal model: `no + x + x²/2 ni`. Given coordinates,
    /// [`Algebra::point`](crate::Algebra::point) does the same. [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// The algebra is not `Conformal(n)` or Cl(n+1,1), or this is not a Euclidean vector.
    pub fn up(&self) -> Result<Self> {
        let (model, vector) = self.conformal_vector()?;
        let is_euclidean = vector.terms.iter().all(|term| model.is_euclidean(&term.0));
        require(is_euclidean, "`up` takes a Euclidean vector, with no `no` or `ni`")?;
        model.lifted(&vector, &T::zero())
    }

    /// The Euclidean vector that a null vector of any weight stands for; for a sphere, its centre.
    /// [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// The algebra is not `Conformal(n)` or Cl(n+1,1), or this is not a vector or is at infinity.
    pub fn down(&self) -> Result<Self> {
        let (model, vector) = self.conformal_vector()?;
        let parts = model.parts(&vector)?;
        let (weight, noise) = (parts.origin.scalar_part(), NOISE * T::EPSILON);
        // With e₊ and e₋, the weight is a difference of their coefficients.
        let beside = if self.algebra.is_orthonormal() { &vector } else { &parts.plain };
        let has_weight = match T::IS_RECORDED {
            true => {
                (beside.energy()?.scaled(noise * noise) - weight.try_mul(&weight)?).sign()
                    == Some(core::cmp::Ordering::Less)
            }
            false => weight.real_modulus() > noise * largest(beside)[1],
        };
        require(has_weight, "the vector is flat or at infinity, so it has no position")?;
        parts.plain.over(&weight)
    }
}
