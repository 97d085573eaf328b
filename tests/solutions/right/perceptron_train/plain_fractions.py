"""Synthetic: plain loops in exact arithmetic, returning a tuple of Fractions."""

from fractions import Fraction


def perceptron_train(X, y, weights, learning_rate, epochs):
    bias, *slopes = (Fraction(float(w)) for w in weights)
    rate = Fraction(learning_rate)
    rows = [[Fraction(float(value)) for value in row] for row in X]
    for _ in range(epochs):
        for row, label in zip(rows, y):
            total = sum(w * value for w, value in zip(slopes, row)) + bias
            error = int(label) - (0 if total < 0 else 1)
            bias += rate * error
            slopes = [w + rate * error * value for w, value in zip(slopes, row)]
    return (bias, *slopes)
