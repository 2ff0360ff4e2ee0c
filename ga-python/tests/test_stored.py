"""Pickles."""

import multiprocessing
import pickle
from pathlib import Path

import numpy as np
import pytest

import ga_runtime as ga

(r,) = ga.symbols("r", positive=True)
(a,) = ga.symbols("a")
SPACE = ga.Algebra(3)


def samples():
    return [
        SPACE.parse("2/3 - e12") * ga.sqrt(r) + a * SPACE.blade(3),
        ga.Algebra("Conformal(2)").vector([0.5, -2.0, 0, 0]).up(),
        SPACE.vector(np.array([[1, 2, 3], [4, 5, np.inf]], np.float32)),
        ga.Algebra([1, r**2]).blade(2),
    ]


def assert_same(read, value):
    assert (read.algebra, read.shape, read.dtype, str(read)) == (value.algebra, value.shape, value.dtype, str(value))
    assert np.all(read == value)


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_values_come_back(protocol):
    others = [a, ga.blade(2, 70), np.float32(0.1) * SPACE.blade(1), SPACE.scalar(0.0), SPACE.vector(np.zeros((0, 3)))]
    for value in samples() + others + [ga.function("f")(a).diff(a), SPACE.vector(np.zeros((2, 0)))]:
        assert_same(pickle.loads(pickle.dumps(value, protocol)), value)
    assert abs(pickle.loads(pickle.dumps(r))) == r


def test_format_4():
    stored = pickle.loads((Path(__file__).parents[2] / "tests/data/format-4/values.pickle").read_bytes())
    for read, value in zip(stored, samples(), strict=True):
        assert_same(read, value)


def test_other_processes():
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.map(ga.reverse, [a * SPACE.blade(1, 2)]) == [a * SPACE.blade(2, 1)]
        with pytest.raises(ga.Error, match="not invertible"):
            pool.map(ga.inverse, [1 + SPACE.blade(1)])
