"""Cases for distances, scaling and principal components."""

import math
from typing import Any

import numpy as np

from grader.authoring import Draw
from reference.neighbours import covariance_matrix

Case = tuple[Any, ...]


def two_points(rng: Draw, size: int) -> Case:
    a, b = rng.array((2, rng.randint(2, 1 + size)), -9, 9, places=0 if size < 4 else 1)
    return a, b, rng.choice([1, 2])


def two_points_any_order(rng: Draw, size: int) -> Case:
    a, b = rng.array((2, rng.randint(1, 1 + size)), -9, 9, places=0 if size < 4 else 1)
    if rng.randint(0, 5) == 5:
        b = a.copy()
    return a, b, rng.choice([3, 1.5, 4, 2.5, 7, 12])


def two_close_points(rng: Draw, size: int) -> Case:
    """Under 1 apart, where the tolerance is absolute and a rounded distance shows."""
    a, b = rng.array((2, rng.randint(2, 2 + size // 4)), -0.3, 0.3, places=2)
    return a, b, rng.choice([2, 3])


def features_on_different_scales(rng: Draw, size: int) -> Case | None:
    columns = rng.randint(1, 2 + size // 3)
    X = rng.array((rng.randint(2, 1 + 2 * size), columns), -9, 9, places=0)
    X = X * [rng.choice([1, 10, 0.25]) for _ in range(columns)]
    X = X + [rng.choice([0, 5, -100]) for _ in range(columns)]
    return (X,) if X.std(axis=0).min() > 0.2 else None


def constant_feature(rng: Draw, size: int) -> Case:
    """Whole numbers, so that a constant column's σ is exactly 0 however it is summed."""
    X = rng.array((rng.randint(1, 2 + size), rng.randint(1, 2 + size // 3)), -9, 9, places=0)
    X[:, rng.randrange(X.shape[1])] = rng.choice([3, 0, -7])
    return (X,)


def constant_decimal_feature(rng: Draw, size: int) -> Case | None:
    """A constant column whose mean is inexact, whether it is summed in turn or exactly."""
    rows, value = rng.randint(3, 2 + size), rng.randint(1, 9 * size) / 10
    X = np.column_stack([np.full(rows, value), rng.sample(range(-9, 9), rows)])
    means = X.mean(axis=0)[0], X[:, 0].mean(), math.fsum(X[:, 0]) / rows
    return (X,) if value not in means else None


def independent_features(rng: Draw, size: int) -> Case:
    features = rng.randint(1, 2 + size // 3)
    a, b = rng.array((2, features), -9, 9, places=0 if size < 4 else 1)
    return a, b, np.diag([rng.choice([4, 2, 1, 0.5, 9.0]) for _ in range(features)]).astype(float)


def correlated_features(rng: Draw, size: int) -> Case | None:
    features = rng.randint(2, 2 + size // 3)
    a, b = rng.array((2, features), -9, 9, places=0 if size < 4 else 1)
    mixing = rng.array((features, features), -2, 2, places=0)
    covariance = mixing @ mixing.T + np.eye(features)
    return (a, b, covariance) if np.triu(covariance, 1).any() else None


def fraction_of_cube(rng: Draw, size: int) -> Case:
    return rng.number(0.1, 0.9, places=1 if size < 5 else 2), rng.randint(2, 2 + size)


def extreme_fraction_of_cube(rng: Draw, size: int) -> Case:
    fraction = rng.choice([0.01, 0.001, 0.5, 1e-6, 1.0, 0.0])
    return fraction, rng.choice([1, 2, 10, 100, 100 * size])


def cloud_in_the_plane(rng: Draw, size: int) -> Case | None:
    return _cloud(rng, rng.randint(3, 2 + 2 * size), 2, rng.randint(1, 2))


def cloud_in_any_space(rng: Draw, size: int) -> Case | None:
    """From one feature to more features than rows."""
    features = rng.choice([3, 3 + size // 3, 3 + size // 5, 1])
    rows = rng.randint(3, 3 + 2 * size)
    return _cloud(rng, rows, features, rng.randint(1, min(features, rows - 1)))


def small_cloud(rng: Draw, size: int) -> Case | None:
    case = cloud_in_the_plane(rng, size)
    return case and (case[0] / 10, case[1])


def _cloud(rng: Draw, rows: int, features: int, count: int) -> Case | None:
    """Off-centre data whose leading eigenvalues are far enough apart for power iteration."""
    X = rng.array((rows, features), -4, 4, places=0) * [rng.randint(1, 4) for _ in range(features)]
    X = X + [rng.choice([0, 5, -20]) for _ in range(features)]
    variances = np.append(np.linalg.eigvalsh(covariance_matrix(X))[::-1], 0)
    leading, following = variances[:count], variances[1 : count + 1]
    return (X, count) if leading.min() > 0.1 and (following < 0.75 * leading).all() else None
