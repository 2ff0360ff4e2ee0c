//! The text form of a multivector, shared by generated and dynamic values.

use super::coefficient::Coefficient;
use core::fmt::{self, Display, Write};

/// Displays the name of a blade from the indices of its vectors: `1`, `e12` or `e[1,12]`.
#[derive(Clone, Copy, Debug)]
pub struct BladeName<I> {
    /// The indices, ascending.
    pub indices: I,
    /// Use the bracket form even where each index is one digit.
    pub brackets: bool,
}

impl<I: Iterator<Item = usize> + Clone> Display for BladeName<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(last) = self.indices.clone().last() else {
            return f.write_str("1");
        };
        let [open, between, close] =
            if self.brackets || last > 9 { ["e[", ",", "]"] } else { ["e", "", ""] };
        for (count, index) in self.indices.clone().enumerate() {
            write!(f, "{}{index}", if count == 0 { open } else { between })?;
        }
        f.write_str(close)
    }
}

/// The name of the blade of the vectors at these positions. The first `numbered` vectors go by their
/// indices, and any others are `no` and `ni`, as in `e12^ni`.
pub fn blade_name(
    positions: impl Iterator<Item = usize> + Clone,
    first_index: usize,
    numbered: usize,
    brackets: bool,
) -> impl Display {
    let indices =
        positions.clone().filter(move |&own| own < numbered).map(move |own| own + first_index);
    let null = positions.filter_map(move |own| Some(["no", "ni"][own.checked_sub(numbered)?]));
    fmt::from_fn(move |f| {
        let mut needs_mark = indices.clone().next().is_some() || null.clone().next().is_none();
        if needs_mark {
            write!(f, "{}", BladeName { indices: indices.clone(), brackets })?;
        }
        null.clone().try_for_each(|name| {
            write!(f, "{}{name}", if core::mem::replace(&mut needs_mark, true) { "^" } else { "" })
        })
    })
}

/// Reads a printed coefficient as it goes by, to learn how it can stand before a blade.
#[derive(Default)]
struct TermOutline {
    negative: bool,
    is_sum: bool,
    depth: usize,
    previous: Option<char>,
}

impl Write for TermOutline {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            match (character, self.previous) {
                ('-', None) => self.negative = true,
                ('(' | '[' | '{', _) => self.depth += 1,
                (')' | ']' | '}', _) => self.depth = self.depth.saturating_sub(1),
                ('+' | '-', Some(previous)) if self.depth == 0 && previous != 'E' => {
                    self.is_sum = true;
                }
                _ => {}
            }
            self.previous = Some(character);
        }
        Ok(())
    }
}

/// Passes text on without its first character, a minus sign.
struct Unsigned<'a> {
    out: &'a mut dyn Write,
    skip: bool,
}

impl Write for Unsigned<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if self.skip && !text.is_empty() {
            self.skip = false;
            return self.out.write_str(text.strip_prefix('-').unwrap_or(text));
        }
        self.out.write_str(text)
    }
}

/// Writes a coefficient in a form that is never taken for a blade.
pub(crate) fn write_coefficient<T: Coefficient + Display>(
    out: &mut dyn Write,
    value: &T,
    precision: Option<usize>,
) -> fmt::Result {
    match (precision, value.scientific()) {
        _ if T::IS_EXPRESSION => write!(out, "{value:#}"),
        (Some(digits), _) => write!(out, "{value:.digits$}"),
        (None, Some(value)) => write!(out, "{value:E}"),
        (None, None) => write!(out, "{value}"),
    }
}

/// How the coefficients of a sum are written.
pub(crate) struct Pen<'a, T> {
    pub write: &'a dyn Fn(&mut dyn Write, &T) -> fmt::Result,
    /// What goes around a coefficient that is itself a sum.
    pub brackets: [&'a str; 2],
    /// Whether a coefficient of one is written.
    pub writes_ones: bool,
}

impl<T: Coefficient> Pen<'_, T> {
    /// Writes a sum of terms. The scalar term has no blade, and comes first.
    pub fn write_sum<'a>(
        &self,
        out: &mut dyn Write,
        terms: impl Iterator<Item = (Option<impl Display>, &'a T)>,
    ) -> fmt::Result
    where
        T: 'a,
    {
        let mut first = true;
        for (blade, value) in terms.filter(|(_, value)| !value.is_zero()) {
            let leading = core::mem::take(&mut first);
            let Some(blade) = blade else {
                (self.write)(out, value)?;
                continue;
            };
            let mut outline = TermOutline::default();
            (self.write)(&mut outline, value)?;
            let minus = outline.negative && !outline.is_sum;
            out.write_str(match (leading, minus) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            })?;
            if self.writes_ones || (*value != T::one() && *value != -T::one()) {
                let [open, close] = if outline.is_sum { self.brackets } else { ["", ""] };
                out.write_str(open)?;
                (self.write)(&mut Unsigned { out, skip: minus }, value)?;
                write!(out, "{close} ")?;
            }
            write!(out, "{blade}")?;
        }
        if first { (self.write)(out, &T::zero()) } else { Ok(()) }
    }
}

/// Writes with the width, fill and alignment of `f`, to the right by default as numbers are.
pub(crate) fn padded(
    f: &mut fmt::Formatter<'_>,
    write: impl Fn(&mut dyn Write) -> fmt::Result,
) -> fmt::Result {
    struct Count(usize);
    impl Write for Count {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0 += text.chars().count();
            Ok(())
        }
    }
    let Some(width) = f.width() else { return write(f) };
    let mut count = Count(0);
    write(&mut count)?;
    let (room, fill) = (width.saturating_sub(count.0), f.fill());
    let before = match f.align() {
        Some(fmt::Alignment::Left) => 0,
        Some(fmt::Alignment::Center) => room / 2,
        _ => room,
    };
    (0..before).try_for_each(|_| f.write_char(fill))?;
    write(f)?;
    (before..room).try_for_each(|_| f.write_char(fill))
}

/// Writes what `write` does, after a plus sign if one is asked for and it starts with no minus.
fn signed(
    out: &mut dyn Write,
    needs_sign: bool,
    write: impl Fn(&mut dyn Write) -> fmt::Result,
) -> fmt::Result {
    if needs_sign {
        let mut outline = TermOutline::default();
        write(&mut outline)?;
        out.write_str(if outline.negative { "" } else { "+" })?;
    }
    write(out)
}

/// `Display` of a sum, with the precision, sign and width of `f`.
pub(crate) fn display_sum<T: Coefficient + Display>(
    f: &mut fmt::Formatter<'_>,
    write: impl Fn(&mut dyn Write, &Pen<'_, T>) -> fmt::Result,
) -> fmt::Result {
    let (precision, needs_sign) = (f.precision(), f.sign_plus());
    let coefficient = |out: &mut dyn Write, value: &T| write_coefficient(out, value, precision);
    let pen = Pen { write: &coefficient, brackets: ["(", ")"], writes_ones: precision.is_some() };
    padded(f, |out| signed(out, needs_sign, |out| write(out, &pen)))
}

/// `Display` of some lists of numbers, each after its own text.
pub(crate) fn write_lists<T: Coefficient + Display>(
    f: &mut fmt::Formatter<'_>,
    lists: &[(&str, &[T])],
    after: &str,
) -> fmt::Result {
    let (precision, needs_sign) = (f.precision(), f.sign_plus());
    padded(f, |out| {
        for (before, values) in lists {
            for (place, value) in values.iter().enumerate() {
                out.write_str(if place == 0 { before } else { ", " })?;
                signed(out, needs_sign, |out| write_coefficient(out, value, precision))?;
            }
        }
        out.write_str(after)
    })
}
