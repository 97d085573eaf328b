"""The maximum-margin separator, as a weighted sum over its support vectors."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from reference.ensembles._inputs import labelled_rows
from reference.ensembles.margins import kernel_matrix
from reference.ensembles.smo import solve_dual


class SupportVectorMachine(NamedTuple):
    """All that is kept of the training set: the support vectors, each with its αⱼ yⱼ."""

    vectors: np.ndarray
    coefficients: np.ndarray
    bias: float
    kind: str
    parameter: float


def train_svm(
    X: ArrayLike,
    y: ArrayLike,
    kind: str = "linear",
    parameter: float = 1.0,
    penalty: float = math.inf,
) -> SupportVectorMachine:
    """Maximise Σ αⱼ − ½ Σⱼ Σₖ αⱼ αₖ yⱼ yₖ K(xⱼ, xₖ), with 0 ≤ αⱼ ≤ C and Σ αⱼ yⱼ = 0.

    `kind` and `parameter` name a kernel as in `kernel_matrix`. C is the `penalty`: a finite one
    lets rows cross the margin at a price. The whole kernel matrix is kept in memory, which suits
    up to a few thousand rows. See `smo` for the method.

    >>> train_svm([[0], [1], [3], [5]], [-1, -1, 1, 1]).vectors.tolist()
    [[1.0], [3.0]]
    """
    rows, labels = labelled_rows(X, y)
    if len(set(labels)) < 2:
        raise ValueError("y must hold both -1 and +1")
    if not penalty > 0:
        raise ValueError(f"penalty must be positive, got {penalty}")
    coefficients, bias = solve_dual(kernel_matrix(rows, rows, kind, parameter), labels, penalty)
    support = np.abs(coefficients) > 1e-12 * np.abs(coefficients).max()
    return SupportVectorMachine(rows[support], coefficients[support], bias, kind, parameter)


def svm_scores(machine: SupportVectorMachine, X: ArrayLike) -> np.ndarray:
    """b + Σ αⱼ yⱼ K(xⱼ, x) for each row x. The sign is the class, and ±1 is on the margin.

    >>> svm_scores(train_svm([[1], [3]], [-1, 1]), [[0], [3]]).round(3).tolist()
    [-2.0, 1.0]
    """
    kernel = kernel_matrix(X, machine.vectors, machine.kind, machine.parameter)
    return machine.bias + kernel @ machine.coefficients


def svm_weights(machine: SupportVectorMachine) -> np.ndarray:
    """The bias and then w = Σ αⱼ yⱼ xⱼ, for a machine with the linear kernel.

    >>> svm_weights(train_svm([[1], [3]], [-1, 1])).round(3).tolist()
    [-2.0, 1.0]
    """
    if machine.kind != "linear":
        raise ValueError(f"only a linear machine has a weight per feature, not {machine.kind!r}")
    return np.concatenate([[machine.bias], machine.coefficients @ machine.vectors])
