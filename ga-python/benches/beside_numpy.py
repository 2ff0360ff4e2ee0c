"""Times functions on arrays beside NumPy, SciPy, numpy-quaternion and JAX, and checks that the results agree."""

import math
import time
from collections.abc import Callable
from typing import Any

import jax
import numpy as np
import quaternion
from scipy.spatial.transform import RigidTransform

import ga_runtime as ga

COUNT, ROUNDS = 100_000, 9
Work = Callable[[], Any]
jax.config.update("jax_enable_x64", True)
random = np.random.default_rng(0)
space, motions, conformal = ga.Algebra(3), ga.Algebra(3, 0, 1), ga.Algebra("Conformal(3)")
e1, e2, e3 = space.basis()


def seconds(work: Work) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def row(
    name: str, peer: str, limit: float, ours: Work, theirs: Work, read: Any = None, read_theirs: Any = None
) -> None:
    found, expected = (read or np.asarray)(ours()), (read_theirs or np.asarray)(theirs())
    np.testing.assert_allclose(found, expected, atol=1e-8)
    a, b = sorted(((seconds(ours), seconds(theirs)) for _ in range(ROUNDS)), key=lambda own: own[0] / own[1])[
        ROUNDS // 2
    ]
    print(f"| {name} | {peer} | {a * 1e3:.3g} ms | {b * 1e3:.3g} ms | {a / b:.3g} | {limit} |")


def rotors() -> None:
    axes = random.uniform(-0.8, 0.8, (2, COUNT, 3))
    plane, (a, b) = space.vector(axes[0] / 2).dual(), space.from_twist(axes)
    pure, (p, q) = quaternion.from_vector_part(axes[0] / 2), quaternion.from_rotation_vector(axes)
    turns = ga.to_quaternion, lambda own: np.roll(quaternion.as_float_array(own), -1, -1)
    peer = "numpy-quaternion"
    row("rotor `exp`", peer, 1, plane.exp, lambda: np.exp(pure), *turns)
    row(
        "rotor `log`",
        peer,
        1,
        a.log,
        lambda: np.log(p),
        lambda x: x.undual().to_coordinates(),
        quaternion.as_vector_part,
    )
    row("rotor `slerp`", peer, 1, lambda: a.slerp(b, 0.3), lambda: np.slerp_vectorized(p, q, 0.3), *turns)
    row("rotor product", peer, 1, lambda: a * b, lambda: p * q, *turns)

    def arcs() -> Any:
        lengths = np.sqrt(np.einsum("kij,kij->ki", axes, axes).prod(axis=0))
        halves = np.column_stack([np.cross(*axes), np.einsum("ij,ij->i", *axes) + lengths])
        return halves / np.sqrt(np.einsum("ij,ij->i", halves, halves))[:, None]

    u, v = space.vector(axes)
    row("rotors between vectors", "NumPy", 1, lambda: u.from_vectors(v), arcs, ga.to_quaternion)
    one, cloud = a[0], axes[1]
    matrix = np.ascontiguousarray(quaternion.as_rotation_matrix(p[0]).T)
    moved = lambda: one.apply(space.vector(cloud)).to_coordinates()  # noqa: E731
    row("one rotor on a cloud, from an array and back", "a matrix product", 1.5, moved, lambda: cloud @ matrix)


def motors() -> None:
    twists = random.uniform(-0.8, 0.8, (2, COUNT, 6))
    (a, b), (p, q) = motions.from_twist(twists), map(RigidTransform.from_exp_coords, twists)
    screw, poses = a.log(), (ga.to_homogeneous, RigidTransform.as_matrix)

    def between() -> Any:
        return p * RigidTransform.from_exp_coords(0.3 * (p.inv() * q).as_exp_coords())

    row("motor `exp`", "SciPy", 0.5, screw.exp, lambda: RigidTransform.from_exp_coords(twists[0]), *poses)
    row("motor `log`", "SciPy", 0.5, a.log, p.as_exp_coords, lambda own: own.exp().twist())
    row("motor `slerp`", "SciPy", 0.5, lambda: a.slerp(b, 0.3), between, *poses)


def others() -> None:
    places, numbers = random.normal(size=(3, COUNT)), random.normal(size=COUNT)
    vectors, scalars = conformal.vector(list(places)), space.scalar(numbers)

    def lifted() -> Any:
        null = np.vstack([places, np.ones(COUNT), np.einsum("ij,ij->j", places, places) / 2])
        return (null[:3] / null[3]).T

    row(
        "conformal `up`, then `down`",
        "NumPy",
        1,
        lambda: vectors.up().down(),
        lifted,
        lambda x: x.to_coordinates()[:, :3],
    )
    row("`atan` of scalars", "NumPy", 1.5, scalars.atan, lambda: np.arctan(numbers))


def arms() -> None:
    def tip(*angles: Any) -> Any:
        place = e1
        for k, angle in enumerate(angles):
            place = e1 + (angle / -2 * (e1 * e2, e3 * e1)[k % 2]).exp().apply(place)
        return place

    @jax.jit
    def by_hand(*angles: Any) -> Any:
        x, y, z = 1.0, 0.0, 0.0
        for k, angle in enumerate(angles):
            c, s = jax.numpy.cos(angle), jax.numpy.sin(angle)
            x, y, z = (1 + c * x + s * z, y, c * z - s * x) if k % 2 else (1 + c * x - s * y, s * x + c * y, z)
        return x, y, z

    angles = list(random.uniform(-math.pi, math.pi, (4, COUNT)))
    given, formula, fused = [jax.numpy.asarray(own) for own in angles], tip(*ga.symbols("q0:4")), ga.fused(tip)
    values = {f"q{k}": own for k, own in enumerate(angles)}
    peer = lambda: jax.block_until_ready(by_hand(*given)), ga.to_coordinates, np.transpose
    row("`eval` of the tip of a four-joint arm", "JAX", 1, lambda: formula.eval(values), *peer)
    row("the same arm under `ga.fused`", "JAX", 1, lambda: fused(*angles), *peer)
    plain = lambda: tip(*angles), ga.to_coordinates, ga.to_coordinates
    row("the same", "itself, not fused", 0.5, lambda: fused(*angles), *plain)


if __name__ == "__main__":
    print("| work | peer | ours | theirs | ratio | limit |\n|---|---|--:|--:|--:|--:|")
    for group in (rotors, motors, others, arms):
        group()
