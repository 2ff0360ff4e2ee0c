//! The known answers in `tests/data`, for dynamic and generated values.

use common::rows::rows;
use common::{Case, Float, assert_close, run};

use ga_runtime::{Coefficient, DynMultivector, Rational, Symbolic};
use std::fmt::Debug;
use std::str::FromStr;

const PRODUCTS: &str = include_str!("../data/products.jsonl");
const FUNCTIONS: &str = include_str!("../data/functions.jsonl");

fn check_products<T: Coefficient + Debug + FromStr<Err: Debug>>(case: &Case) {
    let (a, b): (DynMultivector<T>, _) = (case.get("a").unwrap(), case.get("b").unwrap());
    for (field, found) in [
        ("geometric", &a * &b),
        ("outer", &a ^ &b),
        ("inner", &a | &b),
        ("regressive", &a & &b),
        ("left_contraction", a.left_contraction(&b)),
        ("right_contraction", a.right_contraction(&b)),
        ("scalar_product", a.scalar_product(&b)),
        ("reverse", a.reverse()),
        ("involute", a.involute()),
        ("dual", a.dual().unwrap()),
        ("right_complement", a.right_complement().unwrap()),
        ("left_complement", a.left_complement().unwrap()),
    ] {
        assert_eq!(Some(found), case.get(field), "{field} in {}", case.algebra);
    }
}

#[test]
fn dynamic_products() {
    for case in Case::all(PRODUCTS) {
        check_products::<i64>(&case);
        check_products::<f64>(&case);
        check_products::<f32>(&case);
    }
}

fn rounded(exact: &DynMultivector<Rational>) -> Float {
    exact.map(|value| value.to_f64().value())
}

#[test]
fn dynamic_functions() {
    for case in Case::all(FUNCTIONS) {
        let a: Float = case.get("a").unwrap();
        match case.get::<Rational>("inverse") {
            Some(inverse) => {
                assert_eq!(case.get::<Rational>("a").unwrap().inverse().unwrap(), inverse);
                assert_close(a.inverse().unwrap(), rounded(&inverse), 1e-12);
            }
            None => assert_close(a.exp().unwrap(), case.get::<f64>("exp").unwrap(), 1e-12),
        }
    }
}

macro_rules! generated {
    ($test:ident, $file:ident, $check:ident: $(($($signature:tt)*))*) => {
        #[test]
        fn $test() {
            let cases = Case::all($file);
            let mut checked = 0;
            $({
                common::use_algebra!(Cl($($signature)*));
                for case in cases.iter().filter(|case| case.algebra == *Float::from(I).algebra()) {
                    $check!(case);
                    checked += 1;
                }
            })*
            assert_eq!(checked, cases.len());
        }
    };
}

macro_rules! products {
    ($case:ident) => {
        let get = |field| Multivector::try_from($case.get::<f64>(field).unwrap()).unwrap();
        let (a, b) = (get("a"), get("b"));
        let found: [(&str, Multivector); 12] = [
            ("geometric", a * b),
            ("outer", a ^ b),
            ("inner", Multivector::ZERO + (a | b)),
            ("regressive", a & b),
            ("left_contraction", a.left_contraction(b)),
            ("right_contraction", a.right_contraction(b)),
            ("scalar_product", a.scalar_product(b).into()),
            ("reverse", a.reverse()),
            ("involute", a.involute()),
            ("dual", a.dual()),
            ("right_complement", a.right_complement()),
            ("left_complement", a.left_complement()),
        ];
        for (field, found) in found {
            assert_eq!(found, get(field), "{field} in {}", $case.algebra);
        }
    };
}

macro_rules! functions {
    ($case:ident) => {
        let a = Multivector::try_from($case.get::<f64>("a").unwrap()).unwrap();
        match $case.get::<Rational>("inverse") {
            Some(inverse) => assert_close(a.inverse().unwrap(), rounded(&inverse), 1e-12),
            None => {
                let expected: Float = $case.get("exp").unwrap();
                assert_close(a.exp(), expected.clone(), 1e-12);
                if let Ok(bivector) = Bivector::try_from(a) {
                    assert_close(bivector.exp(), expected, 1e-12);
                }
            }
        }
    };
}

generated!(generated_products, PRODUCTS, products:
    (1) (0, 1) (0, 0, 1) (2) (0, 2) (1, 1) (3) (2, 1) (2, 0, 1) (0, 0, 3) (3, 1) (1, 3) (3, 0, 1) (4)
    (1, 1, 2) (4, 1) (3, 1, 1) (3, 3) (4, 2) (5, 2) (4, 4));
generated!(generated_functions, FUNCTIONS, functions:
    (2) (3) (2, 1) (2, 0, 1) (3, 1) (1, 3) (3, 0, 1) (4) (2, 2) (1, 1, 2) (4, 1) (6) (3, 3));

#[test]
fn every_row_of_the_case_files() {
    for row in &rows() {
        let run = if row.is_float { run::<f64> } else { run::<Symbolic> };
        row.check(run(&row.algebra(), row.input).ok().as_deref());
    }
}
