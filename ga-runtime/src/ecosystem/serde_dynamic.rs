//! Serde for algebras, dynamic multivectors and symbolic coefficients.

use crate::{Algebra, Coefficient, DynMultivector};
use alloc::string::String;
use alloc::{format, vec::Vec};
use core::fmt;
use core::marker::PhantomData;
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// As its text.
impl Serialize for Algebra {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Algebra {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}

#[cfg(feature = "symbolic")]
mod symbolic {
    use crate::base::text::style::Style;
    use crate::{Coefficient, Symbolic, interrupt};
    use alloc::string::String;
    use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

    /// As its text, with each positive symbol as `positive(x)`. Refused if that would not read back.
    impl Serialize for Symbolic {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            self.check().map_err(ser::Error::custom)?;
            let mut cause = crate::Error::Domain("the value would not read back the same");
            // The written form can lose a declaration, and the short one can hide a zero.
            for (keeps_shape, expanded) in [(true, false), (false, false), (false, true)] {
                let text = self.render(Style {
                    declarations: true,
                    expanded,
                    keeps_shape,
                    ..Style::default()
                });
                match interrupt::shielded(|| text.parse::<Self>()) {
                    Ok(read)
                        if read == *self && (!keeps_shape || read.has_declarations_of(self)) =>
                    {
                        return serializer.serialize_str(&text);
                    }
                    Ok(_) => {}
                    Err(error) => cause = error,
                }
            }
            Err(ser::Error::custom(cause))
        }
    }

    impl<'de> Deserialize<'de> for Symbolic {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            let text = String::deserialize(deserializer)?;
            // Format 1 wrote the cause of an undefined value in brackets, where a factor has a sum.
            if text.starts_with("undefined (") && !text.contains(" + ") && !text.contains(" - ") {
                return Err(de::Error::custom(alloc::format!("the stored value is {text}")));
            }
            text.parse().map_err(de::Error::custom)
        }
    }
}

const FIELDS: &[&str] = &["algebra", "terms"];

struct TermMap<'a, T>(&'a DynMultivector<T>);

impl<T: Coefficient + Serialize> Serialize for TermMap<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        super::serde::check_writable(self.0.terms.iter().map(|term| &term.1), &serializer)?;
        serializer.collect_map(self.0.named_terms())
    }
}

impl<T: Coefficient + Serialize> Serialize for DynMultivector<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("DynMultivector", FIELDS.len())?;
        fields.serialize_field(FIELDS[0], self.algebra())?;
        fields.serialize_field(FIELDS[1], &TermMap(self))?;
        fields.end()
    }
}

/// Some formats, such as RON, give the name of a field only to those who ask for an identifier.
struct FieldName(String);

impl<'de> Deserialize<'de> for FieldName {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_identifier(Self(String::new()))
    }
}

impl Visitor<'_> for FieldName {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name of a field")
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<Self, E> {
        Ok(Self(name.into()))
    }

    fn visit_bytes<E: de::Error>(self, name: &[u8]) -> Result<Self, E> {
        self.visit_str(&String::from_utf8_lossy(name))
    }
}

/// The entries of a map, with any repeats kept so that they can be refused.
struct NamedTerms<T>(Vec<(String, T)>);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for NamedTerms<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for NamedTerms<T> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map from blade name to coefficient")
    }

    fn visit_map<M: MapAccess<'de>>(mut self, mut map: M) -> Result<Self, M::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}

/// Reads a [`DynMultivector`] that must belong to one algebra. [`Algebra::seed`] makes it.
#[derive(Debug)]
pub struct Seed<T> {
    expected: Option<Algebra>,
    coefficient: PhantomData<T>,
}

impl Algebra {
    /// A `DeserializeSeed` that refuses values of any other algebra.
    #[must_use]
    pub fn seed<T>(&self) -> Seed<T> {
        Seed { expected: Some(self.clone()), coefficient: PhantomData }
    }
}

impl<T: Coefficient> Seed<T> {
    fn build<E: de::Error>(
        self,
        algebra: Option<Algebra>,
        terms: Option<NamedTerms<T>>,
    ) -> Result<DynMultivector<T>, E> {
        let algebra = algebra.ok_or_else(|| E::missing_field(FIELDS[0]))?;
        self.expected
            .iter()
            .try_for_each(|expected| algebra.require_same(expected))
            .map_err(E::custom)?;
        let read = |(name, value): (String, T)| match algebra.blade_indices(&name) {
            Some(indices) if indices.is_sorted() => Ok((indices, value)),
            _ => Err(E::custom(format!("{algebra} has no blade named `{name}`"))),
        };
        let mut terms = terms
            .ok_or_else(|| E::missing_field(FIELDS[1]))?
            .0
            .into_iter()
            .map(read)
            .collect::<Result<Vec<_>, E>>()?;
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        if terms.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            return Err(E::custom("a blade is given twice"));
        }
        algebra.sparse(terms).map_err(E::custom)
    }
}

impl<'de, T: Coefficient + Deserialize<'de>> Visitor<'de> for Seed<T> {
    type Value = DynMultivector<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a multivector, with its `algebra` and `terms`")
    }

    fn visit_seq<S: SeqAccess<'de>>(self, mut fields: S) -> Result<Self::Value, S::Error> {
        self.build(fields.next_element()?, fields.next_element()?)
    }

    fn visit_map<M: MapAccess<'de>>(self, mut map: M) -> Result<Self::Value, M::Error> {
        let (mut algebra, mut terms) = (None, None);
        while let Some(FieldName(key)) = map.next_key()? {
            let is_repeated = match key.as_str() {
                "algebra" => algebra.replace(map.next_value()?).is_some(),
                "terms" => terms.replace(map.next_value()?).is_some(),
                other => return Err(de::Error::unknown_field(other, FIELDS)),
            };
            if is_repeated {
                return Err(de::Error::custom(format!("duplicate field `{key}`")));
            }
        }
        self.build(algebra, terms)
    }
}

impl<'de, T: Coefficient + Deserialize<'de>> DeserializeSeed<'de> for Seed<T> {
    type Value = DynMultivector<T>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_struct("DynMultivector", FIELDS, self)
    }
}

impl<'de, T: Coefficient + Deserialize<'de>> Deserialize<'de> for DynMultivector<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Seed { expected: None, coefficient: PhantomData }.deserialize(deserializer)
    }
}
