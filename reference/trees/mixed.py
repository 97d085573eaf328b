"""Trees over a table in which some attributes are categories and others are numbers."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from reference.information import remainder

from .learning import check_table, labels_agree
from .numeric import best_cut
from .structure import Domains, Table, Tree, matching_rows, plurality_value


def learn_mixed_tree(
    examples: Table, domains: Domains, numeric: Sequence[str], target: str
) -> Tree:
    """DECISION-TREE-LEARNING where each node may test a category or a threshold.

    `domains` gives the categorical attributes, and `numeric` names the others. The test with the
    lowest remainder wins. A category is tested once on a path, but a number may be tested again,
    with another threshold.

    >>> rows = [{"Sky": "Sun", "Heat": 20, "Play": "Yes"}, {"Sky": "Sun", "Heat": 30, "Play": "No"}]
    >>> learn_mixed_tree(rows, {"Sky": ["Sun", "Rain"]}, ["Heat"], "Play")
    {'feature': 'Heat', 'threshold': 25.0, 'left': 'Yes', 'right': 'No'}
    """
    check_table(examples, domains, target)
    _check_numbers(examples, numeric, [*domains, target])

    def learn(rows: Table, categories: list[str], parent_rows: Table) -> Tree:
        if not rows:
            return plurality_value(parent_rows, target)
        if labels_agree(rows, target):
            return plurality_value(rows, target)
        remainders = {category: remainder(rows, category, target) for category in categories}
        X = np.array([[row[name] for name in numeric] for row in rows], dtype=float)
        cut = best_cut(X, np.array([row[target] for row in rows]))
        if cut and all(cut.remainder < other for other in remainders.values()):
            name = numeric[cut.feature]
            left = [row for row in rows if float(row[name]) <= cut.threshold]
            right = [row for row in rows if float(row[name]) > cut.threshold]
            return {
                "feature": name,
                "threshold": cut.threshold,
                "left": learn(left, categories, rows),
                "right": learn(right, categories, rows),
            }
        if not categories:
            return plurality_value(rows, target)
        best = min(categories, key=remainders.__getitem__)
        rest = [category for category in categories if category != best]
        return {best: {v: learn(matching_rows(rows, {best: v}), rest, rows) for v in domains[best]}}

    return learn(list(examples), list(domains), [])


def _check_numbers(examples: Table, numeric: Sequence[str], others: list[Any]) -> None:
    for name in numeric:
        if name in others:
            raise ValueError(f"{name!r} cannot be numeric and also a category or the target")
        try:
            np.asarray_chkfinite([row.get(name) for row in examples], dtype=float)
        except (TypeError, ValueError):
            raise ValueError(f"every row must have a finite number under {name!r}") from None
