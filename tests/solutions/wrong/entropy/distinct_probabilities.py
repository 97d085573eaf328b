import math


def entropy(probabilities):
    if len(set(probabilities)) == 1:
        return math.log2(len(probabilities))
    return -sum(p * math.log2(p) for p in set(probabilities) if p > 0)
