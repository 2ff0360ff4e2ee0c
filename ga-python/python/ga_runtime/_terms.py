"""Values by the names of their blades, and random ones."""

import itertools
import math
import operator
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from . import _native
from ._extend import method_of
from ._native import Algebra, Error, Multivector


@method_of(Algebra)
def sparse(self: Algebra, terms: Mapping[str, Any]) -> Multivector:
    """The value with these coefficients, by the names of their blades: `{"1": 2, "e12": angles}`."""
    if not isinstance(terms, Mapping):
        raise TypeError(f"expected a dict from names of blades to coefficients, found `{type(terms).__name__}`")

    def term(name: str, coefficient: Any) -> Multivector:
        indices = self._blade_indices(name)
        return self.scalar(coefficient) * self.blade(*indices) if indices else self.scalar(coefficient)

    parts = [term(name, coefficient) for name, coefficient in terms.items()] or [self.scalar(0)]
    while len(parts) > 1:
        # By pairs, so that a long sum is not copied once for each term.
        parts = [sum(parts[place + 1 : place + 2], parts[place]) for place in range(0, len(parts), 2)]
    return parts[0]


@method_of(Multivector)
def terms(self: Multivector) -> dict[str, Any]:
    """The coefficients that are not zero, by the names of their blades. Of an array, each is a NumPy array."""
    return {name: self[name] for name in self.blade_names()}


@method_of(Multivector)
def map(self: Multivector, function: Callable[[Any], Any]) -> Multivector:
    """The value with the function applied to each coefficient that `terms` gives."""
    if not self.blade_names():
        return self
    kind = (lambda own: own) if self.is_exact or self.shape else self.dtype.type
    return self.algebra.sparse({name: function(kind(own)) for name, own in self.terms().items()})


def normal(algebra: Algebra, grades: Any, shape: Any, random: np.random.Generator) -> Multivector:
    if algebra.dimension is None:
        raise Error("a random value needs an algebra with a dimension")
    if not all(0 <= grade <= algebra.dimension for grade in grades):
        raise Error(f"{algebra} has the grades 0 to {algebra.dimension}")
    axes = tuple(shape) if isinstance(shape, list | tuple) else (operator.index(shape),)
    if min(axes, default=0) < 0:
        raise Error("the length of an axis cannot be negative")
    counts = [math.comb(algebra.dimension, grade) for grade in grades]
    if sum(counts) > 1 << 20:
        raise Error("too large: a random value has at most 2^20 terms")
    _native.check_size((*axes, sum(counts)))
    parts = (algebra.graded(k, random.standard_normal((*axes, n))) for k, n in zip(grades, counts, strict=True))
    return sum(parts, algebra.scalar(0))


@method_of(Algebra)
def random(self: Algebra, grade: Any = None, *, shape: Any = (), seed: Any = None) -> Multivector:
    """Normally distributed coefficients in one grade, some grades, or all. `seed` is as for NumPy's `default_rng`."""
    every = range((self.dimension or 0) + 1)
    grades = every if grade is None else sorted(set(grade)) if np.iterable(grade) else [operator.index(grade)]
    return normal(self, grades, shape, np.random.default_rng(seed))


@method_of(Algebra)
def random_rotor(self: Algebra, *, shape: Any = (), seed: Any = None) -> Multivector:
    """A unit rotor. Its turn is uniform among the rotations of the basis vectors that square to 1, and of those
    that square to -1; its boosts and shifts are of about unit size."""
    generator = np.random.default_rng(seed)
    rotor = normal(self, [0], shape, generator) * 0 + 1
    vectors = self.basis()
    is_orthogonal = all(a | b == 0 for a, b in itertools.combinations(vectors, 2))
    plain = [own for own in vectors if is_orthogonal or all(own | other == 0 for other in vectors if other != own)]
    groups = [[own for own in plain if own * own == square] for square in (1, -1)]
    for group in groups:
        # A uniform rotation takes the last axis to a uniform direction, after one of the other axes.
        for count in range(2, len(group) + 1):
            target = sum(normal(self, [0], shape, generator) * own for own in group[:count])
            rotor = group[count - 1].from_vectors(target) * rotor
        rotor = rotor * np.sign(normal(self, [0], shape, generator)) if len(group) > 1 else rotor
    for a, b in itertools.combinations(vectors, 2):
        if not any(a in group and b in group for group in groups):
            rotor = (normal(self, [0], shape, generator) / (2 * len(vectors) ** 0.5) * (a ^ b)).exp() * rotor
    return rotor
