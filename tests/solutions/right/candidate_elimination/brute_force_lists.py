import itertools
import random


def covers(h, x):
    return all(c in ("?", value) for c, value in zip(h, x))


def candidate_elimination(examples, domains):
    for values in domains:
        values.append("?")  # Changes its argument.
    space = [
        list(h)
        for h in itertools.product(*domains)
        if all(covers(h, x) == label for x, label in examples)
    ]
    random.shuffle(space)
    S = [h for h in space if not any(k != h and covers(h, k) for k in space)]
    G = (h for h in space if not any(k != h and covers(k, h) for k in space))
    return [S, G]
