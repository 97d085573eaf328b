"""Domain checks shared by this topic's functions."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence, Sized
from typing import Any

import numpy as np
from numpy.typing import ArrayLike


def check_probabilities(name: str, values: Iterable[float]) -> None:
    for value in values:
        if not 0 <= value <= 1 + 1e-4:
            raise ValueError(f"{name} must lie between 0 and 1, not {value}")


def check_distribution(name: str, values: Collection[float]) -> None:
    check_probabilities(name, values)
    if abs(sum(values) - 1) > 1e-4:
        raise ValueError(f"{name} must sum to 1, not {sum(values)}")


def check_same_length(**lists: Sized) -> None:
    lengths = [len(values) for values in lists.values()]
    if len(set(lengths)) > 1 or 0 in lengths:
        raise ValueError(f"{' and '.join(lists)} need one length of 1 or more, not {lengths}")


def check_not_empty(name: str, values: Sized) -> None:
    if len(values) == 0:
        raise ValueError(f"{name} must not be empty")


def check_not_negative(name: str, *values: float) -> None:
    for value in values:
        if not 0 <= value < math.inf:
            raise ValueError(f"{name} must be finite and at least 0, not {value}")


def check_positive(name: str, value: float) -> None:
    if not 0 < value < math.inf:
        raise ValueError(f"{name} must be finite and above 0, not {value}")


def check_query(query: Mapping[str, Any], domains: Mapping[str, Sequence[Any]]) -> None:
    for attribute, value in query.items():
        if value not in domains.get(attribute, ()):
            raise ValueError(f"the query's {attribute} = {value!r} is not in the domains")


def as_numbers(name: str, values: ArrayLike) -> np.ndarray:
    """Copy a non-empty list or column of finite numbers into a flat array."""
    array = np.array(values, dtype=float)
    if array.size == 0 or array.squeeze().ndim > 1 or not np.isfinite(array).all():
        raise ValueError(f"{name} must be a non-empty list of finite numbers")
    return array.ravel()
