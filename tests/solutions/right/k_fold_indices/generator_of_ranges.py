"""Synthetic: yields ranges."""


def k_fold_indices(n, k):
    for i in range(k):
        yield range(i * n // k, (i + 1) * n // k)
