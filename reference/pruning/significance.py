"""The χ² test of whether a split says anything about the class.

Throughout, `counts[k][c]` is the number of rows of class c in branch k.
"""

import numpy as np
from numpy.typing import ArrayLike


def expected_counts(counts: ArrayLike) -> list[list[float]]:
    """The counts if the attribute were irrelevant: branch size × class size / rows.

    >>> expected_counts([[3, 1], [0, 2]])
    [[2.0, 2.0], [1.0, 1.0]]
    """
    observed = _count_table(counts)
    return (np.outer(observed.sum(axis=1), observed.sum(axis=0)) / observed.sum()).tolist()


def chi_squared_deviation(counts: ArrayLike) -> float:
    """Δ = Σ (observed − expected)² / expected, over the cells whose expected count is not 0.

    >>> round(chi_squared_deviation([[1, 5], [2, 0], [1, 5]]), 4)
    5.8333
    """
    observed, expected = _count_table(counts), np.array(expected_counts(counts))
    used = expected > 0
    return float(np.sum((observed[used] - expected[used]) ** 2 / expected[used]))


def chi_squared_degrees_of_freedom(counts: ArrayLike) -> int:
    """(branches − 1)(classes − 1), counting only those that hold a row.

    >>> chi_squared_degrees_of_freedom([[1, 5], [2, 0], [0, 0], [1, 5]])
    2
    """
    observed = _count_table(counts)
    branches, classes = observed.any(axis=1).sum(), observed.any(axis=0).sum()
    return int((branches - 1) * (classes - 1))


def chi_squared_p_value(deviation: float, degrees: int) -> float:
    """1 − cdf(Δ): the chance that an irrelevant attribute deviates at least this much.

    >>> round(chi_squared_p_value(2.3956, 1), 4)
    0.1217
    """
    from scipy.special import chdtrc

    if not (deviation >= 0 and degrees >= 1):
        raise ValueError(f"need deviation ≥ 0 and degrees ≥ 1, not {deviation} and {degrees}")
    return float(chdtrc(degrees, deviation))


def chi_squared_critical_value(degrees: int, alpha: float) -> float:
    """cdf⁻¹(1 − α): the least Δ that is significant at level α.

    >>> round(chi_squared_critical_value(1, 0.05), 4)
    3.8415
    """
    from scipy.special import chdtri

    check_level(alpha)
    if degrees < 1:
        raise ValueError(f"degrees must be at least 1, not {degrees}")
    return float(chdtri(degrees, alpha))


def is_significant_split(counts: ArrayLike, alpha: float) -> bool:
    """Whether Δ reaches the critical value. With no degree of freedom, it never does.

    >>> counts = [[1, 5], [2, 0], [1, 5]]
    >>> is_significant_split(counts, 0.05), is_significant_split(counts, 0.10)
    (False, True)
    """
    check_level(alpha)
    degrees = chi_squared_degrees_of_freedom(counts)
    if degrees == 0:
        return False
    return chi_squared_deviation(counts) >= chi_squared_critical_value(degrees, alpha)


def check_level(alpha: float) -> None:
    """Raise ValueError unless alpha is a significance level."""
    if not 0 < alpha < 1:
        raise ValueError(f"alpha must lie strictly between 0 and 1, not {alpha}")


def _count_table(counts: ArrayLike) -> np.ndarray:
    table = np.asarray(counts, dtype=float)
    if table.ndim != 2:
        raise ValueError("counts must have a row for each branch and a column for each class")
    if not np.isfinite(table).all() or (table < 0).any() or not table.any():
        raise ValueError("counts must be finite, not negative, and not all 0")
    return table
