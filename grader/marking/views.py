"""What a page shows of one spot: the queues, the student's work, and the rubric."""

import functools
from pathlib import Path
from typing import Any

import jinja2
from msgspec import Struct

from grader.base.text import count, points
from grader.marking import decisions, history
from grader.marking.blocks import Blocks, asking, definition, draw_block
from grader.marking.desk import Desk, Request, Spot
from grader.marking.names import Names
from grader.marking.queues import Group, flags_of
from grader.report import pages
from grader.results import RubricItem, read_result
from grader.results.answers import Answers, Block, HandInFile, read_answers, read_questions
from grader.results.mark_book import MarkChange
from grader.results.marks import CHANGED_SINCE, DISPUTED, REWEIGHTED, Override, automatic

_MOST_DOTS = 120  # Groups in the strip that shows where the marker is.
_MOST_MEMBERS = 12  # Of a group, named on the page.
_DOUBTS = {
    CHANGED_SINCE: "The work has changed since it was marked.",
    REWEIGHTED: "The points have changed since it was marked.",
    DISPUTED: "Two copies of the folder gave different marks.",
}


class View(Struct):
    """The page's parts as HTML, and what its script needs in order to act on them."""

    parts: dict[str, str]  # By the id of the element that holds each.
    queue: str
    student: str
    kind: str
    points: float
    state: str
    version: str
    alone: bool
    panel: str
    items: list[RubricItem]
    mark: decisions.Mark | None
    offer: decisions.Mark | None  # An equal answer's mark, or the rival one after a merge.
    action: str = ""  # To undo what the request did.
    saved: str = ""  # What it did.
    problem: str = ""  # Why it did nothing.


def draw(desk: Desk, spot: Spot, request: Request) -> View:
    """The view of a spot."""
    queue, group, work = spot
    groups = desk.groups(queue)
    offer = _offer(group, groups)
    question = read_questions(desk.path).get(queue.id)
    exercise = work.exercises.get(queue.id)
    names = Names(desk.classwork.works, request.hide_names)
    items = list(desk.book.items.get(queue.id, {}).values())
    place = next(number for number, other in enumerate(groups) if other is group)
    context = {
        "desk": desk,
        "request": request,
        "queue": queue,
        "group": group,
        "groups": groups,
        "place": place,
        "strip": _around(groups, place, _MOST_DOTS),
        "members": _around(group.works, group.works.index(work), _MOST_MEMBERS),
        "work": work,
        "name": names.of,
        "others": desk.others(queue, request.page),
        "question": question,
        "items": items,
        "uses": desk.book.uses(queue.id),
        "offer": offer,
        "doubts": [_DOUBTS[reason] for reason in group.doubts],
        "score_of": lambda mark: exercise and mark and mark.points(exercise),
        "automatic_score": exercise and exercise.score,
    }
    parts = {
        name: template(f"{name}.html").render(context)
        for name in ("queues", "heading", "rubric", "model")
    }
    prompt = question.prompt if question else ""
    parts["work"] = names.hidden_in(_work(desk, spot, request, prompt), work)
    return View(
        parts,
        queue.id,
        work.key,
        queue.kind,
        queue.points,
        group.state,
        decisions.version(desk.book, queue, spot.targets(request.alone)),
        request.alone,
        request.panel,
        items,
        _as_decision(group.mark),
        _as_decision(offer),
    )


def receipt(desk: Desk, request: Request, action: str) -> str:
    """What an action saved, since the page may have moved on from it."""
    if isinstance(request.decision, decisions.Undo):
        return "Undone"
    work = next((work for work in desk.classwork.works if work.key == request.student), None)
    mark = work and desk.book.mark(work.student, request.queue)
    exercise = work and work.exercises.get(request.queue)
    score = mark.points(exercise) if mark and exercise else None
    if not isinstance(request.decision, decisions.Mark) or not exercise or score is None:
        return "Saved"
    students = sum(isinstance(c, MarkChange) and c.action == action for c in desk.book.history)
    return f"Saved {points(score)} / {points(exercise.max_score)} for {count(students, 'student')}"


def _offer(group: Group, groups: list[Group]) -> Override | None:
    if group.mark:
        return group.mark.rival
    twins = (other for other in groups if other.pile is group.pile and other.state == "marked")
    return next((twin.mark for twin in twins), None)


def _as_decision(mark: Override | None) -> decisions.Mark | None:
    if mark is None:
        return None
    return decisions.Mark([item.id for item in mark.items], mark.score, mark.comment)


def _around(things: list[Any], place: int, most: int) -> list[Any]:
    """The page of `most` things on which the one at `place` stands."""
    start = place - place % most
    return things[start : start + most]


def _work(desk: Desk, spot: Spot, request: Request, prompt: str) -> str:
    """The student's answer, their code, their whole hand-in, or the history of their mark."""
    queue, student = spot.queue, spot.work.student
    if request.panel == "history":
        lines = history.lines(desk.book, student, queue.id)
        return template("history.html").render(lines=lines[::-1])
    result = read_result(desk.classwork.folder.result_path(student))
    stored = read_answers(desk.path, student)
    exercise = next((automatic(e) for e in result.exercises if e.id == queue.id), None)
    answer = stored.answers.get(queue.id)
    if answer and exercise and answer.digest != exercise.answer_digest:  # From an earlier hand-in.
        stored, answer = Answers(), None
    is_lost = queue.kind == "manual" and (answer is None or answer.state == "lost")
    files = stored.files or [HandInFile(s.name, [Block("code", s.text)]) for s in result.sources]
    return template("work.html").render(
        queue=queue,
        result=result,
        exercise=exercise,
        answer=answer,
        flags=flags_of(spot.work, queue),
        key=spot.work.key,
        is_lost=is_lost,
        is_whole=request.panel == "hand_in",
        files=files,
        definition=exercise and definition(result, exercise),
        blocks=Blocks(asking(prompt, files)),
        feedback=pages.template("feedback.html").module,
    )


@functools.cache
def template(name: str) -> jinja2.Template:
    return _environment().get_template(name)


@functools.cache
def _environment() -> jinja2.Environment:
    """The reports' settings and filters, over this package's templates."""
    loader = jinja2.FileSystemLoader(Path(__file__).parent / "templates")
    environment = pages.environment().overlay(loader=loader, cache_size=50)
    environment.globals = environment.globals | {
        "block": draw_block,
        "count": count,
        "describe": history.describe,
        "when": history.when,
    }
    return environment
