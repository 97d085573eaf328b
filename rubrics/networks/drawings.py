"""The loss of a network that is trained rightly, and where the student's training ended."""

from typing import Any

import numpy as np

from grader.authoring import as_array, as_list, pictures, require
from reference.networks import network_loss, train_network
from rubrics.linear.drawings import loss_curve

MAX_EPOCHS = 20  # Momentum cannot be resumed, so each point of the curve trains from the start.


def training_loss(got: Any, expected: list[np.ndarray], *case: Any) -> pictures.Plot | None:
    network, X, targets, learning_rate, epochs, momentum = case
    layers = as_list(got)
    require(len(layers) == len(expected), "That network has another number of layers.")
    trained = [as_array(layer, right.shape) for layer, right in zip(layers, expected)]
    if not 0 < epochs <= MAX_EPOCHS or not all(np.isfinite(layer).all() for layer in trained):
        return None
    losses = [
        network_loss(train_network(network, X, targets, learning_rate, done, momentum), X, targets)
        for done in range(epochs + 1)
    ]
    with np.errstate(all="ignore"):
        return loss_curve(losses, network_loss(trained, X, targets), "epochs", "loss")
