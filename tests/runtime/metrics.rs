//! General metrics, against a change of basis from an orthonormal one, and calculus in them.

use common::{Float, Random, algebra, assert_close, run};
use ga_runtime::{Algebra, DynMultivector, Field, Product, Result, Symbolic};

/// An algebra on a random basis of an orthonormal one, and that basis.
struct Skewed {
    general: Algebra,
    plain: Algebra,
    basis: Vec<Vec<i32>>,
}

impl Skewed {
    fn new(name: &str, random: &mut Random) -> Self {
        let plain = algebra(name);
        let n = plain.dimension();
        // A triangular matrix with no zero on its diagonal can be inverted.
        let mut entry = |i: usize, j: usize| {
            if j < i {
                random.pick(&[-1, 0, 1, 2])
            } else {
                i32::from(i == j) * random.pick(&[1, 2])
            }
        };
        let basis: Vec<Vec<i32>> = (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect();
        let dot = |a: &[i32], b: &[i32]| {
            (0..n).map(|k| a[k] * b[k] * i32::from(plain.squares()[k])).sum::<i32>()
        };
        let rows: Vec<Vec<i32>> =
            basis.iter().map(|a| basis.iter().map(|b| dot(a, b)).collect()).collect();
        Self {
            general: Algebra::from_metric(&rows).unwrap().with_first_index(1).unwrap(),
            plain,
            basis,
        }
    }

    /// The same value in the orthonormal basis.
    fn straight<T: Field>(&self, x: &DynMultivector<T>) -> DynMultivector<T> {
        let vector = |index: &usize| {
            self.plain.vector(self.basis[index - 1].iter().map(|&c| T::from_i32(c))).unwrap()
        };
        let term = |(indices, value): (Vec<usize>, &T)| {
            indices.iter().map(vector).fold(self.plain.scalar(value.clone()), |blade, v| blade ^ v)
        };
        x.terms().map(term).fold(self.plain.zero(), |sum, term| sum + term)
    }
}

const SIGNATURES: [&str; 5] = ["Cl(3)", "Cl(1,3)", "Cl(2,2)", "Cl(2,1,1)", "Cl(4,1)"];

#[test]
fn products_agree_exactly() -> Result<()> {
    use Product::{
        Anticommutator, Commutator, Geometric, Inner, LeftContraction, Outer, RightContraction,
        Scalar,
    };
    let mut random = Random(14);
    for name in SIGNATURES {
        let skewed = Skewed::new(name, &mut random);
        let [a, b] = [(); 2]
            .map(|()| random.dense(&skewed.general, |random| Symbolic::from(random.digit())));
        for product in [
            Geometric,
            Outer,
            Inner,
            LeftContraction,
            RightContraction,
            Scalar,
            Commutator,
            Anticommutator,
        ] {
            let expected = skewed.straight(&a).try_product(product, &skewed.straight(&b))?;
            assert_eq!(
                skewed.straight(&a.try_product(product, &b)?),
                expected,
                "{product:?} in {}",
                skewed.general
            );
        }
        assert_eq!(skewed.straight(&a.inverse()?), skewed.straight(&a).inverse()?);
        assert_eq!(skewed.general.to_string().parse::<Algebra>()?.parse(&a.to_string()), Ok(a));
    }
    Ok(())
}

#[test]
fn functions_agree_in_floats() -> Result<()> {
    type Function = fn(&Float, &Float) -> Result<Float>;
    let functions: [Function; 12] = [
        |x, _| x.exp(),
        |x, _| x.sin(),
        |x, _| x.tanh(),
        |x, _| (x + &x.algebra().scalar(9.0)).log(),
        |x, _| (x + &x.algebra().scalar(9.0)).sqrt(),
        |x, _| x.inverse(),
        |x, _| x.normalize(),
        |x, _| x.grade(2).exp()?.log(),
        |x, y| x.grade(2).exp()?.apply(y),
        |x, y| x.reflect(&y.grade(1)),
        |x, y| x.project(&(y.grade(1) ^ x.grade(1))),
        |x, y| x.grade(2).exp()?.slerp(&y.grade(2).exp()?, &0.3),
    ];
    let mut random = Random(15);
    for name in SIGNATURES {
        let skewed = Skewed::new(name, &mut random);
        let [x, y] = [(); 2].map(|()| random.multivector(&skewed.general) * 0.03);
        for function in functions {
            assert_close(
                skewed.straight(&function(&x, &y)?),
                function(&skewed.straight(&x), &skewed.straight(&y))?,
                1e-8,
            );
        }
    }
    Ok(())
}

#[test]
fn a_sparse_metric_has_many_dimensions() -> Result<()> {
    let chain = Algebra::from_inner_products(
        5000,
        (1..5000).flat_map(|k| [(k, k, 2.into()), (k, k + 1, (-1).into())]),
    )?;
    assert_eq!(chain.parse::<f64>("e[4000] e[4001] e[7]")?, chain.parse("e[7,4000,4001] - e[7]")?);
    Ok(())
}

#[track_caller]
fn assert_holds(name: &str, scripts: &[&str]) {
    for script in scripts {
        assert_eq!(run::<Symbolic>(&algebra(name), script).as_deref(), Ok("true"), "{script}");
    }
}

#[test]
fn the_conformal_model_has_its_null_basis() {
    assert_holds(
        "Conformal(2)",
        &[
            "down(3 up(x e1 + y e2)) == x e1 + y e2",
            "up(x e1)^2 == 0",
            "no ni == no ^ ni - 1",
            "no = 2; no == 2",
        ],
    );
    assert_holds(
        "Cl(3)",
        &[
            "diff(no ni, no) == ni",
            "$Algebra = Conformal(1); no | ni == -1",
            "$Algebra = Metric(4); Clear[$Algebra]; e3 e3 == 1",
        ],
    );
}

/// The formulas of the textbooks, in unit vectors: a tangent vector over its length.
#[test]
fn curved_coordinates() {
    let fields = |names: &str| {
        format!(
            "function(f, a, b, c); X = {{{names}}}; F = f({names}); A = a({names}); B = b({names}); C = c({names})"
        )
    };
    let holds = |metric, names, checks: &[&str]| {
        checks
            .iter()
            .for_each(|check| assert_holds(metric, &[&format!("{}; {check}", fields(names))]))
    };
    holds(
        "Metric(1, r^2)",
        "r, t",
        &[
            "laplacian(F, X) == diff(r diff(F, r), r)/r + diff(F, t, t)/r^2",
            "curl(A e1 + B e2/r, X) == (diff(r B, r) - diff(A, t))/r e12/r",
            "coefficient(laplacian(A e1 + B e2/r, X), e1) == laplacian(A, X) - A/r^2 - 2 diff(B, t)/r^2",
            "scalar_curvature(X) == 0",
        ],
    );
    holds(
        "Metric(1, r^2, 1)",
        "r, t, z",
        &["div(A e1 + B e2/r + C e3, X) == diff(r A, r)/r + diff(B, t)/r + diff(C, z)"],
    );
    holds(
        "Metric(1, r^2, r^2 sin(t)^2)",
        "r, t, p",
        &[
            "grad(F, X) == diff(F, r) e1 + diff(F, t) e2/r^2 + diff(F, p) e3/(r sin(t))^2",
            "laplacian(F, X) == diff(r^2 diff(F, r), r)/r^2 + diff(sin(t) diff(F, t), t)/(r^2 sin(t)) + diff(F, p, p)/(r sin(t))^2",
            "div(A e1 + B e2/r + C e3/(r sin(t)), X) == diff(r^2 A, r)/r^2 + (diff(sin(t) B, t) + diff(C, p))/(r sin(t))",
            "grad(e123/(r^2 sin(t)), X) == 0",
            "div(div(A e12 + B e13 + C e23, X), X) == 0",
        ],
    );
    // Sheared coordinates, with x = u + v^2 and y = v.
    holds(
        "Metric({1, 2 v}, {2 v, 1 + 4 v^2})",
        "u, v",
        &["laplacian((u + v^2)^2 v, X) == 2 v", "scalar_curvature(X) == 0"],
    );
}

#[test]
fn curvatures() {
    assert_holds(
        "Cl(3)",
        &[
            "$Algebra = embedding(R (sin(t) cos(p) e1 + sin(t) sin(p) e2 + cos(t) e3), {t, p}); scalar_curvature({t, p}) == 2/R^2",
            "$Algebra = embedding(x e1 + y e2 + x y e3, {x, y}); scalar_curvature({x, y}) == -2/(1 + x^2 + y^2)^2",
            "h = 1 - 2 M/r; $Algebra = Metric(h, -1/h, -r^2, -r^2 sin(a)^2); scalar_curvature({t, r, a, b}) == 0",
            "function(a); s = a(t); $Algebra = Metric(-1, s^2, s^2, s^2); scalar_curvature({t, x, y, z}) == 6 (diff(s, t, t)/s + (diff(s, t)/s)^2)",
        ],
    );
}

#[test]
fn unknown_functions() {
    assert_holds(
        "Cl(2)",
        &[
            "function(f); diff(f(x, y), x, y) == diff(f(x, y), y, x)",
            "function(f); u = f(x - c t); diff(u, t, t) == c^2 diff(u, x, x)",
            "function(f); subs(diff(f(x y, x), x), f(a, b), a b^2) == 3 x^2 y",
            "function(f); (f(x, y) == f(y, x)) == false",
        ],
    );
    let slope =
        algebra("Cl(2)").scalar(Symbolic::function("f", &[Symbolic::symbol("x")]).diff("x"));
    assert_eq!(slope.to_string(), "diff(f(x), x)");
    assert_eq!(slope.to_latex(), r"\partial_{x} f\left(x\right)");
    assert_eq!(slope.to_json(), r#"{"1":"Derivative(Function(\"f\")(x), x)"}"#);
}

#[test]
fn inverse_functions() {
    assert_holds(
        "Cl(3,0,1)",
        &[
            "diff({asin(x), acos(x), atan(x), atanh(x)}, x) == {1/sqrt(1 - x^2), -1/sqrt(1 - x^2), 1/(1 + x^2), 1/(1 - x^2)}",
            "diff({asinh(x), acosh(x), tanh(x), atan2(y, x)}, x) == {1/sqrt(x^2 + 1), 1/sqrt(x^2 - 1), 1 - tanh(x)^2, -y/(x^2 + y^2)}",
            "{series(asin, x, 5), series(atan, x, 5), series(acos, x, 1)} == {x + x^3/6 + 3 x^5/40, x - x^3/3 + x^5/5, pi/2 - x}",
            "{atan2(-1, -1), asin(-1/2), acos(-1), sign(1 - sqrt(2)), atan(tan(2))} == {-3 pi/4, -pi/6, pi, -1, 2 - pi}",
            "log(exp(pi/3 e12 + 2 e03)) == pi/3 e12 + 2 e03",
            "slerp(1, exp(pi/3 e12 + 2 e03), t) == exp(t (pi/3 e12 + 2 e03))",
        ],
    );
}
