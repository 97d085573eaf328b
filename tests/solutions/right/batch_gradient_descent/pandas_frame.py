"""Synthetic: a DataFrame, returning a Series rounded to five places."""

import pandas as pd


def batch_gradient_descent(X, y, weights, learning_rate, steps):
    frame = pd.DataFrame(X).add_prefix("x")
    frame.insert(0, "bias", 1.0)
    w = pd.Series(weights, index=frame.columns)
    for _ in range(steps):
        errors = pd.Series(y) - frame.dot(w)
        w += learning_rate * frame.mul(errors, axis=0).sum()
    return w.round(5)
