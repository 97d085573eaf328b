import math
from collections import Counter, defaultdict
from fractions import Fraction


def entropy(probabilities):
    return -sum(p * math.log2(p) for p in probabilities if p)


def information_gain(examples, attribute, target):
    size = len(examples)
    overall, branches = Counter(), defaultdict(Counter)
    for row in examples:
        label = row.pop(target)  # Changes its argument.
        overall[label] += 1
        branches[row[attribute]][label] += 1
    gain = entropy([Fraction(count, size) for count in overall.values()])
    for counts in branches.values():
        rows = sum(counts.values())
        gain -= rows / size * entropy([counts[label] / rows for label in overall])
    return round(gain, 5)
