"""Adds methods that are written in Python to the native classes. `_native.pyi` declares them."""

from collections.abc import Callable
from typing import TypeVar

Function = TypeVar("Function", bound=Callable[..., object])


def method_of(owner: type, *, is_property: bool = False) -> Callable[[Function], Function]:
    """Makes the decorated function a method, or a property, under its own name."""

    def attach(function: Function) -> Function:
        function.__qualname__ = f"{owner.__name__}.{function.__name__}"
        setattr(owner, function.__name__, property(function) if is_property else function)
        return function

    return attach
