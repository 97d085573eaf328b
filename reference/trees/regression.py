"""Model trees: numeric trees that predict a number with a linear model in each leaf."""

from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from .numeric import midpoint, numeric_tree_classify, rows_and_targets
from .structure import Tree

EXACT_FIT = 1e-6


def learn_model_tree(X: ArrayLike, y: ArrayLike, max_depth: int, min_rows: int) -> Tree:
    """Split where two linear models fit best; each leaf is its weights, the bias first.

    The cost of a split is Σ (y − ŷ)² over both sides, each with its own least-squares model.
    Splitting stops after `max_depth` tests, when one model already fits exactly, or when no
    split leaves `min_rows` rows on both sides.

    >>> tree = learn_model_tree([[-2], [-1], [1], [2]], [3, 2, 2, 3], 1, 2)
    >>> tree["threshold"], [round(weight, 6) for weight in tree["left"]]
    (0.0, [1.0, -1.0])
    """
    X, y = rows_and_targets(X, np.asarray(y, dtype=float))
    if max_depth < 0 or min_rows < 1:
        raise ValueError(f"need max_depth ≥ 0 and min_rows ≥ 1, not {max_depth} and {min_rows}")
    weights, error = least_squares(X, y)
    if max_depth == 0 or error < EXACT_FIT:
        return weights
    costs = model_split_costs(X, y, min_rows)
    if not costs:
        return weights
    feature, threshold = min(costs, key=costs.__getitem__)
    left = X[:, feature] <= threshold
    return {
        "feature": feature,
        "threshold": threshold,
        "left": learn_model_tree(X[left], y[left], max_depth - 1, min_rows),
        "right": learn_model_tree(X[~left], y[~left], max_depth - 1, min_rows),
    }


def model_tree_predict(tree: Tree, query: ArrayLike) -> float:
    """w₀ + w·x, with the weights of the leaf that x reaches.

    >>> tree = {"feature": 0, "threshold": 0.0, "left": [1.0, -1.0], "right": [1.0, 1.0]}
    >>> model_tree_predict(tree, [-4])
    5.0
    """
    bias, *slopes = numeric_tree_classify(tree, query)
    return float(bias + np.dot(slopes, query))


def model_split_costs(
    X: np.ndarray, y: np.ndarray, min_rows: int
) -> dict[tuple[int, float], float]:
    """The cost of each (feature, threshold) that leaves `min_rows` rows on both sides."""
    costs = {}
    for feature, column in enumerate(X.T):
        for low, high in pairwise(np.unique(column).tolist()):
            left = column <= low
            if min(left.sum(), (~left).sum()) >= min_rows:
                errors = (least_squares(X[side], y[side])[1] for side in (left, ~left))
                costs[feature, midpoint(low, high)] = sum(errors)
    return costs


def least_squares(X: np.ndarray, y: np.ndarray) -> tuple[list[float], float]:
    """The best linear model's weights, the bias first, and its summed squared error."""
    design = np.column_stack([np.ones(len(X)), X])
    weights = np.linalg.lstsq(design, y, rcond=None)[0]
    residuals = y - design @ weights
    return weights.tolist(), float(residuals @ residuals)
