"""Margins and ensembles."""

from typing import Any

import numpy as np


def margin(X: np.ndarray, y: np.ndarray, weights: np.ndarray) -> float:
    """Return the margin of a linear separator: the least signed distance of a row from it.

    `X` has a row per example and no column of ones, and each label in `y` is -1 or +1.
    `weights[0]` is the bias b, and `weights[1:]` is w, which is not all zeros.

        distance of a row = y (b + w·x) / ‖w‖

    ‖w‖ is the Euclidean length of w, without the bias. A row on the wrong side has a negative
    distance, which makes the margin negative. The margin is measured from the separator to the
    row, and not across the whole gap between the classes.

    >>> margin(np.array([[3.0, 4.0], [0.0, 0.0]]), np.array([1, -1]), np.array([-10.0, 3.0, 4.0]))
    2.0
    """
    raise NotImplementedError


def support_vectors(X: np.ndarray, y: np.ndarray, weights: np.ndarray) -> list[int]:
    """Return the indices of the rows that lie on the margin of the maximum-margin separator.

    `X` has a row per example and no column of ones, and each label in `y` is -1 or +1. The
    separator is given, at any scale: `weights[0]` is its bias b, and `weights[1:]` is w.

        distance of a row = y (b + w·x) / ‖w‖

    The margin is the least of these distances. Solvers are not exact, so count every row whose
    distance is within 1e-6 of the margin. List each such index once, in any order.

    You may call `margin`.

    >>> X, y = np.array([[0.0], [1.0], [3.0], [5.0]]), np.array([-1, -1, 1, 1])
    >>> support_vectors(X, y, np.array([-4.0, 2.0]))
    [1, 2]
    """
    raise NotImplementedError


def kernel_matrix(X: np.ndarray, Z: np.ndarray, kind: str, parameter: float) -> np.ndarray:
    """Return the matrix whose entry `[i][j]` is the kernel of row `X[i]` and row `Z[j]`.

    `X` has shape (n, features) and `Z` has shape (m, features), so the result has shape (n, m).
    `kind` names the kernel:

    - `"linear"`: x·z. The parameter is ignored.
    - `"polynomial"`: (1 + x·z)^d, where the parameter is the degree d, a positive integer.
    - `"rbf"`: exp(−γ ‖x − z‖²), where the parameter is γ > 0 and ‖x − z‖ is Euclidean distance.

    >>> X, Z = np.array([[1.0, 2.0]]), np.array([[1.0, 0.0], [1.0, 1.0]])
    >>> kernel_matrix(X, Z, "polynomial", 2).tolist()
    [[4.0, 16.0]]
    """
    raise NotImplementedError


def weighted_vote(predictions: list[Any], votes: list[float]) -> Any:
    """Return the label that wins a weighted vote.

    Hypothesis `i` predicts the label `predictions[i]`, and its vote weighs `votes[i]`. Labels are
    text or integers, with any number of classes. No vote is negative, and at least one is positive.
    The winner is the label whose votes have the greatest sum; if several tie, any of them.

    >>> weighted_vote(["cat", "dog", "dog"], [0.9, 0.3, 0.4])
    'cat'
    """
    raise NotImplementedError


def learn_stump(
    X: np.ndarray, y: np.ndarray, example_weights: np.ndarray
) -> tuple[int, float, int]:
    """Return a decision stump `(feature, threshold, sign)` with the least weighted error.

    `X` has a row per example, each label in `y` is -1 or +1, and `example_weights` holds a weight
    for each row. The weights are non-negative and sum to 1.

    `feature` is a column index and `sign` is -1 or +1. The stump predicts `sign` for a row with
    `x[feature] > threshold`, and `-sign` for any other. Its weighted error is the sum of the
    weights of the rows that it gets wrong.

    The threshold may be any number. One beyond all of a column's values gives a stump that predicts
    the same label for every row, and sometimes that is the best. Values in a column may repeat.
    Any stump with the least error is right.

    >>> X, y = np.array([[1.0], [2.0], [3.0]]), np.array([1, -1, 1])
    >>> feature, threshold, sign = learn_stump(X, y, np.array([0.5, 0.3, 0.2]))
    >>> feature, 1 <= threshold < 2, sign
    (0, True, -1)
    """
    raise NotImplementedError


def adaboost_reweight(example_weights: np.ndarray, correct: np.ndarray) -> np.ndarray:
    """Return the example weights for the next round of AdaBoost.

    `example_weights` are positive and sum to 1. `correct` is a boolean array that says which rows
    this round's hypothesis got right. Its error ε is the sum of the weights of the other rows.

    1. Multiply the weight of each row that it got right by ε / (1 − ε), even if ε is above ½.
    2. Divide all the weights by their sum.

    If every row is right, or every row is wrong, return the weights unchanged.

    >>> correct = np.array([True, True, False])
    >>> adaboost_reweight(np.array([0.2, 0.6, 0.2]), correct).round(6).tolist()
    [0.125, 0.375, 0.5]
    """
    raise NotImplementedError


def adaboost(
    X: np.ndarray, y: np.ndarray, rounds: int
) -> list[tuple[tuple[int, float, int], float]]:
    """Boost decision stumps, and return a list with a pair `(stump, vote)` for each round in turn.

    `X` has a row per example, each label in `y` is -1 or +1, and `rounds` is at least 1. A stump is
    `(feature, threshold, sign)`: it predicts `sign` (-1 or +1) for a row with
    `x[feature] > threshold`, and `-sign` for any other. The threshold may be any number, even one
    beyond all of the column's values.

    Start with the weight 1/N on each of the N rows. In each round:

    1. Find a stump with the least error ε, the sum of the weights of the rows that it gets wrong.
       If several tie, take any.
    2. If ε is 0, stop: return a list of just this stump, with any finite positive vote.
    3. The stump's vote is ln((1 − ε) / ε).
    4. Multiply the weight of each row that it gets right by ε / (1 − ε), then divide all the
       weights by their sum.

    Go on even when the stumps together already classify every row. You need not handle ε = ½.
    Multiplying all the votes by one positive number changes no decision, so a factor of ½ or
    another base of logarithm is right too.

    You may call `learn_stump` and `adaboost_reweight`.

    >>> X, y = np.array([[1.0], [2.0], [3.0]]), np.array([1, -1, 1])
    >>> [round(vote, 4) for stump, vote in adaboost(X, y, 2)]
    [0.6931, 1.0986]
    """
    raise NotImplementedError
