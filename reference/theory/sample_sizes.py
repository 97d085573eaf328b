"""How many examples are enough for an error of at most ε, with probability at least 1 − δ."""

import math

from reference.theory._checks import check_fraction, whole_number
from reference.theory.counting import count_k_conjunctions


def pac_sample_size(hypothesis_count: int, epsilon: float, delta: float) -> int:
    """The least N ≥ (ln|H| + ln(1/δ)) / ε, for a learner that fits its examples exactly.

    >>> pac_sample_size(3**10, epsilon=0.1, delta=0.05)
    140
    """
    return _consistent_learner_size(_log_count(hypothesis_count), epsilon, delta)


def conjunction_sample_size(n: int, epsilon: float, delta: float) -> int:
    """The least N ≥ (n ln 3 + ln(1/δ)) / ε, for conjunctions of literals over n attributes.

    >>> conjunction_sample_size(10, epsilon=0.1, delta=0.05)
    140
    """
    return _consistent_learner_size(whole_number("n", n) * math.log(3), epsilon, delta)


def decision_list_sample_size(n: int, k: int, epsilon: float, delta: float) -> int:
    """The least N ≥ (ln(3^c · c!) + ln(1/δ)) / ε, for k-DL(n), which has c = |Conj(n, k)| tests.

    >>> decision_list_sample_size(1, 1, epsilon=0.1, delta=0.05)
    81
    """
    tests = count_k_conjunctions(n, k)
    return _consistent_learner_size(tests * math.log(3) + math.lgamma(tests + 1), epsilon, delta)


def agnostic_sample_size(hypothesis_count: int, epsilon: float, delta: float) -> int:
    """The least N ≥ (ln|H| + ln(1/δ)) / (2ε²), when the concept need not be in H.

    Here ε bounds how far the true error may exceed the training error.

    >>> agnostic_sample_size(3**10, epsilon=0.1, delta=0.05)
    700
    """
    _check_targets(epsilon, delta)
    return math.ceil((_log_count(hypothesis_count) - math.log(delta)) / (2 * epsilon**2))


def vc_sample_size(dimension: int, epsilon: float, delta: float) -> int:
    """The least N ≥ (4 log₂(2/δ) + 8 VC(H) log₂(13/ε)) / ε, which holds for infinite H too.

    >>> vc_sample_size(3, epsilon=0.1, delta=0.05)
    1899
    """
    _check_targets(epsilon, delta)
    d = whole_number("dimension", dimension)
    return math.ceil((4 * math.log2(2 / delta) + 8 * d * math.log2(13 / epsilon)) / epsilon)


def _consistent_learner_size(log_count: float, epsilon: float, delta: float) -> int:
    _check_targets(epsilon, delta)
    return math.ceil((log_count - math.log(delta)) / epsilon)


def _log_count(hypothesis_count: int) -> float:
    """ln|H|. math.log takes an int of any size, whereas |H| as a float could overflow."""
    return math.log(whole_number("hypothesis_count", hypothesis_count, least=1))


def _check_targets(epsilon: float, delta: float) -> None:
    check_fraction("epsilon", epsilon)
    check_fraction("delta", delta)
