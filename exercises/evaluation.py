"""Evaluation and model selection."""

from collections.abc import Callable
from typing import Any

import numpy as np


def error_rate(hypothesis: Callable[[Any], Any], examples: list[tuple[Any, Any]]) -> float:
    """Return the share of the examples that a hypothesis gets wrong, from 0 to 1.

    `examples` is a non-empty list of pairs `(x, y)`; a pair that is repeated counts each time.
    `hypothesis(x)` predicts the label of one `x`, and is wrong when that differs from `y`.
    Labels are text, integers or booleans, and there may be any number of classes.

    >>> error_rate(lambda x: x > 2, [(1, False), (2, True), (3, True), (4, True)])
    0.25
    """
    raise NotImplementedError


def empirical_loss(
    hypothesis: Callable[[Any], Any],
    examples: list[tuple[Any, Any]],
    loss: Callable[[Any, Any], float],
) -> float:
    """Return the mean loss of a hypothesis on some examples.

        EmpLoss(h) = (1/N) Σ L(y, h(x))

    `examples` is a non-empty list of N pairs `(x, y)`, and `hypothesis(x)` is the prediction for
    one `x`. `loss(y, prediction)` takes one true value and then one prediction, which may be
    numbers or labels. The order matters: losing a real mail can cost more than letting spam in.
    A right prediction may have a cost too.

    >>> empirical_loss(lambda x: 2 * x, [(1, 2), (2, 7)], lambda y, p: (y - p) ** 2)
    4.5
    """
    raise NotImplementedError


def generalization_loss(
    hypothesis: Callable[[Any], Any],
    distribution: list[tuple[Any, Any, float]],
    loss: Callable[[Any, Any], float],
) -> float:
    """Return the expected loss of a hypothesis when the distribution of examples is known.

        GenLoss(h) = Σ L(y, h(x)) P(x, y)

    `distribution` is a list of triples `(x, y, probability)`. The probabilities sum to 1 and may
    be 0. The same `x` may appear with several values of `y`, as it does when labels are noisy.
    `hypothesis(x)` is the prediction for one `x`. `loss(y, prediction)` takes one true value and
    then one prediction, which may be numbers or labels; the order matters.

    >>> generalization_loss(lambda x: x, [(1, 1, 0.75), (1, 3, 0.25)], lambda y, p: abs(y - p))
    0.5
    """
    raise NotImplementedError


def regularized_cost(
    hypothesis: Callable[[Any], Any],
    examples: list[tuple[Any, Any]],
    loss: Callable[[Any, Any], float],
    complexity: float,
    strength: float,
) -> float:
    """Return the total cost of a hypothesis: its mean loss plus a charge for its complexity.

        Cost(h) = (1/N) Σ L(y, h(x)) + λ Complexity(h)

    `examples` is a non-empty list of N pairs `(x, y)`, `hypothesis(x)` is the prediction for one
    `x`, and `loss(y, prediction)` takes the true value first. `complexity` is the number
    Complexity(h), already worked out, and `strength` is λ. Either may be 0.

    You may call `empirical_loss`.

    >>> regularized_cost(lambda x: 2 * x, [(1, 2), (2, 7)], lambda y, p: abs(y - p), 4, 0.5)
    3.5
    """
    raise NotImplementedError


def holdout_split(n: int, test_fraction: float, seed: int) -> tuple[list[int], list[int]]:
    """Split the row indices 0 to n - 1 at random, and return `(training, test)`.

    Every index goes into exactly one of the two lists, in any order. The size of `test` is
    `n * test_fraction` rounded to the nearest integer. That product is never halfway between two
    integers, and neither list will have to be empty.

    Every test set of that size must be equally likely. Use any random generator you like, started
    from the non-negative integer `seed`, so that the same seed gives the same split again.

    >>> [len(part) for part in holdout_split(10, 0.28, 0)]
    [7, 3]
    """
    raise NotImplementedError


def k_fold_indices(n: int, k: int) -> list[list[int]]:
    """Divide the row indices 0 to n - 1 into k folds for cross-validation.

    Return a list of `k` folds, each a list of indices, where 1 ≤ k ≤ n. Every index must be in
    exactly one fold, and the sizes of any two folds may differ by at most one. `n` need not be a
    multiple of `k`. Any such division is right, shuffled or not.

    >>> sorted(len(fold) for fold in k_fold_indices(8, 3))
    [2, 3, 3]
    """
    raise NotImplementedError


def stratified_folds(labels: list[Any], k: int) -> list[list[int]]:
    """Divide rows into k folds that each have the same mix of classes, as nearly as possible.

    `labels[i]` is the class of row `i`: text or an integer, with any number of classes in any
    order. 2 ≤ k ≤ len(labels). Return a list of `k` folds, each a list of row indices, such that:

    - every index is in exactly one fold;
    - for each class, its counts in any two folds differ by at most one;
    - the sizes of any two folds also differ by at most one.

    A class may have fewer than `k` rows. Any division that meets the three rules is right.
    You may call `k_fold_indices`.

    >>> labels = ["a", "b", "a", "b"]
    >>> [sorted(labels[i] for i in fold) for fold in stratified_folds(labels, 2)]
    [['a', 'b'], ['a', 'b']]
    """
    raise NotImplementedError


def cross_validation(
    learner: Callable[[list[tuple[Any, Any]]], Callable[[Any], Any]],
    examples: list[tuple[Any, Any]],
    folds: list[list[int]],
) -> tuple[float, float]:
    """Return `(training_error, validation_error)` of a learner, each averaged over the folds.

    `examples` is a list of pairs `(x, y)`, some of which may be equal. `folds` holds two or more
    non-empty lists of indices into `examples`, with every index in exactly one of them.
    `learner(training)` takes a list of pairs, in any order, and returns a hypothesis: a function
    from one `x` to a predicted label.

    For each fold, call the learner on all the examples whose indices are outside the fold. Measure
    the hypothesis's error rate (the share of wrong predictions) on those training examples, and on
    the fold's own. Then take the plain mean of each rate: every fold counts the same, whatever
    its size.

    You may call `error_rate`.

    >>> memorize = lambda training: lambda x: dict(training).get(x, "a")
    >>> cross_validation(memorize, [(1, "a"), (2, "b"), (3, "a")], [[0, 1], [2]])
    (0.0, 0.25)
    """
    raise NotImplementedError


def select_model_size(
    learner: Callable[[int, list[tuple[Any, Any]]], Callable[[Any], Any]],
    sizes: list[int],
    examples: list[tuple[Any, Any]],
    folds: list[list[int]],
) -> tuple[int, Callable[[Any], Any]]:
    """Choose a model size by cross-validation, and return `(best_size, hypothesis)`.

    `examples` is a list of pairs `(x, y)`. `folds` holds two or more non-empty lists of indices
    into `examples`, with every index in exactly one of them. `learner(size, training)` takes a
    size and a list of pairs, in any order, and returns a hypothesis: a function from one `x` to a
    predicted label. `sizes` is a non-empty list of the sizes to try, in no particular order.

    A size's validation error is the plain mean, over the folds, of the error rate on that fold of
    the hypothesis learned from all the other examples. Try every size and take the one with the
    least validation error; if several tie, any of them. The hypothesis that you return is learned
    with that size from **all** the examples.

    You may call `cross_validation` and `error_rate`.

    >>> above = lambda size, training: lambda x: x > size
    >>> size, h = select_model_size(above, [1, 2, 3], [(2, False), (3, True)], [[0], [1]])
    >>> size, h(5)
    (2, True)
    """
    raise NotImplementedError


def learning_curve(
    learner: Callable[[list[tuple[Any, Any]]], Callable[[Any], Any]],
    examples: list[tuple[Any, Any]],
    sizes: list[int],
    trials: int,
    seed: int,
) -> list[float]:
    """Return a learner's mean test accuracy for each training-set size, in the order of `sizes`.

    `examples` is a list of distinct pairs `(x, y)`. `learner(training)` takes a list of pairs and
    returns a hypothesis: a function from one `x` to a predicted label. The sizes are distinct,
    each from 1 to `len(examples) - 1`, and `trials` is at least 1.

    For each size, do this `trials` times and average the results:

    1. Draw that many examples at random, without replacement, every choice being equally likely.
    2. Call the learner once, on them.
    3. Measure the share of right predictions (from 0 to 1) on all the examples **not** drawn.

    Each trial makes a new draw. Use any random generator you like, started from the non-negative
    integer `seed`, so that the same seed gives the same curve again.

    You may call `error_rate` and `holdout_split`.

    >>> slow = lambda training: lambda x: x % 2 if len(training) > 2 else -1
    >>> learning_curve(slow, [(x, x % 2) for x in range(6)], [1, 4], 5, 0)
    [0.0, 1.0]
    """
    raise NotImplementedError


def polynomial_fit(x: np.ndarray, y: np.ndarray, degree: int) -> np.ndarray:
    """Return the weights of the polynomial of a given degree that best fits some points.

        h(x) = w[0] + w[1] x + ... + w[degree] x^degree

    `x` and `y` are vectors of the same length. Return the `degree + 1` weights that minimise
    Σ (y − h(x))², with the constant first. The degree may be 0. Values of `x` may repeat, but more
    than `degree` of them are distinct, so there is one best answer. You may use anything in numpy.

    >>> polynomial_fit(np.array([0.0, 5.0, 10.0]), np.array([3.0, 5.0, 7.0]), 1).round(6).tolist()
    [3.0, 0.4]
    """
    raise NotImplementedError


def bias_variance(predictions: np.ndarray, targets: np.ndarray) -> tuple[float, float]:
    """Split a learner's mean squared error in two, and return `(squared_bias, variance)`.

    The learner was run on M training sets, and each of the M hypotheses was tried at the same N
    points. `predictions` has shape (M, N), with a row per hypothesis, and `targets` holds the N
    true values. M or N may be 1. With `average[i]` the mean prediction at point `i`:

        squared_bias = (1/N) Σ_i (average[i] − targets[i])²
        variance     = (1/N) Σ_i (1/M) Σ_m (predictions[m][i] − average[i])²

    >>> bias_variance(np.array([[1.0, 4.0], [3.0, 4.0]]), np.array([2.0, 1.0]))
    (4.5, 0.5)
    """
    raise NotImplementedError


def least_loss_label(probabilities: dict[str, float], costs: dict[tuple[str, str], float]) -> str:
    """Return the prediction with the least expected loss.

    `probabilities` maps each of two or more labels to the chance that it is the true one. They sum
    to 1, and some may be 0. `costs[y, guess]` is the loss of predicting `guess` when the truth is
    `y`. It is given for every two different labels, and a right prediction costs nothing.

        expected loss of a guess = sum over y of probabilities[y] * costs[y, guess]

    Any of the labels may be predicted. No two of them tie for the least expected loss.

    >>> costs = {("whale", "other"): 10, ("other", "whale"): 1}
    >>> least_loss_label({"whale": 0.2, "other": 0.8}, costs)
    'whale'
    """
    raise NotImplementedError
