"""The numbers, answers and wrong answers of the written questions on pruning."""

from typing import Any

import numpy as np

from grader.authoring import Draw
from reference import pruning

Branches = list[list[int]]
Tests = list[list[float]]


def ask_two_rows(rng: Draw) -> dict[str, Any]:
    return {"branches": [[rng.randint(1, 12), rng.randint(1, 12)] for _ in range(2)]}


def ask_three_rows(rng: Draw) -> dict[str, Any]:
    return {"branches": [[rng.randint(1, 9), rng.randint(1, 9)] for _ in range(3)]}


def leading_expected(branches: Branches) -> np.ndarray:
    """The expected counts of every branch but the last."""
    return np.ravel(pruning.expected_counts(branches)[:-1])


def leading_halved(branches: Branches) -> np.ndarray:
    return np.repeat(np.sum(branches[:-1], axis=1) / 2, 2)


def leading_shared_evenly(branches: Branches) -> np.ndarray:
    return np.tile(np.mean(branches, axis=0), len(branches) - 1)


def _squared_gaps(branches: Branches) -> np.ndarray:
    return (np.array(branches) - pruning.expected_counts(branches)) ** 2


def written_deviation(branches: Branches) -> float:
    return pruning.chi_squared_deviation(branches)


def written_over_observed(branches: Branches) -> float:
    observed = np.array(branches)
    return float(np.sum(_squared_gaps(branches)[observed > 0] / observed[observed > 0]))


def written_first_class(branches: Branches) -> float:
    return float(np.sum(_squared_gaps(branches) / pruning.expected_counts(branches), axis=0)[0])


def written_even_split(branches: Branches) -> float:
    return sum((yes - no) ** 2 / (yes + no) for yes, no in branches)


def ask_deviation(rng: Draw) -> dict[str, Any]:
    return {"deviation": rng.number(0.2, 4.5, 3)}


def cdf_at(deviation: float) -> float:
    return 1 - pruning.chi_squared_p_value(deviation, 1)


def tail_at(deviation: float) -> float:
    return 1 - cdf_at(deviation)


def cdf_at_two_degrees(deviation: float) -> float:
    return 1 - pruning.chi_squared_p_value(deviation, 2)


def ask_table_rows(rng: Draw) -> dict[str, Any]:
    return {"tests": [[rng.randint(1, 12), rng.choice([10, 5, 2.5, 1])] for _ in range(5)]}


def table_values(tests: Tests) -> list[float]:
    return [pruning.chi_squared_critical_value(int(df), level / 100) for df, level in tests]


def table_lower_tail(tests: Tests) -> list[float]:
    return table_values([[degrees, 100 - level] for degrees, level in tests])


def table_two_sided(tests: Tests) -> list[float]:
    return table_values([[degrees, level / 2] for degrees, level in tests])


def ask_split_shape(rng: Draw) -> dict[str, Any]:
    return {"values": rng.randint(5, 25), "empty": rng.randint(1, 2), "classes": rng.randint(3, 12)}


def shape_degrees(values: int, empty: int, classes: int) -> int:
    counts = [[1] * classes] * (values - empty) + [[0] * classes] * empty
    return pruning.chi_squared_degrees_of_freedom(counts)


def shape_classes_only(values: int, empty: int, classes: int) -> int:
    return classes - 1


def shape_branches_only(values: int, empty: int, classes: int) -> int:
    return values - empty - 1


def shape_with_empty(values: int, empty: int, classes: int) -> int:
    return shape_degrees(values, 0, classes)
