"""What a handout holds for students to read and load: a README, starters and data."""

import re
import shlex
from pathlib import Path

from grader.base.text import listed
from grader.course.assignment import Assignment
from grader.course.code import BUILT_IN, top_level_names
from grader.course.course import Course
from grader.course.data import declared_files
from grader.course.secrets import Secrets, named_in, visible_files
from grader.student.starter import imported_starters, starter

_PACKAGE = '''\
"""Data for the exercises."""

from pkgutil import extend_path

__path__ = extend_path(__path__, __name__)  # The built-in data sets stay importable.
'''

_README = """\
# {title}

Install mlgrader as your instructor says, and open a terminal in this folder.

{start}

Check your work as often as you like:

```
grader check {file} -a {name} --course .
```

Add `--html report.html` for a page with more detail, or `-e ID` for one exercise.
{hidden}
Leave the other files as they are: `grader check` reads them.
"""

_HIDDEN = "\nGrading also runs checks that are not in this folder. `grader check` says where.\n"
_COMMON = "Write your answers in `{name}.py` or in `{name}.ipynb`, and hand in that one file."
_IMPORTED = "Write your answers in {files}, and hand in what you wrote."
_PERSONAL = """\
You have your own numbers in the questions. Get your starter, with your id in place of ID:

```
grader start -a {name} --course . --student ID -o {name}.py
```

For a notebook, write `-o {name}.ipynb`. Fill the starter in, and hand in that one file."""


def readme(course: Course, assignment: Assignment, has_hidden: bool) -> str:
    """The handout's README, for the student."""
    name, title = shlex.quote(assignment.name), " ".join(assignment.title.split())
    start = (_PERSONAL if assignment.personal else _COMMON).format(name=name)
    file = f"{name}.py"
    if own := [file for key in course.imported_keys(assignment) for file in key.suite.starters]:
        file = shlex.quote(own[0]) if len(own) == 1 else "."
        start = _IMPORTED.format(files=listed([f"`{file}`" for file in own]))
    predictions = [
        course.predictions_key(id) for id in assignment.points if course.is_predictions(id)
    ]
    if more := [*(key.spec.file for key in predictions), *assignment.required_files]:
        file = "work"
        start = start.replace("that one file", f"that file with {listed(more)}")
        start += "\nPut what you will hand in into a folder of its own, called `work`."
    hidden = _HIDDEN * has_hidden
    return _README.format(title=title, name=name, start=start, file=file, hidden=hidden)


def starters(handout: Course, assignment: Assignment) -> dict[str, str]:
    """The starter files by name, made from the handout so that they hold nothing more than it."""
    if assignment.personal:  # The common numbers would earn nothing.
        return {}
    if handout.imported_keys(assignment):
        return imported_starters(handout, assignment, course_path=".")
    return {
        f"{assignment.name}.py": starter(handout, assignment, "script"),
        f"{assignment.name}.ipynb": starter(handout, assignment, "notebook", course_path="."),
    }


def data(
    secrets: Secrets, assignment: Assignment, code: list[str]
) -> tuple[dict[str, bytes], list[Path]]:
    """The files of exercises/ that the assignment or `code` names, and the data left out."""
    course, ids = secrets.course, list(assignment.points)
    said = code + [
        text for id in ids if id in course.rubrics for text in secrets.said_in_public(id)
    ]
    modules = _modules(course, said)
    said += [path.read_text("utf-8", "replace") for path in modules]
    named = named_in(said, secrets.data_files)
    shipped = [path for path in named if path not in secrets.hidden_data]
    declared = declared_files(course.root, assignment.data)
    shipped += [path for path in dict.fromkeys(declared.values()) if path not in shipped]
    files = {course.code.label(path): path.read_bytes() for path in modules + shipped}
    if files:
        files.setdefault("exercises/__init__.py", _PACKAGE.encode())
    for name, path in declared.items():
        if not name.startswith("../"):  # Beside the starters, where the student's code looks.
            files[name] = files[course.code.label(path)]
    return files, [path for path in secrets.data_files if path not in shipped]


def _modules(course: Course, said: list[str]) -> list[Path]:
    """The modules that students may import: files without a stub, which something else names."""
    folder = course.root / "exercises"
    spare = [
        path
        for path in visible_files(folder)
        if path.suffix == ".py" and (names := top_level_names(path))
        if not names & course.rubrics.keys() and b"NotImplementedError" not in path.read_bytes()
    ]
    found = [p for p in spare if course.root == BUILT_IN or p == folder / "__init__.py"]
    while True:
        text = "\n".join([*said, *(path.read_text("utf-8", "replace") for path in found)])
        lines = "\n".join(re.findall(r"(?:\bexercises\b|from \.).*", text))
        new = [p for p in spare if p not in found and re.search(rf"\b{re.escape(p.stem)}\b", lines)]
        if not new:
            return found
        found += new
