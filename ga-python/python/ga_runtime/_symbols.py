"""Symbols and constants."""

import itertools
import math
import re

from ._native import Error, Multivector
from ._native import pi as exact_pi
from ._table import positive as declare_positive
from ._table import symbol

pi: Multivector = exact_pi()


def expanded(name: str) -> list[str]:
    """Each range in a name, as SymPy reads it: `x0:3` and `x:3` are x0, x1 and x2, and `x:z` is x, y and z."""

    def choices(part: str) -> range | list[str]:
        first, _, last = part.partition(":")
        if last.isdigit():
            return range(int(first or 0), int(last))
        return [chr(code) for code in range(ord(first or ("a" if last.islower() else "A")), ord(last) + 1)]

    parts = re.split(r"([0-9]*:[0-9]{1,9}|[a-zA-Z]?:[a-zA-Z])", name)
    lists = [choices(part) if place % 2 else [part] for place, part in enumerate(parts)]
    if not 0 < math.prod(map(len, lists)) <= 1_000_000:
        raise Error(f"the range in `{name}` must give from 1 to 1,000,000 names")
    return ["".join(map(str, own)) for own in itertools.product(*lists)]


def symbols(names: str, *, positive: bool = False) -> tuple[Multivector, ...]:
    """A tuple of real symbols, one for each name or range, such as `"t x0:3"`. They join any algebra."""
    if not isinstance(names, str):
        raise TypeError(f"expected names in a string, found `{type(names).__name__}`")
    made = tuple(symbol(name) for given in names.replace(",", " ").split() for name in expanded(given))
    if not made:
        raise Error("no name is given")
    return tuple(map(declare_positive, made)) if positive else made
