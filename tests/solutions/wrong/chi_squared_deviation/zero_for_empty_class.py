"""Synthetic: gives up when any expected count is 0."""


def chi_squared_deviation(counts):
    total = sum(map(sum, counts))
    columns = [sum(column) for column in zip(*counts)]
    delta = 0.0
    for row in counts:
        for seen, column in zip(row, columns):
            expected = sum(row) * column / total
            if expected == 0:
                return 0.0
            delta += (seen - expected) ** 2 / expected
    return delta
