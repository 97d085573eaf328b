"""A synthetic hand-in that is right, in other ways than the reference."""

from dataclasses import dataclass

import numpy as np
from torch import nn


@dataclass
class Cache:
    inputs: np.ndarray
    weights: np.ndarray


def forward(x, w):
    return x @ w, Cache(x, w)


def backward(dout, cache):
    return dout @ cache.weights.T, cache.inputs.T @ dout


def step(w, gradient, rate):
    np.subtract(w, rate * gradient, out=w)
    return w


class Windows:
    def __init__(self, series, width):
        self.items = [(series[end - width : end], series[end]) for end in range(width, len(series))]

    def __len__(self):
        return len(self.items)

    def __getitem__(self, i):
        return self.items[i]


class Net(nn.Module):
    def __init__(self, inputs, width):
        super().__init__()
        self.out = nn.Linear(width, 1)
        self.hidden = nn.Linear(inputs, width)
        self.relu = nn.ReLU()

    def forward(self, x):
        return self.out(self.relu(self.hidden(x)))
