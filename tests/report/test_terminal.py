import io
import sys

import click
import pytest

from grader.report import advice, terminal
from grader.results import CheckResult, Counterexample, Note
from tests.report import samples
from tests.report.samples import exercise, result


def test_a_failure_gives_the_call_the_diagnosis_and_the_working():
    lines = terminal.render(result(samples.natural_log()), colour=False).split("\n")
    assert lines[0].split() == ["✗", "entropy", "1", "/", "5"]
    assert lines[1:3] == [
        "  entropy([0.5, 0.5]) returned 0.693147; expected 1.0",
        f"  {samples.HINT}",
    ]
    assert "    log2(0.5) = -1.0" in lines


def test_the_whole_story_is_told():
    text = terminal.render(samples.failing(), colour=False)
    assert text.startswith("Fix first: entropy\n")
    assert "Error carried forward: this passes with a correct entropy" in text
    assert "at hw1.py, line 31, in chi_squared_deviation" in text
    assert "Note: This line was skipped.\n    at hw1.py, line 3\n" in text
    assert text.split()[-4:] == ["Total", "6", "/", "20"]


def test_colour_changes_no_text():
    coloured = terminal.render(samples.failing(), colour=True)
    assert "\x1b[31m" in coloured
    assert click.unstyle(coloured) == terminal.render(samples.failing(), colour=False)


def test_a_long_call_stays_on_one_line():
    call = f"f({list(range(80))})"
    failed = exercise("f", "failed", counterexample=Counterexample(call, "1", "2"))
    assert f"  {call}" in terminal.render(result(failed), colour=False).split("\n")


@pytest.mark.parametrize("character", "\x1b\r\x07\x08\x9b\u202e\u2066\u2028\ud800")
def test_control_characters_are_spelled_out(character):
    text = terminal.render(samples.hostile(f"a{character}b"), colour=False)
    assert character not in text
    assert ascii(f"a{character}b")[1:-1] in text


def test_student_text_cannot_pose_as_a_heading():
    text = terminal.render(samples.hostile("x\n✓ entropy 5 / 5"), colour=False)
    assert not [line for line in text.split("\n") if line.startswith("✓")]


def test_marks_fall_back_to_ascii(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding="ascii"))
    text = terminal.render(result(exercise("é"), exercise("g", "failed")), colour=False)
    assert text.isascii()
    assert "+ \\xe9" in text and "\nx g" in text


def test_a_grader_error_is_not_a_zero():
    text = terminal.render(result(exercise("f", "grader_error", message="cases.py:3")), False)
    assert text.split("\n")[0].endswith("not marked / 5")
    assert "cases.py:3" in text
    assert "0 / 5" not in text


def test_a_hidden_check_shows_nothing_of_its_case():
    secret = Counterexample("f('secret')", "1", "2")
    check = CheckResult("Hidden", "failed", 0, 5, hidden=True, failure=secret, hint="secret")
    assert "secret" not in terminal.render(result(exercise("f", "failed", checks=[check])), False)


SYNTAX = Note("SyntaxError: invalid syntax", samples.SOURCE.place(2))
WRONG = exercise("b", "failed")


@pytest.mark.parametrize(
    ("graded", "subject"),
    [
        (result(WRONG, refusal="Empty.", notes=[SYNTAX]), "your hand-in"),
        (result(WRONG, notes=[Note("Skipped."), SYNTAX]), "a syntax error"),
        (result(exercise("a", "missing"), WRONG), "b"),
        (result(exercise("a", "failed", fix_first=["c"]), WRONG, exercise("c", "missing")), "c"),
        (result(*(exercise(x, "failed", fix_first=[y]) for x, y in ("ab", "ba"))), "b"),
        (result(exercise("a", "grader_error"), WRONG), "b"),
        (result(exercise("a"), notes=[SYNTAX]), None),
        (result(exercise("a", "failed", score=5, automatic_score=0)), None),
        (result(exercise("essay", "missing", kind="manual")), None),
    ],
)
def test_what_to_fix_first(graded, subject):
    first = advice.first_fix(graded)
    assert (first and first.subject) == subject
