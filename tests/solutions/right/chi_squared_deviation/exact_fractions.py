"""Synthetic: the identity Δ = n (Σ O² / (row × column) − 1), in fractions, using up its input."""

from fractions import Fraction


def chi_squared_deviation(counts):
    columns = [sum(column) for column in zip(*counts)]
    total = Fraction(-1)
    while counts:
        row = counts.pop()
        total += sum(Fraction(n * n, sum(row) * column) for n, column in zip(row, columns) if n)
    return sum(columns) * total
