"""grades.csv: one row for each student."""

import csv
import io
import re
from collections.abc import Iterable

from grader.base.text import harmless
from grader.report.summary import Summary
from grader.results import tidy

_BEFORE = ["student", "score", "max_score"]
_AFTER = ["name", "automatic_score", "status", "notes"]
# Where a cell starts, also for a spreadsheet that splits rows at semicolons.
_FORMULA = re.compile(r'(^|;)(?=[\s"]*[-=+@＝＋－＠])')


def render(summaries: Iterable[Summary]) -> str:
    """The file's text. A cell is empty where nobody has judged the work."""
    ordered = sorted(summaries, key=lambda summary: summary.student)
    ids = list(dict.fromkeys(exercise.id for s in ordered for exercise in s.exercises))
    headings = [f"{name} (exercise)" if name in _BEFORE + _AFTER else name for name in ids]
    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(_BEFORE + [_text(heading) for heading in headings] + _AFTER)
    writer.writerows(_row(summary, ids) for summary in ordered)
    return out.getvalue()


def _row(summary: Summary, ids: list[str]) -> list[str]:
    scores = {exercise.id: exercise.score for exercise in summary.exercises}
    automatic = summary.score if summary.automatic_score is None else summary.automatic_score
    return [
        _text(summary.student),
        _number(summary.score if summary.has_score else None),
        _number(summary.max_score),
        *(_number(scores.get(name)) for name in ids),
        _text(summary.name),
        _number(automatic if summary.has_score else None),
        summary.status,
        _text(" | ".join(_notes(summary))),
    ]


def _notes(summary: Summary) -> list[str]:
    labels = {"grader_error": "Grader error", "unmarked": "To mark", "marked": "Marked by a person"}
    states = [
        f"{label}: {', '.join(ids)}"
        for state, label in labels.items()
        if (ids := summary.ids_in_state(state))
    ]
    return list(filter(None, [summary.refusal, *states, *summary.adjustments, *summary.flags]))


def _number(value: float | None) -> str:
    return "" if value is None else str(tidy(value))


def _text(text: str) -> str:
    """One line that a spreadsheet will not run."""
    return _FORMULA.sub(r"\1'", harmless(text).replace("\n", "\\n").replace("\t", "\\t"))
