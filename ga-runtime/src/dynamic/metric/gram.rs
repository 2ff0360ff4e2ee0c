//! A general metric, as the inner products of the basis vectors that are not zero, and the
//! products of blades under it. A blade is the outer product of its vectors.

use crate::algorithms::careful::operand::UNKNOWN_WEIGHT;
use crate::base::coefficient::{Entry, negated_if};
use crate::dynamic::product::methods::check_memory;
use crate::dynamic::value::algebra::Algebra;
use crate::dynamic::value::blade::Blade;
use crate::dynamic::value::multivector::DynMultivector;
use crate::{Coefficient, Error, Product, Result, interrupt};
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::{sync::Arc, vec, vec::Vec};
use core::any::Any;
use core::fmt;

/// An exact real value, in the forms that the coefficient types can take.
#[derive(Clone)]
pub(crate) struct Number {
    pub text: String,
    pub exact: Arc<dyn Any + Send + Sync + core::panic::RefUnwindSafe>,
    pub float: Option<f64>,
    pub whole: Option<i64>,
    /// Its sign, or [`UNKNOWN_WEIGHT`].
    pub weight: i8,
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for Number {}

impl Number {
    /// 1 or -1.
    pub fn unit(sign: i8) -> Self {
        #[cfg(feature = "symbolic")]
        let exact = Arc::new(crate::Symbolic::from(i32::from(sign)));
        #[cfg(not(feature = "symbolic"))]
        let exact = Arc::new(());
        Self {
            text: alloc::format!("{sign}"),
            exact,
            float: Some(sign.into()),
            whole: Some(sign.into()),
            weight: sign,
        }
    }

    pub fn to<T: Coefficient>(&self) -> Result<T> {
        T::from_entry(&Entry { exact: &*self.exact, float: self.float, whole: self.whole }).ok_or(Error::Domain(
            "these coefficients cannot hold an entry of the metric: compute exactly, or give its symbols values",
        ))
    }
}

/// What scales the pseudoscalar to a unit, or its reverse to the inverse of that; none if it is null.
pub(crate) type Volume = fn(&Algebra, bool) -> Result<Option<Number>>;

#[derive(Clone)]
pub(crate) struct Gram {
    /// For each vector, the positions of those that it is not orthogonal to, ascending.
    pub rows: Vec<Vec<(usize, Number)>>,
    /// For each vector, what [`Blade::weight`] may assume of it.
    pub weights: Vec<i8>,
    /// Whether the last two vectors are called `no` and `ni`.
    pub is_conformal: bool,
    pub volume: Volume,
    /// Tells the entries from those of any other metric.
    pub digest: u128,
    /// Whether every entry is a float whose products stay in the range of `f32`.
    pub is_numeric: bool,
    /// Whether every entry is a whole number whose products a float holds exactly.
    pub is_whole: bool,
    /// Whether no vector is tied to more than one.
    pub is_sparse: bool,
}

impl PartialEq for Gram {
    fn eq(&self, other: &Self) -> bool {
        self.is_conformal == other.is_conformal && self.rows == other.rows
    }
}

impl Eq for Gram {}

impl Gram {
    pub fn new(rows: Vec<Vec<(usize, Number)>>, volume: Volume) -> Self {
        let weight = |(own, row): (usize, &Vec<(usize, Number)>)| match &row[..] {
            [] => 0,
            [(other, square)] if *other == own => square.weight,
            _ => UNKNOWN_WEIGHT,
        };
        let entries = || {
            rows.iter()
                .enumerate()
                .flat_map(|(own, row)| row.iter().map(move |(other, number)| (own, *other, number)))
        };
        let words = entries().flat_map(|(own, other, number)| {
            [
                own as u64,
                other as u64,
                number.float.map_or(0, f64::to_bits),
                number.whole.is_some().into(),
            ]
        });
        let mix = |digest: u128, word: u64| {
            (digest.rotate_left(67) ^ u128::from(word))
                .wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645)
        };
        Self {
            digest: words.fold(1, mix),
            is_numeric: entries()
                .all(|entry| entry.2.float.is_some_and(|float| (1e-4..1e4).contains(&float.abs()))),
            is_whole: entries().all(|entry| entry.2.whole.is_some_and(|whole| whole.abs() <= 8)),
            is_sparse: rows.iter().all(|row| row.len() <= 1),
            weights: rows.iter().enumerate().map(weight).collect(),
            rows,
            is_conformal: false,
            volume,
        }
    }

    pub fn get(&self, row: usize, column: usize) -> Option<&Number> {
        let row = &self.rows[row];
        row.binary_search_by_key(&column, |entry| entry.0).ok().map(|place| &row[place].1)
    }

    pub fn is_diagonal(&self) -> bool {
        self.rows.iter().enumerate().all(|(own, row)| row.iter().all(|entry| entry.0 == own))
    }

    /// The metric of the vectors at these ascending positions.
    pub fn restricted(&self, vectors: &[u16]) -> Self {
        let row = |&own: &u16| {
            let entries = self.rows[usize::from(own)].iter();
            entries
                .filter_map(|(other, number)| {
                    Some((vectors.binary_search(&(*other as u16)).ok()?, number.clone()))
                })
                .collect()
        };
        Self::new(vectors.iter().map(row).collect(), self.volume)
    }

    /// The geometric product of two blades. From the last to the first, each vector of `a` either
    /// is contracted with what is left of `b`, or waits to be joined to it by the outer product.
    fn blade_product<T: Coefficient>(
        &self,
        a: &Blade,
        b: &Blade,
        contracts: bool,
    ) -> Result<Vec<(Blade, T)>> {
        let list =
            |blade: &Blade| blade.positions().map(|position| position as u16).collect::<Vec<_>>();
        let left = list(a);
        // The waiting vectors, the last first, and the rest of `b`.
        let mut states = BTreeMap::from([((Vec::new(), list(b)), vec![T::one()])]);
        for (place, &vector) in left.iter().enumerate().rev() {
            let row = &self.rows[usize::from(vector)]
                [..if contracts { self.rows[usize::from(vector)].len() } else { 0 }];
            let has_later_partner =
                row.iter().any(|entry| left[..place].binary_search(&(entry.0 as u16)).is_ok());
            let mut next: BTreeMap<(Vec<u16>, Vec<u16>), Vec<T>> = BTreeMap::new();
            for ((mut waiting, rest), terms) in states {
                let value = T::try_sum(terms.into_iter())?;
                for (other, number) in row {
                    let Ok(found) = rest.binary_search(&(*other as u16)) else { continue };
                    let term =
                        negated_if((found + waiting.len()) % 2 == 1, value.try_mul(&number.to()?)?);
                    next.entry((waiting.clone(), [&rest[..found], &rest[found + 1..]].concat()))
                        .or_default()
                        .push(term);
                }
                if has_later_partner || rest.binary_search(&vector).is_err() {
                    waiting.push(vector);
                    next.entry((waiting, rest)).or_default().push(value);
                }
            }
            interrupt::check().and(check_memory::<T>(64 * next.len() as u64, left.len()))?;
            states = next;
        }
        let mut terms = Vec::new();
        for ((waiting, mut rest), values) in states {
            let places: Option<Vec<usize>> =
                waiting.iter().map(|vector| rest.binary_search(vector).err()).collect();
            let Some(places) = places else { continue };
            rest.extend(waiting);
            rest.sort_unstable();
            terms.push((
                Blade::new(&rest),
                negated_if(places.iter().sum::<usize>() % 2 == 1, T::try_sum(values.into_iter())?),
            ));
        }
        Ok(terms)
    }

    /// Any product of two blades but the regressive one. Its filter goes by the grade of each term.
    pub fn filtered_product<T: Coefficient>(
        &self,
        product: Product,
        a: &Blade,
        b: &Blade,
    ) -> Result<Vec<(Blade, T)>> {
        let (r, s) = (a.grade(), b.grade());
        if !(0..=r.min(s)).any(|shared| product.keeps(r, s, shared)) {
            return Ok(Vec::new());
        }
        let mut kept = self.blade_product::<T>(a, b, product != Product::Outer)?;
        kept.retain(|(blade, _)| product.keeps(r, s, (r + s - blade.grade()) / 2));
        Ok(kept)
    }

    /// Any product but the regressive one.
    pub fn product<T: Coefficient>(
        &self,
        product: Product,
        a: &DynMultivector<T>,
        b: &DynMultivector<T>,
    ) -> Result<DynMultivector<T>> {
        let (mut terms, mut capacity) = (Vec::new(), 1 << 16);
        for (left, x) in &a.terms {
            for (right, y) in &b.terms {
                let kept = self.filtered_product::<T>(product, left, right)?;
                if !kept.is_empty() {
                    let factor = x.try_mul(y)?;
                    kept.into_iter().try_for_each(|(blade, value)| {
                        value.try_mul(&factor).map(|value| terms.push((blade, value)))
                    })?;
                }
            }
            if terms.len() >= capacity {
                terms = DynMultivector::from_unsorted(&a.algebra, terms)?.terms;
                check_memory::<T>(terms.len() as u64, 0)?;
                capacity = capacity.max(4 * terms.len());
            }
        }
        DynMultivector::from_unsorted(&a.algebra, terms)
    }
}

impl fmt::Display for Gram {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let all = 0..self.rows.len();
        if self.is_conformal {
            return write!(f, "Conformal({})", all.len() - 2);
        }
        let text = |row, column| self.get(row, column).map_or("0", |number| &number.text);
        let is_diagonal = self.is_diagonal();
        for row in all.clone() {
            f.write_str(if row == 0 { "Metric(" } else { ", " })?;
            if is_diagonal {
                f.write_str(text(row, row))?;
            } else {
                write!(
                    f,
                    "{{{}}}",
                    all.clone().map(|column| text(row, column)).collect::<Vec<_>>().join(", ")
                )?;
            }
        }
        f.write_str(")")
    }
}
