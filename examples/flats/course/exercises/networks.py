"""The parts of a neural network."""

from torch import nn


def forward(x, w):
    """Return (x @ w, cache). The cache is whatever your `backward` needs."""
    raise NotImplementedError


def backward(dout, cache):
    """Return (dx, dw), given the cache that your `forward` made."""
    raise NotImplementedError


def step(w, gradient, rate):
    """Take one step of gradient descent, changing the array w in place."""
    raise NotImplementedError


class Windows:
    """A data set. Item i is (series[i:i + width], the value that follows those)."""

    def __init__(self, series, width):
        raise NotImplementedError

    def __len__(self):
        raise NotImplementedError

    def __getitem__(self, i):
        raise NotImplementedError


class Net(nn.Module):
    """A linear layer `hidden`, a ReLU, and a linear layer `out` with one output."""

    def __init__(self, inputs, width):
        raise NotImplementedError

    def forward(self, x):
        raise NotImplementedError
