"""Building feed-forward networks, running them, and measuring their loss."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from reference.linear import sigmoid
from reference.linear.inputs import check_non_negative
from reference.networks.inputs import read_examples, read_input, read_network


def random_network(sizes: Sequence[int], seed: int, *, scale: float = 0.5) -> list[np.ndarray]:
    """Return a network with weights drawn uniformly from ±`scale`.

    `sizes` gives the number of inputs, then the number of units in each layer.

    >>> [layer.shape for layer in random_network([2, 3, 1], seed=0)]
    [(3, 3), (1, 4)]
    """
    check_non_negative(scale=scale)
    if len(sizes) < 2 or min(sizes) < 1:
        raise ValueError(f"sizes must be two or more positive counts, but is {list(sizes)}")
    rng = np.random.default_rng(seed)
    return [rng.uniform(-scale, scale, (units, n + 1)) for n, units in zip(sizes, sizes[1:])]


def forward_pass(network: Sequence[ArrayLike], x: ArrayLike) -> list[np.ndarray]:
    """Return the outputs of every layer for the input `x`; each unit gives o = σ(w·inputs).

    >>> [outputs.tolist() for outputs in forward_pass([[[-2, 1], [0, 0]], [[-1, 1, 1]]], [2])]
    [[0.5, 0.5], [0.5]]
    """
    layers = read_network(network)
    return layer_outputs(layers, read_input(x, layers))


def layer_outputs(layers: list[np.ndarray], x: np.ndarray) -> list[np.ndarray]:
    """Do the forward pass on arguments that have been checked already."""
    outputs = []
    for layer in layers:
        x = sigmoid(layer[:, 0] + layer[:, 1:] @ x)
        outputs.append(x)
    return outputs


def network_loss(network: Sequence[ArrayLike], X: ArrayLike, targets: ArrayLike) -> float:
    """Return L = ½ Σ_d Σ_k (t_kd − o_kd)², over the examples d and the output units k.

    >>> network_loss([[[0, 0], [0, 0]]], [[3]], [[1, 0]])
    0.25
    """
    layers = read_network(network)
    errors = [t - layer_outputs(layers, x)[-1] for x, t in read_examples(X, targets, layers)]
    return float(np.sum(np.square(errors)) / 2)


def penalized_network_loss(
    network: Sequence[ArrayLike], X: ArrayLike, targets: ArrayLike, penalty: float
) -> float:
    """Return L + γ Σ w², over every weight but the biases.

    >>> penalized_network_loss([[[-2, 2]]], [[1]], [[1]], 0.5)
    2.125
    """
    check_non_negative(penalty=penalty)
    squares = sum(np.sum(layer[:, 1:] ** 2) for layer in read_network(network))
    return network_loss(network, X, targets) + float(penalty * squares)


def network_slopes(network: Sequence[ArrayLike], x: ArrayLike) -> np.ndarray:
    """Return the matrix of ∂o_k/∂x_i at `x`, by the chain rule through each layer in turn.

    >>> network_slopes([[[0, 4, -8]]], [2, 1]).tolist()
    [[1.0, -2.0]]
    """
    layers = read_network(network)
    x = read_input(x, layers)
    slopes = np.eye(len(x))
    for layer, o in zip(layers, layer_outputs(layers, x)):
        slopes = np.diag(o * (1 - o)) @ layer[:, 1:] @ slopes
    return slopes


def network_slope_loss(
    network: Sequence[ArrayLike],
    X: ArrayLike,
    targets: ArrayLike,
    target_slopes: ArrayLike,
    importance: float,
) -> float:
    """Return ½ Σ_d Σ_k [(t_kd − o_kd)² + μ Σ_i (∂t_kd/∂x_i − ∂o_kd/∂x_i)²].

    `target_slopes[d][k][i]` is ∂t_kd/∂x_i, and `importance` is μ.

    >>> network_slope_loss([[[0, 4]]], [[0]], [[1]], [[[3]]], 0.5)
    1.125
    """
    check_non_negative(importance=importance)
    loss = network_loss(network, X, targets)
    slopes = np.array([network_slopes(network, x) for x in np.asarray(X)])
    wanted = np.asarray(target_slopes, dtype=float)
    if wanted.shape != slopes.shape:
        raise ValueError(f"target_slopes must have shape {slopes.shape}, but has {wanted.shape}")
    return loss + float(importance * np.sum((wanted - slopes) ** 2) / 2)
