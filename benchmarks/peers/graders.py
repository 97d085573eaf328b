"""Each peer gets one test per exercise, which runs all of that exercise's cases."""

import contextlib
import json
import os
import shutil
import sqlite3
import time
import zipfile
from abc import ABC, abstractmethod
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from benchmarks.measuring import Invalid
from benchmarks.peers.environment import PeerEnvironment
from benchmarks.styles import EXERCISES
from benchmarks.workload import Intended
from grader.course.opening import open_course
from grader.judge.trials import expected_value

Verdicts = dict[str, bool]  # Whether each exercise passed.


def export_cases(folder: Path) -> int:
    """Writes the key's cases for `exported.failures`, and returns how many there are."""
    folder.mkdir()
    shutil.copy(Path(__file__).with_name("exported.py"), folder)
    course, count = open_course(secret=True), 0
    for id in EXERCISES:
        key, cases = course.key(id), []
        for check in key.checks:
            if check.property or check.judge or check.call or check.raises:
                raise Invalid(f'"{check.name}" is not a plain comparison, so cannot be exported.')
            for case in check.cases + check.secret_cases:
                expected = expected_value(key, check, case)
                cases.append([case.values(), expected, check.tolerance * (type(expected) is float)])
        (folder / f"{id}.json").write_text(json.dumps(cases), "utf-8")
        count += len(cases)
    return count


class Peer(ABC):
    name: str
    is_slow = False

    def __init__(self, environment: PeerEnvironment, scratch: Path) -> None:
        self.run = environment.run
        self.folder = scratch / self.name
        self.folder.mkdir()
        self.set_up()

    @abstractmethod
    def set_up(self) -> None:
        """Writes the tests."""

    def lay_out(self, files: list[Path], processes: int) -> list[Path]:
        """Puts submissions where the peer wants them. Returns a folder for each process to run."""
        for file in files:
            (self.folder / file.stem).mkdir()
            shutil.copy(file, self.folder / file.stem / "work.py")
        return [self.folder / file.stem for file in files]

    @abstractmethod
    def grade(self, folder: Path) -> None:
        """The only step that is timed."""

    @abstractmethod
    def verdicts(self, student: str) -> Verdicts: ...


def race(peer: Peer, submissions: Path, intended: Intended) -> float:
    """The seconds that it takes, with a process on every core."""
    cores = len(os.sched_getaffinity(0))
    shutil.copy(submissions / f"{next(iter(intended))}.py", warm_up := peer.folder / "warm_up.py")
    peer.grade(peer.lay_out([warm_up], 1)[0])
    folders = peer.lay_out([submissions / f"{student}.py" for student in intended], cores)
    with ThreadPoolExecutor(cores) as pool:
        start = time.perf_counter()
        list(pool.map(peer.grade, folders))
        seconds = time.perf_counter() - start
    for student, wrong in intended.items():
        verdicts, right = peer.verdicts(student), {id: id != wrong for id in EXERCISES}
        # No peer carries an error forward, so a wrong helper may fail its caller too.
        excused = {"information_gain": False} if wrong == "entropy" else {}
        if verdicts not in (right, right | excused):
            raise Invalid(f"{student} should fail {wrong or 'nothing'}; {peer.name}: {verdicts}.")
    return seconds


def _for_each(template: str) -> str:
    return "".join(template.format(id=id) for id in EXERCISES)


class Check50(Peer):
    name = "check50"

    def set_up(self) -> None:
        """Each check is a fork, so importing the libraries first spares it three imports."""
        (checks := self.folder / "checks").mkdir()
        (checks / ".cs50.yml").write_text("check50: true\n", "utf-8")
        tests = _for_each(
            "@check50.check()\ndef {id}():\n    '''{id}'''\n"
            "    if found := failures('{id}', check50.py.import_('work.py').{id}):\n"
            "        raise check50.Failure(found[0])\n"
        )
        imports = "import check50, check50.py, numpy, pandas\nfrom exported import failures\n"
        (checks / "__init__.py").write_text(imports + tests, "utf-8")

    def grade(self, folder: Path) -> None:
        output = ["--output", "json", "--output-file", "result.json"]
        self.run(["check50", self.folder / "checks", "--dev", "--offline", *output], folder, (0, 1))

    def verdicts(self, student: str) -> Verdicts:
        result = json.loads((self.folder / student / "result.json").read_bytes())
        return {check["name"]: check["passed"] for check in result.get("results", [])}


class Pytest(Peer):
    name = "pytest"

    def set_up(self) -> None:
        tests = _for_each("def test_{id}():\n    assert not failures('{id}', work.{id})\n")
        imports = "import work\nfrom exported import failures\n"
        (self.folder / "test_work.py").write_text(imports + tests, "utf-8")
        (self.folder / "pytest.ini").write_text("[pytest]\n", "utf-8")

    def grade(self, folder: Path) -> None:
        options = ["-q", "--tb=line", "-p", "no:cacheprovider", "--junitxml=result.xml"]
        self.run(["python", "-m", "pytest", *options, "../test_work.py"], folder, (0, 1))

    def verdicts(self, student: str) -> Verdicts:
        tests = ElementTree.parse(self.folder / student / "result.xml").iter("testcase")
        return {test.attrib["name"].removeprefix("test_"): not len(test) for test in tests}


class Nbgrader(Peer):
    """It grades many submissions in one process, so each core gets a course of its own."""

    name = "nbgrader"
    is_slow = True
    _SCORES = """
        SELECT cell.name, grade.auto_score FROM grade
        JOIN base_cell cell ON cell.id = grade.cell_id
        JOIN submitted_notebook notebook ON notebook.id = grade.notebook_id
        JOIN submitted_assignment hand_in ON hand_in.id = notebook.assignment_id
        WHERE hand_in.student_id = ?
    """

    def set_up(self) -> None:
        self._courses: dict[str, Path] = {}
        template = self.folder / "template"
        self._write_notebook(template / "source", "### BEGIN SOLUTION\n### END SOLUTION")
        (template / "nbgrader_config.py").write_text("c.CourseDirectory.course_id = 'ml'", "utf-8")
        self.run(["nbgrader", "generate_assignment", "work"], template)

    def lay_out(self, files: list[Path], processes: int) -> list[Path]:
        courses = [self.folder / file.stem for file in files[:processes]]
        for index, course in enumerate(courses):
            shutil.copytree(self.folder / "template", course)
            for file in files[index::processes]:
                self._write_notebook(course / "submitted" / file.stem, file.read_text("utf-8"))
                self._courses[file.stem] = course
        return courses

    def grade(self, folder: Path) -> None:
        self.run(["nbgrader", "autograde", "work"], folder)

    def verdicts(self, student: str) -> Verdicts:
        with contextlib.closing(sqlite3.connect(self._courses[student] / "gradebook.db")) as book:
            return {id: score == 1 for id, score in book.execute(self._SCORES, [student])}

    def _write_notebook(self, folder: Path, solution: str) -> None:
        test = "from exported import failures\nassert not failures('{0}', {0})"
        cells = [self._cell("solution", solution, solution=True, grade=False, locked=False)]
        cells += [
            self._cell(id, test.format(id), solution=False, grade=True, locked=True, points=1)
            for id in EXERCISES
        ]
        kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
        notebook = {"nbformat": 4, "nbformat_minor": 5, "metadata": {"kernelspec": kernel}}
        (folder / "work").mkdir(parents=True)
        (folder / "work/work.ipynb").write_text(json.dumps(notebook | {"cells": cells}), "utf-8")

    @staticmethod
    def _cell(id: str, source: str, **role: Any) -> dict[str, Any]:
        metadata = {"nbgrader": {"grade_id": id, "schema_version": 3, "task": False, **role}}
        empty: dict[str, Any] = {"cell_type": "code", "execution_count": None, "outputs": []}
        return empty | {"id": id, "source": source, "metadata": metadata}


class Otter(Peer):
    name = "otter-grader"
    is_slow = True
    _TEST = (
        "from otter.test_files import test_case\nOK_FORMAT = False\nname = '{0}'\npoints = 1\n"
        "@test_case()\ndef test_cases({0}):\n    from exported import failures\n"
        "    assert not failures('{0}', {0})\n"
    )

    def set_up(self) -> None:
        with zipfile.ZipFile(self.folder / "autograder.zip", "w") as archive:
            archive.writestr("otter_config.json", "{}")
            for id in EXERCISES:
                archive.writestr(f"tests/{id}.py", self._TEST.format(id))

    def grade(self, folder: Path) -> None:
        self.run(["otter", "run", "--no-logo", "-a", "../autograder.zip", "work.py"], folder)

    def verdicts(self, student: str) -> Verdicts:
        tests = json.loads((self.folder / student / "results.json").read_bytes())["tests"]
        return {test["name"]: test["score"] == 1 for test in tests if "score" in test}


PEERS: list[type[Peer]] = [Check50, Pytest, Nbgrader, Otter]
