"""An instructor's own questions: faults in them, and freezing them for a handout."""

import re

import pytest

from grader.base.errors import GraderError
from grader.course.opening import open_course
from grader.course.questions.question import freeze
from grader.instructor.validation.question import question_faults
from tests.grading.marking import COURSE, answer_of, verdict
from tests.running import ROOT, write

RUBRIC = """\
format: 1
id: q_third
kind: question
prompt: What is a third of {n}?
given: {n: 100}
generate: draw
answer: third
places: 2
expect: 33.33
mistakes:
  halves: {code: half, hint: That is a half.}
"""
CODE = """\
def draw(rng): return {"n": rng.randint(1, 9999)}
def third(n): return n / 3
def half(n): return n / 2
"""


def course_with(folder, old="", new=""):
    write(folder / "rubrics" / "sums" / "q_third.yaml", RUBRIC.replace(old, new))
    write(folder / "rubrics" / "sums" / "questions.py", CODE.replace(old, new))
    return open_course(folder)


def test_a_sound_question_has_no_faults(tmp_path):
    assert question_faults(course_with(tmp_path), "q_third", 3) == []


@pytest.mark.parametrize(
    "old, new, message",
    [
        ("33.33", "33.5", r"q_third.yaml:9: third gives 33.33333333, not 33.5"),
        ("{n}?", "{m}?", r'q_third.yaml:4: "given" has no "m"'),
        ("answer: third", "answer: thirds", r'q_third.yaml:7: .*Did you mean "third"'),
        ("places", "place", r'q_third.yaml:8: .*Did you mean "places"'),
        ("expect: 33.33\n", "", '"expect" must be a number'),
        ("code: half, ", "", r'q_third.yaml:11: give either "code" or "value"'),
    ],
)
def test_a_broken_rubric_names_its_line(tmp_path, old, new, message):
    with pytest.raises(GraderError, match=message):
        course_with(tmp_path, old, new).key("q_third")


@pytest.mark.parametrize(
    "old, new, fault",
    [
        ("n / 2", "n / 3 + (0.001 if n == 100 else 1)", "halves gets full marks"),
        ("n / 2", "n / 3", "gave no numbers"),
        ("n / 2", "[n, n]", "gives 2 numbers"),
        ("33.33", "33.338", "does not round to 33.338"),
        ("{n}?", "100?", "the prompt does not show {n}"),
        ("9999", "2", "most students share"),
        ("rng.randint", "__import__('random').SystemRandom().randint", "different numbers"),
    ],
)
def test_validation_finds_a_planted_fault(tmp_path, old, new, fault):
    assert fault in " ".join(question_faults(course_with(tmp_path, old, new), "q_third", 3))


@pytest.mark.parametrize("old, line", [("rng.randint(1, 9999)", 1), ("n / 3", 2)])
def test_a_fault_in_the_courses_code_is_not_a_students_zero(tmp_path, old, line):
    result = verdict("q_third", "1", course=course_with(tmp_path, old, "1 / 0"), numbers="s01")
    assert result.status == "grader_error"
    assert result.message.startswith(f"rubrics/sums/questions.py:{line}:")


def test_a_frozen_question_gives_the_same_verdicts_without_its_answers(tmp_path):
    gain, choice = "q_patrons_gain", "q_peeking"
    for id in (gain, choice):
        text = freeze(COURSE.question(id), ["s01"])
        assert not any(secret in text for secret in ("0.54", "branch_gain", "s01", '"expect"'))
        write(tmp_path / "rubrics" / "topic" / f"{id}.yaml", text)
    handout = open_course(tmp_path)
    tries = [(gain, text) for text in ("0.541", "0.459", "0.3", answer_of(gain, "s01"))]
    for id, text in tries + [(choice, letter) for letter in "abcd"]:
        for student in ("", "S01"):
            frozen = verdict(id, text, course=handout, numbers=student)
            assert frozen == verdict(id, text, numbers=student)
    unlisted = verdict(gain, "0.541", course=handout, numbers="s02")
    assert unlisted.status == "grader_error" and 'no numbers for "s02"' in unlisted.message


def test_the_questions_in_the_manual_are_sound(tmp_path):
    manual = (ROOT / "docs" / "questions.md").read_text("utf-8").partition("## Writing")[2]
    coin, code, sparse = re.findall(r"```\w+\n(.*?)```", manual, re.DOTALL)
    for name, text in {"q_coin.yaml": coin, "questions.py": code, "q_sparse.yaml": sparse}.items():
        write(tmp_path / "rubrics" / "topic" / name, text)
    course = open_course(tmp_path)
    assert [question_faults(course, id, 3) for id in course.ids] == [[], []]
