import json
import re

import jsonschema
import pytest

from grader.base.errors import GraderError
from grader.course.document import Document, Tagged
from grader.course.opening import open_course
from grader.instructor.scaffold.course import new_course
from grader.instructor.scaffold.schemas import schema_files
from tests.running import ROOT, check, grader, write


def untagged(value):
    if isinstance(value, Tagged):
        return untagged(value.value)
    if isinstance(value, dict):
        return {str(key): untagged(item) for key, item in value.items()}
    return list(map(untagged, value)) if isinstance(value, list) else value


def schema_errors(path, schema):
    data = untagged(Document(path, path.name).data)
    return [f"{path}: {e.message}" for e in jsonschema.Draft7Validator(schema).iter_errors(data)]


def published(name):
    return json.loads((ROOT / f"docs/{name}.schema.json").read_text(encoding="utf-8"))


def test_a_new_course_validates_and_names_its_mistake(tmp_path):
    root = tmp_path / "my: course"
    assert grader("new", "course", root).returncode == 0
    assert grader("validate", "--course", root, "--seeds", 1).returncode == 0
    work = "def mean_squared_error(a, b):\n    return sum((x - y) ** 2 for x, y in zip(a, b))"
    result = check(write(tmp_path / "s01.py", work), "--course", root, "-a", "hw1")
    assert result["exercises"]["mean_squared_error"]["diagnosis"]["id"] == "sum_not_mean"
    assert (result["score"], result["max_score"]) == (1, 10)


def test_each_file_points_at_a_schema_that_it_satisfies(tmp_path):
    new_course(tmp_path)
    files = list(tmp_path.rglob("*.yaml"))
    assert len(files) == 3
    for path in files:
        target = re.match(r"# yaml-language-server: \$schema=(\S+)", path.read_text())[1]
        assert not schema_errors(path, json.loads((path.parent / target).read_text()))


def test_each_course_has_a_seed_of_its_own(tmp_path):
    for name in "ab":
        new_course(tmp_path / name)
    first, second = (open_course(tmp_path / name).settings.secret_seed for name in "ab")
    assert first != second and len(first) == 32


@pytest.mark.parametrize("name", ["rubrics/notes.txt", "reference/losses.py", "schemas"])
def test_nothing_is_overwritten_or_half_written(tmp_path, name):
    mine = write(tmp_path / name, "mine")
    with pytest.raises(GraderError, match="already exists|Cannot write"):
        new_course(tmp_path)
    assert [p for p in tmp_path.rglob("*") if p.is_file()] == [mine] and mine.read_text() == "mine"


@pytest.mark.parametrize("name, text", schema_files().items(), ids=list(schema_files()))
def test_the_published_schemas_are_current(name, text):
    jsonschema.Draft7Validator.check_schema(json.loads(text))
    stored = json.loads((ROOT / "docs" / name).read_text(encoding="utf-8"))
    assert in_order(stored) == in_order(json.loads(text)), (
        "python -m grader.instructor.scaffold.schemas docs"
    )


def in_order(value):
    """Releases of msgspec differ in how they order a union's members."""
    if isinstance(value, dict):
        return {key: in_order(item) for key, item in sorted(value.items())}
    return sorted(map(in_order, value), key=repr) if isinstance(value, list) else value


def test_the_built_in_course_satisfies_them():
    course = open_course()
    files = {
        "rubric": course.rubrics.values(),
        "assignment": course.assignment_files.values(),
        "course": [course.root / "rubrics/course.yaml"],
    }
    assert len(course.rubrics) > 100
    for name, paths in files.items():
        schema = published(name)
        assert [error for path in paths for error in schema_errors(path, schema)] == []


@pytest.mark.parametrize(
    "keys",
    [
        "tolerence: 1",
        "generate: {x: {intger: [1, 2]}}",
        "generate: {x: {list: 2, of: {number: [1, 2, 3]}}}",
        "property: {sum_to: 1}",
    ],
)
def test_the_rubric_schema_catches_slips(tmp_path, keys):
    path = write(tmp_path / "f.yaml", f"id: f\nchecks:\n  - name: One\n    {keys}")
    assert schema_errors(path, published("rubric"))


def test_every_key_is_documented():
    page = "".join((ROOT / f"docs/{name}.md").read_text("utf-8") for name in ("rubrics", "marking"))
    quoted = " ".join(re.findall(r"`([^`\n]+)`", page))
    written_by_release = ("FrozenQuestion", "Version")
    keys = {
        key
        for schema in map(published, ("rubric", "assignment", "course"))
        for name, part in [("", schema), *schema["definitions"].items()]
        for key in part.get("properties", ())
        if name not in written_by_release
    }
    assert len(keys) > 80 and keys - set(re.findall(r"\w+", quoted)) == set()
