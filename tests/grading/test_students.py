import pytest

from tests.grading.marking import answer_of, marks
from tests.running import check, grader, read_result, write

IDS = "q_patrons_gain", "q_deviation"


def sheet(numbers, marker=None):
    lines = [f"{id} = {answer_of(id, numbers)}" for id in IDS]
    return "\n".join([f"# grader-student: {marker}"] * bool(marker) + lines)


def score(marked):
    return sum(result.score for result in marked.results.values())


@pytest.mark.parametrize(
    "numbers, marker, personal, points, flagged",
    [
        ("s01", "s01", False, 4, False),
        ("s01", "S01", True, 4, False),
        ("1234", "1234", True, 4, False),
        ("", "s01", False, 0, False),
        ("s02", "s02", False, 0, True),
        ("s01", "s02", False, 4, True),
        ("", "s02", False, 0, True),
        ("s02", None, False, 0, False),
        ("s01", None, False, 4, False),
        ("", None, False, 4, False),
        ("s01", None, True, 4, False),
        ("", None, True, 0, False),
    ],
)
def test_whose_numbers_count_in_a_batch(numbers, marker, personal, points, flagged):
    files = {"hw.py": sheet(numbers, marker)}
    marked = marks(files, *IDS, numbers=None, personal=personal, student="s01", aliases=["1234"])
    assert (score(marked), bool(marked.flags)) == (points, flagged)


def test_one_set_of_numbers_counts_for_the_whole_submission():
    text = f"{IDS[0]} = {answer_of(IDS[0], '')}\n{IDS[1]} = {answer_of(IDS[1], 's01')}"
    assert score(marks({"hw.py": text}, *IDS, numbers=None)) == 2


@pytest.mark.parametrize(
    "option, marker, used", [("s02", "s03", "s02"), ("", "s03", "s03"), ("", None, "")]
)
def test_a_self_check_takes_the_option_then_the_marker(option, marker, used):
    for numbers in ("", "s01", "s02", "s03"):
        marked = marks({"hw.py": sheet(numbers, marker)}, *IDS, numbers=option)
        assert score(marked) == (4 if numbers == used else 0)


def test_start_check_and_grade_agree(tmp_path):
    id, form = IDS[0], tmp_path / "class" / "s01.yaml"
    assert grader("start", "-e", id, "--student", "s01", "-o", form).returncode == 0
    text = form.read_text("utf-8").replace(f"{id}:", f"{id}: {answer_of(id, 's01')}")
    write(form, text)
    write(tmp_path / "class" / "s02.yaml", text)

    checked = check(write(tmp_path / "answers.yaml", text))["exercises"][id]
    assert checked["status"] == "passed"
    assert " ".join(checked["statement"].split()) in " ".join(text.replace("#", "").split())

    out = tmp_path / "out"
    done = grader("grade", tmp_path / "class", "-e", id, "--out", out, "--jobs", 1)
    assert done.returncode == 0, done.stderr
    own, copied = (read_result(out / "results" / f"{name}.json") for name in ("s01", "s02"))
    assert (own["score"], own["flags"], copied["score"]) == (2, [], 0)
    assert 'made for "s01"' in copied["flags"][0]
