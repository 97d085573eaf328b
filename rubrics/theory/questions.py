"""The numbers, answers and wrong answers of the written questions on learning theory."""

import math
from typing import Any

from grader.authoring import Draw
from reference import theory


def ask_truth_table(rng: Draw) -> dict[str, Any]:
    return {"n": rng.randint(6, 8), "seen": rng.randint(1, 50)}


def functions_left(n: int, seen: int) -> int:
    return theory.count_boolean_functions(n) // 2**seen


def table_rows_left(n: int, seen: int) -> int:
    return 2**n - seen


def ask_test_size(rng: Draw) -> dict[str, Any]:
    return {"n": rng.randint(5, 40), "k": rng.randint(2, 3)}


def possible_tests(n: int, k: int) -> int:
    return theory.count_k_conjunctions(n, k)


def possible_tests_from_power(n: int, k: int) -> int:
    return sum(math.comb(2**n, i) for i in range(k + 1))


def possible_tests_of_full_size(n: int, k: int) -> int:
    return math.comb(2 * n, k)


def possible_tests_unnegated(n: int, k: int) -> int:
    return sum(math.comb(n, i) for i in range(k + 1))


def ask_guarantee(rng: Draw) -> dict[str, Any] | None:
    """Only bounds that are not within a rounding error of a whole number."""
    n, epsilon, delta = rng.randint(4, 30), rng.number(0.04, 0.2, 2), rng.number(0.01, 0.1, 2)
    nats = n * math.log(3) - math.log(delta)
    bounds = nats / epsilon, nats / (2 * epsilon**2), _vc_bound(n, epsilon, delta, 2)
    clear = all(0.15 < bound % 1 < 0.85 for bound in bounds)
    return {"n": n, "epsilon": epsilon, "delta": delta} if clear else None


def needed_if_consistent(n: int, epsilon: float, delta: float) -> int:
    return theory.pac_sample_size(3**n, epsilon, delta)


def needed_rounded_down(n: int, epsilon: float, delta: float) -> int:
    return needed_if_consistent(n, epsilon, delta) - 1


def needed_in_bits(n: int, epsilon: float, delta: float) -> int:
    return math.ceil(math.log2(3**n / delta) / epsilon)


def needed_adding_log_delta(n: int, epsilon: float, delta: float) -> int:
    return math.ceil(math.log(3**n * delta) / epsilon)


def needed_if_agnostic(n: int, epsilon: float, delta: float) -> int:
    return theory.agnostic_sample_size(3**n, epsilon, delta)


def needed_agnostic_rounded_down(n: int, epsilon: float, delta: float) -> int:
    return needed_if_agnostic(n, epsilon, delta) - 1


def needed_agnostic_without_two(n: int, epsilon: float, delta: float) -> int:
    return math.ceil(math.log(3**n / delta) / epsilon**2)


def _vc_bound(n: int, epsilon: float, delta: float, base: float) -> float:
    return (4 * math.log(2 / delta, base) + 8 * n * math.log(13 / epsilon, base)) / epsilon


def needed_by_dimension(n: int, epsilon: float, delta: float) -> int:
    return theory.vc_sample_size(n, epsilon, delta)


def needed_by_dimension_rounded_down(n: int, epsilon: float, delta: float) -> int:
    return needed_by_dimension(n, epsilon, delta) - 1


def needed_by_dimension_in_nats(n: int, epsilon: float, delta: float) -> int:
    return math.ceil(_vc_bound(n, epsilon, delta, math.e))
