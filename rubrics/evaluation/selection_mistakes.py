"""Known mistakes in cross-validation, model selection and learning curves."""

import random
from collections.abc import Callable
from statistics import fmean
from typing import Any

from reference.evaluation import cross_validation, error_rate, learning_curve, select_model_size
from rubrics.evaluation.judges import (
    TRAINING,
    Folds,
    best_sizes,
    lowest,
    predicts_like,
    read_selection,
    size_errors,
)
from rubrics.evaluation.properties import Rows, rows_outside, watch_curve

Errors = tuple[float, float]
Model = tuple[int, Callable]


def validation_after_peeking(learner: Callable, examples: list, folds: Folds) -> Errors:
    hypothesis = learner(examples)
    rounds = [(hypothesis, training, test) for training, test in _splits(examples, folds)]
    return _mean_errors(rounds)


def validation_without_holding_out(learner: Callable, examples: list, folds: Folds) -> Errors:
    hypothesis = learner(examples)
    return _mean_errors([(hypothesis, examples, test) for _, test in _splits(examples, folds)])


def validation_with_roles_swapped(learner: Callable, examples: list, folds: Folds) -> Errors:
    return _mean_errors([(learner(fold), fold, rest) for rest, fold in _splits(examples, folds)])


def validation_excluding_by_value(learner: Callable, examples: list, folds: Folds) -> Errors:
    tests = [test for _, test in _splits(examples, folds)]
    trainings = [[example for example in examples if example not in test] for test in tests]
    return _mean_errors([(learner(rows), rows, test) for rows, test in zip(trainings, tests)])


def validation_pooled(learner: Callable, examples: list, folds: Folds) -> Errors:
    training_misses, misses = [], []
    for training, test in _splits(examples, folds):
        hypothesis = learner(training)
        training_misses += [hypothesis(x) != y for x, y in training]
        misses += [hypothesis(x) != y for x, y in test]
    return fmean(training_misses), fmean(misses)


def validation_alone_pooled(learner: Callable, examples: list, folds: Folds) -> Errors:
    case = learner, examples, folds
    return cross_validation(*case)[0], validation_pooled(*case)[1]


def validation_of_last_fold(learner: Callable, examples: list, folds: Folds) -> Errors:
    training, test = _splits(examples, folds)[-1]
    return _mean_errors([(learner(training), training, test)])


def validation_before_training(learner: Callable, examples: list, folds: Folds) -> Errors:
    training, validation = cross_validation(learner, examples, folds)
    return validation, training


def model_by_training_error(learner: Callable, sizes: list, examples: list, folds: Folds) -> Model:
    size = lowest(size_errors(learner, sizes, examples, folds, TRAINING))[0]
    return size, learner(size, examples)


def fits_training_error(
    got: Any, learner: Callable, sizes: list, examples: list, folds: Folds
) -> bool:
    size, _ = read_selection(got)
    return size in lowest(size_errors(learner, sizes, examples, folds, TRAINING))


def model_of_first_size(learner: Callable, sizes: list, examples: list, folds: Folds) -> Model:
    return select_model_size(learner, sizes[:1], examples, folds)


def model_of_last_size(learner: Callable, sizes: list, examples: list, folds: Folds) -> Model:
    return select_model_size(learner, sizes[-1:], examples, folds)


def model_before_first_rise(learner: Callable, sizes: list, examples: list, folds: Folds) -> Model:
    size = _stopping_points(size_errors(learner, sizes, examples, folds))[-1]
    return size, learner(size, examples)


def fits_first_rise(got: Any, learner: Callable, sizes: list, examples: list, folds: Folds) -> bool:
    size, _ = read_selection(got)
    return size in _stopping_points(size_errors(learner, sizes, examples, folds))


def model_from_last_fold(learner: Callable, sizes: list, examples: list, folds: Folds) -> Model:
    size = best_sizes(learner, sizes, examples, folds)[0]
    return size, learner(size, rows_outside(folds[-1], examples))


def fits_model_from_a_fold(
    got: Any, learner: Callable, sizes: list, examples: list, folds: Folds
) -> bool:
    size, predictions = read_selection(got)
    return size in best_sizes(learner, sizes, examples, folds) and any(
        predicts_like(predictions, learner(size, training), examples)
        for training, _ in _splits(examples, folds)
    )


def curve_of_errors(
    learner: Callable, examples: list, sizes: list[int], trials: int, seed: int
) -> list[float]:
    return [1 - accuracy for accuracy in learning_curve(learner, examples, sizes, trials, seed)]


def curve_on_all_rows(
    learner: Callable, examples: list, sizes: list[int], trials: int, seed: int
) -> list[float]:
    rng = random.Random(seed)
    return [
        fmean(1 - error_rate(learner(rng.sample(examples, size)), examples) for _ in range(trials))
        for size in sizes
    ]


def curve_of_sums(
    learner: Callable, examples: list, sizes: list[int], trials: int, seed: int
) -> list[float]:
    return [trials * mean for mean in learning_curve(learner, examples, sizes, trials, seed)]


def curve_reseeded_each_trial(
    learner: Callable, examples: list, sizes: list[int], trials: int, seed: int
) -> list[float]:
    curves = [learning_curve(learner, examples, sizes, 1, seed) for _ in range(trials)]
    return [fmean(scores) for scores in zip(*curves)]


def same_draw_every_trial(f: Callable) -> bool:
    seen = _draws(f)
    return len(seen) > 1 and all(rows == seen[0] for rows in seen)


def curve_with_replacement(
    learner: Callable, examples: list, sizes: list[int], trials: int, seed: int
) -> list[float]:
    rng = random.Random(seed)

    def accuracy(size: int) -> float:
        training = rng.choices(examples, k=size)
        return 1 - error_rate(learner(training), [row for row in examples if row not in training])

    return [fmean(accuracy(size) for _ in range(trials)) for size in sizes]


def draws_a_row_twice(f: Callable) -> bool:
    return any(len(set(rows)) < len(rows) for rows in _draws(f))


def _draws(f: Callable) -> list[Rows]:
    return watch_curve(f, [(x, x % 2) for x in range(12)], [8], 6, 1)[1]


def _splits(examples: list, folds: Folds) -> list[tuple[list, list]]:
    return [(rows_outside(fold, examples), [examples[row] for row in fold]) for fold in folds]


def _mean_errors(rounds: list[tuple[Callable, list, list]]) -> Errors:
    return (
        fmean(error_rate(hypothesis, training) for hypothesis, training, _ in rounds),
        fmean(error_rate(hypothesis, test) for hypothesis, _, test in rounds),
    )


def _stopping_points(errors: dict[int, float]) -> list[int]:
    """Where a search may end that gives up once the error stops falling, under any tie rule."""
    sizes = list(errors)
    stops = []
    for size, following in zip(sizes, sizes[1:]):
        if errors[following] > errors[size] - 1e-9:
            stops.append(size)
        if errors[following] > errors[size] + 1e-9:
            return stops
    return [*stops, sizes[-1]]
