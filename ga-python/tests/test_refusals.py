"""Bad input, limits and Ctrl-C."""

import contextlib
import itertools
import signal
import threading
from fractions import Fraction

import numpy as np
import pytest

import ga_runtime as ga

SPACE = ga.Algebra(3)
e1, e2, e3 = SPACE.basis()
(t,) = ga.symbols("t")
POINTS = SPACE.vector(np.ones((4, 3)))
ENDLESS = []
ENDLESS.append(ENDLESS)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: e1 / 0, "zero"),
        (lambda: e1["e4"], "no blade named `e4`"),
        (lambda: e1["e11"], "no blade named"),
        (lambda: e1.grade(-1), "whole number.*argument 2 of `grade`"),
        (lambda: t ^ 2, r"write `\*\*`"),
        (lambda: t * POINTS, "eval"),
        (lambda: (t * e1).eval(), "symbol"),
        (lambda: t < 1, "sign"),
        (lambda: float("nan") * t, "NaN"),
        (lambda: POINTS + POINTS[:3], r"shapes \[4\] and \[3\]"),
        (lambda: POINTS[4], "out of range"),
        (lambda: bool(POINTS), "truth"),
        (lambda: SPACE.vector(np.ones((2, 4))), "expected 3"),
        (lambda: SPACE.parse("e1 +"), "expected"),
        (lambda: ga.Algebra(-1), "from 0"),
        (lambda: ga.Algebra(2, 0, 1).blade(1).matrix_representation(), "null vector"),
        (lambda: ga.Algebra(2).from_matrix_representation([[1j, 0], [0, 1j]]), "no multivector"),
        (lambda: ga.exp(ENDLESS), "nesting"),
        (lambda: np.broadcast_to(1.0, (10**6, 10**6)) * e1, "too large"),
        (lambda: (np.ones((30_000, 1)) * e1) * (np.ones(30_000) * e2), "too large"),
        (lambda: ga.outer_exp((np.ones((12_000, 1)) * e1).rotate(e1, e2, np.ones(12_000))), "too large"),
        (lambda: (t + 1) ** 10**7, "too large"),
    ],
)
def test_an_error_names_its_cause(call, cause):
    with pytest.raises(ga.Error, match=cause):
        call()


@pytest.mark.parametrize("bad", ["e1", None, 1j, [1], {}, np.ones(2, complex), np.array(["a"]), np.ma.array([1.0])])
def test_other_types_are_no_operands(bad):
    with pytest.raises(TypeError):
        e1 * bad


def test_no_argument_gives_any_other_exception():
    odd = [None, "x", "\ud800", -1, 10**400, 0.5, float("inf"), Fraction(1, 3), [], [e1, 2], t, e1 + e1 * e2, POINTS]
    odd += [POINTS[:0], np.ones((2, 2)), SPACE, ga.exp]
    calls = 0
    for function in {getattr(ga, name) for name in ga._table.__all__} | {ga.stack, ga.Algebra, SPACE.scalar}:
        for arguments in itertools.chain(zip(odd), itertools.product(odd, odd), zip(odd, odd[::-1], odd, strict=True)):
            calls += 1
            with contextlib.suppress(ga.Error, TypeError):
                function(*arguments)
    assert calls > 40_000


@pytest.mark.parametrize("is_array", [False, True])
def test_ctrl_c_stops_a_long_call(is_array):
    x = ga.Algebra(8).dense(np.tile(np.arange(1, 257) / 256, (4000, 1))) if is_array else 1 + sum(ga.symbols("a b c d"))
    # The timer's thread can run only if the call has let go of the GIL.
    timer = threading.Timer(0.05, signal.raise_signal, [signal.SIGINT])
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        x.exp() if is_array else ga.geometric(*[x] * 45)
    assert (x[7]["e1"] * 128 if is_array else (x * x).subs(a=0, b=0, c=0, d=0)) == 1
