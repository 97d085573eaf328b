"""Sequential minimal optimisation (Platt), which solves the support vector machine's dual problem.

Write βⱼ = αⱼ yⱼ. The problem is to maximise β·y − ½ βᵀKβ, where the βⱼ sum to 0 and each stays in
its box: [0, C] for a positive row, and [−C, 0] for a negative one. The slope along βⱼ is the row's
residual yⱼ − (Kβ)ⱼ.

The smallest move that keeps the sum at 0 raises one β and lowers another. It helps whenever the
first has the greater residual, and when no such pair is left the problem is solved.
"""

from dataclasses import dataclass

import numpy as np

_TOLERANCE = 1e-6  # On the residuals, in whose units the margin is 1.
_MOST_ROUNDS = 1000
_NO_SEPARATOR = "found no separator; try a smaller penalty, or scale the features"


@dataclass
class _Dual:
    """The problem, and how far the search has come."""

    kernel: np.ndarray
    low: np.ndarray
    high: np.ndarray
    beta: np.ndarray
    residuals: np.ndarray

    def move(self, rows: np.ndarray, direction: np.ndarray) -> bool:
        """Add `direction` to those rows' β, or as much of it as fits. Tell whether all did."""
        walls = np.where(direction > 0, self.high[rows], self.low[rows])
        with np.errstate(divide="ignore", invalid="ignore"):
            room = np.where(direction == 0, np.inf, (walls - self.beta[rows]) / direction)
        share = min(1.0, room.min())
        self.beta[rows] = np.where(room <= share, walls, self.beta[rows] + share * direction)
        self.residuals -= share * direction @ self.kernel[rows]
        return share == 1.0


def solve_dual(kernel: np.ndarray, y: np.ndarray, penalty: float) -> tuple[np.ndarray, float]:
    """The best β, and the bias that goes with it."""
    low, high = np.where(y > 0, 0, -penalty), np.where(y > 0, penalty, 0)
    dual = _Dual(kernel, low, high, np.zeros(len(y)), y.copy())
    for _ in range(_MOST_ROUNDS):
        # Where nothing separates the classes, β grows until rounding swamps the residuals.
        rounding = np.finfo(float).eps * np.abs(dual.beta) @ kernel.diagonal()
        if rounding > 0.01:
            break
        for _ in range(len(y)):
            if not _improve_a_pair(dual, _TOLERANCE + rounding):
                return dual.beta, _bias(dual)
        _improve_the_margin_rows(dual)
        dual.residuals = y - kernel @ dual.beta
    raise ValueError(_NO_SEPARATOR)


def _improve_a_pair(dual: _Dual, tolerance: float) -> bool:
    """Make one SMO step, and tell whether there was one to make.

    Row i has the greatest residual of those that can rise. Moving t from βⱼ to βᵢ gains
    t · gap − ½ t² · curvature, at best gap² / (2 · curvature), and j is the row that gains most.
    """
    K, beta = dual.kernel, dual.beta
    i = np.where(beta < dual.high, dual.residuals, -np.inf).argmax()
    gaps = np.where(beta > dual.low, dual.residuals[i] - dual.residuals, 0).clip(min=0)
    if gaps.max() <= tolerance:
        return False
    curvatures = np.maximum(K[i, i] - 2 * K[i] + K.diagonal(), _flat(K[i, i]))
    j = np.argmax(gaps**2 / curvatures)
    step = gaps[j] / curvatures[j]
    dual.move(np.array([i, j]), np.array([step, -step]))
    return True


def _improve_the_margin_rows(dual: _Dual) -> None:
    """Move at once all the β that are strictly inside their boxes.

    Pairs alone zigzag for millions of steps when the features differ much in scale. But such rows
    end on the margin, with every residual equal to the bias, and that is a linear system. If a β
    meets its wall on the way to the solution, it stays there and the rest try again.
    """
    while len(free := np.flatnonzero((dual.low < dual.beta) & (dual.beta < dual.high))) > 1:
        K, ones = dual.kernel[np.ix_(free, free)], np.ones((len(free), 1))
        K = K + _flat(K.max()) * np.eye(len(free))
        system = np.block([[K, ones], [ones.T, 0]])
        direction = np.linalg.solve(system, np.append(dual.residuals[free], 0))[:-1]
        if dual.move(free, direction):
            return


def _flat(scale: float) -> float:
    """A curvature that is just above rounding, to stand in for 0 and so avoid dividing by it."""
    return 1e-14 * scale or 1e-14


def _bias(dual: _Dual) -> float:
    """Rows whose β can rise bound the bias from below, and those whose β can fall from above."""
    least = dual.residuals[dual.beta < dual.high].max()
    most = dual.residuals[dual.beta > dual.low].min()
    return float(least + most) / 2
