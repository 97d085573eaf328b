"""Synthetic: loses the last row when k * (n / k) falls just short of n."""


def k_fold_indices(n, k):
    width = n / k
    return [list(range(int(i * width), int((i + 1) * width))) for i in range(k)]
