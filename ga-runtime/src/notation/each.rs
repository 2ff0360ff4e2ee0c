//! The functions of the table on arrays. A row is run once on recorded items, which gives its program.

use super::Notation;
use super::builtin::{Builtin, Datum, NEEDS_ONE_VALUE};
use super::evaluate::expect_multivector;
use super::value::Value;
use crate::base::floats::with_float;
use crate::base::products::PRODUCTS;
use crate::dynamic::array::lanes::{Grouping, combine, shape_of};
use crate::dynamic::array::recording::NEEDS_FLOATS;
use crate::{
    Algebra, ConstCoefficient, DynMultivector, Error, MultivectorArray, Real, Recording, Result,
};
use alloc::{borrow::Cow, format, string::String, sync::Arc, vec, vec::Vec};
use std::sync::Mutex;

/// Linear in the first argument. The others name a part of it, and are no numbers to compute with.
const LINEAR: &str = "grade scalar_part even odd coefficient reverse involute conjugate dual undual Dual right_complement left_complement";
/// These depend on which coefficients of an item are zero or largest, which a recorded item does not know.
const BY_ITEM: &str = "grades term_count is_zero is_homogeneous is_blade is_versor to_coordinates split factorize boost_rotation meet join reciprocal_frame determinant adjoint series fit classify draw";

fn is_among(list: &str, name: &str) -> bool {
    list.split(' ').any(|own| own == name)
}

impl Grouping {
    /// Adds the multivectors of a value to a list. A truth value is 1 or 0.
    fn of<T: Notation>(
        value: Value<T>,
        algebra: &Algebra,
        list: &mut Vec<DynMultivector<T>>,
    ) -> Result<Self> {
        let (grouping, x) = match value {
            Value::Multivector(x) => (Self::One, x),
            Value::Truth(truth) => (Self::Truth, algebra.scalar(T::from_i32(truth.into()))),
            Value::List(items) => {
                return items
                    .into_iter()
                    .map(|item| Self::of(item, algebra, list))
                    .collect::<Result<_>>()
                    .map(Self::List);
            }
            _ => return Err(NEEDS_ONE_VALUE),
        };
        list.push(x);
        Ok(grouping)
    }

    fn count(&self) -> usize {
        if let Self::List(items) = self { items.iter().map(Self::count).sum() } else { 1 }
    }

    fn filled<T>(&self, next: &mut dyn FnMut(&Self) -> Result<Datum<T>>) -> Result<Datum<T>> {
        match self {
            Self::List(items) => {
                items.iter().map(|item| item.filled(next)).collect::<Result<_>>().map(Datum::List)
            }
            _ => next(self),
        }
    }
}

/// Describes all of the arguments that a program does not get as inputs, and lists the others.
fn flatten<'a, T: Notation>(
    data: &'a [Datum<T>],
    is_fixed: bool,
    name: &mut String,
    leaves: &mut Vec<&'a Datum<T>>,
) {
    for datum in data {
        match datum {
            Datum::List(items) => {
                name.push('{');
                flatten(items, is_fixed, name, leaves);
                name.push('}');
            }
            Datum::Text(text) => *name += &format!("{text:?}"),
            Datum::Multivector(x) if is_fixed => *name += &format!("({x})"),
            Datum::Multivector(_) | Datum::Array(_) | Datum::Placeholder(_) => {
                name.push('_');
                leaves.push(datum);
            }
            _ => name.push('?'),
        }
    }
}

/// A call whose arrays or placeholders have been taken out.
struct Template<'a, T> {
    function: Builtin,
    algebra: &'a Algebra,
    arguments: &'a [Datum<T>],
    name: String,
    leaves: Vec<&'a Datum<T>>,
    /// The longest grouping that a result has had.
    grouping: Mutex<Option<Grouping>>,
}

impl<'a, T: Notation + Real + ConstCoefficient> Template<'a, T> {
    fn new(function: Builtin, algebra: &'a Algebra, arguments: &'a [Datum<T>]) -> Result<Self> {
        function.check_count(arguments.len())?;
        let (own, mut leaves) = (function.names()[0], Vec::new());
        let mut name = format!("the row {own}");
        let (first, rest) = arguments.split_at(arguments.len().min(1));
        flatten(first, false, &mut name, &mut leaves);
        flatten(rest, own == "powi" || is_among(LINEAR, own), &mut name, &mut leaves);
        Ok(Self { function, algebra, arguments, name, leaves, grouping: Mutex::default() })
    }

    /// The multivectors of the result, with these in the places of the leaves.
    fn run<U: Notation + Real>(
        &self,
        items: &[DynMultivector<U>],
    ) -> Result<Vec<DynMultivector<U>>> {
        // The items may be of a copy of the algebra that only this thread uses.
        let algebra = items
            .first()
            .map(DynMultivector::algebra)
            .filter(|own| *own == self.algebra)
            .unwrap_or(self.algebra);
        let mut items = self.leaves.iter().zip(items).peekable();
        let leaf = &mut |datum: &Datum<T>| match (
            items.next_if(|next| core::ptr::eq(*next.0, datum)),
            datum,
        ) {
            (Some((_, item)), _) => Ok(item.clone()),
            (None, Datum::Multivector(x)) => Ok(x.map(|value| U::from_f64(value.to_f64()))),
            _ => Err(NEEDS_ONE_VALUE),
        };
        let mut results = Vec::new();
        let grouping =
            Grouping::of(self.function.run(algebra, self.arguments, leaf)?, algebra, &mut results)?;
        if let Ok(mut longest) = self.grouping.lock()
            && longest.as_ref().is_none_or(|longest| longest.count() < grouping.count())
        {
            *longest = Some(grouping);
        }
        Ok(results)
    }

    fn into_grouping(self) -> Option<Grouping> {
        self.grouping.into_inner().ok().flatten()
    }
}

impl Builtin {
    /// Adds this function of some placeholders to a recording. A truth value comes as the scalar 1 or 0.
    ///
    /// # Errors
    /// As [`call`](Self::call), or the function has no closed form for these blades.
    pub fn record<T: Notation + Real + ConstCoefficient>(
        self,
        recording: &mut Recording<T>,
        algebra: &Algebra,
        arguments: &[Datum<T>],
    ) -> Result<Datum<T>> {
        crate::base::error::require(
            !is_among(BY_ITEM, self.names()[0]),
            "this function cannot be recorded for arrays",
        )?;
        let template = Template::new(self, algebra, arguments)?;
        let placeholder = |leaf: &&Datum<T>| match leaf {
            Datum::Placeholder(x) => x.scalars_in(algebra),
            Datum::Multivector(x) => recording.constant(x).scalars_in(algebra),
            _ => Err(NEEDS_ONE_VALUE),
        };
        let operands = template.leaves.iter().map(placeholder).collect::<Result<Vec<_>>>()?;
        let results = with_float!(T, F => recording.work::<F>(&operands.iter().collect::<Vec<_>>(), &|items| template.run(items)));
        let mut results = results.ok_or(NEEDS_FLOATS)??.into_iter().map(Datum::Placeholder);
        template
            .into_grouping()
            .unwrap_or_default()
            .filled(&mut |_| results.next().ok_or(Error::Undecided))
    }

    /// The result for each item of the arrays among the arguments, which broadcast. Where lists of different
    /// lengths come out, the short ones are padded with zeros.
    ///
    /// # Errors
    /// As [`call`](Self::call), with the index of the item; or the shapes do not broadcast.
    pub fn call_each<T: Notation + Real + ConstCoefficient>(
        self,
        algebra: &Algebra,
        arguments: &[Datum<T>],
    ) -> Result<Datum<T>> {
        let template = Template::new(self, algebra, arguments)?;
        if let Some(array) = self.on_columns(algebra, arguments)? {
            return Ok(Datum::Array(array));
        }
        let arrays = template.leaves.iter().map(|leaf| match leaf {
            Datum::Array(array) => Ok(array.pruned()),
            Datum::Multivector(x) => Ok(Cow::Owned(x.into())),
            _ => Err(NEEDS_ONE_VALUE),
        });
        let arrays = arrays.collect::<Result<Vec<_>>>()?;
        let operands: Vec<_> = arrays.iter().map(|array| &**array).collect();
        let routine = || with_float!(T, F => MultivectorArray::routine::<F>(&template.name, &operands, &|items| template.run(items)))?;
        let routine = (!is_among(BY_ITEM, self.names()[0])).then(routine).flatten();
        if let (Some(routine), Ok(Some(grouping))) = (&routine, template.grouping.lock().as_deref())
        {
            routine.grouping.get_or_init(|| grouping.clone());
        }
        let results =
            combine(algebra, &operands, routine.as_deref(), &|items| template.run(items))?;
        let shape = shape_of(&operands)?;
        let by_name =
            if self.names()[0].starts_with("is") { Grouping::Truth } else { Grouping::One };
        let own = template.into_grouping().unwrap_or(by_name);
        // A routine that was kept has run no row this time.
        let grouping = routine.as_ref().and_then(|routine| routine.grouping.get()).unwrap_or(&own);
        let mut results = results.into_iter();
        grouping.filled(&mut |grouping| {
            let array = results.next().map_or_else(
                || MultivectorArray::from_each(algebra, &shape, |own, _| Ok(own.zero())),
                Ok,
            )?;
            Ok(match grouping {
                Grouping::Truth => Datum::Truths(
                    shape.clone(),
                    array.coefficient(&[])?.into_iter().map(|x| x == T::ONE).collect(),
                ),
                _ => Datum::Array(array.into()),
            })
        })
    }

    /// The products, which follow a plan, and what is linear in the only array.
    fn on_columns<T: Notation + Real + ConstCoefficient>(
        self,
        algebra: &Algebra,
        arguments: &[Datum<T>],
    ) -> Result<Option<Arc<MultivectorArray<T>>>> {
        let array = |datum: &Datum<T>| match datum {
            Datum::Array(array) => Some(array.clone()),
            Datum::Multivector(x) => Some(Arc::new(x.into())),
            _ => None,
        };
        let (name, Some(arrays)) =
            (self.names()[0], arguments.iter().map(array).collect::<Option<Vec<_>>>())
        else {
            return Ok(None);
        };
        if let (Some(&(product, _)), Some((first, rest))) =
            (PRODUCTS.iter().find(|product| product.1 == name), arrays.split_first())
        {
            return rest
                .iter()
                .try_fold(first.clone(), |left, right| {
                    left.try_product(product, right).map(Arc::new)
                })
                .map(Some);
        }
        let moves = is_among("reflect reflect_in project reject rotate", name);
        let result = match (name, &arrays[..]) {
            ("sandwich", [a, x]) => a.sandwich(x),
            ("apply", [a, x]) if a.algebra() == algebra => a.apply(x),
            (_, [x, rest @ ..])
                if (moves || is_among(LINEAR, name))
                    && rest.iter().all(|own| own.shape().axes().is_empty()) =>
            {
                x.map_linearly(|blade| {
                    let mut items = vec![blade.clone()]
                        .into_iter()
                        .chain(rest.iter().filter_map(|own| own.only_item()));
                    let image =
                        self.run(algebra, arguments, &mut |_| items.next().ok_or(NEEDS_ONE_VALUE))?;
                    expect_multivector(image, &(0..1))
                })
            }
            _ => return Ok(None),
        };
        result.map(Arc::new).map(Some)
    }
}
