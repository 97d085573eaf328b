"""Synthetic solutions that each make one listed mistake, named `<mistake>__<n>`."""

import math

import numpy as np
from scipy import stats


def natural_log__1(probabilities):
    total = 0
    for p in probabilities:
        if p != 0:
            total -= p * math.log(p)
    return total


def natural_log__2(probabilities):
    p = np.array(probabilities)
    return -(p * np.log(p + 1e-9)).sum()


def natural_log__3(probabilities):
    return round(stats.entropy(probabilities), 5)


def missing_minus__1(probabilities):
    return sum(p * math.log(p, 2) for p in probabilities if p)


def missing_minus__2(probabilities):
    p = np.asarray(probabilities, dtype=float)
    return p @ np.log2(p + 1e-6)


def missing_minus__3(probabilities):
    if not probabilities:
        return 0
    p, *rest = probabilities
    return (-p * math.log2(1 / p) if p else 0) + missing_minus__3(rest)


def zero_probability__1(probabilities):
    return -sum(p * math.log2(p) for p in probabilities)


def zero_probability__2(probabilities):
    p = np.array(probabilities)
    return -np.sum(p * np.log2(p))


def zero_probability__3(probabilities):
    if max(probabilities) == 1:
        return 0.0
    return sum(p * math.log2(1 / p) for p in probabilities)


def two_classes_only__1(probabilities):
    q = probabilities[0]
    if q in (0, 1):
        return 0
    return -(q * math.log2(q) + (1 - q) * math.log2(1 - q))


def two_classes_only__2(probabilities):
    p = np.array(probabilities[:2], dtype=float)
    p = p[p > 0]
    return -(p * np.log2(p)).sum()


def two_classes_only__3(probabilities):
    yes, no = probabilities
    return (-yes * math.log2(yes) if yes else 0) + (-no * math.log2(no) if no else 0)
