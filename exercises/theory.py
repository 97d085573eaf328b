"""Computational learning theory."""


def count_boolean_functions(n: int) -> int:
    """Return how many different Boolean functions of `n` Boolean attributes there are.

    A function is a truth table. The table has a row for each way to set the attributes, and each
    row's output is true or false. `n` is from 0 to 10. Return an exact integer.

    >>> count_boolean_functions(3)
    256
    """
    raise NotImplementedError


def count_conjunctions(n: int) -> int:
    """Return how many conjunctions of literals there are over `n` Boolean attributes.

    In a conjunction such as `Hungry and not Raining`, each attribute is required to be true,
    required to be false, or left out. The conjunction that leaves everything out counts;
    contradictions do not. `n` is from 0 to 60. Return an exact integer.

    >>> count_conjunctions(2)
    9
    """
    raise NotImplementedError


def count_k_conjunctions(n: int, k: int) -> int:
    """Return how many tests of at most `k` literals there are over `n` Boolean attributes.

    Each attribute gives two literals, itself and its negation. A test is any set of at most `k`
    literals: the empty test counts, and so do contradictions such as `A and not A`.

        count = sum for i = 0, 1, ..., k of C(2 * n, i)

    C(m, i) is the binomial coefficient, which is 0 when i > m. `n` is from 0 to 40, and `k` is 0
    or more. Return an exact integer.

    >>> count_k_conjunctions(2, 2)
    11
    """
    raise NotImplementedError


def true_error(hypothesis: set[int], concept: set[int], distribution: dict[int, float]) -> float:
    """Return the probability that a hypothesis mislabels a randomly drawn instance.

    Instances are integers. A hypothesis is the set of instances that it calls positive; it calls
    all others negative. `concept` is the set of instances that really are positive. `distribution`
    maps every instance to its probability; these sum to 1 and may hold zeros. Either set may be
    empty.

        error = total probability of the instances on which hypothesis and concept disagree

    >>> true_error({1, 2}, {2, 3}, {1: 0.125, 2: 0.625, 3: 0.25})
    0.375
    """
    raise NotImplementedError


def is_epsilon_exhausted(
    hypotheses: list[set[int]],
    concept: set[int],
    distribution: dict[int, float],
    sample: list[int],
    epsilon: float,
) -> bool:
    """Return whether a training sample has ruled out every bad hypothesis.

    Instances are integers. A hypothesis is the set of instances that it calls positive; it calls
    all others negative. `concept` is the set of instances that really are positive. `distribution`
    maps every instance to its probability; these sum to 1 and may hold zeros. `sample` lists the
    training instances; it may be empty or hold repeats.

    The version space is the hypotheses that agree with the concept on every instance in the
    sample. Return `True` if each of them has a true error strictly less than `epsilon`, or if
    there are none. The true error is the total probability of the instances on which hypothesis
    and concept disagree. You may call `true_error`.

    >>> is_epsilon_exhausted([{1}, {1, 2}], {1}, {1: 0.5, 2: 0.5}, [1], 0.25)
    False
    """
    raise NotImplementedError


def pac_failure_bound(
    hypothesis_count: int, epsilon: float, sample_size: int
) -> tuple[float, float]:
    """Return two bounds on the chance that a bad hypothesis fits all the training examples.

    A hypothesis is bad if its true error is above `epsilon`, which is strictly between 0 and 1.
    `hypothesis_count` is |H|, from 1 to a billion, and `sample_size` is N, 0 or more. Return the
    tighter bound and then the simpler one:

        (|H| * (1 - epsilon) ** N,  |H| * exp(-epsilon * N))

    Return a bound as it is even when it is above 1.

    >>> [round(bound, 4) for bound in pac_failure_bound(8, 0.5, 4)]
    [0.5, 1.0827]
    """
    raise NotImplementedError


def pac_sample_size(hypothesis_count: int, epsilon: float, delta: float) -> int:
    """Return how many examples make a consistent learner probably approximately correct.

    That is, its error is at most `epsilon` with probability at least 1 - `delta`. Return the least
    integer N with

        N >= (ln|H| + ln(1 / delta)) / epsilon

    `hypothesis_count` is |H|, an int from 1 to as much as `2**1024`, which is too large for a
    float. `epsilon` and `delta` are strictly between 0 and 1.

    >>> pac_sample_size(3**10, 0.1, 0.05)
    140
    """
    raise NotImplementedError


def agnostic_sample_size(hypothesis_count: int, epsilon: float, delta: float) -> int:
    """Return how many examples are enough when no hypothesis need fit them all.

    With that many, the true error exceeds the training error by at most `epsilon`, with
    probability at least 1 - `delta`. Return the least integer N with

        N >= (ln|H| + ln(1 / delta)) / (2 * epsilon ** 2)

    `hypothesis_count` is |H|, an int from 1 to as much as `2**1024`, which is too large for a
    float. `epsilon` and `delta` are strictly between 0 and 1.

    >>> agnostic_sample_size(3**10, 0.1, 0.05)
    700
    """
    raise NotImplementedError


def vc_sample_size(dimension: int, epsilon: float, delta: float) -> int:
    """Return how many examples are enough for a hypothesis space of this VC dimension.

    With that many, a consistent learner's error is at most `epsilon` with probability at least
    1 - `delta`. Return the least integer N with

        N >= (4 * log2(2 / delta) + 8 * dimension * log2(13 / epsilon)) / epsilon

    `dimension` is 0 or more. `epsilon` and `delta` are strictly between 0 and 1.

    >>> vc_sample_size(3, 0.1, 0.05)
    1899
    """
    raise NotImplementedError


def decision_list_classify(
    decision_list: list[tuple[dict[str, str], str]], example: dict[str, str], default: str
) -> str:
    """Return the label that a decision list gives to an example.

    A decision list is a list of rules `(test, label)`. A test is a dict from attribute to value,
    and an example passes it by having all those values. Every example passes the empty test `{}`.
    `example` is a dict with a value for every attribute. Values and labels may be any strings.

    Return the label of the first rule whose test the example passes. If there is no such rule, or
    the list is empty, return `default`.

    >>> rules = [({"Patrons": "Some"}, "Yes"), ({"Patrons": "Full", "FriSat": "Yes"}, "Yes")]
    >>> decision_list_classify(rules, {"Patrons": "Full", "FriSat": "No"}, "No")
    'No'
    """
    raise NotImplementedError


def learn_decision_list(
    examples: list[dict[str, str]], target: str, k: int
) -> list[tuple[dict[str, str], str]] | None:
    """Return a decision list that fits the examples, or `None` if there is none.

    `examples` is a non-empty list of rows, each a dict from column name to a string. `target` is
    the column that holds the class, and the one or more other columns are the attributes. There
    may be any number of classes, with any names.

    A decision list is a list of rules `(test, label)`. A test is a dict from attribute to value,
    and an example passes it by having all those values. Every example passes the empty test `{}`.
    The first rule whose test an example passes gives its label.

    In your list, each test has at most `k` entries (`k` is 1 or more, and may exceed the number of
    attributes) and never mentions `target`. There is no default label: every example must pass
    some test and get its own class. Any such list is right. This method finds one whenever one
    exists:

    1. Find a test that at least one remaining example passes, such that all the remaining examples
       that pass it have the same class. If there is no such test, return `None`.
    2. Add that test and class to the end of the list, and remove those examples.
    3. Repeat until no examples remain.

    You may call `decision_list_classify(decision_list, example, default)`.

    >>> rows = [{"A": "a", "y": "Yes"}, {"A": "b", "y": "No"}, {"A": "c", "y": "No"}]
    >>> learn_decision_list(rows, "y", 1)  # One of several right answers.
    [({'A': 'a'}, 'Yes'), ({}, 'No')]
    """
    raise NotImplementedError


def shatters(hypotheses: list[set[int]], points: list[int]) -> bool:
    """Return whether the hypotheses can label some points in every possible way.

    Instances are integers. A hypothesis is the set of instances that it calls positive; it calls
    all others negative. `hypotheses` is a non-empty list and may hold repeats. `points` is a list
    of different instances, and a hypothesis may hold other instances too.

    Return `True` if, for each of the `2 ** len(points)` ways to label the points positive or
    negative, some hypothesis labels them in just that way. An empty list of points is always
    shattered.

    >>> shatters([set(), {2}, {1, 2}], [1, 2])
    False
    """
    raise NotImplementedError


def vc_dimension(hypotheses: list[set[int]], instances: list[int]) -> int:
    """Return the size of the largest set of instances that the hypotheses shatter.

    Instances are integers. A hypothesis is the set of instances that it calls positive; it calls
    all others negative. `hypotheses` is a non-empty list and may hold repeats. `instances` lists
    all the instances, from 1 to 8 of them, once each.

    A set of d instances is shattered if, for each of the `2 ** d` ways to label them positive or
    negative, some hypothesis labels them in just that way. One shattered set of a size is enough.
    Return 0 if not even a single instance is shattered. You may call
    `shatters(hypotheses, points)`.

    >>> vc_dimension([set(), {2}, {1, 2}], [1, 2])
    1
    """
    raise NotImplementedError
