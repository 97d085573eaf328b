"""Synthetic: plain Python that breaks every tie at random."""

import random
from collections import Counter


def knn_classify(X, y, query, k, p):
    rows = list(zip(X.tolist(), y.tolist()))
    random.shuffle(rows)
    rows.sort(key=lambda row: sum(abs(a - b) ** p for a, b in zip(row[0], query)))
    votes = Counter(label for _, label in rows[:k])
    return random.choice([label for label in votes if votes[label] == max(votes.values())])
