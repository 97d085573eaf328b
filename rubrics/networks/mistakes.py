"""Known mistakes in sigmoid units, the forward pass and backpropagation."""

import numpy as np

from reference.linear import logistic_predict, sigmoid, sigmoid_derivative
from reference.linear.inputs import design_matrix
from reference.networks import (
    backpropagation_step,
    forward_pass,
    network_gradients,
    network_loss,
    sigmoid_unit_gradient,
    train_network,
)
from reference.networks.forward import layer_outputs

Layers = list[np.ndarray]


def unit_gradient_negated(X: np.ndarray, y: np.ndarray, w: np.ndarray) -> np.ndarray:
    return -sigmoid_unit_gradient(X, y, w)


def unit_gradient_without_slope(X: np.ndarray, y: np.ndarray, w: np.ndarray) -> np.ndarray:
    return (logistic_predict(X, w) - y) @ design_matrix(X)


def unit_gradient_doubled(X: np.ndarray, y: np.ndarray, w: np.ndarray) -> np.ndarray:
    return 2 * sigmoid_unit_gradient(X, y, w)


def unit_gradient_averaged(X: np.ndarray, y: np.ndarray, w: np.ndarray) -> np.ndarray:
    return sigmoid_unit_gradient(X, y, w) / len(X)


def forward_without_biases(network: Layers, x: np.ndarray) -> Layers:
    return forward_pass([layer * (np.arange(layer.shape[1]) > 0) for layer in network], x)


def forward_with_bias_last(network: Layers, x: np.ndarray) -> Layers:
    return forward_pass([np.roll(layer, 1, axis=1) for layer in network], x)


def forward_with_input(network: Layers, x: np.ndarray) -> Layers:
    return [x, *forward_pass(network, x)]


def forward_to_output_only(network: Layers, x: np.ndarray) -> np.ndarray:
    return forward_pass(network, x)[-1]


def forward_with_linear_output(network: Layers, x: np.ndarray) -> Layers:
    outputs = [x, *forward_pass(network, x)]
    return [*outputs[1:-1], network[-1] @ np.append(1, outputs[-2])]


def forward_passing_on_sums(network: Layers, x: np.ndarray) -> Layers:
    outputs = []
    for layer in network:
        x = layer @ np.append(1, x)
        outputs.append(sigmoid(x))
    return outputs


def _errors(network: Layers, X: np.ndarray, targets: np.ndarray) -> np.ndarray:
    return targets - [forward_pass(network, x)[-1] for x in X]


def loss_without_half(network: Layers, X: np.ndarray, targets: np.ndarray) -> float:
    return 2 * network_loss(network, X, targets)


def loss_per_example(network: Layers, X: np.ndarray, targets: np.ndarray) -> float:
    return network_loss(network, X, targets) / len(X)


def loss_per_target(network: Layers, X: np.ndarray, targets: np.ndarray) -> float:
    return network_loss(network, X, targets) / targets.size


def loss_of_first_output(network: Layers, X: np.ndarray, targets: np.ndarray) -> float:
    return float(np.sum(_errors(network, X, targets)[:, 0] ** 2) / 2)


def loss_of_summed_errors(network: Layers, X: np.ndarray, targets: np.ndarray) -> float:
    return float(np.sum(_errors(network, X, targets).sum(axis=1) ** 2) / 2)


def _changes(
    network: Layers, x: np.ndarray, target: np.ndarray, rate: float, slip: str, carried: Layers
) -> Layers:
    """Return each layer's Δw = η δ a + `carried`, with the one `slip` named."""
    outputs = [x, *layer_outputs(network, x)]
    blame, changes = target - outputs[-1], list(carried)
    for i, layer in reversed(list(enumerate(network))):
        o, kind = outputs[i + 1], "output" if i == len(network) - 1 else "hidden"
        slope = sigmoid_derivative(o) if slip == "sigmoid twice" else o * (1 - o)
        delta = blame if slip == f"no {kind} slope" else slope * blame
        inputs = np.append(0 if slip == "fixed biases" else 1, outputs[i])
        changes[i] = rate * np.outer(delta, inputs) + carried[i]
        seen = layer + changes[i] if slip == "new weights" else layer
        blame = delta @ (seen[:, :-1] if slip == "bias column" else seen[:, 1:])
    return changes


def _train(
    network: Layers,
    X: np.ndarray,
    targets: np.ndarray,
    rate: float,
    epochs: int,
    momentum: float,
    slip: str,
) -> Layers:
    """Train as `train_network` does, with the one `slip` named."""
    changes = [np.zeros_like(layer) for layer in network]
    for x, target in list(zip(X, targets)) * epochs:
        changes = _changes(network, x, target, rate, slip, [momentum * c for c in changes])
        network = [layer + change for layer, change in zip(network, changes)]
    return network


def _step(network: Layers, x: np.ndarray, target: np.ndarray, rate: float, slip: str) -> Layers:
    return _train(network, x[np.newaxis], target[np.newaxis], rate, 1, 0, slip)


def step_fixing_biases(network: Layers, x: np.ndarray, target: np.ndarray, rate: float) -> Layers:
    return _step(network, x, target, rate, "fixed biases")


def step_using_new_weights(
    network: Layers, x: np.ndarray, target: np.ndarray, rate: float
) -> Layers:
    return _step(network, x, target, rate, "new weights")


def step_without_hidden_slope(
    network: Layers, x: np.ndarray, target: np.ndarray, rate: float
) -> Layers:
    return _step(network, x, target, rate, "no hidden slope")


def step_without_output_slope(
    network: Layers, x: np.ndarray, target: np.ndarray, rate: float
) -> Layers:
    return _step(network, x, target, rate, "no output slope")


def step_squashing_twice(network: Layers, x: np.ndarray, target: np.ndarray, rate: float) -> Layers:
    return _step(network, x, target, rate, "sigmoid twice")


def step_through_bias_column(
    network: Layers, x: np.ndarray, target: np.ndarray, rate: float
) -> Layers:
    return _step(network, x, target, rate, "bias column")


def step_uphill(network: Layers, x: np.ndarray, target: np.ndarray, rate: float) -> Layers:
    return [w + rate * g for w, g in zip(network, network_gradients(network, x, target))]


def step_output_layer_only(
    network: Layers, x: np.ndarray, target: np.ndarray, rate: float
) -> Layers:
    return [*network[:-1], backpropagation_step(network, x, target, rate)[-1]]


def train_fixing_biases(
    network: Layers, X: np.ndarray, targets: np.ndarray, rate: float, epochs: int, momentum: float
) -> Layers:
    return _train(network, X, targets, rate, epochs, momentum, "fixed biases")


def train_using_new_weights(
    network: Layers, X: np.ndarray, targets: np.ndarray, rate: float, epochs: int, momentum: float
) -> Layers:
    return _train(network, X, targets, rate, epochs, momentum, "new weights")


def train_without_momentum(
    network: Layers, X: np.ndarray, targets: np.ndarray, rate: float, epochs: int, momentum: float
) -> Layers:
    return train_network(network, X, targets, rate, epochs, 0)


def train_with_damped_rate(
    network: Layers, X: np.ndarray, targets: np.ndarray, rate: float, epochs: int, momentum: float
) -> Layers:
    return train_network(network, X, targets, rate * (1 - momentum), epochs, momentum)


def train_forgetting_each_epoch(
    network: Layers, X: np.ndarray, targets: np.ndarray, rate: float, epochs: int, momentum: float
) -> Layers:
    for _ in range(epochs):
        network = train_network(network, X, targets, rate, 1, momentum)
    return network


def train_remembering_gradient(
    network: Layers, X: np.ndarray, targets: np.ndarray, rate: float, epochs: int, momentum: float
) -> Layers:
    before = [np.zeros_like(layer) for layer in network]
    for x, target in list(zip(X, targets)) * epochs:
        now = network_gradients(network, x, target)
        network = [w - rate * (g + momentum * old) for w, g, old in zip(network, now, before)]
        before = now
    return network


def train_in_batches(
    network: Layers, X: np.ndarray, targets: np.ndarray, rate: float, epochs: int, momentum: float
) -> Layers:
    changes = [np.zeros_like(layer) for layer in network]
    for _ in range(epochs):
        per_row = [network_gradients(network, x, target) for x, target in zip(X, targets)]
        changes = [momentum * c - rate * sum(g) for c, g in zip(changes, zip(*per_row))]
        network = [layer + change for layer, change in zip(network, changes)]
    return network
