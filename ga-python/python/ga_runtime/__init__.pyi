from collections.abc import Callable
from typing import ParamSpec, TypeVar

from ._arrays import stack as stack
from ._native import Algebra as Algebra
from ._native import Drawing as Drawing
from ._native import Error as Error
from ._native import Multivector as Multivector
from ._symbols import pi as pi
from ._symbols import symbols as symbols
from ._table import *  # noqa: F403

_Parameters = ParamSpec("_Parameters")
_Result = TypeVar("_Result")

__version__: str

def fused(function: Callable[_Parameters, _Result]) -> Callable[_Parameters, _Result]: ...
