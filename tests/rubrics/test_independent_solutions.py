"""The statements are enough: work written from them alone gets full marks, and they are true."""

import doctest
import importlib
import json
import shutil

import pytest

import reference
from grader.course import Course
from tests.running import ROOT, check, grader

SOLUTIONS = sorted((ROOT / "tests" / "solutions" / "independent").glob("*.py"))
COURSE = Course()
CODE = [entry for entry in COURSE.entries() if entry.kind == "code"]


@pytest.fixture(scope="module")
def listed():
    """The assignment of each code exercise."""
    exercises = json.loads(grader("list", "--json").stdout)["exercises"]
    homes = {id: name for name in COURSE.assignment_files for id in COURSE.assignment(name).points}
    return {entry["id"]: homes[entry["id"]] for entry in exercises if entry["kind"] == "code"}


def test_every_assignment_has_a_solution(listed):
    assert set(listed.values()) == {path.stem for path in SOLUTIONS}
    assert set(listed) == {entry.id for entry in CODE}


@pytest.mark.parametrize("path", SOLUTIONS, ids=lambda path: path.stem)
def test_full_marks_on_every_code_exercise_of_the_assignment(path, listed, tmp_path):
    shutil.copy(path, tmp_path)
    results = check(tmp_path / path.name, "-a", path.stem)["exercises"]
    code = {id: result for id, result in results.items() if id in listed}
    assert set(code) == {id for id, name in listed.items() if name == path.stem}
    for result in code.values():
        assert result["status"] == "passed", result
        assert result["score"] == result["max_score"] > 0
        assert result["carried_from"] == []


@pytest.mark.parametrize("entry", CODE, ids=lambda entry: entry.id)
def test_the_statements_example_is_true_of_the_reference(entry):
    stubs = importlib.import_module(f"exercises.{entry.topic}")
    names = vars(stubs) | {entry.id: getattr(reference, entry.id)}
    statement = COURSE.stub(entry.id).statement
    examples = doctest.DocTestParser().get_doctest(statement, names, entry.id, stubs.__file__, 0)
    assert any(example.want for example in examples.examples)
    assert doctest.DocTestRunner(verbose=False).run(examples).failed == 0


@pytest.mark.parametrize("entry", CODE, ids=lambda entry: entry.id)
def test_the_rubric_generates_cases_and_knows_a_mistake(entry):
    rubric = COURSE.rubric(entry.id).data
    assert any("generate" in spec for spec in rubric["checks"])
    assert rubric.get("mistakes")
