"""Generated cases for losses, splits, model selection and curve fitting."""

from itertools import pairwise
from typing import Any

import numpy as np

from grader.authoring import Draw, Function
from rubrics.evaluation.judges import best_sizes

Case = tuple[Any, ...]

CLASS_NAMES: list[list[Any]] = [
    ["a", "b", "c", "d"],
    [0, 1, 2, 3],
    [-1, 1, 7, 10],
    ["spam", "ham", "Spam", "0"],
]
NUMERIC_LOSSES = ["abs(y - p)", "(y - p) ** 2", "max(y - p, 3 * (p - y))"]
MEMORIZER = "lambda rows: lambda x: dict(rows).get(x, 0)"
ABOVE_THE_MEAN = "lambda rows: lambda x: int(x * len(rows) > sum(a for a, _ in rows))"
NEARBY_VOTE = "lambda x: int(sum(2*y-1 for a, y in rows if abs(a-x) < size) > 0)"


def two_class_predictions(rng: Draw, size: int) -> Case:
    no, yes = rng.choice([(0, 1), (False, True), (-1, 1), ("no", "yes")])
    hypothesis = Function(f"lambda x: {yes!r} if x > {rng.randint(0, 4)} else {no!r}")
    count = rng.randint(1, 3 * size)
    return hypothesis, [(rng.randint(0, 5), rng.choice([no, yes])) for _ in range(count)]


def many_class_predictions(rng: Draw, size: int) -> Case:
    classes = rng.choice(CLASS_NAMES)[: rng.randint(3, 4)]
    count = rng.randint(1, 2 + size * size)
    labels = [rng.choice(classes) for _ in range(count)]
    if rng.random() < 0.6:
        return _cycle_through(classes), [(rng.randint(0, 9), y) for y in labels]
    hypothesis = Function(f"lambda x: {classes}[sum(x) % {len(classes)}]")
    return hypothesis, [((rng.randint(0, 3), rng.randint(0, 3)), y) for y in labels]


def numeric_losses(rng: Draw, size: int) -> Case:
    hypothesis = Function(f"lambda x: {rng.randint(1, 3)} * x - {rng.randint(0, 3)}")
    count = rng.randint(1, 2 * size)
    examples = [(rng.randint(-2, 3), rng.number(-9, 9)) for _ in range(count)]
    return hypothesis, examples, Function(f"lambda y, p: {rng.choice(NUMERIC_LOSSES)}")


def cost_table_losses(rng: Draw, size: int) -> Case:
    """Lopsided costs. In larger cases even a right prediction may cost something."""
    classes = rng.choice(CLASS_NAMES)[: 2 if size < 4 else rng.randint(2, 3)]
    costs = {
        y: {p: rng.randint(0, size // 5) if y == p else rng.randint(1, 10) for p in classes}
        for y in classes
    }
    examples = [(rng.randint(0, 5), rng.choice(classes)) for _ in range(rng.randint(2, 2 * size))]
    return _cycle_through(classes), examples, Function(f"lambda y, p: {costs}[y][p]")


def numeric_distribution(rng: Draw, size: int) -> Case:
    return _with_probabilities(rng, *numeric_losses(rng, size))


def noisy_label_distribution(rng: Draw, size: int) -> Case:
    return _with_probabilities(rng, *cost_table_losses(rng, size))


def rare_small_loss(rng: Draw, size: int) -> Case:
    chance = rng.randint(11, 99) / 10_000
    distribution = [(1, 0, round(1 - chance, 4)), (1, rng.randint(1, 3), chance)]
    return Function("lambda x: 0"), distribution, Function("lambda y, p: abs(y - p)")


def penalized_losses(rng: Draw, size: int) -> Case:
    return *numeric_losses(rng, size), rng.number(1, 9), rng.number(0.1, 3)


def penalty_edges(rng: Draw, size: int) -> Case:
    complexity, strength = rng.choice([(3, 2), (4, 0), (0, 0.5), (250, 0.01), (0.5, 10)])
    return *cost_table_losses(rng, size), complexity, strength


def whole_test_count(rng: Draw, size: int) -> Case:
    """Fractions that are exact in binary, so that every way of rounding agrees."""
    fraction, unit = rng.choice([(0.25, 4), (0.5, 2), (0.75, 4), (0.125, 8)])
    return unit * rng.randint(1, size), fraction, rng.randint(0, 99)


def rounded_test_count(rng: Draw, size: int) -> Case | None:
    n, fraction = rng.randint(2, 4 + size * size), rng.number(0.05, 0.95, 2)
    if abs(n * fraction % 1 - 0.5) < 0.05 or not 0 < round(n * fraction) < n:
        return None
    return n, fraction, rng.randint(0, 99)


def few_rows_to_split(rng: Draw, size: int) -> Case:
    return *rng.choice([(4, 0.5), (5, 0.4), (5, 0.6)]), rng.randint(0, 9)


def equal_folds(rng: Draw, size: int) -> Case:
    k = rng.randint(2, 1 + size)
    return k * rng.randint(1, 1 + size), k


def folds_with_leftovers(rng: Draw, size: int) -> Case:
    k = rng.randint(2, 2 + size)
    return k * rng.randint(1, size) + rng.randint(1, k - 1), k


def extreme_folds(rng: Draw, size: int) -> Case:
    """One fold, a fold for every row or nearly, and long data."""
    n = rng.randint(1, 2 + size * size)
    if size > 7 and rng.random() < 0.4:
        return rng.randint(1000, 1200), rng.randint(3, 12)
    return n, rng.choice([n, 1, max(n - 1, 1), n // 2 + 1])


def inexact_fold_width(rng: Draw, size: int) -> Case:
    """Pairs for which k × (n / k) is not n in floating point, so fractional bounds go astray."""
    pairs = [(n, k) for n in range(2, 26 + 6 * size) for k in range(2, n) if k * (n / k) != n]
    return rng.choice(pairs)


def classes_that_divide(rng: Draw, size: int) -> Case:
    k = rng.randint(2, 2 + size // 3)
    classes = rng.choice(CLASS_NAMES)[: rng.randint(2, 2 + size // 4)]
    labels = [label for label in classes for _ in range(k * rng.randint(1, 1 + size // 3))]
    rng.shuffle(labels)
    return labels, k


def classes_with_leftovers(rng: Draw, size: int) -> Case:
    classes = rng.choice(CLASS_NAMES)[: rng.randint(2, 2 + size // 4)]
    labels = [label for label in classes for _ in range(rng.randint(2, 2 + size))]
    rng.shuffle(labels)
    return labels, rng.randint(2, min(len(labels), 2 + size // 2))


def rare_classes(rng: Draw, size: int) -> Case:
    """Classes with fewer rows than folds, down to a class for every row, or one class in all."""
    names = "abcdefghijk"[: rng.choice([1 + size, 2, 1])]
    labels = [rng.choice(names) for _ in range(rng.randint(2, 2 + 2 * size))]
    return labels, rng.randint(2, len(labels))


def learner_on_equal_folds(rng: Draw, size: int) -> Case:
    k = rng.randint(2, 2 + size // 4)
    n = k * rng.randint(1, 1 + size // 3)
    return _learner(rng), _distinct_examples(rng, n), _random_folds(rng, n, k, equal=True)


def learner_on_unequal_folds(rng: Draw, size: int) -> Case:
    n = rng.randint(3, 2 + size + size // 2)
    k = rng.randint(2, min(n - 1, 5))
    return _learner(rng), _distinct_examples(rng, n), _random_folds(rng, n, k)


def learner_on_repeated_examples(rng: Draw, size: int) -> Case:
    """Equal examples fall in different folds. A label follows from x, so order cannot matter."""
    pool = _distinct_examples(rng, 2 + size // 3)
    examples = [rng.choice(pool) for _ in range(len(pool) + rng.randint(1, size))]
    n = len(examples)
    return _learner(rng), examples, _random_folds(rng, n, rng.choice([2, 3, n]))


def sizes_in_order(rng: Draw, size: int) -> Case | None:
    return _one_best_size(rng, size, list(range(1, 3 + size // 4)))


def sizes_in_any_order(rng: Draw, size: int) -> Case | None:
    count = rng.choice([2 + size // 3, 2 + size // 4, 2, 1])
    return _one_best_size(rng, size, rng.sample(range(10), count))


def sizes_that_may_tie(rng: Draw, size: int) -> Case:
    return _selection(rng, min(size, 4), rng.sample(range(1, 9), 3))


def curve_that_ignores_the_draw(rng: Draw, size: int) -> Case:
    """The hypothesis is right on its training rows and on a fixed number of the others."""
    n = rng.randint(3, 3 + 2 * size)
    learner = Function(
        "lambda rows: lambda x: "
        f"int(x in dict(rows) or x - sum(a < x for a, _ in rows) < {rng.randint(1, n // 2)})"
    )
    return learner, [(x, 1) for x in range(n)], *_curve_settings(rng, size, n)


def curve_to_watch(rng: Draw, size: int) -> Case:
    n = rng.randint(3, 4 + size // 2)
    return Function(MEMORIZER), _distinct_examples(rng, n), *_curve_settings(rng, size, n)


def curve_with_many_trials(rng: Draw, size: int) -> Case:
    """The seed is 0, which is easily taken for "no seed"."""
    return Function(MEMORIZER), _distinct_examples(rng, 4), [2], 100, 0


def noisy_points(rng: Draw, size: int) -> Case | None:
    degree = rng.randint(1, 1 + size // 4)
    return _points(rng, rng.array(degree + 1 + rng.randint(1, 2 * size), -3, 3), degree)


def extreme_degrees(rng: Draw, size: int) -> Case | None:
    """A constant, or just enough distinct x for the degree, some of them perhaps repeated."""
    degree = rng.choice([0, 1, 1 + size // 3, 1 + size // 2])
    x = rng.sample([0, 1, -1, 2, -2, 0.5, -0.5, 1.5, -1.5], degree + 1)
    x += [rng.choice(x) for _ in range(rng.randint(0, 2))]
    return _points(rng, np.array(x, dtype=float), degree)


def many_hypotheses(rng: Draw, size: int) -> Case:
    shape = rng.randint(2, 1 + size), rng.randint(2, 1 + size)
    return rng.array(shape, -5, 5), rng.array(shape[1], -5, 5)


def one_hypothesis_or_point(rng: Draw, size: int) -> Case:
    other = rng.randint(1, 1 + size)
    shape = rng.choice([(other, 1), (1, other)])
    return rng.array(shape, -5, 5), rng.array(shape[1], -5, 5)


def _cycle_through(classes: list[Any]) -> Function:
    return Function(f"lambda x: {classes}[x % {len(classes)}]")


def _with_probabilities(rng: Draw, hypothesis: Function, examples: list, loss: Function) -> Case:
    outcomes = list(dict.fromkeys(examples))
    cuts = [0, *sorted(rng.randint(0, 20) for _ in outcomes[1:]), 20]
    chances = [(high - low) / 20 for low, high in pairwise(cuts)]
    return hypothesis, [(x, y, p) for (x, y), p in zip(outcomes, chances)], loss


def _learner(rng: Draw) -> Function:
    return Function(rng.choice([MEMORIZER, ABOVE_THE_MEAN]))


def _distinct_examples(rng: Draw, n: int) -> list[tuple[int, int]]:
    return [(x, rng.randint(0, 1)) for x in rng.sample(range(n + 2), n)]


def _random_folds(rng: Draw, n: int, k: int, equal: bool = False) -> list[list[int]]:
    order = rng.sample(range(n), n)
    cuts = range(n // k, n, n // k) if equal else sorted(rng.sample(range(1, n), k - 1))
    return [sorted(order[low:high]) for low, high in pairwise([0, *cuts, n])]


def _selection(rng: Draw, size: int, sizes: list[int]) -> Case:
    n = rng.randint(2 + size // 2, 3 + size)
    rule = NEARBY_VOTE if size > 2 else "lambda x: int(x > len(rows) - size)"
    folds = _random_folds(rng, n, rng.randint(2, min(n, 4)))
    return Function(f"lambda size, rows: {rule}"), sizes, _distinct_examples(rng, n), folds


def _one_best_size(rng: Draw, size: int, sizes: list[int]) -> Case | None:
    case = _selection(rng, size, sizes)
    return case if len(best_sizes(*case)) == 1 else None


def _curve_settings(rng: Draw, size: int, n: int) -> tuple[list[int], int, int]:
    sizes = rng.sample(range(1, n), rng.randint(1, min(n - 1, 3)))
    return sizes, rng.randint(1, 2 + size // 5), rng.randint(0, 9)


def _points(rng: Draw, x: np.ndarray, degree: int) -> Case | None:
    """Only well-conditioned fits, on which a plain matrix inverse is accurate too."""
    if len(set(x)) <= degree or np.linalg.cond(np.vander(x, degree + 1)) > 2000:
        return None
    return x, rng.array(len(x), -9, 9), degree
