"""Indexing, reshaping, sums and stacks, by NumPy's rules."""

import math
import operator
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arguments import run
from ._extend import method_of
from ._native import Error, Multivector
from ._tracing import traceable


class OutOfRange(Error, IndexError):
    """An index or an axis that the array lacks."""


def rearranged(x: Multivector, change: Callable[[NDArray[np.uintp]], Any]) -> Multivector:
    """Does to the items what `change` does to an array of their positions."""
    try:
        positions = change(np.arange(math.prod(x.shape), dtype=np.uintp).reshape(x.shape))
    except (IndexError, OverflowError) as error:
        raise OutOfRange(str(error)) from None
    except ValueError as error:
        raise Error(str(error)) from None
    return _native.select(x, np.asarray(positions))


def sliced(x: Multivector, key: tuple[Any, ...]) -> Multivector:
    """For whole numbers and slices alone. Its time goes with the size of the result, not with that of `x`."""
    positions = np.zeros((), np.intp)
    for axis, length in enumerate(x.shape):
        try:
            chosen = range(length)[key[axis]] if axis < len(key) else range(length)
        except IndexError:
            raise OutOfRange(f"index {key[axis]} is out of range for axis {axis} of length {length}") from None
        except ValueError as error:
            raise Error(str(error)) from None
        if isinstance(chosen, range):
            steps = np.arange(chosen.start, chosen.stop, chosen.step if len(chosen) > 1 else np.sign(chosen.step))
            positions = positions[..., None] * length + steps[: len(chosen)]
        else:
            positions = np.asarray(positions * length + chosen)
    return _native.select(x, positions.astype(np.uintp))


@method_of(Multivector)
@traceable
def __getitem__(self: Multivector, key: Any) -> Any:
    """The coefficient of a blade, such as `"1"` or `"e12"`; or items of an array, as NumPy indexes them."""
    if isinstance(key, str):
        return self._coefficient(key)
    if isinstance(key, Multivector):
        return run("coefficient", None, self, key)._coefficient("1")
    parts = key if isinstance(key, tuple) else (key,)
    if not self.shape and not all(part is None or part is Ellipsis for part in parts):
        raise TypeError('one multivector has no items; name a blade for its coefficient, as in x["e1"]')
    if 0 < len(parts) <= len(self.shape) and all(isinstance(part, slice) or type(part) is int for part in parts):
        return sliced(self, parts)
    return rearranged(self, lambda positions: positions[key])


@method_of(Multivector)
def __len__(self: Multivector) -> int:
    if not self.shape:
        raise TypeError("one multivector has no length")
    return self.shape[0]


@method_of(Multivector)
def __iter__(self: Multivector) -> Iterator[Multivector]:
    return (sliced(self, (index,)) for index in range(len(self)))


@method_of(Multivector, is_property=True)
def ndim(self: Multivector) -> int:
    """The number of axes."""
    return len(self.shape)


@method_of(Multivector, is_property=True)
def size(self: Multivector) -> int:
    """The number of items."""
    return math.prod(self.shape)


@method_of(Multivector)
def reshape(self: Multivector, *shape: Any) -> Multivector:
    """The same items in another shape. One length can be -1."""
    return rearranged(self, lambda positions: positions.reshape(*shape))


@method_of(Multivector)
def transpose(self: Multivector, *axes: Any) -> Multivector:
    """The same items with the axes in this order, or reversed."""
    return rearranged(self, lambda positions: positions.transpose(*axes))


def axis_among(axis: int, count: int) -> int:
    if not -count <= operator.index(axis) < count:
        raise OutOfRange(f"axis {axis} is out of range for {count} axes")
    return axis % count


@method_of(Multivector)
def sum(self: Multivector, axis: Any = None, *, keepdims: bool = False, out: None = None) -> Multivector:
    """The sum of the items along an axis, some axes, or all. `numpy.sum` passes `out`, which must be None."""
    if out is not None:
        raise TypeError("a multivector never changes, so there is no `out`")
    given = range(self.ndim) if axis is None else axis if isinstance(axis, tuple) else (axis,)
    axes = {axis_among(own, self.ndim) for own in given}
    if len(axes) < len(given):
        raise Error("an axis is given twice")
    total = self
    for own in sorted(axes, reverse=True):
        total = _native.axis_sum(total, own)
    kept = [1 if own in axes else length for own, length in enumerate(self.shape)]
    return total.reshape(kept) if keepdims and axes else total


@traceable
def stack(values: Iterable[Any], axis: int = 0) -> Multivector:
    """Values of one shape, along a new axis. An array holds floats, so exact values are rounded."""
    array = _native.stacked(list(values))
    axis = axis_among(axis, array.ndim)
    return rearranged(array, lambda positions: np.moveaxis(positions, 0, axis)) if axis else array
