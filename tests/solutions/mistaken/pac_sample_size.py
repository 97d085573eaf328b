"""Synthetic solutions that each make one listed mistake, named `<mistake>__<n>`."""

import math

import numpy as np


def log_base_two__1(hypothesis_count, epsilon, delta):
    return math.ceil((math.log2(hypothesis_count) + math.log2(1 / delta)) / epsilon)


def log_base_two__2(hypothesis_count, epsilon, delta):
    return math.ceil((math.log(hypothesis_count, 2) + math.log(1 / delta)) / epsilon)


def log_base_two__3(hypothesis_count, epsilon, delta):
    return np.ceil((np.log2(float(hypothesis_count)) - np.log2(delta)) / epsilon)


def rounds_down__1(hypothesis_count, epsilon, delta):
    return int(1 / epsilon * (math.log(hypothesis_count) + math.log(1 / delta)))


def rounds_down__2(hypothesis_count, epsilon, delta):
    return (math.log(hypothesis_count) - math.log(delta)) // epsilon


def rounds_down__3(hypothesis_count, epsilon, delta):
    return np.floor((math.log(hypothesis_count) + np.log(1 / delta)) / epsilon).astype(int)


def log_delta_sign__1(hypothesis_count, epsilon, delta):
    return math.ceil((math.log(hypothesis_count) + math.log(delta)) / epsilon)


def log_delta_sign__2(hypothesis_count, epsilon, delta):
    return np.ceil((math.log(hypothesis_count) - np.log(1 / delta)) / epsilon)


def log_delta_sign__3(hypothesis_count, epsilon, delta):
    bound = (math.log(hypothesis_count) + math.log(delta)) / epsilon
    n = 0
    while n < bound:
        n += 1
    return n


def count_overflows__1(hypothesis_count, epsilon, delta):
    return math.ceil(math.log(hypothesis_count / delta) / epsilon)


def count_overflows__2(hypothesis_count, epsilon, delta):
    return int(np.ceil((np.log(hypothesis_count) + np.log(1 / delta)) / epsilon))


def count_overflows__3(hypothesis_count, epsilon, delta):
    return np.ceil((np.log(float(hypothesis_count)) - np.log(delta)) / epsilon)
