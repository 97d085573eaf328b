import math


def entropy(probabilities):
    return -sum(p * math.log2(p) for p in probabilities if p > 0.001)
