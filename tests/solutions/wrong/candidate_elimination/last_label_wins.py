from itertools import product


def covers(h, x):
    return all(c in ("?", value) for c, value in zip(h, x))


def candidate_elimination(examples, domains):
    labels = dict(examples)
    space = [
        h
        for h in product(*([*values, "?"] for values in domains))
        if all(covers(h, x) == label for x, label in labels.items())
    ]
    S = [h for h in space if not any(k != h and covers(h, k) for k in space)]
    G = [h for h in space if not any(k != h and covers(k, h) for k in space)]
    return S, G
