"""A result as text for the terminal."""

import sys
import textwrap
from collections.abc import Iterator
from typing import Any

import click

from grader.base.text import count, harmless, points, shorten, signed
from grader.report import advice
from grader.results import Counterexample, ExerciseResult, Place, Result

WIDTH = 80
LOG_LINES = 10
NOTES_AT_FULL_MARKS = 2
_MARKS = {
    "passed": ("✓", "green"),
    "failed": ("✗", "red"),
    "missing": ("○", "yellow"),
    "not_run": ("○", "yellow"),
    "grader_error": ("!", "magenta"),
    "unmarked": ("?", "cyan"),
    "marked": ("*", "cyan"),
}
_ASCII = str.maketrans({"✓": "+", "✗": "x", "○": "-", "…": "...", "−": "-", "×": "x", "≥": ">="})

Line = tuple[str, dict[str, Any]]  # Text, and its arguments for `click.style`.
_BLANK: Line = ("", {})


def render(result: Result, colour: bool) -> str:
    """The whole feedback, with no final newline, in characters that stdout can encode."""
    return _text([*_lines(result), *_total(result)], colour)


def render_verdicts(result: Result, colour: bool) -> str:
    """The feedback so far, to be read while slips are searched for. `render_slips` follows it."""
    return _text([*_lines(result), ("Looking for slips…", {"dim": True})], colour)


def render_slips(result: Result, colour: bool) -> str:
    """What the search found, and the total."""
    lines: list[Line] = []
    for exercise in result.exercises:
        if found := list(_slips(exercise)):
            lines += [_heading(exercise), *found, _BLANK]
    return _text(
        [*(lines or [("No small change was found that mends it.", {})]), *_total(result)], colour
    )


def _text(styled: list[Line], colour: bool) -> str:
    lines = (click.style(text, **style) if colour and style else text for text, style in styled)
    return _encodable("\n".join(lines), getattr(sys.stdout, "encoding", None) or "utf-8")


def _encodable(text: str, encoding: str) -> str:
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        return text.translate(_ASCII).encode(encoding, "backslashreplace").decode(encoding)
    return text


def _lines(result: Result) -> Iterator[Line]:
    first = advice.first_fix(result)
    if first and (not first.exercise or len(result.exercises) > 1):
        yield from _prose(f"Fix first: {first.subject}", indent=0, bold=True)
        if not first.exercise:
            yield from _prose(first.message)
            yield from _place(first.place)
        yield _BLANK
    for exercise in result.exercises:
        details = [] if result.refusal else list(_details(exercise))
        yield _heading(exercise)
        yield from details
        if details:
            yield _BLANK
    yield from _notes(result, first)


def _heading(exercise: ExerciseResult) -> Line:
    mark, colour = _MARKS[advice.state(exercise)]
    score = points(exercise.score) if advice.has_score(exercise) else "not marked"
    text = _spread(
        f"{mark} {exercise.id}{' (bonus)' * exercise.bonus}",
        f"{score} / {points(exercise.max_score)}",
    )
    return text, {"fg": colour, "bold": True}


def _details(exercise: ExerciseResult) -> Iterator[Line]:
    if exercise.status != "passed":
        yield from _prose(exercise.statement, dim=True)
    for sentence in advice.explanations(exercise):
        yield from _prose(sentence)
    if exercise.status == "grader_error":
        yield from _verbatim(exercise.message, dim=True)
    if failure := advice.shown_failure(exercise):
        yield from _failure(failure, exercise.kind)
    for hint in advice.hints(exercise):
        yield from _prose(hint, fg="yellow")
    yield from _slips(exercise)
    if failure and failure.working:
        yield from _prose("Working for the right answer:", dim=True)
        for label, value in failure.working:
            yield from _verbatim(f"{label} = {value}", indent=4)
    if exercise.status == "failed" and len(exercise.checks) > 1:
        for check in exercise.checks:
            detail = advice.check_detail(check) if check.status != "passed" else ""
            name = f"  {_MARKS[check.status][0]} {check.name}" + (f" ({detail})" if detail else "")
            yield _spread(name, f"{points(check.score)} / {points(check.max_score)}"), {"dim": True}
    if exercise.automatic_score is not None and exercise.kind != "manual":
        was_judged = exercise.status != "grader_error"
        automatic = points(exercise.automatic_score) if was_judged else "none"
        yield from _prose(f"Marked by a person. Automatic score: {automatic}.")
    for item in exercise.items:
        yield from _prose(f"{item.comment} ({signed(item.points)})")
    if exercise.comment:
        yield from _prose(f"Comment: {exercise.comment}")


def _slips(exercise: ExerciseResult) -> Iterator[Line]:
    if repair := exercise.repair:
        yield from _prose(advice.repair_heading(repair))
        for slip in repair.slips:
            yield from _place(slip.place)
            yield from _prose(slip.message, indent=4, fg="yellow")
        if repair.shown:
            yield from _verbatim(repair.diff, indent=4)
    if note := exercise.first_wrong:
        yield from _prose(note.message)
        yield from _place(note.place)
    yield from _prose(exercise.credit)


def _failure(failure: Counterexample, kind: str) -> Iterator[Line]:
    """A failing call: one sentence if that fits, else a line each for call, got and expected."""
    verb = advice.verb(failure, kind)
    call = "You" if kind == "question" else failure.call
    joint = ": " if verb == "stopped" else " "
    expected = f"; expected {failure.expected}" if failure.expected else ""
    sentence = f"{call} {verb}{joint}{failure.got}{expected}"
    if len(sentence) <= WIDTH - 2 and "\n" not in sentence:
        yield from _verbatim(sentence)
    else:
        yield from _verbatim("" if kind == "question" else failure.call)
        yield from _verbatim(f"{verb:<9}{failure.got}", indent=4)
        yield from _verbatim(failure.expected and f"expected {failure.expected}", indent=4)
    yield from _prose(failure.message)
    for place in failure.traceback:
        yield from _place(place)


def _place(place: Place | None) -> Iterator[Line]:
    if place:
        inside = f", in {place.function}" if place.function else ""
        yield from _verbatim(f"at {place.label}{inside}", indent=4, dim=True)
        yield from _verbatim(place.text, indent=6)


def _notes(result: Result, first: advice.FirstFix | None) -> Iterator[Line]:
    alike: dict[str, list[Place | None]] = {}
    for note in result.notes:
        if not (first and (note.message, note.place) == (first.message, first.place)):
            alike.setdefault(note.message, []).append(note.place)
    # With nothing to fix, a line that was skipped did no harm.
    ranked = sorted(alike, key=lambda message: message.startswith("Skipped"))
    for message in alike if first else ranked[:NOTES_AT_FULL_MARKS]:
        place, *others = alike[message]
        more = f" The same goes for {count(len(others), 'more line')}." if others else ""
        yield from _prose(f"Note: {message}{more}", indent=0, hang=2)
        yield from _place(place)
    if not first and (left := ranked[NOTES_AT_FULL_MARKS:]):
        yield f"The HTML report has {count(len(left), 'more note')}.", {"dim": True}
    if first and result.log.strip():
        log = result.log.strip("\n").split("\n")
        cut = f" (first {LOG_LINES} lines)" if len(log) > LOG_LINES else ""
        yield f"Your code printed{cut}:", {}
        for line in log[:LOG_LINES]:
            yield from _verbatim(shorten(line, 200), dim=True)


def _total(result: Result) -> Iterator[Line]:
    if result.automatic_score is not None:
        yield _spread("Automatic score", points(result.automatic_score)), {}
    for adjustment in result.adjustments:
        yield _spread(adjustment.reason, signed(adjustment.points)), {}
    waiting = advice.waiting_points(result)
    label = f"Total so far ({points(waiting)} not marked)" if waiting else "Total"
    score = points(result.score) if advice.is_judged(result) else "none"
    yield _spread(label, f"{score} / {points(result.max_score)}"), {"bold": True}


def _spread(left: str, right: str) -> str:
    """One line, with `right` at the right margin."""
    left = harmless(left).replace("\n", " ")
    return f"{left:<{WIDTH - len(right) - 1}} {right}"


def _prose(text: str, indent: int = 2, hang: int = 0, **style: Any) -> Iterator[Line]:
    """Wrapped text. Every line after the first is indented, so none can pose as a heading."""
    for paragraph in harmless(text).splitlines():
        for line in textwrap.wrap(
            paragraph, WIDTH - 4, break_long_words=False, break_on_hyphens=False
        ):
            yield " " * indent + line, style
            indent, hang = max(2, indent + hang), 0


def _verbatim(text: str, indent: int = 2, **style: Any) -> Iterator[Line]:
    """Text that is never wrapped, so that it can be pasted."""
    for line in harmless(text).splitlines():
        yield " " * indent + line, style
