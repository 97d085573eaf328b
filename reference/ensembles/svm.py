"""The maximum-margin separator, found by handing its dual problem to a general solver."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from reference.ensembles._inputs import labelled_rows
from reference.ensembles.margins import kernel_matrix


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
    lets rows cross the margin at a price. The solver suits up to a few hundred rows.

    >>> train_svm([[0], [1], [3], [5]], [-1, -1, 1, 1]).vectors.tolist()
    [[1.0], [3.0]]
    """
    rows, labels = labelled_rows(X, y)
    if len(set(labels)) < 2:
        raise ValueError("y must hold both -1 and +1")
    if not penalty > 0:
        raise ValueError(f"penalty must be positive, got {penalty}")
    kernel = kernel_matrix(rows, rows, kind, parameter)
    alpha = _solve_dual(kernel, labels, penalty)
    support = alpha > 1e-6 * alpha.max()
    scores = kernel[:, support] @ (alpha * labels)[support]
    below_cap = alpha < penalty * (1 - 1e-6)
    bias = _bias(labels - scores, labels, support, below_cap)
    beyond_margin = labels * (scores + bias) - 1
    if not (np.all(beyond_margin[below_cap] > -0.01) and np.all(beyond_margin[support] < 0.01)):
        raise ValueError("found no separator; try a smaller penalty, or scale the features")
    return SupportVectorMachine(rows[support], (alpha * labels)[support], bias, kind, parameter)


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


def _solve_dual(kernel: np.ndarray, labels: np.ndarray, penalty: float) -> np.ndarray:
    """The multipliers α. Centring and scaling the kernel only helps the solver along."""
    from scipy.optimize import minimize

    centred = kernel - kernel.mean(axis=0) - kernel.mean(axis=1, keepdims=True) + kernel.mean()
    scale = float(np.abs(centred).mean()) or 1.0
    Q = np.outer(labels, labels) * centred / scale
    alpha = np.zeros(len(labels))
    for _ in range(3):  # The solver can stall early, and a restart sets it going again.
        alpha = minimize(
            lambda a: (a @ Q @ a / 2 - a.sum(), Q @ a - 1),
            alpha,
            jac=True,
            method="SLSQP",
            bounds=[(0, penalty * scale)] * len(labels),
            constraints={"type": "eq", "fun": lambda a: a @ labels, "jac": lambda _: labels},
            options={"ftol": 1e-10, "maxiter": 500},
        ).x
    return alpha / scale


def _bias(
    gaps: np.ndarray, labels: np.ndarray, support: np.ndarray, below_cap: np.ndarray
) -> float:
    """A row with 0 < α < C lies on the margin, so its gap y − score is the bias.

    Where there is no such row, each row only bounds the bias, and the middle is taken.
    """
    on_margin = support & below_cap
    if on_margin.any():
        return float(gaps[on_margin].mean())
    bounds_from_below = (labels > 0) != support
    return float(gaps[bounds_from_below].max() + gaps[~bounds_from_below].min()) / 2
