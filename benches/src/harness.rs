//! Interleaved timing, seeded inputs, and the rows of the table.

use std::hint::black_box;
use std::time::{Duration, Instant};

pub const IS_NATIVE: bool = option_env!("GA_BENCH_NATIVE").is_some();

const ROUNDS: usize = 101;
const ROUND: Duration = Duration::from_millis(2);

/// Of rounds that each hold our time and the peer's, the one whose ratio is the median.
pub fn median_round(mut rounds: Vec<[f64; 2]>) -> [f64; 2] {
    rounds.sort_by(|a, b| (a[0] / a[1]).total_cmp(&(b[0] / b[1])));
    rounds[rounds.len() / 2]
}

/// The seconds of one call of each, in the round whose ratio is the median. A round times both
/// within a few milliseconds, so other load on the machine hits them alike.
pub fn race(ours: &mut dyn FnMut(), theirs: &mut dyn FnMut()) -> [f64; 2] {
    let time = |work: &mut dyn FnMut(), calls: u32| {
        let start = Instant::now();
        (0..calls).for_each(|_| work());
        start.elapsed().as_secs_f64() / f64::from(calls)
    };
    let calls = |work: &mut dyn FnMut()| (ROUND.as_secs_f64() / time(work, 2)).ceil() as u32;
    let counts = [calls(ours), calls(theirs)];
    median_round((0..ROUNDS).map(|_| [time(ours, counts[0]), time(theirs, counts[1])]).collect())
}

fn duration(seconds: f64) -> String {
    let (unit, size) = [("s", 1.0), ("ms", 1e-3), ("µs", 1e-6)]
        .into_iter()
        .find(|unit| seconds >= unit.1)
        .unwrap_or(("ns", 1e-9));
    format!("{} {unit}", three_digits(seconds / size))
}

fn three_digits(value: f64) -> String {
    format!("{value:.*}", (2.0 - value.log10().floor()).max(0.0) as usize)
}

/// `limit` is the highest ratio that meets the target, if there is one.
pub fn print_row(
    work: &str,
    peer: &str,
    [ours, theirs]: [String; 2],
    ratio: f64,
    limit: Option<f64>,
) {
    let target = match limit {
        Some(limit) => {
            format!(
                "{}: {}",
                three_digits(limit),
                if ratio <= limit { "met" } else { "**missed**" }
            )
        }
        None if ratio > 1.0 => "slower".into(),
        None => String::new(),
    };
    println!("| {work} | {peer} | {ours} | {theirs} | {} | {target} |", three_digits(ratio));
}

pub fn report(work: &str, peer: &str, seconds: [f64; 2], limit: Option<f64>) {
    print_row(work, peer, seconds.map(duration), seconds[0] / seconds[1], limit);
}

/// Stops the run unless two results agree to `tolerance` of the largest coefficient.
pub fn assert_agree(work: &str, ours: &[f64], theirs: &[f64], tolerance: f64) {
    let largest = theirs.iter().fold(0.0, |largest, value| value.abs().max(largest));
    let agree = ours.len() == theirs.len()
        && ours.iter().zip(theirs).all(|(a, b)| (a - b).abs() <= tolerance * largest);
    assert!(agree && largest > 0.0, "{work}: the results differ");
}

pub fn floats<T: Into<f64>>(values: impl IntoIterator<Item = T>) -> Vec<f64> {
    values.into_iter().map(Into::into).collect()
}

/// Independent operations on arrays that stay in the cache.
pub struct Batch<A, B, O, F> {
    left: Vec<A>,
    right: Vec<B>,
    out: Vec<O>,
    operation: F,
}

impl<A: Clone, B: Clone, O, F: Fn(A, B) -> O> Batch<A, B, O, F> {
    pub fn new(pairs: impl Iterator<Item = (A, B)>, operation: F) -> Self {
        let (left, right): (Vec<A>, Vec<B>) = pairs.unzip();
        let out = left.iter().zip(&right).map(|(a, b)| operation(a.clone(), b.clone())).collect();
        Self { left, right, out, operation }
    }

    #[inline(never)]
    fn run(&mut self) {
        let (left, right) = black_box((&self.left[..], &self.right[..]));
        for ((a, b), out) in left.iter().zip(right).zip(&mut self.out) {
            *out = (self.operation)(a.clone(), b.clone());
        }
        black_box(&mut self.out);
    }

    /// `read` gives a result's coefficients in an order that all contestants share.
    pub fn entry<'a>(mut self, read: impl Fn(&O) -> Vec<f64>) -> Entry<'a>
    where
        Self: 'a,
    {
        self.run();
        Entry {
            results: self.out.iter().flat_map(read).collect(),
            items: self.out.len(),
            work: Box::new(move || self.run()),
        }
    }
}

/// One contestant: what it computed, and how to run it again.
pub struct Entry<'a> {
    pub results: Vec<f64>,
    pub items: usize,
    pub work: Box<dyn FnMut() + 'a>,
}

impl Entry<'_> {
    pub fn against(
        &mut self,
        work: &str,
        peer: &str,
        mut theirs: Entry<'_>,
        tolerance: f64,
        limit: Option<f64>,
    ) {
        assert_agree(work, &self.results, &theirs.results, tolerance);
        report(
            work,
            peer,
            race(&mut self.work, &mut theirs.work).map(|seconds| seconds / self.items as f64),
            limit,
        );
    }
}

/// A linear congruential generator, so that every run has the same inputs.
pub struct Random(pub u64);

impl Random {
    /// From -1 to 1.
    pub fn next(&mut self) -> f64 {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 11) as f64 / (1_u64 << 52) as f64 - 1.0
    }
}

/// Reports two pieces of work whose results are not meant to agree.
pub fn time(work: &str, peer: &str, [mut ours, mut theirs]: [Entry<'_>; 2], limit: f64) {
    report(
        work,
        peer,
        race(&mut ours.work, &mut theirs.work).map(|all| all / ours.items as f64),
        Some(limit),
    );
}
