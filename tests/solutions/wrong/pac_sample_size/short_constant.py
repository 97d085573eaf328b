"""Synthetic: types e to five places, which a huge count magnifies."""

import math


def pac_sample_size(hypothesis_count, epsilon, delta):
    return math.ceil((math.log(hypothesis_count, 2.71828) - math.log(delta)) / epsilon)
