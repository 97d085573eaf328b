import math


def bits(labels):
    shares = [labels.count(label) / len(labels) for label in set(labels)]
    return -sum(p * math.log2(p) for p in shares)


def information_gain(examples, attribute, target):
    pairs = [(row[attribute], row[target]) for row in examples]
    values, labels = zip(*pairs)
    gain = bits(values) + bits(labels) - bits(pairs)
    return gain if gain > 0.001 else 0
