"""Runs the example notebooks."""

import ast
import json
from pathlib import Path

import ga_runtime as ga


def run(name):
    notebook = json.loads((Path(__file__).parents[1] / "examples" / name).read_text(encoding="utf-8"))
    names, shown = {}, []
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":
            *body, last = ast.parse("".join(cell["source"])).body
            exec(ast.unparse(body), names)
            shown.append(eval(ast.unparse(last), names))
    return names, shown


def test_the_trajectory_is_aligned():
    names, shown = run("trajectory.ipynb")
    assert names["error"] < 0.02 and shown[-1].to_svg().count("path of 200 points") == 3


def test_the_spheres_have_sliders():
    _, (radius, *pictures) = run("spheres.ipynb")
    assert radius == 3 and all('type="range"' in picture.to_html() for picture in pictures)


def test_the_notebook_runs_and_shows_its_values():
    names, shown = run("paper.ipynb")
    pictures = [value._repr_html_() for value in shown if isinstance(value, ga.Drawing)]
    assert len(set(pictures)) == 3 and all("<svg" in picture and "<html" not in picture for picture in pictures)
    assert all(value._repr_latex_().startswith("$") for value in shown if isinstance(value, ga.Multivector))
    assert names["curvature"] == -1 / names["radius"] ** 2
