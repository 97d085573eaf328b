"""The ways in which an input can be a special case.

A student who is shown a failure on two equal centres will look for a fault that has to do with
equal centres. So a counterexample avoids each of these, unless the fault needs it.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from grader.values.forms import sequence


def has_repeats(arguments: Sequence[Any]) -> bool:
    """Whether two points, rows or real numbers in an argument are equal. Labels may repeat."""
    return any(
        (array.ndim > 1 or array.dtype.kind == "f") and len(np.unique(array, axis=0)) < len(array)
        for array in _arrays(arguments)
    )


def has_only_zeros(arguments: Sequence[Any]) -> bool:
    """Whether an argument holds numbers, and they are all 0."""
    return any(not array.any() for array in _arrays(arguments))


def has_one_example(arguments: Sequence[Any]) -> bool:
    """Whether the first argument, which is usually the data, has fewer than two items."""
    items = sequence(arguments[0], unordered=True) if arguments else None
    return items is not None and len(items) < 2


DEGENERACIES: list[Callable[[Sequence[Any]], bool]] = [has_repeats, has_only_zeros, has_one_example]


def _arrays(arguments: Sequence[Any]) -> list[np.ndarray]:
    """The arguments that are non-empty, regular collections of numbers."""
    arrays = []
    for argument in arguments:
        if isinstance(argument, (list, tuple, np.ndarray)):
            try:
                arrays.append(np.asarray(argument))
            except (ValueError, TypeError, RuntimeError):  # Ragged, or holding tensors.
                continue
    return [array for array in arrays if array.ndim and array.size and array.dtype.kind in "iuf"]
