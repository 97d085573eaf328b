"""Synthetic: searches for G among hypotheses with up to three constraints."""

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
    short = [h for h in space if len(h) - h.count("?") <= 3]
    return space[:1], [h for h in short if not any(g != h and covers(g, h) for g in short)]
