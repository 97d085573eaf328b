"""Finding the answers to manual items, wherever a student's tools have left them."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.course.assignment import Assignment
from grader.course.opening import open_course
from grader.course.schema import ManualSpec
from grader.grading.manual import find_answers
from grader.student.starter import starter
from grader.submission.hand_in import Submission
from grader.submission.intake import read_submission
from tests.running import grader, write

ITEMS = {
    "q1": ManualSpec(points=1, prompt="Is it convex?\n\n- yes\n- no"),
    "q10": ManualSpec(points=2, prompt="Plot the loss.", answer_in="both"),
}
PLOT = {"output_type": "display_data", "data": {"image/png": "AAAA"}}
BEGIN, END = "<!-- BEGIN QUESTION -->\n", "<!-- END QUESTION -->\n"


def text(source, **metadata):
    return {"cell_type": "markdown", "source": source, "metadata": metadata}


def found(cells, items=ITEMS):
    submission = Submission("s", notebooks={"hw.ipynb": json.dumps({"cells": cells}).encode()})
    return find_answers(submission, items).answers


def said(answers):
    return [answer.text or answer.state for answer in answers.values()]


def start(form):
    return starter(open_course(), Assignment("hw", "HW", {}, ITEMS), form)


@pytest.mark.parametrize(
    "form, name", [("script", "hw.py"), ("notebook", "hw.ipynb"), ("answers", "hw.yaml")]
)
def test_each_kind_of_starter_has_a_place(tmp_path, form, name):
    blank = start(form)
    for content, answer in ((blank, "empty"), (blank.replace("Write your a", "My a", 1), None)):
        answers = find_answers(read_submission(write(tmp_path / name, content)), ITEMS).answers
        assert said(answers) == [answer or "My answer here.", "empty"]


def test_added_cells_count_and_either_the_tags_or_the_markers_are_enough():
    cells = json.loads(start("notebook"))["cells"]
    at = next(n for n, cell in enumerate(cells) if cell["metadata"].get("tags") == ["answer:q1"])
    cells[at]["source"] = "First"
    cells.insert(at + 1, text("Second"))
    assert said(found(cells)) == ["First\n\nSecond", "empty"]
    assert said(found([cell | {"metadata": {}} for cell in cells])) == ["First\n\nSecond", "empty"]
    assert said(found([cell for cell in cells if cell["metadata"]])) == ["First", "empty"]
    assert said(found([text("First")])) == ["lost", "lost"]


def test_otter_questions_go_by_their_prompts_and_an_answer_may_repeat_a_choice():
    settings = "\n<!--\nBEGIN QUESTION\nname: q10\n-->"  # As older releases left them.
    cells = [
        text(f"{BEGIN}Plot the loss.{settings}"),
        {"cell_type": "code", "source": "plot()", "outputs": [PLOT]},
        text(f"{END}\nMore reading.\n{BEGIN}{ITEMS['q1'].prompt}"),
        text("- no"),
        text(END, nbgrader={"grade_id": "q1", "solution": False}),
    ]
    answers = found(cells)
    assert answers["q1"].text == "- no"
    assert [block.kind for block in answers["q10"].blocks][-2:] == ["code", "image"]


@pytest.mark.parametrize(
    "written, state",
    [
        ("True\nFalse\nYOUR ANSWER HERE", "empty"),
        ("True", "answered"),
        ("**True**\nFalse", "answered"),
    ],
)
def test_any_change_to_a_template_is_an_answer(written, state):
    items = {"q": ManualSpec(points=1, template="True\nFalse", nbgrader_id="cell-1")}
    cell = text(written, nbgrader={"grade_id": "cell-1", "solution": True})
    assert found([cell], items)["q"].state == state


def test_answers_are_equal_only_apart_from_spacing():
    def digest(source, *outputs):
        code = {"cell_type": "code", "source": "f()", "outputs": outputs}
        tagged = {"metadata": {"tags": ["answer:q1"]}}
        return found([text(source) | tagged, code | tagged])["q1"].digest

    other_plot = PLOT | {"data": {"image/png": "AAAB"}}
    assert digest("x < 1", PLOT) == digest(" x <\n1 ", PLOT)
    different = [digest("x < 1", PLOT), digest("x > 1", PLOT), digest("X < 1", PLOT)]
    assert len({*different, digest("x < 1", other_plot), digest("x < 1")}) == 5


KEYS = ["cell_type", "source", "outputs", "metadata", "tags", "data", "attachments", "image/png"]
ANY_JSON = st.recursive(
    st.sampled_from([None, 1, "", "code", "answer:q1", BEGIN, END, "# BEGIN answer:q1", "\ud800"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(KEYS), inner),
    max_leaves=10,
)


@given(st.lists(st.dictionaries(st.sampled_from(KEYS), ANY_JSON, max_size=4), max_size=4))
def test_any_notebook_can_be_read(cells):
    assert list(found(cells)) == list(ITEMS)


def test_a_handout_has_the_places_and_no_model_answer(tmp_path):
    write(tmp_path / "course/rubrics/course.yaml", "reuse: [entropy]\n")
    item = "{points: 2, model_answer: SECRET, rubric: {a: {points: 1, comment: SECRET}}}"
    hw = f"exercises: [entropy]\nmanual: {{why: {item}}}\n"
    write(tmp_path / "course/rubrics/assignments/hw.yaml", hw)
    grader("release", "-a", "hw", "--course", "course", "--out", "handout", cwd=tmp_path)
    files = [path for path in (tmp_path / "handout").rglob("*") if path.is_file()]
    assert not any(b"SECRET" in path.read_bytes() for path in files)
    done = grader("check", "hw.ipynb", "-a", "hw", "--course", ".", cwd=tmp_path / "handout")
    assert "A person will mark why (2 points). You have not answered it yet." in done.stdout
