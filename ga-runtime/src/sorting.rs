//! One sort for the places where speed does not matter. The standard sort is compiled again for
//! each type and comparison, which adds up to a noticeable share of the build.

use alloc::vec::Vec;
use core::cmp::Ordering;

/// A stable sort.
pub(crate) fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let mut sources = sorted_indices(items.len(), &|a, b| compare(&items[a], &items[b]));
    for start in 0..items.len() {
        // The first item of each cycle is passed along it, to the place that is filled last.
        let mut place = start;
        loop {
            let source = core::mem::replace(&mut sources[place], place);
            if source == start {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

fn sorted_indices(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count).collect();
    indices.sort_by(|&a, &b| compare(a, b));
    indices
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    #[test]
    fn every_short_list_sorts_as_in_the_standard_library() {
        for length in 0..=5 {
            for code in 0..5_u32.pow(length) {
                let mut ours: Vec<_> = (0..length).map(|i| (code / 5_u32.pow(i) % 5, i)).collect();
                let mut expected = ours.clone();
                expected.sort_by_key(|item| item.0);
                super::sort_by(&mut ours, |a, b| a.0.cmp(&b.0));
                assert_eq!(ours, expected);
            }
        }
    }
}
