"""Synthetic: places one leftover row and forgets any others."""


def k_fold_indices(n, k):
    size = n // k
    folds = [list(range(i * size, (i + 1) * size)) for i in range(k)]
    if n % k:
        folds[0].append(n - 1)
    return folds
