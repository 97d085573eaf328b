"""Training a network on the slopes of the target function, as well as on its values.

Knowing that the output should not change when an input does, for instance, is a slope of 0.
The loss is `network_slope_loss`, and `target_slopes[k][i]` is ∂t_k/∂x_i.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from reference.linear.inputs import check_non_negative
from reference.networks.forward import layer_outputs
from reference.networks.inputs import read_examples, read_input, read_network, read_target


def slope_loss_gradients(
    network: Sequence[ArrayLike],
    x: ArrayLike,
    target: ArrayLike,
    target_slopes: ArrayLike,
    importance: float,
) -> list[np.ndarray]:
    """Return ∂L/∂w for every weight, for one example.

    L = ½ Σ_k [(t_k − o_k)² + μ Σ_i (∂t_k/∂x_i − ∂o_k/∂x_i)²], where μ is the `importance`.

    Going forward, a layer passes on its outputs o = σ(z) and their slopes S = σ′(z) W S_before.
    So going back, the chain rule carries two derivatives: ∂L/∂o and ∂L/∂S. A unit's sum z moves o
    at the rate σ′ = o (1 − o), and moves S at the rate σ″ = σ′ (1 − 2o).

    >>> [g.tolist() for g in slope_loss_gradients([[[0, 4]]], [0], [0.5], [[3]], 1)]
    [[[0.0, -0.5]]]
    """
    check_non_negative(importance=importance)
    layers = read_network(network)
    x, t = read_input(x, layers), read_target(target, layers)
    wanted = _read_slopes(target_slopes, (len(t), len(x)))
    return _gradients(layers, x, t, wanted, importance)


def train_on_slopes(
    network: Sequence[ArrayLike],
    X: ArrayLike,
    targets: ArrayLike,
    target_slopes: ArrayLike,
    importance: float,
    learning_rate: float,
    epochs: int,
) -> list[np.ndarray]:
    """Return the network after `epochs` passes in row order of w ← w − η ∂L/∂w.

    `target_slopes` has a matrix for each row of `X`. One example is enough to fix a sigmoid unit:

    >>> [layer] = train_on_slopes([[[1, 0]]], [[0]], [[0.5]], [[[0.5]]], 1, 4, 200)
    >>> abs(layer).round(3).tolist()
    [[0.0, 2.0]]
    """
    check_non_negative(importance=importance, learning_rate=learning_rate, epochs=epochs)
    layers = read_network(network)
    examples = read_examples(X, targets, layers)
    shape = len(examples), len(layers[-1]), layers[0].shape[1] - 1
    slopes = _read_slopes(target_slopes, shape)
    for _ in range(epochs):
        for (x, t), wanted in zip(examples, slopes):
            gradients = _gradients(layers, x, t, wanted, importance)
            layers = [w - learning_rate * g for w, g in zip(layers, gradients)]
    return layers


def _gradients(
    layers: list[np.ndarray], x: np.ndarray, t: np.ndarray, wanted: np.ndarray, importance: float
) -> list[np.ndarray]:
    outputs, slopes = [x, *layer_outputs(layers, x)], [np.eye(len(x))]
    for layer, o in zip(layers, outputs[1:]):
        slopes.append(np.diag(o * (1 - o)) @ layer[:, 1:] @ slopes[-1])

    gradients = []
    by_outputs, by_slopes = outputs[-1] - t, importance * (slopes[-1] - wanted)  # ∂L/∂o and ∂L/∂S
    for depth in reversed(range(len(layers))):
        W, o, S = layers[depth][:, 1:], outputs[depth + 1], slopes[depth + 1]
        by_sums = o * (1 - o) * by_outputs + (1 - 2 * o) * np.sum(by_slopes * S, axis=1)
        by_sum_slopes = np.diag(o * (1 - o)) @ by_slopes
        by_weights = np.outer(by_sums, outputs[depth]) + by_sum_slopes @ slopes[depth].T
        gradients.append(np.column_stack([by_sums, by_weights]))
        by_outputs, by_slopes = W.T @ by_sums, W.T @ by_sum_slopes
    return gradients[::-1]


def _read_slopes(target_slopes: ArrayLike, shape: tuple[int, ...]) -> np.ndarray:
    slopes = np.asarray(target_slopes, dtype=float)
    if slopes.shape != shape or not np.isfinite(slopes).all():
        raise ValueError(f"target_slopes must be finite, of shape {shape}, but has {slopes.shape}")
    return slopes
