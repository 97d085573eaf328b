"""`grader new course`."""

import secrets
from pathlib import Path

from grader.base.errors import GraderError
from grader.course.code import PARTS
from grader.instructor.scaffold.new_files import quoted, write_new
from grader.instructor.scaffold.schemas import schema_files, schema_line

_SETTINGS = """\
{schema}
format: 1
title: {title}
# Built-in exercises to offer beside your own. An assignment may also just name them.
reuse: []
imports: {{forbid: [sklearn]}}
# Work with one small slip keeps 70% of its points. Give another percent, or false.
partial_credit: true
# Grading draws further cases from this seed. Keep it, and this folder, from students.
secret_seed: "{seed}"
"""

_ASSIGNMENT = f"""\
{schema_line("assignment", 2)}
format: 1
title: Homework 1
exercises:
  mean_squared_error: 10
"""

_HEAD = '''\
def mean_squared_error(predictions: list[float], targets: list[float]) -> float:
    """Return the mean of the squared differences between predictions and targets.

    The two lists have the same length, at least 1.

    >>> mean_squared_error([1.0, 2.0], [1.0, 5.0])
    4.5
    """
'''

_SOLUTION = "    return sum((p - t) ** 2 for p, t in zip(predictions, targets)) / len(targets)\n"

_RUBRIC = f"""\
{schema_line("rubric", 2)}
format: 1
id: mean_squared_error
title: Mean squared error
checks:
  - name: The example in the statement
    points: 1
    example: {{predictions: [1.0, 2.0], targets: [1.0, 5.0]}}
    expect: 4.5
  - name: Lists of any length
    points: 8
    generate: &lists
      with: {{n: [1, 8]}}
      predictions: {{list: n, of: {{number: [-5, 5]}}}}
      targets: {{list: n, of: {{number: [-5, 5]}}}}
  - name: Never negative, and the same in any order
    points: 1
    generate: *lists
    cases: 5
    property:
      between: [0, .inf]
      ignores_order: [predictions, targets]
mistakes:
  sum_not_mean:
    code: summed_squared_error
    hint: Your error grows with the number of examples. What should the sum be divided by?
"""

_MISTAKES = '''\
"""Wrong solutions that students write. A submission that behaves like one gets its hint."""


def summed_squared_error(predictions, targets):
    return sum((p - t) ** 2 for p, t in zip(predictions, targets))
'''


def missing_schemas(root: Path) -> dict[str, str]:
    files = {f"schemas/{name}": text for name, text in schema_files().items()}
    return {name: text for name, text in files.items() if not (root / name).exists()}


def new_course(root: Path) -> list[str]:
    """The files that it wrote."""
    for part in PARTS:
        if (root / part).exists():
            raise GraderError(
                f"{root / part} already exists. Choose a folder with no course in it."
            )
    settings = _SETTINGS.format(
        schema=schema_line("course", 1),
        title=quoted(root.resolve().name.encode("utf-8", "replace").decode()),
        seed=secrets.token_hex(16),
    )
    files = {
        "exercises/losses.py": _HEAD + "    raise NotImplementedError\n",
        "reference/losses.py": _HEAD + _SOLUTION,
        "rubrics/course.yaml": settings,
        "rubrics/assignments/hw1.yaml": _ASSIGNMENT,
        "rubrics/losses/mean_squared_error.yaml": _RUBRIC,
        "rubrics/losses/mistakes.py": _MISTAKES,
    } | missing_schemas(root)
    write_new(root, files)
    return list(files)
