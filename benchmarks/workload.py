"""Writes distinct synthetic submissions, of which every fourth has one wrong exercise.

Usage: python benchmarks/workload.py COUNT FOLDER
"""

import argparse
import random
import sys
import textwrap
from pathlib import Path
from string import Template

if not __package__:
    sys.path[0] = str(Path(__file__).resolve().parents[1])

from benchmarks.styles import EXERCISES, NAMES

SELECTION = [word for id in EXERCISES for word in ("-e", id)]
_IMPORTS = ["import collections", "import math", "import numpy as np", "import pandas as pd"]
_USES_PANDAS = 'pd.set_option("display.precision", 4)'  # The grader would skip an unused import.

Intended = dict[str, str | None]  # Each student's wrong exercise, if there is one.


def write_class(folder: Path, count: int) -> Intended:
    """A smaller class is the start of a larger one."""
    folder.mkdir(parents=True, exist_ok=True)
    rng = random.Random(0)
    intended: Intended = {}
    texts: set[str] = set()
    while (number := len(intended)) < count:
        wrong = list(EXERCISES)[number // 4 % len(EXERCISES)] if number % 4 == 3 else None
        if (text := submission(rng, wrong)) not in texts:
            texts.add(text)
            student = f"s{number:05}"
            intended[student] = wrong
            (folder / f"{student}.py").write_text(text, encoding="utf-8")
    return intended


def submission(rng: random.Random, wrong: str | None = None, mistake: int | None = None) -> str:
    """The mistake in exercise `wrong` is drawn last, so a seed gives the same file around it."""
    imports = "\n".join(rng.sample(_IMPORTS, len(_IMPORTS)))
    order = rng.sample(list(EXERCISES), len(EXERCISES))
    seeds = {id: rng.random() for id in order}
    slots: dict[str, str] = {}
    if wrong:
        mistakes = EXERCISES[wrong].mistakes
        slots = rng.choice(mistakes) if mistake is None else mistakes[mistake]
    functions = [
        _function(random.Random(seeds[id]), id, slots if id == wrong else {}) for id in order
    ]
    return "\n\n\n".join([imports, _USES_PANDAS, *functions]) + "\n"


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
    arguments = parser.parse_args()
    write_class(arguments.folder, arguments.count)
    print(f"grader grade {arguments.folder} {' '.join(SELECTION)} --out DIR")


if __name__ == "__main__":
    main()
