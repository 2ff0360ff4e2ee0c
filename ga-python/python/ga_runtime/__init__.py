"""Clifford (geometric) algebra in any dimension, with exact, symbolic and NumPy coefficients.

>>> import ga_runtime as ga
>>> e1, e2 = ga.Algebra(2).basis()
>>> a, b = ga.symbols("a b")
>>> (a + b * e1 * e2).inverse()
(a - b e12)/(a^2 + b^2)

Every function of the calculator is a function here, and a method of `Multivector` and of `Algebra`.
"""

from . import _matrices, _native, _numpy, _protocols, _star, _stored, _table, _terms  # noqa: F401
from ._arrays import stack as stack
from ._fused import fused as fused
from ._native import Algebra as Algebra
from ._native import Drawing as Drawing
from ._native import Error as Error
from ._native import Multivector as Multivector
from ._symbols import pi as pi
from ._symbols import symbols as symbols
from ._table import *  # noqa: F403

__version__: str = _native.VERSION
__all__ = _star.NAMES
