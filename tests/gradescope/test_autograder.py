"""The zip, run with this environment's Python in place of the one that setup.sh makes."""

import io
import shlex
import sys
import zipfile

import msgspec
import pytest

from grader.base.errors import GraderError
from grader.course.opening import open_course
from grader.course.schema import LateSpec
from grader.gradescope.archive import pack
from grader.gradescope.grading import hurry_after
from grader.gradescope.metadata import Metadata
from tests.gradescope.machine import METADATA, submit, unpack, visible
from tests.instructor.release.marked_course import RIGHT, TELLTALES, secrets_in, with_mean
from tests.running import write

confined = pytest.mark.confined


@pytest.fixture
def root(archive, tmp_path):
    python = f'#!/bin/sh\nexec {shlex.quote(sys.executable)} "$@"\n'
    write(tmp_path / "venv/bin/python", python).chmod(0o755)
    return unpack(archive, tmp_path)


def test_the_zip_has_its_scripts_the_course_and_a_wheel(archive):
    with zipfile.ZipFile(archive) as files:
        for script in ("setup.sh", "run_autograder"):
            assert files.getinfo(script).external_attr >> 16 & 0o777 == 0o755
        assert "course/reference/stats.py" in files.namelist()
        (name,) = [name for name in files.namelist() if name.endswith(".whl")]
        names = zipfile.ZipFile(io.BytesIO(files.read(name))).namelist()
    assert {"grader/gradescope/setup.sh", "rubrics/information/entropy.yaml"} <= set(names)
    assert not [name for name in names if name.endswith(".pyc")]


@pytest.mark.parametrize(
    ("file", "message"), [("information-gradescope.zip", "exists"), ("handout.json", "a handout")]
)
def test_it_replaces_no_file_and_stays_out_of_handouts(tmp_path, file, message):
    there, course = write(tmp_path / file, "mine"), open_course(secret=True)
    with pytest.raises(GraderError, match=message):
        pack(course, course.assignment("information"), tmp_path)
    assert list(tmp_path.iterdir()) == [there] and there.read_text() == "mine"


@confined
def test_students_cannot_tell_how_hidden_checks_went(root):
    right, wrong = submit(root, RIGHT), submit(root, TELLTALES["raises"])
    assert (right["score"], wrong["score"]) == (14, 10)
    assert visible(right) == visible(wrong)
    assert "Giraffe" not in visible(wrong) and secrets_in(str(wrong)) == []
    hidden = [(t["score"], t["max_score"]) for t in wrong["tests"] if t["visibility"] != "visible"]
    assert hidden == [(0, 2), (0, 1), (0, 1)]


@confined
def test_late_wrong_work_gets_feedback_and_a_penalty(root):
    late = METADATA | {"created_at": "2026-03-06T00:30:00-08:00"}
    results = submit(root, with_mean("return sum(xs)"), late)
    assert results["score"] == 1.2  # 4 for spread, less 20% of 14.
    assert "2 days late: 20% off" in results["output"]
    assert (
        "mean([1, 3]) returned 4; expected 2.0\nThat is the sum." in results["tests"][0]["output"]
    )


@confined
def test_an_empty_submission_has_a_result(root):
    results = submit(root, None)
    assert (results["score"], results["extra_data"]["status"]) == (0, "graded")
    assert [test["max_score"] for test in results["tests"]] == [10, 4] and results["output"]


@confined
def test_a_fault_in_the_course_is_not_shown_as_a_zero(root):
    with (root / "source/course/rubrics/stats/code.py").open("a") as code:
        code.write("\ndef zebra_numbers(rng, size):\n    raise KeyError('zebra')\n")
    results = submit(root, RIGHT)
    shown, spread = results["tests"]
    assert "score" not in shown and "not your fault" in shown["output"]
    assert "code.py:" in (root / "stdout").read_text() and "code.py:" not in str(results)
    assert spread["score"] == 4 and results["extra_data"]["status"] == "grader_error"
    assert secrets_in(visible(results)) == []


@confined
def test_a_result_is_written_when_time_runs_out(root):
    results = submit(root, "while True: pass\n" * 50 + RIGHT, MLGRADER_SECONDS="0.5")
    assert "ran out of time" in results["output"]


def test_checks_have_less_time_once_grading_has_taken_long():
    course = open_course()
    assert course.key("entropy").seconds > 0.5
    assert hurry_after(0, course, course.select(["entropy"], None)).wait(60)
    assert course.key("entropy").seconds == 0.5


def test_it_will_not_grade_where_it_cannot_keep_the_course_private(root):
    results = submit(root, RIGHT, MLGRADER_SANDBOX="plain", MLGRADER_SANDBOX_USER="root")
    assert results["extra_data"]["status"] == "grader_error" and "tests" not in results


@pytest.mark.parametrize(
    ("change", "percent"),
    [
        ({}, 10),
        ({"users": [{"sid": "007"}]}, 0),
        ({"users": [{}, {"assignment": {"due_date": "2026-03-09T00:00:00Z"}}]}, 0),
        ({"assignment": {"due_date": None}}, 50),
    ],
)
def test_the_due_date_is_gradescopes_with_any_extension(change, percent):
    late = LateSpec(due="2026-03-01 00:00Z", percent_per_day=10, extensions={"007": "2 days"})
    metadata = METADATA | {"created_at": "2026-03-05T09:00:00Z"} | change
    assert msgspec.convert(metadata, Metadata).lateness(late).percent == percent
