"""Random values, against kingdon."""

import itertools
import operator

import kingdon
import numpy as np
import pytest

import ga_runtime as ga

SIGNATURES = [(2, 0, 0), (3, 0, 0), (1, 3, 0), (2, 0, 1), (3, 0, 1), (4, 1, 0)]
OPERATIONS = [
    (operator.mul, operator.mul),
    (operator.xor, operator.xor),
    (operator.and_, operator.and_),
    (operator.sub, operator.sub),
    (ga.left_contraction, lambda a, b: a.lc(b)),
    (ga.right_contraction, lambda a, b: a.rc(b)),
    (ga.scalar_product, lambda a, b: a.sp(b)),
    (ga.commutator, lambda a, b: a.cp(b)),
    (ga.anticommutator, lambda a, b: a.acp(b)),
    (ga.sandwich, lambda a, b: a * b * ~a),
    (lambda a, b: ~a + b.involute().conjugate(), lambda a, b: ~a + b.involute().conjugate()),
]


class Twins:
    def __init__(self, signature):
        self.ours, self.theirs = ga.Algebra(*signature), kingdon.Algebra(*signature)
        self.names = list(self.theirs.canon2bin)
        self.random = np.random.default_rng(sum(signature))

    def pair(self, shape, grades=None):
        names = [name for name in self.names if grades is None or len(name) - 1 in grades]
        values = {name: self.random.normal(size=shape) for name in names}
        ours = sum(value * self.ours.parse(name if name != "e" else "1") for name, value in values.items())
        return ours, self.theirs.multivector(**values)

    def assert_same(self, ours, theirs):
        for name in self.names:
            np.testing.assert_allclose(ours[name if name != "e" else "1"], getattr(theirs, name), 1e-8, 1e-9)


@pytest.mark.parametrize(("signature", "shape"), list(itertools.product(SIGNATURES, [(), (70,)])))
def test_products(signature, shape):
    twins = Twins(signature)
    for grades in [(None, None), ((0, 2, 4), (1,)), ((1, 2), (3, 0))]:
        (a, x), (b, y) = twins.pair(shape, grades[0]), twins.pair(shape, grades[1])
        for ours, theirs in OPERATIONS:
            twins.assert_same(ours(a, b), theirs(x, y))


@pytest.mark.parametrize("signature", SIGNATURES)
def test_versors(signature):
    twins = Twins(signature)
    (u, p), (v, q), (x, y) = twins.pair((70,), (1,)), twins.pair((70,), (1,)), twins.pair((70,), (1, 2))
    square = (p * p).e * (q * q).e
    twins.assert_same((u * v).inverse() * square, q * p)
    twins.assert_same((u * v).apply(x) * square, p * q * y * q * p)
    twins.assert_same(u.apply(x) * (p * p).e, p * y.involute() * p)
