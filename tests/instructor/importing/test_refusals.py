"""A source that is damaged or unsupported gets its place named, and leaves the course as it was."""

import os

import pytest
from click.testing import CliRunner
from hypothesis import given
from hypothesis import strategies as st

from grader.cli import main
from grader.course.document import Document
from grader.instructor.importing.installation import as_yaml
from tests.instructor.importing.sources import (
    code,
    markdown,
    marked,
    notebook,
    put,
    question,
    raw,
)
from tests.running import grade, grader

GOOD = question("name: q1", "x = 1 # SOLUTION", code("x", "1"))


def run_import(source, course, name="hw"):
    arguments = ["import", str(source), "--course", str(course), "--name", name]
    return CliRunner().invoke(main, arguments, catch_exceptions=False)


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = put(tmp_path_factory.mktemp("refusals"), {"a.ipynb": notebook(*GOOD)})
    assert run_import(folder / "a.ipynb", folder / "course").exit_code == 0
    return folder / "course"


def otter(settings="name: q1", solution="x = 1", test="x"):
    return notebook(*question(settings, solution, test))


def settings(text):
    return notebook(raw(f"# ASSIGNMENT CONFIG\n{text}"), *GOOD)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (notebook(*GOOD)[:-30], "a.ipynb:1: this notebook is damaged"),
        ("[1, 2]", "a.ipynb is no notebook"),
        (notebook(*GOOD, {"cell_type": "code", "source": 5}), "cell 10: this cell is damaged"),
        (notebook(*GOOD, language="R"), "a notebook in R"),
        (notebook("x = 1"), "has no tests that can be imported"),
        (notebook(*GOOD[:-1]), 'cell 1: this block has no "# END QUESTION"'),
        (notebook(*GOOD[:4], *GOOD[5:]), 'cell 5: "# BEGIN TESTS" comes before "# END SOLUTION"'),
        (notebook(*GOOD[2:]), 'cell 1: "# BEGIN SOLUTION" is outside any question'),
        (notebook(*GOOD, *GOOD), 'cell 10: "q1" names two questions'),
        (notebook(*GOOD, markdown("# BEGIN QUESTION\nname: q2")), "cell 10: "),
        (otter("points: 2"), "cell 1: these settings are wrong"),
        (otter("name: [q1"), "cell 1: these settings are not valid YAML"),
        (otter("name: q1\npoints: [1, 2]"), "cell 1: in q1, `points` lists 2 values for 1 tests"),
        (otter("name: q1\npoints: -1"), "cell 1: in q1, points must be"),
        (otter(solution="# BEGIN SOLUTION\nx = 1"), 'cell 4: "# BEGIN SOLUTION" has no'),
        (otter(test="x +"), "cell 7: this test is not valid Python"),
        (otter(test=markdown("x")), "cell 7: a block of tests may hold only code"),
        (otter(solution="import no_such_package\nx = 1"), "needs no_such_package, which"),
        (settings("files: [gone.csv]"), "cell 1: `files` names gone.csv, which is not there"),
        (settings("tests: {ok_format: false}"), "cell 8: with `ok_format: false`"),
        (notebook(markdown("```\nBEGIN QUESTION\nname: q1\n```")), "cell 1: this is the format of"),
        (notebook("import otter\ngrader = otter.Notebook()"), "cell 1: this is a notebook that"),
        (notebook(marked("t", "1", points=1), marked("t", "2", points=1)), "cell 2: the id"),
        (notebook(marked("t", "1", grade=True)), 'cell 1: "t" has no points'),
        (notebook(marked("t", "### BEGIN HIDDEN TESTS\n1", points=1)), "cell 1: "),
        (notebook(marked("t", "1\n### END HIDDEN TESTS", points=1)), "cell 1: "),
        (notebook(marked("t", "### AUTOTEST f(1)", points=1)), "cell 1: only nbgrader can expand"),
        (notebook(marked("t", "%%javascript\nfail()", points=1)), "cell 1: only tests in Python"),
    ],
    ids=lambda value: value[:30] if len(value) < 80 else "",
)
def test_a_bad_notebook(course, tmp_path, text, said):
    before = contents(course)
    done = run_import(put(tmp_path, {"a.ipynb": text}) / "a.ipynb", course)
    assert done.exit_code == 2 and said in done.output and "a.ipynb" in done.output
    assert contents(course) == before


@pytest.mark.parametrize(
    ("files", "said"),
    [
        (
            {"f.py": "x = 1", "test_f.py": "import f\ndef test_x(:"},
            "test_f.py:2: this is not valid",
        ),
        (
            {"f.py": "\n1 / 0", "test_f.py": "import f\ndef test_x(): pass"},
            "f.py:2: the tests cannot",
        ),
        ({"test_f.py": "def test_x(): pass"}, "--student-file"),
        ({"notes.txt": ""}, "has no tests that can be imported"),
    ],
)
def test_a_bad_folder_makes_no_course(tmp_path, files, said):
    done = run_import(put(tmp_path / "source", files), tmp_path / "course")
    assert done.exit_code == 2 and said in done.output
    assert not (tmp_path / "course").exists()


def test_a_name_that_is_taken_or_is_a_path(course):
    for name in ("assignments", "../up"):
        assert run_import(course.parent / "a.ipynb", course, name).exit_code == 2


def test_a_write_that_fails_is_undone(course, tmp_path, monkeypatch):
    before, replace = contents(course), os.replace

    def full_disk(source, target):
        if "assignments" in str(target):
            raise OSError(28, "No space left on device")
        replace(source, target)

    monkeypatch.setattr(os, "replace", full_disk)
    done = run_import(put(tmp_path, {"a.ipynb": otter("name: q2")}) / "a.ipynb", course)
    assert done.exit_code == 2 and "No space left" in done.output
    assert contents(course) == before


def test_a_test_that_the_solution_fails_costs_no_student_a_zero(tmp_path):
    cells = [raw("# ASSIGNMENT CONFIG\nplugins: [mine]"), *question("name: q0", "y = 1")]
    cells += question("name: q1", "x = 1 # SOLUTION", code("x", "2"))
    put(tmp_path, {"a.ipynb": notebook(*cells), "in/s.py": "x = 1"})
    said = run_import(tmp_path / "a.ipynb", tmp_path / "course").output
    assert "x gave 1, and 2 is expected" in said
    assert "cell 1: `plugins` are not run" in said and "cell 2: q0 has no tests" in said
    chosen = ["-a", "hw", "--course", tmp_path / "course"]
    results = grade(tmp_path / "in", tmp_path / "out", *chosen, status=1)
    assert results["s"]["exercises"]["hw_q1"]["status"] == "grader_error"
    assert grader("validate", *chosen).returncode == 1
    assert "nothing was released" in grader("release", *chosen, "--out", tmp_path / "h").stderr


@given(st.lists(st.text() | st.sampled_from(["1e3", "No", "0,5", "null", ".inf", " a\n\n", "007"])))
def test_any_text_of_a_test_is_read_back_as_it_was_written(tmp_path_factory, texts):
    path = tmp_path_factory.getbasetemp() / "round_trip.yaml"
    path.write_bytes(as_yaml({"texts": texts}).encode())
    assert Document(path, "rubric").data == {"texts": texts}
