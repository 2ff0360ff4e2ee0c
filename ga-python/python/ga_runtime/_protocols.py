"""What makes a multivector act as a Python number, and show itself."""

import operator
import re
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arguments import run
from ._extend import method_of
from ._native import Error, Multivector

SHOWN_AT_EACH_END = 3

# NumPy and SymPy then leave `array * x` and `symbol * x` to the multivector.
Multivector.__array_ufunc__ = None
Multivector.__sympy__ = False


def is_operand(x: Any) -> bool:
    return _native.operand(x) is not None


@method_of(Multivector)
def __pow__(self: Multivector, exponent: Any) -> Any:
    return run("powi", None, self, exponent) if is_operand(exponent) else NotImplemented


@method_of(Multivector)
def __rpow__(self: Multivector, base: Any) -> Any:
    return run("powi", None, base, self) if is_operand(base) else NotImplemented


@method_of(Multivector)
def __pos__(self: Multivector) -> Multivector:
    return self


@method_of(Multivector)
def __abs__(self: Multivector) -> Any:
    """The norm, which for a scalar is its absolute value."""
    return run("abs" if is_scalar(self) else "norm", None, self)


@method_of(Multivector)
def copy(self: Multivector) -> Multivector:
    """An equal value. As no value ever changes, this shares its memory."""
    return _native.with_origins(self, self._origins)


@method_of(Multivector)
def __copy__(self: Multivector) -> Multivector:
    return self.copy()


@method_of(Multivector)
def __deepcopy__(self: Multivector, memo: object) -> Multivector:
    return self.copy()


def is_scalar(x: Multivector) -> bool:
    return x.blade_names() in ([], ["1"])


@method_of(Multivector)
def __bool__(self: Multivector) -> bool:
    if self.size != 1:
        raise Error("an array has no one truth value: use `any` or `all` on `x != 0`")
    return bool(self != 0)


@method_of(Multivector)
def __float__(self: Multivector) -> float:
    if self.shape or not is_scalar(self):
        raise TypeError("only one scalar converts to a number")
    value: float = self.astype(float)["1"]
    return value


@method_of(Multivector)
def __int__(self: Multivector) -> int:
    number = self.to_rational()
    return int(float(self) if number is None else number)


@method_of(Multivector)
def __round__(self: Multivector, digits: int | None = None) -> Any:
    number = self.to_rational()
    return round(float(self), digits) if number is None else round(number, digits)


@method_of(Multivector)
def __array__(self: Multivector, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
    """Scalars give floats. Any other single value gives itself, as an object."""
    if is_scalar(self) and not self.symbols():
        return np.asarray(self["1"] if self.shape else float(self), dtype or (float if self.is_exact else self.dtype))
    if self.shape or dtype not in (None, object):
        raise TypeError("only scalars convert to an array of numbers: use `to_dense`, `to_coordinates` or `eval`")
    holder = np.empty((), object)
    holder.fill(self)
    return holder


def ordering(name: str, compare: Callable[[Any, Any], Any]) -> None:
    def method(self: Multivector, given: Any) -> Any:
        other = _native.operand(given)
        if other is None:
            return NotImplemented
        if not (is_scalar(self) and is_scalar(other)):
            raise TypeError("only scalars have an order")
        if self.symbols() or other.symbols() or self.is_exact and other.is_exact:
            sign = run("sign", None, self - other)
            if sign.symbols():
                raise Error(f"cannot tell the sign of `{self - other}`")
            return compare(int(sign), 0)
        if self.shape or other.shape:
            return compare(np.asarray(self - other), 0)
        return compare(float(self), float(other))

    method.__name__ = name
    method_of(Multivector)(method)


for _name in ("__lt__", "__le__", "__gt__", "__ge__"):
    ordering(_name, getattr(operator, _name))


@method_of(Multivector)
def __hash__(self: Multivector) -> int:
    """A number hashes as Python's does. Other values leave out what can differ between equal ones."""
    if self.shape:
        raise TypeError("an array of multivectors is not hashable")
    if (number := self.to_rational()) is not None:
        return hash(number)
    if not self.is_exact and is_scalar(self):
        return hash(self["1"])
    return hash((*self.blade_names(), *self.symbols()))


def text(x: Multivector, decimals: int | None) -> str:
    if not x.shape:
        return x._text(decimals)
    ends = range(len(x)) if len(x) <= 2 * SHOWN_AT_EACH_END else range(-SHOWN_AT_EACH_END, SHOWN_AT_EACH_END)
    items = [text(x[index], decimals) for index in sorted(index % len(x) for index in ends)]
    if len(items) < len(x):
        items.insert(SHOWN_AT_EACH_END, "...")
    return "[" + ",\n ".join(item.replace("\n", "\n ") for item in items) + "]"


@method_of(Multivector)
def __repr__(self: Multivector) -> str:
    """One value is written in the calculator's notation, which `Algebra.parse` reads."""
    if not self.shape:
        return text(self, None)
    return f"<{self.dtype} array of {self.algebra} with shape {self.shape}>" + (
        f"\n{text(self, None)}" if self.ndim <= 3 else ""
    )


@method_of(Multivector)
def __format__(self: Multivector, specification: str) -> str:
    """`.3f` rounds each coefficient, and a scalar takes any format of a float."""
    if not specification:
        return str(self)
    if not self.shape and is_scalar(self):
        return format(float(self), specification)
    if not (decimals := re.fullmatch(r"\.(\d\d?)f?", specification)):
        raise TypeError(f"a multivector takes a format such as `.3f`, not `{specification}`")
    return text(self.astype(float) if self.is_exact else self, int(decimals[1]))


@method_of(Multivector)
def _repr_latex_(self: Multivector) -> str | None:
    return None if self.shape else f"${self.to_latex()}$"


@method_of(Multivector)
def to_sympy(self: Multivector) -> Any:
    """The value as a SymPy expression, in which each blade is a symbol that does not commute."""
    from ._sympy import to_expression

    return to_expression(self)
