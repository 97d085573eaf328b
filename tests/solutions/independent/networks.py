"""A synthetic submission, written from the statements alone. It updates networks in place."""

from itertools import accumulate

import numpy as np
from scipy.special import expit


def sigmoid_unit_gradient(X, y, weights):
    outputs = expit(weights[0] + X @ weights[1:])
    errors = (outputs - y) * outputs * (1 - outputs)
    return (errors.sum(), *(errors @ X))


def forward_pass(network, x):
    return tuple(accumulate(network, lambda a, layer: expit(layer @ [1, *a]), initial=x))[1:]


def network_loss(network, X, targets):
    return np.linalg.norm(targets - [forward_pass(network, x)[-1] for x in X]) ** 2 / 2


def backpropagation_step(network, x, target, learning_rate):
    outputs = [x, *forward_pass(network, x)]
    blame = target - outputs[-1]
    for layer in reversed(network):
        output = outputs.pop()
        delta = output * (1 - output) * blame
        blame = delta @ layer[:, 1:]
        layer += learning_rate * np.outer(delta, [1, *outputs[-1]])
    return network


def train_network(network, X, targets, learning_rate, epochs, momentum):
    previous = network
    for x, target in list(zip(X, targets)) * epochs:
        stepped = backpropagation_step([w.copy() for w in network], x, target, learning_rate)
        moved = [s + momentum * (w - p) for s, w, p in zip(stepped, network, previous)]
        previous, network = network, moved
    return [layer.tolist() for layer in network]
