"""Synthetic: enumerates the version space and returns each boundary lazily."""

from itertools import product


def covers(h, x):
    return all(a in ("?", b) for a, b in zip(h, x))


def candidate_elimination(examples, domains):
    seed = next(x for x, positive in examples if positive)
    space = [
        h
        for h in product(*[(v, "?") for v in seed])
        if all(covers(h, x) == positive for x, positive in examples)
    ]
    specific = (h for h in space if not any(g != h and covers(h, g) for g in space))
    return specific, (h for h in space if not any(g != h and covers(g, h) for g in space))
