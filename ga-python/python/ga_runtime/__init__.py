"""Clifford (geometric) algebra in any dimension, with exact, symbolic and NumPy coefficients.

>>> import ga_runtime as ga
>>> e1, e2 = ga.Algebra(2).basis()
>>> a, b = ga.symbols("a b")
>>> (a + b * e1 * e2).inverse()
(a - b e12)/(a^2 + b^2)

Every function of the calculator is a function here, and a method of `Multivector` and of `Algebra`.
"""

import builtins as _builtins

from . import _matrices, _native, _protocols, _stored, _table  # noqa: F401
from ._arrays import stack as stack
from ._native import Algebra as Algebra
from ._native import Drawing as Drawing
from ._native import Error as Error
from ._native import Multivector as Multivector
from ._symbols import pi as pi
from ._symbols import symbols as symbols
from ._table import *  # noqa: F403

__version__: str = _native.VERSION
__all__ = ["Algebra", "Drawing", "Error", "Multivector", "pi", "stack", "symbols"]
# A star import leaves Python's own `abs`, `eval` and `pow` alone.
__all__ += [name for name in _table.__all__ if not hasattr(_builtins, name)]
