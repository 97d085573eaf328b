import shutil

import pytest

from tests.browser import browser, open_page  # noqa: F401
from tests.running import grader, read_result, write

RIGHT = {"s01", "s04", "s07", "s09", "s11", "s15", "s20", "s23", "s25"}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    done = grader("demo", cwd=folder)
    assert done.returncode == 0, done.stderr
    assert done.stdout.splitlines()[-1] == "Open demo-output/index.html"
    return folder / "demo-output"


def test_each_student_shows_what_they_are_there_to_show(out):
    results = {path.stem: read_result(path) for path in out.glob("results/*.json")}
    assert len(results) == 30
    assert {id for id, r in results.items() if r["score"] == r["max_score"] - 6} == RIGHT

    def of(student, exercise):
        return results[student]["exercises"][exercise]

    assert of("s02", "k_fold_indices")["counterexample"]["reason"] == "limit"
    assert of("s03", "entropy")["diagnosis"]["id"] == "natural_log"
    assert of("s03", "information_gain")["carried_from"] == ["entropy"]
    assert of("s05", "learn_decision_tree")["counterexample"]["picture"]
    assert of("s06", "k_means")["counterexample"]["picture"]
    assert "SyntaxError" in of("s08", "k_fold_indices")["message"]
    assert any("FileNotFoundError" in note["message"] for note in results["s09"]["notes"])
    assert of("s10", "k_fold_indices")["counterexample"]["reason"] == "forbidden_import"
    assert "kfold_indexes" in of("s12", "k_fold_indices")["message"]
    assert of("s13", "k_means")["diagnosis"] is None
    assert of("s13", "k_means")["behaviour"] == of("s26", "k_means")["behaviour"]
    assert of("s02", "why_ids")["answer"] == "It overfits."
    assert "![a plot]" in of("s04", "coin")["answer"]
    assert {exercise["status"] for exercise in results["s16"]["exercises"].values()} == {"missing"}
    assert "empty" in results["s19"]["refusal"]


def test_the_pages_open_offline_without_errors(out, open_page):  # noqa: F811
    text = open_page(out / "index.html").inner_text("body")
    assert "s11 and s23" in text and "Similar code (1)" in text and "Showing 30 of 30" in text
    for student, shown in {"s24": "Your tree", "s06": "median", "s02": "time limit"}.items():
        assert shown in open_page(out / "reports" / f"{student}.html").inner_text("body")
    # A check's general hint would mislead where the mistake has been named.
    assert "Work with integers" not in (out / "reports" / "s24.html").read_text("utf-8")


@pytest.mark.confined
def test_a_second_run_keeps_an_edit_and_regrades_only_that(out, tmp_path):
    copy = shutil.copytree(out, tmp_path / "copy")
    edited = write(copy / "submissions" / "s01.py", "x = 1\n")
    unconfined = grader("demo", "--out", copy, env={"MLGRADER_SANDBOX": "plain"})
    assert unconfined.returncode == 2 and "s01.py is not as the demo wrote it" in unconfined.stderr
    done = grader("demo", "--out", copy)
    assert "Graded 1 submission; 29 unchanged" in done.stdout
    assert edited.read_text() == "x = 1\n"


@pytest.mark.parametrize("name", ["submissions/s01.py", "grades.csv"])
def test_it_leaves_a_users_files_alone(tmp_path, name):
    own = write(tmp_path / name, "mine")
    done = grader("demo", "--out", tmp_path)
    assert done.returncode == 2 and "Use another --out" in done.stderr
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == [own]
    assert own.read_text() == "mine"
