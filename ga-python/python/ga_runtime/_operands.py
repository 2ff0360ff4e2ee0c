"""Sorts out the kinds of number that the native half does not read itself."""

import numbers
import sys
from typing import Any

import numpy as np


def is_sympy(x: object, kind: str = "Basic") -> bool:
    """Whether `x` is of this class of SymPy's. If SymPy is not loaded, it cannot be."""
    return "sympy" in sys.modules and isinstance(x, getattr(sys.modules["sympy"], kind, ()))


def real_array(x: Any) -> Any:
    """The same NumPy array, if its items are real numbers."""
    if isinstance(x, np.ma.MaskedArray):
        raise TypeError("a masked array would lose its mask: fill it first")
    if x.dtype.kind not in "biuf":
        raise TypeError(f"expected an array of real numbers, found one of {x.dtype}")
    return np.asarray(x)


def plain(x: Any) -> Any:
    """A float, a real array, a multivector, or a fraction's two parts in hexadecimal; None for other types."""
    if isinstance(x, np.ndarray | np.number | np.bool_):
        array = real_array(np.asanyarray(x))
        if array.ndim > 0 or array.dtype.kind == "f":
            return array
        x = int(array)
    if isinstance(x, numbers.Rational):
        return format(int(x.numerator), "x"), format(int(x.denominator), "x")
    if is_sympy(x, "Expr") and not x.is_Matrix:
        from ._sympy import from_sympy

        return from_sympy(x)
    return float(x) if isinstance(x, numbers.Real) else None
