"""The numbers, answers and wrong answers of the written questions on neural networks."""

from typing import Any

from grader.authoring import Draw
from reference import linear, networks


def ask_unit(rng: Draw) -> dict[str, Any]:
    return {"bias": rng.number(-1, 1), "weight": rng.number(-0.8, 0.8), "x": rng.randint(2, 4)}


def unit_partial(bias: float, weight: float, x: float) -> float:
    return float(networks.sigmoid_unit_gradient([[x]], [1], [bias, weight])[1])


def unit_partial_negated(bias: float, weight: float, x: float) -> float:
    return -unit_partial(bias, weight, x)


def unit_partial_without_input(bias: float, weight: float, x: float) -> float:
    return unit_partial(bias, weight, x) / x


def unit_partial_without_slope(bias: float, weight: float, x: float) -> float:
    return unit_partial(bias, weight, x) / float(linear.sigmoid_derivative(bias + weight * x))
