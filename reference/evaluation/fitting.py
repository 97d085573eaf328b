"""Curve fitting, and the trade between fitting the data and staying simple."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike


def polynomial_fit(x: ArrayLike, y: ArrayLike, degree: int) -> np.ndarray:
    """The weights w₀ … w_d that minimise Σ (y − Σⱼ wⱼ xʲ)², constant first.

    >>> polynomial_fit([0, 5, 10], [3, 5, 7], 1).round(6).tolist()
    [3.0, 0.4]
    """
    inputs, targets = _points(x, y)
    if not 0 <= degree < len(set(inputs)):
        raise ValueError(f"degree must be at least 0 and below the count of distinct x: {degree}")
    return _least_squares(np.vander(inputs, degree + 1, increasing=True), targets)


def basis_fit(x: ArrayLike, y: ArrayLike, basis: Sequence[Callable[[float], float]]) -> np.ndarray:
    """The weights that minimise Σ (y − Σⱼ wⱼ fⱼ(x))², one for each function fⱼ of the basis.

    >>> basis_fit([-1, 2], [3, 6], [abs]).round(6).tolist()
    [3.0]
    """
    inputs, targets = _points(x, y)
    if not basis:
        raise ValueError("basis must hold at least one function")
    design = np.array([[f(value) for f in basis] for value in inputs], dtype=float)
    return _least_squares(design, targets)


def sinusoid_fit(x: ArrayLike, y: ArrayLike) -> np.ndarray:
    """The least-squares weights of w₀ + w₁ x + w₂ sin x.

    Three weights fit a wavy line that would need a polynomial of high degree.

    >>> x = np.arange(7)
    >>> sinusoid_fit(x, 1 + 2 * x + 3 * np.sin(x)).round(6).tolist()
    [1.0, 2.0, 3.0]
    """
    return basis_fit(x, y, [lambda _: 1.0, float, np.sin])


def simplest_consistent_polynomial(
    x: ArrayLike, y: ArrayLike, tolerance: float = 1e-6
) -> np.ndarray:
    """Ockham's razor: the weights of the lowest-degree polynomial that passes through every point.

    >>> simplest_consistent_polynomial([0, 1, 2, 3], [1, 3, 5, 7]).round(6).tolist()
    [1.0, 2.0]
    """
    inputs, targets = _points(x, y)
    for degree in range(len(set(inputs))):
        weights = polynomial_fit(inputs, targets, degree)
        if np.all(np.abs(polyval(inputs, weights) - targets) <= tolerance):
            return weights
    raise ValueError(f"no polynomial passes within {tolerance} of every point")


def bias_variance(predictions: ArrayLike, targets: ArrayLike) -> tuple[float, float]:
    """(bias², variance), where predictions[m][i] is hypothesis m's value at point i.

    With h̄ the mean hypothesis, bias² is the mean of (h̄(x) − f(x))² and variance is the mean of
    (h(x) − h̄(x))². They add up to the mean squared error.

    >>> bias_variance([[1, 4], [3, 4]], [2, 1])
    (4.5, 0.5)
    """
    h, f = np.asarray(predictions, dtype=float), np.asarray(targets, dtype=float)
    if h.ndim != 2 or h.size == 0 or h.shape[1:] != f.shape:
        raise ValueError(f"need shapes (hypotheses, points) and (points,): {h.shape}, {f.shape}")
    average = h.mean(axis=0)
    return float(np.mean((average - f) ** 2)), float(np.mean((h - average) ** 2))


def _points(x: ArrayLike, y: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
    inputs, targets = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    if inputs.ndim != 1 or inputs.size == 0 or inputs.shape != targets.shape:
        raise ValueError(f"x and y must be vectors of one length: {inputs.shape}, {targets.shape}")
    return inputs, targets


def _least_squares(design: np.ndarray, targets: np.ndarray) -> np.ndarray:
    """Scale the columns first: x⁶ can dwarf x⁰ so far that the solver would ignore the latter."""
    lengths = np.linalg.norm(design, axis=0)
    if not lengths.all():
        raise ValueError("a basis function is 0 at every x, so its weight cannot be found")
    weights, *_ = np.linalg.lstsq(design / lengths, targets, rcond=None)
    return weights / lengths
