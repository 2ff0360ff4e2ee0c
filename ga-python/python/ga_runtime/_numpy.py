"""NumPy's functions and ufuncs on multivectors."""

import inspect
from collections.abc import Callable
from typing import Any

import numpy as np

from . import _native
from ._arguments import run
from ._extend import method_of
from ._native import Error, Multivector
from ._operands import real_array

OPERATORS = {
    "add": "add",
    "subtract": "sub",
    "multiply": "mul",
    "divide": "truediv",
    "power": "pow",
    "bitwise_xor": "xor",
    "bitwise_or": "or",
    "bitwise_and": "and",
}
COMPARISONS = {
    "less": ("lt", "gt"),
    "less_equal": ("le", "ge"),
    "greater": ("gt", "lt"),
    "greater_equal": ("ge", "le"),
    "equal": ("eq", "eq"),
    "not_equal": ("ne", "ne"),
}
ROWS = {name: name for name in "sqrt exp log sin cos tan sinh cosh tanh sign".split()} | {
    f"arc{name}": f"a{name}" for name in "sin cos tan sinh cosh tanh".split()
}
UNARY: dict[str, Callable[[Multivector], Any]] = {
    "negative": lambda x: -x,
    "positive": lambda x: x,
    "invert": lambda x: ~x,
    "absolute": abs,
    "square": lambda x: x * x,
    "reciprocal": lambda x: 1 / x,
    "isnan": lambda x: tested(np.isnan, x).any(axis=0),
    "isinf": lambda x: tested(np.isinf, x).any(axis=0),
    "isfinite": lambda x: tested(np.isfinite, x).all(axis=0),
}

# These treat each coefficient alike, so they run on the column of each blade. The numbers are the places of
# the parameters that hold values; a number there is a scalar.
LINEAR = {
    name: places
    for places, names in {
        (0,): "append array_split around atleast_1d atleast_2d atleast_3d average broadcast_to column_stack "
        "concatenate copy cumsum delete diagonal diff dstack expand_dims flip fliplr flipud gradient hsplit hstack "
        "mean moveaxis ravel repeat reshape resize roll rot90 round split squeeze stack sum swapaxes take "
        "take_along_axis tile trace transpose trapezoid unstack vsplit vstack zeros_like",
        (1,): "compress extract",
        (0, 1): "append linspace",
        (0, 2): "insert",
        (1, 2): "where",
    }.items()
    for name in names.split()
}
# These are linear in each operand, so one of them can be a multivector.
MULTILINEAR = {"dot", "einsum", "inner", "kron", "matmul", "outer", "tensordot"}
# NumPy's own code for these only calls methods or stores objects.
DELEGATED = {"ndim", "reshape", "save", "savez", "savez_compressed", "shape", "size", "sum", "transpose"}
# Where a function's other parameters hold values too, a column alone would get them wrong.
UNSUPPORTED = {"out", "prepend", "append", "initial", "dtype", "returned", "retstep"}


def multivectors(x: Any) -> list[Multivector]:
    if isinstance(x, list | tuple):
        return [own for item in x for own in multivectors(item)]
    return [x] if isinstance(x, Multivector) else []


def mapped(change: Callable[[Any], Any], x: Any) -> Any:
    return type(x)(mapped(change, item) for item in x) if type(x) in (list, tuple) else change(x)


def as_numbers(x: Any) -> Any:
    return mapped(lambda own: np.asarray(own) if isinstance(own, Multivector) else own, x)


def tested(test: Any, x: Multivector) -> Any:
    (x,) = _native.promoted([x])
    return test([x[name] for name in x._stored_names() or ["1"]])


def by_columns(function: Callable[..., Any], operands: list[Any]) -> Any:
    """Calls a linear function on the coefficients of each blade. An operand can be a list of values."""
    leaves: list[Any] = []
    mapped(leaves.append, operands)
    values = _native.promoted(leaves)
    dtype = values[0].dtype
    names = dict.fromkeys(name for value in values for name in value._stored_names()) or {"1": None}

    def on_blade(name: str) -> Any:
        columns = (np.asarray(value[name], dtype) for value in values)
        return function(*mapped(lambda _: next(columns), operands))

    def joined(columns: Any) -> Any:
        if isinstance(columns[0], list | tuple):
            return type(columns[0])(map(joined, zip(*columns, strict=True)))
        terms = {name: real_array(np.asanyarray(column)) for name, column in zip(names, columns, strict=True)}
        kind = "float32" if columns[0].dtype == np.float32 else "float64"
        return _native.from_stored(values[0].algebra, terms, kind, np.shape(columns[0]))

    return joined([on_blade(name) for name in names])


def linear(function: Any, places: Any, arguments: tuple[Any, ...], named: dict[str, Any]) -> Any:
    if unsupported := [name for name in named if name in UNSUPPORTED and named[name] is not None]:
        raise TypeError(f"`numpy.{function.__name__}` of multivectors takes no `{unsupported[0]}`")
    if max(places) >= len(arguments):
        bound = inspect.signature(function).bind(*arguments, **named)
        arguments, named = bound.args, bound.kwargs
    if max(places) >= len(arguments):
        raise TypeError(f"`numpy.{function.__name__}` of multivectors needs {max(places) + 1} arguments")

    def call(*columns: Any) -> Any:
        given = dict(zip(places, columns, strict=True))
        others = {name: numbers(own) for name, own in named.items()}
        return function(*(given[k] if k in given else numbers(own) for k, own in enumerate(arguments)), **others)

    return by_columns(call, [arguments[place] for place in places])


def numbers(x: Any) -> Any:
    if not all(own._is_scalar() for own in multivectors(x)):
        raise TypeError("this argument must hold numbers: for products of multivectors, use `*` and `sum`")
    return as_numbers(x)


def multilinear(function: Any, arguments: tuple[Any, ...], named: dict[str, Any]) -> Any:
    places = [place for place, own in enumerate(arguments) if multivectors(own)]
    chosen = [place for place in places if not all(own._is_scalar() for own in multivectors(arguments[place]))]
    return linear(function, (chosen or places)[:1], arguments, named)


def close(a: Any, b: Any, rtol: Any = 1e-5, atol: Any = 1e-8, equal_nan: bool = False) -> Any:
    """By NumPy's rule, for each coefficient."""
    a, b = _native.promoted([_native.stacked(own) if isinstance(own, list) else own for own in (a, b)])
    names = {"1", *a._stored_names(), *b._stored_names()}
    return np.all([np.isclose(a[name], b[name], rtol, atol, equal_nan) for name in names], axis=0)


def array_equal(a1: Any, a2: Any, equal_nan: bool = False) -> bool:
    if np.shape(a1) != np.shape(a2):
        return False
    return bool(np.all(close(a1, a2, 0, 0, True) if equal_nan or list in (type(a1), type(a2)) else a1 == a2))


WHOLE: dict[str, Callable[..., Any]] = {
    "isclose": close,
    "allclose": lambda *arguments, **named: bool(np.all(close(*arguments, **named))),
    "array_equal": array_equal,
    "any": lambda x, *arguments, **named: np.any(x != 0, *arguments, **named),
    "all": lambda x, *arguments, **named: np.all(x != 0, *arguments, **named),
}


@method_of(Multivector)
def __array_function__(self: Multivector, function: Any, types: Any, arguments: Any, named: Any) -> Any:
    if not all(issubclass(own, Multivector | np.ndarray) for own in types):
        return NotImplemented
    name = function.__name__ if function.__module__ == "numpy" else ""
    values = multivectors([*arguments, *named.values()])
    are_numbers = all(own._stored_names() in ([], ["1"]) and not own.symbols() for own in values)
    are_single = not any(own.shape for own in values)
    if name in DELEGATED:
        return function._implementation(*arguments, **named)
    if name == "where" and len(arguments) == 3 and are_single and not are_numbers:
        if not any(np.shape(own) for own in arguments):
            return arguments[1 if arguments[0] else 2]
    elif are_single and name not in WHOLE:
        # One value is one object to NumPy, and stays exact.
        return function._implementation(*arguments, **named)
    if not are_numbers:
        if name in WHOLE:
            return WHOLE[name](*arguments, **named)
        if name in LINEAR:
            return linear(function, LINEAR[name], arguments, named)
        if name in MULTILINEAR:
            return multilinear(function, arguments, named)
        if not all(own._is_scalar() and not own.symbols() for own in values):
            raise TypeError(f"`numpy.{function.__name__}` has no meaning for multivectors other than scalars")
    return function(*as_numbers(arguments), **{key: as_numbers(own) for key, own in named.items()})


def binary(methods: tuple[str, str], a: Any, b: Any) -> Any:
    """Not through the operator, which for a NumPy array would come back here."""
    return getattr(a, f"__{methods[0]}__")(b) if isinstance(a, Multivector) else getattr(b, f"__{methods[1]}__")(a)


@method_of(Multivector)
def __array_ufunc__(self: Multivector, ufunc: Any, method: str, *inputs: Any, **named: Any) -> Any:
    name = ufunc.__name__
    if any(hasattr(own, "__array_ufunc__") and not isinstance(own, Multivector | np.ndarray) for own in inputs):
        return NotImplemented
    if multivectors(named.get("out", ())):
        raise TypeError("a multivector never changes, so there is no `out`")
    if method == "__call__" and not named:
        if name in OPERATORS:
            return binary((OPERATORS[name], f"r{OPERATORS[name]}"), *inputs)
        if name in COMPARISONS:
            truths = binary(COMPARISONS[name], *inputs)
            if truths is NotImplemented and name.endswith("equal") and len(set(COMPARISONS[name])) == 1:
                return np.full(np.broadcast_shapes(*map(np.shape, inputs)), name == "not_equal")[()]
            return truths
        if name in ROWS or name == "arctan2":
            return run(ROWS.get(name, "atan"), None, *inputs)
        if name in UNARY:
            return UNARY[name](self)
        if name == "matmul":
            return multilinear(ufunc, inputs, {})
    if name == "add" and method in ("reduce", "accumulate"):
        return linear(getattr(ufunc, method), (0,), inputs, named)
    if not all(own._is_scalar() for own in multivectors(inputs)):
        raise TypeError(f"`numpy.{name}` has no meaning for multivectors here, other than for scalars")
    if any(own.symbols() for own in multivectors(inputs)):
        raise Error(f"`numpy.{name}` needs numbers: give them to the symbols with `eval`")
    return getattr(ufunc, method)(*as_numbers(inputs), **named)


@method_of(Multivector)
def __matmul__(self: Multivector, other: Any) -> Any:
    """With a matrix of numbers, the weighted sums of the items."""
    return np.matmul(self, other) if isinstance(other, Multivector | np.ndarray | list) else NotImplemented


@method_of(Multivector)
def __rmatmul__(self: Multivector, other: Any) -> Any:
    return np.matmul(other, self) if isinstance(other, np.ndarray | list) else NotImplemented


@method_of(Multivector)
def mean(self: Multivector, axis: Any = None, *, keepdims: bool = False) -> Multivector:
    """The mean of the items along an axis, some axes, or all."""
    total = self.sum(axis, keepdims=keepdims)
    return total / (self.size // max(total.size, 1))
