"""Symbols and constants."""

from ._native import Error, Multivector
from ._native import pi as exact_pi
from ._table import positive as declare_positive
from ._table import symbol

pi: Multivector = exact_pi()


def symbols(names: str, *, positive: bool = False) -> tuple[Multivector, ...]:
    """A tuple of real symbols, one for each name between spaces or commas. They join any algebra."""
    if not isinstance(names, str):
        raise TypeError(f"expected names in a string, found `{type(names).__name__}`")
    made = tuple(symbol(name) for name in names.replace(",", " ").split())
    if not made:
        raise Error("no name is given")
    return tuple(map(declare_positive, made)) if positive else made
