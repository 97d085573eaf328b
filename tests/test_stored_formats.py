"""What users stored with a release opens whole. The samples are never edited, only added to."""

import json
import shutil

import pytest

from tests.instructor.release.marked_course import with_mean
from tests.running import ROOT, check, grade, grader, results_in, write


@pytest.fixture
def stored(tmp_path):
    return shutil.copytree(ROOT / "tests/fixtures/format-1", tmp_path / "stored")


def holds(new, old):
    """Whether `new` has all that `old` has. Later releases may add fields."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == old


def scores(results):
    return {
        (student, id): (exercise["score"], exercise["comment"], result["score"])
        for student, result in results.items()
        for id, exercise in result["exercises"].items()
    }


def test_a_course_validates(stored):
    done = grader("validate", "--course", stored / "course")
    assert done.returncode == 0, done.stdout
    assert "13 exercises" in done.stdout


def test_results_and_overrides_lose_nothing_when_rewritten(stored):
    marks = stored / "marks"
    before, overrides = results_in(marks), json.loads((marks / "overrides.json").read_bytes())
    for student in before:
        assert grader("override", marks, student, "mean", "--score", 1).returncode == 0
        assert grader("override", marks, student, "mean", "--clear").returncode == 0
    assert holds(results_in(marks), before)
    assert holds(json.loads((marks / "overrides.json").read_bytes()), overrides | {"format": 2})
    assert "Name an outlier." in (marks / "reports/s01.html").read_text("utf-8")


@pytest.mark.confined
def test_a_regrade_keeps_marks_penalties_and_each_students_numbers(stored):
    before = scores(results_in(stored / "marks"))
    shutil.rmtree(stored / "marks/results")
    call = ["-a", "hw", "--course", stored / "course", "--roster", stored / "class.csv"]
    after = grade(stored / "class", stored / "marks", *call)
    assert scores(after) == before
    assert before["s01", "q_mean"] == (1, "", 24.2)
    assert after["s02"]["flags"] == []


def test_a_handout_opens_and_checks(stored):
    handout = stored / "handout"
    work = write(stored / "work.py", with_mean("return sum(xs)"))
    exercises = check(work, "-a", "hw", "--course", handout)["exercises"]
    scores = {id: exercise["score"] for id, exercise in exercises.items()}
    assert list(scores) == ["mean", "spread", "peak", "shares", "pick", "entropy", "q_mean"]
    assert list(scores.values()) == [0, 0, 4, 2, 3, 5, 1]
    assert exercises["mean"]["diagnosis"]["id"] == "not_divided"
    assert exercises["spread"]["fix_first"] == ["mean"]


@pytest.mark.parametrize("depth", [300, 900, 100_000])
def test_a_handouts_key_that_is_nested_too_deeply_is_named(stored, depth):
    key = stored / "handout/key/mean.json"
    key.write_text(key.read_text("utf-8").replace("[[1,3]]", "[" * depth + "]" * depth), "utf-8")
    done = grader("check", stored / "class/s01", "-e", "mean", "--course", stored / "handout")
    assert done.returncode == 2 and "mean.json" in done.stderr and "fresh copy" in done.stderr


@pytest.fixture
def second(tmp_path):
    return shutil.copytree(ROOT / "tests/fixtures/release-0.2", tmp_path / "second")


@pytest.mark.confined
def test_an_imported_course_keeps_its_marks_history_deadline_and_roster(second):
    folder = second / "imported"
    marks = folder / "marks"
    before, book = scores(results_in(marks)), json.loads((marks / "overrides.json").read_bytes())
    assert "s01, why: nothing -> a score of 2" in grader("history", marks).stdout
    after = grade(folder / "class", marks, "-a", "hw", "--course", folder / "course")
    assert scores(after) == before and before["s01", "why"] == (2, "Clear.", 10)
    assert after["s02"]["name"] == "Student 02" and after["s02"]["adjustments"][0]["points"] == -1
    assert holds(json.loads((marks / "overrides.json").read_bytes()), book)
    result = check(folder / "class/s01.ipynb", "-a", "hw", "--course", folder / "handout")
    assert result["score"] == result["max_score"] > 0


@pytest.mark.parametrize("source, score", [("course", 16), ("handout", 8)])
def test_variables_plots_and_predictions_are_still_judged(second, source, score):
    pytest.importorskip("matplotlib")
    folder = second / "kinds"
    assert check(folder / "work", "-a", "flats", "--course", folder / source)["score"] == score
