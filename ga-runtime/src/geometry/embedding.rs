//! Values of one generated algebra in a larger one. Whether that can be is told by types, so that a mistake
//! is a compile error.

use crate::ConstCoefficient;
use crate::base::rules::positions;
use crate::geometry::names::Named;
use crate::kernels::unrolled::element::Layout;

/// The place of the index 0 to 9 of a vector, and then of `no` and `ni`.
const PLACES: usize = 12;

macro_rules! markers {
    ($($(#[$doc:meta])* $Name:ident)*) => {$($(#[$doc])* pub enum $Name {})*};
}

markers! {
    /// No vector has this index.
    Absent
    /// A vector that squares to 1.
    Plus
    /// A vector that squares to -1.
    Minus
    /// A vector that squares to 0.
    Null
    /// The type of the even grades.
    Even
    /// The type of the odd grades.
    Odd
    /// The type of all grades.
    Any
    /// A rotor.
    Rotor
    /// A rotor of Cl(n,0,1).
    Motor
}

/// The type of one grade.
pub enum Grade<const K: usize> {}

/// What a vector or a type needs of its place in the larger algebra.
#[diagnostic::on_unimplemented(
    message = "the value cannot be embedded: `{Self}` does not fit in `{Larger}`",
    note = "each vector needs one of the same index and square, and the type must hold the same grades"
)]
pub trait Within<Larger> {}

macro_rules! within {
    ($($Small:ty: $($Large:ty),*;)*) => {$($(
        #[diagnostic::do_not_recommend]
        impl Within<$Large> for $Small {}
    )*)*};
}

within! {
    Absent: Absent, Plus, Minus, Null;
    Plus: Plus;
    Minus: Minus;
    Null: Null;
    Even: Even, Any;
    Odd: Odd, Any;
    Any: Any;
    Rotor: Rotor, Motor, Even, Any;
    Motor: Rotor, Motor, Even, Any;
    Grade<1>: Odd; Grade<2>: Even; Grade<3>: Odd; Grade<4>: Even; Grade<5>: Odd; Grade<6>: Even; Grade<7>: Odd; Grade<8>: Even;
}

#[diagnostic::do_not_recommend]
impl<const K: usize> Within<Self> for Grade<K> {}
#[diagnostic::do_not_recommend]
impl<const K: usize> Within<Any> for Grade<K> {}
impl Within<()> for () {}
impl<A: Within<B>, B, Rest: Within<Others>, Others> Within<(B, Others)> for (A, Rest) {}

/// The vectors of an algebra, as a list of pairs with a marker for each place.
pub trait Vectors {
    /// Its own.
    type Own;
    /// Those that a motor finds in it. In a conformal model, the point at infinity serves as `e0`.
    type ForMotors;
}

/// A type that the user declared, which holds only some blades. Its values embed as those of `Wide` do.
pub struct Sparse<Wide>(core::marker::PhantomData<Wide>);

impl<Wide: Within<Larger>, Larger> Within<Larger> for Sparse<Wide> {}

impl<Wide: Needs> Needs for Sparse<Wide> {
    type In<L: Vectors> = Wide::In<L>;
}

/// A type of an algebra, by the marker of its grades.
pub trait Kind: Named {
    /// That marker.
    type Kind: Needs;
}

/// Which vectors of an algebra a kind of value can use.
pub trait Needs {
    /// The list of them.
    type In<L: Vectors>;
}

macro_rules! needs {
    ($($([$($generics:tt)*])? $Kind:ident $(<$K:ident>)?: $List:ident),*) => {$(
        impl<$($($generics)*)?> Needs for $Kind$(<$K>)? {
            type In<L: Vectors> = L::$List;
        }
    )*};
}

needs!(Even: Own, Odd: Own, Any: Own, Rotor: Own, Motor: ForMotors, [const K: usize] Grade<K>: Own);

/// A type that can hold every value of `Guest`.
pub trait Host<Guest> {
    /// The same value.
    fn host(guest: Guest) -> Self;
}

const fn place<L: Layout>(position: usize) -> usize {
    let dimension = L::SQUARES.len();
    if L::HAS_NULL_PAIR && position + 2 >= dimension {
        PLACES + position - dimension
    } else {
        position + L::FIRST_INDEX
    }
}

/// The blades whose sum is the image of a blade. Only the null vector of a motor can lack a place: it is
/// `-ni`, and passes an odd number of vectors on its way to the end, which takes the sign away.
fn images<A: Layout, B: Layout>(blade: u64) -> [Option<u64>; 2] {
    let dimension = B::SQUARES.len();
    let image = |position| (0..dimension).find(|&own| place::<B>(own) == place::<A>(position));
    let plain: u64 = positions(blade).filter_map(image).map(|position| 1 << position).sum();
    if plain.count_ones() == blade.count_ones() {
        return [Some(plain), None];
    }
    [Some(plain | 1 << (dimension - 1)), (!B::HAS_NULL_PAIR).then(|| plain | 1 << (dimension - 2))]
}

impl<A: Kind<Algebra: Vectors>, B: Kind<Algebra: Vectors, Coefficient = A::Coefficient>> Host<A>
    for B
where
    A::Kind: Within<B::Kind>,
    <A::Algebra as Vectors>::Own: Within<<A::Kind as Needs>::In<B::Algebra>>,
{
    #[inline]
    fn host(guest: A) -> Self {
        let mut value = Self::from_slots(|_| A::Coefficient::ZERO);
        A::each_slot(
            #[inline(always)]
            |slot| {
                for blade in images::<A::Algebra, B::Algebra>(A::blade(slot)).into_iter().flatten()
                {
                    value.slots_mut()[usize::from(B::SLOTS[blade as usize])] = guest.slots()[slot];
                }
            },
        );
        value
    }
}
