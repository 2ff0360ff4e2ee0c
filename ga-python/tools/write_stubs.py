"""Writes the type stubs of the functions in the calculator's table. Run it when the table changes."""

import inspect
import subprocess
import sys
from pathlib import Path

import ga_runtime as ga
from ga_runtime._arguments import BUILTINS

TARGET = Path(__file__).parent.parent / "python" / "ga_runtime" / "_table.pyi"
HEADER = """\
# Written by tools/write_stubs.py.
from typing import Any

from ._native import Algebra, Drawing, Multivector
"""

# The rest give a multivector.
RESULTS = {
    "Any": "to_coordinates to_dense term_count inverse solve function positive is_zero is_homogeneous is_blade"
    " is_versor isclose classify position translation to_quaternion to_euler to_matrix to_homogeneous twist",
    "Algebra": "Cl Metric Conformal UnitBasis embedding",
    "Drawing": "draw",
    "int": "length",
    "list[int]": "grades",
    "list[Multivector]": "factorize split boost_rotation reciprocal_frame adjoint compose Im",
    "str": "code",
}
PARAMETERS = {
    "subs": ["f: Any", "/", "*rules: Any", "**values: Any"],
    "eval": ["x: Any", "values: Any = ...", "/", "**named: Any"],
    "draw": ["x: Any = ...", "/", "*more: Any", "viewpoint: Any = ...", "**labelled: Any"],
}


def parameters(name: str) -> list[str]:
    def declared(parameter: inspect.Parameter) -> str:
        star = "*" if parameter.kind == parameter.VAR_POSITIONAL else ""
        return f"{star}{parameter.name}: Any" + ("" if parameter.default is parameter.empty else " = ...")

    return PARAMETERS.get(name) or [declared(own) for own in inspect.signature(getattr(ga, name)).parameters.values()]


def definition(name: str, given: list[str], indent: str = "") -> list[str]:
    """The stub of a function, and its other names. Only the function repeats the docstring."""
    result = next((result for result, names in RESULTS.items() if name in names.split()), "Multivector")
    head = f"{indent}def {name}({', '.join(given)}) -> {result}:"
    aliases = [f"{indent}{alias} = {name}" for alias in BUILTINS[name].names[1:] if not indent or alias.islower()]
    summary = getattr(ga, name).__doc__.partition("\n\n")[0]
    return [f"{head} ...", *aliases] if indent else [head, f'    """{summary} """', *aliases]


def stubs() -> str:
    lines = [HEADER, f"__all__ = {ga._table.__all__}".replace("'", '"'), ""]
    for name in BUILTINS:
        lines += definition(name, parameters(name))
    for owner, skipped in (("Multivector", 1), ("Algebra", 0)):
        lines += ["", f"class _{owner}Functions:"]
        for name in BUILTINS:
            lines += definition(name, ["self", *parameters(name)[skipped:]], "    ")
    return "\n".join(lines).replace('. """', '."""') + "\n"


if __name__ == "__main__":
    TARGET.write_text(stubs(), encoding="utf-8")
    subprocess.run([sys.executable, "-m", "ruff", "format", TARGET], check=True)
