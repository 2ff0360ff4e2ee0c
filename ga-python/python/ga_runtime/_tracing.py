"""Writes down the calls that a function makes on its arguments, while it makes them."""

import functools
import operator
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar, cast

import numpy as np

from ._native import Algebra, Error, Multivector

Function = TypeVar("Function", bound=Callable[..., Any])
ARRAYS = (Multivector, np.ndarray)
TRACED = (*ARRAYS, np.generic, float)
CONSTANT = (bool, int, str, type(None), type(...), Algebra, np.dtype)

tapes: list["Tape"] = []
"""Those that are being written, in any thread. While there is none, no argument needs a look."""


@dataclass(frozen=True)
class Place:
    """The result of the step with this number."""

    number: int


@dataclass
class Step:
    function: Callable[..., Any] | None
    """None for an argument."""
    arguments: Any = ()
    named: Any = field(default_factory=dict)
    rule: tuple[Any, Algebra | None, list[Any]] | None = None
    """The same call for a program: a row of the table or an operator, its algebra, and its arguments."""
    shape: tuple[int, ...] = ()
    dtype: Any = None
    is_multivector: bool = False


class Changed(Exception):
    """The function saw another value when it was recorded, so it may take another way."""


def mapped(change: Callable[[Any], Any], x: Any) -> Any:
    """Through lists, tuples, dicts and slices."""
    if isinstance(x, list | tuple):
        items = [mapped(change, item) for item in x]
        return x._make(items) if hasattr(x, "_make") else type(x)(items)
    if type(x) is dict:
        return {key: mapped(change, item) for key, item in x.items()}
    return slice(*mapped(change, [x.start, x.stop, x.step])) if isinstance(x, slice) else change(x)


def leaves(x: Any, kind: Any = object) -> list[Any]:
    found: list[Any] = []
    mapped(found.append, x)
    return [own for own in found if isinstance(own, kind)]


def values(x: Any) -> Any:
    return mapped(lambda own: own._value if isinstance(own, Traced) else own, x)


def expect(value: Any, expected: Any) -> None:
    if type(value) is not type(expected) or value != expected:
        raise Changed


class Tape:
    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.gap: str | None = None
        """Why the steps are not all that the function does, if they are not."""

    def places(self, x: Any) -> Any:
        def place(own: Any) -> Any:
            if isinstance(own, Traced):
                return own._place if own._tape is self else own._value
            # An array from outside the function is an input too.
            return self.add(Step(lambda: own), own)._place if isinstance(own, ARRAYS) and own.shape else own

        return mapped(place, x)

    def add(self, step: Step, value: Any) -> Any:
        """The value as the function gets to see it."""
        place = Place(len(self.steps))
        self.steps.append(step)
        if isinstance(value, TRACED):
            step.shape, step.dtype = getattr(value, "shape", ()), getattr(value, "dtype", None)
            step.is_multivector = isinstance(value, Multivector)
            return Traced(self, place, value)
        step.rule = None
        if type(value) in (list, tuple):
            self.add(Step(len, (place,)), len(value))
            return type(value)(self.add(Step(operator.getitem, (place, k)), own) for k, own in enumerate(value))
        if type(value) is dict:
            self.steps += [Step(list, (place,)), Step(expect, (Place(place.number + 1), list(value)))]
            return {key: self.add(Step(operator.getitem, (place, key)), own) for key, own in value.items()}
        if value is None or not isinstance(value, CONSTANT):
            self.gap = f"a call gives a `{type(value).__name__}`"
        self.steps.append(Step(expect, (place, value)))
        return value

    def call(self, function: Callable[..., Any], arguments: Any, named: Any, rule: Any = None) -> Any:
        value = function(*values(arguments), **values(named))
        if self not in tapes:
            return value
        if named.get("out") is not None:
            self.gap = "it changes an array in place"
        rule = rule and not named and (rule[0], rule[1], self.places(list(rule[2]))) or None
        return self.add(Step(function, self.places(arguments), self.places(named), rule), value)


def call(function: Callable[..., Any], arguments: Any, named: Any, rule: Any = None) -> Any:
    found = leaves([arguments, named], Traced)
    return found[0]._tape.call(function, arguments, named, rule) if found else function(*arguments, **named)


def traceable(function: Function) -> Function:
    """Lets a function of the package take traced values, as one step."""

    @functools.wraps(function)
    def wrapper(*arguments: Any, **named: Any) -> Any:
        return call(function, arguments, named) if tapes else function(*arguments, **named)

    return cast(Function, wrapper)


class Traced:
    """Stands for a multivector, an array or a float, and acts as it does."""

    __slots__ = ("_place", "_tape", "_value")
    __array_priority__ = 2000
    __sympy__ = False

    def __init__(self, tape: Tape, place: Place, value: Any) -> None:
        self._tape, self._place, self._value = tape, place, value

    @property  # type: ignore[misc]
    def __class__(self) -> Any:
        return type(self._value)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if not callable(getattr(self._value, name)):
            return call(operator.attrgetter(name), (self,), {})
        method = getattr(type(self._value), name)
        if hasattr(method, "row"):
            return functools.partial(method, self)
        return lambda *more, **named: call(lambda x, *a, **n: getattr(x, name)(*a, **n), (self, *more), named)

    def __getitem__(self, key: Any) -> Any:
        rule = None
        if isinstance(key, str) and isinstance(self._value, Multivector):
            rule = ("coefficient", None, [self, self._value.algebra.sparse({key: 1})])
        return call(operator.getitem, (self, key), {}, rule)

    def __setitem__(self, key: Any, value: Any) -> None:
        self._tape.gap = "it changes an array in place"
        self._value[values(key)] = values(value)

    def __iter__(self) -> Any:
        return (self[place] for place in range(len(self)))

    def __bool__(self) -> bool:
        if np.shape(self._value):
            raise Error("a fused function cannot branch on an array: choose for each item with `numpy.where`")
        return bool(call(bool, (self,), {}))

    def __float__(self) -> float:
        return float.fromhex(call(lambda x: float(x).hex(), (self,), {}))

    def __abs__(self) -> Any:
        is_scalar = not isinstance(self._value, Multivector) or self._value._stored_names() == ["1"]
        return call(abs, (self,), {}, ("abs" if is_scalar else "norm", None, [self]))

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        self._tape.gap = "it makes a plain NumPy array of a value"
        return np.array(self._value, dtype, copy=copy or None)

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **named: Any) -> Any:
        row = UFUNCS.get(ufunc.__name__) if method == "__call__" else None
        if method == "at":
            self._tape.gap = "it changes an array in place"
        return call(getattr(ufunc, method), inputs, named, row and (row, None, inputs))

    def __array_function__(self, function: Any, types: Any, arguments: Any, named: Any) -> Any:
        return call(function, arguments, named, ("where", None, arguments) if function is np.where else None)

    def __repr__(self) -> str:
        return repr(self._value)

    def __format__(self, specification: str) -> str:
        return str(call(format, (self, specification), {}))


SIGNS = {"add": "+", "sub": "-", "mul": "*", "truediv": "/", "neg": "-", "lt": "<", "le": "<=", "gt": ">", "ge": ">="}
SIGNS |= {"pow": "powi", "xor": "outer", "or": "inner", "and": "regressive", "invert": "reverse"}
UFUNCS = {"add": "+", "subtract": "-", "multiply": "*", "divide": "/", "negative": "-", "arctan2": "atan"}
UFUNCS |= {"less": "<", "less_equal": "<=", "greater": ">", "greater_equal": ">="}
UFUNCS |= {name: name for name in "sqrt exp log sin cos tan sinh cosh tanh".split()}
UFUNCS |= {f"arc{name}": f"a{name}" for name in "sin cos tan sinh cosh tanh".split()}


def forward(name: str, function: Callable[..., Any], sign: str | None = None, is_reflected: bool = False) -> None:
    def method(*given: Any) -> Any:
        arguments = given[::-1] if is_reflected else given
        # On NumPy's arrays, the signs of the other products mean logic.
        is_logic = sign and sign.isalpha() and sign != "powi" and not leaves(values(given), Multivector)
        return call(function, arguments, {}, sign and not is_logic and (sign, None, arguments))

    setattr(Traced, f"__{name}__", method)


def forward_in_place(name: str) -> None:
    def method(self: Traced, other: Any) -> Any:
        if not isinstance(self._value, np.ndarray):
            return NotImplemented
        self._tape.gap = "it changes an array in place"
        getattr(self._value, f"__i{name}__")(values(other))
        return self

    setattr(Traced, f"__i{name}__", method)


for _name in "add sub mul truediv floordiv mod pow xor or and matmul".split():
    forward(_name, getattr(operator, f"__{_name}__"), SIGNS.get(_name))
    forward(f"r{_name}", getattr(operator, f"__{_name}__"), SIGNS.get(_name), is_reflected=True)
    forward_in_place(_name)
for _name in "neg pos invert lt le gt ge eq ne index".split():
    forward(_name, getattr(operator, f"__{_name}__"), SIGNS.get(_name))
for _function in (len, int, hash, round):
    forward(_function.__name__, _function)
