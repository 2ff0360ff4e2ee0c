//! The split of a bivector into simple parts that commute.
//!
//! The map F(v) = v ⌋ B turns each part's plane into itself, and F² is the part's square there.
//! So any eigenvector v of F² that is not null gives a part, v ∧ F(v) / v². Unlike the roots of
//! the characteristic polynomial, this stays accurate when two angles are equal.

use super::operand::Operand;
use super::size::{
    NOISE, Size, derivative_steps, finite_input, largest, loose_tolerance, rescaled,
};
use crate::base::error::require;
use crate::{Field, Real, Result};

pub(crate) const NO_SPLIT: &str = "this bivector has no split into real commuting parts";

/// Calls `emit` with each part of `b`, the largest square first.
pub fn split<T: Real, M: Operand<Scalar = T>>(
    b: &M,
    emit: &mut dyn FnMut(M) -> Result<()>,
) -> Result<()> {
    finite_input(b)?;
    let (tolerance, (mut rest, factor)) = (loose_tolerance::<T>(), rescaled(b));
    let [body, any] = largest(&rest);
    // Parts can be far larger than their sum, and must commute beside the size of that.
    let checked = &mut |part: M| {
        let scaled = part.times_float(factor);
        rest = rest.minus(&scaled)?;
        let [_, overlap] = largest(&scaled.times(&rest)?.part(2));
        require(overlap <= tolerance * body * any, NO_SPLIT).and_then(|()| emit(part))
    };
    require(try_split(b, tolerance, checked)?, NO_SPLIT)
}

/// As [`split`]; false if the parts do not commute to within `tolerance`.
pub(crate) fn try_split<T: Real, M: Operand<Scalar = T>>(
    b: &M,
    tolerance: f64,
    emit: &mut dyn FnMut(M) -> Result<()>,
) -> Result<bool> {
    let (mut rest, factor) = rescaled(b);
    let whole = Size::of(&rest);
    let noise = NOISE * <T as Field>::EPSILON;
    let mut emit = |part: &M| emit(part.times_float(1.0 / factor));
    for parts_left in (1..=b.squares().len() / 2).rev() {
        let size = Size::of(&rest);
        if size.within(noise, whole) {
            break;
        }
        let wedge = Size::of(&rest.times(&rest)?.part(4));
        if wedge.within(if parts_left == 1 { tolerance } else { noise }, size.times(whole)) {
            return emit(&rest).map(|()| true);
        }
        let part = leading_part(&rest)?;
        rest = rest.minus(&part)?;
        let overlap = Size::of(&part.times(&rest)?.filtered(|class| class.grade <= 2));
        let scale = whole.times(whole);
        let commutes = overlap.total() <= tolerance * scale.total()
            && overlap.has_small_derivatives(tolerance, scale);
        if !commutes {
            return Ok(false);
        }
        emit(&part)?;
    }
    let left = Size::of(&rest);
    Ok(left.total() <= tolerance * whole.total()
        && left.has_small_derivatives(tolerance, whole.times(whole)))
}

/// Row vectors and square matrices, stored by rows, under a diagonal metric.
struct Squares<'a> {
    squares: &'a [i8],
}

impl Squares<'_> {
    fn multiply<T: Real>(&self, rows: &[T], matrix: &[T], out: &mut [T]) {
        let n = self.squares.len();
        for (row, out) in rows.chunks(n).zip(out.chunks_mut(n)) {
            out.fill(T::zero());
            for (&weight, source) in row.iter().zip(matrix.chunks(n)) {
                if !weight.is_zero() {
                    out.iter_mut().zip(source).for_each(|(sum, &x)| *sum = *sum + weight * x);
                }
            }
        }
    }

    /// The sum of `a[i] b[i] weight(squares[i])`.
    fn dot<T: Real>(&self, a: &[T], b: &[T], weight: fn(i8) -> i8) -> T {
        let terms = a.iter().zip(b).zip(self.squares).filter(|(_, square)| **square != 0);
        terms
            .fold(T::zero(), |sum, ((&a, &b), &square)| sum + (a * b).scaled(weight(square).into()))
    }

    fn square<T: Real>(&self, v: &[T]) -> T {
        self.dot(v, v, |square| square)
    }

    /// Scales a matrix so that its largest entry outside null columns is one; false if none is.
    fn normalize<T: Real>(&self, matrix: &mut [T]) -> bool {
        let n = self.squares.len();
        let entries = matrix.iter().zip(self.squares.iter().cycle()).take(n * n);
        let sizes = entries.filter(|(_, s)| **s != 0).map(|(x, _)| x.abs());
        let largest =
            sizes.fold(T::zero(), |largest, size| if size > largest { size } else { largest });
        let usable = largest.to_f64() > <T as Field>::EPSILON * <T as Field>::EPSILON;
        if usable {
            // The factor keeps its derivatives, or those of the matrix would double with each squaring.
            let factor = T::one() / largest;
            matrix.iter_mut().for_each(|x| *x = *x * factor);
        }
        usable
    }
}

/// The part whose square is largest in size, if `b` has a split.
fn leading_part<T: Real, M: Operand<Scalar = T>>(b: &M) -> Result<M> {
    let space = Squares { squares: b.squares() };
    let n = space.squares.len();
    let (b, factor) = rescaled(b);
    let entries = b.bivector_matrix()?;
    let mut map = entries.clone();
    for (row, &square) in map.as_mut().chunks_mut(n).zip(space.squares) {
        row.iter_mut().for_each(|x| *x = x.scaled(square.into()));
    }
    let mut squared = map.clone();
    space.multiply(&map.as_ref()[..n * n], map.as_ref(), squared.as_mut());
    let eigenvector = leading_eigenvector::<T, M::Matrix>(&space, &squared)
        .or_else(|| translated_axis::<T, M::Matrix>(&space, &map, &squared));
    let part = match eigenvector {
        Some(v) => {
            let v = &v.as_ref()[..n];
            let mut image = map.clone();
            space.multiply(v, map.as_ref(), image.as_mut());
            let (w, square) = (image.as_ref(), space.square(v));
            b.bivector_from(|i, j| (v[i] * w[j] - v[j] * w[i]) / square)
        }
        None => pivot_part(&b, &entries.as_ref()[..n * n], n),
    };
    Ok(part.times_float(1.0 / factor))
}

/// An eigenvector of the largest eigenvalue, in the first row; none if all are zero.
fn leading_eigenvector<T: Real, A>(space: &Squares<'_>, matrix: &A) -> Option<A>
where
    A: AsRef<[T]> + AsMut<[T]> + Clone,
{
    let n = space.squares.len();
    let epsilon = <T as Field>::EPSILON;
    let (mut power, mut next) = (matrix.clone(), matrix.clone());
    space.normalize(power.as_mut()).then_some(())?;
    let mut settled_steps = 0;
    // Each squaring doubles the lead of the largest eigenvalue, until a projector is left.
    for _ in 0..4 - libm::ilogb(epsilon) {
        space.multiply(&power.as_ref()[..n * n], power.as_ref(), next.as_mut());
        space.normalize(next.as_mut()).then_some(())?;
        core::mem::swap(&mut power, &mut next);
        let mut pairs = power.as_ref().iter().zip(next.as_ref()).take(n * n);
        let has_settled = pairs
            .all(|(&a, &b)| (a - b).real_modulus() <= 2.0 * epsilon * a.real_modulus().max(1.0));
        settled_steps += u32::from(has_settled);
        if settled_steps > derivative_steps::<T>() {
            break;
        }
    }
    let rows = power.as_ref().chunks(n).take(n);
    let v = rows
        .max_by(|a, b| space.square(a).real_modulus().total_cmp(&space.square(b).real_modulus()))?;
    // A boost and a rotation can tie, with eigenvalues ±λ. Then v F² ± λ v parts them.
    let (once, twice) = next.as_mut().split_at_mut(n);
    space.multiply(v, matrix.as_ref(), once);
    space.multiply(once, matrix.as_ref(), twice);
    let size = (space.dot(twice, v, i8::abs) / space.dot(v, v, i8::abs)).abs().sqrt();
    for i in 0..n {
        (once[i], twice[i]) = (once[i] + size * v[i], once[i] - size * v[i]);
    }
    if space.square(twice).real_modulus() > space.square(once).real_modulus() {
        once.copy_from_slice(&twice[..n]);
    }
    (space.square(once).real_modulus() > 0.0).then_some(next)
}

/// Where no part has a square: the basis vector that F moves most and F² annuls, in the first row.
fn translated_axis<T: Real, A>(space: &Squares<'_>, map: &A, squared: &A) -> Option<A>
where
    A: AsRef<[T]> + AsMut<[T]> + Clone,
{
    let n = space.squares.len();
    let size = |matrix: &A, axis: usize| {
        matrix.as_ref()[axis * n..][..n].iter().map(T::real_modulus).sum::<f64>()
    };
    let axes = (0..n)
        .filter(|&axis| size(squared, axis) < NOISE * <T as Field>::EPSILON * size(map, axis));
    let axis = axes.max_by(|&a, &b| size(map, a).total_cmp(&size(map, b)))?;
    let mut vector = map.clone();
    vector.as_mut().fill(T::zero());
    vector.as_mut()[axis] = T::one();
    Some(vector)
}

/// A simple part that removes the rows of the largest entry. Null bivectors split this way.
fn pivot_part<T: Real, M: Operand<Scalar = T>>(b: &M, entries: &[T], n: usize) -> M {
    let by_size =
        |a: &usize, b: &usize| entries[*a].real_modulus().total_cmp(&entries[*b].real_modulus());
    let pivot = (0..n * n).max_by(by_size).unwrap_or(0);
    let (v, w) = (&entries[pivot / n * n..], &entries[pivot % n * n..]);
    b.bivector_from(|i, j| v[i] / entries[pivot] * w[j] - v[j] / entries[pivot] * w[i])
}
