"""Converts expression trees to and from SymPy's. No text is evaluated."""

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from . import _native
from ._arguments import run
from ._native import Error, Multivector

SAME_NAMES = "exp log sin cos tan sinh cosh tanh asin acos atan atan2 asinh acosh atanh sign".split()
RECIPROCALS = {"sec": "cos", "csc": "sin", "cot": "tan", "sech": "cosh", "csch": "sinh", "coth": "tanh"}


def symbol_name(symbol: Any) -> str:
    return f"{symbol.name}_{symbol.dummy_index}" if symbol.is_Dummy else str(symbol.name)


def usual_symbol(name: str, is_positive: bool) -> Any:
    return sympy.Symbol(name, positive=True) if is_positive else sympy.Symbol(name, real=True)


def combined(join: Callable[[Any, Any], Any], values: list[Any]) -> Any:
    """By halves, so that a long sum is not copied once for each term."""
    middle = len(values) // 2
    return join(combined(join, values[:middle]), combined(join, values[middle:])) if middle else values[0]


class Reader:
    """Reads one expression, and each shared part of it once."""

    def __init__(self) -> None:
        self.values: dict[Any, Any] = {}
        self.symbols: dict[str, Any] = {}
        self.origins: dict[str, Any] = {}

    def read(self, node: Any) -> Any:
        if node.is_Number:
            return self.number(node)
        if node not in self.values:
            self.values[node] = self.convert(node)
        return self.values[node]

    def number(self, node: Any) -> Any:
        if not (node.is_Rational or node.is_Float):
            raise Error(f"`{node}` is not a finite real number")
        if not node.is_Float:
            return _native.operand(Fraction(node.p, node.q))
        # One that no float holds is the decimal that it prints as.
        fits = math.isfinite(node) and sympy.Rational(node) == sympy.Rational(float(node))
        return _native.operand(float(node) if fits else Fraction(str(node)))

    def symbol(self, node: Any) -> Any:
        name = symbol_name(node)
        if node.is_real is False or not node.is_commutative:
            raise Error(f"coefficients are real, and the symbol `{name}` is declared not to be")
        if self.symbols.setdefault(name, node) != node:
            raise Error(f"two different SymPy symbols are named `{name}`")
        if node != usual_symbol(name, node.is_positive):
            self.origins[name] = node
        plain = run("symbol", None, name)
        return run("positive", None, plain) if node.is_positive else plain

    def convert(self, node: Any) -> Any:
        name = type(node).__name__
        if node.is_Symbol:
            return self.symbol(node)
        if node is sympy.pi:
            return _native.pi()
        if node is sympy.E:
            return run("exp", None, 1)
        if node is sympy.I:
            return run("sqrt", None, -1)
        if isinstance(node, sympy.Derivative):
            return run("diff", None, self.read(node.expr), *([*map(self.read, pair)] for pair in node.variable_count))
        if isinstance(node, sympy.Subs):
            return run("subs", None, self.read(node.expr), *([*map(self.read, own)] for own in node.args[1:]))
        if isinstance(node, AppliedUndef):
            self.origins[f"{name}()"] = node.func
            return run("partial", None, name, [0] * len(node.args), [*map(self.read, node.args)])
        if node.is_Add or node.is_Mul:
            return combined(operator.add if node.is_Add else operator.mul, [*map(self.read, node.args)])
        if name in RECIPROCALS:
            return 1 / run(RECIPROCALS[name], None, self.read(node.args[0]))
        if name in SAME_NAMES or name in ("Abs", "Pow"):
            return run({"Abs": "abs", "Pow": "powi"}.get(name, name), None, *map(self.read, node.args))
        raise Error(f"SymPy's `{name}` has no counterpart among the coefficients")


def from_sympy(expression: Any) -> Multivector:
    reader = Reader()
    try:
        return _native.with_origins(reader.read(expression), reader.origins or None)
    except RecursionError:
        raise Error("the SymPy expression is nested too deeply") from None


def derivative(function: Any, orders: list[int], arguments: list[Any]) -> Any:
    """By the place of each argument, whatever stands there."""
    are_symbols = len({own for own in arguments if own.is_Symbol}) == len(arguments)
    places = arguments if are_symbols else [sympy.Dummy(real=True) for _ in arguments]
    general = function(*places).diff(*zip(places, orders, strict=True)) if any(orders) else function(*places)
    return general.subs(dict(zip(places, arguments, strict=True)))


def build(tree: Any, origins: dict[str, Any]) -> Any:
    match tree:
        case ("number", number):
            return sympy.Rational(number.numerator, number.denominator)
        case ("symbol", name, is_positive):
            return origins.get(name, usual_symbol(name, is_positive))
        case ("call", name, arguments):
            return getattr(sympy, "Abs" if name == "abs" else name)(*(build(own, origins) for own in arguments))
        case ("jump", order, argument):
            return 2 * sympy.DiracDelta(build(argument, origins), order - 1)
        case ("unknown", name, orders, arguments):
            function = origins.get(f"{name}()", sympy.Function(name))
            return derivative(function, orders, [build(own, origins) for own in arguments])
        case _:
            return sympy.pi


def to_expression(x: Multivector) -> Any:
    if x.shape:
        raise Error("an array has no SymPy expression: take its items")
    if x.is_exact:
        terms = [(name, build(tree, x._origins or {})) for name, tree in _native.to_trees(x)]
    else:
        terms = [(name, sympy.Float(x[name])) for name in x.blade_names()]
    blades = (1 if name == "1" else sympy.Symbol(name, commutative=False) for name, _ in terms)
    total = sympy.Add(*(value * blade for (_, value), blade in zip(terms, blades, strict=True)))
    return total.expand() if x._is_expanded else total


def to_matrix(rows: list[list[list[Multivector]]]) -> Any:
    return sympy.Matrix([[to_expression(re) + sympy.I * to_expression(im) for re, im in row] for row in rows])


def real_and_imaginary(entry: Any) -> tuple[Any, Any]:
    """With every symbol taken as real."""
    reals = {own: sympy.Dummy(real=True) for own in entry.free_symbols if not own.is_real}
    back = {real: own for own, real in reals.items()}
    mirrored = entry.xreplace({sympy.I: -sympy.I})
    parts = ((entry + mirrored) / 2, sympy.expand_mul((entry - mirrored) / (2 * sympy.I)))
    if any(part.has(sympy.I) for part in parts):
        parts = entry.xreplace(reals).as_real_imag()
    return parts[0].xreplace(back), parts[1].xreplace(back)
