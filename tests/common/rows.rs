//! The `.tsv` case files, for the library's tests and the calculator's.

use ga_runtime::notation::Notation;
use ga_runtime::{Algebra, DynMultivector, Symbolic};

const FILES: [&str; 6] = [
    include_str!("../data/paper.tsv"),
    include_str!("../data/pitfalls.tsv"),
    include_str!("../data/faults.tsv"),
    include_str!("../data/metrics.tsv"),
    include_str!("../data/language.tsv"),
    include_str!("../data/physics.tsv"),
];

#[derive(Debug)]
pub struct Row {
    /// None for the calculator's default.
    pub algebra: Option<&'static str>,
    pub is_float: bool,
    /// Whether the numbers need only be near those expected.
    pub is_near: bool,
    pub input: &'static str,
    pub expected: &'static str,
}

pub fn rows() -> Vec<Row> {
    let row = |line: &'static str| {
        let [algebra, mode, input, expected, _about] =
            line.split('\t').collect::<Vec<_>>().try_into().unwrap();
        Row {
            algebra: (algebra != "-").then_some(algebra),
            is_float: mode == "float",
            is_near: mode != "exact",
            input,
            expected,
        }
    };
    FILES.into_iter().flat_map(str::lines).filter(|line| !line.starts_with('#')).map(row).collect()
}

impl Row {
    pub fn algebra(&self) -> Algebra {
        self.algebra.map_or_else(Algebra::unbounded, |name| name.parse().unwrap())
    }

    /// Checks what was printed for the row, or that it was refused.
    pub fn check(&self, printed: Option<&str>) {
        let (expected, may_fail) = self
            .expected
            .strip_suffix(" or error")
            .map_or((self.expected, false), |value| (value, true));
        match (expected, printed) {
            (_, None) if may_fail => {}
            ("error", printed) => assert_eq!(printed, None, "{self:?}"),
            (_, None) => panic!("refused: {self:?}"),
            ("true" | "false", Some(printed)) => assert_eq!(printed, self.expected, "{self:?}"),
            (expected, Some(printed)) if self.is_near => {
                let largest = |x: &DynMultivector<f64>| {
                    x.terms().map(|(_, value)| value.abs()).fold(0.0, f64::max)
                };
                let (expected, found) = (self.read::<f64>(expected), self.read::<f64>(printed));
                assert!(
                    largest(&(found - &expected)) <= 1e-9 * largest(&expected),
                    "{printed} for {self:?}"
                );
            }
            (expected, Some(printed)) => {
                assert_eq!(self.read::<Symbolic>(printed), self.read(expected), "{self:?}")
            }
        }
    }

    /// The files write `e12` for e1 e2 even where the algebra has a twelfth vector.
    fn read<T: Notation>(&self, text: &str) -> DynMultivector<T> {
        Algebra::unbounded()
            .with_first_index(self.algebra().first_index())
            .unwrap()
            .parse(text)
            .unwrap()
    }
}
