"""Judges and experiments for linear models."""

from collections.abc import Callable
from typing import Any

import numpy as np

from grader.authoring import Wrong, as_array, require, same
from reference.linear import lasso_regression


def sparse_minimum(got: Any, X: np.ndarray, y: np.ndarray, penalty: float) -> None:
    """Accept the lasso's weights, with every zero among them exact."""
    best = lasso_regression(X, y, penalty)
    weights = as_array(got, shape=best.shape)
    require(same(weights, best), f"The weights of least cost are {best.round(5).tolist()}.")
    for i in range(1, len(best)):
        if best[i] == 0 and weights[i] != 0:
            raise Wrong(f"The weight at index {i} is {weights[i]:.3g}, but must be exactly 0.")


def learns_from_its_own_start(f: Callable[..., Any]) -> bool:
    """Tell whether a trainer does learn, but from zeros or random weights instead of those given.

    From a far, wrong start it ends near 0 with the right slope. With a tiny rate it ends neither
    there (as a closed form would) nor at its start.
    """
    X, y, near = np.array([[1.0], [-1.0]]), np.array([1, 0]), np.array([0.25, -0.75])
    try:
        trained = as_array(f(X, y, np.array([500.0, -700.0]), 0.125, 40), shape=(2,))
        nudged = as_array(f(X, y, near, 1e-7, 1), shape=(2,))
    except Wrong:
        return False
    learns = np.abs(trained).max() < 5 and trained[1] > 0
    return bool(learns and not same(nudged, near) and not same(nudged, trained))
