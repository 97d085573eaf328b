import csv
import io

import msgspec
import pytest

from grader.base.names import file_stem
from grader.report import classroom, grades, overview
from grader.report.summary import Summary, summarise
from grader.results import Adjustment
from tests.report import samples
from tests.report.samples import exercise, result


def summaries(results):
    return [summarise(graded) for graded in results]


def rows(*results):
    return list(csv.DictReader(io.StringIO(grades.render(summaries(results)))))


def page(*results):
    return classroom.render(
        "T", summaries(results), absent=[], unmatched=[], changes=[], similar=[]
    )


def test_a_summary_is_small_and_can_be_stored():
    summary = summarise(samples.failing())
    stored = msgspec.json.encode(summary)
    assert len(stored) < 1000 and b"import math" not in stored
    assert msgspec.json.decode(stored, type=Summary) == summary


def test_grades_have_a_column_for_each_exercise():
    late = [Adjustment("Late", -0.5)]
    graded = result(exercise("f"), student="007", score=4.5, automatic_score=5, adjustments=late)
    assert grades.render(summaries([graded])) == (
        "student,score,max_score,f,name,automatic_score,status,notes\n"
        "007,4.5,5,5,,5,graded,Late (-0.5)\n"
    )


def test_unjudged_work_is_empty_and_not_zero():
    broken = exercise("f", "grader_error")
    partly, wholly, overridden = rows(
        result(broken, exercise("g"), exercise("essay", "missing", kind="manual"), student="a"),
        result(broken, student="b"),
        result(exercise("f", "grader_error", score=3, automatic_score=0), student="c"),
    )
    assert [partly[key] for key in ("f", "essay", "score", "status")] == [
        "",
        "",
        "5",
        "grader_error",
    ]
    assert partly["notes"] == "Grader error: f | To mark: essay"
    assert (wholly["score"], overridden["f"], overridden["status"]) == ("", "3", "graded")


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        *((text, f"'{text}") for text in ["=1+1", "+1", "-1", "@SUM(A1)", " =1"]),
        ("\t=1", "\\t=1"),
        ("a\r=1", "a\\r=1"),
        ("a;=1", "a;'=1"),
        ('a-b, "c"', 'a-b, "c"'),
    ],
)
def test_a_formula_stays_text(text, cell):
    [row] = rows(result(exercise(text), student=text, name=text, flags=[text]))
    assert (row["student"], row["name"], row["notes"], row[cell]) == (cell, cell, cell, "5")


def test_an_exercise_cannot_take_the_place_of_the_score():
    [row] = rows(result(exercise("score"), exercise("f")))
    assert (row["score"], row["score (exercise)"]) == ("10", "5")


def test_the_histogram_has_ten_bins_and_full_marks_are_in_the_last():
    results = [result(exercise("f"), score=score) for score in (-1, 0, 1.5, 3.5, 4.5, 5, 6)]
    assert overview.histogram(summaries(results)) == [2, 0, 0, 1, 0, 0, 0, 1, 0, 3]


def test_rates_and_groups():
    everyone = summaries(samples.classroom(10))
    entropy, _ = overview.rates(everyone)
    assert (entropy.statuses["passed"], entropy.attempts, entropy.judged) == (2, 8, 10)
    assert entropy.mean == pytest.approx(1.4)
    [mistake] = overview.groups(everyone, lambda e: e.mistake)
    assert mistake.students == ["s0001", "s0002", "s0006", "s0007"]
    [alike] = overview.groups(everyone, lambda e: e.behaviour)
    assert (alike.students, alike.sample.example) == (
        ["s0003", "s0008"],
        ("entropy([1])", "7", "0"),
    )


@pytest.mark.parametrize(
    ("failing", "passing", "flagged"), [(9, 1, True), (8, 2, False), (4, 0, False)]
)
def test_a_check_that_nearly_everyone_fails_is_flagged(failing, passing, flagged):
    results = [result(samples.natural_log())] * failing + [result(exercise("entropy"))] * passing
    results += [result(exercise("entropy", "missing"))] * 5
    assert ("nearly all fail “Any distribution”" in page(*results)) == flagged


def test_students_with_the_same_trouble_share_an_entry():
    broken = exercise("f", "grader_error", message="cases.py:3")
    everyone = summaries(
        [
            result(broken, student="a", flags=["Two attempts."]),
            result(broken, exercise("essay", "missing", kind="manual"), student="b"),
            result(student="c", refusal="Empty."),
        ]
    )
    assert overview.concerns(everyone, overview.rates(everyone)) == [
        overview.Concern("Grader error", "f: cases.py:3", ["a", "b"]),
        overview.Concern("To mark", "essay", ["b"]),
        overview.Concern("Refused", "Empty.", ["c"]),
        overview.Concern("Flagged", "Two attempts.", ["a"]),
    ]


def test_links_are_quoted_and_stay_inside_the_reports_folder():
    html = page(result(student="a #1"), result(student="../x"))
    assert 'href="reports/a%20%231.html"' in html
    assert f'href="reports/{file_stem("../x")}.html"' in html


def test_an_empty_class_has_a_page_and_a_header_row():
    assert "No mistake was named." in page()
    assert grades.render([]).startswith("student,score,max_score,")
