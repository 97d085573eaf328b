"""Cases for threshold and logistic classifiers.

Wherever w·x may be 0, every number is a small multiple of a power of two, so that the arithmetic
is exact in any order.
"""

import numpy as np

from grader.authoring import Draw
from reference.linear import linear_predict, threshold_classify
from reference.linear.inputs import design_matrix
from rubrics.linear.cases import (
    Case,
    draw_features,
    draw_odd_features,
    draw_rate,
    draw_weights,
    with_repeated_rows,
)

_EXACT_RATES = [1.0, 0.5, 0.25, 2.0]
_CLEARANCE = 1e-6
_SETTLES_WITHIN = 90  # Epochs; the statement of is_linearly_separable promises 100.


def _draw_labels(rng: Draw, X: np.ndarray) -> np.ndarray:
    return np.array([rng.randint(0, 1) for _ in X])


def _whole_features(rng: Draw, size: int, fewest_rows: int = 2) -> np.ndarray:
    return np.round(draw_features(rng, size, fewest_rows)) + 0.0


def _closest_call(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, learning_rate: float, epochs: int
) -> float:
    """Return the least |w·x| that the perceptron meets in training."""
    closest = np.inf
    for x, label in list(zip(design_matrix(X), y)) * epochs:
        z = w @ x
        closest = min(closest, abs(z))
        w = w + learning_rate * (label - int(z >= 0)) * x
    return closest


def epochs_to_settle(rows: np.ndarray, y: np.ndarray, limit: int) -> int | None:
    """Return how many epochs a perceptron needs from zeros, or None if more than `limit`."""
    examples = list(zip(rows.tolist(), y.tolist()))
    w = [0.0] * rows.shape[1]
    for epoch in range(limit + 1):
        settled = True
        for x, label in examples:
            if error := label - (sum(a * b for a, b in zip(w, x)) >= 0):
                w, settled = [a + error * b for a, b in zip(w, x)], False
        if settled:
            return epoch
    return None


def points_off_the_boundary(rng: Draw, size: int) -> Case | None:
    X = draw_features(rng, size, fewest_rows=1)
    weights = draw_weights(rng, X)
    return (X, weights) if np.abs(linear_predict(X, weights)).min() > _CLEARANCE else None


def points_on_the_boundary(rng: Draw, size: int) -> Case:
    """One row lies on the boundary, or in the larger cases sometimes 1/1024 to one side."""
    X = _whole_features(rng, size)
    weights = draw_weights(rng, X, limit=3, places=0)
    weights[0] -= linear_predict(X, weights)[rng.randrange(len(X))]
    if size > 5:
        weights[0] += rng.choice([0, -1, 1]) / 1024
    return X, weights


def _off_boundary_training(rng: Draw, X: np.ndarray, epochs: int) -> Case:
    """Keep w·x an odd multiple of 1/8: only the bias starts with an eighth, and never loses it."""
    weights = draw_weights(rng, X, places=0)
    weights[0] += 0.125
    return X, _draw_labels(rng, X), weights, rng.choice(_EXACT_RATES), epochs


def one_perceptron_epoch(rng: Draw, size: int) -> Case:
    return _off_boundary_training(rng, _whole_features(rng, size), 1)


def decimal_perceptron_epochs(rng: Draw, size: int) -> Case | None:
    X = draw_features(rng, size)
    weights = draw_weights(rng, X, limit=1, places=2 if size < 3 else 5)
    case = X, _draw_labels(rng, X), weights, rng.choice([0.1, 0.3, 0.05]), rng.randint(2, 5)
    return case if _closest_call(*case) > _CLEARANCE else None


def perceptron_on_the_boundary(rng: Draw, size: int) -> Case:
    """The first row has w·x = 0, or in some larger cases ±1/1024; often all weights start at 0."""
    X = _whole_features(rng, size, fewest_rows=1)
    weights = draw_weights(rng, X, places=0) * rng.randint(0, 1) + 0.0
    weights[0] -= linear_predict(X, weights)[0]
    if size > 7:
        weights[0] += rng.choice([0, -1, 1]) / 1024
    return X, _draw_labels(rng, X), weights, rng.choice(_EXACT_RATES), rng.randint(1, 3)


def odd_perceptron_training(rng: Draw, size: int) -> Case:
    X = np.round(draw_odd_features(rng, size)) + 0.0
    X, y, *rest = _off_boundary_training(rng, X, 0 if size in (2, 6) else 1)
    if size % 3 == 0:
        y[:] = y[0]
    return X, y, *rest


def long_perceptron_training(rng: Draw, size: int) -> Case:
    """A boundary so far from the data that it is still moving in the last epoch."""
    X = rng.array((3, 1 + size // 6), -2, 2, places=0)
    epochs = 10 + 2 * size**2
    weights = draw_weights(rng, X, places=0)
    weights[0] = 4 * epochs + 1 / 16
    return X, np.array([0, 1, rng.randint(0, 1)]), weights, 0.125, epochs


def _separable(X: np.ndarray, y: np.ndarray, fewest_epochs: int = 0) -> Case | None:
    epochs = epochs_to_settle(design_matrix(X), y, _SETTLES_WITHIN)
    return (X, y) if epochs is not None and epochs >= fewest_epochs else None


def _split_by_a_plane(rng: Draw, X: np.ndarray) -> np.ndarray:
    """Label the rows by their side of a plane through one of them."""
    weights = draw_weights(rng, X, limit=3, places=0)
    weights[0] -= linear_predict(X, weights)[rng.randrange(len(X))]
    return threshold_classify(X, weights)


def _entangled(rng: Draw, X: np.ndarray, counts: tuple[int, int]) -> Case:
    """Add to separable rows a group of each class with the same mean, which no plane parts."""
    rows = list(zip(X, _split_by_a_plane(rng, X)))
    centre = rng.array((X.shape[1],), -2, 2, places=0)
    for label, count in zip(rng.sample([0, 1], 2), counts):
        offsets = rng.array((count, X.shape[1]), -2, 2, places=0)
        offsets[0] -= offsets.sum(axis=0)
        rows += [(centre + offset, label) for offset in offsets]
    rng.shuffle(rows)
    return np.array([x for x, _ in rows]), np.array([label for _, label in rows])


def separable_or_entangled(rng: Draw, size: int) -> Case | None:
    """Even sizes are not separable, so that both answers always occur."""
    width = rng.randint(1, 1 + size // 3)
    if size % 2 == 0:
        X = rng.array((size // 2, width), -3, 3, places=0)
        return _entangled(rng, X, rng.choice([(1, 2), (2, 2), (1, 3), (3, 3)]))
    X = rng.array((size + 2, width), -3, 3, places=0)
    y = _split_by_a_plane(rng, X)
    return _separable(X, y) if np.ptp(y) else None


def narrow_gaps(rng: Draw, size: int) -> Case | None:
    """Classes that the perceptron is slow to part, or (every third size) that overlap."""
    X = rng.array((size + 2, 1 if size == 1 else 2), 0, 5, places=0)
    if size % 3 == 0:
        return _entangled(rng, X[:4], (1, 3))
    return _separable(X, _split_by_a_plane(rng, X), fewest_epochs=min(size + 2, 11))


def one_class_or_repeats(rng: Draw, size: int) -> Case | None:
    """In turn: a single class, a row with both labels, and a row repeated with its own label."""
    X = rng.array((1 + size // 2, rng.randint(1, 1 + size // 3)), -3, 3, places=0)
    if size % 3 == 1:
        return _separable(X, np.full(len(X), size % 2))
    if size % 3 == 2:
        return _entangled(rng, X, (1, 1))
    X = np.vstack([X, X[:1]])
    return _separable(X, _split_by_a_plane(rng, X))


def moderate_input(rng: Draw, size: int) -> Case:
    return (rng.number(-size, size, places=1 if size < 5 else 2),)


def extreme_input(rng: Draw, size: int) -> Case:
    """Both far ends in turn, and moderate inputs too, so that no step function passes."""
    if size % 5 == 0:
        return (rng.number(-3, 3),)
    return ((-1) ** size * rng.choice([1000.0, 750.0, 10000.0, 40.0]),)


def input_in_the_tails(rng: Draw, size: int) -> Case:
    """Small slopes that are still above the tolerance, and inputs in the hundreds.

    There e^|z| fits in a float and its square does not, or it only just fails to fit.
    """
    return ((-1) ** size * [400.0, 6.5, 600.0, 8.0, 720.0][size % 5],)


def one_labelled_example(rng: Draw, size: int) -> Case:
    X = rng.array((1, rng.randint(1, 1 + size // 2)), -2, 2)
    return X[0], rng.randint(0, 1), draw_weights(rng, X, limit=1), rng.choice([1.0, 0.5, 2.0, 0.1])


def example_with_zeros(rng: Draw, size: int) -> Case:
    x, label, weights, rate = one_labelled_example(rng, size + 1)
    x[rng.randrange(len(x))] = 0
    return x, label, weights * rng.choice([1, 0, 2]) + 0.0, rate


def unsure_classifier(rng: Draw, size: int) -> Case | None:
    """Keep |w·x| ≤ 4, where a small epsilon inside the logarithm makes no difference."""
    X = draw_features(rng, size, fewest_rows=1, limit=2)
    weights = draw_weights(rng, X, limit=1)
    unsure = np.abs(linear_predict(X, weights)).max() <= 4
    return (X, _draw_labels(rng, X), weights) if unsure else None


def confident_classifier(rng: Draw, size: int) -> Case | None:
    """Add a row so far on its own label's side that its probability rounds to 1."""
    case = unsure_classifier(rng, size)
    if case is None or not case[2][1]:
        return None
    X, y, weights = case
    far = np.zeros((1, X.shape[1]))
    far[0, 0] = round(rng.choice([50, 100, -50]) / weights[1])
    return np.vstack([X, far]), np.append(y, threshold_classify(far, weights)), weights


def many_labelled_rows(rng: Draw, size: int) -> Case:
    """So many that the product of their probabilities is 0. One row is badly misjudged."""
    X = np.resize(rng.array((7,), -1, 1), (1300, 1))
    weights = np.array([0.0, rng.choice([1.0, -1.0])])
    y = np.arange(len(X)) % 2
    X[0] = 9 * weights[1]
    return X, y, weights


def _ascent_case(rng: Draw, X: np.ndarray, steps: int) -> Case:
    return X, _draw_labels(rng, X), draw_weights(rng, X, limit=1), draw_rate(rng, X, 4), steps


def one_ascent_step(rng: Draw, size: int) -> Case:
    return _ascent_case(rng, draw_features(rng, size), 1)


def several_ascent_steps(rng: Draw, size: int) -> Case:
    return _ascent_case(rng, draw_features(rng, size), rng.randint(2, 1 + size))


def odd_ascent(rng: Draw, size: int) -> Case:
    return _ascent_case(rng, draw_odd_features(rng, size), 0 if size % 4 == 2 else 2)


def ascent_on_repeated_rows(rng: Draw, size: int) -> Case:
    X = draw_features(rng, 1 + size // 3)
    X, y = with_repeated_rows(rng, X, _draw_labels(rng, X))
    return X, y, draw_weights(rng, X, limit=1), draw_rate(rng, X, 0.2), 4 * size
