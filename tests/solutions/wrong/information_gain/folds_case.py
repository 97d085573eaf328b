import math


def bits(labels):
    shares = [labels.count(label) / len(labels) for label in set(labels)]
    return -sum(p * math.log2(p) for p in shares)


def information_gain(examples, attribute, target):
    pairs = [(row[attribute].lower(), row[target].lower()) for row in examples]
    values, labels = zip(*pairs)
    return bits(values) + bits(labels) - bits(pairs)
