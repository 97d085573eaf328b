"""Generated probabilities, distributions and labelled tables."""

import math
from itertools import accumulate, pairwise

from grader.authoring import Draw
from reference.information import information_gain, split_information

Table = list[dict[str, str]]
Split = tuple[Table, str, str]

ATTRIBUTES = ["A", "B", "Sky", "wind speed"]
TARGETS = ["y", "Class", "label", "Play"]
# Classes and attribute values come from the same pools, so that columns share values. The later
# pools hold text that looks like a number, a missing value or another value of the same pool.
VOCABULARIES = [
    ["a", "b", "c", "d", "e", "f"],
    ["No", "Yes", "Maybe", "Often", "Never", "Some"],
    ["1", "0", "01", "10", "1.0", "-1"],
    ["None", "", "NA", "?", "nan", "False"],
    ["a", "A", "a ", "aa", "ab", "b"],
]


def probability(rng: Draw, size: int) -> tuple[float]:
    """Strictly between 0 and 1."""
    whole = 10 if size < 4 else 100
    return (rng.randint(1, whole - 1) / whole,)


def _near_an_end(rng: Draw, nearest: int) -> float:
    gap = rng.randint(nearest, 30)
    return rng.choice([gap, 1000 - gap]) / 1000


def rare_or_certain_event(rng: Draw, size: int) -> tuple[float]:
    """No rarer than 0.005, below which an epsilon inside the logarithm would show."""
    return (1.0 if size % 3 == 1 else _near_an_end(rng, nearest=5),)


def extreme_probability(rng: Draw, size: int) -> tuple[float]:
    """Exactly 0, exactly 1, and close to either, in turn."""
    return ([_near_an_end(rng, nearest=1), 0.0, 1.0][size % 3],)


def _shares(rng: Draw, outcomes: int, whole: int) -> list[float]:
    """Positive multiples of 1/whole that sum to 1."""
    cuts = sorted(rng.sample(range(1, whole), outcomes - 1))
    return [(high - low) / whole for low, high in pairwise([0, *cuts, whole])]


def _if_exact(shares: list[float]) -> tuple[list[float]] | None:
    """Discard shares whose sum is off by a rounding error, which a solution may refuse."""
    *_, running_total = accumulate(shares)
    return (shares,) if running_total == math.fsum(shares) == 1 else None


def two_outcomes(rng: Draw, size: int) -> tuple[list[float]] | None:
    return _if_exact(_shares(rng, 2, 10 if size < 4 else 100))


def many_outcomes(rng: Draw, size: int) -> tuple[list[float]] | None:
    """Three or more outcomes: at first a few, then some very rare ones, then dozens."""
    if size >= 9:
        return _if_exact(_shares(rng, rng.randint(12, 32), 256))
    if size >= 7:
        rare = rng.choice([0.001, 0.0005, 0.0001])
        first, *rest = _shares(rng, rng.randint(2, 5), 100)
        return _if_exact([round(first - rare, 4), rare, *rest])
    return _if_exact(_shares(rng, rng.randint(3, 2 + size), 10 if size < 4 else 100))


def outcomes_with_zeros(rng: Draw, size: int) -> tuple[list[float]] | None:
    """Zeros in any position. Size 2 is the certain outcome alone."""
    if size == 2:
        return ([1.0],)
    shares = _shares(rng, rng.randint(1, 2 + size // 3), 10)
    for _ in range(rng.randint(1, 1 + size // 4)):
        shares.insert(rng.randint(0, len(shares)), 0.0)
    return _if_exact(shares)


def lottery(rng: Draw, size: int) -> tuple[list[float], list[float]]:
    """Different whole prizes, each of them possible."""
    outcomes = rng.randint(2, 1 + size)
    prizes = [float(prize) for prize in rng.sample(range(1, 10 + 2 * size), outcomes)]
    return prizes, _shares(rng, outcomes, 10 if size < 4 else 100)


def awkward_lottery(rng: Draw, size: int) -> tuple[list[float], list[float]]:
    """Negative, fractional and repeated values, and outcomes that cannot happen."""
    shares = _shares(rng, rng.randint(1, size), 10 if size < 4 else 100)
    if size % 2 == 0:
        shares.insert(rng.randint(0, len(shares)), 0.0)
    pool = [rng.number(-9, 9, places=2) for _ in range(1 + size // 2)]
    return [rng.choice(pool) for _ in shares], shares


def _words(rng: Draw, size: int, count: int) -> list[str]:
    """The five largest sizes take one pool each, so that a short check meets them all."""
    pool = VOCABULARIES[size % 5] if size > 5 else rng.choice(VOCABULARIES[: 1 + size // 3])
    return pool[:count]


def _covering(rng: Draw, words: list[str], rows: int) -> list[str]:
    """A column in which every word occurs, as far as there are rows for it."""
    column = [*words, *(rng.choice(words) for _ in range(rows - len(words)))][:rows]
    rng.shuffle(column)
    return column


def _table(rng: Draw, size: int, values: list[str], labels: list[str]) -> Split:
    """Name two columns and, past the smallest sizes, put them in any order among others."""
    if size < 3:
        return [{"A": value, "y": label} for value, label in zip(values, labels)], "A", "y"
    attribute, *others = rng.sample(ATTRIBUTES, rng.randint(1, 2))
    target = rng.choice(TARGETS)
    columns = {attribute: values, target: labels}
    for name in others:
        columns[name] = _covering(rng, sorted(set(values))[:2], len(values))
    names = rng.sample(list(columns), len(columns))
    rows = zip(*(columns[name] for name in names))
    return [dict(zip(names, row)) for row in rows], attribute, target


def _random_table(rng: Draw, size: int, classes: int) -> Split:
    rows = rng.randint(classes + 1, classes + 1 + size)
    values = _words(rng, size, rng.randint(2, min(rows - 1, 2 + size // 3)))
    labels = _words(rng, size, classes)
    return _table(rng, size, _covering(rng, values, rows), _covering(rng, labels, rows))


def two_class_table(rng: Draw, size: int) -> Split:
    return _random_table(rng, size, classes=2)


def many_class_table(rng: Draw, size: int) -> Split:
    return _random_table(rng, size, classes=rng.randint(3, 3 + size // 3))


def awkward_table(rng: Draw, size: int) -> Split:
    """Every word of a pool is a value and a label. Five cases meet each awkward pool."""
    words = VOCABULARIES[2 + size // 2 % 3]
    return _table(rng, size, _covering(rng, words, 9), _covering(rng, words, 9))


def extreme_table(rng: Draw, size: int) -> Split:
    """A kind for each size, so that every kind is drawn whatever the seed."""
    rows = 2 + size // 2 + rng.randint(0, 1)
    mixed = _covering(rng, _words(rng, size, rng.randint(2, 3)), rows)
    ids = [str(number) for number in range(rows)]
    if size == 10:  # A long table with one rare class and one rare value.
        values = [*_covering(rng, ["a", "b"], 35), "c"]
        return _table(rng, size, values, ["r", *_covering(rng, ["p", "q"], 35)])
    if size == 9:  # Nearly useless: the gain is small, but well above the tolerance.
        first, second = rng.randint(2, 3), rng.randint(2, 3)
        values = ["a"] * (2 * first + 1) + ["b"] * (2 * second)
        return _table(rng, size, values, ["p", "q"] * first + ["p"] + ["p", "q"] * second)
    values, labels = {
        1: (ids, mixed),
        2: (["a"] * rows, mixed),
        3: (["a"], ["b"]),
        4: (mixed, ["Yes"] * rows),
        5: (mixed, mixed),
        6: (mixed, ids),
        7: (["a"] * rows, ids),
        8: ([*ids, "8", "9", "10", "11"], [*mixed, *mixed[:4]]),
    }[size]
    return _table(rng, size, values, labels)


def extreme_gain_table(rng: Draw, size: int) -> Split:
    """At size 9 the gain is 0.0006: six times the tolerance, yet under a cut-off of 0.001."""
    if size != 9:
        return extreme_table(rng, size)
    rows = rng.sample(["ap"] * 2 + ["aq"] * 3 + ["bp"] * 3 + ["bq"] * 4, 12)
    return _table(rng, size, [row[0] for row in rows], [row[1] for row in rows])


def lopsided_split(rng: Draw, size: int) -> Split:
    """One row has a value of its own, so the gain and its divisor are both small."""
    rows = 5 + 3 * size  # Any more, and entropies rounded to five places could spoil the ratio.
    return _table(rng, size, ["a"] * rows + ["b"], ["p"] * (rows - 1) + ["q", rng.choice("qr")])


def attribute_column(rng: Draw, size: int) -> tuple[Table, str]:
    examples, attribute, _ = two_class_table(rng, size)
    return examples, attribute


def extreme_attribute_column(rng: Draw, size: int) -> tuple[Table, str]:
    examples, attribute, _ = extreme_table(rng, size)
    return examples, attribute


def table_with_real_split(rng: Draw, size: int) -> Split | None:
    """Dividing by a small split information would magnify a solution's rounding."""
    examples, attribute, target = _random_table(rng, size, rng.randint(2, 2 + size // 3))
    return (examples, attribute, target) if split_information(examples, attribute) > 0.5 else None


def priced_table(rng: Draw, size: int) -> tuple[Table, str, str, float] | None:
    """A gain large enough for its square to stand clear of the tolerance."""
    split = _random_table(rng, size, rng.randint(2, 2 + size // 3))
    return (*split, float(rng.randint(2, 9))) if information_gain(*split) > 0.1 else None


def cheap_extreme_table(rng: Draw, size: int) -> tuple[Table, str, str, float]:
    return (*extreme_table(rng, size), rng.choice([0.5, 0.8, 1.0, 1.5, 2.5]))
