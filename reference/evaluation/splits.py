"""Ways to keep some rows away from a learner. Each returns lists of row indices."""

import random
from collections.abc import Hashable, Sequence


def holdout_split(n: int, test_fraction: float, seed: int) -> tuple[list[int], list[int]]:
    """A random (training, test) partition of range(n), with round(n × test_fraction) test rows.

    >>> training, test = holdout_split(10, 0.3, seed=0)
    >>> len(training), len(test)
    (7, 3)
    """
    test_count = round(n * test_fraction)
    if not 0 < test_count < n:
        raise ValueError(f"holding out {test_fraction} of {n} rows would leave one part empty")
    order = random.Random(int(seed)).sample(range(n), n)
    return sorted(order[test_count:]), sorted(order[:test_count])


def three_way_split(
    n: int, validation_fraction: float, test_fraction: float, seed: int
) -> tuple[list[int], list[int], list[int]]:
    """A random (training, validation, test) partition of range(n). Both fractions are of n.

    Choose a model on the validation rows, and look at the test rows once, at the very end.

    >>> [len(part) for part in three_way_split(10, 0.3, 0.2, seed=0)]
    [5, 3, 2]
    """
    rest, test = holdout_split(n, test_fraction, seed)
    validation_count = round(n * validation_fraction)
    if not 0 < validation_count < len(rest):
        raise ValueError(
            f"holding out {validation_fraction} and {test_fraction} of {n} rows "
            "would leave one part empty"
        )
    random.Random(int(seed) + 1).shuffle(rest)
    return sorted(rest[validation_count:]), sorted(rest[:validation_count]), test


def k_fold_indices(n: int, k: int) -> list[list[int]]:
    """k folds that partition range(n), with sizes that differ by at most one.

    The indices are dealt out like cards, so none is left over.

    >>> k_fold_indices(7, 3)
    [[0, 3, 6], [1, 4], [2, 5]]
    """
    if not 1 <= k <= n:
        raise ValueError(f"k must be between 1 and the number of rows, {n}, got {k}")
    return [list(range(first, n, k)) for first in range(k)]


def stratified_folds(labels: Sequence[Hashable], k: int) -> list[list[int]]:
    """k folds whose sizes, and whose counts of each class, differ by at most one.

    Line the rows up class by class, then deal the whole line without starting again.

    >>> stratified_folds(["a", "b", "a", "b"], 2)
    [[0, 1], [2, 3]]
    """
    classes: dict[Hashable, list[int]] = {}
    for row, label in enumerate(labels):
        classes.setdefault(label, []).append(row)
    line = [row for rows in classes.values() for row in rows]
    return [sorted(line[place] for place in fold) for fold in k_fold_indices(len(line), k)]
