"""Known mistakes in a network's slopes."""

from functools import reduce

import numpy as np

from reference.networks import forward_pass, network_slopes


def slopes_of_linear_units(network: list[np.ndarray], x: np.ndarray) -> np.ndarray:
    return reduce(np.matmul, [layer[:, 1:] for layer in reversed(network)])


def slopes_with_linear_hidden_units(network: list[np.ndarray], x: np.ndarray) -> np.ndarray:
    o = forward_pass(network, x)[-1]
    return np.diag(o * (1 - o)) @ slopes_of_linear_units(network, x)


def slopes_by_input(network: list[np.ndarray], x: np.ndarray) -> np.ndarray:
    return network_slopes(network, x).T
