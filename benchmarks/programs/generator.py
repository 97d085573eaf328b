"""Seeded scripts and notebooks, each made of habits that share a few variables."""

import json
import random
from string import Template
from typing import NamedTuple

from benchmarks.programs import habits

_STATE = {
    "a": "a",
    "b": "b",
    "c": "c",
    "xs": "xs",
    "d": "sorted(d.items())",
    "v": "v.tolist()",
    "box": "box.size",
}
_JUDGED = """def entropy(probabilities):
    assert state() == {expected!r}, state()
    return -sum(p * math.log2(p) for p in probabilities if p)"""
_PAUSE_SECONDS = 2.5


class Cell(NamedTuple):
    text: str
    fails: bool = False


class Generated(NamedTuple):
    """A program that ends by defining `state()`, which gives some of its variables as text."""

    name: str  # Of its file.
    cells: list[Cell]

    @property
    def is_notebook(self) -> bool:
        return self.name.endswith(".ipynb")

    def for_python(self) -> dict[str, str]:
        """Its files, with a last line that writes the state to state.txt."""
        cells = [cell.text for cell in self.cells if self.is_notebook or not cell.fails]
        return self._files([*cells, "open('state.txt', 'w').write(state())"], pause=0)

    def for_grader(self, expected: str) -> dict[str, str]:
        """Its files, with an `entropy` that is right only if the state is `expected`."""
        cells = [*(cell.text for cell in self.cells), _JUDGED.format(expected=expected)]
        return self._files(cells, _PAUSE_SECONDS)

    def _files(self, cells: list[str], pause: float) -> dict[str, str]:
        cells = [cell.replace("PAUSE", str(pause)) for cell in cells]
        text = notebook(cells) if self.is_notebook else "\n".join(cells) + "\n"
        return {self.name: text, **habits.FILES}


def generate(seed: int, is_notebook: bool, length: int = 14, heavy: bool = True) -> Generated:
    """A program of `length` habits. Only a `heavy` one may pause, or load large libraries."""
    draw = random.Random(f"{seed} {is_notebook}")
    groups = habits.ANYWHERE + ([habits.NOTEBOOK] * 3 if is_notebook else [habits.SCRIPT])
    chosen = [draw.choice(draw.choice(groups)) for _ in range(length)]
    rare = [habits.FAILING, habits.WORKERS, *[habits.LIBRARIES, habits.SLOW] * heavy]
    for group in rare:
        if draw.random() < 0.3:
            chosen.insert(draw.randrange(len(chosen)), draw.choice(group))
    cells = [Cell(text) for text in habits.START.strip().split("\n--\n")]
    for number, habit in enumerate(chosen):
        text = Template(habit).substitute(_names(draw), i=number)
        cells += [Cell(part, habit in habits.FAILING) for part in text.split("\n--\n")]
    # Most of the program is then needed by nothing, which is where a shortcut could go wrong.
    shown = ", ".join(_STATE[name] for name in draw.sample(sorted(_STATE), draw.choice([1, 2, 7])))
    cells.append(Cell(f"def state():\n    return repr([{shown}])"))
    return Generated("hw.ipynb" if is_notebook else "hw.py", cells)


def _names(draw: random.Random) -> dict[str, object]:
    a, b = draw.sample("abc", 2)
    xs, ys = draw.sample(["xs", "ys"], 2)
    others = {"d": draw.choice("de"), "v": draw.choice("vw"), "box": draw.choice(["box", "bag"])}
    return {"a": a, "b": b, "xs": xs, "ys": ys, "n": draw.randint(1, 9), **others}


def notebook(cells: list[str]) -> str:
    """The text of a notebook with these code cells."""
    empty = {"cell_type": "code", "metadata": {}, "outputs": [], "execution_count": None}
    code = [empty | {"source": cell} for cell in cells]
    return json.dumps({"cells": code, "metadata": {}, "nbformat": 4, "nbformat_minor": 4})
