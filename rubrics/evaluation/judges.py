"""Judges for the exercises that have many right answers: splits, folds and tied sizes."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from typing import Any

from grader.authoring import Wrong, as_integer, as_list, require, same
from reference.evaluation import cross_validation

Folds = list[list[int]]
TRAINING, VALIDATION = 0, 1


def read_parts(got: Any, count: int | None = None, part: str = "fold") -> Folds:
    """A collection of collections of indices; `count` folds of them, if that is given."""
    parts = [
        [
            as_integer(index, what=f"Each row index in a {part}")
            for index in as_list(indices, unordered=True, what=f"Each {part}")
        ]
        for indices in as_list(got, unordered=True, what=f"The {part}s")
    ]
    require(count in (None, len(parts)), f"There should be {count} folds, not {len(parts)}.")
    return parts


def require_partition(parts: Folds, n: int) -> None:
    """Every index below n is in exactly one part, and nothing else is."""
    uses = Counter(index for part in parts for index in part)
    for index, count in uses.items():
        require(0 <= index < n, f"{index} is not a row index: they run from 0 to {n - 1}.")
        require(count == 1, f"Index {index} appears {count} times; it should appear once.")
    for index in range(n):
        require(index in uses, f"Index {index} is left out; every row must be used.")


def require_holdout(got: Any, n: int, test_count: int) -> list[int]:
    """The test rows of a (training, test) partition that holds out that many."""
    parts = read_parts(as_list(got, what="The pair (training, test)"), part="set")
    require(len(parts) == 2, "It should be a pair: the training indices, then the test indices.")
    require_partition(parts, n)
    found = len(parts[1])
    require(found == test_count, f"The test set has size {found}; it should be {test_count}.")
    return sorted(parts[1])


def is_holdout_split(got: Any, n: int, test_fraction: float, seed: int) -> None:
    require_holdout(got, n, round(n * test_fraction))


def is_even_partition(got: Any, n: int, k: int) -> None:
    _require_even_partition(read_parts(got, k), n)


def is_stratified(got: Any, labels: list[Any], k: int) -> None:
    folds = read_parts(got, k)
    require_partition(folds, len(labels))
    for label, counts in class_counts(folds, labels).items():
        require(
            max(counts) - min(counts) <= 1,
            f"The folds hold {counts} rows of class {label!r}; these may differ by at most one.",
        )
    _require_even_partition(folds, len(labels))


def class_counts(folds: Folds, labels: list[Any]) -> dict[Any, list[int]]:
    """For each class, how many of its rows each fold holds."""
    tallies = [Counter(labels[row] for row in fold) for fold in folds]
    return {label: [tally[label] for tally in tallies] for label in labels}


def size_errors(
    learner: Callable, sizes: list[int], examples: list, folds: Folds, kind: int = VALIDATION
) -> dict[int, float]:
    return {size: cross_validation(partial(learner, size), examples, folds)[kind] for size in sizes}


def lowest(errors: dict[int, float]) -> list[int]:
    least = min(errors.values())
    return [size for size, error in errors.items() if error <= least + 1e-4]


def best_sizes(learner: Callable, sizes: list[int], examples: list, folds: Folds) -> list[int]:
    return lowest(size_errors(learner, sizes, examples, folds))


def read_selection(got: Any) -> tuple[int, Any]:
    pair = as_list(got, what="The pair (size, hypothesis)")
    require(len(pair) == 2, "It should be a pair: the best size, then a hypothesis.")
    return as_integer(pair[0], what="The size"), pair[1]


def predicts_like(predictions: Any, hypothesis: Callable, examples: list) -> bool:
    return same(predictions, [hypothesis(x) for x, _ in examples])


def require_best_size(size: int, errors: dict[int, float]) -> None:
    require(size in errors, f"{size} is not one of the sizes to try.")
    best = lowest(errors)
    if size not in best:
        raise Wrong(
            f"Size {size} has validation error {errors[size]:.4g}, "
            f"but size {best[0]} has {errors[best[0]]:.4g}."
        )


def is_best_model(
    got: Any, learner: Callable, sizes: list[int], examples: list, folds: Folds
) -> None:
    """`got` is the size, with its hypothesis's prediction for each example."""
    size, predictions = read_selection(got)
    require_best_size(size, size_errors(learner, sizes, examples, folds))
    require(
        predicts_like(predictions, learner(size, examples), examples),
        f"Size {size} is right, but these are not the predictions of the hypothesis that it "
        "learns from all the examples.",
    )


def _require_even_partition(folds: Folds, n: int) -> None:
    require_partition(folds, n)
    sizes = [len(fold) for fold in folds]
    require(
        max(sizes) - min(sizes) <= 1,
        f"One fold has size {max(sizes)} and another {min(sizes)}; they may differ by at most one.",
    )
