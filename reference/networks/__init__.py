"""Neural networks: single units, feed-forward layers of sigmoid units, and backpropagation.

A network is a list of layers, from the first hidden layer to the output layer. A layer is a 2-D
array with a row per unit: the unit's bias, then its weight for each output of the layer before.
The loss is half the squared error, summed over outputs and examples.
"""

from reference.networks.backpropagation import (
    backpropagation_step,
    network_gradients,
    tied_weights_step,
    train_network,
    train_with_restarts,
    weight_decay_step,
)
from reference.networks.forward import (
    forward_pass,
    network_loss,
    network_slope_loss,
    network_slopes,
    penalized_network_loss,
    random_network,
)
from reference.networks.slopes import slope_loss_gradients, train_on_slopes
from reference.networks.units import delta_rule_step, linear_unit_gradient, sigmoid_unit_gradient

__all__ = [
    "backpropagation_step",
    "delta_rule_step",
    "forward_pass",
    "linear_unit_gradient",
    "network_gradients",
    "network_loss",
    "network_slope_loss",
    "network_slopes",
    "penalized_network_loss",
    "random_network",
    "sigmoid_unit_gradient",
    "slope_loss_gradients",
    "tied_weights_step",
    "train_network",
    "train_on_slopes",
    "train_with_restarts",
    "weight_decay_step",
]
