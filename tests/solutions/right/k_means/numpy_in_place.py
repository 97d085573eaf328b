"""Synthetic: matrix products, changing the centres in place and stopping once they settle."""

import numpy as np


def k_means(X, centers, steps):
    for step in range(steps):
        print("step", step)
        owners = ((centers**2).sum(axis=1) - 2 * X @ centers.T).argmin(axis=1)
        members = np.eye(len(centers))[owners]
        sizes, before = members.sum(axis=0), centers.copy()
        centers[sizes > 0] = (members.T @ X)[sizes > 0] / sizes[sizes > 0, None]
        if np.allclose(before, centers):
            break
    return centers
