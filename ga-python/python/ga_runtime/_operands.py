"""Sorts out the kinds of number that the native half does not read itself."""

import numbers
import sys
from typing import Any

import numpy as np


def is_sympy(x: object, kind: str = "Basic") -> bool:
    """Whether `x` is of this class of SymPy's. If SymPy is not loaded, it cannot be."""
    return "sympy" in sys.modules and isinstance(x, getattr(sys.modules["sympy"], kind, ()))


def require_bare(x: Any) -> None:
    """Refuses a value, or lists of them, with a mask or a unit, which NumPy would drop without a word."""
    if isinstance(x, list | tuple):
        for item in x:
            if type(item) not in (float, int):
                require_bare(item)
    elif isinstance(x, np.ma.MaskedArray):
        raise TypeError("a masked array would lose its mask: fill it first, as in `x.filled(numpy.nan)`")
    elif (
        hasattr(type(x), "__array__")
        and (hasattr(x, "unit") or hasattr(x, "units"))
        or isinstance(x, np.ndarray)
        and type(x).__array_ufunc__ is not np.ndarray.__array_ufunc__
    ):
        raise TypeError(
            f"a `{type(x).__name__}` would lose its unit: convert it to one unit, and pass the plain numbers"
        )


def real_array(x: Any) -> Any:
    """The same NumPy array, if its items are real numbers."""
    require_bare(x)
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
    require_bare(x if hasattr(x, "dimensionality") else None)
    return float(x) if isinstance(x, numbers.Real) else None
