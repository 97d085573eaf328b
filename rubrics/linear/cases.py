"""Cases for linear regression and gradient descent."""

from typing import Any

import numpy as np

from grader.authoring import Draw, same
from reference.linear import batch_gradient_descent, lasso_regression
from reference.linear.inputs import design_matrix

Case = tuple[Any, ...]

_RATES = [digit / 10**power for power in range(1, 10) for digit in (5, 2, 1)]


def draw_features(rng: Draw, size: int, fewest_rows: int = 2, limit: float = 3) -> np.ndarray:
    """Draw X: whole numbers in one column at size 1, decimals in up to six columns later."""
    shape = (rng.randint(fewest_rows, fewest_rows + size - 1), rng.randint(1, 1 + size // 2))
    return rng.array(shape, -limit, limit, places=0 if size == 1 else 1)


def draw_odd_features(rng: Draw, size: int) -> np.ndarray:
    """Draw an X whose shape or content upsets shortcuts: square, wide, tall, ones, repeats."""
    width = rng.randint(1, 1 + size // 2)
    shapes = [(1, width), (width, width), (width + 1, width), (2, size + 1), (6 * size, 2)]
    X = rng.array(shapes[(size - 1) % len(shapes)], -3, 3)
    twist = rng.choice(["none", "ones", "zeros", "repeat"])
    if twist == "ones":
        X[:, 0] = 1
    elif twist == "zeros":
        X[0] = 0
    elif twist == "repeat":
        X[-1] = X[0]
    return X


def draw_weights(rng: Draw, X: np.ndarray, limit: float = 2, places: int = 1) -> np.ndarray:
    """Draw a bias and a weight for each column."""
    return rng.array((X.shape[1] + 1,), -limit, limit, places=places)


def draw_targets(rng: Draw, X: np.ndarray) -> np.ndarray:
    """Draw a real target for each row."""
    return rng.array((len(X),), -5, 5)


def draw_rate(rng: Draw, X: np.ndarray, boldness: float = 1) -> float:
    """Draw a round learning rate up to `boldness` / λmax(XᵀX); batch descent diverges past 2."""
    limit = boldness / np.linalg.norm(design_matrix(X), 2) ** 2
    return rng.choice([rate for rate in _RATES if rate <= limit][:2])


def _condition(X: np.ndarray) -> float:
    """Return the design matrix's condition number once its columns have length 1."""
    rows = design_matrix(X)
    lengths = np.linalg.norm(rows, axis=0)
    if len(rows) < len(lengths) or not lengths.all():
        return np.inf
    return float(np.linalg.cond(rows / lengths))


def _descent_case(rng: Draw, X: np.ndarray, steps: int, boldness: float = 1) -> Case:
    return X, draw_targets(rng, X), draw_weights(rng, X), draw_rate(rng, X, boldness), steps


def rows_and_weights(rng: Draw, size: int) -> Case:
    X = draw_features(rng, size)
    return X, draw_weights(rng, X, limit=4)


def odd_rows_and_weights(rng: Draw, size: int) -> Case:
    X = draw_odd_features(rng, size)
    return X, draw_weights(rng, X, limit=4, places=3)


def scattered_points(rng: Draw, size: int) -> Case | None:
    count = rng.randint(2, 1 + 3 * size)
    x = rng.array((count,), -5, 5, places=0 if size == 1 else 1)
    return (x, draw_targets(rng, x)) if np.ptp(x) else None


def points_far_from_zero(rng: Draw, size: int) -> Case | None:
    """Whole values of x, some repeated, such as years or floor areas; sometimes a flat line."""
    x = rng.choice([10, -50, 2000]) + rng.array((size + 2,), 0, 6, places=0)
    y = rng.array((size + 2,), 0, 50, places=0)
    if size % 5 == 0:
        y[:] = y[0]
    return (x, y) if np.ptp(x) else None


def overdetermined_rows(rng: Draw, size: int) -> Case | None:
    width = rng.randint(1, 1 + size // 2)
    X = rng.array((width + 1 + rng.randint(1, 3 * size), width), -3, 3)
    return (X, draw_targets(rng, X)) if _condition(X) < 30 else None


def exact_or_unscaled_rows(rng: Draw, size: int) -> Case | None:
    """As many rows as weights, or two more; the columns have very different units."""
    width = rng.randint(1, 1 + size // 3)
    X = rng.array((width + rng.choice([1, 3]), width), -5, 9, places=0)
    X = np.round(X * [rng.choice([1, 100, 0.01]) for _ in range(width)], 2)
    return (X, draw_targets(rng, X)) if _condition(X) < 30 else None


def regression_rows(rng: Draw, size: int) -> Case:
    X = draw_features(rng, size)
    return X, draw_targets(rng, X), draw_weights(rng, X)


def odd_regression_rows(rng: Draw, size: int) -> Case:
    X = draw_odd_features(rng, size)
    return X, draw_targets(rng, X), draw_weights(rng, X, places=2)


def one_descent_step(rng: Draw, size: int) -> Case:
    return _descent_case(rng, draw_features(rng, size), 1)


def few_descent_steps(rng: Draw, size: int) -> Case:
    return _descent_case(rng, draw_features(rng, size), rng.randint(2, 2 + size // 2))


def odd_descent(rng: Draw, size: int) -> Case:
    steps = 0 if size in (2, 6) else rng.randint(1, 2)
    return _descent_case(rng, draw_odd_features(rng, size), steps)


def odd_batch_descent(rng: Draw, size: int) -> Case:
    """At two sizes a part of the gradient is exactly 0, though the weights have further to go."""
    if size not in (3, 8):
        return odd_descent(rng, size)
    X, weights = np.array([[1.0], [2.0]]), rng.array((2,), -2, 2, places=0)
    errors = np.array([1, -1] if size == 3 else [2, -1]) * rng.randint(1, 3)
    return X, design_matrix(X) @ weights + errors, weights, 0.125, rng.randint(1, 2)


def with_repeated_rows(rng: Draw, X: np.ndarray, y: np.ndarray, *rest: Any) -> Case:
    """The case with one example given twice, and its input once more with another's target."""
    first, second = rng.sample(range(len(X)), 2)
    return X[[*range(len(X)), first, first]], y[[*range(len(X)), first, second]], *rest


def repeated_rows_to_fit(rng: Draw, size: int) -> Case | None:
    case = overdetermined_rows(rng, size)
    return case and with_repeated_rows(rng, *case)


def repeated_rows_and_penalty(rng: Draw, size: int) -> Case | None:
    case = repeated_rows_to_fit(rng, size)
    return case and (*case, rng.choice([1.0, 0.5, 4.0]))


def repeated_rows_and_weights(rng: Draw, size: int) -> Case:
    X = draw_features(rng, size)
    return with_repeated_rows(rng, X, draw_targets(rng, X), draw_weights(rng, X))


def many_epochs(rng: Draw, size: int) -> Case:
    """Repeated rows, and small errors that many short steps have not yet worked off."""
    X, y, weights = repeated_rows_and_weights(rng, 1 + size // 3)
    scale = 1 if size % 2 else 1000
    return X, y / scale, weights / scale, draw_rate(rng, X, 0.1), 10 + 3 * size


def many_epochs_in_batches(rng: Draw, size: int) -> Case:
    return *many_epochs(rng, size), rng.randint(2, 3)


def bold_descent(rng: Draw, size: int) -> Case:
    """Rates that overshoot, and targets in the hundreds: no clipping or early stop survives."""
    X = draw_features(rng, size, limit=rng.choice([3, 20]))
    y = rng.array((len(X),), -100 * size, 100 * size, places=0)
    return X, y, draw_weights(rng, X, limit=10), draw_rate(rng, X, 10), rng.randint(2, 3)


def long_descent(rng: Draw, size: int) -> Case | None:
    """Steps so small that the last still count, yet few enough for recursion or fractions.

    A draw is discarded if rounding the weights to five places at every step would show.
    """
    steps = 10 + size**2
    if size == 4:  # Each step is below the tolerance, and together they are well above it.
        return np.zeros((1, 1)), np.ones(1), np.zeros(2), 0.00005, steps
    if size == 10:  # Two frames a step fit Python's stack, and this rate keeps fractions short.
        X, steps = rng.array((2, 1), -1, 1, places=0), 420
        case = X, draw_targets(rng, X), draw_weights(rng, X), 2**-10, steps
    else:
        case = _descent_case(rng, rng.array((3, 1 + size // 6), -3, 3), steps, boldness=1 / steps)
    X, y, rounded, rate, _ = case
    for _ in range(steps):
        rounded = batch_gradient_descent(X, y, rounded, rate, 1).round(5)
    return case if same(rounded, batch_gradient_descent(*case), tolerance=5e-5) else None


def whole_batches(rng: Draw, size: int) -> Case:
    batch_size, batches = rng.randint(2, 2 + size // 4), rng.randint(2, 2 + size // 4)
    X = rng.array((batch_size * batches, rng.randint(1, 1 + size // 3)), -3, 3)
    return *_descent_case(rng, X, rng.randint(1, 1 + size // 3)), batch_size


def short_last_batch(rng: Draw, size: int) -> Case:
    batch_size = rng.randint(2, 2 + size // 3)
    count = batch_size * rng.randint(1, 1 + size // 4) + rng.randint(1, batch_size - 1)
    X = rng.array((count, rng.randint(1, 1 + size // 3)), -3, 3)
    return *_descent_case(rng, X, rng.randint(1, 1 + size // 3)), batch_size


def extreme_batches(rng: Draw, size: int) -> Case:
    X, *rest = odd_descent(rng, size)
    return X, *rest, rng.choice([1, len(X), len(X) + 3])


def weights_and_usual_power(rng: Draw, size: int) -> Case:
    return rng.array((rng.randint(2, size + 2),), -5, 5), rng.choice([1, 2])


def sparse_weights_and_any_power(rng: Draw, size: int) -> Case:
    weights = rng.array((size + 2,), -3, 3, places=2)
    weights[rng.randrange(len(weights))] = 0
    return weights, rng.choice([3, 0.5, 1.5, 4])


def repeated_weights(rng: Draw, size: int) -> Case:
    """One weight equals the bias, and another occurs twice."""
    bias, other = rng.sample([1.0, 2.0, -3.0, 0.5], 2)
    weights = [bias] + [other] * (1 + size // 2)
    rng.shuffle(weights)
    return np.array([bias, *weights]), rng.choice([1, 2])


def ridge_rows(rng: Draw, size: int) -> Case | None:
    case = overdetermined_rows(rng, size)
    return case and (*case, rng.choice([2.0, 0.5, 1.0, 10.0, 0.1, 100.0]))


def ridge_edges(rng: Draw, size: int) -> Case | None:
    """No penalty at all, or data that has no unique fit without one."""
    if size % 3 == 0:
        case = overdetermined_rows(rng, size)
        if case and size == 3:  # Features whose largest value is 0.
            return case[0] - case[0].max(axis=0), case[1], 0.0
        return case and (*case, 0.0)
    X = draw_odd_features(rng, size)
    if size % 2 == 0:
        X = np.hstack([X, X[:, :1]])
    return X, draw_targets(rng, X), rng.choice([2.0, 0.5, 10.0])


def _lasso_case(rng: Draw, size: int, width: int, penalty: float) -> Case | None:
    """Draw a problem on which coordinate descent is quick and no weight is only just zero."""
    X = rng.array((width + 1 + rng.randint(1, size), width), -2, 3, places=0 if size == 1 else 1)
    if _condition(X) > 5:
        return None
    y = np.round(X @ rng.array((width,), -2, 2) + draw_targets(rng, X) / 2 + 2, 1)
    w = lasso_regression(X, y, penalty)
    pulls = np.abs(2 * X.T @ (y - design_matrix(X) @ w))
    clear = (np.abs(w[1:]) > 0.01) | (pulls < 0.95 * penalty - 0.01)
    return (X, y, penalty) if clear.all() else None


def lasso_one_feature(rng: Draw, size: int) -> Case | None:
    return _lasso_case(rng, size, 1, rng.choice([1.0, 4.0, 20.0]))


def lasso_light_penalty(rng: Draw, size: int) -> Case | None:
    return _lasso_case(rng, size, rng.randint(2, 2 + size // 5), rng.choice([1.0, 0.5, 2.0, 0.0]))


def lasso_with_zeros(rng: Draw, size: int) -> Case | None:
    case = _lasso_case(rng, size, rng.randint(2, 2 + size // 5), rng.choice([10.0, 5.0, 30.0]))
    return case if case and not lasso_regression(*case)[1:].all() else None


def lasso_with_small_weights(rng: Draw, size: int) -> Case | None:
    """Scaling the targets and the penalty alike scales the weights: these are under 0.01."""
    case = lasso_with_zeros(rng, size)
    if case is None:
        return None
    X, y, penalty = case
    sizes = np.abs(lasso_regression(X, y, penalty)[1:])
    return (X, y / 500, penalty / 500) if sizes.any() and sizes[sizes > 0].min() > 0.2 else None
