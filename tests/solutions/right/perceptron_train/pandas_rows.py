"""Synthetic: walks a DataFrame and returns a Series rounded to five places."""

import pandas as pd


def perceptron_train(X, y, weights, learning_rate, epochs):
    frame = pd.DataFrame(X).add_prefix("x")
    frame.insert(0, "bias", 1.0)
    w = pd.Series(weights, index=frame.columns)
    for _ in range(epochs):
        for i, row in frame.iterrows():
            prediction = int((row * w).sum() >= 0)
            w = w + learning_rate * (y[i] - prediction) * row
    return w.round(5)
