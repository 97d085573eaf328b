"""Linear classifiers with a hard threshold.

There are two conventions: labels 0 and 1, with 1 when w·x ≥ 0; and labels ±1, with +1 when w·x > 0.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from reference.linear.inputs import (
    check_non_negative,
    design_matrix,
    read_matrix,
    read_problem,
    read_targets,
    read_vector,
)
from reference.linear.regression import linear_predict

_BINARY = (0, 1)
_SIGNED = (-1, 1)
_INFEASIBLE = 2  # The status that scipy's linprog gives when no point meets the constraints.


def threshold_classify(X: ArrayLike, weights: ArrayLike) -> np.ndarray:
    """Return, for each row, 1 if w·x ≥ 0 and otherwise 0.

    >>> threshold_classify([[6, 4], [5, 5]], [-4.9, 1.7, -1]).tolist()
    [1, 0]
    """
    return np.where(linear_predict(X, weights) >= 0, 1, 0)


def sign_classify(X: ArrayLike, weights: ArrayLike) -> np.ndarray:
    """Return, for each row, +1 if w·x > 0 and otherwise −1.

    >>> sign_classify([[1], [2], [3]], [-2, 1]).tolist()
    [-1, -1, 1]
    """
    return np.where(linear_predict(X, weights) > 0, 1, -1)


def perceptron_train(
    X: ArrayLike, y: ArrayLike, weights: ArrayLike, learning_rate: float, epochs: int
) -> np.ndarray:
    """Return the weights after `epochs` passes in row order of w ← w + α (y − h(x)) x.

    Labels are 0 or 1, and h(x) is 1 when w·x ≥ 0.

    >>> perceptron_train([[1], [3]], [0, 1], [0, 0], 0.5, 1).tolist()
    [0.0, 1.0]
    """
    check_non_negative(learning_rate=learning_rate, epochs=epochs)
    rows, y, w = read_problem(X, y, weights, _BINARY)
    for x, label in _passes(rows, y, epochs):
        prediction = 1 if w.dot(x) >= 0 else 0
        if prediction != label:
            w = w + learning_rate * (label - prediction) * x
    return w


def signed_perceptron_train(
    X: ArrayLike, y: ArrayLike, weights: ArrayLike, learning_rate: float, epochs: int
) -> np.ndarray:
    """Return the weights after `epochs` passes in row order of w ← w + η (t − o) x.

    Labels t are ±1, and the output o is +1 when w·x > 0.

    >>> signed_perceptron_train([[1], [3]], [-1, 1], [0, 0], 0.5, 1).tolist()
    [1.0, 3.0]
    """
    check_non_negative(learning_rate=learning_rate, epochs=epochs)
    rows, y, w = read_problem(X, y, weights, _SIGNED)
    for x, label in _passes(rows, y, epochs):
        output = 1 if w.dot(x) > 0 else -1
        if output != label:
            w = w + learning_rate * (label - output) * x
    return w


def perceptron_until_consistent(
    X: ArrayLike,
    y: ArrayLike,
    weights: ArrayLike,
    learning_rate: float,
    max_epochs: int,
    *,
    signed: bool = False,
) -> tuple[np.ndarray, int] | None:
    """Train until every row is classified correctly. Return the weights and the passes made.

    If the classes are linearly separable, that is sure to happen in the end. If they are not, the
    weights never settle, so the result is None once `max_epochs` passes have not been enough.
    With `signed`, the labels are ±1 as in `signed_perceptron_train`.

    >>> weights, epochs = perceptron_until_consistent([[1], [3]], [0, 1], [0, 0], 0.5, 100)
    >>> weights.tolist(), epochs
    ([-1.5, 0.5], 5)
    """
    check_non_negative(learning_rate=learning_rate, max_epochs=max_epochs)
    train, classify = perceptron_train, threshold_classify
    if signed:
        train, classify = signed_perceptron_train, sign_classify
    w, epochs = read_vector(weights, "weights"), 0
    while not np.array_equal(classify(X, w), y):
        if epochs == max_epochs:
            return None
        w, epochs = train(X, y, w, learning_rate, 1), epochs + 1
    return w, epochs


def perceptron_training_curve(
    X: ArrayLike, y: ArrayLike, weights: ArrayLike, learning_rate: float, epochs: int
) -> list[float]:
    """Return the share of the rows classified correctly, at the start and after each example.

    >>> perceptron_training_curve([[-1], [1]], [0, 1], [0, -1], 1, 1)
    [0.0, 0.5, 1.0]
    """
    check_non_negative(learning_rate=learning_rate, epochs=epochs)
    X = read_matrix(X, "X")
    _, y, w = read_problem(X, y, weights, _BINARY)
    history = [w]
    for x, label in _passes(X, y, epochs):
        history.append(perceptron_train([x], [label], history[-1], learning_rate, 1))
    return [float(np.mean(threshold_classify(X, w) == y)) for w in history]


def is_linearly_separable(X: ArrayLike, y: ArrayLike) -> bool:
    """Tell whether some w has w·x ≥ 0 on the rows labelled 1 and w·x < 0 on those labelled 0.

    Such a w can be shifted and scaled until t w·x ≥ 1 on every row, where t = ±1 is the row's
    class. Whether those inequalities can all hold is a linear program.

    >>> square = [[0, 0], [0, 1], [1, 0], [1, 1]]
    >>> is_linearly_separable(square, [0, 0, 0, 1]), is_linearly_separable(square, [0, 1, 1, 0])
    (True, False)
    """
    rows = design_matrix(_unit_range(read_matrix(X, "X")))
    signs = 2 * read_targets(y, rows, _BINARY) - 1
    return _can_all_reach_one(signs[:, np.newaxis] * rows)


def least_squares_classifier(X: ArrayLike, y: ArrayLike) -> np.ndarray:
    """Return the regression weights for labels of ±1, to be used with `sign_classify`.

    Where several fit equally well, as when a feature never varies, it returns the smallest.

    >>> weights = least_squares_classifier([[0], [1], [3], [4]], [-1, -1, 1, 1])
    >>> sign_classify([[1.9], [2.1]], weights).tolist()
    [-1, 1]
    """
    rows = design_matrix(X)
    return np.linalg.lstsq(rows, read_targets(y, rows, _SIGNED), rcond=None)[0]


def weight_input_angle(w: ArrayLike, x: ArrayLike) -> float:
    """Return the angle a in radians between two vectors, from w·x = ‖w‖ ‖x‖ cos a.

    There is no bias here. The angle is acute exactly when w·x > 0.

    >>> round(weight_input_angle([1, 0], [0, 2]), 4)
    1.5708
    """
    w = read_vector(w, "w")
    x = read_vector(x, "x", len(w))
    if not (w.any() and x.any()):
        raise ValueError("a zero vector has no direction, so the angle is undefined")
    cosine = w @ x / (np.linalg.norm(w) * np.linalg.norm(x))
    return float(np.arccos(np.clip(cosine, -1, 1)))


def _passes(rows: np.ndarray, y: np.ndarray, epochs: int) -> Iterator[tuple[np.ndarray, float]]:
    examples = list(zip(rows, y.tolist()))
    for _ in range(epochs):
        yield from examples


def _unit_range(X: np.ndarray) -> np.ndarray:
    """Map each column into [0, 1], so that the solver's tolerance suits any units."""
    spans = np.ptp(X, axis=0)
    return (X - X.min(axis=0)) / np.where(spans, spans, 1)


def _can_all_reach_one(A: np.ndarray) -> bool:
    """Tell whether some w has Aw ≥ 1 in every row."""
    from scipy.optimize import linprog

    result = linprog(np.zeros(A.shape[1]), A_ub=-A, b_ub=-np.ones(len(A)), bounds=(None, None))
    if result.success or result.status == _INFEASIBLE:
        return bool(result.success)
    raise ValueError(f"the classes are too close for the solver to decide: {result.message}")
