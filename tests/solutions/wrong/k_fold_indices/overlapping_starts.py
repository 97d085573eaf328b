"""Synthetic: the sizes are right, but the starts ignore the longer folds before them."""


def k_fold_indices(n, k):
    size, extra = divmod(n, k)
    return [list(range(i * size, (i + 1) * size + (i < extra))) for i in range(k)]
