"""Information and entropy. Everything is in bits."""


def self_information(probability: float) -> float:
    """Return the information, in bits, that you gain by seeing an event of this probability.

        I = log2(1 / probability)

    `probability` is above 0 and at most 1. A certain event carries no information.

    >>> self_information(0.25)
    2.0
    """
    raise NotImplementedError


def expected_value(values: list[float], probabilities: list[float]) -> float:
    """Return the expected value of a random variable.

        E[X] = sum over i of values[i] * probabilities[i]

    The two lists have the same length, at least 1. Values may be negative and may repeat.
    The probabilities sum to 1 and may hold zeros.

    >>> expected_value([0.0, 10.0], [0.75, 0.25])
    2.5
    """
    raise NotImplementedError


def entropy(probabilities: list[float]) -> float:
    """Return the entropy of a distribution, in bits.

        H = -(sum over i of p[i] * log2(p[i]))

    `probabilities` is a list of one or more numbers that sum to 1. It may hold zeros: an outcome
    that never happens adds nothing to the sum.

    >>> entropy([0.5, 0.25, 0.25])
    1.5
    """
    raise NotImplementedError


def boolean_entropy(q: float) -> float:
    """Return the entropy, in bits, of a variable that is true with probability `q`.

        B(q) = -(q * log2(q) + (1 - q) * log2(1 - q))

    `q` is between 0 and 1, and may be exactly 0 or 1, where B is 0. You may call `entropy`.

    >>> boolean_entropy(0.5)
    1.0
    """
    raise NotImplementedError


def remainder(examples: list[dict[str, str]], attribute: str, target: str) -> float:
    """Return the entropy of the class, in bits, that is left after testing an attribute.

    `examples` is a non-empty list of rows. Each row is a dict from column name to a string, and
    any string is an ordinary value. `attribute` is the column to split on, and `target` is the
    column that holds the class. There may be any number of classes, with any names.

        Remainder = sum over v of |S_v| / |S| * H(S_v)

    S is all the rows, S_v is the rows whose attribute has the value v, and H is the entropy of
    the class frequencies among those rows. You may call `entropy`.

    >>> rows = [{"A": a, "y": y} for a, y in zip("aabb", "+-++")]
    >>> remainder(rows, "A", "y")
    0.5
    """
    raise NotImplementedError


def information_gain(examples: list[dict[str, str]], attribute: str, target: str) -> float:
    """Return the information, in bits, that testing an attribute gives about the class.

    `examples` is a non-empty list of rows. Each row is a dict from column name to a string, and
    any string is an ordinary value. `attribute` is the column to split on, and `target` is the
    column that holds the class. There may be any number of classes, with any names.

        Gain = H(S) - sum over v of |S_v| / |S| * H(S_v)

    S is all the rows, S_v is the rows whose attribute has the value v, and H is the entropy of
    the class frequencies among those rows. You may call `entropy`, and `remainder` if that is
    part of your assignment.

    >>> rows = [{"A": a, "y": y} for a, y in zip("aabb", "++--")]
    >>> information_gain(rows, "A", "y")
    1.0
    """
    raise NotImplementedError


def split_information(examples: list[dict[str, str]], attribute: str) -> float:
    """Return how finely an attribute cuts a table, in bits.

    `examples` is a non-empty list of rows. Each row is a dict from column name to a string, and
    any string is an ordinary value. `attribute` is the column to split on.

        SplitInformation = -(sum over v of |S_v| / |S| * log2(|S_v| / |S|))

    S is all the rows, and S_v is the rows whose attribute has the value v. The class plays no
    part. You may call `entropy`.

    >>> split_information([{"A": "a"}, {"A": "a"}, {"A": "b"}, {"A": "c"}], "A")
    1.5
    """
    raise NotImplementedError


def gain_ratio(examples: list[dict[str, str]], attribute: str, target: str) -> float:
    """Return an attribute's information gain, corrected for how finely it cuts the table.

    `examples` is a non-empty list of rows. Each row is a dict from column name to a string, and
    any string is an ordinary value. `attribute` is the column to split on, and `target` is the
    column that holds the class. There may be any number of classes, with any names.

        GainRatio = Gain / SplitInformation
        Gain = H(S) - sum over v of |S_v| / |S| * H(S_v)
        SplitInformation = -(sum over v of |S_v| / |S| * log2(|S_v| / |S|))

    S is all the rows, S_v is the rows whose attribute has the value v, and H is the entropy in
    bits of the class frequencies among those rows. If the attribute has the same value in every
    row, return 0. You may call `entropy`, `remainder`, `information_gain` and `split_information`.

    >>> rows = [{"Id": i, "y": y} for i, y in zip("1234", "++--")]
    >>> gain_ratio(rows, "Id", "y")
    0.5
    """
    raise NotImplementedError


def cost_sensitive_gain(
    examples: list[dict[str, str]], attribute: str, target: str, cost: float
) -> float:
    """Return the worth of testing an attribute that costs `cost` (above 0) to measure.

    `examples` is a non-empty list of rows. Each row is a dict from column name to a string, and
    any string is an ordinary value. `attribute` is the column to split on, and `target` is the
    column that holds the class. There may be any number of classes, with any names.

        Worth = Gain ** 2 / cost
        Gain = H(S) - sum over v of |S_v| / |S| * H(S_v)

    S is all the rows, S_v is the rows whose attribute has the value v, and H is the entropy in
    bits of the class frequencies among those rows. You may call `entropy`, `remainder` and
    `information_gain`.

    >>> rows = [{"A": a, "y": y} for a, y in zip("abcd", "pqrs")]
    >>> cost_sensitive_gain(rows, "A", "y", 8.0)
    0.5
    """
    raise NotImplementedError
