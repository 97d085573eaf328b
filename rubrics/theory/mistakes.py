"""Wrong solutions to the exercises on counts and sample sizes."""

import math

import numpy as np

from reference.theory import (
    agnostic_sample_size,
    count_k_conjunctions,
    pac_failure_bound,
    pac_sample_size,
)


def two_to_the_n(n: int) -> int:
    return 2**n


def four_to_the_n(n: int) -> int:
    return 4**n


def three_to_the_n_plus_one(n: int) -> int:
    return 3**n + 1


def three_to_the_n_as_float(n: int) -> int:
    return int(math.pow(3, n))


def literals_as_power(n: int, k: int) -> int:
    return sum(math.comb(2**n, i) for i in range(k + 1))


def no_negations(n: int, k: int) -> int:
    return sum(math.comb(n, i) for i in range(k + 1))


def exactly_k_literals(n: int, k: int) -> int:
    return math.comb(2 * n, k)


def fewer_than_k_literals(n: int, k: int) -> int:
    return count_k_conjunctions(n, k) - exactly_k_literals(n, k)


def no_empty_test(n: int, k: int) -> int:
    return count_k_conjunctions(n, k) - 1


def bounds_swapped(count: int, epsilon: float, sample_size: int) -> tuple[float, ...]:
    return pac_failure_bound(count, epsilon, sample_size)[::-1]


def bounds_clipped(count: int, epsilon: float, sample_size: int) -> tuple[float, ...]:
    return tuple(min(bound, 1.0) for bound in pac_failure_bound(count, epsilon, sample_size))


def bounds_for_one_hypothesis(count: int, epsilon: float, sample_size: int) -> tuple[float, ...]:
    return pac_failure_bound(1, epsilon, sample_size)


def pac_unrounded(count: int, epsilon: float, delta: float) -> float:
    return (math.log(count) - math.log(delta)) / epsilon


def pac_in_bits(count: int, epsilon: float, delta: float) -> int:
    return math.ceil((math.log2(count) + math.log2(1 / delta)) / epsilon)


def pac_with_count_in_bits(count: int, epsilon: float, delta: float) -> int:
    return math.ceil((math.log2(count) - math.log(delta)) / epsilon)


def pac_with_delta_in_bits(count: int, epsilon: float, delta: float) -> int:
    return math.ceil((math.log(count) - math.log2(delta)) / epsilon)


def pac_in_digits(count: int, epsilon: float, delta: float) -> int:
    return math.ceil((math.log10(count) + math.log10(1 / delta)) / epsilon)


def pac_rounded_down(count: int, epsilon: float, delta: float) -> int:
    return pac_sample_size(count, epsilon, delta) - 1


def pac_rounded_to_nearest(count: int, epsilon: float, delta: float) -> int:
    return round(pac_unrounded(count, epsilon, delta))


def pac_adding_log_delta(count: int, epsilon: float, delta: float) -> int:
    return math.ceil((math.log(count) + math.log(delta)) / epsilon)


def pac_adding_log_delta_at_least_zero(count: int, epsilon: float, delta: float) -> int:
    return max(0, pac_adding_log_delta(count, epsilon, delta))


def pac_dividing_first_term(count: int, epsilon: float, delta: float) -> int:
    return math.ceil(math.log(count) / epsilon - math.log(delta))


def pac_dividing_second_term(count: int, epsilon: float, delta: float) -> int:
    return math.ceil(math.log(count) - math.log(delta) / epsilon)


def pac_with_numpy_log(count: int, epsilon: float, delta: float) -> int:
    return math.ceil((np.log(count) - math.log(delta)) / epsilon)


def pac_with_float_count(count: int, epsilon: float, delta: float) -> int:
    return math.ceil(math.log(count / delta) / epsilon)


def agnostic_as_consistent(count: int, epsilon: float, delta: float) -> int:
    return pac_sample_size(count, epsilon, delta)


def agnostic_without_square(count: int, epsilon: float, delta: float) -> int:
    return math.ceil(pac_unrounded(count, 2 * epsilon, delta))


def agnostic_without_two(count: int, epsilon: float, delta: float) -> int:
    return math.ceil(pac_unrounded(count, epsilon**2, delta))


def agnostic_with_two_squared(count: int, epsilon: float, delta: float) -> int:
    return math.ceil(pac_unrounded(count, (2 * epsilon) ** 2, delta))


def agnostic_rounded_down(count: int, epsilon: float, delta: float) -> int:
    return agnostic_sample_size(count, epsilon, delta) - 1


def agnostic_with_numpy_log(count: int, epsilon: float, delta: float) -> int:
    return pac_with_numpy_log(count, 2 * epsilon**2, delta)


def agnostic_with_float_count(count: int, epsilon: float, delta: float) -> int:
    return pac_with_float_count(count, 2 * epsilon**2, delta)


def vc_in_nats(dimension: int, epsilon: float, delta: float) -> int:
    return math.ceil((4 * math.log(2 / delta) + 8 * dimension * math.log(13 / epsilon)) / epsilon)


def vc_rounded_down(dimension: int, epsilon: float, delta: float) -> int:
    return int((4 * math.log2(2 / delta) + 8 * dimension * math.log2(13 / epsilon)) / epsilon)


def vc_rounded_down_plus_one(dimension: int, epsilon: float, delta: float) -> int:
    return vc_rounded_down(dimension, epsilon, delta) + 1
