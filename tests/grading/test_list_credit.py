"""Credit for each right item of a list, which goes with the setting for slips."""

import pytest

from tests.running import check, write

RUBRIC = """
id: q_powers
kind: question
points: 6
prompt: Give 2, 3 and 4 squared.
expect: [4, 9, 16]
"""


@pytest.mark.parametrize(
    "setting, extra, answer, status, score",
    [
        ("true", "", "[4, 9, 8]", "failed", 4),
        ("true", "", "[16, 4, 9]", "failed", 0),
        ("false", "", "[4, 9, 8]", "failed", 0),
        ("true", "", "[2^2, 3^2, 4^2]", "passed", 6),
        ("true", "plain: true", "[2^2, 3^2, 4^2]", "failed", 0),
    ],
)
def test_a_list_is_marked_by_item(tmp_path, setting, extra, answer, status, score):
    write(tmp_path / "course/rubrics/course.yaml", f"partial_credit: {setting}")
    write(tmp_path / "course/rubrics/sums/q_powers.yaml", RUBRIC + extra)
    answers = write(tmp_path / "work/answers.yaml", f"q_powers: {answer}")
    found = check(answers, "--course", tmp_path / "course")["exercises"]["q_powers"]
    assert (found["status"], found["score"]) == (status, score)
    assert ("2 of 3" in found["credit"]) == (score == 4)
