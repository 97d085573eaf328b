"""An nbgrader source folder of two notebooks."""

import json
from types import SimpleNamespace

import pytest

from tests.instructor.importing import sources
from tests.instructor.importing.sources import all_text, imported, marked, notebook, put, scores
from tests.running import check, grade, grader


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = put(tmp_path_factory.mktemp("nbgrader"), sources.NBGRADER_FILES)
    imported(folder / "source/hw", folder / "course")
    hand_ins = {f"{name}/hw/one.ipynb": text for name, (text, _) in sources.NBGRADER_CLASS.items()}
    hand_ins["right/hw/Copy of two.ipynb"] = notebook(*sources.PART_TWO)
    hand_ins["constant/hw/helper.py"] = "SCALE = 0"
    chosen = ["-a", "hw", "--course", folder / "course"]
    results = grade(put(folder / "in", hand_ins), folder / "out", *chosen)
    return SimpleNamespace(folder=folder, chosen=chosen, results=results)


def test_every_score_is_nbgraders(made):
    wanted = {name: marks for name, (_, marks) in sources.NBGRADER_CLASS.items()}
    assert {name: list(own.values())[:3] for name, own in scores(made.results).items()} == wanted


def test_each_notebook_runs_apart_under_any_name(made):
    second = {name: result["exercises"]["hw_total_test_2"] for name, result in made.results.items()}
    assert second["right"]["score"] == 1
    assert (
        second["constant"]["status"] == "missing" and "two.ipynb" in second["constant"]["message"]
    )


def test_a_harsh_rule_is_flagged_for_the_ta(made):
    assert made.results["deletes_test"]["flags"][0].startswith("Test cell deleted")
    assert made.results["warns"]["flags"][0].startswith("Standard error")
    assert made.results["right"]["flags"] == []


def test_the_visible_part_of_a_cell_gives_feedback_and_the_hidden_part_none(made):
    exercise = made.results["tells"]["exercises"]["hw_scale_test"]
    assert [check["status"] for check in exercise["checks"]] == ["passed", "failed"]
    assert "7919" not in all_text(made.folder / "out/reports") + json.dumps(made.results["tells"])
    shown = made.results["edits_test"]["exercises"]["hw_total_test"]["counterexample"]
    assert (shown["call"], shown["got"]) == ("assert total == 6", "0")


def test_answers_and_tasks_are_manual_items(made):
    right = made.results["right"]["exercises"]
    assert (right["why"]["max_score"], right["why"]["answer"]) == (1, "To compare.")
    assert (right["draw_task"]["kind"], right["draw_task"]["max_score"]) == ("manual", 3)
    assert "one point for axes" in (made.folder / "out/manual.json").read_text()


def test_the_handout_and_the_starter(made, tmp_path):
    handout = tmp_path / "handout"
    assert grader("release", *made.chosen, "--out", handout).returncode == 0
    assert [secret for secret in sources.NBGRADER_SECRETS if secret in all_text(handout)] == []
    refused = grader("start", "-a", "hw", "--course", handout, "-o", tmp_path / "hw.ipynb")
    assert "one.ipynb and two.ipynb" in refused.stderr
    assert grader("start", "-a", "hw", "--course", handout, "-o", tmp_path / "work").returncode == 0
    names = sorted(path.name for path in (tmp_path / "work").iterdir())
    assert names == ["helper.py", "one.ipynb", "two.ipynb"]
    put(tmp_path / "work", {"one.ipynb": sources.NBGRADER_CLASS["tells"][0]})
    result = check(tmp_path / "work", "-a", "hw", "--course", handout)
    assert [e["status"] for e in result["exercises"].values()] == ["passed"] * 3


def test_the_courses_settings_are_read_and_not_run(tmp_path):
    settings = """\
raise SystemExit
c.ClearSolutions.begin_solution_delimeter = "START"
c.ClearSolutions.end_solution_delimeter = "STOP"
c.ClearSolutions.code_stub = dict(python="pass  # Yours.")
c.OverwriteCells.add_missing_cells = True
c.LateSubmissionPlugin.penalty_method = "zero"
"""
    answer = marked(
        "answer", "import builtins\n# START\nf = lambda: input()\n# STOP", solution=True
    )
    test = "from unittest import mock\n"
    test += "with mock.patch('builtins.input', lambda: 4):\n    assert f() == 4"
    book = notebook(answer, marked("test", test, points=1))
    put(tmp_path, {"nbgrader_config.py": settings, "source/hw/a.ipynb": book})
    said = imported(tmp_path / "source/hw", tmp_path / "course")
    assert "nbgrader_config.py:6: LateSubmissionPlugin.penalty_method is not used" in said
    assert "pass  # Yours." in (tmp_path / "course/rubrics/hw/suite.json").read_text()
    put(tmp_path, {"a.ipynb": notebook(answer)})
    assert check(tmp_path / "a.ipynb", "-a", "hw", "--course", tmp_path / "course")["score"] == 1


@pytest.mark.confined
def test_large_data_is_linked_and_no_hand_in_can_change_it(tmp_path):
    answer = marked("answer", "size = len(open('data/big.txt').read())", solution=True)
    test = marked("test", "assert size == 2**20", points=1)
    source = {"hw/a.ipynb": notebook(answer, test), "hw/data/big.txt": "x" * 2**20}
    imported(put(tmp_path, source) / "hw", tmp_path / "course")
    hand_ins = {
        "a_writes/a.ipynb": notebook("open('data/big.txt', 'w').write('y')", answer, test),
        "b_brings/a.ipynb": notebook(
            "import os\nprint(os.path.islink('data/big.txt'))", answer, test
        ),
        "b_brings/data/big.txt": "short",
    }
    chosen = ["-a", "hw", "--course", tmp_path / "course", "--jobs", 1]
    results = grade(put(tmp_path / "in", hand_ins), tmp_path / "out", *chosen)
    assert [results[name]["score"] for name in ("a_writes", "b_brings")] == [0, 1]
    assert results["b_brings"]["log"] == "True\n"
    assert grader("release", *chosen[:4], "--out", tmp_path / "handout").returncode == 0
    assert check(tmp_path / "in/b_brings", "--course", tmp_path / "handout")["score"] == 1
