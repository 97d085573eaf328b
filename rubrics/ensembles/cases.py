"""Generated cases for margins, kernels, stumps and boosting."""

from itertools import pairwise
from typing import Any

import numpy as np

from grader.authoring import Draw
from reference.ensembles import adaboost, stump_predict
from rubrics.ensembles.judges import least_error, vote_totals

Case = tuple[Any, ...]

CLASS_NAMES: list[list[Any]] = [
    ["a", "b", "c", "d"],
    [-1, 1, 0, 5],
    ["yes", "no", "maybe", "Yes"],
]


def separated_rows(rng: Draw, size: int) -> Case | None:
    X, weights = _rows_and_separator(rng, size)
    scores = weights[0] + X @ weights[1:]
    if not weights[1:].any() or np.abs(scores).min() < 0.05:
        return None
    return X, np.sign(scores).astype(int), weights


def rows_on_either_side(rng: Draw, size: int) -> Case | None:
    X, weights = _rows_and_separator(rng, size)
    return (X, _labels(rng, len(X)), weights) if weights[1:].any() else None


def one_vector_each_side(rng: Draw, size: int) -> Case | None:
    return _around_separator(rng, size, [2, 3, 1.5], [1, 2, 0.5])


def many_rows_on_the_margin(rng: Draw, size: int) -> Case | None:
    return _around_separator(rng, size, [1, 2, 1, 1.25], [1, 2, 0.5])


def rows_nearly_on_the_margin(rng: Draw, size: int) -> Case | None:
    """Some rows are at most 2e-7 beyond the margin, and others at least 5e-4."""
    return _around_separator(rng, size, [1.00000002, 1.0005, 2], [1, 1024, 2**-12])


def linear_kernels(rng: Draw, size: int) -> Case:
    return *_two_row_sets(rng, size), "linear", rng.choice([1, 0, 3])


def polynomial_kernels(rng: Draw, size: int) -> Case:
    return *_two_row_sets(rng, size), "polynomial", rng.choice([2, 3, 1, 4])


def rbf_kernels(rng: Draw, size: int) -> Case:
    return *_two_row_sets(rng, size), "rbf", rng.choice([1, 0.5, 0.1, 0.25, 2])


def votes_with_a_winner(rng: Draw, size: int) -> Case | None:
    classes = rng.choice(CLASS_NAMES)[:2]
    return _clear_vote(rng, [rng.choice(classes) for _ in range(rng.randint(3, 2 + size))])


def votes_among_many_classes(rng: Draw, size: int) -> Case | None:
    classes = rng.choice(CLASS_NAMES)
    return _clear_vote(rng, [rng.choice(classes) for _ in range(rng.randint(3, 3 * size))])


def tied_small_and_zero_votes(rng: Draw, size: int) -> Case | None:
    classes = rng.choice(CLASS_NAMES)[:3]
    count, unit = rng.randint(1, 1 + size), rng.choice([1.0, 1 / 64])
    votes = [unit * rng.randint(0, 2) for _ in range(count)]
    return ([rng.choice(classes) for _ in votes], votes) if any(votes) else None


def evenly_weighted_rows(rng: Draw, size: int) -> Case | None:
    count = rng.choice([4, 5, 8, 10, 16, 20][: 1 + size // 2])
    return _needing_a_cut(*_distinct_rows(rng, count, size), np.full(count, 1 / count))


def unevenly_weighted_rows(rng: Draw, size: int) -> Case | None:
    count = rng.randint(3, 2 + 2 * size)
    return _needing_a_cut(*_distinct_rows(rng, count, size), _shares(rng, count))


def one_heavy_row(rng: Draw, size: int) -> Case | None:
    """As after many rounds of boosting: rows that weigh thousandths decide between stumps."""
    count = rng.randint(4, 3 + size)
    light = [rng.randint(1, 4) for _ in range(count - 1)]
    weights = np.array([*light, 1000 - sum(light)]) / 1000
    return _needing_a_cut(*_distinct_rows(rng, count, size), weights)


def one_telling_column(rng: Draw, size: int) -> Case | None:
    """Of three or more columns, only the last separates the classes."""
    X, y = rng.array((4 + size, 3 + size // 4), -3, 3, 0), _labels(rng, 4 + size)
    X[:, -1] = y * rng.choice([1, -2])
    weights = _shares(rng, len(y))
    return (X, y, weights) if least_error(X[:, :-1], y, weights) > 0 else None


def repeated_values(rng: Draw, size: int) -> Case | None:
    """Few distinct values, sometimes close together, and some rows of weight 0."""
    count = rng.randint(3, 3 + size)
    X = rng.array((count, rng.randint(1, 2)), -1, 1, 0) / rng.choice([1, 1000])
    weights = _shares(rng, count, zeros=True)
    return (X, _labels(rng, count), weights) if np.ptp(X, axis=0).any() else None


def one_label_is_best(rng: Draw, size: int) -> Case | None:
    """The heavy rows at both ends share a label, so every real cut costs more than none."""
    count, label = rng.randint(2, 2 + size // 2), rng.choice([1, -1])
    X = np.array(sorted(rng.sample(range(-4, 9), count)), dtype=float)[:, np.newaxis]
    y = np.array([label, *(rng.choice([label, -label]) for _ in range(count - 2)), label])
    weights = np.array([(1 - 0.04 * (count - 2)) / 2] * 2 + [0.04] * (count - 2))
    return X, y, np.roll(weights, -1).round(2)


def a_useful_round(rng: Draw, size: int) -> Case | None:
    weights, correct = _round(rng, size)
    return (weights, correct) if 0 < weights[~correct].sum() < 0.49 else None


def a_nearly_perfect_round(rng: Draw, size: int) -> Case:
    """The one wrong row weighs under a hundredth, yet enough to hide a 1e-6 added to the error."""
    error = rng.choice([0.008, 0.004])
    weights = np.append(_shares(rng, 1 + size), error)
    weights[0] -= error
    return weights.round(4), np.arange(len(weights)) <= size


def a_poor_round(rng: Draw, size: int) -> Case | None:
    weights, correct = _round(rng, size)
    return (weights, correct) if correct.any() and weights[~correct].sum() > 0.49 else None


def all_right_or_all_wrong(rng: Draw, size: int) -> Case:
    count = rng.randint(1, 1 + size)
    return _shares(rng, count), np.full(count, rng.choice([True, False]))


def a_few_rounds(rng: Draw, size: int) -> Case | None:
    return _boostable(*_distinct_rows(rng, rng.randint(3, 4 + size), size), rng.choice([2, 3, 1]))


def many_rounds(rng: Draw, size: int) -> Case | None:
    count = rng.randint(3, 3 + 2 * size)
    X = rng.array((count, 1 if size < 3 else 2), -3, 3, 0)
    return _boostable(X, _labels(rng, count), 2 + size)


def one_odd_row(rng: Draw, size: int) -> Case | None:
    """The first stump gets all rows right but one."""
    half = 3 + 2 * size
    y = np.repeat([-1, 1], half)
    y[rng.randrange(half - 2)] = 1
    return _boostable(np.arange(2.0 * half)[:, None], y, 2)


def one_stump_suffices(rng: Draw, size: int) -> Case:
    X, _ = _distinct_rows(rng, rng.randint(2, 2 + size), size)
    feature = rng.randrange(X.shape[1])
    stump = feature, rng.choice(sorted(X[:, feature])[:-1]), rng.choice([1, -1])
    return X, stump_predict(stump, X), rng.randint(1, 4)


def _labels(rng: Draw, count: int) -> np.ndarray:
    return np.array([rng.choice([1, -1]) for _ in range(count)])


def _shares(rng: Draw, count: int, zeros: bool = False) -> np.ndarray:
    """Hundredths that sum to 1."""
    inner = range(1, 100)
    cuts = rng.choices(inner[9::10], k=count - 1) if zeros else rng.sample(inner, count - 1)
    return np.array([high - low for low, high in pairwise([0, *sorted(cuts), 100])]) / 100


def _rows_and_separator(rng: Draw, size: int) -> tuple[np.ndarray, np.ndarray]:
    features, places = rng.randint(1, 2 + size // 4), int(size > 3)
    X = rng.array((rng.randint(1, 2 * size), features), -5, 5, places)
    return X, rng.array(features + 1, -4, 4, places)


def _around_separator(
    rng: Draw, size: int, depths: list[float], scales: list[float]
) -> Case | None:
    """Two rows face each other across the separator, which makes its margin the widest possible.

    Each other row lies at one of the `depths`, in units of the margin.
    """
    features = rng.randint(1, 1 + min(size // 2, 2))
    w, centre = rng.array(features, -3, 3, 0), rng.array(features, -3, 3, 0)
    if not w.any():
        return None
    along = np.zeros(features)
    if features > 1:
        along[:2] = w[1], -w[0]
    places = [(1, 1.0, 0), (-1, 1.0, 0)]
    for _ in range(rng.randint(1, 1 + size)):
        places.append((rng.choice([1, -1]), rng.choice(depths), rng.randint(-3, 3)))
    rng.shuffle(places)
    X = np.array([centre + side * depth * w + shift * along for side, depth, shift in places])
    weights = rng.choice(scales) * np.array([0 - w @ centre, *w])
    return X.round(8), np.array([side for side, _, _ in places]), weights


def _two_row_sets(rng: Draw, size: int) -> tuple[np.ndarray, np.ndarray]:
    features, most = rng.randint(1, 2 + size // 4), 2 + size // 3
    X = rng.array((rng.randint(1, most), features), -1.5, 1.5)
    return X, rng.array((rng.randint(1, most), features), -1.5, 1.5)


def _clear_vote(rng: Draw, predictions: list[Any]) -> Case | None:
    """Mostly votes in which the commonest label and the heaviest voter disagree."""
    votes = [rng.number(0.1, rng.choice([1, 3])) for _ in predictions]
    heaviest = predictions[votes.index(max(votes))]
    if (
        predictions.count(heaviest) == max(map(predictions.count, predictions))
        and rng.random() > 0.2
    ):
        return None
    totals = sorted(vote_totals(predictions, votes).values())
    return (predictions, votes) if len(totals) > 1 and totals[-1] - totals[-2] > 0.05 else None


def _distinct_rows(rng: Draw, count: int, size: int) -> tuple[np.ndarray, np.ndarray]:
    unit = 1 if size < 4 else rng.choice([1, 10])
    columns = [
        rng.sample(range(-count, count), count) for _ in range(rng.randint(1, 1 + size // 3))
    ]
    return np.column_stack(columns) / unit, _labels(rng, count)


def _needing_a_cut(X: np.ndarray, y: np.ndarray, weights: np.ndarray) -> Case | None:
    without_cut = min(weights[y == 1].sum(), weights[y == -1].sum())
    return (X, y, weights) if least_error(X, y, weights) < without_cut - 0.005 else None


def _round(rng: Draw, size: int) -> tuple[np.ndarray, np.ndarray]:
    count = rng.randint(2, 2 + size)
    return _shares(rng, count), _labels(rng, count) > 0


def _boostable(X: np.ndarray, y: np.ndarray, rounds: int) -> Case | None:
    """No stump is perfect, and every round's error is well below ½."""
    if least_error(X, y, np.ones(len(y))) == 0:
        return None
    return (X, y, rounds) if min(vote for _, vote in adaboost(X, y, rounds)) > 0.1 else None
