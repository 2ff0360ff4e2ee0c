//! An isometry as a product of reflections, after Cartan and Dieudonné.

use crate::base::error::require;
use crate::{Error, Real, Result};

/// How far a matrix may be from a rotation: enough for one that was typed in or kept as `f32`.
pub(crate) const MATRIX_TOLERANCE: f64 = 2e-4;

const NO_ISOMETRY: &str =
    "the matrix is not a rotation: it does not keep the inner products of the basis vectors";

/// Calls `emit` with each factor of the rotor of a matrix, in order: the coordinates of a unit vector.
/// `columns` holds the image of each vector of an orthonormal basis, and then room for one more.
pub(crate) fn rotor_factors<T: Real>(
    squares: &[i8],
    columns: &mut [T],
    emit: &mut dyn FnMut(&[T]) -> Result<()>,
) -> Result<()> {
    let n = squares.len();
    let (columns, normal) = columns.split_at_mut(n * n);
    columns
        .iter()
        .all(|entry| entry.modulus().is_finite())
        .then_some(())
        .ok_or(Error::NotFinite)?;
    let dot = |a: &[T], b: &[T]| {
        (0..n).fold(T::zero(), |sum, i| sum + (a[i] * b[i]).scaled(squares[i].into()))
    };
    let largest = columns.iter().map(T::real_modulus).fold(1.0, f64::max);
    let tolerance = MATRIX_TOLERANCE + 16.0 * T::EPSILON * largest * largest;
    let is_entry =
        |found: T, expected: i8| (found.to_f64() - f64::from(expected)).abs() <= tolerance;
    for (i, a) in columns.chunks(n.max(1)).enumerate() {
        let keeps = |(j, b)| is_entry(dot(a, b), if i == j { squares[i] } else { 0 });
        require(columns.chunks(n).enumerate().take(i + 1).all(keeps), NO_ISOMETRY)?;
    }

    let (mut is_odd, mut is_negative) = (false, false);
    let mut reflect = |columns: &mut [T], normal: &mut [T]| {
        let square = dot(normal, normal);
        normal.iter_mut().for_each(|c| *c = *c / square.abs().sqrt());
        for column in columns.chunks_mut(n) {
            let depth = dot(column, normal).scaled(if square < T::zero() { -2.0 } else { 2.0 });
            column.iter_mut().zip(&*normal).for_each(|(c, &step)| *c = *c - depth * step);
        }
        (is_odd, is_negative) = (!is_odd, is_negative ^ (square < T::zero()));
        emit(normal)
    };
    for axis in (0..n).filter(|&axis| squares[axis] != 0) {
        // One mirror takes the column to its axis, and another to the opposite. The longer normal keeps its digits.
        let is_near = columns[axis * n + axis] > T::zero();
        normal.copy_from_slice(&columns[axis * n..][..n]);
        normal[axis] = normal[axis] + if is_near { T::one() } else { -T::one() };
        reflect(columns, normal)?;
        if is_near {
            normal.fill(T::zero());
            normal[axis] = T::one();
            reflect(columns, normal)?;
        }
    }
    let mut null_columns =
        columns.chunks(n.max(1)).enumerate().filter(|column| squares[column.0] == 0);
    let keeps_null =
        null_columns.all(|(j, column)| (0..n).all(|i| is_entry(column[i], (i == j).into())));
    require(keeps_null, "the matrix moves a null vector, as no rotor does")?;
    require(!is_odd && !is_negative, "the matrix is a reflection, not a rotation")
}

/// Refuses a rotor that does not give its matrix back. Each mirror of a large boost cancels digits, so that is
/// tested only where an entry is large. `column` gives the entries that the rotor has.
pub(crate) fn require_same_matrix<T: Real, Column: AsRef<[T]>>(
    rows: &[impl AsRef<[T]>],
    column: impl Fn(usize) -> Result<Column>,
) -> Result<()> {
    let largest = rows.iter().flat_map(AsRef::as_ref).map(T::real_modulus).fold(1.0, f64::max);
    for axis in (0..rows.len()).filter(|_| T::EPSILON * largest * largest > MATRIX_TOLERANCE / 16.0)
    {
        let column = column(axis)?;
        let mut errors =
            rows.iter().zip(column.as_ref()).map(|(row, &own)| row.as_ref()[axis] - own);
        require(
            errors.all(|error| error.real_modulus() <= 4.0 * MATRIX_TOLERANCE * largest),
            "the entries of the matrix are too large for its rotor to be found with this float",
        )?;
    }
    Ok(())
}
