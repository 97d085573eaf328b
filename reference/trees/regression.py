"""Model trees: numeric trees that predict a number with a linear model in each leaf."""

import numpy as np
from numpy.typing import ArrayLike

from .cuts import midpoint
from .numeric import numeric_tree_classify, rows_and_targets
from .structure import Tree

EXACT_FIT = 1e-6
_NUDGE = 1e-13  # On the diagonal of XᵀX, so that it has an inverse however few the rows are.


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
    costs: dict[tuple[int, float], float] = {}
    for feature, column in enumerate(X.T):
        order = np.argsort(column)
        values, rows, targets = column[order], X[order], y[order]
        sizes = np.arange(min_rows, len(X) - min_rows + 1)  # How many rows go left.
        sizes = sizes[values[sizes - 1] < values[sizes]]
        thresholds = midpoint(values[sizes - 1], values[sizes])
        errors = _running_errors(rows, targets, sizes)
        errors += _running_errors(rows[::-1], targets[::-1], len(X) - sizes)
        costs |= {(feature, t): error for t, error in zip(thresholds.tolist(), errors.tolist())}
    return costs


def least_squares(X: np.ndarray, y: np.ndarray) -> tuple[list[float], float]:
    """The best linear model's weights, the bias first, and its summed squared error."""
    design = np.column_stack([np.ones(len(X)), X])
    weights = np.linalg.lstsq(design, y, rcond=None)[0]
    residuals = y - design @ weights
    return weights.tolist(), float(residuals @ residuals)


def _running_errors(X: np.ndarray, y: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """The least squared error of a linear model on the first n rows, for each n in `sizes`.

    The normal equation needs only the sums XᵀX and Xᵀy, to which each row adds its share. The
    error of its solution w is yᵀy − w·Xᵀy.
    """
    # Measuring from the first row changes no error, and keeps the sums from losing digits.
    X, y = np.column_stack([np.ones(len(X)), X - X[0]]), y - y[0]
    shares = np.einsum("ni,nj->nij", X, X), np.einsum("ni,n->ni", X, y), y**2
    XtX, Xty, yty = (np.cumsum(share, axis=0)[sizes - 1] for share in shares)
    diagonal = np.einsum("nii->ni", XtX)
    diagonal += _NUDGE * np.where(diagonal, diagonal, 1)
    w = np.linalg.solve(XtX, Xty[..., np.newaxis])
    return yty - np.einsum("nij,ni->n", w, Xty)
