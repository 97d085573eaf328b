"""As `growth`, for trees of thresholds."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from grader.authoring import Wrong, as_integer, as_number, require, same
from reference.trees import threshold_remainders
from reference.trees.regression import EXACT_FIT, least_squares, model_split_costs

from .growth import commonest, either, near_best, place

Split = tuple[int, float]
Path = list[tuple[int, str, float]]

KEYS = ("feature", "threshold", "left", "right")


class ThresholdGrowth:
    """The right way to grow a classification tree."""

    measure = "remainder"

    def costs(self, X: np.ndarray, y: np.ndarray, path: Path) -> dict[Split, float]:
        """The candidate tests, of which there are none where the node must be a leaf."""
        if len(set(y.tolist())) == 1:
            return {}
        return {
            (feature, threshold): cost
            for feature, column in enumerate(X.T)
            for threshold, cost in self.remainders(column, y).items()
        }

    def remainders(self, x: np.ndarray, y: np.ndarray) -> dict[float, float]:
        return threshold_remainders(x, y)

    def may_stop(self, y: np.ndarray, costs: dict[Split, float]) -> bool:
        return False

    def leaf(self, X: np.ndarray, y: np.ndarray) -> Any:
        return commonest(y.tolist())[0]

    def check_leaf(self, got: Any, X: np.ndarray, y: np.ndarray, where: str) -> None:
        labels = commonest(y.tolist())
        label = as_integer(got, what=f"{where} the leaf")
        require(label in labels, f"{where} the leaf should be {either(labels)}.")

    def grow(self, X: np.ndarray, y: np.ndarray, path: Path) -> Any:
        costs = self.costs(X, y, path)
        if not costs or self.may_stop(y, costs):
            return self.leaf(X, y)
        split = min(costs, key=costs.__getitem__)
        return dict(zip(KEYS, [*split, *(self.grow(*side) for side in _sides(X, y, path, split))]))

    def check(self, got: Any, X: np.ndarray, y: np.ndarray, path: Path) -> None:
        where = place([f"x[{feature}] {sign} {threshold:g}" for feature, sign, threshold in path])
        costs = self.costs(X, y, path)
        if not isinstance(got, Mapping):
            if costs and not self.may_stop(y, costs):
                raise Wrong(f"{where} no rule for stopping applies, so a test is needed.")
            self.check_leaf(got, X, y, where)
            return
        require(bool(costs), f"{where} a rule for stopping applies, so a leaf is needed.")
        require(set(got) == set(KEYS), f"{where}, a test should have the keys {', '.join(KEYS)}.")
        split = self.check_split(
            as_integer(got["feature"], what=f"{where} the feature"),
            as_number(got["threshold"], what=f"{where} the threshold"),
            costs,
            where,
        )
        for key, side in zip(("left", "right"), _sides(X, y, path, split)):
            self.check(got[key], *side)

    def check_split(
        self, feature: int, threshold: float, costs: dict[Split, float], where: str
    ) -> Split:
        test = f"x[{feature}] <= {threshold:g}"
        split = next((s for s in costs if s[0] == feature and same(threshold, s[1])), None)
        if split is None:
            raise Wrong(f"{where}, {test} is not one of the candidate midpoints.")
        best = min(costs, key=costs.__getitem__)
        require(
            split in near_best({candidate: -cost for candidate, cost in costs.items()}),
            f"{where}, {test} has {self.measure} {costs[split]:.4f}, "
            f"but x[{best[0]}] <= {best[1]:g} has {costs[best]:.4f}.",
        )
        return split


class ModelGrowth(ThresholdGrowth):
    """The right way to grow a model tree."""

    measure = "total squared error"

    def __init__(self, max_depth: int, min_rows: int) -> None:
        self.max_depth, self.min_rows = max_depth, min_rows

    def costs(self, X: np.ndarray, y: np.ndarray, path: Path) -> dict[Split, float]:
        if len(path) == self.max_depth or self.fits(X, y):
            return {}
        return model_split_costs(X, y, self.min_rows)

    def fits(self, X: np.ndarray, y: np.ndarray) -> bool:
        return least_squares(X, y)[1] < EXACT_FIT

    def leaf(self, X: np.ndarray, y: np.ndarray) -> Any:
        return least_squares(X, y)[0]

    def check_leaf(self, got: Any, X: np.ndarray, y: np.ndarray, where: str) -> None:
        weights = self.leaf(X, y)
        shown = np.round(weights, 4).tolist()
        require(same(got, weights), f"{where} the leaf's weights should be {shown}.")


def _sides(
    X: np.ndarray, y: np.ndarray, path: Path, split: Split
) -> list[tuple[np.ndarray, np.ndarray, Path]]:
    feature, threshold = split
    left = X[:, feature] <= threshold
    return [
        (X[side], y[side], [*path, (feature, sign, threshold)])
        for sign, side in (("<=", left), (">", ~left))
    ]
