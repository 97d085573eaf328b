"""Judges and experiments for linear models."""

from collections.abc import Callable
from typing import Any

import numpy as np

from grader.authoring import Wrong, as_array, require, same
from reference.linear import lasso_regression


def sparse_minimum(got: Any, X: np.ndarray, y: np.ndarray, penalty: float) -> None:
    """Accept the lasso's weights, with every zero among them exact."""
    best = lasso_regression(X, y, penalty)
    weights = as_array(got, shape=best.shape, what="The weights")
    require(same(weights, best), f"The weights of least cost are {best.round(5).tolist()}.")
    for i in range(1, len(best)):
        if best[i] == 0 and weights[i] != 0:
            raise Wrong(f"The weight at index {i} is {weights[i]:.3g}, but must be exactly 0.")


def learns_from_its_own_start(f: Callable[..., Any]) -> bool:
    """Tell whether a trainer does learn, but from zeros or random weights instead of those given.

    From a far start it ends near 0 with the right slope. With a tiny rate it is near 0 as well, but
    not yet trained (as a closed form would be). Opposite starts do not give opposite results (as
    they would if it only clipped or normalised the weights).
    """
    X, y, far = np.array([[1.0], [-1.0]]), np.array([1, 0]), np.array([500.0, -700.0])
    runs = [(far, 0.125, 40), (far, 1e-9, 1), (-far, 1e-9, 1)]
    try:
        trained, nudged, opposite = (as_array(f(X, y, *run), shape=(2,)) for run in runs)
    except Wrong:
        return False
    near_zero = np.abs([trained, nudged, opposite]).max() < 5
    follows_start = same(nudged, -opposite) and not same(nudged, opposite)
    return bool(near_zero and trained[1] > 0 and not same(nudged, trained) and not follows_start)
