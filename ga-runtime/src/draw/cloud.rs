//! Many points as one cloud or one path.

use super::shapes::{Paint, Position, ShapeBuilder};
use crate::geometry::coordinates::{difference, length};
use alloc::{collections::BTreeSet, vec::Vec};

/// More marks would only cover each other, and make the page slow.
const MOST_MARKS: usize = 4000;
/// No step of a path is longer than this share of its reach.
const LONGEST_STEP: f64 = 0.2;

#[derive(Clone, Debug, PartialEq)]
pub struct Cloud {
    /// Of those that fall close together, only the first.
    pub places: Vec<Position>,
    pub count: usize,
    pub is_path: bool,
}

impl Cloud {
    /// `places` is not empty.
    pub(super) fn of(mut places: Vec<Position>) -> Self {
        let distance = |a: Position, b: Position| length(difference(a, b));
        let (first, count) = (places[0], places.len());
        let reach = places.iter().map(|&place| distance(place, first)).fold(0.0, f64::max);
        let is_path = reach > 0.0
            && places.windows(2).all(|pair| distance(pair[0], pair[1]) <= LONGEST_STEP * reach);
        let mut cell = reach / 512.0;
        while places.len() > MOST_MARKS {
            let cell_of = |place: &Position| {
                difference(*place, first).map(|step| (step / cell).floor() as i64)
            };
            let (mut taken, last) = (BTreeSet::new(), places[places.len() - 1]);
            match is_path {
                // A path may come back to a cell.
                true if cell < LONGEST_STEP * reach => {
                    places.dedup_by(|next, kept| distance(*next, *kept) < cell)
                }
                true => places = places.into_iter().step_by(2).collect(),
                false => places.retain(|place| taken.insert(cell_of(place))),
            }
            places.extend((is_path && places.last() != Some(&last)).then_some(last));
            cell *= 1.2;
        }
        Self { places, count, is_path }
    }
}

impl ShapeBuilder {
    /// Gives the place for its label.
    pub fn cloud(&mut self, cloud: &Cloud, color: &'static str) -> Position {
        let places: Vec<Position> =
            cloud.places.iter().map(|&place| self.view.place(place)).collect();
        if cloud.is_path {
            self.curve(&places, Paint::new(color, 2.0));
        } else {
            let paint = Paint::new(color, if places.len() > 500 { 1.0 } else { 2.0 });
            self.shapes.extend(
                places
                    .iter()
                    .map(|&place| super::order::Outline { points: alloc::vec![place], paint }),
            );
        }
        places[places.len() - 1]
    }
}
