"""Synthetic: plain loops with the full density, yielding rounded means."""

import math


def density(point, mean, sigma):
    return math.exp(-0.5 * ((point - mean) / sigma) ** 2) / math.sqrt(2 * math.pi * sigma**2)


def em_step(x, means, sigma):
    totals = [sum(density(point, mean, sigma) for mean in means) for point in x]
    for mean in means:
        shares = [density(point, mean, sigma) / total for point, total in zip(x, totals)]
        yield round(sum(share * point for share, point in zip(shares, x)) / sum(shares), 5)
