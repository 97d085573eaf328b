"""Synthetic: plain lists, summed from the last row to the first, returned as a generator."""


def batch_gradient_descent(X, y, weights, learning_rate, steps):
    rows = [[1.0, *row] for row in X.tolist()]
    w = list(weights)
    for _ in range(steps):
        sums = [0.0] * len(w)
        for row, target in reversed(list(zip(rows, y))):
            error = target - sum(a * b for a, b in zip(w, row))
            for i, value in enumerate(row):
                sums[i] += error * value
        w = [old + learning_rate * total for old, total in zip(w, sums)]
    return (value for value in w)
