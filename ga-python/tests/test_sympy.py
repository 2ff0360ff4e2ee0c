"""SymPy's expressions, in and out."""

import operator
import pickle
import subprocess
import sys

import pytest
import sympy

import ga_runtime as ga

SPACE = ga.Algebra(3)
e1, e2, e3 = SPACE.basis()
x, r, plain = sympy.Symbol("x", real=True), sympy.Symbol("r", positive=True), sympy.Symbol("y")
f = sympy.Function("f")
EXPRESSIONS = [
    sympy.Rational(-2, 3) * sympy.pi,
    sympy.sqrt(r) * sympy.exp(x) / (1 + plain**2),
    sympy.Abs(x) + sympy.sign(x) * sympy.atan2(x, r) + r**x,
    sympy.tan(x) * sympy.sech(plain) + sympy.asinh(x) - sympy.log(r) + sympy.E,
    sympy.Symbol("__import__('os').abort()") + sympy.Symbol("e1") * sympy.Symbol("pi") + sympy.Dummy("x"),
]


@pytest.mark.parametrize("expression", EXPRESSIONS, ids=range(len(EXPRESSIONS)))
def test_an_expression_comes_back(expression):
    back = pickle.loads(pickle.dumps((expression * e1 * e2).reverse()))["e21"].to_sympy()
    assert back.free_symbols == expression.free_symbols
    point = {symbol: 0.3 + 0.2 * k for k, symbol in enumerate(back.free_symbols)}
    assert complex(back.subs(point)) == pytest.approx(complex(expression.subs(point)))


def test_unknown_functions():
    assert (f(x, r) * e1).diff(x, r)["e1"].to_sympy() == f(x, r).diff(x, r)
    chained = f(x**2).diff(x)
    assert SPACE.scalar(chained) == SPACE.scalar(f(x**2)).diff(x)
    assert SPACE.scalar(chained).to_sympy().replace(f, sympy.sin).doit() == 2 * x * sympy.cos(x**2)


@pytest.mark.parametrize("scalar", [x, x + 1, sympy.Integer(2), sympy.Rational(1, 2), sympy.pi, sympy.sin(x)])
def test_either_side_of_an_operator(scalar):
    own = SPACE.scalar(scalar)
    for apply in [operator.add, operator.sub, operator.mul, operator.truediv, operator.xor, operator.or_]:
        assert apply(scalar, e1) == apply(own, e1) and apply(e1, scalar) == apply(e1, own)
    assert scalar == own and own == scalar and scalar != e1


def test_matrices_and_equations():
    assert SPACE.vector(sympy.Matrix([x, 1, 0])) == x * e1 + e2
    value = x * e2 + plain * e3 + sympy.Rational(1, 3)
    matrix = value.matrix_representation()
    assert matrix == sympy.Matrix([[plain, -sympy.I * x], [sympy.I * x, -plain]]) + sympy.eye(2) / 3
    assert SPACE.from_matrix_representation(matrix * matrix) == value * value
    assert ga.solve(sympy.Eq(2 * x, r), x).to_sympy() == r / 2
    assert not (sympy.Float(0.5) * e1).is_exact


@pytest.mark.parametrize("bad", [sympy.oo, sympy.nan, sympy.gamma(x), x + sympy.Symbol("x"), sympy.Integral(x, x)])
def test_what_has_no_counterpart_is_refused(bad):
    with pytest.raises(ga.Error):
        e1 * bad


def test_sympy_is_optional():
    script = "import sys; sys.modules['sympy'] = None; import ga_runtime as ga; print(2**80 * ga.symbols('a')[0])"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == f"{2**80} a\n"
