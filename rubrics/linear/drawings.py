"""The student's line or boundary beside the right one, where there are few enough features."""

from collections.abc import Callable
from typing import Any

import numpy as np

from grader.authoring import as_array, pictures
from reference.linear import batch_gradient_descent, stochastic_gradient_descent

Model = Callable[[np.ndarray, np.ndarray], np.ndarray]  # From weights and inputs to outputs.


def fitted_line(
    got: Any, expected: np.ndarray, X: np.ndarray, y: np.ndarray, *options: Any
) -> pictures.Plot | None:
    """Also for a polynomial, whose weights are likewise in order of rising power."""
    if X.size != len(X):
        return None
    x = X.ravel()
    curves = _curves(got, expected, x, _polynomial)
    return pictures.Plot([pictures.Points("data", zip(x, y)), *curves], "x", "y")


def batch_descent(got: Any, expected: np.ndarray, *case: Any) -> pictures.Plot | None:
    return _descent(batch_gradient_descent, "steps", got, expected, *case)


def stochastic_descent(got: Any, expected: np.ndarray, *case: Any) -> pictures.Plot | None:
    return _descent(stochastic_gradient_descent, "epochs", got, expected, *case)


def perceptron_boundary(
    got: Any, expected: np.ndarray, X: np.ndarray, y: np.ndarray, *options: Any
) -> pictures.Plot | None:
    if X.shape[1] != 1:
        return _boundaries(got, expected, X, y)
    groups = _classes(np.column_stack([X, np.zeros(len(X))]), y)
    curves = _curves(got, expected, X.ravel(), _polynomial)
    caption = "The prediction is 1 wherever a line is at or above 0."
    return pictures.Plot([*groups, *curves], "x", "w·x", caption)


def logistic_boundary(
    got: Any, expected: np.ndarray, X: np.ndarray, y: np.ndarray, *options: Any
) -> pictures.Plot | None:
    if X.shape[1] != 1:
        return _boundaries(got, expected, X, y)
    curves = _curves(got, expected, X.ravel(), _logistic)
    return pictures.Plot([*_classes(np.column_stack([X, y]), y), *curves], "x", "h(x)")


def loss_curve(losses: list[float], got: float, unit: str, measure: str) -> pictures.Plot:
    """The right loss from the start to the last step, and where the student's training ended."""
    right = pictures.Curve("right training", enumerate(losses), "expected")
    yours = pictures.Points("your final weights", [(len(losses) - 1, got)], "got")
    return pictures.Plot([right, yours], unit, measure)


def _descent(
    train: Callable[..., np.ndarray], unit: str, got: Any, expected: np.ndarray, *case: Any
) -> pictures.Plot | None:
    X, y, weights, learning_rate, steps = case
    if X.shape[1] == 1 or steps == 0:
        return fitted_line(got, expected, X, y)

    @np.errstate(all="ignore")
    def loss(w: np.ndarray) -> float:
        return float(np.sum((y - w[0] - X @ w[1:]) ** 2))

    losses = [loss(weights)]
    for _ in range(steps):
        weights = train(X, y, weights, learning_rate, 1)
        losses.append(loss(weights))
    return loss_curve(losses, loss(as_array(got, expected.shape)), unit, "summed squared error")


def _boundaries(
    got: Any, expected: np.ndarray, X: np.ndarray, y: np.ndarray
) -> pictures.Plot | None:
    if X.shape[1] != 2:
        return None
    a, b, c = expected
    right = pictures.Line("right boundary", a, b, c, "expected", sided=True)
    a, b, c = as_array(got, (3,))
    yours = pictures.Line("your boundary", a, b, c, "got", sided=True)
    caption = "Each arrow points to the side that is classed as 1."
    return pictures.Plot([*_classes(X, y), right, yours], "x₁", "x₂", caption)


def _classes(points: np.ndarray, y: np.ndarray) -> list[pictures.Points]:
    return [pictures.Points(f"class {label:g}", points[y == label]) for label in np.unique(y)]


@np.errstate(all="ignore")
def _curves(got: Any, expected: np.ndarray, x: np.ndarray, model: Model) -> list[pictures.Curve]:
    weights = as_array(got, np.shape(expected))
    margin = np.ptp(x) / 10 or 1
    grid = np.linspace(x.min() - margin, x.max() + margin, 40)
    return [
        pictures.Curve("right answer", zip(grid, model(expected, grid)), "expected"),
        pictures.Curve("your answer", zip(grid, model(weights, grid)), "got"),
    ]


def _polynomial(weights: np.ndarray, x: np.ndarray) -> np.ndarray:
    return np.polyval(weights[::-1], x)


def _logistic(weights: np.ndarray, x: np.ndarray) -> np.ndarray:
    return (1 + np.tanh(_polynomial(weights, x) / 2)) / 2
