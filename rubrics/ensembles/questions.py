"""The numbers, answers and wrong answers of the written questions on margins and ensembles."""

import math
from typing import Any

from grader.authoring import Draw
from reference import ensembles


def ask_point_and_line(rng: Draw) -> dict[str, Any]:
    """A point on the positive side."""
    w, x = ([rng.randint(2, 9), rng.randint(2, 9)] for _ in range(2))
    return {"bias": -rng.randint(1, 7), "w": w, "x": x}


def gap_to_line(bias: float, w: list[float], x: list[float]) -> float:
    return ensembles.margin([x], [1], [bias, *w])


def gap_unscaled(bias: float, w: list[float], x: list[float]) -> float:
    return gap_to_line(bias, w, x) * math.hypot(*w)


def gap_with_bias_in_norm(bias: float, w: list[float], x: list[float]) -> float:
    return gap_unscaled(bias, w, x) / math.hypot(bias, *w)


def ask_first_round(rng: Draw) -> dict[str, Any]:
    wrong = rng.randint(2, 12)
    return {"rows": 2 * wrong + rng.randint(1, 15), "wrong": wrong}


def next_round_weights(rows: int, wrong: int) -> list[float]:
    weights = ensembles.adaboost_reweight([1 / rows] * rows, [i >= wrong for i in range(rows)])
    return [weights[0], weights[-1]]


def next_round_unnormalized(rows: int, wrong: int) -> list[float]:
    return [weight * 2 * wrong / rows for weight in next_round_weights(rows, wrong)]
