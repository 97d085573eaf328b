"""Training a network by stochastic gradient descent on L_d = ½ Σ_k (t_k − o_k)²."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from reference.linear.inputs import check_non_negative, check_positive
from reference.networks.forward import layer_outputs, network_loss, random_network
from reference.networks.inputs import (
    check_momentum,
    read_examples,
    read_input,
    read_network,
    read_target,
)


def unit_errors(
    layers: list[np.ndarray], outputs: list[np.ndarray], t: np.ndarray
) -> list[np.ndarray]:
    """Return each layer's errors δ, working back from the output layer.

    An output unit has δ_k = o_k (1 − o_k)(t_k − o_k). A hidden unit has
    δ_h = o_h (1 − o_h) Σ_k w_hk δ_k, over the units k of the next layer.
    """
    errors: list[np.ndarray] = []
    blame = t - outputs[-1]
    for layer, o in zip(reversed(layers), reversed(outputs)):
        delta = o * (1 - o) * blame
        errors.append(delta)
        blame = delta @ layer[:, 1:]
    return errors[::-1]


def _gradients(layers: list[np.ndarray], x: np.ndarray, t: np.ndarray) -> list[np.ndarray]:
    outputs = layer_outputs(layers, x)
    errors = unit_errors(layers, outputs, t)
    return [-np.outer(delta, [1, *inputs]) for delta, inputs in zip(errors, [x, *outputs])]


def network_gradients(
    network: Sequence[ArrayLike], x: ArrayLike, target: ArrayLike
) -> list[np.ndarray]:
    """Return ∂L_d/∂w = −δ × (the weight's input) for every weight, in the network's own shape.

    >>> [layer.tolist() for layer in network_gradients([[[0, 0]]], [2], [1])]
    [[[-0.125, -0.25]]]
    """
    layers = read_network(network)
    return _gradients(layers, read_input(x, layers), read_target(target, layers))


def backpropagation_step(
    network: Sequence[ArrayLike], x: ArrayLike, target: ArrayLike, learning_rate: float
) -> list[np.ndarray]:
    """Return the network after one example's update, w ← w + η δ × (the weight's input).

    >>> [layer.tolist() for layer in backpropagation_step([[[0, 0]], [[-1, 2]]], [2], [1], 1)]
    [[[0.0625, 0.125]], [[-0.875, 2.0625]]]
    """
    check_non_negative(learning_rate=learning_rate)
    layers = read_network(network)
    return [w - learning_rate * g for w, g in zip(layers, network_gradients(layers, x, target))]


def train_network(
    network: Sequence[ArrayLike],
    X: ArrayLike,
    targets: ArrayLike,
    learning_rate: float,
    epochs: int,
    momentum: float,
) -> list[np.ndarray]:
    """Return the network after `epochs` passes in row order of backpropagation with momentum α.

    Each example makes the change Δw ← η δ × (the weight's input) + α Δw, where Δw starts at 0.

    >>> [layer.tolist() for layer in train_network([[[0, 0]]], [[1], [-1]], [[1], [0]], 1, 1, 0.5)]
    [[[0.0625, 0.3125]]]
    """
    check_non_negative(learning_rate=learning_rate, epochs=epochs)
    check_momentum(momentum)
    layers = read_network(network)
    examples = read_examples(X, targets, layers)
    changes = [np.zeros_like(layer) for layer in layers]
    for _ in range(epochs):
        for x, t in examples:
            gradients = _gradients(layers, x, t)
            changes = [momentum * old - learning_rate * g for old, g in zip(changes, gradients)]
            layers = [w + change for w, change in zip(layers, changes)]
    return layers


def train_with_restarts(
    sizes: Sequence[int],
    X: ArrayLike,
    targets: ArrayLike,
    learning_rate: float,
    epochs: int,
    momentum: float,
    restarts: int,
    seed: int,
) -> list[np.ndarray]:
    """Train `restarts` random networks, which may reach different local minima; keep the best.

    >>> X, targets = [[0], [1]], [[1], [0]]
    >>> network = train_with_restarts([1, 2, 1], X, targets, 2, 100, 0.9, restarts=2, seed=0)
    >>> network_loss(network, X, targets) < 0.01
    True
    """
    check_positive(restarts=restarts)
    seeds = np.random.SeedSequence(seed).generate_state(restarts)
    starts = (random_network(sizes, int(each)) for each in seeds)
    trained = (train_network(s, X, targets, learning_rate, epochs, momentum) for s in starts)
    return min(trained, key=lambda network: network_loss(network, X, targets))


def weight_decay_step(
    network: Sequence[ArrayLike],
    x: ArrayLike,
    target: ArrayLike,
    learning_rate: float,
    penalty: float,
) -> list[np.ndarray]:
    """Take one step down L_d + γ Σ w²: every weight but the biases also shrinks by 2ηγw.

    >>> [layer.tolist() for layer in weight_decay_step([[[-4, 4]]], [1], [0.5], 1, 0.125)]
    [[[-4.0, 3.0]]]
    """
    check_non_negative(penalty=penalty)
    stepped = backpropagation_step(network, x, target, learning_rate)
    for new, old in zip(stepped, read_network(network)):
        new[:, 1:] -= 2 * learning_rate * penalty * old[:, 1:]
    return stepped


def tied_weights_step(
    network: Sequence[ArrayLike],
    x: ArrayLike,
    target: ArrayLike,
    learning_rate: float,
    ties: Sequence[Sequence[tuple[int, int, int]]],
) -> list[np.ndarray]:
    """Take one backpropagation step, then give the weights of each tied group their mean.

    `ties` lists groups with no place in common; a place is (layer, unit, column).

    >>> tied_weights_step([[[0, 0, 0]]], [1, 3], [1], 1, [[(0, 0, 1), (0, 0, 2)]])[0].tolist()
    [[0.125, 0.25, 0.25]]
    """
    layers = backpropagation_step(network, x, target, learning_rate)
    free = {(i, *place) for i, layer in enumerate(layers) for place in np.ndindex(layer.shape)}
    for group in ties:
        if not group or not free.issuperset(group):
            raise ValueError(f"the tie {group} must name weights that exist and are in no other")
        free.difference_update(group)
        mean = np.mean([layers[i][unit, column] for i, unit, column in group])
        for i, unit, column in group:
            layers[i][unit, column] = mean
    return layers
