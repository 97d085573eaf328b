"""Cases for expectation maximisation. No density in them comes near underflow."""

from typing import Any

import numpy as np

from grader.authoring import Draw, same
from reference.bayes import em_step, gaussian_log_density

Case = tuple[Any, ...]


def _mixture(rng: Draw, points: int, count: int, sigma: float) -> Case | None:
    """Points within a few σ of some mean, and means within a few σ of some point."""
    middle = rng.choice([0, 0, 5, -20])
    spread = 2 * sigma
    means = (middle + rng.array((count,), -spread, spread)).round(1)
    x = (middle + rng.array((points,), -1.5 * spread, 1.5 * spread)).round(1)
    gaps = np.abs(x[:, None] - means) / sigma
    close = gaps.min(axis=0).max() < 2.5 and gaps.min(axis=1).max() < 2.5
    return _if_steady(x, means, sigma) if close and len(set(means.tolist())) == count else None


def _if_steady(x: np.ndarray, means: np.ndarray, sigma: float) -> Case | None:
    """The case, unless an epsilon in the densities, or rounding them, would move the result."""
    densities, right = (
        np.exp(gaussian_log_density(x[:, None], means, sigma)),
        em_step(x, means, sigma),
    )
    for nudged in (densities + 1e-6, densities.round(5)):
        shares = nudged / nudged.sum(axis=1, keepdims=True)
        if not same(x @ shares / shares.sum(axis=0), right, tolerance=7e-5):
            return None
    return x, means, sigma


def _sigma(rng: Draw) -> float:
    return rng.choice([2.0, 0.5, 1.0, 1.5, 3.0, 0.3, 4.0])


def two_gaussians(rng: Draw, size: int) -> Case | None:
    return _mixture(rng, rng.randint(2, 1 + 2 * size), 2, _sigma(rng))


def several_gaussians(rng: Draw, size: int) -> Case | None:
    return _mixture(rng, rng.randint(2, 2 + 4 * size), rng.randint(3, 3 + size // 3), _sigma(rng))


def unusual_mixture(rng: Draw, size: int) -> Case | None:
    """One Gaussian, one point, equal means, repeated points, or clusters far apart."""
    kind = rng.choice(["one mean", "one point", "equal means", "repeats", "far apart"])
    points = 1 if kind == "one point" else rng.randint(2, 2 + size)
    case = _mixture(rng, points, 1 if kind == "one mean" else 2, _sigma(rng))
    if case is None:
        return None
    x, means, sigma = case
    if kind == "equal means":
        means = np.append(means, means[0])
    elif kind == "repeats":
        x = np.append(x, [x[0], x[0]])
    elif kind == "far apart":
        far = round(means.max() + 9 * sigma, 1)
        x, means = np.append(x, round(far + sigma, 1)), np.append(far, means)
    return _if_steady(x, means, sigma)


def unusual_step(rng: Draw, size: int) -> Case | None:
    """Also very narrow Gaussians, and one that gets almost no share of any point."""
    if size == 10:  # The point is at 0, so an epsilon added to the total share changes nothing.
        sigma = rng.choice([1.0, 0.5])
        means = np.array([0, rng.choice([4, -4]) * sigma])
        return _if_steady(np.zeros(1), means, sigma)
    if size != 7:
        return unusual_mixture(rng, size)
    case = _mixture(rng, rng.randint(2, 4), 2, 1.0)
    if case is None:
        return None
    x, means, sigma = case
    return _if_steady((x / 20).round(3), (means / 20).round(3), sigma / 20)


def few_em_steps(rng: Draw, size: int) -> Case | None:
    return _em_run(rng, size, rng.choice([2, 1, 3, 0, 5]), rng.choice([0.0, 0.001]))


def settling_em_run(rng: Draw, size: int) -> Case | None:
    return _em_run(rng, size, rng.choice([20, 50]), rng.choice([0.1, 0.05, 0.2, 0.02, 0.005]))


def _em_run(rng: Draw, size: int, max_steps: int, tolerance: float) -> Case | None:
    """A run whose last step and result stay the same if each step is rounded to five places."""
    case = _mixture(rng, rng.randint(3, 3 + size), rng.randint(2, 2 + size // 4), _sigma(rng))
    if case is None:
        return None
    x, means, sigma = case
    rounded = means
    for _ in range(max_steps):
        previous, means = means, em_step(x, means, sigma)
        rounded = em_step(x, rounded, sigma).round(5)
        moved = np.abs(means - previous).max()
        if abs(moved - tolerance) < 1e-4 or np.abs(means - rounded).max() > 3e-5:
            return None
        if moved <= tolerance:
            break
    return *case, max_steps, tolerance
