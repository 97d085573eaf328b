"""The sizes of hypothesis spaces over n Boolean attributes, as exact integers."""

import math

from reference.theory._checks import whole_number

MAX_TRUTH_TABLE_ATTRIBUTES = 30  # The count for 30 attributes already fills 128 MB.


def count_boolean_functions(n: int) -> int:
    """2^(2^n): a truth table has 2^n rows, and each row may be true or false.

    >>> count_boolean_functions(6)
    18446744073709551616
    """
    if n > MAX_TRUTH_TABLE_ATTRIBUTES:
        raise ValueError(
            f"n must be at most {MAX_TRUTH_TABLE_ATTRIBUTES} to fit in memory, got {n}"
        )
    return 1 << 2 ** whole_number("n", n)


def count_conjunctions(n: int) -> int:
    """3^n: each attribute is required true, required false, or left out.

    >>> count_conjunctions(10)
    59049
    """
    return 3 ** whole_number("n", n)


def count_k_conjunctions(n: int, k: int) -> int:
    """|Conj(n, k)| = Σ C(2n, i) for i from 0 to k: the sets of at most k of the 2n literals.

    The empty test counts, and so do contradictions such as A ∧ ¬A.

    >>> count_k_conjunctions(10, 2)
    211
    """
    literals = 2 * whole_number("n", n)
    return sum(math.comb(literals, i) for i in range(whole_number("k", k) + 1))


def decision_list_count_bound(n: int, k: int) -> int:
    """|k-DL(n)| ≤ 3^c · c!, with c = |Conj(n, k)| tests.

    Each test answers Yes, answers No or is absent, and the tests may come in any order.

    >>> decision_list_count_bound(1, 1)
    162
    """
    tests = count_k_conjunctions(n, k)
    return 3**tests * math.factorial(tests)
