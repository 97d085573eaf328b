"""The example course, as docs/kinds.md uses it."""

import base64
import json
import shutil

import pytest

from grader.gradescope.report import for_gradescope
from grader.results import read_result
from tests.running import ROOT, check, grade, grader

pytest.importorskip("matplotlib")
pytest.importorskip("torch")

EXAMPLE = ROOT / "examples/flats"
COURSE = ["--course", EXAMPLE / "course"]


def scores(result):
    return {id: exercise["score"] for id, exercise in result["exercises"].items()}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    return tmp_path_factory.mktemp("flats")


@pytest.fixture(scope="module")
def flats(out):
    return grade(EXAMPLE / "hand-ins", out, "-a", "flats", *COURSE, "--jobs", 1)


def test_each_answer_gets_its_marks_and_the_bonus_is_on_top(flats):
    right = {"clean": 3, "model": 3, "plot_rents": 2, "least_squares": 3, "rents": 4, "one_hot": 1}
    wrong = {"clean": 1, "model": 1, "plot_rents": 1, "least_squares": 2, "rents": 2, "one_hot": 0}
    assert (scores(flats["right"]), scores(flats["wrong"])) == (right, wrong)
    assert (flats["right"]["score"], flats["right"]["max_score"]) == (16, 15)


def test_a_missing_file_is_flagged(flats):
    assert flats["right"]["flags"] == [] and "report.*" in flats["wrong"]["flags"][0]


def test_feedback_on_a_variable_does_not_give_its_value(flats):
    failure = flats["wrong"]["exercises"]["clean"]["counterexample"]
    assert failure["expected"] == "another value"
    assert failure["message"].endswith("['area'][3], which should not be 71.6.")


def test_the_report_has_the_picture(flats, out):
    figure = flats["wrong"]["exercises"]["plot_rents"]["figure"]
    assert base64.b64decode(figure).startswith(b"\x89PNG")
    assert f"data:image/png;base64,{figure}" in (out / "reports/wrong.html").read_text("utf-8")


def test_the_leaderboards(flats, out):
    board = (out / "index.html").read_text("utf-8").partition("Leaderboard:")[2]
    assert board.index("32.275") < board.index("121.26")
    results = for_gradescope(read_result(out / "results/right.json"))
    (column,) = results["leaderboard"]
    assert (column["value"], column["order"]) == (32.275, "asc")
    assert sum(test["max_score"] for test in results["tests"]) == 15


def test_a_handout_checks_what_is_public_and_holds_nothing_else(tmp_path):
    handout = tmp_path / "handout"
    assert grader("release", "-a", "flats", *COURSE, "--out", handout).returncode == 0
    assert (handout / "flats.csv").is_file() and not list(handout.rglob("new_rents*"))
    keys = {path.stem: json.loads(path.read_text("utf-8")) for path in handout.glob("key/*.json")}
    assert [len(keys[id]["checks"]) for id in ("clean", "model")] == [1, 1]
    assert set(keys["rents"]["frozen"]) == {"column", "reads", "count", "ids"}
    work = shutil.copytree(EXAMPLE / "hand-ins/wrong", tmp_path / "work")
    result = check(work, "-a", "flats", "--course", handout)
    public = {"clean": 1, "model": 1, "plot_rents": 1, "least_squares": 2, "rents": 0, "one_hot": 0}
    assert scores(result) == public and result["exercises"]["rents"]["measure"] is None


def test_the_networks(tmp_path):
    graded = grade(EXAMPLE / "hand-ins", tmp_path, "-a", "networks", *COURSE, "--jobs", 1)
    assert graded["right"]["score"] == graded["right"]["max_score"] == 8
    wrong = {"forward": 1, "backward": 0, "step": 0, "Windows": 0, "Net": 1}
    assert scores(graded["wrong"]) == wrong
    assert "['gradient']" in graded["wrong"]["exercises"]["Net"]["counterexample"]["message"]
