"""Synthetic: fills the last fold by starting again from row 0."""


def k_fold_indices(n, k):
    size = -(-n // k)
    return [[(i * size + j) % n for j in range(size)] for i in range(k)]
