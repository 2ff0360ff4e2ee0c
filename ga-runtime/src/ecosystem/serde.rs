//! Serde, by blade name, so that data outlives a change of memory order.
//!
//! A generated value is a map from blade name to coefficient, where `"1"` is the scalar and an
//! absent blade is zero. A dynamic value is `{"algebra": "Cl(3,1)", "terms": {..}}`.

use crate::base::signature::AlgebraName;
use crate::typed::element::{Layout, Member, Packed};
use crate::typed::kernel::ordered_terms;
use crate::{ConstCoefficient, Real, pga2, pga3};
use core::fmt::{self, Write};
use core::marker::PhantomData;
use serde::de::{self, DeserializeSeed, MapAccess, Visitor};
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Writes every coefficient, in blade order.
pub fn serialize<L: Layout<Scalar: Serialize>, A: Member<L>, S: Serializer>(
    a: &A,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let mut map = serializer.serialize_map(Some(A::LEN))?;
    ordered_terms::<L, A>(a)
        .try_for_each(|(blade, value)| map.serialize_entry(L::NAMES[blade as usize], value))?;
    map.end()
}

/// Reads a map of blades. From a self-describing format it also reads a dynamic value's form.
pub fn deserialize<'de, L, A, D>(deserializer: D) -> Result<A, D::Error>
where
    L: Layout<Scalar: Deserialize<'de>>,
    A: Member<L>,
    D: Deserializer<'de>,
{
    Blades::<L, A> { is_outermost: true, types: PhantomData }.deserialize(deserializer)
}

/// Reads a string, and turns it into something else without keeping it.
struct Word<F>(&'static str, F);

impl<'de, T, F: FnOnce(&str) -> Option<T>> DeserializeSeed<'de> for Word<F> {
    type Value = T;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<T, D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl<T, F: FnOnce(&str) -> Option<T>> Visitor<'_> for Word<F> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        (self.1)(text).ok_or_else(|| E::invalid_value(de::Unexpected::Str(text), &self.0))
    }
}

/// Whether `text` names the algebra `L`, blanks aside.
fn names_algebra<L: Layout>(text: &str) -> bool {
    struct Matcher<I>(I);
    impl<I: Iterator<Item = char>> Write for Matcher<I> {
        fn write_str(&mut self, part: &str) -> fmt::Result {
            part.chars()
                .filter(|&c| c != ' ')
                .all(|c| self.0.next() == Some(c))
                .then_some(())
                .ok_or(fmt::Error)
        }
    }
    let mut rest = Matcher(text.chars().filter(|&c| c != ' '));
    write!(rest, "{}", AlgebraName { squares: L::SQUARES, first_index: L::FIRST_INDEX }).is_ok()
        && rest.0.next().is_none()
}

enum Key {
    Slot(usize),
    Algebra,
    Terms,
}

struct Blades<L, A> {
    is_outermost: bool,
    types: PhantomData<(L, A)>,
}

impl<'de, L: Layout<Scalar: Deserialize<'de>>, A: Member<L>> DeserializeSeed<'de> for Blades<L, A> {
    type Value = A;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<A, D::Error> {
        deserializer.deserialize_map(self)
    }
}

impl<'de, L: Layout<Scalar: Deserialize<'de>>, A: Member<L>> Visitor<'de> for Blades<L, A> {
    type Value = A;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map from blade name to coefficient")
    }

    fn visit_map<M: MapAccess<'de>>(self, mut map: M) -> Result<A, M::Error> {
        let key = |name: &str| match name {
            "algebra" if self.is_outermost => Some(Key::Algebra),
            "terms" if self.is_outermost => Some(Key::Terms),
            _ => (0..A::LEN).find(|&slot| L::NAMES[A::blade(slot) as usize] == name).map(Key::Slot),
        };
        let (mut value, mut seen) = (A::BLANK, [false; 256]);
        while let Some(key) =
            map.next_key_seed(Word("the name of a blade that this type holds", key))?
        {
            let slots = match key {
                Key::Slot(slot) => {
                    value.slots_mut()[slot] = map.next_value()?;
                    slot..slot + 1
                }
                Key::Algebra => {
                    map.next_value_seed(Word(
                        "the signature of this type's algebra",
                        |text: &str| names_algebra::<L>(text).then_some(()),
                    ))?;
                    0..0
                }
                Key::Terms => {
                    value =
                        map.next_value_seed(Self { is_outermost: false, types: PhantomData })?;
                    0..A::LEN
                }
            };
            if seen[slots.clone()].contains(&true) {
                return Err(de::Error::custom("a blade is given twice"));
            }
            seen[slots].fill(true);
        }
        Ok(value)
    }
}

#[doc(hidden)]
#[macro_export]
macro_rules! __ga_serde {
    (@write $T:ident, $S:ty) => {
        impl $crate::serde::Serialize for $T
        where
            for<'any> $S: $crate::serde::Serialize,
        {
            fn serialize<Out: $crate::serde::Serializer>(&self, out: Out) -> ::core::result::Result<Out::Ok, Out::Error> {
                $crate::__private::serialize::<Multivector, _, _>(self, out)
            }
        }
    };
    (element $T:ident, $S:ty) => {
        $crate::__ga_serde!(@write $T, $S);

        impl<'de> $crate::serde::Deserialize<'de> for $T
        where
            $S: $crate::serde::Deserialize<'de>,
        {
            fn deserialize<In: $crate::serde::Deserializer<'de>>(input: In) -> ::core::result::Result<Self, In::Error> {
                $crate::__private::deserialize::<Multivector, _, _>(input)
            }
        }
    };
    (rotor $S:ty) => {
        $crate::__ga_serde!(@write Rotor, $S);

        /// Refuses a value that is not a unit versor.
        impl<'de> $crate::serde::Deserialize<'de> for Rotor
        where
            $S: $crate::serde::Deserialize<'de>,
            for<'any> $S: $crate::Real,
        {
            fn deserialize<In: $crate::serde::Deserializer<'de>>(input: In) -> ::core::result::Result<Self, In::Error> {
                let even: Even = $crate::__private::deserialize::<Multivector, _, _>(input)?;
                ::core::convert::TryFrom::try_from(even).map_err($crate::serde::de::Error::custom)
            }
        }
    };
}

/// A flat is a tuple: a point's coordinates; a hyperplane's normal and offset; a line's direction
/// and moment. `$is_valid` judges what was read.
macro_rules! flats {
    ($($Flat:ty, $len:literal, $is_valid:expr;)*) => {$(
        impl<T: ConstCoefficient + Serialize> Serialize for $Flat {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                core::array::from_fn::<T, $len, _>(|slot| self.slots()[slot]).serialize(serializer)
            }
        }

        impl<'de, T: Real + ConstCoefficient + Deserialize<'de>> Deserialize<'de> for $Flat {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let slots = <[T; $len]>::deserialize(deserializer)?;
                let (flat, is_valid): (Self, fn(Self) -> bool) = (Self::from_slots(|slot| slots[slot]), $is_valid);
                is_valid(flat).then_some(flat).ok_or_else(|| de::Error::custom("not a line or plane of unit weight"))
            }
        }
    )*};
}

fn is_unit<T: Real + ConstCoefficient, const N: usize>(direction: [T; N]) -> bool {
    (crate::geometry::coordinates::length(direction) - T::ONE).modulus()
        <= Real::sqrt(<T as crate::Field>::EPSILON)
}

flats! {
    pga2::Point<T>, 2, |_| true;
    pga3::Point<T>, 3, |_| true;
    pga2::Line<T>, 3, |line| is_unit(line.normal());
    pga3::Plane<T>, 4, |plane| is_unit(plane.normal());
    pga3::Line<T>, 6, |line| is_unit(line.direction()) && pga3::Line::from_blade(line.to_blade()).is_ok();
}
