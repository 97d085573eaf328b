"""The mixture that the student's means describe, beside the right one."""

from typing import Any

import numpy as np

from grader.authoring import as_array, pictures


def mixture_densities(
    got: Any, expected: np.ndarray, x: np.ndarray, means: np.ndarray, sigma: float, *options: Any
) -> pictures.Plot | None:
    found = as_array(got, expected.shape)
    if not np.isfinite(found).all():
        return None
    shown = np.concatenate([x, expected])
    grid = np.linspace(shown.min() - 2 * sigma, shown.max() + 2 * sigma, 120)

    @np.errstate(all="ignore")
    def density(centres: np.ndarray) -> np.ndarray:
        bells = np.exp(-(((grid[:, None] - centres) / sigma) ** 2) / 2)
        return np.column_stack([grid, bells.mean(axis=1) / (sigma * np.sqrt(2 * np.pi))])

    return pictures.Plot(
        [
            pictures.Points("data", [(point, 0) for point in x]),
            pictures.Curve("with the right means", density(expected), "expected"),
            pictures.Curve("with your means", density(found), "got"),
        ],
        "x",
        "density of the mixture",
    )
