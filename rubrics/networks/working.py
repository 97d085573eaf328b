"""Intermediate values, shown under a counterexample."""

from typing import Any

import numpy as np

from reference.linear import logistic_predict
from reference.networks import forward_pass
from reference.networks.backpropagation import unit_errors

Steps = list[tuple[str, Any]]


def unit_working(X: np.ndarray, y: np.ndarray, weights: np.ndarray) -> Steps:
    o = logistic_predict(X, weights)
    return [("o for each row", o.tolist()), ("(y - o) o (1 - o)", ((y - o) * o * (1 - o)).tolist())]


def forward_working(network: list[np.ndarray], x: np.ndarray) -> Steps:
    inputs = [x, *forward_pass(network, x)]
    return [
        (f"z for each unit of network[{i}]", (layer @ np.append(1, a)).tolist())
        for i, (layer, a) in enumerate(zip(network, inputs))
    ]


def loss_working(network: list[np.ndarray], X: np.ndarray, targets: np.ndarray) -> Steps:
    outputs = np.array([forward_pass(network, x)[-1] for x in X])
    return [
        ("outputs for each example", outputs.tolist()),
        ("(t - o)²", ((targets - outputs) ** 2).tolist()),
    ]


def backpropagation_working(
    network: list[np.ndarray], x: np.ndarray, target: np.ndarray, learning_rate: float
) -> Steps:
    outputs = forward_pass(network, x)
    errors = list(enumerate(unit_errors(network, outputs, target)))
    return [
        *((f"outputs o of network[{i}]", o.tolist()) for i, o in enumerate(outputs)),
        *((f"errors δ of network[{i}]", delta.tolist()) for i, delta in reversed(errors)),
    ]
