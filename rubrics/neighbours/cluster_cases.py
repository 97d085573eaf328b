"""Cases for quantising, k-means and codebook classifiers."""

from typing import Any

import numpy as np

from grader.authoring import Draw
from rubrics.neighbours.judges import squared_distances, total_distortions

Case = tuple[Any, ...]
CLASS_SETS = (["a", "b", "c", "d"], ["yes", "no", "stop", "go"])


def point_and_codebook(rng: Draw, size: int) -> Case:
    shape = rng.randint(3, 3 + size), rng.randint(1, 2 + size // 3)
    points = rng.array(shape, -9, 9, places=0 if size < 4 else 1)
    return points[0], points[1:]


def close_codewords(rng: Draw, size: int) -> Case:
    """A lone codeword, ties, an exact match, or a winner that only Euclidean distance picks."""
    x = rng.array((2,), -5, 5, places=0)
    layouts = [[(2, 2), (3, 0)], [(3, 3), (4, 0)], [(1, 0), (0, 1), (2, 0)], [(0, 0), (1, 1)]]
    offsets = list(rng.choice([*layouts, [(4, 1)]]))
    rng.shuffle(offsets)
    signs = np.array([[rng.choice([1, -1]), rng.choice([1, -1])] for _ in offsets])
    return x, x + signs * offsets * rng.choice([1, 0.25, 100 * size])


def finely_spaced_codewords(rng: Draw, size: int) -> Case:
    """All within one unit, so that nothing may be rounded to a whole number."""
    codebook = np.array(rng.sample(range(10), 2 + size // 3))[:, None] / 10
    return (codebook[rng.randrange(len(codebook))] + 0.02).round(2), codebook


def _cluster_sizes(X: np.ndarray, centers: np.ndarray, steps: int) -> np.ndarray | None:
    """The clusters' sizes at each step, or None if a point is ever nearly between two centres."""
    centers, sizes = centers.copy(), []
    for _ in range(steps):
        distances = np.sqrt(squared_distances(X, centers))
        ranked = np.sort(distances, axis=1)
        if len(centers) > 1 and (ranked[:, 1] - ranked[:, 0]).min() < 1e-3:
            return None
        owners = distances.argmin(axis=1)
        sizes.append(np.bincount(owners, minlength=len(centers)))
        for cluster in np.flatnonzero(sizes[-1]):
            centers[cluster] = X[owners == cluster].mean(axis=0)
    return np.array(sizes)


def _unless_empty(X: np.ndarray, centers: np.ndarray, steps: int) -> Case | None:
    sizes = _cluster_sizes(X, centers, steps)
    return (X, centers, steps) if sizes is not None and sizes.all() else None


def _points_and_centers(rng: Draw, size: int) -> tuple[np.ndarray, np.ndarray]:
    k, features = rng.choice([2, 2 + size // 4, 2 + size // 3, 1]), rng.randint(1, 2 + size // 4)
    X = rng.array((rng.randint(k, k + 1 + 4 * size), features), -9, 9, places=0 if size < 4 else 1)
    if rng.randint(0, 2) == 2:
        X = np.vstack([X, X[:2]])
    return X, rng.array((k, features), -5, 5)


def one_assignment(rng: Draw, size: int) -> Case | None:
    return _unless_empty(*_points_and_centers(rng, size), 1)


def several_steps(rng: Draw, size: int) -> Case | None:
    X, centers = _points_and_centers(rng, size)
    scale = rng.choice([1, 1, 1, 100, 0.01])
    steps = rng.choice([2, 3, 0, 2, 5])
    return _unless_empty((X * scale).round(3), (centers * scale).round(3), steps)


def slow_convergence(rng: Draw, size: int) -> Case | None:
    """Centres bunched at one end of a line creep along it, a little at every step."""
    k, count = 2 + size // 3, 3 + size * size // 2
    line = np.arange(count) + rng.array((count,), 0, 0.6, places=2)
    X = (line[:, None] * rng.choice([1, -1, 0.1, 0.01]) + rng.choice([0, 3, 1000])).round(4)
    centers = X[rng.sample(range(k), k)]
    return _unless_empty(X, centers, rng.choice([2 + size, 2 * size, 4, 30]))


def seemingly_settled(rng: Draw, size: int) -> Case | None:
    """The centres barely move, or the clusters keep their sizes, yet points then change sides."""
    barely_moving = [[0], [4.001], [5], [7]], [[2.0019], [6.0013]]
    trading_points = ([[2, 5], [3, 1], [6, 0], [3, 4]], [[6, 1], [1, 0]])
    shift = rng.randint(0, 5)
    layout = barely_moving if size % 2 else trading_points
    X, centers = (np.round(np.array(rows, float) + shift, 4) for rows in layout)
    return _unless_empty(X, centers, rng.randint(2, 3))


def empty_cluster_case(rng: Draw, size: int) -> Case | None:
    """A centre is empty from the start, or loses its points after moving, or gains some later."""
    kind = rng.choice(["from the start", "loses", "gains"])
    if kind == "from the start":
        X, centers = _points_and_centers(rng, (size + 1) // 2)
        far = np.full((rng.randint(1, 2), X.shape[1]), rng.choice([20.0, -30.0]))
        centers = np.vstack([centers, far + rng.array(far.shape, 0, 5, places=0)])
    else:
        layouts = {"loses": ([-6, -4, 4, 6], [-11, 0.5, 11]), "gains": ([0, 8, 9, 10], [1, -3])}
        scale, shift = rng.choice([1, -1, 2]), rng.randint(0, 5)
        X, centers = (np.array(line, float)[:, None] * scale + shift for line in layouts[kind])
        if size > 3:
            X, centers = (np.hstack([a, rng.array((len(a), 1), 1, 2)]) for a in (X, centers))
    centers = centers[rng.sample(range(len(centers)), len(centers))]
    steps = rng.randint(1, 3) if kind == "from the start" else rng.randint(2, 3)
    sizes = _cluster_sizes(X, centers, steps)
    return (X, centers, steps) if sizes is not None and not sizes.all() else None


def vectors_and_codebooks(rng: Draw, size: int) -> Case:
    features = rng.randint(1, 2 + size // 4)
    labels = rng.choice(CLASS_SETS)[: rng.choice([2, 2 + size // 5, 2 + size // 4, 2, 1])]
    X = rng.array((rng.randint(1, 2 + size), features), -9, 9, places=0)
    return X, {
        label: rng.array((rng.randint(1, 2 + size // 3), features), -9, 9, places=0)
        for label in labels
    }


def outlying_vector(rng: Draw, size: int) -> Case | None:
    """Most vectors favour one class, but one far vector makes its squared distortion larger."""
    few, many = rng.sample(rng.choice(CLASS_SETS), 2)
    rows = [0.0] * rng.randint(2, 3) + [rng.randint(7, 8 + size)]
    rng.shuffle(rows)
    books = [(many, [0.0, -rng.randint(3, 9)]), (few, [rng.randint(2, 3), -rng.randint(10, 30)])]
    rng.shuffle(books)
    sign, shift = rng.choice([1, -1]), rng.randint(0, 5)
    X = np.array(rows)[:, None] * sign + shift
    codebooks = {label: np.array(book, float)[:, None] * sign + shift for label, book in books}
    return (X, codebooks) if len(set(total_distortions(X, codebooks).values())) == 2 else None


def repeated_vector(rng: Draw, size: int) -> Case:
    """A vector that leans slightly to one class outweighs a clearer one by being repeated."""
    first, second = rng.sample(rng.choice(CLASS_SETS), 2)
    rows = [0.4] * rng.randint(4, 4 + size) + [0.7]
    rng.shuffle(rows)
    books = [(first, [[0.0]]), (second, [[1.0]])]
    rng.shuffle(books)
    X = np.array(rows)[:, None]
    return (X if size % 2 else (1 - X).round(1)), {label: np.array(book) for label, book in books}
