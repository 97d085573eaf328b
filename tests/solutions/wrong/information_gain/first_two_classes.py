import math


def bits(labels):
    shares = [labels.count(label) / len(labels) for label in sorted(set(labels))[:2]]
    return -sum(p * math.log2(p) for p in shares)


def information_gain(examples, attribute, target):
    gain = bits([row[target] for row in examples])
    for value in {row[attribute] for row in examples}:
        labels = [row[target] for row in examples if row[attribute] == value]
        gain -= len(labels) / len(examples) * bits(labels)
    return gain
