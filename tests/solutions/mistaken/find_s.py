"""Synthetic solutions that each make one listed mistake, named `<mistake>__<n>`."""

import numpy as np
import pandas as pd


def widen(hypothesis, row):
    return tuple(v if h is None or h == v else "?" for h, v in zip(hypothesis, row))


def starts_from_first_row__1(examples):
    h = list(examples[0][0])
    for row, positive in examples:
        if positive:
            for i in range(len(h)):
                if h[i] != row[i]:
                    h[i] = "?"
    return tuple(h)


def starts_from_first_row__2(examples):
    if not any(label for _, label in examples):
        return (None,) * len(examples[0][0])
    h = examples[0][0]
    for row, label in examples[1:]:
        h = widen(h, row) if label else h
    return h


def starts_from_first_row__3(examples):
    rows = np.array([row for row, _ in examples], dtype=object)
    h = rows[0].copy()
    h[(rows[[label for _, label in examples]] != h).any(axis=0)] = "?"
    return h


def uses_negatives__1(examples):
    h = [None] * len(examples[0][0])
    for row, _ in examples:
        h = widen(h, row)
    return h


def uses_negatives__2(examples):
    frame = pd.DataFrame([row for row, _ in examples])
    if not any(label for _, label in examples):
        return (None,) * frame.shape[1]
    return tuple(frame[c][0] if frame[c].nunique() == 1 else "?" for c in frame)


def uses_negatives__3(examples):
    h = next((row for row, label in examples if label), None)
    if h is None:
        return tuple(None for _ in examples[0][0])
    start = examples.index((h, True))
    for row, _ in examples[start:]:
        h = widen(h, row)
    return h


def stops_after_first_positive__1(examples):
    h = (None,) * len(examples[0][0])
    for row, label in examples:
        if label:
            h = widen(h, row)
            break
    return h


def stops_after_first_positive__2(examples):
    positives = [list(row) for row, label in examples if label]
    return positives[0] if positives else [None] * len(examples[0][0])


def stops_after_first_positive__3(examples):
    h = [None] * len(examples[0][0])
    for row, label in examples:
        if label:
            return tuple(np.where([v is None for v in h], row, "?"))
