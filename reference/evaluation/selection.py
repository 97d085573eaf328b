"""Estimating how a learner does on rows it has not seen, and choosing a model by that."""

import math
import random
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import partial
from itertools import count
from statistics import fmean
from typing import TypeVar

from reference.evaluation.losses import (
    Example,
    Hypothesis,
    Loss,
    empirical_loss,
    error_rate,
    squared_error_loss,
    zero_one_loss,
)
from reference.evaluation.splits import k_fold_indices

Learner = Callable[[list[Example]], Hypothesis]
Setting = TypeVar("Setting")


def cross_validation(
    learner: Learner,
    examples: Sequence[Example],
    folds: Sequence[Collection[int]],
    *,
    loss: Loss = zero_one_loss,
) -> tuple[float, float]:
    """(training error, validation error), each a plain mean over the folds.

    Each fold of row indices in turn is held out, and the learner sees only the other rows.

    >>> memorize = lambda rows: dict(rows).get
    >>> cross_validation(memorize, [(1, "a"), (2, "b"), (3, "a")], [[0, 1], [2]])
    (0.0, 1.0)
    """
    if sorted(row for fold in folds for row in fold) != list(range(len(examples))):
        raise ValueError(f"the folds must hold each index below {len(examples)} exactly once")
    if len(folds) < 2 or any(len(fold) == 0 for fold in folds):
        raise ValueError("there must be at least two folds, none of them empty")
    training_errors, validation_errors = [], []
    for fold in folds:
        training, validation = _hold_out(examples, fold)
        hypothesis = learner(list(training))
        training_errors.append(empirical_loss(hypothesis, training, loss))
        validation_errors.append(empirical_loss(hypothesis, validation, loss))
    return fmean(training_errors), fmean(validation_errors)


def leave_one_out(
    learner: Learner, examples: Sequence[Example], *, loss: Loss = zero_one_loss
) -> tuple[float, float]:
    """Cross-validation with as many folds as examples.

    >>> leave_one_out(lambda rows: dict(rows).get, [(1, "a"), (1, "a"), (2, "b"), (3, "b")])
    (0.0, 0.5)
    """
    folds = k_fold_indices(len(examples), len(examples))
    return cross_validation(learner, examples, folds, loss=loss)


def select_model_size(
    learner: Callable[[Setting, list[Example]], Hypothesis],
    sizes: Iterable[Setting],
    examples: Sequence[Example],
    folds: Sequence[Collection[int]],
    *,
    loss: Loss = zero_one_loss,
) -> tuple[Setting, Hypothesis]:
    """The size with the least validation error, and a hypothesis of that size from all the rows.

    This is `cross_validation_wrapper` for a given list of sizes. Of those that tie, it takes the
    one listed first.

    >>> above = lambda size, rows: lambda x: x > size
    >>> select_model_size(above, [1, 2, 3], [(2, False), (3, True)], [[0], [1]])[0]
    2
    """

    def validation_error(size: Setting) -> float:
        _, error = cross_validation(partial(learner, size), examples, folds, loss=loss)
        return error

    candidates = list(sizes)
    if not candidates:
        raise ValueError("there must be at least one setting to try")
    best = min(candidates, key=validation_error)
    return best, learner(best, list(examples))


def cross_validation_wrapper(
    learner: Callable[[int, list[Example]], Hypothesis],
    examples: Sequence[Example],
    folds: Sequence[Collection[int]],
    tolerance: float,
    patience: int,
    *,
    loss: Loss = zero_one_loss,
) -> tuple[int, Hypothesis]:
    """CROSS-VALIDATION-WRAPPER: try sizes 1, 2, 3, … until the training error has converged.

    It has converged once the last `patience` sizes together lowered it by less than `tolerance`.
    The result is the smallest size with the least validation error, and a hypothesis of that size
    from all the rows. A tree often needs several more tests before its error falls again, so give
    it a patience above 1.

    >>> above = lambda size, rows: lambda x: x > min(size, 3)
    >>> examples = [(x, x > 3) for x in range(6)]
    >>> cross_validation_wrapper(above, examples, [[0, 2, 4], [1, 3, 5]], 0.01, 1)[0]
    3
    """
    if not tolerance > 0 or patience < 1:
        raise ValueError(f"need tolerance > 0 and patience ≥ 1, got {tolerance} and {patience}")
    training_errors, validation_errors = {}, {}
    for size in count(1):
        errors = cross_validation(partial(learner, size), examples, folds, loss=loss)
        if not math.isfinite(errors[0]):
            raise ValueError(f"the training error at size {size} is {errors[0]}")
        training_errors[size], validation_errors[size] = errors
        if size > patience and training_errors[size - patience] - training_errors[size] < tolerance:
            break
    best = min(validation_errors, key=validation_errors.__getitem__)
    return best, learner(best, list(examples))


def select_regularization(
    learner: Callable[[float, list[Example]], Hypothesis],
    strengths: Sequence[float],
    examples: Sequence[Example],
    folds: Sequence[Collection[int]],
    *,
    loss: Loss = squared_error_loss,
) -> tuple[float, Hypothesis]:
    """The same search over λ. The penalty guides the learner but is no part of the score.

    >>> shrunk_mean = lambda strength, rows: lambda x: fmean(y for _, y in rows) / (1 + strength)
    >>> select_regularization(shrunk_mean, [0, 1, 9], [(0, 1), (1, 4)], [[0], [1]])[0]
    1.0
    """
    if any(strength < 0 for strength in strengths):
        raise ValueError(f"strengths must not be negative, got {list(strengths)}")
    return select_model_size(learner, map(float, strengths), examples, folds, loss=loss)


def learning_curve(
    learner: Learner, examples: Sequence[Example], sizes: Sequence[int], trials: int, seed: int
) -> list[float]:
    """For each training size, the accuracy on the other rows, averaged over random splits.

    >>> parity = [(x, x % 2) for x in range(6)]
    >>> learning_curve(lambda rows: lambda x: x % 2 if len(rows) > 2 else -1, parity, [1, 4], 5, 0)
    [0.0, 1.0]
    """
    n = len(examples)
    if not all(0 < size < n for size in sizes):
        raise ValueError(f"each size must be between 1 and {n - 1}, got {list(sizes)}")
    if trials < 1:
        raise ValueError(f"trials must be at least 1, got {trials}")
    rng = random.Random(int(seed))

    def accuracy(size: int) -> float:
        training, test = _hold_out(examples, rng.sample(range(n), n - size))
        return 1 - error_rate(learner(training), test)

    return [fmean(accuracy(size) for _ in range(trials)) for size in sizes]


def akaike_criterion(log_likelihood: float, parameter_count: int) -> float:
    """AIC = 2k − 2 ln L, for a model with k parameters. Lower is better.

    >>> akaike_criterion(-10, 3)
    26.0
    """
    if parameter_count < 0:
        raise ValueError(f"parameter_count must not be negative, got {parameter_count}")
    return float(2 * parameter_count - 2 * log_likelihood)


def bayesian_criterion(log_likelihood: float, parameter_count: int, n: int) -> float:
    """BIC = k ln n − 2 ln L, for a model with k parameters fitted to n examples. Lower is better.

    >>> round(bayesian_criterion(-10, 3, 100), 4)
    33.8155
    """
    if parameter_count < 0 or n < 1:
        raise ValueError(f"need parameter_count ≥ 0 and n ≥ 1, got {parameter_count} and {n}")
    return float(parameter_count * math.log(n) - 2 * log_likelihood)


def _hold_out(
    examples: Sequence[Example], rows: Iterable[int]
) -> tuple[list[Example], list[Example]]:
    """The examples outside the given rows, and those in them."""
    held = set(rows)
    outside = [example for row, example in enumerate(examples) if row not in held]
    inside = [example for row, example in enumerate(examples) if row in held]
    return outside, inside
