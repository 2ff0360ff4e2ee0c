//! An algebra that is chosen at run time.

use super::blade::Blade;
use super::multivector::DynMultivector;
use crate::base::coefficient::negated_if;
use crate::base::error::require;
use crate::base::format::blade_name;
use crate::base::rules::blade_order;
use crate::base::signature::AlgebraName;
use crate::dynamic::metric::gram::{Gram, Number};
use crate::dynamic::product::methods::MAX_DENSE_DIMENSION;
use crate::{Coefficient, Error, Metric, Result, Signature};
use alloc::string::ToString;
use alloc::{sync::Arc, vec::Vec};
use core::fmt;
use core::sync::atomic::{AtomicU32, Ordering};

/// A Clifford algebra. Clones are cheap.
///
/// ```
/// use ga_runtime::{Algebra, DynMultivector};
///
/// let algebra = Algebra::new(999, 1, 0)?;
/// let v: DynMultivector<f64> = algebra.parse("2 e[1] + e[1000]")?;
/// assert_eq!(&v * &v, algebra.scalar(3.0));
/// # Ok::<(), ga_runtime::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Algebra(Arc<AlgebraData>);

#[derive(PartialEq, Eq)]
struct AlgebraData {
    first_index: usize,
    /// False if the vectors go on without end, as far as a user can tell.
    declared: bool,
    low_metric: Metric,
    squares: Vec<i8>,
    /// The metric, unless it is diagonal with only 1, -1 and 0.
    gram: Option<Gram>,
    /// For a unit basis along curved coordinates, the length of a step in each.
    scale_factors: Vec<Number>,
    pairs: Tally,
}

impl AlgebraData {
    fn new(squares: Vec<i8>, is_scratch: bool) -> Self {
        let (low_metric, pairs) =
            (Metric::new(&squares), Tally(is_scratch.then(|| AtomicU32::new(0))));
        Self {
            first_index: 1,
            declared: true,
            low_metric,
            squares,
            gram: None,
            scale_factors: Vec::new(),
            pairs,
        }
    }
}

/// The pairs of terms multiplied so far, in an algebra that lives for one function.
struct Tally(Option<AtomicU32>);

impl PartialEq for Tally {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Tally {}

/// # Signatures and values
impl Algebra {
    /// The most basis vectors that an algebra can have, and the highest first index.
    pub const MAX_DIMENSION: usize = u16::MAX as usize;

    pub(crate) fn define(squares: Vec<i8>, first_index: usize, declared: bool) -> Self {
        Self(Arc::new(AlgebraData { first_index, declared, ..AlgebraData::new(squares, false) }))
    }

    /// An algebra for the inner work of one function, whose products share one limit.
    pub(crate) fn scratch(squares: Vec<i8>) -> Self {
        Self(Arc::new(AlgebraData::new(squares, true)))
    }

    pub(crate) fn general(gram: Gram, first_index: usize, is_scratch: bool) -> Self {
        let sign = |own| gram.get(own, own).map_or(0, |square| square.weight.signum());
        let data = AlgebraData::new((0..gram.rows.len()).map(sign).collect(), is_scratch);
        Self(Arc::new(AlgebraData { first_index, gram: Some(gram), ..data }))
    }

    pub(crate) fn with_scale_factors(&self, scale_factors: Vec<Number>) -> Self {
        let (first_index, declared) = (self.first_index(), self.0.declared);
        Self(Arc::new(AlgebraData {
            first_index,
            declared,
            scale_factors,
            ..AlgebraData::new(self.0.squares.clone(), false)
        }))
    }

    /// An equal algebra with a reference count of its own, which threads need not fight over. One that is
    /// costly to copy or to compare stays shared.
    #[cfg(feature = "std")]
    pub(crate) fn unshared(&self) -> Self {
        if !self.is_orthonormal() || self.dimension() > 64 {
            return self.clone();
        }
        self.with_scale_factors(self.scale_factors().to_vec())
    }

    pub(crate) fn scale_factors(&self) -> &[Number] {
        &self.0.scale_factors
    }

    #[inline]
    pub(crate) fn gram(&self) -> Option<&Gram> {
        self.0.gram.as_ref()
    }

    /// What may be assumed of the square of each vector.
    pub(crate) fn weights(&self) -> &[i8] {
        self.gram().map_or(self.squares(), |gram| &gram.weights)
    }

    /// The position of `no`, which `ni` follows, in the conformal model.
    pub(crate) fn null_basis(&self) -> Option<usize> {
        self.gram().filter(|gram| gram.is_conformal).map(|gram| gram.rows.len() - 2)
    }

    /// Whether the basis is orthonormal: the metric is diagonal, with only 1, -1 and 0.
    /// [Example](crate::guide::algebras)
    #[inline]
    #[must_use]
    pub fn is_orthonormal(&self) -> bool {
        self.gram().is_none()
    }

    /// Whether floats can hold its metric, which they cannot if that has symbols. [Example](crate::guide::algebras)
    #[must_use]
    pub fn is_numeric(&self) -> bool {
        self.gram().is_none_or(|gram| {
            gram.is_numeric || gram.rows.iter().flatten().all(|entry| entry.1.float.is_some())
        })
    }

    /// `pairs`, and those of the earlier products that share its limit.
    #[inline]
    pub(crate) fn count_pairs(&self, pairs: u64) -> u64 {
        let Some(tally) = &self.0.pairs.0 else { return pairs };
        let total = pairs.saturating_add(tally.load(Ordering::Relaxed).into());
        tally.store(total.try_into().unwrap_or(u32::MAX), Ordering::Relaxed);
        total
    }

    pub(crate) fn check_size(count: usize, what: &'static str) -> Result<()> {
        let limit = Self::MAX_DIMENSION as u64;
        if count > Self::MAX_DIMENSION { Err(Error::TooLarge { what, limit }) } else { Ok(()) }
    }

    /// Cl(p,q,r): `p` vectors square to +1, the next `q` to -1 and the last `r` to 0. If `r` is 1,
    /// the null vector is `e0` and comes first. [Example](crate::guide::algebras)
    ///
    /// # Errors
    /// The dimension is past [`MAX_DIMENSION`](Self::MAX_DIMENSION).
    pub fn new(p: usize, q: usize, r: usize) -> Result<Self> {
        let signature = Signature { p, q, r };
        Self::check_size(signature.dimension(), "dimensions")?;
        Ok(Self::define(signature.squares().collect(), signature.first_index(), true))
    }

    /// The algebra whose vectors, from `e1` on, have these squares. [Example](crate::guide::algebras)
    ///
    /// # Errors
    /// A square is not 1, -1 or 0, or there are too many.
    pub fn from_squares(squares: &[i8]) -> Result<Self> {
        Self::check_size(squares.len(), "dimensions")?;
        require(
            squares.iter().all(|square| (-1..=1).contains(square)),
            "a basis vector must square to 1, -1 or 0",
        )?;
        Ok(Self::define(squares.to_vec(), 1, true))
    }

    /// Euclidean space with no declared dimension. Duals and the regressive product are refused.
    /// [Example](crate::guide::algebras)
    #[must_use]
    pub fn unbounded() -> Self {
        Self::define(alloc::vec![1; Self::MAX_DIMENSION], 1, false)
    }

    /// The same vectors, of which the first `p` square to +1, the next `q` to -1 and all others
    /// to 0. [Example](crate::guide::algebras)
    #[must_use]
    pub fn with_signs(&self, p: usize, q: usize) -> Self {
        let square =
            |position: usize| position.checked_sub(p).map_or(1, |past| -i8::from(past < q));
        Self::define(
            (0..self.dimension()).map(square).collect(),
            self.first_index(),
            self.0.declared,
        )
    }

    /// The same vectors, numbered from `first_index`. [Example](crate::guide::algebras)
    ///
    /// # Errors
    /// The index is past [`MAX_DIMENSION`](Self::MAX_DIMENSION).
    pub fn with_first_index(&self, first_index: usize) -> Result<Self> {
        Self::check_size(first_index, "the first index")?;
        Ok(match self.gram() {
            Some(gram) => Self::general(gram.clone(), first_index, false),
            None => Self::define(self.0.squares.clone(), first_index, self.0.declared)
                .with_scale_factors(self.0.scale_factors.clone()),
        })
    }

    /// The number of basis vectors; the maximum, if none was declared. [Example](crate::guide::algebras)
    #[inline]
    #[must_use]
    pub fn dimension(&self) -> usize {
        self.0.squares.len()
    }

    /// Whether the algebra has a declared dimension. [Example](crate::guide::algebras)
    #[must_use]
    pub fn is_bounded(&self) -> bool {
        self.0.declared
    }

    /// The index of the first basis vector. [Example](crate::guide::algebras)
    #[must_use]
    pub fn first_index(&self) -> usize {
        self.0.first_index
    }

    /// The square of each basis vector, in order. In a general metric, its sign; 1 if that is not known.
    /// [Example](crate::guide::algebras)
    #[must_use]
    pub fn squares(&self) -> &[i8] {
        &self.0.squares
    }

    /// How many of the [`squares`](Self::squares) are +1, -1 and 0. [Example](crate::guide::algebras)
    #[must_use]
    pub fn signature(&self) -> Signature {
        Signature::of(self.squares())
    }

    #[inline]
    pub(crate) fn low_metric(&self) -> Metric {
        self.0.low_metric
    }

    pub(crate) fn declared_dimension(&self, operation: &'static str) -> Result<usize> {
        if self.is_bounded() { Ok(self.dimension()) } else { Err(Error::NeedsDimension(operation)) }
    }

    #[inline]
    pub(crate) fn require_same(&self, other: &Self) -> Result<()> {
        if Arc::ptr_eq(&self.0, &other.0) { Ok(()) } else { self.require_equal(other) }
    }

    fn require_equal(&self, other: &Self) -> Result<()> {
        if self == other {
            return Ok(());
        }
        Err(Error::AlgebraMismatch { left: self.to_string(), right: other.to_string() })
    }

    pub(crate) fn position(&self, index: usize) -> Result<usize> {
        let position = index.checked_sub(self.first_index());
        position.filter(|&position| position < self.dimension()).ok_or(Error::NoSuchVector(index))
    }

    pub(crate) fn blade_name(&self, blade: &Blade) -> impl fmt::Display {
        let (first, numbered) = (self.first_index(), self.null_basis().unwrap_or(self.dimension()));
        let brackets = self.is_bounded() && first + numbered > 10;
        blade_name(blade.positions(), first, numbered, brackets)
    }

    /// The product of the vectors with these indices: a blade, and its sign or zero.
    pub(crate) fn signed_blade(&self, indices: &[usize]) -> Result<(Blade, i8)> {
        let mut sorted: Vec<u16> = Vec::with_capacity(indices.len());
        let mut sign = 1;
        for &index in indices {
            let position = self.position(index)?;
            let found = sorted.binary_search(&(position as u16));
            if (sorted.len() - found.map_or_else(|place| place, |place| place + 1)) % 2 == 1 {
                sign = -sign;
            }
            match found {
                Ok(_) if self.gram().is_some() => {
                    return Err(Error::Domain(
                        "in a general metric a blade is an outer product, so it cannot repeat an index: multiply the vectors",
                    ));
                }
                Ok(place) => sign *= self.squares()[usize::from(sorted.remove(place))],
                Err(place) => sorted.insert(place, position as u16),
            }
        }
        Ok((Blade::new(&sorted), sign))
    }

    /// Zero. [Example](crate::guide::algebras)
    #[must_use]
    pub fn zero<T: Coefficient>(&self) -> DynMultivector<T> {
        DynMultivector::from_sorted(self, [])
    }

    /// A scalar. [Example](crate::guide::algebras)
    pub fn scalar<T: Coefficient>(&self, value: T) -> DynMultivector<T> {
        DynMultivector::from_sorted(self, [(Blade::SCALAR, value)])
    }

    /// The product of the basis vectors with these indices, in this order; in a general metric, their
    /// outer product. [Example](crate::guide::algebras)
    ///
    /// # Errors
    /// The algebra has no vector with one of the indices.
    pub fn blade<T: Coefficient>(&self, indices: &[usize]) -> Result<DynMultivector<T>> {
        self.sparse([(indices, T::one())])
    }

    /// The sum of these terms, each the indices of a blade and its coefficient. [Example](crate::guide::algebras)
    ///
    /// # Errors
    /// The algebra has no vector with one of the indices, or a sum of coefficients overflows.
    pub fn sparse<T: Coefficient>(
        &self,
        terms: impl IntoIterator<Item = (impl AsRef<[usize]>, T)>,
    ) -> Result<DynMultivector<T>> {
        let mut signed = Vec::new();
        for (indices, value) in terms {
            value.check()?;
            let (blade, sign) = self.signed_blade(indices.as_ref())?;
            signed.extend((sign != 0).then(|| (blade, negated_if(sign < 0, value))));
        }
        DynMultivector::from_unsorted(self, signed)
    }

    /// The multivector with these coefficients, one for each blade, in blade order. [Example](crate::guide::algebras)
    ///
    /// # Errors
    /// There are not 2ⁿ coefficients, or that many are past the limit.
    pub fn dense<T: Coefficient>(&self, coefficients: Vec<T>) -> Result<DynMultivector<T>> {
        let expected = self.blade_count()?;
        if coefficients.len() != expected {
            return Err(Error::WrongLength { expected, found: coefficients.len() });
        }
        let blades = self.listed_masks()?.into_iter().map(Blade::Low);
        DynMultivector::from_unsorted(self, blades.zip(coefficients).collect())
    }

    fn blade_count(&self) -> Result<usize> {
        match self.declared_dimension("a dense multivector")? {
            dimension @ ..=MAX_DENSE_DIMENSION => Ok(1 << dimension),
            _ => Err(Error::TooLarge {
                what: "the dimensions of a dense multivector",
                limit: MAX_DENSE_DIMENSION as u64,
            }),
        }
    }

    /// Every blade, in blade order.
    pub(crate) fn listed_masks(&self) -> Result<Vec<u64>> {
        let mut masks: Vec<u64> = (0..self.blade_count()? as u64).collect();
        masks.sort_unstable_by(|&a, &b| blade_order(a, b));
        Ok(masks)
    }

    /// The vector with these coordinates on the first basis vectors. [Example](crate::guide::algebras)
    ///
    /// # Errors
    /// There are more coordinates than dimensions.
    pub fn vector<T: Coefficient>(
        &self,
        coordinates: impl IntoIterator<Item = T>,
    ) -> Result<DynMultivector<T>> {
        self.sparse((self.first_index()..).map(|index| [index]).zip(coordinates))
    }

    /// The product of all basis vectors. [Example](crate::guide::algebras)
    ///
    /// # Errors
    /// The algebra declares no dimension.
    pub fn pseudoscalar<T: Coefficient>(&self) -> Result<DynMultivector<T>> {
        self.pseudoscalar_of(self.declared_dimension("the pseudoscalar")?)
    }

    /// The product of the first `dimension` basis vectors. [Example](crate::guide::algebras)
    ///
    /// # Errors
    /// The algebra has fewer.
    pub fn pseudoscalar_of<T: Coefficient>(&self, dimension: usize) -> Result<DynMultivector<T>> {
        let count = dimension.min(self.dimension() + 1);
        self.blade(&(self.first_index()..).take(count).collect::<Vec<_>>())
    }
}

/// Writes the algebra as the macro's arguments would declare it, which `str::parse` reads back.
impl fmt::Display for Algebra {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_bounded() && self.is_orthonormal() && self.scale_factors().is_empty() {
            let (squares, first_index) = (self.squares(), self.first_index());
            return AlgebraName { squares, first_index, is_conformal: false }.fmt(f);
        }
        match self.signature() {
            _ if let Some(gram) = self.gram() => gram.fmt(f)?,
            _ if !self.scale_factors().is_empty() => {
                let factors: Vec<&str> =
                    self.scale_factors().iter().map(|factor| &*factor.text).collect();
                write!(f, "UnitBasis({})", factors.join(", "))?;
            }
            Signature { q: 0, r: 0, .. } => write!(f, "Cl(*)")?,
            Signature { p, r: 0, .. } => write!(f, "Cl({p},*)")?,
            Signature { p, q, .. } => write!(f, "Cl({p},{q},*)")?,
        }
        match self.first_index() {
            1 => Ok(()),
            index => write!(f, ", first_index = {index}"),
        }
    }
}

impl fmt::Debug for Algebra {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Algebra {
    /// The value of one grade with these coefficients, in blade order.
    ///
    /// ```
    /// let plane = ga_runtime::Algebra::new(3, 0, 0)?.graded(2, vec![1.0, 0.0, 2.0])?;
    /// assert_eq!(plane.to_string(), "e12 + 2 e23");
    /// # Ok::<(), ga_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    /// There is not one coefficient for each blade of that grade, or the algebra declares no dimension.
    pub fn graded<T: Coefficient>(
        &self,
        grade: usize,
        coefficients: Vec<T>,
    ) -> Result<DynMultivector<T>> {
        let n = self.declared_dimension("a whole grade")?;
        let shorter = grade.min(n.saturating_sub(grade));
        let count =
            (0..shorter).try_fold(1_usize, |count, k| Some(count.checked_mul(n - k)? / (k + 1)));
        let expected = if grade > n { 0 } else { count.unwrap_or(usize::MAX) };
        if coefficients.len() != expected {
            return Err(Error::WrongLength { expected, found: coefficients.len() });
        }
        let blades =
            core::iter::successors((grade <= n).then(|| Vec::from_iter(0..grade)), |last| {
                let place = (0..grade).rfind(|&place| last[place] + grade - place < n)?;
                Some(last[..place].iter().copied().chain(last[place] + 1..).take(grade).collect())
            });
        self.sparse(
            blades
                .map(|own| {
                    own.iter().map(|position| position + self.first_index()).collect::<Vec<_>>()
                })
                .zip(coefficients),
        )
    }
}
