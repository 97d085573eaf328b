"""An Otter master notebook, from import to handout."""

import json
import shlex
import shutil
import sys
from types import SimpleNamespace

import pytest

from tests.gradescope.machine import submit, unpack, visible
from tests.instructor.importing import sources
from tests.instructor.importing.sources import all_text, imported, notebook, put, scores
from tests.running import check, grade, grader, results_in, write


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = tmp_path_factory.mktemp("otter")
    put(folder / "source", {"heights.ipynb": notebook(*sources.MASTER), **sources.OTTER_FILES})
    said = imported(folder / "source/heights.ipynb", folder / "course")
    put(folder / "in", {f"{name}.ipynb": text for name, (text, _) in sources.OTTER_CLASS.items()})
    chosen = ["-a", "hw", "--course", folder / "course"]
    results = grade(folder / "in", folder / "out", *chosen)
    return SimpleNamespace(folder=folder, said=said, chosen=chosen, results=results)


def test_every_score_is_otters(made):
    wanted = {name: marks for name, (_, marks) in sources.OTTER_CLASS.items()}
    assert {name: list(own.values()) for name, own in scores(made.results).items()} == wanted


def test_feedback_shows_the_test_and_the_students_line(made):
    exercise = made.results["whole_numbers"]["exercises"]["hw_q1"]
    shown = exercise["counterexample"]
    assert (shown["call"], shown["expected"], shown["got"]) == ("mean([1, 3])", "2.0", "2")
    assert exercise["checks"][0]["hint"] == "Divide by the count."
    (note,) = made.results["cell_stops"]["notes"]
    assert "ZeroDivisionError" in note["message"] and note["place"]["text"] == "1 / 0"
    assert made.results["untouched"]["exercises"]["hw_q2"]["status"] == "missing"


def test_a_hand_in_cannot_repeat_a_hidden_test_or_a_private_file(made):
    text = all_text(made.folder / "out/reports") + json.dumps(made.results)
    assert "[[1, 3]]" in text
    assert "7919" not in text and "private-8317" not in text


def test_a_written_answer_is_found_in_otters_own_notebook(made):
    right, blank = (made.results[name]["exercises"]["why"] for name in ("right", "untouched"))
    assert (right["kind"], right["max_score"], right["answer"]) == ("manual", 2, "More water.")
    assert blank["answer_state"] == "empty"
    assert "They grow towards the light." in (made.folder / "out/manual.json").read_text()


def test_validate_says_which_kind_of_check_it_is(made):
    done = grader("validate", "--mutants", *made.chosen)
    assert done.returncode == 0
    assert "hw_q1 (imported Otter tests)" in done.stdout and "inside the sandbox" in done.stdout
    listed = json.loads(grader("list", "--json", *made.chosen[2:]).stdout)
    assert [(e["id"], e["kind"]) for e in listed["exercises"]][0] == ("hw_q1", "code")


@pytest.fixture(scope="module")
def handout(made):
    done = grader("release", *made.chosen, "--out", made.folder / "handout")
    assert done.returncode == 0, done.stderr
    return made.folder / "handout"


def test_a_handout_checks_the_visible_tests_and_holds_no_secret(handout, tmp_path):
    assert [secret for secret in sources.OTTER_SECRETS if secret in all_text(handout)] == []
    assert "import otter" not in (handout / "heights.ipynb").read_text()
    put(tmp_path, {"mine.ipynb": sources.OTTER_CLASS["unsorted"][0]})
    result = check(tmp_path / "mine.ipynb", "--course", handout)
    assert (result["score"], result["max_score"]) == pytest.approx((2.667, 2.667), abs=0.001)
    assert any("will run only in grading" in note["message"] for note in result["notes"])


def test_the_starters_check_cells_work_in_a_kernel_without_otter(handout):
    nbclient, nbformat = pytest.importorskip("nbclient"), pytest.importorskip("nbformat")
    book = nbformat.read(handout / "heights.ipynb", 4)
    nbformat.validate(book)
    next(cell for cell in book.cells if "def mean" in cell.source).source = sources.MEAN
    nbclient.NotebookClient(book, resources={"metadata": {"path": handout}}).execute()
    first, second, _ = (
        cell.outputs[0].data["text/plain"] for cell in book.cells if "grader.check" in cell.source
    )
    assert "2 / 2" in first and "type(answer)" in second
    assert [c.source for c in book.cells if "answer:why" in c.metadata.get("tags", [])] != []


@pytest.mark.confined
def test_gradescope_runs_the_hidden_tests_and_shows_nothing_of_them(made, tmp_path):
    assert grader("release", *made.chosen, "--gradescope", "--out", tmp_path).returncode == 0
    python = f'#!/bin/sh\nexec {shlex.quote(sys.executable)} "$@"\n'
    write(tmp_path / "venv/bin/python", python).chmod(0o755)
    root = unpack(tmp_path / "hw-gradescope.zip", tmp_path)
    results = submit(root, f"{sources.MEAN}\nanswer = [3, 2, 1]")
    assert results["score"] == pytest.approx(4.667, abs=0.001)
    assert "7919" not in visible(results) and "failed" not in visible(results).split("hw_q3")[0]


def test_a_wide_table_is_shown_as_in_jupyter(tmp_path):
    pandas = pytest.importorskip("pandas")
    make = "pd.DataFrame([[1000.5] * 15])"
    with pandas.option_context("display.max_columns", 20):  # Its setting in a kernel.
        saved = repr(eval(make, {"pd": pandas})).replace("\n\n", "\n<BLANKLINE>\n")
    cells = sources.question("name: q", "import pandas as pd", sources.code(make, saved))
    put(tmp_path, {"wide.ipynb": notebook(*cells)})
    assert "solution fails" not in imported(tmp_path / "wide.ipynb", tmp_path / "course")


def test_importing_again_regrades_what_changed_and_keeps_what_was_added(made, tmp_path):
    for name in ("source", "course"):
        shutil.copytree(made.folder / name, tmp_path / name)
    master, course, out = tmp_path / "source/heights.ipynb", tmp_path / "course", tmp_path / "out"
    put(tmp_path / "in", {"s.ipynb": sources.OTTER_CLASS["unsorted"][0]})
    with (course / "rubrics/assignments/hw.yaml").open("a") as file:
        file.write("    rubric: {vague: {points: 1, comment: Say more.}}\n")

    def versions():
        grade(tmp_path / "in", out, "-a", "hw", "--course", course)
        return [e["version"] for e in results_in(out)["s"]["exercises"].values()][:3]

    def edit(old, new):
        master.write_text(master.read_text().replace(old, new))
        return imported(master, course)

    before = versions()
    assert "last import: none" in edit("Answer this.", "Please answer this.")
    assert versions() == before
    assert "last import: hw_q2" in edit('"[1, 2, 3]"', '"[3, 1, 2]"')
    assert [new == old for new, old in zip(versions(), before)] == [True, False, True]
    assert results_in(out)["s"]["exercises"]["hw_q2"]["score"] == 1
    assert "Say more." in (course / "rubrics/assignments/hw.yaml").read_text()


def test_generated_cases_can_be_added_as_import_says(made, tmp_path):
    course = tmp_path / "course"
    said = imported(made.folder / "source/heights.ipynb", course)
    command = next(line for line in said.splitlines() if "new exercise" in line)
    assert "mean validates" in grader(*shlex.split(command)[1:]).stdout
    assignment = course / "rubrics/assignments/hw.yaml"
    assignment.write_text(assignment.read_text().replace("- hw_q3\n", "- hw_q3\n- mean\n"))
    imported(made.folder / "source/heights.ipynb", course)
    fitted = "def mean(values):\n    return (values[0] + values[-1]) / 2"
    put(tmp_path / "in", {"right.ipynb": sources.otter_hand_in()})
    put(tmp_path / "in", {"fitted.ipynb": sources.otter_hand_in(fitted)})
    results = grade(
        tmp_path / "in", tmp_path / "out", "-a", "hw", "--course", course, "--no-repair"
    )
    assert results["right"]["exercises"]["mean"]["status"] == "passed"
    assert results["right"]["flags"] == results["right"]["notes"] == []
    statuses = [results["fitted"]["exercises"][id]["status"] for id in ("hw_q1", "mean")]
    assert statuses == ["passed", "failed"]


def test_tests_that_are_functions_and_cells_that_never_end(tmp_path):
    put(tmp_path, {"double.ipynb": notebook(*sources.FUNCTION_MASTER)})
    imported(tmp_path / "double.ipynb", tmp_path / "course", "--seconds", "0.5")
    hand_ins = {f"{name}.ipynb": text for name, (text, _) in sources.FUNCTION_CLASS.items()}
    right = "def double(x):\n    return 2 * x"
    hand_ins["loops.ipynb"] = notebook("while True: pass", right)
    hand_ins["exits.ipynb"] = notebook(right, "import os\nos._exit(3)")
    hand_ins["lacks.ipynb"] = notebook(f"import no_such_package\n{right}")
    hand_ins["script.py"] = right
    put(tmp_path / "in", hand_ins)
    results = grade(tmp_path / "in", tmp_path / "out", "-a", "hw", "--course", tmp_path / "course")
    wanted = {name: score for name, (_, score) in sources.FUNCTION_CLASS.items()}
    wanted |= {"loops": 6, "exits": 6, "lacks": 0, "script": 6}
    assert {name: result["score"] for name, result in results.items()} == wanted
    shown = results["adds"]["exercises"]["hw_1_a"]["counterexample"]
    assert (shown["call"], shown["expected"], shown["got"]) == ("assert double(2) == 4", "4", "3")
    assert "no_such_package" in results["lacks"]["flags"][0]
