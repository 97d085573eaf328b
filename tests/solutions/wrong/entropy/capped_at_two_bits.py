import math


def entropy(probabilities):
    return min(2.0, -sum(p * math.log2(p) for p in probabilities if p))
