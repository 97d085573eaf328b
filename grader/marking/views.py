"""What a page shows of one spot: the queues, the student's work, and the rubric."""

import contextlib
import functools
import inspect
import re
import textwrap
import tokenize
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup, escape
from msgspec import Struct

from grader.base.text import count, points
from grader.marking import decisions, history
from grader.marking.classwork import Work
from grader.marking.desk import Desk, Request, Spot
from grader.marking.queues import Group, flags_of
from grader.report import pages, rich_text
from grader.report.highlight import highlight
from grader.results import ExerciseResult, Result, RubricItem, read_result
from grader.results.answers import Answers, Block, HandInFile, read_answers, read_questions
from grader.results.mark_book import MarkChange
from grader.results.marks import CHANGED_SINCE, DISPUTED, REWEIGHTED, Override, automatic

_MOST_TEXT = 400_000  # Characters of a student's text on one page.
_MOST_LINES = 400  # Of one function.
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
    exercise = work.exercises.get(queue.id)
    names = _Names(desk.classwork.works, request.hide_names)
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
        "question": read_questions(desk.path).get(queue.id),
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
    parts["work"] = names.hidden_in(_work(desk, spot, request), work)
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


def _work(desk: Desk, spot: Spot, request: Request) -> str:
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
        definition=exercise and _definition(result, exercise),
        blocks=_Blocks(),
        feedback=pages.template("feedback.html").module,
    )


def _definition(result: Result, exercise: ExerciseResult) -> Markup | None:
    """The exercise's function or class, with the lines that a repair changes set off."""
    place = exercise.defined_at
    source = next((s for s in result.sources if place and s.name == place.file), None)
    if place is None or source is None:
        return None
    lines = [f"{line}\n" for line in source.text.split("\n")[place.line - 1 :][:_MOST_LINES]]
    with contextlib.suppress(SyntaxError, tokenize.TokenError):  # Then all that follows is shown.
        lines = inspect.getblock(lines)
    slips = exercise.repair.slips if exercise.repair else []
    suspects = {slip.place.line for slip in slips if slip.place.file == source.name}
    start = max([1, *(cell for cell in source.cells if cell <= place.line)])
    code = highlight(textwrap.dedent("".join(lines)).rstrip()[:_MOST_TEXT])
    row = Markup('<div data-n="{}" class="{}">{}</div>')
    return Markup().join(
        row.format(number - start + 1, "marked" * (number in suspects), Markup(line))
        for number, line in enumerate(code, place.line)
    )


class _Blocks:
    """Draws a student's blocks, for as long as the page has room."""

    def __init__(self) -> None:
        self._room = _MOST_TEXT

    def __call__(self, blocks: list[Block]) -> Markup:
        return Markup().join(self._drawn(blocks))

    def _drawn(self, blocks: list[Block]) -> Iterator[Markup]:
        for block in blocks:
            if block.kind not in ("image", "pdf"):
                self._room -= len(block.text)
            if self._room < 0:
                yield _block(Block("error", "The rest is too long to show here."))
                return
            yield _block(block)


def _block(block: Block) -> Markup:
    match block.kind:
        case "markdown":
            inner = rich_text.markdown(block.text, block.images)
        case "html":
            inner = rich_text.cleaned(block.text)
        case "image":
            inner = rich_text.cleaned(Markup('<img alt="A picture" src="{}">').format(block.text))
        case "pdf":
            link = Markup('<a download="hand-in.pdf" href="data:application/pdf;base64,{}">{}</a>')
            inner = link.format(block.text.partition(",")[2], "Download this PDF")
        case "code":
            inner = Markup("<pre>{}</pre>").format(Markup("\n".join(highlight(block.text))))
        case _:
            inner = Markup("<pre>{}</pre>").format(pages.finalize(block.text))
    return Markup('<div class="block {}">{}</div>').format(block.kind, inner)


class _Names:
    """What students are called on the page, with names shown or hidden."""

    def __init__(self, works: list[Work], hide: bool) -> None:
        self._hide = hide
        self._numbers = {work.key: number for number, work in enumerate(works, 1)}

    def of(self, work: Work) -> str:
        if self._hide:
            return f"Student {self._numbers[work.key]}"
        name = work.result.name
        return f"{name} ({work.student})" if name and name != work.student else work.student

    def hidden_in(self, markup: str, work: Work) -> str:
        """The student's own text and file names, with their name and ids blacked out."""
        if not self._hide:
            return markup
        result = work.result
        ids = [result.student, *(alias.rpartition(":")[2] for alias in result.aliases)]
        # An id in any case. A name only as it is spelt, since "Max" is also a function.
        words = [f"(?i:{re.escape(escape(id))})" for id in ids if len(id) > 2]
        words += map(re.escape, re.findall(r"[^\W\d_]{2,}", result.name))
        if not words:
            return markup
        pattern = re.compile(rf"(<[^>]*>|&\w+;)|(?<![^\W_])(?:{'|'.join(words)})(?![^\W_])")
        return pattern.sub(lambda found: found[1] or "▇▇▇", markup)


@functools.cache
def template(name: str) -> jinja2.Template:
    return _environment().get_template(name)


@functools.cache
def _environment() -> jinja2.Environment:
    """The reports' settings and filters, over this package's templates."""
    loader = jinja2.FileSystemLoader(Path(__file__).parent / "templates")
    environment = pages.environment().overlay(loader=loader, cache_size=50)
    environment.globals = environment.globals | {
        "block": _block,
        "count": count,
        "describe": history.describe,
        "when": history.when,
    }
    return environment
