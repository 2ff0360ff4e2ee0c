"""Runs the example notebook."""

import ast
import json
from pathlib import Path

import ga_runtime as ga


def test_the_notebook_runs_and_shows_its_values():
    notebook = json.loads((Path(__file__).parents[1] / "examples/paper.ipynb").read_text(encoding="utf-8"))
    names, shown = {}, []
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":
            *body, last = ast.parse("".join(cell["source"])).body
            exec(ast.unparse(body), names)
            shown.append(eval(ast.unparse(last), names))
    pictures = [value._repr_html_() for value in shown if isinstance(value, ga.Drawing)]
    assert len(set(pictures)) == 3 and all("<svg" in picture and "<html" not in picture for picture in pictures)
    assert all(value._repr_latex_().startswith("$") for value in shown if isinstance(value, ga.Multivector))
    assert names["curvature"] == -1 / names["radius"] ** 2
