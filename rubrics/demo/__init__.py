"""The synthetic class that `grader demo` grades.

Each .txt file here is a right solution in one style. A student is one of them with a few edits.
"""

import io
import json
import re
import zipfile
from pathlib import Path

from rubrics.demo import written
from rubrics.demo.students import STUDENTS, Student

TITLE = "Demo: a synthetic class"
EXERCISES = ["entropy", "information_gain", "learn_decision_tree", "k_fold_indices", "k_means"]
MANUAL = written.MANUAL


def submissions() -> dict[str, bytes]:
    """Each hand-in by its file's name. The bytes are the same every time."""
    files = {}
    for number, (id, student) in enumerate(STUDENTS.items()):
        code = _code(student)
        if student.form == "ipynb":
            files[f"{id}.ipynb"] = _notebook(code, written.in_notebook(number))
        elif student.form == "zip":
            files[f"{id}.zip"] = _zip(code + written.in_script(number))
        else:
            files[f"{id}.py"] = (code and code + written.in_script(number)).encode()
    return files


def _code(student: Student) -> str:
    if not student.style:
        return ""
    code = Path(__file__).with_name(f"{student.style}.txt").read_text(encoding="utf-8")
    for old, new in student.edits:
        code, count = re.subn(old, new, code, flags=re.DOTALL)
        if not count:
            raise ValueError(f"{student.style}.txt has nothing that fits {old!r}")
    return f"# Synthetic: {student.story}\n{code}"


def _notebook(code: str, answers: list[dict[str, object]]) -> bytes:
    blank: dict[str, object] = {
        "cell_type": "code",
        "execution_count": None,
        "metadata": {},
        "outputs": [],
    }
    cells = [blank | {"source": part.strip()} for part in code.split("\n\n\n")]
    notebook = {"cells": cells + answers, "metadata": {}, "nbformat": 4, "nbformat_minor": 4}
    return json.dumps(notebook, indent=1).encode()


def _zip(code: str) -> bytes:
    """Two modules in a wrapper folder, with the clutter that macOS adds."""
    heading, first, rest = code.split("\n\n\n", 2)
    members = {
        "homework/helpers.py": f"{heading}\n\n\n{first}\n",
        "homework/main.py": f"{heading}\nfrom helpers import entropy\n\n\n{rest}",
        "__MACOSX/homework/._main.py": "",
    }
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, text in members.items():
            archive.writestr(zipfile.ZipInfo(name), text)
    return packed.getvalue()
