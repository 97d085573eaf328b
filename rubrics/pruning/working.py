"""Intermediate values, shown under a counterexample."""

from typing import Any

from reference.pruning import (
    chi_squared_critical_value,
    chi_squared_degrees_of_freedom,
    chi_squared_deviation,
    expected_counts,
)

Counts = list[list[int]]
Steps = list[tuple[str, Any]]


def totals_working(counts: Counts) -> Steps:
    return [
        ("rows in each branch", [sum(row) for row in counts]),
        ("rows of each class", [sum(column) for column in zip(*counts)]),
        ("all rows", sum(map(sum, counts))),
    ]


def deviation_working(counts: Counts) -> Steps:
    expected = expected_counts(counts)
    terms = [
        [(o - e) ** 2 / e if e else 0.0 for o, e in zip(row, expected_row)]
        for row, expected_row in zip(counts, expected)
    ]
    return [*totals_working(counts), ("expected counts", expected), ("each cell adds", terms)]


def significance_working(counts: Counts, alpha: float) -> Steps:
    degrees = chi_squared_degrees_of_freedom(counts)
    steps: Steps = [("Δ", chi_squared_deviation(counts)), ("degrees of freedom", degrees)]
    if degrees:
        steps.append(("critical value", chi_squared_critical_value(degrees, alpha)))
    return steps
