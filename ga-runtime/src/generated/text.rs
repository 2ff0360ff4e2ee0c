//! `Display` and `Debug` of generated values.

use crate::base::format::display_sum;
use crate::kernels::unrolled::element::{Layout, Member};
use crate::kernels::unrolled::kernel::ordered_terms;
use core::fmt::{self, Display};

/// Writes the value as a sum of terms.
pub fn display<L: Layout<Scalar: Display>, A: Member<L>>(
    a: &A,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let name = |blade| (blade != 0).then(|| L::SHOWN[blade as usize]);
    let terms = || ordered_terms::<L, A>(a).map(|(blade, value)| (name(blade), value));
    display_sum(f, |out, pen| pen.write_sum(out, terms()))
}

/// The name and coefficient of each term that is not zero, in blade order.
pub fn terms<L: Layout, A: Member<L>>(a: A) -> impl Iterator<Item = (&'static str, L::Scalar)> {
    let term =
        move |&slot: &u8| (L::SHOWN[A::blade(slot.into()) as usize], a.slots()[usize::from(slot)]);
    A::ORDER.iter().map(term).filter(|term| !crate::Coefficient::is_zero(&term.1))
}

/// Writes the value as a struct, with its fields in blade order.
pub fn debug<L: Layout, A: Member<L>>(
    a: &A,
    name: &str,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let mut fields = f.debug_struct(name);
    for (blade, value) in ordered_terms::<L, A>(a) {
        fields.field(L::FIELDS[blade as usize], value);
    }
    fields.finish()
}
