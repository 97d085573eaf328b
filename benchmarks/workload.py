"""Writes distinct synthetic submissions, of which every fourth has one wrong exercise.

Usage: python benchmarks/workload.py COUNT FOLDER [--kind KIND]
"""

import argparse
import json
import random
import sys
import textwrap
from pathlib import Path
from string import Template

if not __package__:
    sys.path[0] = str(Path(__file__).resolve().parents[1])

from benchmarks.styles import EXERCISES, NAMES

SELECTION = [word for id in EXERCISES for word in ("-e", id)]
_IMPORTS = ["import collections", "import math", "import numpy as np"]
# Each kind's library, and a line that uses it, since the grader would skip an unused import.
KINDS = {
    "pandas": ("import pandas as pd", 'pd.set_option("display.precision", 4)'),
    "torch": ("import torch", "print(torch.tensor([0.5, 0.5]).log2().sum())"),
    "notebooks": (
        "import pandas as pd\nimport matplotlib.pyplot as plt",
        "%matplotlib inline\nplt.plot(pd.Series([0.1, 0.5, 0.9]))\nplt.show()",
    ),
}
_PICTURE_CHARACTERS = 40_000  # Of a notebook's saved plot, in base64.

Intended = dict[str, str | None]  # Each student's wrong exercise, if there is one.


def write_class(folder: Path, count: int, kind: str = "pandas") -> Intended:
    """A smaller class is the start of a larger one."""
    folder.mkdir(parents=True, exist_ok=True)
    rng = random.Random(0)
    intended: Intended = {}
    texts: set[str] = set()
    while (number := len(intended)) < count:
        wrong = list(EXERCISES)[number // 4 % len(EXERCISES)] if number % 4 == 3 else None
        if (text := submission(rng, wrong, kind=kind)) not in texts:
            texts.add(text)
            student = f"s{number:05}"
            intended[student] = wrong
            if kind == "notebooks":
                (folder / f"{student}.ipynb").write_text(_notebook(text, rng), encoding="utf-8")
            else:
                (folder / f"{student}.py").write_text(text, encoding="utf-8")
    return intended


def _notebook(script: str, rng: random.Random) -> str:
    """A cell for each part of a script, saved with a picture under the one that plots."""
    cells = []
    picture = {"image/png": rng.randbytes(_PICTURE_CHARACTERS // 2).hex()}
    for source in script.split("\n\n\n"):
        shown = {"output_type": "display_data", "metadata": {}, "data": picture}
        outputs = [shown] if "plt.show" in source else []
        cell = {"cell_type": "code", "metadata": {}, "execution_count": len(cells) + 1}
        cells.append(cell | {"source": source, "outputs": outputs})
    return json.dumps({"nbformat": 4, "nbformat_minor": 4, "metadata": {}, "cells": cells})


def submission(
    rng: random.Random, wrong: str | None = None, mistake: int | None = None, kind: str = "pandas"
) -> str:
    """The mistake in exercise `wrong` is drawn last, so a seed gives the same file around it."""
    library, use = KINDS[kind]
    imports = "\n".join(rng.sample([*_IMPORTS, library], len(_IMPORTS) + 1))
    order = rng.sample(list(EXERCISES), len(EXERCISES))
    seeds = {id: rng.random() for id in order}
    slots: dict[str, str] = {}
    if wrong:
        mistakes = EXERCISES[wrong].mistakes
        slots = rng.choice(mistakes) if mistake is None else mistakes[mistake]
    functions = [
        _function(random.Random(seeds[id]), id, slots if id == wrong else {}) for id in order
    ]
    return "\n\n\n".join([imports, use, *functions]) + "\n"


def _function(rng: random.Random, id: str, mistake: dict[str, str]) -> str:
    exercise = EXERCISES[id]
    slots = {slot: rng.choice(forms) for slot, forms in exercise.slots.items()} | mistake
    body = textwrap.indent(rng.choice(exercise.bodies).format(**slots), "    ")
    names = {role: rng.choice(words.split()) for role, words in NAMES.items()}
    return Template(f"def {id}({exercise.parameters}):\n{body}").substitute(names)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("count", type=int)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--kind", choices=KINDS, default="pandas")
    arguments = parser.parse_args()
    write_class(arguments.folder, arguments.count, arguments.kind)
    print(f"grader grade {arguments.folder} {' '.join(SELECTION)} --out DIR")


if __name__ == "__main__":
    main()
