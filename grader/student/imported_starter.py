"""The starter of an imported assignment: the course's own files, with their solutions cut."""

import json
import re
from dataclasses import replace

from grader.course.assignment import Assignment
from grader.course.imported import ImportedKey
from grader.submission.steps import steps_of


def own_files(keys: list[ImportedKey], course_path: str | None) -> dict[str, str]:
    """The starters by name. A notebook's check cells are told where the course is."""
    files = {name: text for key in keys for name, text in key.suite.starters.items()}
    if course_path is None:
        return files
    ids = "|".join(id for key in keys for id in key.exercises)
    argument = json.dumps(f", course={course_path!r}")[1:-1]  # It goes inside the notebook's JSON.
    call = re.compile(rf'(grader\.check\(\\"(?:{ids})\\")\)')
    return {name: call.sub(lambda m: f"{m[1]}{argument})", text) for name, text in files.items()}


def remainder(assignment: Assignment, keys: list[ImportedKey]) -> Assignment:
    """What the instructor has added to the assignment, and its starters have no place for."""
    text = "\n".join(text for key in keys for text in key.suite.starters.values())
    present = set(re.findall(r"\b(?:def|class) +(\w+)", text))
    present |= {id for key in keys for id in [*key.suite.exercises, *key.suite.manual]}
    return replace(
        assignment,
        title="More to do",
        points={id: worth for id, worth in assignment.points.items() if id not in present},
        manual={id: item for id, item in assignment.manual.items() if id not in present},
    )


def joined(notebook: str, more: str) -> str:
    """One notebook with another's cells after its own."""
    first = json.loads(notebook)
    first["cells"] += json.loads(more)["cells"]
    return json.dumps(first, indent=1, ensure_ascii=False) + "\n"


def as_notebooks(files: dict[str, str]) -> dict[str, str]:
    """The starters, with each script as a notebook that has a cell for each function and class."""
    scripts = {name: text for name, text in files.items() if name.endswith(".py")}
    notebooks = {f"{name[:-3]}.ipynb": _as_notebook(text) for name, text in scripts.items()}
    return {name: text for name, text in files.items() if name not in scripts} | notebooks


def _as_notebook(script: str) -> str:
    lines = script.split("\n")
    starts = [0, *(step.first - 1 for step in steps_of(script) if step.is_definition), len(lines)]
    texts = ("\n".join(lines[start:end]).strip("\n") for start, end in zip(starts, starts[1:]))
    empty: dict[str, object] = {"cell_type": "code", "metadata": {}, "outputs": []}
    empty["execution_count"] = None
    cells = [
        empty | {"id": f"imported-{number}", "source": text.splitlines(keepends=True)}
        for number, text in enumerate(filter(None, texts))
    ]
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    notebook = {"cells": cells, "metadata": {"kernelspec": kernel}}
    return json.dumps(notebook | {"nbformat": 4, "nbformat_minor": 5}, indent=1) + "\n"
