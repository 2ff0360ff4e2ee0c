//! The rigid motion that best takes some points to others, by least squares.

use super::model::{Kind, Model};
use super::shape::Shape;
use crate::base::error::require;
use crate::geometry::fit::{NO_BEST_TURN, rotation};
use crate::{Algebra, Analytic, DynMultivector, Error, Result};
use alloc::{vec, vec::Vec};

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The centre of some rows of `n` numbers. Steps from the first keep their digits far from the origin.
fn centre(rows: &[f64], n: usize) -> Vec<f64> {
    let mean = |axis: usize| {
        rows.chunks(n).map(|row| row[axis] - rows[axis]).sum::<f64>() / (rows.len() / n) as f64
    };
    (0..n).map(|axis| rows[axis] + mean(axis)).collect()
}

/// The rows of the rotation that is nearest to a matrix with these columns (Kabsch, 1976). Jacobi's turns make
/// the columns orthogonal, which gives its singular vectors.
fn nearest_rotation(mut left: Vec<Vec<f64>>, epsilon: f64) -> Result<Vec<Vec<f64>>> {
    const MOST_SWEEPS: usize = 30;
    let n = left.len();
    let identity = || {
        (0..n)
            .map(|i| (0..n).map(|j| f64::from(u8::from(i == j))).collect())
            .collect::<Vec<Vec<f64>>>()
    };
    let mut right = identity();
    for (p, q) in (0..MOST_SWEEPS).flat_map(|_| (0..n).flat_map(|q| (0..q).map(move |p| (p, q)))) {
        let angle = libm::atan2(
            2.0 * dot(&left[p], &left[q]),
            dot(&left[p], &left[p]) - dot(&left[q], &left[q]),
        ) / 2.0;
        let (sin, cos) = libm::sincos(angle);
        for columns in [&mut left, &mut right] {
            let (before, rest) = columns.split_at_mut(q);
            for (a, b) in before[p].iter_mut().zip(&mut rest[0]) {
                (*a, *b) = (cos * *a + sin * *b, cos * *b - sin * *a);
            }
        }
    }
    // The turns have sorted the columns by length. The last follows from the others, as no mirror is allowed.
    let lengths: Vec<f64> = left.iter().map(|column| libm::sqrt(dot(column, column))).collect();
    let space = Algebra::new(n, 0, 0)?;
    let unit = |k: usize| space.vector(left[k].iter().map(|c| c / lengths[k]));
    let last = (0..n - 1)
        .try_fold(space.scalar(1.0), |span, k| span.try_outer(&unit(k)?))?
        .right_complement()?
        .to_coordinates()?;
    require(
        n < 2 || lengths[n - 2] + dot(&last, &left[n - 1]) > 64.0 * epsilon * lengths[0],
        NO_BEST_TURN,
    )?;
    let image =
        |k: usize, row: usize| if k + 1 < n { left[k][row] / lengths[k] } else { last[row] };
    Ok((0..n)
        .map(|row| {
            (0..n).map(|column| (0..n).map(|k| image(k, row) * right[k][column]).sum()).collect()
        })
        .collect())
}

/// # Fitting coordinates
impl Algebra {
    /// [`DynMultivector::fit`], for points whose coordinates follow each other.
    /// [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// As there.
    pub fn fit_coordinates<T: Analytic>(
        &self,
        from: &[f64],
        to: &[f64],
    ) -> Result<DynMultivector<T>> {
        let model = Model::of_rotations(self)?;
        let (n, has_points) = (model.dimension(), model.kind != Kind::Vectors);
        if from.len() != to.len() || !from.len().is_multiple_of(n) {
            return Err(Error::WrongLength {
                expected: from.len().div_ceil(n),
                found: to.len() / n,
            });
        }
        (T::EPSILON > 0.0).then_some(()).ok_or(Error::NoExactForm("fit"))?;
        require(!from.is_empty(), NO_BEST_TURN)?;
        let centres =
            [from, to].map(|rows| if has_points { centre(rows, n) } else { vec![0.0; n] });
        let mut sums = vec![vec![0.0; n]; n];
        for (a, b) in from.chunks(n).zip(to.chunks(n)) {
            for (i, column) in sums.iter_mut().enumerate() {
                column
                    .iter_mut()
                    .enumerate()
                    .for_each(|(j, sum)| *sum += (a[i] - centres[0][i]) * (b[j] - centres[1][j]));
            }
        }
        sums.iter().flatten().all(|sum| sum.is_finite()).then_some(()).ok_or(Error::NotFinite)?;
        let largest = sums.iter().flatten().fold(0.0, |largest, sum| sum.abs().max(largest));
        require(largest > 0.0 || n == 1, NO_BEST_TURN)?;
        sums.iter_mut().flatten().for_each(|sum| *sum /= largest);
        let mut motor = match n {
            3 if T::EPSILON == f64::EPSILON => {
                model.rotor(rotation([0, 1, 2].map(|i| [0, 1, 2].map(|j| sums[i][j])))?)
            }
            _ => model.turn(&nearest_rotation(sums, T::EPSILON)?)?,
        };
        if has_points {
            let shift =
                model.vector(&centres[1])?.try_sub(&motor.apply(&model.vector(&centres[0])?)?)?;
            motor = model.translator(&shift)?.try_mul(&motor)?;
        }
        Ok(motor.map(|&value| T::one().scaled(value)))
    }
}

/// # Fitting points
impl<T: Analytic> DynMultivector<T> {
    /// The motor that best takes some points to others, by least squares. In Cl(n) it is the rotor that best
    /// takes some vectors to others.
    ///
    /// ```
    /// use ga_runtime::{Algebra, DynMultivector};
    ///
    /// let plane = Algebra::new(2, 0, 1)?;
    /// let [a, b, c, d] = [[0.0, 0.0], [1.0, 0.0], [5.0, 5.0], [5.0, 6.0]].map(|own| plane.point(&own));
    /// let motor = DynMultivector::fit(&[a?, b?], &[c?, d?])?;
    /// assert!(motor.apply(&plane.point(&[2.0, 0.0])?)?.isclose(&plane.point(&[5.0, 7.0])?)?);
    /// # Ok::<(), ga_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    /// A value is no point, the lengths differ, no one turn fits best, or the coefficients are exact.
    #[doc(alias = "Kabsch", alias = "Procrustes", alias = "align")]
    pub fn fit(from: &[Self], to: &[Self]) -> Result<Self> {
        let model = Model::of_rotations(&from.first().ok_or(Error::Domain(NO_BEST_TURN))?.algebra)?;
        let coordinates = |x: &Self| match model.kind {
            Kind::Vectors => {
                model.algebra.require_same(&x.algebra).and_then(|()| x.to_coordinates())
            }
            _ => Shape::read(&model, x).and_then(|own| {
                if own.is_point() {
                    Ok(model.coordinates(&own.place))
                } else {
                    Err(own.is_not("a point", &model))
                }
            }),
        };
        let [from, to] = [from, to].map(|points| {
            let rows = points.iter().map(coordinates).collect::<Result<Vec<_>>>()?;
            rows.iter()
                .flatten()
                .map(|c| c.float_value().ok_or(Error::NoExactForm("fit")))
                .collect::<Result<Vec<_>>>()
        });
        model.algebra.fit_coordinates(&from?, &to?)
    }
}
