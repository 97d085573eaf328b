import math


def bits(labels):
    shares = [labels.count(label) / len(labels) for label in set(labels)]
    return -sum(p * math.log2(p) for p in shares)


def information_gain(examples, attribute, target):
    rows = [dict(row) for row in {tuple(row.items()) for row in examples}]
    pairs = [(row[attribute], row[target]) for row in rows]
    values, labels = zip(*pairs)
    return bits(values) + bits(labels) - bits(pairs)
