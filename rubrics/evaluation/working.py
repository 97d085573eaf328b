"""Intermediate values, shown under a counterexample."""

from collections.abc import Callable
from typing import Any

import numpy as np

from reference.evaluation import empirical_loss, error_rate
from rubrics.evaluation.judges import Folds, size_errors
from rubrics.evaluation.properties import rows_outside

Steps = list[tuple[str, Any]]


def error_working(hypothesis: Callable, examples: list) -> Steps:
    return [
        ("predictions", [hypothesis(x) for x, _ in examples]),
        ("wrong", sum(hypothesis(x) != y for x, y in examples)),
        ("examples", len(examples)),
    ]


def loss_working(hypothesis: Callable, examples: list, loss: Callable) -> Steps:
    return [
        ("predictions", [hypothesis(x) for x, _ in examples]),
        ("losses", [loss(y, hypothesis(x)) for x, y in examples]),
    ]


def risk_working(hypothesis: Callable, distribution: list, loss: Callable) -> Steps:
    return [
        *loss_working(hypothesis, [(x, y) for x, y, _ in distribution], loss),
        ("loss × probability", [loss(y, hypothesis(x)) * p for x, y, p in distribution]),
    ]


def cost_working(
    hypothesis: Callable, examples: list, loss: Callable, complexity: float, strength: float
) -> Steps:
    return [
        ("mean loss", empirical_loss(hypothesis, examples, loss)),
        ("λ × complexity", strength * complexity),
    ]


def fold_working(n: int, k: int) -> Steps:
    return [("rows in every fold, at least", n // k), ("rows left over", n % k)]


def validation_working(learner: Callable, examples: list, folds: Folds) -> Steps:
    steps: Steps = []
    for fold in folds:
        training = rows_outside(fold, examples)
        hypothesis = learner(training)
        errors = [error_rate(hypothesis, rows) for rows in (training, [examples[i] for i in fold])]
        steps.append((f"training and validation error without {fold}", errors))
    return steps


def size_working(learner: Callable, sizes: list[int], examples: list, folds: Folds) -> Steps:
    errors = size_errors(learner, sizes, examples, folds)
    return [(f"validation error of size {size}", error) for size, error in errors.items()]


def bias_variance_working(predictions: np.ndarray, targets: np.ndarray) -> Steps:
    average = predictions.mean(axis=0)
    return [
        ("average prediction at each point", average.tolist()),
        ("squared bias at each point", ((average - targets) ** 2).tolist()),
        ("variance at each point", predictions.var(axis=0).tolist()),
    ]
