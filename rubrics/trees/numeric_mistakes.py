"""Known mistakes of the exercises on numeric features."""

from collections.abc import Callable
from typing import Any

import numpy as np

from grader.authoring import as_number, require, same
from reference.information import entropy
from reference.trees import best_threshold, threshold_remainders
from reference.trees.regression import least_squares

from .growth import TIED, is_exactly_balanced, near_best
from .judges import require_lowest
from .numeric_growth import ModelGrowth, Path, Split, ThresholdGrowth


def _label_entropy(y: np.ndarray) -> float:
    return entropy(np.unique(y, return_counts=True)[1] / len(y))


def _unweighted(x: np.ndarray, y: np.ndarray) -> dict[float, float]:
    return {
        t: (_label_entropy(y[x <= t]) + _label_entropy(y[x > t])) / 2
        for t in threshold_remainders(x, y)
    }


def _at_values(x: np.ndarray, y: np.ndarray) -> dict[float, float]:
    return {float(x[x <= t].max()): cost for t, cost in threshold_remainders(x, y).items()}


def _negated(x: np.ndarray, y: np.ndarray) -> dict[float, float]:
    return {t: -cost for t, cost in threshold_remainders(x, y).items()}


def _lowest(costs: dict[float, float]) -> float:
    return min(costs, key=costs.__getitem__)


def threshold_unweighted(x: np.ndarray, y: np.ndarray) -> float:
    return _lowest(_unweighted(x, y))


def is_unweighted_threshold(got: Any, x: np.ndarray, y: np.ndarray) -> None:
    require_lowest(got, _unweighted(x, y))


def threshold_at_a_value(x: np.ndarray, y: np.ndarray) -> float:
    return _lowest(_at_values(x, y))


def is_beside_a_best_threshold(got: Any, x: np.ndarray, y: np.ndarray) -> None:
    sides = [side for t in near_best(_negated(x, y)) for side in (x[x < t].max(), x[x > t].min())]
    require(any(same(got, float(side)) for side in sides), "It is not beside a best threshold.")


def threshold_with_highest_remainder(x: np.ndarray, y: np.ndarray) -> float:
    return _lowest(_negated(x, y))


def is_a_worst_threshold(got: Any, x: np.ndarray, y: np.ndarray) -> None:
    require_lowest(got, _negated(x, y))


def lowest_remainder_itself(x: np.ndarray, y: np.ndarray) -> float:
    return min(threshold_remainders(x, y).values())


def threshold_among_equal_values(x: np.ndarray, y: np.ndarray) -> float:
    order = np.argsort(x, kind="stable")
    gap = int(best_threshold(np.arange(len(x)), y[order]))
    return float(x[order][gap : gap + 2].mean())


def is_best_or_a_repeated_value(got: Any, x: np.ndarray, y: np.ndarray) -> None:
    if np.isclose(x, as_number(got)).sum() < 2:
        require_lowest(got, threshold_remainders(x, y))


class _FeatureOnce(ThresholdGrowth):
    def costs(self, X: np.ndarray, y: np.ndarray, path: Path) -> dict[Split, float]:
        used = {feature for feature, _, _ in path}
        return {s: cost for s, cost in super().costs(X, y, path).items() if s[0] not in used}


class _NeedsGain(ThresholdGrowth):
    def may_stop(self, y: np.ndarray, costs: dict[Split, float]) -> bool:
        return _label_entropy(y) - min(costs.values()) <= TIED

    def check(self, got: Any, X: np.ndarray, y: np.ndarray, path: Path) -> None:
        # Elsewhere rounding may lift a gain above 0. Here, going on shows another reason to stop.
        if isinstance(got, dict) and is_exactly_balanced(y.tolist()):
            require(not self.may_stop(y, self.costs(X, y, path)), "It splits at a gain of 0.")
        super().check(got, X, y, path)


class _OtherRemainders(ThresholdGrowth):
    def __init__(self, function: Callable[[np.ndarray, np.ndarray], dict[float, float]]) -> None:
        self.function = function

    def remainders(self, x: np.ndarray, y: np.ndarray) -> dict[float, float]:
        return self.function(x, y)


class _OtherCost(ModelGrowth):
    def side_cost(self, X: np.ndarray, y: np.ndarray) -> float:
        return least_squares(X, y)[1] / len(y)

    def costs(self, X: np.ndarray, y: np.ndarray, path: Path) -> dict[Split, float]:
        lefts = {(j, t): X[:, j] <= t for j, t in super().costs(X, y, path)}
        return {
            split: sum(self.side_cost(X[side], y[side]) for side in (left, ~left))
            for split, left in lefts.items()
        }


class _VarianceCost(_OtherCost):
    def side_cost(self, X: np.ndarray, y: np.ndarray) -> float:
        return float(len(y) * y.var())


class _BiasLast(ModelGrowth):
    def leaf(self, X: np.ndarray, y: np.ndarray) -> Any:
        bias, *slopes = super().leaf(X, y)
        return [*slopes, bias]


class _NeverExact(ModelGrowth):
    def fits(self, X: np.ndarray, y: np.ndarray) -> bool:
        return False


def numeric_tree_using_features_once(X: np.ndarray, y: np.ndarray) -> Any:
    return _FeatureOnce().grow(X, y, [])


def uses_features_once(got: Any, X: np.ndarray, y: np.ndarray) -> None:
    _FeatureOnce().check(got, X, y, [])


def numeric_tree_needing_gain(X: np.ndarray, y: np.ndarray) -> Any:
    return _NeedsGain().grow(X, y, [])


def needs_gain(got: Any, X: np.ndarray, y: np.ndarray) -> None:
    _NeedsGain().check(got, X, y, [])


def numeric_tree_unweighted(X: np.ndarray, y: np.ndarray) -> Any:
    return _OtherRemainders(_unweighted).grow(X, y, [])


def splits_unweighted(got: Any, X: np.ndarray, y: np.ndarray) -> None:
    _OtherRemainders(_unweighted).check(got, X, y, [])


def numeric_tree_at_values(X: np.ndarray, y: np.ndarray) -> Any:
    return _OtherRemainders(_at_values).grow(X, y, [])


def splits_at_values(got: Any, X: np.ndarray, y: np.ndarray) -> None:
    _OtherRemainders(_at_values).check(got, X, y, [])


def model_tree_by_mean_error(X: np.ndarray, y: np.ndarray, max_depth: int, min_rows: int) -> Any:
    return _OtherCost(max_depth, min_rows).grow(X, y, [])


def splits_by_mean_error(
    got: Any, X: np.ndarray, y: np.ndarray, max_depth: int, min_rows: int
) -> None:
    _OtherCost(max_depth, min_rows).check(got, X, y, [])


def model_tree_by_variance(X: np.ndarray, y: np.ndarray, max_depth: int, min_rows: int) -> Any:
    return _VarianceCost(max_depth, min_rows).grow(X, y, [])


def splits_by_variance(
    got: Any, X: np.ndarray, y: np.ndarray, max_depth: int, min_rows: int
) -> None:
    _VarianceCost(max_depth, min_rows).check(got, X, y, [])


def model_tree_with_bias_last(X: np.ndarray, y: np.ndarray, max_depth: int, min_rows: int) -> Any:
    return _BiasLast(max_depth, min_rows).grow(X, y, [])


def model_tree_splitting_exact_fits(
    X: np.ndarray, y: np.ndarray, max_depth: int, min_rows: int
) -> Any:
    return _NeverExact(max_depth, min_rows).grow(X, y, [])


def splits_exact_fits(
    got: Any, X: np.ndarray, y: np.ndarray, max_depth: int, min_rows: int
) -> None:
    _NeverExact(max_depth, min_rows).check(got, X, y, [])


def model_tree_too_deep(X: np.ndarray, y: np.ndarray, max_depth: int, min_rows: int) -> Any:
    return ModelGrowth(max_depth + 1, min_rows).grow(X, y, [])


def is_one_too_deep(got: Any, X: np.ndarray, y: np.ndarray, max_depth: int, min_rows: int) -> None:
    ModelGrowth(max_depth + 1, min_rows).check(got, X, y, [])


def model_tree_with_strict_minimum(
    X: np.ndarray, y: np.ndarray, max_depth: int, min_rows: int
) -> Any:
    return ModelGrowth(max_depth, min_rows + 1).grow(X, y, [])


def has_strict_minimum(
    got: Any, X: np.ndarray, y: np.ndarray, max_depth: int, min_rows: int
) -> None:
    ModelGrowth(max_depth, min_rows + 1).check(got, X, y, [])
