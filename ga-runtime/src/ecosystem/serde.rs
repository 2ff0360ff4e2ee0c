//! Serde, by blade name, so that data outlives a change of memory order.
//!
//! A generated value is a map from blade name to coefficient, where `"1"` is the scalar and an
//! absent blade is zero. A dynamic value is `{"algebra": "Cl(3,1)", "terms": {..}}`.

use crate::algorithms::careful::motion::NOT_A_ROTOR;
use crate::base::error::require;
use crate::base::signature::AlgebraName;
use crate::generated::rotor::is_rotor;
use crate::geometry::coordinates::{dot, length};
use crate::geometry::flats::Tag;
use crate::kernels::unrolled::element::{Layout, Member, Packed};
use crate::kernels::unrolled::kernel::ordered_terms;
use crate::{Coefficient, ConstCoefficient, Error, Real, pga2, pga3};
use core::fmt::{self, Write};
use core::marker::PhantomData;
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use serde::ser::{self, SerializeMap, SerializeStruct};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// How far from one the norm of a stored rotor, line or plane may be.
const DRIFT: f64 = 0.05;
/// Data may have been written in `f32`, whatever it is read as.
const ROUNDING: f64 = f32::EPSILON as f64;
const DRIFTED: &str = "the value is not within 5% of unit norm";

/// Refuses what would not read back. JSON has no NaN or infinity, and would hold `null`.
pub(crate) fn check_writable<'a, T: Coefficient + 'a, S: Serializer>(
    mut values: impl Iterator<Item = &'a T>,
    serializer: &S,
) -> Result<(), S::Error> {
    let is_lost = |value: &T| {
        serializer.is_human_readable() && value.float_value().is_some_and(|x| !x.is_finite())
    };
    values
        .try_for_each(|value| if is_lost(value) { Err(Error::NotFinite) } else { value.check() })
        .map_err(ser::Error::custom)
}

/// Judges a rotor that is to be written. A method call takes the inherent `check` where the scalar
/// is `Real`, and otherwise that of [`NoRotorCheck`]; such rotors cannot be read either.
pub struct RotorCheck<L>(pub PhantomData<L>);

impl<L: Layout<Scalar: Real>> RotorCheck<L> {
    /// Refuses a rotor that has drifted too far to be read.
    pub fn check(&self, even: &L::Even) -> crate::Result<()> {
        require(is_rotor::<L>(even, DRIFT, ROUNDING)?, DRIFTED)
    }
}

/// See [`RotorCheck`].
pub trait NoRotorCheck<Even> {
    /// Accepts any value.
    fn check(&self, _: &Even) -> crate::Result<()> {
        Ok(())
    }
}

impl<L: Layout> NoRotorCheck<L::Even> for RotorCheck<L> {}

/// Reads a rotor as it was written, drift included. A bare map that leaves out a blade was typed in
/// and cannot have drifted, so it must be a unit to half the digits of an `f32`.
pub fn deserialize_rotor<'de, L, R, D>(deserializer: D) -> Result<R, D::Error>
where
    R: Member<L>,
    L: Layout<Scalar: Real + Deserialize<'de>>,
    D: Deserializer<'de>,
{
    let (even, is_whole) =
        BladeMap::<L, R> { is_outermost: true, types: PhantomData }.deserialize(deserializer)?;
    let (drift, cause) =
        if is_whole { (DRIFT, DRIFTED) } else { (Real::sqrt(ROUNDING) / 2.0, NOT_A_ROTOR) };
    is_rotor::<L>(&crate::kernels::unrolled::kernel::convert::<L, R, _>(&even), drift, ROUNDING)
        .and_then(|is_rotor| require(is_rotor, cause))
        .map_err(de::Error::custom)?;
    Ok(even)
}

/// Whether the name of a format has this in it. Serde gives no other way to ask what a format can hold.
fn is_named<Format>(part: &str) -> bool {
    let name = core::any::type_name::<Format>();
    name.split('<').next().is_some_and(|outermost| outermost.contains(part))
}

/// Writes every coefficient, in blade order.
pub fn serialize<L: Layout<Scalar: Serialize>, A: Member<L>, S: Serializer>(
    a: &A,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    check_writable(a.slots().iter(), &serializer)?;
    // CSV has no maps, and takes its header from the fields of a struct.
    if is_named::<S>("csv::") {
        let mut record = serializer.serialize_struct("Multivector", A::LEN)?;
        ordered_terms::<L, A>(a).try_for_each(|(blade, value)| {
            record.serialize_field(L::NAMES[blade as usize], value)
        })?;
        return record.end();
    }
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
    Ok(BladeMap::<L, A> { is_outermost: true, types: PhantomData }.deserialize(deserializer)?.0)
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

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<T, E> {
        let text = core::str::from_utf8(bytes).map_err(E::custom)?;
        self.visit_str(text)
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
    let name = AlgebraName {
        squares: L::SQUARES,
        first_index: L::FIRST_INDEX,
        is_conformal: L::HAS_NULL_PAIR,
    };
    write!(rest, "{name}").is_ok() && rest.0.next().is_none()
}

enum Key {
    Slot(usize),
    Algebra,
    Terms,
}

/// Reads a value, and whether every blade was accounted for.
struct BladeMap<L, A> {
    is_outermost: bool,
    types: PhantomData<(L, A)>,
}

impl<L: Layout, A: Member<L>> BladeMap<L, A> {
    /// Every key that it reads, and then blanks.
    const NAMES: [&'static str; 258] = {
        let (mut names, mut slot) = ([""; 258], 0);
        (names[0], names[1]) = ("algebra", "terms");
        while slot < A::LEN {
            names[slot + 2] = L::NAMES[A::BLADES[slot] as usize];
            slot += 1;
        }
        names
    };
}

impl<'de, L: Layout<Scalar: Deserialize<'de>>, A: Member<L>> DeserializeSeed<'de>
    for BladeMap<L, A>
{
    type Value = (A, bool);

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        // A flattened map is handed the entries of its neighbours too, and a struct only its own.
        if is_named::<D>("FlatMapDeserializer") {
            let names: &'static [&str] = const { &Self::NAMES };
            return deserializer.deserialize_struct("Multivector", &names[..A::LEN + 2], self);
        }
        deserializer.deserialize_map(self)
    }
}

impl<'de, L: Layout<Scalar: Deserialize<'de>>, A: Member<L>> Visitor<'de> for BladeMap<L, A> {
    type Value = (A, bool);

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map from blade name to coefficient")
    }

    /// A record of CSV with no header.
    fn visit_seq<S: SeqAccess<'de>>(self, mut record: S) -> Result<Self::Value, S::Error> {
        let mut value = A::BLANK;
        for (place, &slot) in A::ORDER.iter().enumerate() {
            let missing = || de::Error::invalid_length(place, &"a coefficient for each blade");
            value.slots_mut()[usize::from(slot)] = record.next_element()?.ok_or_else(missing)?;
        }
        Ok((value, true))
    }

    fn visit_map<M: MapAccess<'de>>(self, mut map: M) -> Result<Self::Value, M::Error> {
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
                        map.next_value_seed(Self { is_outermost: false, types: PhantomData })?.0;
                    0..A::LEN
                }
            };
            if seen[slots.clone()].contains(&true) {
                return Err(de::Error::custom("a blade is given twice"));
            }
            seen[slots].fill(true);
        }
        Ok((value, !seen[..A::LEN].contains(&false)))
    }
}

#[doc(hidden)]
#[macro_export]
macro_rules! __ga_serde {
    (@write $T:ident, $S:tt, $check:expr) => {
        $crate::__ga_if! { $S: $crate::serde::Serialize, [impl $crate::serde::Serialize for $T] {
            fn serialize<Out: $crate::serde::Serializer>(&self, out: Out) -> ::core::result::Result<Out::Ok, Out::Error> {
                let check: fn(&Self) -> $crate::Result<()> = $check;
                check(self).map_err($crate::serde::ser::Error::custom)?;
                $crate::__private::serialize::<Multivector, _, _>(self, out)
            }
        }}
    };
    (element $T:ident, $S:tt) => {
        $crate::__ga_serde!(@write $T, $S, |_| ::core::result::Result::Ok(()));

        impl<'de> $crate::serde::Deserialize<'de> for $T
        where
            $S: $crate::serde::Deserialize<'de>,
        {
            fn deserialize<In: $crate::serde::Deserializer<'de>>(input: In) -> ::core::result::Result<Self, In::Error> {
                $crate::__private::deserialize::<Multivector, _, _>(input)
            }
        }
    };
    (own $T:ident, $S:tt) => {
        $crate::__ga_serde!(@write $T, $S, |rotor| {
            #[allow(unused_imports)]
            use $crate::__private::NoRotorCheck as _;
            $crate::__private::RotorCheck::<Multivector>(::core::marker::PhantomData).check(&Even::from(*rotor))
        });

        $crate::__ga_if! { $S: $crate::__private::StoredReal, [
            /// Refuses a value that is not a versor within 5% of unit norm.
            impl<'de> $crate::serde::Deserialize<'de> for $T
        ] {
            fn deserialize<In: $crate::serde::Deserializer<'de>>(input: In) -> ::core::result::Result<Self, In::Error> {
                $crate::__private::deserialize_rotor::<Multivector, _, _>(input)
            }
        }}
    };
    (rotor $S:tt) => {
        $crate::__ga_serde!(@write Rotor, $S, |rotor| {
            #[allow(unused_imports)]
            use $crate::__private::NoRotorCheck as _;
            $crate::__private::RotorCheck::<Multivector>(::core::marker::PhantomData).check(rotor)
        });

        $crate::__ga_if! { $S: $crate::__private::StoredReal, [
            /// Refuses a value that is not a versor within 5% of unit norm.
            impl<'de> $crate::serde::Deserialize<'de> for Rotor
        ] {
            fn deserialize<In: $crate::serde::Deserializer<'de>>(input: In) -> ::core::result::Result<Self, In::Error> {
                $crate::__private::deserialize_rotor::<Multivector, _, _>(input)
            }
        }}
    };
}

/// A flat is a tuple: a point's coordinates; a hyperplane's normal and offset; a line's direction
/// and moment. `$is_valid` judges those numbers, as they are written and as they are read.
macro_rules! flats {
    ($($Flat:ty, $len:literal, $is_valid:expr $(, $cause:expr)?;)*) => {$(
        impl<T: ConstCoefficient + Serialize, A: Tag> Serialize for $Flat {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let slots: [T; $len] = core::array::from_fn(|slot| self.slots()[slot]);
                check_writable(slots.iter(), &serializer)?;
                let floats = slots.map(|value| value.float_value());
                let is_valid = floats.contains(&None) || $is_valid(floats.map(Option::unwrap_or_default));
                require(is_valid, [$($cause,)? NOT_A_FLAT][0]).map_err(ser::Error::custom)?;
                slots.serialize(serializer)
            }
        }

        impl<'de, T: Real + ConstCoefficient + Deserialize<'de>, A: Tag> Deserialize<'de> for $Flat {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let slots = <[T; $len]>::deserialize(deserializer)?;
                require($is_valid(slots.map(T::to_f64)), [$($cause,)? NOT_A_FLAT][0]).map_err(de::Error::custom)?;
                Ok(Self::from_slots(|slot| slots[slot]))
            }
        }
    )*};
}

/// In other dimensions too, a point or a direction is a tuple of its coordinates.
macro_rules! places {
    ($($Name:ident)*) => {$(
        impl<T: ConstCoefficient, const N: usize> Serialize for crate::pga::$Name<T, N> where [T; N]: Serialize {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                check_writable(self.to_array().iter(), &serializer)?;
                self.to_array().serialize(serializer)
            }
        }

        impl<'de, T, const N: usize> Deserialize<'de> for crate::pga::$Name<T, N> where [T; N]: Deserialize<'de> {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                <[T; N]>::deserialize(deserializer).map(Self::from)
            }
        }
    )*};
}

places!(Point Direction);

const NOT_A_FLAT: &str = "the value is not a line or plane within 5% of unit weight";

fn is_unit<const N: usize>(direction: [f64; N]) -> bool {
    (length(direction) - 1.0).abs() <= DRIFT + ROUNDING
}

fn is_line([x, y, z, moment @ ..]: [f64; 6]) -> bool {
    is_unit([x, y, z]) && dot([x, y, z], moment).abs() <= DRIFT * (1.0 + length(moment))
}

fn is_inertia(slots: [f64; 10]) -> bool {
    let stored = pga3::Inertia::from_slots(|slot| slots[slot]);
    pga3::Inertia::new(stored.mass(), stored.centre(), stored.about_centre()).is_ok()
}

flats! {
    pga2::tied::Point<T, A>, 2, |_| true;
    pga2::tied::Direction<T, A>, 2, |_| true;
    pga3::tied::Point<T, A>, 3, |_| true;
    pga3::tied::Direction<T, A>, 3, |_| true;
    pga2::tied::Line<T, A>, 3, |[x, y, _]: [f64; 3]| is_unit([x, y]);
    pga3::tied::Plane<T, A>, 4, |[x, y, z, _]: [f64; 4]| is_unit([x, y, z]);
    pga3::tied::Line<T, A>, 6, is_line;
    pga3::tied::Twist<T, A>, 6, |_| true;
    pga3::tied::Wrench<T, A>, 6, |_| true;
    pga3::tied::Inertia<T, A>, 10, is_inertia, "no body has this mass and inertia tensor";
}

/// A real scalar that can be read.
pub trait StoredReal: crate::Real + serde::de::DeserializeOwned {}

impl<T: crate::Real + serde::de::DeserializeOwned> StoredReal for T {}
