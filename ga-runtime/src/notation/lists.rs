//! Arithmetic on lists, their parts, and the values that a loop runs through.

use super::evaluate::{Multiplicands, expect_multivector};
use super::value::Value;
use super::{Notation, Span, error_at, locate};
use crate::base::error::require;
use crate::{DynMultivector, Error, Result};
use alloc::{format, vec::Vec};

/// The most values of the counter of one loop.
pub const MAX_LOOP_LENGTH: usize = 1_000_000;

type CalculusOperation<'o, T> =
    dyn Fn(Vec<(DynMultivector<T>, Span)>) -> Result<DynMultivector<T>> + 'o;

/// An operation on multivectors, taken item by item through lists. What is no list goes with each item.
pub(super) fn elementwise<T: Notation>(
    operands: Multiplicands<T>,
    operation: &CalculusOperation<'_, T>,
) -> Result<Value<T>> {
    let length =
        |value: &Value<T>| if let Value::List(items) = value { Some(items.len()) } else { None };
    let Some(count) = operands.iter().find_map(|operand| length(&operand.0)) else {
        let plain =
            operands.into_iter().map(|(value, span)| Ok((expect_multivector(value, &span)?, span)));
        return operation(plain.collect::<Result<_>>()?).map(Value::Multivector);
    };
    if let Some((other, span)) =
        operands.iter().find(|operand| length(&operand.0).is_some_and(|other| other != count))
    {
        return Err(error_at(
            span,
            format!("this list has {} items, and the one before it {count}", other.items().len()),
        ));
    }
    let (mut results, mut size) = (Vec::new(), 0);
    for index in 0..count {
        let item = |(value, span): &(Value<T>, Span)| {
            (value.items()[length(value).map_or(0, |_| index)].clone(), span.clone())
        };
        let result = elementwise(operands.iter().map(item).collect(), operation)?;
        size += result.extent().1 + operands.len() / 8;
        crate::interrupt::check().and(result.check_listing(size))?;
        results.push(result);
    }
    Ok(Value::List(results))
}

/// The item at each index in turn. They count from 1, or back from -1.
pub(super) fn part<T: Notation>(list: &Value<T>, indices: &[(Value<T>, Span)]) -> Result<Value<T>> {
    let mut found = list;
    for (index, span) in indices {
        let Value::List(items) = found else {
            return Err(error_at(
                span,
                format!("only a list has parts, and this index is into {}", found.kind()),
            ));
        };
        let index = expect_multivector(index.clone(), span)?;
        let place = match index.scalar_part().to_integer().filter(|_| index.is_homogeneous(0)) {
            Some(whole @ 1..) => Some(whole as usize - 1),
            Some(whole @ ..=-1) => items.len().checked_sub(whole.unsigned_abs() as usize),
            _ => None,
        };
        let outside = || {
            error_at(
                span,
                format!(
                    "expected a whole number from 1 to {}, the length of the list, or its negative",
                    items.len()
                ),
            )
        };
        found = place.and_then(|place| items.get(place)).ok_or_else(outside)?;
    }
    Ok(found.clone())
}

/// The values of the counter of a loop.
pub(super) enum Counter<T> {
    Items(Vec<Value<T>>),
    Steps { first: DynMultivector<T>, step: DynMultivector<T>, count: usize },
}

impl<T: Notation> Counter<T> {
    /// From a list; or the last value; or the first, the last and perhaps the step.
    pub fn new(mut bounds: Multiplicands<T>) -> Result<Self> {
        if let [(Value::List(items), _)] = &mut bounds[..] {
            return Ok(Self::Items(core::mem::take(items)));
        }
        let span = bounds[0].1.start..bounds[bounds.len() - 1].1.end;
        let bounds = bounds.into_iter().map(|(bound, span)| expect_multivector(bound, &span));
        Self::steps(&bounds.collect::<Result<Vec<_>>>()?).map_err(|error| locate(error, &span))
    }

    fn steps(bounds: &[DynMultivector<T>]) -> Result<Self> {
        let one = bounds[0].algebra().scalar(T::one());
        let (first, last, step) = match bounds {
            [first, last, step] => (first, last, step),
            [first, last] => (first, last, &one),
            _ => (&one, &bounds[0], &one),
        };
        let number = |x: &DynMultivector<T>| {
            let number = x
                .scalar_part()
                .to_float()
                .ok()
                .filter(|number| x.is_homogeneous(0) && !number.is_nan());
            number.ok_or(Error::Domain("the bounds of a loop must be numbers"))
        };
        let (distance, stride) = (number(&last.try_sub(first)?)?, number(step)?);
        require(stride != 0.0, "the step of a loop cannot be zero")?;
        // A last value that rounding has put just out of reach still counts.
        let slack =
            4.0 * (f64::EPSILON * distance.abs() + T::EPSILON * last.scalar_part().modulus());
        let count = libm::floor(distance / stride + (slack / stride.abs()).min(0.5)) + 1.0;
        if count > MAX_LOOP_LENGTH as f64 {
            return Err(Error::TooLarge {
                what: "the length of a loop",
                limit: MAX_LOOP_LENGTH as u64,
            });
        }
        Ok(Self::Steps { first: first.clone(), step: step.clone(), count: count as usize })
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Items(items) => items.len(),
            Self::Steps { count, .. } => *count,
        }
    }

    pub fn get(&self, index: usize) -> Result<Option<Value<T>>> {
        match self {
            Self::Items(items) => Ok(items.get(index).cloned()),
            Self::Steps { count, .. } if index >= *count => Ok(None),
            Self::Steps { first, step, .. } => {
                Ok(Some(first.try_add(&step.try_scale(&T::from_i32(index as i32))?)?.into()))
            }
        }
    }
}
