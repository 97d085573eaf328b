import numpy as np


def bits(*columns):
    _, counts = np.unique(np.array(columns).T, axis=0, return_counts=True)
    p = counts / counts.sum()
    return -(p * np.log2(p + 1e-6)).sum()


def information_gain(examples, attribute, target):
    values = [row[attribute] for row in examples]
    labels = [row[target] for row in examples]
    return np.array([bits(values) + bits(labels) - bits(values, labels)])
