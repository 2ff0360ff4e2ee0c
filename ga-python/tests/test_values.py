"""Single values: exactness, mixtures, Python's protocols and the table."""

import ast
import copy
import doctest
import inspect
import math
import re
import runpy
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import ga_runtime as ga

ROOT = Path(__file__).parents[2]
SPACE = ga.Algebra(3)
e1, e2, e3 = SPACE.basis()
a, b, t = ga.symbols("a, b t")


def test_a_float_makes_a_float_and_a_symbol_stays_exact():
    assert (e1 / 3 + Fraction(1, 7) + np.int64(2) + True).is_exact
    assert (e1 / 3)["e1"].to_rational() == Fraction(1, 3)
    assert (10**5000 * e1 / 3)["e1"].to_rational() == Fraction(10**5000, 3)
    assert (e1 / 3 + 0.5)["e1"] == 1 / 3 and type((0.5 * e1)["e2"]) is float
    assert 0.1 * a * e1 == SPACE.parse("a e1/10")
    assert not (a * e1).subs(a, 0.25).is_exact and (a * e1).subs(a=2).is_exact
    assert (np.float32(2) * e1 * 0.5).dtype == np.float32
    assert ga.sqrt(2) * 1.0 == math.sqrt(2) and ga.sin(ga.pi) == 0


def test_python_protocols():
    x = 1 + 2 * e1
    assert (x**2, x**-1, x**0, 2 ** (0 * e1)) == (5 + 4 * e1, (2 * e1 - 1) / 3, 1, 1)
    assert 4 ** ga.Algebra(1).scalar(Fraction(1, 2)) == 2 and 1 / e1 == e1 and 1 - e1 == -(e1 - 1)
    assert x and not x - x and x != e1 and x != "x" and e1 != ga.Algebra(2).blade(1)
    assert copy.copy(x) == copy.deepcopy(x) == x.copy() == +x
    assert {x: 1, a: 2, e1 * e1 / 2: 3}.keys() == {2.0 * e1 + 1, a + 0, Fraction(1, 2)}
    assert (float(e1 * e1 / 4), int(e1 * e1 * 7 / 2), abs(3 * e1 + 4 * e2), round(ga.pi, 2)) == (0.25, 3, 5, 3.14)
    assert ga.sqrt(2) < Fraction(3, 2) and ga.pi >= 3.14 and ga.symbols("r", positive=True)[0] > 0
    assert (f"{e1 / 3:.2f}", f"{ga.pi:.1e}", str(x)) == ("0.33 e1", "3.1e+00", "1 + 2 e1")
    assert np.array([e1, e2]).sum() == e1 + e2 and (0.5 * e1).norm() == pytest.approx(0.5)


def test_coefficients_by_name():
    x = 2 + 3 * e1 * e2
    assert (x["1"], x["e12"], x["e21"], x["e[1,2]"], x["e3"], x[e2 * e1]) == (2, 3, -3, 3, 0, -3)
    assert x.coefficient("e21") == -3 and x.blade_names() == ["1", "e12"] and x.grades() == [0, 2]
    assert x["e12"] * ga.Algebra(1, 1).blade(2) == ga.Algebra(1, 1).parse("3 e2")
    assert ga.Algebra("Conformal(2)").parse("e1 ^ no")["no^e1"] == -1


def test_algebras():
    assert ga.Algebra([1, -1]) == ga.Algebra(1, 1) == ga.Cl(1, 1) == ga.Algebra("Cl(1,1)")
    u, v = ga.Algebra(np.array([[2, 0.5], [0.5, 3]])).basis()
    assert (u | v, v * v) == (Fraction(1, 2), 3)
    u, v = ga.Algebra([[1, a], [a, 1]]).basis()
    assert (0.5 * u) | v == a / 2
    assert str(ga.Algebra(1, 3, first_index=0).basis()[0]) == "e0"
    assert ga.blade(40) * ga.vector([1, 2]) == ga.Algebra().parse("e[40] (e1 + 2 e2)")


def test_calculus_equations_maps_and_code():
    f = ga.function("f")
    assert (f(a, b) * a).diff(a, "b") == f(a, b).diff(b) + a * ga.partial("f", [1, 1], [a, b])
    assert SPACE.scalar(a * b * t).grad(["a", b, t]) == SPACE.vector([b * t, a * t, a * b])
    assert ga.solve([a + b - 3, a - b - 1], [a, b]) == [2, 1]
    assert ga.solve((1 + e1 * e2) * (x := SPACE.multivector("x", 1)) - e1, x) == (e1 + e2) / 2
    images = [2 * e1, e1 + 3 * e2, e3]
    assert ga.determinant(images) == 6 and ga.outermorphism(images, e1 * e2) == 6 * e1 * e2
    assert ga.inverse(images)[0] == e1 / 2
    assert ga.series(ga.exp, t * e1, n=2) == 1 + t * e1 + t**2 / 2
    assert (a * e1).subs({a: b, b: 1}) == b * e1 and e1.rotate(e1, e2, radians=ga.pi) == -e1
    assert (str((a + b) ** 2), str(ga.Expand((a + b) ** 2))) == ("(a + b)^2", "a^2 + 2 a b + b^2")
    assert "double f(" in (a * b).code("c") and "0.5" in ga.code(0.5 * e1, "rust")


def test_every_function_of_the_reference_is_here():
    names = set(
        re.findall(r"(?:\| |, )`(\w+)[(\[][^`]*`(?=[^|]*\| [A-Za-z(`{\-])", reference := read("docs/functions.md"))
    )
    assert len(names) > 170 and "Sum[" in reference
    assert {name for name in names if not hasattr(ga, name)} == {"Sum", "Table"}
    assert all(hasattr(ga.Multivector, name) for name in names if name.islower())


def read(path):
    return (ROOT / path).read_text(encoding="utf-8")


def test_all_that_is_public_has_a_docstring_and_a_stub():
    folder = Path(ga.__file__).parent
    stubs = "".join(path.read_text(encoding="utf-8") for path in folder.glob("*.pyi"))
    for owner in (ga, ga.Multivector, ga.Algebra, ga.Drawing):
        for name in set(dir(owner)) - {"pi", "stack", "symbols"}:
            if not name.startswith("_"):
                assert inspect.getdoc(getattr(owner, name)), name
                assert re.search(rf"(def|class) {name}\b|\b{name} = ", stubs), name
    written = runpy.run_path(str(ROOT / "ga-python/tools/write_stubs.py"))["stubs"]()
    assert ast.dump(ast.parse(written)) == ast.dump(ast.parse((folder / "_table.pyi").read_text(encoding="utf-8")))


def test_help_names_the_errors_of_the_rust_methods():
    assert runpy.run_path(str(ROOT / "ga-python/tools/write_errors.py"))["errors"]() == ga._errors.ERRORS
    assert "zero divisor" in inspect.getdoc(ga.Multivector.inverse)


def test_the_manual():
    assert doctest.testmod(ga) == (0, 4)
    blocks = re.findall(r"```pycon\n(.*?)```", read("docs/python.md") + read("README.md"), re.DOTALL)
    test = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, "the manual", None, None)
    result = doctest.DocTestRunner().run(test)
    assert result.attempted > 20 and not result.failed
