"""Reading networks and their examples, with a ValueError where the shapes do not fit."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from reference.linear.inputs import read_matrix, read_vector


def read_network(network: Sequence[ArrayLike]) -> list[np.ndarray]:
    """Return a copy of `network` in which every layer fits the one before."""
    layers = [read_matrix(layer, f"network[{i}]") for i, layer in enumerate(network)]
    if not layers:
        raise ValueError("network must have at least one layer")
    for i, (before, layer) in enumerate(zip(layers, layers[1:]), start=1):
        if layer.shape[1] != len(before) + 1:
            raise ValueError(
                f"network[{i}] must have {len(before) + 1} columns (the bias, then one per unit "
                f"of the layer before), but has {layer.shape[1]}"
            )
    return layers


def read_input(x: ArrayLike, layers: list[np.ndarray]) -> np.ndarray:
    """Return a copy of `x`, which has a number for each input of the network."""
    return read_vector(x, "x", layers[0].shape[1] - 1)


def read_target(target: ArrayLike, layers: list[np.ndarray]) -> np.ndarray:
    """Return a copy of `target`, which has a number for each output unit."""
    return read_vector(target, "target", len(layers[-1]))


def read_examples(
    X: ArrayLike, targets: ArrayLike, layers: list[np.ndarray]
) -> list[tuple[np.ndarray, np.ndarray]]:
    """Pair each row of `X` with its row of `targets`."""
    X, targets = read_matrix(X, "X"), read_matrix(targets, "targets")
    if len(X) != len(targets):
        raise ValueError(f"X has {len(X)} rows, but targets has {len(targets)}")
    return [(read_input(x, layers), read_target(t, layers)) for x, t in zip(X, targets)]


def check_momentum(momentum: float) -> None:
    """Refuse a momentum under which old changes would never die away."""
    if not 0 <= momentum < 1:
        raise ValueError(f"momentum must be at least 0 and below 1, but is {momentum}")
