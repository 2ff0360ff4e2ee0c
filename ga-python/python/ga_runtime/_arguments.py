"""Python's ways to write the arguments and results of the functions in the table.

A function that is not named here takes multivectors, numbers and lists of them, as in the calculator.
"""

from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

import numpy as np

from . import _native
from ._native import Algebra, Builtin, Error, Multivector
from ._operands import is_sympy, real_array, require_bare

Call: TypeAlias = Callable[..., Any]
"""Takes the algebra, or None, and then the arguments."""

BUILTINS = {function.names[0]: function for function in Builtin.all()}
LISTS = {"list", "images", "square", "factor", "orders"}
SYMBOLS = {"coordinates", "unknowns", "arguments"}


def run(name: str, algebra: Algebra | None, *arguments: Any) -> Any:
    return BUILTINS[name].call(algebra, *arguments)


def as_list(x: Any) -> Any:
    """The items of an array or a matrix."""
    if is_sympy(x, "MatrixBase"):
        return list(x) if 1 in x.shape else x.tolist()
    if isinstance(x, np.ndarray):
        require_bare(x)
        # Python's floats would forget that they came from `float64`.
        return [as_list(own) for own in x] if x.dtype == np.float64 and x.ndim else x.tolist()
    return list(x) if isinstance(x, range) or isinstance(x, Multivector) and x.shape else x


def as_symbols(x: Any) -> Any:
    """Symbols in the place of their names, also in a list."""
    if isinstance(x, list | tuple):
        return [run("symbol", None, item) if isinstance(item, str) else item for item in x]
    return run("symbol", None, x) if isinstance(x, str) else x


def by_parameters(name: str) -> Call:
    """The function, with each argument read as its parameter says."""
    parameters = [parameter.rstrip("?") for parameter in BUILTINS[name].parameters.split(", ") if parameter != "..."]
    readers = [as_list if own in LISTS else as_symbols if own in SYMBOLS else None for own in parameters]
    builtin = BUILTINS[name].call
    if not any(readers):
        return builtin

    def call(algebra: Algebra | None, *arguments: Any) -> Any:
        own = readers + readers[-1:] * len(arguments)
        return builtin(algebra, *(read(x) if read else x for read, x in zip(own, arguments, strict=False)))

    return call


def from_rows(name: str) -> Call:
    def call(algebra: Algebra | None, *arguments: Any) -> Any:
        rows = arguments[0] if len(arguments) == 1 else None
        if isinstance(rows, list | tuple) and rows and all(isinstance(row, list | tuple) for row in rows):
            require_bare(rows)
            try:
                rows = np.array(rows)
            except ValueError as error:
                raise Error("the rows differ in length") from error
        if isinstance(rows, np.ndarray) and (rows.ndim != 1 or rows.dtype.kind not in "biuO"):
            return _native.from_rows(algebra or Algebra(), real_array(rows), name == "dense")
        return run(name, algebra, *map(as_list, arguments))

    return call


def to_rows(name: str) -> Call:
    def call(algebra: Algebra | None, *arguments: Any) -> Any:
        x = arguments[0] if arguments else None
        if not isinstance(x, Multivector) or x.is_exact:
            return run(name, algebra, *arguments)
        if len(arguments) == 1:
            return _native.to_rows(x, name == "to_dense")
        columns = run(name, algebra, *arguments)
        return np.stack(columns, axis=-1) if columns else np.zeros((*x.shape, 0), x.dtype)

    return call


def counted(name: str) -> Call:
    def call(algebra: Algebra | None, *arguments: Any) -> Any:
        count = by_parameters(name)(algebra, *arguments)
        return np.asarray(count).astype(int) if count.shape else int(count)

    return call


def grades(algebra: Algebra | None, *arguments: Any) -> list[int]:
    """Of an array, those that any item has."""
    if len(arguments) == 1 and isinstance(x := arguments[0], Multivector) and x.shape:
        return sorted({len(x.algebra._blade_indices(name)) for name in x.blade_names()})
    return [int(grade) for grade in run("grades", algebra, *arguments)]


def coefficient(algebra: Algebra | None, x: Any, blade: Any) -> Any:
    """The blade can be given by its name."""
    if isinstance(blade, str) and isinstance(x, Multivector):
        blade = run("blade", x.algebra, *indices) if (indices := x.algebra._blade_indices(blade)) else 1
    return run("coefficient", algebra, x, blade)


def with_names(name: str, first: int) -> Call:
    def call(algebra: Algebra | None, *arguments: Any) -> Any:
        return run(name, algebra, *arguments[:first], *map(as_symbols, arguments[first:]))

    return call


def pairs(values: Any, named: dict[str, Any]) -> list[tuple[Any, Any]]:
    if not isinstance(values, Mapping):
        raise TypeError(f"expected a dict from symbols to values, found `{type(values).__name__}`")
    return [*values.items(), *named.items()]


def subs(algebra: Algebra | None, f: Any, /, *arguments: Any, **named: Any) -> Any:
    """Also takes a dict, or keywords: `x.subs({a: 1})`, `x.subs(a=1)`."""

    def part(x: Any) -> Any:
        """A string is the name of a symbol, or else an expression."""
        if isinstance(x, list | tuple):
            return [part(own) for own in x]
        if not isinstance(x, str) or x.isidentifier():
            return as_symbols(x)
        values = f if isinstance(f, list | tuple) else [f]
        if any(x in value.symbols() for value in map(_native.operand, values) if value is not None):
            return as_symbols(x)
        try:
            return run("scalar_part", None, Algebra(0).parse(x))
        except Error:
            return as_symbols(x)

    if len(arguments) == 2 and not named:
        return run("subs", algebra, f, part(arguments[0]), arguments[1])
    if len(arguments) > 1:
        raise TypeError("expected `subs(f, x, value)`, a dict, or keywords")
    rules = pairs(arguments[0] if arguments else {}, named)
    return run("subs", algebra, f, part([rule[0] for rule in rules]), [rule[1] for rule in rules])


def evaluate(algebra: Algebra | None, x: Any, values: Any = None, /, **named: Any) -> Any:
    """The result has floats. A dict or keywords give each symbol a number or an array: `x.eval(t=times)`."""

    def name_of(symbol: Any) -> str:
        if isinstance(symbol, str):
            return symbol
        names: list[str] = run("scalar_part", None, symbol).symbols()
        if len(names) != 1 or run("symbol", None, names[0]) != symbol:
            raise Error(f"expected a symbol, found `{symbol}`")
        return names[0]

    def numbers(value: Any) -> Any:
        require_bare(value)
        try:
            return np.array(value, float) if isinstance(value, list | tuple | range) else value
        except ValueError as error:
            raise Error(f"expected an array of numbers: {error}") from None

    if isinstance(x, list | tuple):
        return [evaluate(algebra, item, values, **named) for item in x]
    given = pairs({} if values is None else values, named)
    return _native.evaluate(x, [(name_of(symbol), numbers(value)) for symbol, value in given])


def solve(algebra: Algebra | None, equations: Any, unknowns: Any) -> Any:
    """Each equation is a value that must be zero, or one of SymPy's."""

    def zero(equation: Any) -> Any:
        if isinstance(equation, bool):
            raise TypeError("`==` has already compared the sides: write each equation as `left - right`")
        return equation.lhs - equation.rhs if is_sympy(equation, "Equality") else equation

    zeros = [zero(own) for own in equations] if isinstance(equations, list | tuple) else zero(equations)
    return run("solve", algebra, zeros, as_symbols(unknowns))


def series(algebra: Algebra | None, f: Any, *arguments: Any) -> Any:
    """A function is given as `ga.exp`, or by its name."""
    name = f if isinstance(f, str) else getattr(f, "__name__", None)
    function = next((own for own in BUILTINS.values() if name in own.names), f) if name else f
    return run("series", algebra, function, *map(as_symbols, arguments[:1]), *arguments[1:])


def function(algebra: Algebra | None, *names: Any) -> Any:
    """Here it gives the functions, to be called: `f = ga.function("f")`, and then `f(x, y)`."""

    def unknown(symbol: Any) -> Callable[..., Any]:
        if isinstance(symbol, list | tuple):
            raise TypeError("expected a name, found a list")
        (name,) = run("function", None, symbol).symbols()
        return lambda *arguments: run("partial", algebra, name, [0] * len(arguments), arguments)

    if not names:
        raise TypeError("expected `function(f, ...)`, found 0 arguments")
    made = [unknown(as_symbols(name)) for name in names]
    return made[0] if len(made) == 1 else made


def expand(algebra: Algebra | None, x: Any) -> Any:
    if isinstance(x, list | tuple):
        return [expand(algebra, own) for own in x]
    value = run("Expand", algebra, x)
    if not isinstance(value, Multivector):
        raise TypeError(f"expected a multivector, found {type(x).__name__}")
    return value._expanded()


def draw(algebra: Algebra | None, /, *arguments: Any, viewpoint: Any = None, **labelled: Any) -> Any:
    """Here the slider is `(t, 0, 1)`, `viewpoint=(x, y, z)` places the eye, and any other keyword labels a value.
    An array is one cloud or path if it is long, or holds points."""

    def items(x: Any) -> Any:
        if not (isinstance(x, Multivector) and x.shape):
            return x
        if x.size > 100_000:
            raise Error("too large: the limit on the points of a cloud is 100000")
        singles = _native.items(x)
        try:
            is_cloud = x.size > 64 or x.size > 1 and all(run("classify", None, own) == "point" for own in singles)
        except Error:
            is_cloud = False
        return [singles] if is_cloud else singles

    if not arguments and not labelled:
        raise TypeError("expected `draw(x, ...)`, found 0 arguments")
    arguments += tuple(own for label, x in labelled.items() for own in (x, label))
    if viewpoint is not None and len(viewpoint) != 3:
        raise Error("a viewpoint has three coordinates")
    eye = [] if viewpoint is None else [_native.Viewpoint(tuple(viewpoint))]
    return run("draw", algebra, *map(items, arguments), *eye)


SPECIAL: dict[str, Call] = {
    "vector": from_rows("vector"),
    "dense": from_rows("dense"),
    "to_coordinates": to_rows("to_coordinates"),
    "to_dense": to_rows("to_dense"),
    "term_count": counted("term_count"),
    "length": counted("length"),
    "diff": with_names("diff", 1),
    "positive": with_names("positive", 0),
    "eval": evaluate,
    "Expand": expand,
    "grades": grades,
    "coefficient": coefficient,
    "subs": subs,
    "solve": solve,
    "series": series,
    "function": function,
    "draw": draw,
}
