//! The rotation that best takes some points to others, by least squares (Horn, "Closed-form
//! solution of absolute orientation using unit quaternions", 1987).

use super::coordinates::{along, difference, dot, finite, unit};
use crate::base::error::require;
use crate::{ConstCoefficient, Error, Real, Result};
use core::array::from_fn;

pub(crate) const NO_BEST_TURN: &str =
    "no one turn fits best: the points are too few, coincide or lie on a line, or are mirrored";

pub(crate) fn center<T: Real + ConstCoefficient, const N: usize>(
    mut points: impl ExactSizeIterator<Item = [T; N]>,
) -> [T; N] {
    let share = T::from_f64(1.0 / points.len() as f64);
    let Some(first) = points.next() else { return [T::ZERO; N] };
    // Steps from the first point keep their digits far from the origin.
    along(
        first,
        share,
        points.fold([T::ZERO; N], |sum, point| along(sum, T::ONE, difference(point, first))),
    )
}

/// The sums of the products of each coordinate of `from` with each of `to`, about their centres,
/// scaled so that the largest is one.
pub(crate) fn covariance<T: Real + ConstCoefficient, P: Copy + Into<[T; N]>, const N: usize>(
    from: &[P],
    to: &[P],
    centers: [[T; N]; 2],
) -> Result<[[T; N]; N]> {
    if from.len() != to.len() {
        return Err(Error::WrongLength { expected: from.len(), found: to.len() });
    }
    let sums = from.iter().zip(to).fold([[T::ZERO; N]; N], |sums, (&a, &b)| {
        let (a, b) = (difference(a.into(), centers[0]), difference(b.into(), centers[1]));
        from_fn(|row| along(sums[row], a[row], b))
    });
    sums.into_iter().try_for_each(|row| finite(row).map(drop))?;
    let largest = sums.as_flattened().iter().map(|sum| sum.to_f64().abs()).fold(0.0, f64::max);
    require(largest > 0.0, NO_BEST_TURN)?;
    Ok(sums.map(|row| row.map(|sum| sum / T::from_f64(largest))))
}

/// The quaternion `[x, y, z, w]`: the eigenvector of the largest eigenvalue of Horn's matrix.
pub(crate) fn rotation<T: Real + ConstCoefficient>(
    [[xx, xy, xz], [yx, yy, yz], [zx, zy, zz]]: [[T; 3]; 3],
) -> Result<[T; 4]> {
    let matrix = [
        [xx - yy - zz, xy + yx, zx + xz, yz - zy],
        [xy + yx, yy - xx - zz, yz + zy, zx - xz],
        [zx + xz, yz + zy, zz - xx - yy, xy - yx],
        [yz - zy, zx - xz, xy - yx, xx + yy + zz],
    ];
    // The other eigenvalues can repeat, and their vectors then have no derivatives.
    let (values, vectors) =
        eigenvectors(matrix.map(|row| row.map(|entry| T::from_f64(entry.to_f64()))));
    let mut order = [0, 1, 2, 3];
    order.sort_unstable_by(|&a, &b| values[b].to_f64().total_cmp(&values[a].to_f64()));
    require((values[order[0]] - values[order[1]]).to_f64() > 64.0 * T::EPSILON, NO_BEST_TURN)?;
    let mut best = unit(vectors[order[0]])?;
    // Each correction gives a dual number one more order of derivatives.
    for _ in 0..if T::IS_FLOAT.is_some() { 0 } else { 3 } {
        let image = matrix.map(|row| dot(row, best));
        let residual = along(image, -dot(image, best), best);
        let corrected = |best, &k: &usize| {
            along(best, dot(vectors[k], residual) / (values[order[0]] - values[k]), vectors[k])
        };
        best = unit(order[1..].iter().fold(best, corrected))?;
    }
    Ok(if best[3] < T::ZERO { best.map(|c| -c) } else { best })
}

/// The rotation about the origin that best takes some vectors to others.
pub fn vectors<T: Real + ConstCoefficient, P: Copy + Into<[T; 3]>>(
    from: &[P],
    to: &[P],
) -> Result<[T; 4]> {
    rotation(covariance(from, to, [[T::ZERO; 3]; 2])?)
}

/// The eigenvalues and eigenvectors of a symmetric matrix of order one, by Jacobi's rotations.
fn eigenvectors<T: Real + ConstCoefficient>(mut matrix: [[T; 4]; 4]) -> ([T; 4], [[T; 4]; 4]) {
    const PLANES: [(usize, usize); 6] = [(0, 1), (2, 3), (0, 2), (1, 3), (0, 3), (1, 2)];
    const MOST_SWEEPS: usize = 12;
    let mut vectors: [[T; 4]; 4] = from_fn(|i| from_fn(|j| T::from_i32((i == j).into())));
    for (p, q) in PLANES.into_iter().cycle().take(6 * MOST_SWEEPS) {
        let (entry, half) = (matrix[p][q], (matrix[q][q] - matrix[p][p]).scaled(0.5));
        let square = half * half + entry * entry;
        if entry.modulus() < T::EPSILON / 64.0 || square.to_f64() < T::EPSILON * T::EPSILON {
            continue;
        }
        let tan = entry / if half < T::ZERO { half - square.sqrt() } else { half + square.sqrt() };
        let cos = T::ONE / (T::ONE + tan * tan).sqrt();
        let turn = |a: T, b: T| (cos * (a - tan * b), cos * (b + tan * a));
        for row in &mut matrix {
            (row[p], row[q]) = turn(row[p], row[q]);
        }
        for rows in [&mut matrix, &mut vectors] {
            let turned: [(T, T); 4] = from_fn(|k| turn(rows[p][k], rows[q][k]));
            (rows[p], rows[q]) = (turned.map(|pair| pair.0), turned.map(|pair| pair.1));
        }
    }
    (from_fn(|k| matrix[k][k]), vectors)
}
