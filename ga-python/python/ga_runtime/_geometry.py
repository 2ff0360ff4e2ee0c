"""Coordinates and matrices as NumPy has them: along the last axes of an array."""

from collections.abc import Callable
from typing import Any

import numpy as np

from . import _native
from ._arguments import BUILTINS, Call, run
from ._extend import method_of
from ._native import Algebra, Error, Multivector
from ._operands import is_sympy, real_array, require_bare

# The parameters that take a list of numbers, or a list of such lists.
DEPTHS = dict.fromkeys("place way normal centre shift axis xyzw angles rates weights list".split(), 1) | {"rows": 2}


def nesting(x: Any) -> int:
    return 1 + nesting(x[0]) if isinstance(x, list | tuple) and x else 0


def split(x: Any, depth: int) -> Any:
    """The last axes of an array as lists, whose entries are numbers or arrays."""
    if is_sympy(x, "MatrixBase"):
        return x.tolist() if depth == 2 else list(x)
    if nesting(x) > depth:
        require_bare(x)
        try:
            x = np.array(x, float)
        except ValueError as error:
            raise Error("the rows differ in length") from error
    if isinstance(x, Multivector) and x.shape and x._is_scalar():
        x = np.asarray(x)
    if isinstance(x, Multivector) and depth == 1 and not x._is_scalar():
        x = x.to_coordinates()
    if isinstance(x, list | tuple | range):
        return [split(row, 1) for row in x] if depth == 2 else list(x)
    if not isinstance(x, np.ndarray) or x.ndim < depth:
        return x
    if x.dtype == object and x.ndim == depth:
        return x.tolist()
    parts = np.moveaxis(real_array(x), range(-depth, 0), range(depth))
    return [list(row) for row in parts] if depth == 2 else list(parts)


def gathered(x: Any) -> Any:
    """Undoes `split`. Exact entries stay in their lists."""
    entries = [own for row in x for own in row] if nesting(x) == 2 else x
    if not entries or any(own.is_exact for own in entries):
        return x
    shape, axes = entries[0].shape, (len(x), len(x[0])) if nesting(x) == 2 else (len(x),)
    columns = np.empty((len(entries), *shape), entries[0].dtype)
    for place, entry in enumerate(entries):
        columns[place] = entry["1"]
    return np.moveaxis(columns, 0, -1).reshape(*shape, *axes)


def from_lists(name: str) -> Call:
    depths = [DEPTHS.get(own, 0) for own in BUILTINS[name].parameters.split(", ")]

    def call(algebra: Algebra | None, *arguments: Any) -> Any:
        given = zip(arguments, depths + [0] * len(arguments), strict=False)
        return run(name, algebra, *(split(x, depth) if depth else x for x, depth in given))

    return call


def to_lists(name: str) -> Call:
    def call(algebra: Algebra | None, *arguments: Any) -> Any:
        """Floats come as a NumPy array, with these entries along its last axes."""
        x = arguments[0] if arguments else None
        if isinstance(x, Multivector) and x.size == 0:
            like = x.algebra.scalar(1.0) if name != "position" else x.algebra.point([0.0] * space_of(x.algebra))
            return np.zeros((*x.shape, *call(algebra, like, *arguments[1:]).shape), x.dtype)
        return gathered(run(name, algebra, *arguments))

    return call


def space_of(algebra: Algebra) -> int:
    return len(algebra.scalar(1).translation())


def classify(algebra: Algebra | None, shape: Any) -> Any:
    """An array gives a NumPy array of names."""
    if isinstance(shape, Multivector) and shape.shape:
        return np.array([run("classify", algebra, own) for own in _native.items(shape)], str).reshape(shape.shape)
    return run("classify", algebra, shape)


def along_last_axis(x: Any) -> Any:
    return [x[..., place] for place in range(x.shape[-1])] if isinstance(x, Multivector) and x.shape else x


def blend(algebra: Algebra | None, rotors: Any, weights: Any) -> Any:
    """An array holds the rotors, or the weights, of each blend along its last axis."""
    return run("blend", algebra, along_last_axis(rotors), split(weights, 1))


def fit(algebra: Algebra | None, sources: Any, targets: Any) -> Any:
    """An array holds the points of each fit along its last axis."""
    given = [_native.stacked(list(own)) if isinstance(own, list | tuple) else own for own in (sources, targets)]
    a, b = _native.promoted(given)
    if not a.shape or not b.shape or a.shape[-1] != b.shape[-1]:
        raise Error(f"expected two arrays of as many points, found the shapes {a.shape} and {b.shape}")
    is_euclidean = all(own * own == 1 for own in a.algebra.basis())
    rows = np.broadcast_arrays(*(own.to_coordinates() if is_euclidean else own.position() for own in (a, b)))
    places = np.ndindex(rows[0].shape[:-2])
    fits = [_native.fit_rows(a.algebra, rows[0][own], rows[1][own], a.dtype == np.float32) for own in places]
    return fits[0] if rows[0].ndim == 2 else _native.stacked(fits).reshape(rows[0].shape[:-2])


@method_of(Multivector)
def to_scipy(self: Multivector) -> Any:
    """SciPy's `Rotation` for a rotor of Cl(3), and its `RigidTransform` for a motor of a model of space."""
    from scipy.spatial import transform

    (x,) = _native.promoted([self])
    turn = transform.Rotation.from_quat(x.to_quaternion())
    return turn if x.algebra.dimension == 3 else transform.RigidTransform.from_components(x.translation(), turn)


@method_of(Algebra)
def from_scipy(self: Algebra, motion: Any) -> Multivector:
    """The rotor of SciPy's `Rotation`, or the motor of its `RigidTransform`."""
    if hasattr(motion, "as_quat"):
        return self.from_quaternion(motion.as_quat())
    if not hasattr(motion, "as_components"):
        raise TypeError(f"expected SciPy's `Rotation` or `RigidTransform`, found `{type(motion).__name__}`")
    shift, turn = motion.as_components()
    return self.from_translation(shift) * self.from_quaternion(turn.as_quat())


def each_of(wrap: Callable[[str], Call], names: str) -> dict[str, Call]:
    return {name: wrap(name) for name in names.split()}


GEOMETRY: dict[str, Call] = {
    **each_of(from_lists, "point direction plane sphere from_translation from_axis_angle from_quaternion"),
    **each_of(from_lists, "from_euler from_matrix from_homogeneous from_twist graded"),
    **each_of(to_lists, "position translation to_quaternion to_euler to_matrix to_homogeneous twist"),
    "classify": classify,
    "blend": blend,
    "fit": fit,
}
