"""Synthetic: consecutive blocks, with the longer ones last, and a stray print."""


def k_fold_indices(n, k):
    folds = []
    start = 0
    for folds_left in range(k, 0, -1):
        size = (n - start) // folds_left
        folds.append(list(range(start, start + size)))
        start += size
    print("made", len(folds), "folds")
    return folds
