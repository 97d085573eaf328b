"""The class ranked by the score of each file of predictions."""

from collections import defaultdict
from typing import NamedTuple

from grader.report.summary import Summary
from grader.results import Measure


class Entry(NamedTuple):
    rank: int  # Equal scores share one.
    student: str
    value: float


class Leaderboard(NamedTuple):
    id: str
    measure: str
    entries: list[Entry]


def leaderboards(summaries: list[Summary]) -> list[Leaderboard]:
    """One for each exercise that asks for one, the best score first."""
    scores: dict[str, list[tuple[str, Measure]]] = defaultdict(list)
    for summary in summaries:
        for exercise in summary.exercises:
            if exercise.measure and exercise.measure.on_leaderboard:
                scores[exercise.id].append((summary.student, exercise.measure))
    return [_ranked(id, found) for id, found in scores.items()]


def _ranked(id: str, scores: list[tuple[str, Measure]]) -> Leaderboard:
    _, sample = scores[0]
    scores = sorted(scores, key=lambda pair: pair[1].value, reverse=sample.higher_is_better)
    ranks: dict[float, int] = {}
    entries = [
        Entry(ranks.setdefault(measure.value, place), student, measure.value)
        for place, (student, measure) in enumerate(scores, 1)
    ]
    return Leaderboard(id, sample.name, entries)
