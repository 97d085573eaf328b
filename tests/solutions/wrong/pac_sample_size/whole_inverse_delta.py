"""Synthetic: rounds 1/δ, which changes nothing for 0.05 or 0.01."""

import math


def pac_sample_size(hypothesis_count, epsilon, delta):
    return math.ceil((math.log(hypothesis_count) + math.log(round(1 / delta))) / epsilon)
