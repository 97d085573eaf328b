"""Intermediate values, shown under a counterexample."""

import math

from rubrics.theory.set_cases import Distribution

Steps = list[tuple[str, object]]


def k_conjunctions_working(n: int, k: int) -> Steps:
    return [(f"C({2 * n}, {i})", math.comb(2 * n, i)) for i in range(min(k, 2 * n) + 1)]


def true_error_working(hypothesis: set[int], concept: set[int], chances: Distribution) -> Steps:
    return [(f"they disagree on {x}, of chance", chances[x]) for x in sorted(hypothesis ^ concept)]


def failure_working(hypothesis_count: int, epsilon: float, sample_size: int) -> Steps:
    return [
        ("(1 − ε) to the power N", (1 - epsilon) ** sample_size),
        ("e to the power −εN", math.exp(-epsilon * sample_size)),
    ]


def _log_steps(hypothesis_count: int, delta: float, divisor: str, value: float) -> Steps:
    log_count, log_risk = math.log(hypothesis_count), math.log(1 / delta)
    return [
        ("ln |H|", log_count),
        ("ln(1/δ)", log_risk),
        (f"their sum over {divisor}", (log_count + log_risk) / value),
    ]


def pac_working(hypothesis_count: int, epsilon: float, delta: float) -> Steps:
    return _log_steps(hypothesis_count, delta, "ε", epsilon)


def agnostic_working(hypothesis_count: int, epsilon: float, delta: float) -> Steps:
    return _log_steps(hypothesis_count, delta, "2ε²", 2 * epsilon**2)


def vc_working(dimension: int, epsilon: float, delta: float) -> Steps:
    confidence, capacity = 4 * math.log2(2 / delta), 8 * dimension * math.log2(13 / epsilon)
    return [
        ("4 log₂(2/δ)", confidence),
        ("8 VC(H) log₂(13/ε)", capacity),
        ("their sum over ε", (confidence + capacity) / epsilon),
    ]
