"""A student's report: one self-contained page, or a fragment for a notebook."""

from grader.report import advice, pages
from grader.report.highlight import Listings
from grader.results import Result

_STYLES = ("base.css", "student.css")
_SCOPE = "mlgrader-report"


def render(result: Result) -> str:
    """A page that needs no network and no script."""
    return pages.template("student.html").render(
        _context(result, Listings(result)), style=pages.asset(*_STYLES)
    )


def render_inline(result: Result) -> str:
    """The feedback without the student's code, with no ids and no style that reaches outside it."""
    return pages.template("inline.html").render(
        _context(result, None), style=pages.scoped(_SCOPE, *_STYLES), scope=_SCOPE
    )


def _context(result: Result, listings: Listings | None) -> dict[str, object]:
    return {
        "result": result,
        "first": advice.first_fix(result),
        "waiting": advice.waiting_points(result),
        "is_judged": advice.is_judged(result),
        "ids": [exercise.id for exercise in result.exercises],
        "listings": listings,
    }
