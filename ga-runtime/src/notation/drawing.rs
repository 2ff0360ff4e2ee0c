//! The arguments of `draw`.

use super::arguments::Call;
use super::value::Value;
use super::{Notation, locate};
use crate::draw::Scene;
use crate::{DynMultivector, Error, Result};
use alloc::string::{String, ToString};
use core::ops::RangeInclusive;

type Slider = (String, RangeInclusive<f64>);

/// Reads `{t, from, to}`.
fn slider<T: Notation>(value: &Value<T>) -> Option<Result<Slider>> {
    let [Value::Multivector(symbol), Value::Multivector(from), Value::Multivector(to)] =
        value.items()
    else {
        return None;
    };
    let name = symbol
        .scalar_part()
        .expansion()
        .1
        .pop()
        .filter(|_| [symbol, from, to].iter().all(|x| x.is_homogeneous(0)))?;
    let range = || Ok(from.scalar_part().to_float()?..=to.scalar_part().to_float()?);
    (T::symbol_named(&name)? == symbol.scalar_part()).then(|| Ok((name, range()?)))
}

fn add<T: Notation>(
    scene: &mut Scene,
    x: &DynMultivector<T>,
    slider: Option<&Slider>,
) -> Result<()> {
    let varies =
        |(name, _): &&Slider| x.terms.iter().any(|term| term.1.expansion().1.contains(name));
    let Some((name, range)) = slider.filter(varies) else { return scene.add(x).map(drop) };
    let at = |value: f64| x.try_map(|coefficient| coefficient.float_at(name, value));
    scene.show_over(name, range.clone(), at)?.label(&x.to_string()).map(drop)
}

impl<T: Notation> Call<'_, '_, T> {
    pub fn draw(&self) -> Result<Value<T>> {
        let (mut scene, mut range) = (Scene::new(), None);
        for (value, span) in &self.arguments {
            match (slider(value), &range) {
                (Some(_), Some(_)) => {
                    return Err(super::error_at(span, "only one symbol can have a range"));
                }
                (Some(slider), None) => range = Some(slider.map_err(|error| locate(error, span))?),
                (None, _) => {}
            }
        }
        for (value, span) in self.arguments.iter().filter(|argument| slider(&argument.0).is_none())
        {
            let is_long = value.items().len() > crate::draw::MAX_SCENE_VALUES;
            let items = if is_long { core::slice::from_ref(value) } else { value.items() };
            let added = items.iter().try_for_each(|item| match item {
                Value::List(_) if item.multivectors().len() == item.items().len() => scene.add_points(item.multivectors()).map(drop),
                Value::Multivector(x) => add(&mut scene, x, range.as_ref()),
                Value::Text(label) => scene.label(label).map(drop),
                Value::Viewpoint(viewpoint) => scene.set_viewpoint(*viewpoint).map(drop),
                _ => Err(Error::Domain("expected a multivector, a label in quotes after one, a range `{t, 0, 1}`, or `ViewPoint -> {x, y, z}`")),
            });
            added.map_err(|error| locate(error, span))?;
        }
        Ok(Value::Drawing(scene.into()))
    }
}
