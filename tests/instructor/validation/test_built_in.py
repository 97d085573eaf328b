"""The built-in course passes its own validation."""

import json

from grader.course.opening import open_course
from tests.running import grader


def test_the_built_in_course_validates(tmp_path):
    done = grader("validate", "--seeds", 2, "--json", tmp_path / "found.json", timeout=900)
    assert done.returncode == 0, done.stdout + done.stderr
    found = json.loads((tmp_path / "found.json").read_text(encoding="utf-8"))
    assert {exercise["id"] for exercise in found["exercises"]} == set(open_course().ids)
