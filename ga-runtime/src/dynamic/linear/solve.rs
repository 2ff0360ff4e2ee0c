//! General elements, and linear equations for their coefficients.

use super::elimination::Rows;
use crate::base::error::require;
use crate::dynamic::value::algebra::Algebra;
use crate::dynamic::value::blade::Blade;
use crate::dynamic::value::multivector::DynMultivector;
use crate::{Coefficient, Result, Symbolic};
use alloc::string::ToString;
use alloc::{format, vec, vec::Vec};

/// # Symbolic values
impl Algebra {
    /// An element with a symbol of its own on each blade of one grade, or of all: for the name `A`,
    /// these are `A0`, `A1` and `A12`. Where there is an `e0`, the scalar is `As`. [Example](crate::guide::algebras)
    ///
    /// # Errors
    /// The algebra declares no dimension, or the element has too many terms.
    pub fn multivector(
        &self,
        name: &str,
        grade: Option<usize>,
    ) -> Result<DynMultivector<Symbolic>> {
        const MOST_TERMS: usize = 1 << 16;
        let dimension = self.declared_dimension("a general multivector")?;
        let mut blades: Vec<Vec<u16>> = vec![Vec::new()];
        for position in 0..dimension {
            let can_reach = |length: usize| {
                grade.is_none_or(|grade| length <= grade && length + dimension - position > grade)
            };
            let longer: Vec<_> = blades
                .iter()
                .filter(|blade| can_reach(blade.len() + 1))
                .map(|blade| [blade, &[position as u16][..]].concat())
                .collect();
            blades.retain(|blade| can_reach(blade.len()));
            blades.extend(longer);
            crate::symbolic::budget::limit(
                blades.len().max(position * blades.len() / 1024),
                MOST_TERMS,
                "the terms of a general multivector",
            )?;
        }
        let term = |positions: Vec<u16>| {
            let blade = Blade::new(&positions);
            let suffix = match (positions.is_empty(), self.first_index()) {
                (true, 0) => "s".into(),
                (true, _) => "0".into(),
                _ => self
                    .blade_name(&blade)
                    .to_string()
                    .replace(['e', '[', ']', '^'], "")
                    .replace(',', "_"),
            };
            (blade, Symbolic::symbol(&format!("{name}{suffix}")))
        };
        DynMultivector::from_unsorted(self, blades.into_iter().map(term).collect())
    }

    /// The same with an unknown function of the coordinates on each blade, such as `A1(x, y)`.
    /// [Example](crate::guide::algebras)
    ///
    /// # Errors
    /// As [`multivector`](Self::multivector).
    pub fn field(
        &self,
        name: &str,
        coordinates: &[Symbolic],
        grade: Option<usize>,
    ) -> Result<DynMultivector<Symbolic>> {
        self.multivector(name, grade)?
            .try_map(|symbol| Ok(Symbolic::function(&symbol.symbols().concat(), coordinates)))
    }
}

/// # Equations
impl DynMultivector<Symbolic> {
    /// The values of the `unknowns` that make every coefficient of each of these zero. Other symbols
    /// are taken to be in general position. [Example](crate::guide::calculus)
    ///
    /// # Errors
    /// The equations are not linear in the unknowns, contradict each other, or leave one free.
    pub fn solve(zeros: &[Self], unknowns: &[impl AsRef<str>]) -> Result<Vec<Symbolic>> {
        const NOT_LINEAR: &str = "the equations are not linear in the unknowns";
        let names: Vec<&str> = unknowns.iter().map(AsRef::as_ref).collect();
        Symbolic::metered(|| {
            let mut rows = Vec::new();
            for (_, value) in zeros.iter().flat_map(|zero| &zero.terms) {
                let mut row: Vec<Symbolic> = names.iter().map(|name| value.diff(name)).collect();
                let linear: Symbolic = row
                    .iter()
                    .zip(&names)
                    .map(|(slope, name)| slope * Symbolic::symbol(name))
                    .sum();
                row.push(linear - value);
                row.iter().try_for_each(Symbolic::check)?;
                require(
                    row.iter()
                        .flat_map(Symbolic::symbols)
                        .all(|symbol| !names.contains(&symbol.as_str())),
                    NOT_LINEAR,
                )?;
                rows.push(row);
            }
            let (count, width) = (rows.len(), names.len());
            let mut rows = Rows::new(rows, width);
            rows.reduce(0..count, 0.0)?;
            let is_consistent =
                (0..count).all(|row| rows.is_pivot(row) || rows.rows[row][width].is_zero());
            require(
                is_consistent,
                "the equations contradict each other, so they have no solution",
            )?;
            require(
                rows.pivots.len() == width,
                "the equations leave an unknown free, so they have many solutions",
            )?;
            rows.pivots.sort_by_key(|pivot| pivot.1);
            Ok(rows.pivots.iter().map(|pivot| rows.rows[pivot.0][width].clone()).collect())
        })
    }
}
