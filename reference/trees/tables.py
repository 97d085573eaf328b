"""From arrays to the tables that the tree tools take."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .conditions import is_missing
from .structure import Table


def table_from_arrays(X: ArrayLike, y: ArrayLike, target: str) -> list[dict[Any, Any]]:
    """A row for each example: its features under 0, 1, 2 and so on, and its label under `target`.

    With it, a tree that was learned from X and y can be pruned and scored like any other.

    >>> table_from_arrays([[5.1, 3.5]], ["setosa"], "species")
    [{0: 5.1, 1: 3.5, 'species': 'setosa'}]
    """
    X, y = np.asarray(X, dtype=object), np.asarray(y)
    if X.ndim != 2 or y.shape != (len(X),):
        raise ValueError(f"X and y must have shapes (n, d) and (n,), not {X.shape} and {y.shape}")
    return [{**dict(enumerate(x)), target: label} for x, label in zip(X.tolist(), y.tolist())]


def observed_domains(examples: Table, target: str) -> dict[Any, list[Any]]:
    """The values that each attribute takes in the table, in order of appearance and without gaps.

    >>> observed_domains([{"A": "p", "y": "a"}, {"A": "?", "y": "b"}, {"A": "q", "y": "a"}], "y")
    {'A': ['p', 'q']}
    """
    if len(examples) == 0:
        raise ValueError("examples must hold at least one row")
    attributes = [column for column in examples[0] if column != target]
    seen = {a: dict.fromkeys(row.get(a) for row in examples) for a in attributes}
    return {a: [value for value in values if not is_missing(value)] for a, values in seen.items()}
