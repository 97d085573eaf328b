"""A synthetic hand-in with one fault in each answer but `forward`."""

import torch
from torch import nn


def forward(x, w):
    return x @ w, {"x": x, "w": w}


def backward(dout, cache):
    return dout @ cache["w"].T, cache["x"].T @ dout / len(dout)  # A mean.


def step(w, gradient, rate):
    w = w - rate * gradient  # A new array.


class Windows:
    def __init__(self, series, width):
        self.series, self.width = series, width

    def __len__(self):
        return len(self.series) - self.width - 1  # One short.

    def __getitem__(self, i):
        return self.series[i : i + self.width], self.series[i + self.width]


class Net(nn.Module):
    def __init__(self, inputs, width):
        super().__init__()
        self.hidden = nn.Linear(inputs, width)
        self.out = nn.Linear(width, 1)

    def forward(self, x):
        hidden = self.hidden(x)
        return self.out(hidden + (torch.relu(hidden) - hidden).detach())  # The wrong gradient.
