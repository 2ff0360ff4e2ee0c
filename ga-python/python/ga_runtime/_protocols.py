"""What makes a multivector act as a Python number, and show itself."""

import math
import operator
import re
import zlib
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arguments import run
from ._extend import method_of
from ._native import Error, Multivector

SHOWN_AT_EACH_END = 3

# Masked arrays and SymPy then leave `array * x` and `symbol * x` to the multivector.
Multivector.__array_priority__ = 1000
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
    return run("abs" if self.blade_names() in ([], ["1"]) else "norm", None, self)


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
    return x._is_scalar()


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
def __floor__(self: Multivector) -> int:
    if (number := self.to_rational()) is not None or not self.is_exact:
        return math.floor(float(self) if number is None else number)
    # Each float of the rest gives fifteen more digits, and exact comparisons give the last.
    whole = 0
    while abs(rest := float(self - whole)) > 2:
        whole += int(rest)
    whole += math.floor(rest)
    return whole - 1 if self < whole else whole + 1 if self >= whole + 1 else whole


@method_of(Multivector)
def __ceil__(self: Multivector) -> int:
    return -math.floor(-self)


@method_of(Multivector)
def __trunc__(self: Multivector) -> int:
    whole = math.floor(self)
    return math.ceil(self) if whole < 0 else whole


@method_of(Multivector)
def __int__(self: Multivector) -> int:
    return math.trunc(self)


@method_of(Multivector)
def __round__(self: Multivector, digits: int | None = None) -> Any:
    if (number := self.to_rational()) is not None or not self.is_exact:
        return round(float(self), digits) if number is None else round(number, digits)
    unit = Fraction(10) ** -(digits or 0)
    count = math.floor(self / unit + Fraction(1, 2))
    if digits is None:
        return count
    # A float, where one keeps the digits.
    return float(count * unit) if abs(count) < 10**15 else count * unit


def as_array(self: Multivector, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
    """Scalars give floats. Other values give themselves, as objects."""
    if is_scalar(self) and not self.symbols():
        return np.asarray(self["1"] if self.shape else float(self), dtype or (float if self.is_exact else self.dtype))
    if dtype not in (None, object):
        raise TypeError("only scalars convert to an array of numbers: use `to_dense`, `to_coordinates` or `eval`")
    return np.fromiter(_native.items(self) if self.shape else [self], object, self.size).reshape(self.shape)


class ArrayMethod:
    """One value that is no number has no `__array__`. Code that unwraps arrays until it meets a plain object, as
    `pytest.approx` does, would never end."""

    def __get__(self, x: Multivector | None, owner: type) -> Any:
        if x is not None and not x.shape and (not is_scalar(x) or x.symbols()):
            raise AttributeError("__array__")
        return as_array.__get__(x, owner)


Multivector.__array__ = ArrayMethod()  # type: ignore[assignment]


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
    names = self.symbols()
    try:
        numbers = self.eval({name: 0.3 + zlib.crc32(name.encode()) / 2**33 for name in names})
    except Error:
        return hash((*self.blade_names(), *names))
    if not names and self.blade_names() in ([], ["1"]):
        return hash(numbers["1"])
    # A float equals its `float32`, and equal expressions differ in their last digits.
    with np.errstate(over="ignore"):
        rounded = [(name, f"{own:.5g}" if names else np.float32(own)) for name, own in numbers.terms().items()]
    return hash(tuple(term for term in rounded if term[1]))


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
    if not self.shape and self.blade_names() in ([], ["1"]):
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
