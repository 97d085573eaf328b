"""Synthetic: leaves rows whose value is "?" out of the remainder."""

import math
from collections import Counter


def bits(labels):
    return -sum(n / len(labels) * math.log2(n / len(labels)) for n in Counter(labels).values())


def information_gain(examples, attribute, target):
    values = {row[attribute] for row in examples} - {"?"}
    parts = [[row[target] for row in examples if row[attribute] == value] for value in values]
    return bits([row[target] for row in examples]) - sum(
        len(part) * bits(part) for part in parts
    ) / len(examples)
