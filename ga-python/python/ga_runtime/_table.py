"""Makes each function of the calculator's table a function of the package and a method of both classes."""

import functools
import inspect
from collections.abc import Callable
from typing import Any

from . import _tracing
from ._arguments import BUILTINS, SPECIAL, Call, by_parameters
from ._errors import ERRORS
from ._geometry import GEOMETRY
from ._native import Algebra, Builtin, Multivector

__all__: list[str] = []


def _signature(builtin: Builtin) -> inspect.Signature:
    """`a, b?` has a default for `b`, and `a, ...` takes any more."""

    def parameter(name: str) -> inspect.Parameter:
        if name == "...":
            return inspect.Parameter("more", inspect.Parameter.VAR_POSITIONAL)
        default = None if name.endswith("?") else inspect.Parameter.empty
        return inspect.Parameter(name.rstrip("?"), inspect.Parameter.POSITIONAL_OR_KEYWORD, default=default)

    return inspect.Signature([parameter(name) for name in builtin.parameters.split(", ")])


def _forms(row: str, call: Call, signature: inspect.Signature) -> tuple[Callable[..., Any], Callable[..., Any]]:
    """The function, which is also the method of a multivector, and the method of an algebra."""
    takes_keywords = any(own.kind >= own.KEYWORD_ONLY for own in inspect.signature(call).parameters.values())
    required = sum(own.default is own.empty for own in signature.parameters.values())

    def unusual(algebra: Algebra | None, arguments: tuple[Any, ...], named: dict[str, Any]) -> Any:
        if _tracing.tapes and _tracing.leaves([arguments, named], _tracing.Traced):
            form = functools.partial(method, algebra) if algebra else function
            return _tracing.call(form, arguments, named, (row, algebra, arguments))
        if takes_keywords or not named and len(arguments) <= required:
            return call(algebra, *arguments, **named)
        given = list(signature.bind(*arguments, **named).args)
        while len(given) > required and given[-1] is None:
            given.pop()
        return call(algebra, *given)

    def function(*arguments: Any, **named: Any) -> Any:
        if named or len(arguments) > required or _tracing.tapes:
            return unusual(None, arguments, named)
        return call(None, *arguments)

    def method(self: Algebra, /, *arguments: Any, **named: Any) -> Any:
        return unusual(self, arguments, named)

    owner = inspect.Parameter("self", inspect.Parameter.POSITIONAL_ONLY)
    vars(function).update(__signature__=signature, row=row)
    vars(method)["__signature__"] = signature.replace(parameters=[owner, *signature.parameters.values()])
    return function, method


def _define(builtin: Builtin) -> None:
    first = builtin.names[0]
    call = SPECIAL.get(first) or GEOMETRY.get(first) or by_parameters(first)
    function, method = _forms(first, call, _signature(builtin))
    for form in (function, method):
        form.__name__ = form.__qualname__ = first
        form.__module__ = "ga_runtime"
        form.__doc__ = " ".join(filter(None, [builtin.summary, call.__doc__]))
        if first in ERRORS:
            form.__doc__ += f"\n\nIt raises `Error` in these cases. {ERRORS[first]}"
    for name in builtin.names:
        globals()[name] = function
        __all__.append(name)
        # The other names of `clifford.m` are functions only, as they are there.
        if name == first or name.islower():
            setattr(Multivector, name, function)
            setattr(Algebra, name, method)


for _builtin in BUILTINS.values():
    _define(_builtin)
Algebra.scalar = _tracing.traceable(Algebra.scalar)  # type: ignore[method-assign]
