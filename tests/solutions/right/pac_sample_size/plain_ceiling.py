from math import ceil, log


def pac_sample_size(hypothesis_count, epsilon, delta):
    return ceil(round(1 / epsilon * (log(hypothesis_count) + log(1 / delta)), 5))
