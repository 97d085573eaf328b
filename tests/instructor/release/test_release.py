import json
import shutil

import pytest

from grader.base.errors import GraderError
from grader.course.access import open_sandbox
from grader.course.opening import open_course
from grader.instructor.release.handout import release
from grader.student.self_check import check_submission
from grader.submission.intake import read_submission
from tests.instructor.release.marked_course import FILES, RIGHT, make_course, secrets_in, with_mean
from tests.running import check, grader, write


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    root = tmp_path_factory.mktemp("release")
    course, out = make_course(root / "course"), root / "handout"
    roster = write(root / "roster.csv", "id,name\ns01,Student 01\n")
    done = grader("release", "-a", "hw", "--course", course, "--out", out, "--roster", roster)
    assert done.returncode == 0, done.stderr
    return course, out, done.stdout


@pytest.fixture(scope="module")
def verdicts(released, tmp_path_factory):
    """Checks a text on the course and on its handout."""
    courses = [open_course(root) for root in released[:2]]
    file = tmp_path_factory.mktemp("work") / "work.py"
    with open_sandbox(courses[0]) as sandbox:

        def both(text, *ids, student=None):
            work = read_submission(write(file, text))
            results = [check_submission(work, c, ids, "hw", sandbox, student) for c in courses]
            return [{exercise.id: exercise for exercise in r.exercises} for r in results]

        yield both


def release_changed(root, name="short", **changes):
    course = open_course(make_course(root / "course", **changes), secret=True)
    return release(course, course.assignment(name), root / "out", [])


def test_it_holds_these_files_and_no_secret(released):
    _, out, _ = released
    files = {p.relative_to(out).as_posix(): p for p in out.rglob("*") if p.is_file()}
    keys = {f"key/{id}.json" for id in ("mean", "spread", "peak", "shares", "pick", "q_mean")}
    assert files.keys() - keys == {
        *("README.md", "handout.json", "hw.py", "hw.ipynb"),
        *("exercises/__init__.py", "exercises/data/heights.csv"),
        *("rubrics/stats/code.py", "rubrics/stats/common.py"),
    }
    text = "".join(path.read_text("utf-8") for path in files.values())
    assert secrets_in(text) == []
    assert "Giraffe" not in text and "next_week" not in text and "s01" not in text
    assert all(json.loads(files[name].read_bytes())["format"] == 1 for name in keys)


def test_release_says_what_it_left_out(released):
    said = released[2]
    assert 'peak, "As high as ours": its property uses the reference' in said
    assert "4 hidden checks" in said and "exercises/data/exam.csv" in said


def test_right_work_passes_and_what_is_left_to_grading_counts_neither_way(released, tmp_path):
    result = check(write(tmp_path / "work.py", RIGHT), "--course", released[1])
    assert {e["status"] for e in result["exercises"].values()} == {"passed"}
    assert (result["score"], result["max_score"]) == (25, 25)
    notes = " ".join(note["message"] for note in result["notes"])
    assert "mean: 3 hidden checks will run only in grading. That is 4 of its 10 points" in notes
    assert 'peak: "As high as ours" will run only in grading' in notes


@pytest.mark.parametrize(
    ("body", "diagnosis"),
    [
        ("return sum(xs)", "not_divided"),
        ("assert len(xs) < 4\nreturn sum(xs) / len(xs)", "short_only"),
        ("return -sum(xs) / len(xs)", "wrong_sign"),
    ],
)
def test_wrong_work_gets_the_feedback_of_the_full_course(verdicts, body, diagnosis):
    full, frozen = (results["mean"] for results in verdicts(with_mean(body), "mean"))
    assert frozen.checks == [check for check in full.checks if not check.hidden]
    assert frozen.diagnosis == full.diagnosis and frozen.diagnosis.id == diagnosis
    assert frozen.counterexample.working[0][0] == "sum"


def test_small_cases_give_a_shorter_counterexample(verdicts):
    body = "return 0 if 3 in xs and len(xs) > 1 and xs != [1, 3] else sum(xs) / len(xs)"
    mean = verdicts(with_mean(body), "mean")[1]["mean"]
    assert mean.counterexample.call.count(",") == 1 < mean.checks[1].failure.call.count(",")


def test_judges_properties_and_questions_fail_wrong_work(verdicts):
    wrong = RIGHT + "def peak(xs): return 99\ndef shares(xs): return xs\nq_mean = 5\n"
    full, frozen = verdicts(wrong, "peak", "shares", "q_mean")
    assert frozen["peak"].counterexample.message == "That is not an index."
    assert frozen["shares"] == full["shares"] and frozen["shares"].status == "failed"
    assert frozen["q_mean"] == full["q_mean"] and frozen["q_mean"].diagnosis.id == "summed"


def test_a_wrong_helper_is_named_where_the_course_would_lend_one(verdicts):
    full, frozen = (results["spread"] for results in verdicts(with_mean("return 1")))
    assert (full.status, full.carried_from) == ("passed", ["mean"])
    assert (frozen.status, frozen.fix_first, frozen.carried_from) == ("failed", ["mean"], [])


def test_students_on_the_roster_have_their_own_numbers(verdicts):
    full, frozen = verdicts(RIGHT, "q_mean", student="S01")
    assert frozen == full and "1 and 4" not in frozen["q_mean"].statement


def test_list_and_start_open_it_and_its_starters_earn_nothing(released, tmp_path):
    out = shutil.copytree(released[1], tmp_path / "moved")
    listed = json.loads(grader("list", "--json", "--course", out).stdout)
    assert listed["assignments"][0]["exercises"][:2] == ["mean", "spread"]
    grader("start", "-a", "hw", "--course", out, "-o", tmp_path / "mine.py")
    assert (tmp_path / "mine.py").read_text() == (out / "hw.py").read_text()
    result = check(out / "hw.ipynb", "-a", "hw", "--course", out)
    assert [e["status"] for e in result["exercises"].values()] == ["missing"] * 7


@pytest.mark.parametrize(
    "words", [["grade", ".", "--out", "x"], ["validate"], ["release", "--out", "x"]]
)
def test_commands_that_need_the_course_say_so(released, tmp_path, words):
    done = grader(*words, "-a", "hw", "--course", released[1], cwd=tmp_path)
    assert done.returncode == 2 and "is a handout" in done.stderr


@pytest.mark.parametrize(
    ("name", "change", "message"),
    [
        ("handout.json", lambda text: text.replace('"format": 1', '"format": 2'), "a newer"),
        ("key/mean.json", lambda text: text.replace('"format":1', '"format":2'), "a newer"),
        ("key/mean.json", lambda text: text[:50], "damaged: key/mean.json"),
        ("key/pick.json", lambda text: text.replace('"set"', '"code"'), "damaged: key/pick"),
        ("key/peak.json", lambda text: text.replace("stats/code", "../x"), "has no file"),
    ],
)
def test_a_damaged_or_newer_handout_gets_a_message(released, tmp_path, name, change, message):
    path = shutil.copytree(released[1], tmp_path / "copy") / name
    path.write_text(change(path.read_text()))
    with pytest.raises(GraderError, match=message):
        handout = open_course(tmp_path / "copy")
        list(map(handout.key, handout.rubrics))


def test_it_never_writes_over_files(tmp_path):
    mine = write(tmp_path / "out" / "short.py", "my work")
    with pytest.raises(GraderError, match="new or empty folder"):
        release_changed(tmp_path)
    assert list(mine.parent.iterdir()) == [mine] and mine.read_text() == "my work"


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        (
            "exercises/stats.py",
            "May call `mean`.",
            "return mean([(x - mean(xs))**2 for x in xs])",
            "give away spread in reference/stats.py",
        ),
        ("rubrics/stats/mean.yaml", "Add and divide.", "zebra-seed-1234", "the secret seed"),
        (
            "reference/stats.py",
            "return mean([",
            "return __import__('random').random() + mean([",
            'The reference for spread fails "Any numbers"',
        ),
        ("rubrics/assignments/short.yaml", "4}", "4, q_mean: 1}\n        personal: true", "roster"),
    ],
)
def test_nothing_is_released_that_fails_its_proof(tmp_path, name, old, new, message):
    with pytest.raises(GraderError, match=message):
        release_changed(tmp_path, **{name: FILES[name].replace(old, new)})
    assert not (tmp_path / "out").exists()


def test_a_judge_that_works_only_in_the_course_is_left_to_grading(tmp_path):
    changes = {
        "rubrics/stats/spread.yaml": "id: spread\nchecks: [{name: A, generate: numbers, judge: j}]",
        "rubrics/stats/own.py": "T = []\ndef fill(): T.append(1)\nfill()\ndef j(got, xs): T[0]\n",
    }
    (left,) = release_changed(tmp_path, **changes).left_to_grading
    assert left.startswith('spread, "A"')
    handout = open_course(tmp_path / "out")
    assert not (handout.root / "rubrics").exists()
    assert handout.checkable(handout.assignment("short"))[0].points == {"mean": 6}
    with pytest.raises(GraderError, match="Nothing here can be checked"):
        handout.checkable(handout.select(["spread"], None))


def test_a_built_in_assignment_is_released_with_its_data(tmp_path):
    course = open_course(secret=True)
    release(course, course.select(["entropy"], "information"), tmp_path, [])
    assert (tmp_path / "exercises/data/restaurant.csv").is_file()
    assert "log2" not in (tmp_path / "information.py").read_text().split('"""')[-1]
    assert (
        open_course(tmp_path).key("entropy").checks[0].name == course.key("entropy").checks[0].name
    )
