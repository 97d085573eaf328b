"""An imported notebook assignment, graded by us, by Otter and by nbgrader.

The one assignment is written in each tool's form. Each tool makes its own students' notebook, and
we grade those same hand-ins.
"""

import contextlib
import json
import os
import random
import shutil
import sqlite3
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.measuring import GRADER, Invalid, Row, figure, run
from benchmarks.peers.environment import PeerEnvironment

Json = dict[str, Any]
Scores = dict[str, float]  # By student.


class Question(NamedTuple):
    """Each of its two tests is an expression that is true of a right answer, and earns a point."""

    name: str
    right: list[str]
    wrong: str  # It fails both tests, and harms no other question.
    visible: str
    hidden: str


SETUP = """\
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import train_test_split
%matplotlib inline

plants = pd.read_csv("plants.csv")
plants.head()"""
PLOT = """\
plt.scatter(plants["water"], plants["height"], s=4)
plt.xlabel("water")
plt.ylabel("height");"""
SPLIT = """\
rows = plants.dropna()
X, X_test, y, y_test = train_test_split(rows[["water", "height"]], rows["alive"], random_state=0)"""
QUESTIONS = [
    Question(
        "missing",
        ['missing = int(plants["height"].isna().sum())', "missing = 2000 - plants.height.count()"],
        "missing = 0",
        "missing > 0",
        "missing == 100",
    ),
    Question(
        "means",
        [
            'means = plants.groupby("species")["height"].mean()',
            'means = plants.pivot_table("height", "species")["height"]',
        ],
        'means = plants.groupby("alive")["water"].mean()',
        'list(means.index) == ["fern", "ivy", "moss"]',
        "means.min() > 15",
    ),
    Question(
        "rmse",
        [
            "def rmse(a, b):\n    return float(np.sqrt(np.mean((a - b) ** 2)))",
            "def rmse(a, b):\n    return np.linalg.norm(a - b) / len(a) ** 0.5",
        ],
        "def rmse(a, b):\n    return np.mean((a - b) ** 2)",
        "np.isclose(rmse(np.zeros(2), np.full(2, 3.0)), 3)",
        "np.isclose(rmse(np.zeros(2), np.array([1.0, 7.0])), 5)",
    ),
    Question(
        "model",
        [
            "model = LogisticRegression().fit(X, y)",
            "model = LogisticRegression(C=2)\nmodel.fit(X, y)",
        ],
        "model = LogisticRegression()",
        'hasattr(model, "coef_")',
        "model.score(X_test, y_test) > 0.7",
    ),
]


def plants() -> str:
    """2,000 rows, of which 100 have no height."""
    rng, rows = random.Random(0), ["species,water,height,alive"]
    for number in range(2000):
        water = rng.uniform(0, 10)
        height = "" if number % 20 == 0 else f"{10 + 2 * water + rng.gauss(0, 3):.2f}"
        alive = int(water + rng.gauss(0, 1.5) > 4)
        rows.append(f"{rng.choice(['fern', 'ivy', 'moss'])},{water:.2f},{height},{alive}")
    return "\n".join(rows) + "\n"


def _code(text: str, **metadata: Any) -> Json:
    empty: Json = {"cell_type": "code", "execution_count": None, "outputs": []}
    return empty | {"source": text, "metadata": metadata}


def _write(path: Path, cells: list[Json]) -> None:
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    notebook = {"nbformat": 4, "nbformat_minor": 4, "metadata": {"kernelspec": kernel}}
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(notebook | {"cells": cells}), "utf-8")
    path.with_name("plants.csv").write_text(plants(), "utf-8")


def _solution(question: Question) -> str:
    return f"# Answer: {question.name}\n# BEGIN SOLUTION\n{question.right[0]}\n# END SOLUTION"


def write_master(path: Path) -> None:
    """The assignment as an Otter master notebook."""

    def raw(text: str) -> Json:
        return {"cell_type": "raw", "metadata": {}, "source": text}

    true = {"output_type": "execute_result", "execution_count": 1, "metadata": {}}
    shown = {"outputs": [true | {"data": {"text/plain": "True"}}]}
    cells = [raw("# ASSIGNMENT CONFIG\nfiles: [plants.csv]\nexport_cell: {pdf: false}")]
    cells += map(_code, [SETUP, PLOT, SPLIT])
    for question in QUESTIONS:
        tests = [f"bool({question.visible})", f"# HIDDEN\nbool({question.hidden})"]
        cells += [raw(f"# BEGIN QUESTION\nname: {question.name}\npoints: 2")]
        cells += [raw("# BEGIN SOLUTION"), _code(_solution(question)), raw("# END SOLUTION")]
        cells += [raw("# BEGIN TESTS"), *(_code(test) | shown for test in tests)]
        cells += [raw("# END TESTS"), raw("# END QUESTION")]
    _write(path, cells)


def write_source(path: Path) -> None:
    """The assignment as an nbgrader source notebook."""

    def marked(id: str, text: str, is_test: bool) -> Json:
        role = {"grade": is_test, "locked": is_test, "solution": not is_test, "task": False}
        points = {"points": 1} if is_test else {}
        return _code(text, nbgrader={"grade_id": id, "schema_version": 3, **role, **points})

    cells = list(map(_code, [SETUP, PLOT, SPLIT]))
    for question in QUESTIONS:
        hidden = f"# BEGIN HIDDEN TESTS\nassert {question.hidden}\n# END HIDDEN TESTS"
        cells.append(marked(question.name, _solution(question), is_test=False))
        cells.append(marked(f"{question.name}_visible", f"assert {question.visible}", is_test=True))
        cells.append(marked(f"{question.name}_hidden", hidden, is_test=True))
    _write(path, cells)


def write_class(given: Path, folder: Path, count: int) -> Scores:
    """Fills in the notebook `given` for each student. Every fourth gets one question wrong."""
    rng, intended = random.Random(1), {}
    for number in range(count):
        notebook = json.loads(given.read_bytes())
        wrong = rng.choice(QUESTIONS) if number % 4 == 3 else None
        for question in QUESTIONS:
            cells = notebook["cells"]
            (cell,) = (c for c in cells if f"# Answer: {question.name}" in "".join(c["source"]))
            answer = question.wrong if question is wrong else rng.choice(question.right)
            cell["source"] = f"# By student {number}\n{answer}"
        student = f"s{number:04}"
        (folder / student / "hw").mkdir(parents=True)
        (folder / student / "hw/hw.ipynb").write_text(json.dumps(notebook), "utf-8")
        intended[student] = 2.0 * (len(QUESTIONS) - bool(wrong))
    return intended


def grade_imported(source: Path, hand_ins: Path, intended: Scores, scratch: Path) -> float:
    """Our seconds for each submission. The import is not timed, as the peers' set-up is not."""
    course, out = ["--course", scratch / "course"], scratch / "out"
    run([*GRADER, "import", source, *course, "--name", "hw"])
    # Imported tests have no repairs to search for, so --no-repair would change nothing.
    seconds = run([*GRADER, "grade", hand_ins, "-a", "hw", *course, "--out", out]).seconds
    results = [json.loads(path.read_bytes()) for path in out.glob("results/*.json")]
    if {result["sandbox"] for result in results} != {"confined"}:
        raise Invalid("The sandbox was off. The benchmark needs Linux with Landlock.")
    _require("mlgrader", {result["student"]: result["score"] for result in results}, intended)
    return seconds / len(intended)


def _require(who: str, found: Scores, intended: Scores) -> None:
    for student, score in intended.items():
        if found.get(student) != score:
            raise Invalid(f"{student} should score {score:g}, and {who} gave {found.get(student)}.")


def _race(grade: Callable[[Path], object], folders: list[Path]) -> float:
    """The seconds for all but the first folder, which warms up, with a process on every core."""
    grade(folders[0])
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        start = time.perf_counter()
        list(pool.map(grade, folders[1:]))
        return time.perf_counter() - start


def _otter(peers: PeerEnvironment, folder: Path, many: int, few: int) -> tuple[float, float]:
    """Our seconds for each submission, and Otter's."""
    write_master(master := folder / "source/hw.ipynb")
    peers.run(["otter", "assign", master.name, folder / "dist", "--no-run-tests"], master.parent)
    intended = write_class(folder / "dist/student/hw.ipynb", folder / "in", many)
    ours = grade_imported(master, folder / "in", intended, folder)
    (archive,) = folder.glob("dist/autograder/*.zip")
    command = ["otter", "run", "--no-logo", "-a", archive, "hw.ipynb"]
    folders = {student: folder / "in" / student / "hw" for student in list(intended)[: few + 1]}
    seconds = _race(lambda own: peers.run(command, own), list(folders.values()))
    results = {s: json.loads((own / "results.json").read_bytes()) for s, own in folders.items()}
    found = {s: sum(test.get("score", 0) for test in r["tests"]) for s, r in results.items()}
    _require("Otter", found, {student: intended[student] for student in folders})
    return ours, seconds / few


def _nbgrader(peers: PeerEnvironment, folder: Path, many: int, few: int) -> tuple[float, float]:
    """The same for nbgrader. It grades a class in one process, so each core gets a course."""
    write_source((template := folder / "template") / "source/hw/hw.ipynb")
    peers.run(["nbgrader", "generate_assignment", "hw"], template)
    intended = write_class(template / "release/hw/hw.ipynb", folder / "in", many)
    ours = grade_imported(template / "source/hw", folder / "in", intended, folder)
    (first, *timed), cores = list(intended)[: few + 1], min(few, len(os.sched_getaffinity(0)))
    shares = [[first], *(timed[core::cores] for core in range(cores))]
    courses = [folder / f"course-{share[0]}" for share in shares]
    for course, share in zip(courses, shares):
        shutil.copytree(template, course)
        for student in share:
            shutil.copytree(folder / "in" / student, course / "submitted" / student)
    seconds = _race(lambda course: peers.run(["nbgrader", "autograde", "hw"], course), courses)
    found: Scores = {}
    for course in courses:
        with contextlib.closing(sqlite3.connect(course / "gradebook.db")) as book:
            found.update(book.execute(NBGRADER_TOTALS))
    _require("nbgrader", found, {student: intended[student] for student in timed})
    return ours, seconds / few


NBGRADER_TOTALS = """
    SELECT hand_in.student_id, SUM(grade.auto_score) FROM grade
    JOIN submitted_notebook notebook ON notebook.id = grade.notebook_id
    JOIN submitted_assignment hand_in ON hand_in.id = notebook.assignment_id
    GROUP BY hand_in.student_id
"""


def measure(many: int, few: int, scratch: Path) -> Iterator[Row]:
    """We grade `many` hand-ins in each form, and each peer the first `few` of its own."""
    peers = PeerEnvironment(scratch, ("matplotlib", "scikit-learn"))
    times = {}
    for name, race in {"otter-grader": _otter, "nbgrader": _nbgrader}.items():
        times[name] = ours, theirs = race(peers, scratch / name, many, few)
        yield Row(f"{name} {peers.version(name)}, per notebook of {few}", f"{figure(theirs)} s")
        yield Row(f"mlgrader on the same, per notebook of {many}", f"{figure(ours)} s")
    faster = min(times, key=lambda name: times[name][1])
    ratio = times[faster][1] / max(ours for ours, _ in times.values())
    what = f"Our slower form against the faster, {faster}"
    yield Row(what, f"{ratio:.1f}x", "at least 15x", ratio >= 15)
