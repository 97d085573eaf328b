"""The class page, index.html."""

import statistics
from collections.abc import Iterable
from urllib.parse import quote

from grader.base.names import file_stem
from grader.report import overview, pages
from grader.report.leaderboard import leaderboards
from grader.report.similarity import MAX_MATCHES, REFERENCE
from grader.report.summary import Summary
from grader.results.matches import Match

MAX_COLUMNS = 30  # With more exercises than this, the table shows totals only.


def render(
    title: str,
    summaries: Iterable[Summary],
    *,
    absent: list[str],
    unmatched: list[str],
    changes: list[tuple[str, float, float]],
    similar: list[Match],
) -> str:
    """One offline page. Each of `changes` is a student, the old score and the new score."""
    ordered = sorted(summaries, key=lambda summary: summary.student)
    scored = [summary for summary in ordered if summary.has_score]
    scores = [summary.score for summary in scored]
    rates = overview.rates(ordered)
    alike = overview.groups(ordered, lambda exercise: exercise.behaviour)
    return pages.template("classroom.html").render(
        title=title or "Class results",
        style=pages.asset("base.css", "classroom.css"),
        script=pages.asset("classroom.js"),
        summaries=ordered,
        links={s.student: _link(s.student) for s in ordered},
        max_score=max((summary.max_score for summary in ordered), default=0),
        mean=statistics.fmean(scores) if scores else None,
        median=statistics.median(scores) if scores else None,
        full_marks=sum(summary.score >= summary.max_score for summary in scored),
        unconfined=sum(summary.sandbox == "plain" for summary in ordered),
        histogram=overview.histogram(scored),
        rates=rates,
        columns=[rate.id for rate in rates] if len(rates) <= MAX_COLUMNS else [],
        cells=lambda summary: {exercise.id: exercise for exercise in summary.exercises},
        mistakes=overview.groups(ordered, lambda exercise: exercise.mistake),
        repairs=overview.groups(ordered, lambda exercise: exercise.repair),
        alike=[group for group in alike if len(group.students) > 1],
        concerns=overview.concerns(ordered, rates),
        leaderboards=leaderboards(ordered),
        absent=absent,
        unmatched=unmatched,
        changes=changes,
        similar=similar,
        similar_is_cut=len(similar) >= MAX_MATCHES,
        reference=REFERENCE,
    )


def _link(student: str) -> str:
    return f"reports/{quote(file_stem(student), safe='', errors='replace')}.html"
