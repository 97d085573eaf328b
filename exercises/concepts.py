"""Concept learning with conjunctive hypotheses."""


def satisfies(instance: tuple[str, ...], hypothesis: tuple[str | None, ...]) -> bool:
    """Return whether a hypothesis calls an instance positive.

    An instance is a tuple of one or more strings, a value per attribute. A value may be any text
    but `"?"`. A hypothesis is a tuple with one constraint per attribute: a value (only that value
    will do), `"?"` (any value will do) or `None` (no value will do).

    The instance satisfies the hypothesis if it meets every constraint. Return `True` or `False`.

    >>> satisfies(("Sunny", "Warm"), ("Sunny", "?"))
    True
    """
    raise NotImplementedError


def is_consistent(
    hypothesis: tuple[str | None, ...], examples: list[tuple[tuple[str, ...], bool]]
) -> bool:
    """Return whether a hypothesis gives every example its right label.

    A hypothesis is a tuple with one constraint per attribute: a value (only that value will do),
    `"?"` (any value will do) or `None` (no value will do). An instance is a tuple of one or more
    strings, a value per attribute. A value may be any text but `"?"`. Each example is a pair
    `(instance, label)`, where the label is `True` for a positive example and `False` for a
    negative one.

    The hypothesis is consistent if every positive instance meets all its constraints and no
    negative instance does. With no examples, any hypothesis is consistent. You may call
    `satisfies`.

    >>> is_consistent(("?",), [(("Sunny",), True), (("Rainy",), False)])
    False
    """
    raise NotImplementedError


def more_general_or_equal(first: tuple[str | None, ...], second: tuple[str | None, ...]) -> bool:
    """Return whether every instance that satisfies `second` also satisfies `first`.

    A hypothesis is a tuple with one constraint per attribute: a value (only that value will do),
    `"?"` (any value will do) or `None` (no value will do). An instance satisfies a hypothesis if
    it meets every constraint. The two hypotheses have the same length, and every attribute has at
    least two possible values.

    No instance satisfies a hypothesis that holds a `None` anywhere. So every hypothesis, even
    another with a `None`, is more general than or equal to such a one.

    >>> more_general_or_equal(("Sunny", "?"), ("Sunny", "Warm"))
    True
    """
    raise NotImplementedError


def find_s(examples: list[tuple[tuple[str, ...], bool]]) -> tuple[str | None, ...]:
    """Return the most specific hypothesis that covers every positive example.

    `examples` is a non-empty list. Each example is a pair `(instance, label)`, where the label is
    `True` for a positive example and `False` for a negative one. An instance is a tuple of one or
    more strings, a value per attribute. A value may be any text but `"?"`. A hypothesis is a tuple
    with one constraint per attribute: a value (only that value will do), `"?"` (any value will do)
    or `None` (no value will do).

    Start with `None` for every attribute. For each positive example, loosen each constraint just
    enough for the example to meet it. Ignore negative examples, even if the result covers some of
    them. With no positive examples the result is all `None`. You may call `satisfies`.

    >>> find_s([(("Sunny", "Warm"), True), (("Rainy", "Cold"), False), (("Sunny", "Cold"), True)])
    ('Sunny', '?')
    """
    raise NotImplementedError


def list_then_eliminate(
    examples: list[tuple[tuple[str, ...], bool]], domains: list[list[str]]
) -> list[tuple[str | None, ...]]:
    """Return the version space: every hypothesis that is consistent with the examples.

    Each example is a pair `(instance, label)`, where the label is `True` for a positive example
    and `False` for a negative one. There may be no examples. An instance is a tuple of one or more
    strings, a value per attribute. A value may be any text but `"?"`. `domains` has a list per
    attribute of all its values (at least two), whether or not an example shows them.

    A hypothesis is a tuple with one constraint per attribute: a value (only that value will do),
    `"?"` (any value will do) or `None` (no value will do). The hypothesis space holds every tuple
    of values and `"?"`, and one more hypothesis, all `None`, which covers nothing. Leave out
    tuples that mix `None` with anything else.

    Keep the hypotheses that cover every positive example and no negative one. Return each of them
    once, in any order; the list is empty if none fits. You may call `satisfies` and
    `is_consistent`.

    >>> list_then_eliminate([(("Rainy",), False)], [["Sunny", "Rainy"]])
    [(None,), ('Sunny',)]
    """
    raise NotImplementedError


def candidate_elimination(
    examples: list[tuple[tuple[str, ...], bool]], domains: list[list[str]]
) -> tuple[list[tuple[str | None, ...]], list[tuple[str | None, ...]]]:
    """Return `(S, G)`, the specific and general boundaries of the version space.

    Each example is a pair `(instance, label)`, where the label is `True` for a positive example
    and `False` for a negative one. At least one is positive, but it need not come first. An
    instance is a tuple of one or more strings, a value per attribute. A value may be any text but
    `"?"`. `domains` has a list per attribute of all its values (at least two), whether or not an
    example shows them. A hypothesis is a tuple with one constraint per attribute: a value (only
    that value will do), `"?"` (any value will do) or `None` (no value will do).

    Of the hypotheses that cover every positive example and no negative one, S holds the most
    specific and G the most general. Each is a list or set of hypotheses, in any order. Both are
    empty when no hypothesis fits.

    Start with the all-`None` hypothesis in S and the all-`"?"` one in G. For each example:

    - If it is positive, drop the members of G that do not cover it. Generalise each member of S
      just enough to cover it, and keep the result only if some member of G is more general than
      or equal to that result.
    - If it is negative, drop the members of S that cover it. Replace each member of G that covers
      it by all its minimal specialisations that do not, and keep only those that are more general
      than or equal to some member of S. Then drop any member of G that is more specific than
      another.

    One hypothesis is more general than or equal to another if it covers every instance that the
    other covers. You may call `satisfies`, `is_consistent`, `more_general_or_equal` and `find_s`.

    >>> examples = [(("Sunny", "Warm"), True), (("Rainy", "Cold"), False)]
    >>> candidate_elimination(examples, [["Sunny", "Rainy"], ["Warm", "Cold"]])
    ([('Sunny', 'Warm')], [('Sunny', '?'), ('?', 'Warm')])
    """
    raise NotImplementedError


def version_space_classify(
    S: list[tuple[str | None, ...]], G: list[tuple[str | None, ...]], instance: tuple[str, ...]
) -> bool | None:
    """Return a version space's unanimous vote on an instance, or `None` if it is divided.

    `S` and `G` are the specific and general boundaries of the version space. Each is a list of one
    or more hypotheses. A hypothesis is a tuple with one constraint per attribute: a value (only
    that value will do), `"?"` (any value will do) or `None` (no value will do). An instance is a
    tuple of one or more strings, a value per attribute. A value may be any text but `"?"`.

    Return `True` if the instance satisfies every member of S, `False` if it satisfies no member of
    G, and `None` otherwise. You may call `satisfies`.

    >>> version_space_classify([("Sunny", "Warm")], [("Sunny", "?")], ("Rainy", "Warm"))
    False
    """
    raise NotImplementedError


def halving_query(
    version_space: list[tuple[str | None, ...]], instances: list[tuple[str, ...]]
) -> tuple[str, ...]:
    """Return the instance whose label an active learner should ask for next.

    `version_space` is a non-empty list of different hypotheses, and `instances` is a non-empty
    list of the instances that you may ask about. A hypothesis is a tuple with one constraint per
    attribute: a value (only that value will do), `"?"` (any value will do) or `None` (no value
    will do). An instance is a tuple of one or more strings, a value per attribute. A value may be
    any text but `"?"`.

    For each instance, count the hypotheses that it satisfies. Return the instance whose count is
    closest to `len(version_space) / 2`. If several are equally close, return any one of them. You
    may call `satisfies`.

    >>> halving_query([("Sunny",), ("?",)], [("Sunny",), ("Rainy",)])
    ('Rainy',)
    """
    raise NotImplementedError
