"""Pickling. Stored pickles name `restore`, so it keeps its place and its arguments."""

from typing import Any

from . import _native
from ._extend import method_of
from ._native import Algebra, Multivector


def restore(stored: dict[str, Any], origins: dict[str, Any] | None = None) -> Multivector:
    """The value of a dict in the stored format, with the SymPy symbols that it was made from."""
    algebra = Algebra(stored["algebra"])
    x = _native.from_stored(algebra, stored["terms"], stored.get("dtype"), stored.get("shape", ()))
    return _native.with_origins(x, origins)


@method_of(Multivector)
def __reduce__(self: Multivector) -> tuple[Any, ...]:
    return restore, (_native.to_stored(self), self._origins if self.is_exact else None)
