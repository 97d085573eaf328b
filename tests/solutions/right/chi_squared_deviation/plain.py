"""Synthetic: loops, with printing and a result rounded to five places."""


def chi_squared_deviation(counts):
    total = sum(sum(row) for row in counts)
    delta = 0
    for row in counts:
        for c in range(len(row)):
            expected = sum(other[c] for other in counts) / total * sum(row)
            if expected != 0:
                delta += (row[c] - expected) ** 2 / expected
    print("delta =", delta)
    return round(delta, 5)
