from itertools import product


def candidate_elimination(examples, domains):
    space = [
        h
        for h in product(*([*values, "?"] for values in domains))
        if all(all(c in ("?", v) for c, v in zip(h, x)) == label for x, label in examples)
    ]
    counts = [h.count("?") for h in space]
    S = [h for h in space if h.count("?") == min(counts)]
    G = [h for h in space if h.count("?") == max(counts)]
    return S, G
