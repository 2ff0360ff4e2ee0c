//! A quick, seeded share of what the fuzzer does.

use common::Random;
use common::rows::rows;
use common::scripts::{check, well_formed};

#[test]
fn scripts_that_follow_the_grammar() {
    let mut random = Random(1);
    let values: usize = (0..3000)
        .map(|_| {
            let bytes: Vec<u8> = (0..4 + random.below(24)).map(|_| random.bits() as u8).collect();
            check(random.bits() as u8, &well_formed(&bytes))
        })
        .sum();
    assert!(values > 1000, "only {values} values: the scripts stop too early to test much");
}

#[test]
fn damaged_examples() {
    let mut random = Random(2);
    let inputs: Vec<Vec<char>> =
        rows().into_iter().map(|row| row.input.chars().collect()).collect();
    for _ in 0..1500 {
        let mut text = inputs[random.below(inputs.len())].clone();
        for _ in 0..=random.below(3) {
            let donor = &inputs[random.below(inputs.len())];
            let (start, from) = (random.below(text.len() + 1), random.below(donor.len()));
            let end = text.len().min(start + random.below(4));
            text.splice(start..end, donor[from..].iter().copied().take(random.below(6)));
        }
        check(random.bits() as u8, &text.into_iter().collect::<String>());
    }
}
