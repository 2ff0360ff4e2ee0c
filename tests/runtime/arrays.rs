//! Arrays against their items one at a time, and matrix representations against the textbook matrices.

use common::Random;
use ga_runtime::notation::{Builtin, Datum};
use ga_runtime::{Algebra, ArrayShape, DynMultivector, Error, MultivectorArray, Result};
use std::sync::Arc;

type Array = MultivectorArray<f64>;

fn random(
    algebra: &Algebra,
    axes: &[usize],
    grades: &[usize],
    random: &mut Random,
) -> Result<Array> {
    let shape = ArrayShape::new([axes, &[1 << algebra.dimension()]].concat())?;
    // Some items are far outside the range of the fast formulas.
    let size =
        |position: usize| [1.0, 1.0, 1.0, 1e-30, 1e30][(position >> algebra.dimension()) % 5];
    let values: Vec<f64> =
        (0..shape.count()).map(|position| random.float() * size(position)).collect();
    let whole = Array::from_dense(algebra, &shape, &values)?;
    whole.map_linearly(|blade| algebra.sum(grades.iter().map(|&grade| blade.grade(grade))))
}

#[test]
fn each_item_is_as_it_is_alone() -> Result<()> {
    let mut source = Random(5);
    let mut compared = 0;
    for name in ["Cl(3)", "Cl(2,0,1)", "Cl(1,3)", "Conformal(2)", "Metric({2,1},{1,-3})"] {
        let algebra: Algebra = name.parse()?;
        for grades in [&[1][..], &[0, 2, 4], &[0, 1], &[0, 1, 2, 3, 4]] {
            let a = Arc::new(random(&algebra, &[2, 1], grades, &mut source)?);
            let b = Arc::new(random(&algebra, &[35], grades, &mut source)?);
            let binary = ["geometric", "outer", "regressive", "sandwich", "apply"]
                .map(|name| (name, vec![&a, &b]));
            let unary = ["inverse", "norm", "normalize", "norm_squared", "dual"]
                .map(|name| (name, vec![&b]));
            for (function, arrays) in binary.into_iter().chain(unary) {
                let function = Builtin::named(function).expect("it is in the table");
                let shape = arrays[0].shape().broadcast(b.shape())?;
                let alone = |position| {
                    let item = |array: &&Arc<Array>| {
                        array.get(array.shape().source(&shape, position)).map(Datum::Multivector)
                    };
                    function.call(&algebra, &arrays.iter().filter_map(item).collect::<Vec<_>>())
                };
                let data: Vec<_> =
                    arrays.iter().map(|&array| Datum::Array(array.clone())).collect();
                let Ok(Datum::Array(whole)) = function.call_each(&algebra, &data) else {
                    assert!(
                        (0..shape.count()).any(|position| alone(position).is_err()),
                        "{function:?} in {name}"
                    );
                    continue;
                };
                for position in 0..shape.count() {
                    let (Datum::Multivector(alone), Some(item)) =
                        (alone(position)?, whole.get(position))
                    else {
                        unreachable!()
                    };
                    let largest = |x: &DynMultivector<f64>| {
                        x.terms().map(|term| term.1.abs()).fold(0.0, f64::max)
                    };
                    assert!(
                        largest(&(&item - &alone)) <= 1e-10 * largest(&alone),
                        "{function:?} in {name}: {item} for {alone}"
                    );
                    compared += 1;
                }
            }
        }
    }
    assert!(compared > 8000, "{compared}");
    Ok(())
}

#[test]
fn a_refusal_names_its_item() -> Result<()> {
    let (plane, shape) = (Algebra::new(2, 0, 0)?, ArrayShape::new([2, 2, 2])?);
    let vectors =
        Array::from_coordinates(&plane, &shape, &[1.0, 2.0, 3.0, 4.0, 0.0, 0.0, 0.0, 0.0])?;
    assert_eq!(
        vectors.inverse().err(),
        Some(Error::AtItem { index: vec![1, 0], cause: Error::NotInvertible.into() })
    );
    assert!(matches!(ArrayShape::new([1 << 20, 1 << 20]), Err(Error::TooLarge { .. })));
    Ok(())
}

#[test]
fn the_matrices_of_pauli_and_dirac() -> Result<()> {
    const O: [f64; 2] = [0.0; 2];
    let (one, i) = ([1.0, 0.0], [0.0, 1.0]);
    let minus = |entry: [f64; 2]| entry.map(|part| -part);
    let pauli = [[[O, one], [one, O]], [[O, minus(i)], [i, O]], [[one, O], [O, minus(one)]]];
    let (space, spacetime) = (Algebra::new(3, 0, 0)?, Algebra::new(1, 3, 0)?);
    for (sigma, index) in pauli.into_iter().zip(1..) {
        assert_eq!(space.blade::<f64>(&[index])?.matrix_representation()?, sigma);
        assert_eq!(space.from_matrix_representation(&sigma)?, space.blade(&[index])?);
        let above = sigma.map(|[a, b]| [O, O, a, b]);
        let below = sigma.map(|[a, b]| [minus(a), minus(b), O, O]);
        assert_eq!(
            spacetime.blade::<f64>(&[index + 1])?.matrix_representation()?,
            [above, below].concat()
        );
    }
    let time = spacetime.blade::<f64>(&[1])?.matrix_representation()?;
    assert_eq!([0, 1, 2, 3].map(|k| time[k][k]), [one, one, minus(one), minus(one)]);
    assert!(Algebra::new(2, 0, 1)?.scalar(1.0).matrix_representation().is_err());
    Ok(())
}
