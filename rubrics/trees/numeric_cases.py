"""Cases with numeric features."""

from typing import Any

import numpy as np

from grader.authoring import Draw
from reference.trees.regression import least_squares, model_split_costs

Case = tuple[Any, ...]


def _distinct(rng: Draw, size: int, count: int) -> list[float]:
    scale = 1 if size < 3 else rng.choice([1, 10, 100])
    low = 0 if size < 3 else rng.choice([0, -count])
    return [value / scale for value in rng.sample(range(low, low + 3 * count), count)]


def _repeating(rng: Draw, size: int, count: int) -> list[float]:
    values = _distinct(rng, size, rng.randint(2, 2 + size // 2))
    return [rng.choice(values) for _ in range(count)]


def _labels(rng: Draw, count: int, classes: int) -> np.ndarray:
    names = rng.choice([(0, 1, 2, 3), (1, 2, 3, 4), (-1, 1, 7, 0)])[:classes]
    return np.array([rng.choice(names) for _ in range(count)])


def distinct_values(rng: Draw, size: int) -> Case:
    count = rng.randint(1 + size, 4 * size)
    return np.array(_distinct(rng, size, count)), _labels(rng, count, 2)


def repeated_values(rng: Draw, size: int) -> Case | None:
    count = rng.randint(3 + size, 4 * size)
    x = _repeating(rng, size, count)
    return (np.array(x), _labels(rng, count, 2)) if len(set(x)) > 1 else None


def values_of_many_classes(rng: Draw, size: int) -> Case:
    count = rng.randint(3 + size, 4 * size)
    return np.array(_distinct(rng, size, count)), _labels(rng, count, rng.randint(3, 4))


def one_feature(rng: Draw, size: int) -> Case:
    count = rng.randint(size, 2 * size + 1)
    return np.array([_distinct(rng, size, count)]).T, _labels(rng, count, 2)


def several_features(rng: Draw, size: int) -> Case:
    count = rng.randint(2 + size, 2 * size + 2)
    columns = [_distinct(rng, size, count) for _ in range(rng.randint(2, 2 + size // 4))]
    return np.array(columns).T, _labels(rng, count, rng.randint(2, 2 + size // 4))


def repeated_points(rng: Draw, size: int) -> Case:
    """Equal rows with different labels, and at times a constant feature."""
    count = rng.randint(2 + size, 3 * size + 1)
    columns = [_repeating(rng, min(size, 5), count) for _ in range(rng.randint(1, 2))]
    if rng.randrange(3) == 2:
        columns.insert(rng.randint(0, len(columns)), [1.0] * count)
    return np.array(columns).T, _labels(rng, count, rng.randint(2, 3))


def chequerboard(rng: Draw, size: int) -> Case:
    """XOR and its wider kin: no threshold gains anything at the root."""
    across = sorted(_distinct(rng, size, 2 * rng.randint(1, 1 + size // 6)))
    up = _distinct(rng, size, 2)
    cells = [(a, b, (i + j) % 2) for i, a in enumerate(across) for j, b in enumerate(up)]
    rng.shuffle(cells)
    return np.array([cell[:2] for cell in cells]), np.array([cell[2] for cell in cells])


def _is_clear_cut(X: np.ndarray, y: np.ndarray, max_depth: int, min_rows: int) -> bool:
    """Whether every fit is well conditioned, and no decision is close enough for rounding."""
    design = np.column_stack([np.ones(len(X)), X])
    error = least_squares(X, y)[1]
    if np.linalg.cond(design) > 1e3 or 1e-12 < error < 1e-3:
        return False
    costs = model_split_costs(X, y, min_rows) if max_depth and error > 1e-6 else {}
    if not costs:
        return True
    for feature, threshold in costs:
        left = X[:, feature] <= threshold
        if min(np.linalg.matrix_rank(design[side]) for side in (left, ~left)) < design.shape[1]:
            return False
    (feature, threshold), *rest = sorted(costs, key=costs.__getitem__)
    if rest and costs[rest[0]] - costs[feature, threshold] < 0.01:
        return False
    left = X[:, feature] <= threshold
    return all(_is_clear_cut(X[side], y[side], max_depth - 1, min_rows) for side in (left, ~left))


def _piecewise(rng: Draw, size: int, features: int, max_depth: int, noise: float) -> Case | None:
    """Two linear pieces, which meet anywhere along one feature."""
    min_rows = rng.randint(features + 1, features + 1 + size // 3) + (features > 1)
    count = rng.randint(2 * min_rows, 2 * min_rows + size + 2 * (size > 3))
    X = np.array([rng.sample(range(-count, count), count) for _ in range(features)], float).T
    if size > 3:
        X /= rng.choice([1, 2, 10])
        if min_rows > features + 1:
            X[1, 0] = X[0, 0]
    feature = rng.randrange(features)
    left = X[:, feature] <= rng.choice(X[:, feature].tolist())
    lines = [rng.number(-5, 5, 0) + X @ rng.array((features,), -3, 3, 0) for _ in range(2)]
    y = np.where(left, *lines) + (rng.array((count,), -noise, noise, 1) if noise else 0.0)
    case = X, y.round(2), max_depth, min_rows
    return case if _is_clear_cut(*case) else None


def one_model_split(rng: Draw, size: int) -> Case | None:
    return _piecewise(rng, size, 1, 1, noise=3)


def nested_model_splits(rng: Draw, size: int) -> Case | None:
    return _piecewise(rng, size, rng.randint(1, 1 + size // 4), rng.choice([2, 3, 1, 0]), noise=3)


def exact_pieces(rng: Draw, size: int) -> Case | None:
    return _piecewise(rng, size, rng.randint(1, 1 + size // 6), rng.randint(1, 4), noise=0)
