//! The Ricci scalar of a metric. It is worked out with the adjugate in place of the inverse, so that
//! only the last step divides.

use crate::base::error::require;
use crate::dynamic::value::algebra::Algebra;
use crate::{Coefficient, Field, Result, Symbolic};
use alloc::{vec, vec::Vec};

type Matrix = Vec<Vec<Symbolic>>;

/// The determinant and the cofactors, from the outer products of the rows.
fn adjugate(metric: &Matrix) -> Result<(Symbolic, Matrix)> {
    let (n, mut cofactors) = (metric.len(), Vec::new());
    let space = Algebra::new(n, 0, 0)?;
    for i in 0..n {
        let mut others = metric.iter().enumerate().filter(|row| row.0 != i);
        let minors = others.try_fold(space.scalar(Symbolic::one()), |blade, row| {
            blade.try_outer(&space.vector(row.1.clone())?)
        })?;
        let row = minors.left_complement()?.to_coordinates()?.into_iter();
        cofactors.push(
            row.map(|minor| if i % 2 == 1 { -minor } else { minor }.normal_form())
                .collect::<Vec<_>>(),
        );
    }
    Ok((dot(metric[0].iter().zip(&cofactors[0]))?, cofactors))
}

fn dot<'a>(pairs: impl Iterator<Item = (&'a Symbolic, &'a Symbolic)>) -> Result<Symbolic> {
    let pairs = pairs.filter(|(a, b)| !a.is_zero() && !b.is_zero()).map(|(a, b)| (a, b, false));
    Ok(Symbolic::try_dot(&pairs.collect::<Vec<_>>())?.normal_form())
}

/// `names` has the coordinate of each row, if it has one.
pub(crate) fn ricci_scalar(metric: &Matrix, names: &[Option<&str>]) -> Result<Symbolic> {
    let n = metric.len();
    if n == 0 {
        return Ok(Symbolic::zero());
    }
    let (determinant, adjugate) = adjugate(metric)?;
    require(!determinant.is_zero(), "the metric is singular, so it has no curvature")?;
    let slope = |x: &Symbolic, axis: usize| {
        names[axis].map_or_else(Symbolic::zero, |name| x.normal_form().diff(name))
    };
    // Christoffel's symbols of the first kind, and those of the second times the determinant.
    let (mut first, mut second) = (vec![Matrix::new(); n], vec![Matrix::new(); n]);
    for (i, j) in (0..n).flat_map(|i| (0..n).map(move |j| (i, j))) {
        let symbol = |k: usize| {
            (slope(&metric[j][k], i) + slope(&metric[i][k], j) - slope(&metric[i][j], k)) / 2
        };
        let symbols: Vec<_> = (0..n).map(symbol).collect();
        second[i]
            .push(adjugate.iter().map(|row| dot(row.iter().zip(&symbols))).collect::<Result<_>>()?);
        first[i].push(symbols);
    }
    let planes: Vec<_> = (0..n).flat_map(|i| (i + 1..n).map(move |j| (i, j))).collect();
    let mut terms = Vec::new();
    for (place, &(i, j)) in planes.iter().enumerate() {
        for &(k, l) in &planes[place..] {
            // Each such minor of the adjugate is a multiple of the determinant.
            let weight = &adjugate[i][k] * &adjugate[j][l] - &adjugate[i][l] * &adjugate[j][k];
            if weight.is_zero() {
                continue;
            }
            let weight = if n == 2 { Symbolic::one() } else { weight.try_div(&determinant)? };
            let linear = slope(&first[j][l][i], k) - slope(&first[j][k][i], l);
            let quadratic = dot(second[j][k].iter().zip(&first[i][l]))?
                - dot(second[j][l].iter().zip(&first[i][k]))?;
            terms.push(
                weight * (linear * &determinant + quadratic) * if (i, j) == (k, l) { 2 } else { 4 },
            );
        }
    }
    let sum = Symbolic::try_sum(terms.into_iter())?.normal_form();
    Ok(sum.try_div(&determinant)?.try_div(&determinant)?.normal_form())
}
