"""Properties that watch what a learner is shown, and test that random draws are fair."""

import math
from collections import Counter
from collections.abc import Callable
from itertools import combinations
from statistics import fmean
from typing import Any

from grader.authoring import as_integer, as_list, require, same
from rubrics.evaluation.judges import (
    Folds,
    read_selection,
    require_best_size,
    require_holdout,
    size_errors,
)

Rows = list[tuple[int, ...]]
SEEDS_TRIED = 200


def read_rows(training: Any) -> Rows:
    """The (x, y) pairs that a learner was given, sorted. The watched cases hold only integers."""
    rows = [tuple(map(as_integer, as_list(pair))) for pair in as_list(training, unordered=True)]
    require(all(len(row) == 2 for row in rows), "The learner should be given pairs (x, y).")
    return sorted(rows)


def rows_outside(fold: list[int], examples: list) -> list:
    return [example for row, example in enumerate(examples) if row not in fold]


def splits_fairly(f: Callable, n: int, test_fraction: float, seed: int) -> None:
    """Over 200 seeds each of at most ten test sets turns up, none at 3 times its due rate.

    Fair draws miss one with chance at most 10 × 0.9²⁰⁰ < 1e-8, and by Chernoff's bound overdraw
    one with chance at most 10 × (e²/27)²⁰ < 1e-10.
    """
    count = round(n * test_fraction)
    seeds = range(seed, seed + SEEDS_TRIED)
    drawn = Counter(tuple(require_holdout(f(n, test_fraction, s), n, count)) for s in seeds)
    for test in combinations(range(n), count):
        require(
            0 < drawn[test] < 3 * SEEDS_TRIED / math.comb(n, count),
            f"Over {SEEDS_TRIED} seeds, the test set {list(test)} came up {drawn[test]} times. "
            f"A fair draw gives it about {SEEDS_TRIED // math.comb(n, count)} times.",
        )


def split_repeats(f: Callable, n: int, test_fraction: float, seed: int) -> None:
    count = round(n * test_fraction)
    for each in (seed, 0):  # 0 is easily taken for "no seed".
        first, second = (require_holdout(f(n, test_fraction, each), n, count) for _ in range(2))
        require(first == second, f"With seed {each} the test set was {first}, and then {second}.")


def hides_each_fold(f: Callable, learner: Callable, examples: list, folds: Folds) -> None:
    shown: list[Any] = []

    def spy(training: Any) -> Callable:
        shown.append(training)
        return lambda x: 0

    f(spy, examples, folds)
    seen = [read_rows(training) for training in shown]
    allowed = [sorted(rows_outside(fold, examples)) for fold in folds]
    for rows in seen:
        require(rows in allowed, f"The learner was given {rows}, not the rows outside one fold.")
    for fold, rows in zip(folds, allowed):
        require(rows in seen, f"The fold {fold} was never held out.")


def retrains_on_all_rows(
    f: Callable, learner: Callable, sizes: list[int], examples: list, folds: Folds
) -> None:
    """Each hypothesis answers the question x = -1 with the size and the rows that made it."""

    def spy(size: Any, training: Any) -> Callable:
        size, rows = as_integer(size), read_rows(training)
        hypothesis = learner(size, rows)
        return lambda x: [size, len(rows)] if as_integer(x) == -1 else hypothesis(as_integer(x))

    size, hypothesis = read_selection(f(spy, sizes, examples, folds))
    require_best_size(size, size_errors(learner, sizes, examples, folds))
    require(callable(hypothesis), "The second item should be a hypothesis, which is a function.")
    require(
        same(hypothesis(-1), [size, len(examples)]),
        f"Its hypothesis was not learned with size {size} from all {len(examples)} examples.",
    )


def watch_curve(
    f: Callable, examples: list, sizes: list[int], trials: int, seed: int
) -> tuple[Any, list[Rows]]:
    """The curve for a learner whose mistakes change with each call, and what each call saw."""
    shown: list[Any] = []

    def spy(training: Any) -> Callable:
        call = len(shown)
        shown.append(training)
        return lambda x: _watched_guess(call, as_integer(x))

    curve = f(spy, examples, sizes, trials, seed)
    return curve, [read_rows(training) for training in shown]


def averages_held_out_accuracy(
    f: Callable, learner: Callable, examples: list, sizes: list[int], trials: int, seed: int
) -> None:
    curve, seen = watch_curve(f, examples, sizes, trials, seed)
    _require_draws(seen, examples, sizes, trials)
    scores: dict[int, list[float]] = {size: [] for size in sizes}
    for call, rows in enumerate(seen):
        test = [example for example in examples if example not in rows]
        scores[len(rows)].append(fmean(_watched_guess(call, x) == y for x, y in test))
    expected = [round(fmean(scores[size]), 6) for size in sizes]
    require(
        same(curve, expected),
        f"With a stand-in learner, the mean accuracies on the rows not drawn were {expected}.",
    )


def draws_fairly(
    f: Callable, learner: Callable, examples: list, sizes: list[int], trials: int, seed: int
) -> None:
    """All six pairs of four rows turn up in 100 trials, and the seed decides their order.

    Fair draws miss a pair with chance at most 6 × (5/6)¹⁰⁰ < 1e-7.
    """
    seen, again, other = (
        watch_curve(f, examples, sizes, trials, s)[1] for s in (seed, seed, seed + 1)
    )
    _require_draws(seen, examples, sizes, trials)
    for rows in map(list, combinations(sorted(examples), sizes[0])):
        require(rows in seen, f"In {trials} trials the training set {rows} was never drawn.")
    require(seen == again, "A second call with the same seed drew other training sets.")
    require(seen != other, "A call with another seed drew the very same training sets.")


def _watched_guess(call: int, x: int) -> int:
    return int((x + call) % 3 == 0)


def _require_draws(seen: list[Rows], examples: list, sizes: list[int], trials: int) -> None:
    for rows in seen:
        require(set(rows) <= set(examples), f"The learner was given {rows}: not all are examples.")
        require(len(set(rows)) == len(rows), f"The learner was given a row twice, in {rows}.")
    found, wanted = sorted(map(len, seen)), sorted(sizes * trials)
    require(
        found == wanted,
        f"The learner should be called {trials} times for each size in {sizes}. Its calls, "
        f"by training size, were {dict(Counter(found))}.",
    )
