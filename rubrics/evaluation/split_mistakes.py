"""Known mistakes in splitting rows. Each `fits_` judge accepts one under any shuffle."""

import math
import random
from collections.abc import Callable
from itertools import pairwise
from typing import Any

import numpy as np

from grader.authoring import as_list
from reference.evaluation import holdout_split, k_fold_indices
from rubrics.evaluation.judges import (
    Folds,
    class_counts,
    is_even_partition,
    read_parts,
    require_holdout,
    require_partition,
)


def split_rounded_down(n: int, test_fraction: float, seed: int) -> Folds:
    return _shuffled_cut(n, int(n * test_fraction), seed)


def fits_rounded_down(got: Any, n: int, test_fraction: float, seed: int) -> None:
    require_holdout(got, n, int(n * test_fraction))


def split_rounded_up(n: int, test_fraction: float, seed: int) -> Folds:
    return _shuffled_cut(n, math.ceil(n * test_fraction), seed)


def fits_rounded_up(got: Any, n: int, test_fraction: float, seed: int) -> None:
    require_holdout(got, n, math.ceil(n * test_fraction))


def split_swapped(n: int, test_fraction: float, seed: int) -> Folds:
    return list(reversed(holdout_split(n, test_fraction, seed)))


def fits_swapped(got: Any, n: int, test_fraction: float, seed: int) -> None:
    require_holdout(got, n, n - round(n * test_fraction))


def split_unshuffled(n: int, test_fraction: float, seed: int) -> Folds:
    cut = n - round(n * test_fraction)
    return [list(range(cut)), list(range(cut, n))]


def same_split_for_every_seed(f: Callable) -> bool:
    tests = [require_holdout(f(40, 0.25, seed), 40, 10) for seed in range(3)]
    return tests[0] == tests[1] == tests[2]


def folds_without_leftovers(n: int, k: int) -> Folds:
    return _blocks([n // k] * k)


def fits_dropped_leftovers(got: Any, n: int, k: int) -> bool:
    folds = read_parts(got, k)
    return all(len(fold) == n // k for fold in folds) and _are_distinct_rows(folds, n)


def folds_with_long_last(n: int, k: int) -> Folds:
    return _blocks([n // k] * (k - 1) + [n // k + n % k])


def fits_long_last(got: Any, n: int, k: int) -> bool:
    return _has_sizes_of(got, folds_with_long_last(n, k), n)


def folds_of_rounded_up_size(n: int, k: int) -> Folds:
    return _chunks(n, math.ceil(n / k))


def fits_rounded_up_size(got: Any, n: int, k: int) -> bool:
    return _has_sizes_of(got, folds_of_rounded_up_size(n, k), n)


def folds_until_rows_run_out(n: int, k: int) -> Folds:
    return _chunks(n, n // k)


def fits_extra_folds(got: Any, n: int, k: int) -> bool:
    one_extra = _blocks([n // k] * k + [n % k])
    return _has_sizes_of(got, folds_until_rows_run_out(n, k), n) or _has_sizes_of(got, one_extra, n)


def folds_from_one(n: int, k: int) -> Folds:
    return [[row + 1 for row in fold] for fold in k_fold_indices(n, k)]


def fits_counting_from_one(got: Any, n: int, k: int) -> None:
    is_even_partition([[row - 1 for row in fold] for fold in read_parts(got)], n, k)


def training_rows_for_folds(n: int, k: int) -> Folds:
    return [sorted(set(range(n)) - set(fold)) for fold in k_fold_indices(n, k)]


def fits_training_rows(got: Any, n: int, k: int) -> None:
    is_even_partition([list(set(range(n)) - set(fold)) for fold in read_parts(got)], n, k)


def folds_blind_to_labels(labels: list, k: int) -> Folds:
    return k_fold_indices(len(labels), k)


def fits_blind_to_labels(got: Any, labels: list, k: int) -> bool:
    blocks = [part.tolist() for part in np.array_split(np.arange(len(labels)), k)]
    folds = sorted(sorted(fold) for fold in read_parts(as_list(got), k))
    return folds in (k_fold_indices(len(labels), k), blocks)


def folds_dealt_afresh(labels: list, k: int) -> Folds:
    return [[row for rows in _classes(labels) for row in rows[first::k]] for first in range(k)]


def fits_dealt_afresh(got: Any, labels: list, k: int) -> bool:
    return _has_class_counts_of(got, folds_dealt_afresh(labels, k), labels)


def folds_without_class_leftovers(labels: list, k: int) -> Folds:
    kept = [rows[: len(rows) - len(rows) % k] for rows in _classes(labels)]
    return [[row for rows in kept for row in rows[first::k]] for first in range(k)]


def fits_dropped_class_leftovers(got: Any, labels: list, k: int) -> bool:
    return _has_class_counts_of(got, folds_without_class_leftovers(labels, k), labels)


def _shuffled_cut(n: int, test_count: int, seed: int) -> Folds:
    order = random.Random(seed).sample(range(n), n)
    return [order[test_count:], order[:test_count]]


def _blocks(sizes: list[int]) -> Folds:
    return [list(range(low, high)) for low, high in pairwise(np.cumsum([0, *sizes]))]


def _chunks(n: int, width: int) -> Folds:
    return [list(range(low, min(low + width, n))) for low in range(0, n, width)]


def _classes(labels: list) -> Folds:
    return [[row for row, y in enumerate(labels) if y == label] for label in dict.fromkeys(labels)]


def _are_distinct_rows(folds: Folds, n: int) -> bool:
    rows = [row for fold in folds for row in fold]
    return len(set(rows)) == len(rows) and all(0 <= row < n for row in rows)


def _has_sizes_of(got: Any, model: Folds, n: int) -> bool:
    """A partition whose non-empty folds have the model's sizes."""
    folds = read_parts(got)
    require_partition(folds, n)
    return sorted(map(len, filter(None, folds))) == sorted(map(len, filter(None, model)))


def _has_class_counts_of(got: Any, model: Folds, labels: list) -> bool:
    folds = read_parts(got, len(model))
    if not _are_distinct_rows(folds, len(labels)):
        return False
    return class_counts(folds, labels) == class_counts(model, labels)
