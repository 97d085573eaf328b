"""Information, entropy, and the measures that rank attributes for a decision tree.

Everything is in bits. A table is a non-empty list of rows, each a dict from column to value.
"""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

__all__ = [
    "boolean_entropy",
    "column_entropy",
    "cost_sensitive_gain",
    "entropy",
    "expected_value",
    "exponential_cost_gain",
    "gain_ratio",
    "group_by_value",
    "information_gain",
    "remainder",
    "self_information",
    "split_information",
]

Row = Mapping[str, Any]


def self_information(probability: float) -> float:
    """The surprise of an event: I = log₂(1/P) = −log₂ P.

    >>> self_information(0.25)
    2.0
    """
    if not 0 < probability <= 1:
        raise ValueError(f"probability must be above 0 and at most 1, got {probability}")
    return abs(math.log2(probability))  # Unlike a minus sign, abs gives 0.0 and not -0.0 at P = 1.


def expected_value(values: Iterable[float], probabilities: Iterable[float]) -> float:
    """The weighted mean E[X] = Σ xᵢ P(xᵢ), which need not be a value that X can take.

    >>> expected_value([0, 10], [0.75, 0.25])
    2.5
    """
    values, probabilities = list(values), _distribution(probabilities)
    if len(values) != len(probabilities):
        raise ValueError(f"got {len(values)} values but {len(probabilities)} probabilities")
    return math.fsum(x * p for x, p in zip(values, probabilities))


def entropy(probabilities: Iterable[float]) -> float:
    """The expected surprise: H = −Σ pᵢ log₂ pᵢ, where an impossible outcome adds nothing.

    >>> entropy([0.5, 0.25, 0.25, 0.0])
    1.5
    """
    return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if p > 0)


def boolean_entropy(q: float) -> float:
    """The entropy of a variable true with probability q: B(q) = −q log₂ q − (1−q) log₂(1−q).

    >>> round(boolean_entropy(1 / 3), 3)
    0.918
    """
    if not 0 <= q <= 1:
        raise ValueError(f"q must be between 0 and 1, got {q}")
    return entropy([q, 1 - q])


def group_by_value(examples: Sequence[Row], attribute: str) -> dict[Any, list[Row]]:
    """The branches of a split: Sᵥ, the rows whose attribute is v, for each v that occurs.

    >>> group_by_value([{"A": "a"}, {"A": "b"}, {"A": "a"}], "A")
    {'a': [{'A': 'a'}, {'A': 'a'}], 'b': [{'A': 'b'}]}
    """
    branches: dict[Any, list[Row]] = {}
    for value, row in zip(_column(examples, attribute), examples):
        branches.setdefault(value, []).append(row)
    return branches


def column_entropy(examples: Sequence[Row], column: str) -> float:
    """The entropy of a column's value frequencies. For the target column this is H(S).

    >>> column_entropy([{"y": "Yes"}, {"y": "No"}], "y")
    1.0
    """
    counts = Counter(_column(examples, column))
    return entropy(count / len(examples) for count in counts.values())


def remainder(examples: Sequence[Row], attribute: str, target: str) -> float:
    """The entropy left after testing an attribute: Remainder(A) = Σᵥ |Sᵥ|/|S| · H(Sᵥ).

    >>> rows = [{"A": a, "y": y} for a, y in zip("aabb", "+-++")]
    >>> remainder(rows, "A", "y")
    0.5
    """
    return math.fsum(
        len(branch) / len(examples) * column_entropy(branch, target)
        for branch in group_by_value(examples, attribute).values()
    )


def information_gain(examples: Sequence[Row], attribute: str, target: str) -> float:
    """The expected fall in entropy from a test: Gain(A) = H(S) − Remainder(A).

    >>> rows = [{"A": a, "y": y} for a, y in zip("aabb", "++--")]
    >>> information_gain(rows, "A", "y")
    1.0
    """
    gain = column_entropy(examples, target) - remainder(examples, attribute, target)
    return max(gain, 0.0)  # Rounding can leave a useless attribute a hair below zero.


def split_information(examples: Sequence[Row], attribute: str) -> float:
    """How finely an attribute cuts the table: SplitInformation(A) = −Σᵥ |Sᵥ|/|S| · log₂(|Sᵥ|/|S|).

    >>> split_information([{"A": a} for a in "aabc"], "A")
    1.5
    """
    return column_entropy(examples, attribute)


def gain_ratio(examples: Sequence[Row], attribute: str, target: str) -> float:
    """GainRatio(A) = Gain(A) / SplitInformation(A), or 0 if the attribute has only one value.

    A column of ids has the highest gain possible and predicts nothing. The ratio marks it down:

    >>> rows = [{"Id": i, "y": y} for i, y in zip("1234", "++--")]
    >>> information_gain(rows, "Id", "y"), gain_ratio(rows, "Id", "y")
    (1.0, 0.5)
    """
    gain = information_gain(examples, attribute, target)
    split = split_information(examples, attribute)
    return gain / split if split > 0 else 0.0


def cost_sensitive_gain(examples: Sequence[Row], attribute: str, target: str, cost: float) -> float:
    """The worth of an attribute that is costly to measure: Gain(A)² / Cost(A).

    >>> rows = [{"A": a, "y": y} for a, y in zip("abcd", "pqrs")]
    >>> cost_sensitive_gain(rows, "A", "y", cost=8)
    0.5
    """
    if not cost > 0:
        raise ValueError(f"cost must be positive, got {cost}")
    return information_gain(examples, attribute, target) ** 2 / float(cost)


def exponential_cost_gain(
    examples: Sequence[Row],
    attribute: str,
    target: str,
    cost: float,
    weight: float = 1.0,
    *,
    minus_one: bool = True,
) -> float:
    """(2^Gain(A) − 1) / (Cost(A) + 1)^w, where the weight w in [0, 1] says how much cost matters.

    With `minus_one=False` the numerator is 2^Gain(A), as some notes have it. That form gives a
    useless attribute a positive score, so a cheap one can beat an informative one.

    >>> rows = [{"A": a, "y": y} for a, y in zip("abcd", "pqrs")]
    >>> exponential_cost_gain(rows, "A", "y", cost=3, weight=0.5)
    1.5
    """
    if not cost >= 0:
        raise ValueError(f"cost must not be negative, got {cost}")
    if not 0 <= weight <= 1:
        raise ValueError(f"weight must be between 0 and 1, got {weight}")
    power = 2 ** information_gain(examples, attribute, target)
    return (power - 1 if minus_one else power) / math.pow(cost + 1, weight)


def _distribution(probabilities: Iterable[float]) -> list[float]:
    """The probabilities as floats. Their sum may miss 1 by as much as rounding explains."""
    numbers = [float(p) for p in probabilities]
    if not all(p >= 0 for p in numbers):
        raise ValueError(f"probabilities must be 0 or more, got {numbers}")
    if not math.isclose(sum(numbers), 1, abs_tol=1e-4):
        raise ValueError(f"probabilities must sum to 1, got a sum of {sum(numbers)}")
    return numbers


def _column(examples: Sequence[Row], name: str) -> list[Any]:
    if len(examples) == 0:
        raise ValueError("examples must have at least one row")
    try:
        return [row[name] for row in examples]
    except KeyError:
        raise ValueError(f"every row of examples must have the column {name!r}") from None
