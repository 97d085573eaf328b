"""Nothing that a submission does with a hidden input reaches its student."""

import pytest

from grader.course.access import private_paths
from grader.course.opening import open_course
from tests.instructor.release.marked_course import (
    RIGHT,
    TELLTALES,
    make_course,
    secrets_in,
    with_mean,
)
from tests.running import grade, grader, write

pytestmark = pytest.mark.confined


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    return make_course(tmp_path_factory.mktemp("course"))


def test_no_report_or_result_of_a_batch_holds_a_secret(course, tmp_path):
    later = {"saves_again": TELLTALES["saves"], "right": RIGHT}  # In the same scratch folder.
    for student, text in (TELLTALES | later).items():
        write(tmp_path / "work" / f"{student}.py", text)
    out = tmp_path / "out"
    results = grade(tmp_path / "work", out, "-a", "short", "--course", course, "--jobs", 1)

    for path in [*out.glob("reports/*"), *out.glob("results/*")]:
        assert secrets_in(path.read_text("utf-8")) == [], path.name
    assert results["right"]["score"] == 14
    for student in ("prints_late", "returns", "raises", "crashes"):  # They met the hidden cases.
        assert results[student]["exercises"]["mean"]["score"] == 6
    assert "[1, 3]" in results["prints"]["log"]
    assert "nothing saved" in results["saves_again"]["log"]
    assert results["borrows"]["exercises"]["spread"]["carried_from"] == ["mean"]
    assert "1.7" in results["reads"]["log"]
    assert "PermissionError" in results["reads"]["notes"][-1]["message"]


@pytest.mark.parametrize("student", ["prints_late", "saves", "reads"])
def test_nor_does_the_terminal(course, tmp_path, student):
    work = write(tmp_path / "work.py", TELLTALES[student])
    done = grader("check", work, "-a", "short", "--course", course)
    assert "Total" in done.stdout
    assert secrets_in(done.stdout + done.stderr) == []


def test_a_fault_on_a_hidden_case_gives_only_its_place(tmp_path):
    course = make_course(tmp_path / "course")
    with (course / "rubrics/stats/code.py").open("a") as code:
        code.write("\ndef zebra_property(f, xs):\n    raise KeyError(xs)\n")
    write(tmp_path / "work/s01.py", with_mean("return sum(xs) / len(xs)"))
    out = tmp_path / "out"
    result = grade(tmp_path / "work", out, "-e", "mean", "--course", course, status=1)["s01"]
    assert result["exercises"]["mean"]["status"] == "grader_error"
    assert result["exercises"]["mean"]["message"].startswith("rubrics/stats/code.py:")
    assert secrets_in(str(result) + (out / "reports/s01.html").read_text("utf-8")) == []


def test_a_file_that_a_hidden_case_names_for_the_solution_stays_readable(course, tmp_path):
    rubric = "id: next_week\nchecks: [{name: A, hidden: true, example: {xs: exam.csv}}]\n"
    other = make_course(tmp_path, **{"rubrics/stats/next_week.yaml": rubric})
    assert course / "exercises/data/exam.csv" in private_paths(open_course(course))
    assert other / "exercises/data/exam.csv" not in private_paths(open_course(other))
