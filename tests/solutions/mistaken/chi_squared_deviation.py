"""Synthetic solutions that each make one listed mistake, named `<mistake>__<n>`."""

import numpy as np
import pandas as pd


def cells(counts):
    total = sum(map(sum, counts))
    for row in counts:
        for c, seen in enumerate(row):
            yield c, seen, sum(row) * sum(other[c] for other in counts) / total


def expected_table(table):
    return np.outer(table.sum(axis=1), table.sum(axis=0)) / table.sum()


def divides_by_observed__1(counts):
    return sum((seen - due) ** 2 / seen for _, seen, due in cells(counts) if seen)


def divides_by_observed__2(counts):
    return sum((seen - due) ** 2 / seen for _, seen, due in cells(counts) if due > 0)


def divides_by_observed__3(counts):
    table = np.array(counts, dtype=float)
    return np.nansum((table - expected_table(table)) ** 2 / table)


def first_class_only__1(counts):
    return sum((seen - due) ** 2 / due for c, seen, due in cells(counts) if c == 0 and due)


def first_class_only__2(counts):
    table = np.array(counts)
    due = expected_table(table)[:, 0]
    return np.nansum((table[:, 0] - due) ** 2 / due)


def first_class_only__3(counts):
    frame = pd.DataFrame(counts)
    due = frame.sum(axis=1) * frame[0].sum() / frame.to_numpy().sum()
    return round(((frame[0] - due) ** 2 / due).sum(), 5)


def even_split_expected__1(counts):
    delta = 0
    for row in counts:
        due = sum(row) / len(row)
        if due:
            delta += sum((seen - due) ** 2 / due for seen in row)
    return delta


def even_split_expected__2(counts):
    table = np.array(counts, dtype=float)
    due = table.mean(axis=1, keepdims=True)
    return np.nansum((table - due) ** 2 / due)


def even_split_expected__3(counts):
    return sum((n - sum(row) / 2) ** 2 / (sum(row) / 2) for row in counts if any(row) for n in row)
