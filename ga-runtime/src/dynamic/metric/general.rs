//! Algebras with any symmetric metric.

use super::gram::{Gram, Number};
use crate::algorithms::careful::operand::UNKNOWN_WEIGHT;
use crate::base::error::require;
use crate::base::text::style::Style;
use crate::dynamic::value::algebra::Algebra;
use crate::{Coefficient, Field, Result, Symbolic};
use alloc::collections::BTreeMap;
use alloc::{sync::Arc, vec, vec::Vec};

pub(crate) fn number(value: Symbolic) -> Number {
    let whole = value
        .to_rational()
        .filter(|value| value.is_int())
        .and_then(|value| value.numerator().try_into().ok());
    Number {
        text: value.normal_form().render(Style { declarations: true, ..Style::default() }),
        float: value.to_f64().ok(),
        whole,
        weight: value
            .is_negative_or_zero()
            .map_or(UNKNOWN_WEIGHT, |is_negative| if is_negative { -1 } else { 1 }),
        exact: Arc::new(value),
    }
}

fn volume(algebra: &Algebra, is_inverse: bool) -> Result<Option<Number>> {
    let determinant = algebra.pseudoscalar::<Symbolic>()?.try_norm_squared()?;
    if determinant.is_zero() {
        return Ok(None);
    }
    let size = if is_inverse { determinant.clone() } else { determinant.abs() };
    Ok(Some(number(determinant.abs().sqrt().try_div(&size)?.normal_form())))
}

/// # General metrics
impl Algebra {
    /// The algebra whose vectors, from `e1` on, have these inner products: any symmetric matrix of
    /// numbers or symbols, singular ones too. `e12` is then `e1 ^ e2`. [Example](crate::guide::algebras)
    ///
    /// Its multivectors can have any coefficients that hold the entries.
    ///
    /// # Errors
    /// The matrix is not square, or is not symmetric.
    pub fn from_metric<T: Clone + Into<Symbolic>>(rows: &[impl AsRef<[T]>]) -> Result<Self> {
        require(
            rows.iter().all(|row| row.as_ref().len() == rows.len()),
            "the matrix of a metric must be square",
        )?;
        let mut entries = Vec::new();
        for (i, j) in (0..rows.len()).flat_map(|i| (i..rows.len()).map(move |j| (i, j))) {
            let [entry, mirrored] =
                [(i, j), (j, i)].map(|(i, j)| rows[i].as_ref()[j].clone().into().checked());
            let entry = entry?;
            require(entry == mirrored?, "the matrix of a metric must be symmetric")?;
            entries.extend((!entry.is_zero()).then_some((i + 1, j + 1, entry)));
        }
        Self::from_inner_products(rows.len(), entries)
    }

    /// The same from the entries that are not zero, each the indices of two vectors and their inner
    /// product. No table is built, so the dimension can be large. [Example](crate::guide::algebras)
    ///
    /// # Errors
    /// An index is past the dimension, a pair has two different values, or a value is undefined.
    pub fn from_inner_products(
        dimension: usize,
        entries: impl IntoIterator<Item = (usize, usize, Symbolic)>,
    ) -> Result<Self> {
        let blank = Self::new(dimension, 0, 0)?;
        let mut rows = vec![BTreeMap::new(); dimension];
        for (i, j, entry) in entries {
            let (i, j, entry) = (blank.position(i)?, blank.position(j)?, entry.checked()?);
            let entry = (!entry.is_zero()).then(|| number(entry));
            for (row, column) in [(i, j), (j, i)] {
                let earlier = rows[row].insert(column, entry.clone());
                require(
                    earlier.is_none_or(|earlier| earlier == entry),
                    "the matrix of a metric must be symmetric",
                )?;
            }
        }
        let kept = |row: BTreeMap<usize, Option<Number>>| {
            row.into_iter().filter_map(|(column, entry)| Some((column, entry?))).collect()
        };
        let gram = Gram::new(rows.into_iter().map(kept).collect(), volume);
        let is_plain =
            gram.rows.iter().flatten().all(|entry| matches!(entry.1.whole, Some(1 | -1)))
                && !gram.weights.contains(&UNKNOWN_WEIGHT);
        if is_plain { Self::from_squares(&gram.weights) } else { Ok(Self::general(gram, 1, false)) }
    }

    /// Unit vectors along orthogonal coordinates with these scale factors, as 1, r and r sin(θ) are of
    /// spherical ones. The products are Euclidean, and the derivatives follow the basis as it turns.
    /// [Example](crate::guide::algebras)
    ///
    /// # Errors
    /// A factor is zero or undefined, or there are too many.
    pub fn unit_basis(scale_factors: &[Symbolic]) -> Result<Self> {
        scale_factors.iter().try_for_each(Symbolic::check)?;
        require(!scale_factors.iter().any(Symbolic::is_zero), "a scale factor cannot be zero")?;
        Ok(Self::new(scale_factors.len(), 0, 0)?
            .with_scale_factors(scale_factors.iter().cloned().map(number).collect()))
    }

    /// The same algebra, with this symbol positive in its metric, or of unknown sign.
    pub(crate) fn declaring(&self, name: &str, is_positive: bool) -> Result<Self> {
        if !self.mentions(name) {
            return Ok(self.clone());
        }
        let symbol = if is_positive { Symbolic::positive(name) } else { Symbolic::symbol(name) };
        // Under its own name, the old declaration would win.
        let changed = |entry: &Number| {
            entry.to::<Symbolic>()?.subs(name, &Symbolic::symbol("\0"))?.subs("\0", &symbol)
        };
        let algebra = match self.gram() {
            Some(gram) => {
                let entries = (1..).zip(&gram.rows).flat_map(|(i, row)| {
                    row.iter().map(move |(j, entry)| Ok((i, j + 1, changed(entry)?)))
                });
                Self::from_inner_products(self.dimension(), entries.collect::<Result<Vec<_>>>()?)?
            }
            None => Self::unit_basis(
                &self.scale_factors().iter().map(changed).collect::<Result<Vec<_>>>()?,
            )?,
        };
        algebra.with_first_index(self.first_index())
    }

    /// Whether the metric or a scale factor holds this symbol.
    pub(crate) fn mentions(&self, name: &str) -> bool {
        let entries = self
            .gram()
            .into_iter()
            .flat_map(|gram| gram.rows.iter().flatten().map(|entry| &entry.1));
        let mut entries = entries.chain(self.scale_factors()).filter(|entry| entry.float.is_none());
        entries.any(|entry| {
            entry.to::<Symbolic>().is_ok_and(|value| value.symbols().iter().any(|own| own == name))
        })
    }
}
