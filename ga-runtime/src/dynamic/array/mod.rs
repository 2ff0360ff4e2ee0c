//! Arrays of float multivectors.

mod arithmetic;
mod buffer;
#[cfg(feature = "symbolic")]
pub(crate) mod compiled;
mod functions;
pub(crate) mod lanes;
mod matrices;
pub(crate) mod recording;
pub(crate) mod shape;
mod threads;
mod transpose;

use super::value::algebra::Algebra;
use super::value::blade::Blade;
use super::value::multivector::DynMultivector;
use crate::algorithms::careful::size::is_residue;
use crate::{ConstCoefficient, Error, Real, Result};
use alloc::collections::BTreeSet;
use alloc::string::{String, ToString};
use alloc::{vec, vec::Vec};
use buffer::Buffer;
use core::sync::atomic::{AtomicUsize, Ordering};
use shape::ArrayShape;

/// Many multivectors of one algebra, with the shape and the broadcasting of a NumPy array.
///
/// It keeps one column of numbers for each blade that any item has. Products and functions run down the columns
/// with SIMD, and large arrays use every core. An item that fails gives [`Error::AtItem`]. An item that holds NaN
/// gives NaN, and leaves the others their answers.
///
/// ```
/// use ga_runtime::{Algebra, ArrayShape, MultivectorArray, Product};
///
/// let plane = Algebra::new(2, 0, 0)?;
/// let vectors = MultivectorArray::from_coordinates(&plane, &ArrayShape::new([2, 2])?, &[1.0, 2.0, 3.0, 4.0])?;
/// let squares = vectors.try_product(Product::Geometric, &vectors)?;
/// assert_eq!(squares.coefficient(&[])?, [5.0, 25.0]);
/// # Ok::<(), ga_runtime::Error>(())
/// ```
#[derive(Clone)]
pub struct MultivectorArray<T> {
    /// The blade of each column, with a coefficient of one.
    pattern: DynMultivector<T>,
    shape: ArrayShape,
    /// One column after another.
    values: Buffer<T>,
}

/// The items of one job of a function that takes them one at a time.
const ITEMS_PER_JOB: usize = 256;

impl<T: Real + ConstCoefficient> From<&DynMultivector<T>> for MultivectorArray<T> {
    fn from(x: &DynMultivector<T>) -> Self {
        let values = x.terms.iter().map(|term| term.1).collect::<Vec<_>>().into();
        Self { pattern: x.map(|_| T::ONE), shape: ArrayShape::SINGLE, values }
    }
}

impl<T: Real + ConstCoefficient> MultivectorArray<T> {
    /// The blades must ascend. Unless it `is_cleared`, the caller must write every value.
    fn allocate(
        algebra: &Algebra,
        blades: impl IntoIterator<Item = Blade>,
        shape: ArrayShape,
        is_cleared: bool,
    ) -> Result<Self> {
        let pattern =
            DynMultivector::from_sorted(algebra, blades.into_iter().map(|blade| (blade, T::ONE)));
        shape.check_memory::<T>(pattern.term_count())?;
        Ok(Self {
            values: Buffer::new(pattern.term_count() * shape.count(), is_cleared),
            pattern,
            shape,
        })
    }

    fn zeros(
        algebra: &Algebra,
        blades: impl IntoIterator<Item = Blade>,
        shape: ArrayShape,
    ) -> Result<Self> {
        Self::allocate(algebra, blades, shape, true)
    }

    fn blades(&self) -> impl Iterator<Item = Blade> + Clone {
        self.pattern.terms.iter().map(|term| term.0.clone())
    }

    fn place(&self, blade: &Blade) -> Option<usize> {
        self.pattern.terms.binary_search_by(|term| term.0.cmp(blade)).ok()
    }

    #[inline]
    fn column(&self, place: usize) -> &[T] {
        &self.values[place * self.shape.count()..][..self.shape.count()]
    }

    fn column_mut(&mut self, place: usize) -> &mut [T] {
        &mut self.values[place * self.shape.count()..][..self.shape.count()]
    }

    /// `rows` has the coefficients of these blades for each item in turn.
    fn from_rows(
        algebra: &Algebra,
        blades: Vec<Blade>,
        shape: ArrayShape,
        rows: &[T],
    ) -> Result<Self> {
        let mut array =
            Self::allocate(algebra, blades.iter().cloned().collect::<BTreeSet<_>>(), shape, false)?;
        if rows.len() != array.values.len() {
            return Err(Error::WrongLength { expected: array.values.len(), found: rows.len() });
        }
        let offsets = array
            .blades()
            .map(|blade| blades.iter().position(|own| *own == blade).unwrap_or_default());
        let (offsets, count) = (offsets.collect::<Vec<_>>(), array.shape.count().max(1));
        transpose::to_columns(
            rows,
            blades.len(),
            offsets.into_iter().zip(array.values.chunks_mut(count)).collect(),
        );
        Ok(array)
    }

    /// The shape of the items, and the length of the last axis.
    fn without_last_axis(shape: &ArrayShape) -> Result<(ArrayShape, usize)> {
        let (&width, axes) = shape
            .axes()
            .split_last()
            .ok_or(Error::Domain("the coefficients need an axis of their own"))?;
        Ok((ArrayShape::new(axes)?, width))
    }

    /// An array of scalars.
    ///
    /// # Errors
    /// The values do not fill the shape.
    pub fn from_scalars(algebra: &Algebra, shape: &ArrayShape, values: &[T]) -> Result<Self> {
        Self::from_rows(algebra, vec![Blade::SCALAR], shape.clone(), values)
    }

    /// An array of vectors, whose coordinates lie along the last axis of `shape`.
    ///
    /// # Errors
    /// The values do not fill the shape, or there are more coordinates than dimensions.
    pub fn from_coordinates(algebra: &Algebra, shape: &ArrayShape, values: &[T]) -> Result<Self> {
        let (shape, width) = Self::without_last_axis(shape)?;
        if width > algebra.dimension() {
            return Err(Error::WrongLength { expected: algebra.dimension(), found: width });
        }
        Self::from_rows(algebra, (0..width).map(Blade::vector).collect(), shape, values)
    }

    /// An array whose coefficients lie along the last axis of `shape`, one for each blade, in blade order.
    ///
    /// # Errors
    /// The values do not fill the shape, or that axis has another length.
    pub fn from_dense(algebra: &Algebra, shape: &ArrayShape, values: &[T]) -> Result<Self> {
        let ((shape, width), masks) = (Self::without_last_axis(shape)?, algebra.listed_masks()?);
        if width != masks.len() {
            return Err(Error::WrongLength { expected: masks.len(), found: width });
        }
        Self::from_rows(algebra, masks.into_iter().map(Blade::Low).collect(), shape, values)
    }

    /// An array from the indices of some blades, each with its coefficient in every item.
    ///
    /// # Errors
    /// A column does not fill the shape, or the algebra lacks an index.
    pub fn from_columns(
        algebra: &Algebra,
        shape: &ArrayShape,
        columns: &[(Vec<usize>, &[T])],
    ) -> Result<Self> {
        let blades = columns
            .iter()
            .map(|column| algebra.signed_blade(&column.0))
            .collect::<Result<Vec<_>>>()?;
        let mut array = Self::zeros(
            algebra,
            blades.iter().map(|own| own.0.clone()).collect::<BTreeSet<_>>(),
            shape.clone(),
        )?;
        for ((blade, sign), (_, values)) in blades.iter().zip(columns) {
            if values.len() != shape.count() {
                return Err(Error::WrongLength { expected: shape.count(), found: values.len() });
            }
            let (column, sign) = (
                array.column_mut(array.place(blade).unwrap_or_default()),
                T::from_i32((*sign).into()),
            );
            column.iter_mut().zip(*values).for_each(|(sum, &value)| *sum = *sum + sign * value);
        }
        Ok(array)
    }

    /// The arrays that `items` gives, item by item. It is called on all cores, with each position and a
    /// copy of the algebra that its thread does not share. Where it gives fewer values than elsewhere, the rest
    /// are zero.
    ///
    /// # Errors
    /// The first that `items` gives, with its index; or the result is too large.
    pub fn from_fn(
        algebra: &Algebra,
        shape: &ArrayShape,
        items: impl Fn(&Algebra, usize) -> Result<Vec<DynMultivector<T>>> + Sync,
    ) -> Result<Vec<Self>> {
        let (starts, widest) =
            ((0..shape.count()).step_by(ITEMS_PER_JOB).collect(), AtomicUsize::new(0));
        let pieces = threads::run_all(starts, true, |start| {
            let algebra = &algebra.unshared();
            let positions = start..shape.count().min(start + ITEMS_PER_JOB);
            let row = |position| {
                crate::interrupt::check()?;
                let row =
                    items(algebra, position).map_err(|cause| shape.located(position, cause))?;
                // The first item already shows whether all can fit.
                let terms = row.iter().map(DynMultivector::term_count).sum();
                shape.check_memory::<T>(terms).map(|()| row)
            };
            let rows = positions.map(row).collect::<Result<Vec<_>>>()?;
            let piece = |output| Self::from_items(algebra, rows.iter().map(|row| row.get(output)));
            let pieces = (0..rows.iter().map(Vec::len).max().unwrap_or(0))
                .map(piece)
                .collect::<Result<Vec<_>>>()?;
            let width = pieces.iter().map(|piece| piece.pattern.term_count()).sum();
            shape.check_memory::<T>(widest.fetch_max(width, Ordering::Relaxed).max(width))?;
            Ok((start, pieces))
        })?;
        let output = |output: usize| {
            let own =
                pieces.iter().filter_map(|(start, pieces)| Some((*start, pieces.get(output)?)));
            Self::assembled(algebra, shape.clone(), &own.collect::<Vec<_>>())
        };
        (0..pieces.iter().map(|job| job.1.len()).max().unwrap_or(0)).map(output).collect()
    }

    /// The same for one value at each position.
    ///
    /// # Errors
    /// As [`from_fn`](Self::from_fn).
    pub fn from_each(
        algebra: &Algebra,
        shape: &ArrayShape,
        item: impl Fn(&Algebra, usize) -> Result<DynMultivector<T>> + Sync,
    ) -> Result<Self> {
        let arrays = Self::from_fn(algebra, shape, |algebra, position| {
            item(algebra, position).map(|item| vec![item])
        })?;
        arrays.into_iter().next().map_or_else(|| Self::zeros(algebra, [], shape.clone()), Ok)
    }

    fn from_items<'a>(
        algebra: &Algebra,
        items: impl ExactSizeIterator<Item = Option<&'a DynMultivector<T>>> + Clone,
    ) -> Result<Self> {
        let (mut blades, mut last) = (BTreeSet::new(), &[][..]);
        for item in items.clone().flatten() {
            algebra.require_same(&item.algebra)?;
            if !item
                .terms
                .iter()
                .map(|term| &term.0)
                .eq(last.iter().map(|term: &(Blade, T)| &term.0))
            {
                blades.extend(item.terms.iter().map(|term| term.0.clone()));
                last = &item.terms;
            }
        }
        let mut array = Self::zeros(algebra, blades, ArrayShape::new([items.len()])?)?;
        for (position, item) in items.enumerate() {
            let terms = item.map_or(&[][..], |item| &item.terms);
            let has_all = terms.len() == array.pattern.term_count();
            for (own, (blade, value)) in terms.iter().enumerate() {
                let place = if has_all { own } else { array.place(blade).unwrap_or_default() };
                array.column_mut(place)[position] = *value;
            }
        }
        Ok(array)
    }

    /// An array of zeros, with the items of each piece from its position on.
    fn assembled(algebra: &Algebra, shape: ArrayShape, pieces: &[(usize, &Self)]) -> Result<Self> {
        let blades: BTreeSet<Blade> = pieces.iter().flat_map(|piece| piece.1.blades()).collect();
        let mut whole = Self::zeros(algebra, blades, shape)?;
        for &(start, piece) in pieces {
            algebra.require_same(piece.algebra())?;
            for (place, blade) in piece.blades().enumerate() {
                let column = whole.column_mut(whole.place(&blade).unwrap_or_default());
                column[start..][..piece.shape.count()].copy_from_slice(piece.column(place));
            }
        }
        Ok(whole)
    }

    /// Arrays of one shape, along a new first axis.
    ///
    /// # Errors
    /// There are none, their shapes or algebras differ, or the result is too large.
    pub fn stack(arrays: &[&Self]) -> Result<Self> {
        let first = arrays.first().ok_or(Error::Domain("there is nothing to stack"))?;
        if let Some(other) = arrays.iter().find(|array| array.shape != first.shape) {
            return Err(first.shape.mismatch(&other.shape));
        }
        let shape = ArrayShape::new([&[arrays.len()], first.shape.axes()].concat())?;
        let pieces: Vec<_> = arrays
            .iter()
            .enumerate()
            .map(|(place, &array)| (place * first.shape.count(), array))
            .collect();
        Self::assembled(first.algebra(), shape, &pieces)
    }

    /// The algebra of its items.
    #[must_use]
    pub fn algebra(&self) -> &Algebra {
        &self.pattern.algebra
    }

    /// Its shape.
    #[must_use]
    pub fn shape(&self) -> &ArrayShape {
        &self.shape
    }

    /// The item at a position, in row-major order; none past the end.
    #[must_use]
    pub fn get(&self, position: usize) -> Option<DynMultivector<T>> {
        (position < self.shape.count()).then(|| self.item_in(self.algebra(), &self.shape, position))
    }

    /// Its one item, if it has no axes.
    pub(crate) fn only_item(&self) -> Option<DynMultivector<T>> {
        self.get(0).filter(|_| self.shape.axes().is_empty())
    }

    /// The item that stands at a position of `whole`, which this array broadcasts to. `algebra` equals its own.
    pub(crate) fn item_in(
        &self,
        algebra: &Algebra,
        whole: &ArrayShape,
        position: usize,
    ) -> DynMultivector<T> {
        let column = self.values[self.shape.source(whole, position).min(self.values.len())..]
            .iter()
            .step_by(self.shape.count());
        DynMultivector::from_sorted(algebra, self.blades().zip(column.copied()))
    }

    /// The items at these positions, in a new shape. This indexes, slices and transposes.
    ///
    /// # Errors
    /// A position is past the end, they do not fill the shape, or the result is too large.
    pub fn select(&self, shape: &ArrayShape, positions: &[usize]) -> Result<Self> {
        if positions.len() != shape.count() {
            return Err(Error::WrongLength { expected: shape.count(), found: positions.len() });
        }
        crate::base::error::require(
            positions.iter().all(|&position| position < self.shape.count()),
            "an index is past the end of the array",
        )?;
        let mut selected = Self::zeros(self.algebra(), self.blades(), shape.clone())?;
        for place in 0..self.pattern.term_count() {
            let source = self.column(place);
            selected
                .column_mut(place)
                .iter_mut()
                .zip(positions)
                .for_each(|(value, &position)| *value = source[position]);
        }
        Ok(selected)
    }

    /// The name and the column of each blade that it keeps, in blade order.
    pub fn named_columns(&self) -> impl Iterator<Item = (String, &[T])> {
        let named = |(blade, _): &(Blade, T)| {
            (
                self.algebra().blade_name(blade).to_string(),
                self.column(self.place(blade).unwrap_or_default()),
            )
        };
        self.pattern.listed().into_iter().map(named)
    }

    /// The coefficient, in each item, of the blade with these indices.
    ///
    /// # Errors
    /// As [`DynMultivector::coefficient`].
    pub fn coefficient(&self, indices: &[usize]) -> Result<Vec<T>> {
        self.pattern.coefficient(indices)?;
        let (blade, sign) = self.algebra().signed_blade(indices)?;
        let column = self.to_rows(&[blade])?;
        Ok(if sign < 0 { column.into_iter().map(|value| -value).collect() } else { column })
    }

    fn to_rows(&self, blades: &[Blade]) -> Result<Vec<T>> {
        self.shape.check_memory::<T>(blades.len())?;
        let columns: Vec<_> =
            blades.iter().map(|blade| Some(self.column(self.place(blade)?))).collect();
        Ok(transpose::to_rows(&columns, self.shape.count()))
    }

    /// The position of the first item that is not [of this grade](DynMultivector::as_grade). NaN has any.
    #[must_use]
    pub fn first_not_of_grade(&self, grade: usize) -> Option<usize> {
        (!self.pattern.is_homogeneous(grade)).then_some(())?;
        let mut sizes = [(); 2].map(|()| vec![0.0; self.shape.count()]);
        for (place, blade) in self.blades().enumerate() {
            let sums = sizes[usize::from(blade.grade() as usize == grade)].iter_mut();
            sums.zip(self.column(place)).for_each(|(sum, value)| *sum += value.to_f64().abs());
        }
        let mut pairs = sizes[0].iter().zip(&sizes[1]);
        pairs.position(|(&stray, &own)| {
            !(stray + own).is_nan() && !is_residue(stray, own, T::EPSILON)
        })
    }

    /// The coordinates of each vector in turn, and how many each has.
    ///
    /// # Errors
    /// An item is not a vector.
    pub fn to_coordinates(&self) -> Result<(Vec<T>, usize)> {
        if let Some(position) = self.first_not_of_grade(1) {
            return Err(self.shape.located(position, Error::Domain("the value must be a vector")));
        }
        let width = self.pattern.grade(1).to_coordinates()?.len();
        Ok((self.to_rows(&(0..width).map(Blade::vector).collect::<Vec<_>>())?, width))
    }

    /// Every coefficient of each item in turn, in blade order, and how many each has.
    ///
    /// # Errors
    /// The algebra has too many blades, or declares no dimension.
    pub fn to_dense(&self) -> Result<(Vec<T>, usize)> {
        let blades: Vec<Blade> =
            self.algebra().listed_masks()?.into_iter().map(Blade::Low).collect();
        Ok((self.to_rows(&blades)?, blades.len()))
    }

    /// The same values with another float.
    ///
    /// # Errors
    /// The result is too large.
    pub fn cast<U: Real + ConstCoefficient>(&self) -> Result<MultivectorArray<U>> {
        self.shape.check_memory::<U>(self.pattern.term_count())?;
        let values =
            self.values.iter().map(|value| U::from_f64(value.to_f64())).collect::<Vec<_>>().into();
        Ok(MultivectorArray {
            pattern: self.pattern.map(|_| U::ONE),
            shape: self.shape.clone(),
            values,
        })
    }

    /// The same array of scalars, in another algebra.
    ///
    /// # Errors
    /// It has other blades.
    pub fn scalars_in(&self, algebra: &Algebra) -> Result<Self> {
        if !self.pattern.is_homogeneous(0) {
            algebra.require_same(self.algebra())?;
        }
        Ok(Self {
            pattern: self.pattern.in_algebra(algebra)?,
            shape: self.shape.clone(),
            values: self.values.clone(),
        })
    }
}

impl<T> core::fmt::Debug for MultivectorArray<T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("MultivectorArray")
            .field("algebra", &self.pattern.algebra)
            .field("shape", &self.shape.axes())
            .finish_non_exhaustive()
    }
}
