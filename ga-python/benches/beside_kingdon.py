"""Times the package beside kingdon, checks that the results agree, and prints the rows of docs/performance.md."""

import itertools
import operator
import statistics
import timeit
from collections.abc import Callable
from typing import Any

import kingdon
import numba
import numpy as np

import ga_runtime as ga

ROUNDS = 9
MANY = 100_000
RANDOM = np.random.default_rng(0)
Operation = Callable[[Any, Any], Any]
PRODUCTS: dict[str, tuple[Operation, Operation]] = {
    "*": (operator.mul, operator.mul),
    "^": (operator.xor, operator.xor),
    "&": (operator.and_, operator.and_),
    "left_contraction": (ga.left_contraction, kingdon.MultiVector.lc),
    "sandwich": (ga.sandwich, lambda a, b: a >> b),
}
GRADES = {"vector": (1,), "even": (0, 2, 4), "rotor": (0, 2, 4), "full": range(6)}


def twins(signature: tuple[int, ...], kind: str, shape: tuple[int, ...], algebras: dict[Any, Any]) -> tuple[Any, Any]:
    ours, theirs = algebras.setdefault(signature, (ga.Algebra(*signature), kingdon.Algebra(*signature)))
    names = [name for name in theirs.canon2bin if len(name) - 1 in GRADES[kind]]
    values = {name: RANDOM.normal(size=shape or None) for name in names}
    if kind == "rotor":
        rotor = (0.3 * twins(signature, "even", shape, algebras)[0].grade(2)).exp()
        values = {name: rotor["1" if name == "e" else name] for name in names}
    blades = (ours.parse("1" if name == "e" else name) for name in names)
    return sum(map(operator.mul, values.values(), blades)), theirs.multivector(**values)


def seconds(*calls: Callable[[], Any]) -> tuple[float, ...]:
    """The times of two calls, in the round with the median ratio."""
    counts = [max(1, int(0.004 / min(timeit.repeat(call, number=1, repeat=2)))) for call in calls]
    rounds = [tuple(timeit.timeit(c, number=n) / n for c, n in zip(calls, counts, strict=True)) for _ in range(ROUNDS)]
    return sorted(rounds, key=lambda times: times[0] / times[1])[ROUNDS // 2]


def row(work: str, peer: str, times: tuple[float, ...]) -> None:
    shown = [f"{time * 1e6:.3g} µs" if time < 1e-3 else f"{time * 1e3:.3g} ms" for time in times]
    print(f"| {work} | {peer} | {shown[0]} | {shown[1]} | {times[0] / times[1]:.3g} |", flush=True)


def timed(product: str, left: tuple[Any, Any], right: tuple[Any, Any]) -> tuple[float, ...]:
    ours, theirs = PRODUCTS[product]
    found, expected = ours(left[0], right[0]), theirs(left[1], right[1])
    for name in (left[1].algebra.bin2canon[key] for key in expected.keys()):
        np.testing.assert_allclose(found["1" if name == "e" else name], getattr(expected, name), atol=1e-9)
    return seconds(lambda: ours(left[0], right[0]), lambda: theirs(left[1], right[1]))


def main() -> None:
    algebras: dict[Any, Any] = {}
    for shape, count in [((), "one"), ((MANY,), "100,000")]:
        motors = [twins((3, 0, 1), "even", shape, algebras) for _ in range(2)]
        row(f"motor product, {count}", "kingdon", timed("*", *motors))
        results = {}
        for signature in [(2,), (3,), (3, 0, 1), (1, 3), (4, 1)]:
            values = {kind: [twins(signature, kind, shape, algebras) for _ in range(2)] for kind in GRADES}
            for product, kind in itertools.product(PRODUCTS, GRADES):
                left = "rotor" if product == "sandwich" else kind
                # For these two, kingdon knows the result with no arithmetic.
                is_trivial = (product, kind) == ("&", "vector") or (product, kind, signature) == (
                    "sandwich",
                    "even",
                    (2,),
                )
                if kind != "rotor" and not is_trivial:
                    work = f"{left} `{product}` {kind} in {values[kind][0][0].algebra}"
                    results[work] = timed(product, values[left][0], values[kind][1])
        ratios = {work: times[0] / times[1] for work, times in results.items()}
        print(f"| median of {len(ratios)} products, {count} | kingdon | | | {statistics.median(ratios.values()):.3g} |")
        for work in sorted(ratios, key=lambda work: -ratios[work])[:3]:
            row(f"among the worst: {work}", "kingdon", results[work])
    compiled = {(3, 0, 1): (ga.Algebra(3, 0, 1), kingdon.Algebra(3, 0, 1, wrapper=numba.njit))}
    motors = [twins((3, 0, 1), "even", (MANY,), compiled) for _ in range(2)]
    row("motor product, 100,000", "kingdon with numba", timed("*", *motors))
    small, large = (twins((3, 0, 1), "even", (count,), algebras)[0] for count in (MANY, 10 * MANY))
    row("motor product, 1,000,000", "itself, 100,000", seconds(lambda: large * large, lambda: small * small))


if __name__ == "__main__":
    main()
