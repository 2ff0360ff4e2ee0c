"""Copies the errors that the Rust methods document, so that `help()` shows them too. Run it when they change."""

import re
import subprocess
import sys
from pathlib import Path

from ga_runtime._arguments import BUILTINS

PACKAGE = Path(__file__).parent.parent
TARGET = PACKAGE / "python" / "ga_runtime" / "_errors.py"
SOURCE = PACKAGE.parent / "ga-runtime" / "src"
# The section of a method, or of a row of the list of definitions, and then its name.
SECTION = re.compile(r"/// # Errors\n((?:\s*/// .*\n)+)(?:\s*(?:///|#\[).*\n)*\s*(?:pub fn )?(\w+)[<(]")


def errors() -> dict[str, str]:
    files = [path for path in sorted((SOURCE / "dynamic").rglob("*.rs")) if "array" not in path.parts]
    found: dict[str, str] = {}
    for path in [SOURCE / "algorithms" / "definitions" / "list.rs", *files]:
        for lines, name in SECTION.findall(path.read_text(encoding="utf-8")):
            text = re.sub(r"\[([^]]*)\]\([^)]*\)", r"\1", " ".join(lines.replace("///", "").split()))
            found.setdefault(name, text.replace("`self`", "The first argument"))
    found |= dict.fromkeys("exp log sqrt sin cos tan sinh cosh tanh".split(), found["evaluate"])

    def followed(text: str) -> str:
        other = re.fullmatch(r"As `(\w+)`\.", text)
        return found[other[1]] if other else text

    return {name: followed(found[name]) for name in BUILTINS if name in found and "::" not in found[name]}


if __name__ == "__main__":
    TARGET.write_text(
        f"# Written by tools/write_errors.py.\n# ruff: noqa: E501\nERRORS = {errors()}\n", encoding="utf-8"
    )
    subprocess.run([sys.executable, "-m", "ruff", "format", TARGET], check=True)
