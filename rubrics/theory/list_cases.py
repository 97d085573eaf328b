"""Generated decision lists, and tables to learn them from."""

from itertools import product

from grader.authoring import Draw
from reference.theory import decision_list_classify, learn_decision_list

Row = dict[str, str]
Rules = list[tuple[Row, str]]
Task = tuple[list[Row], str, int]

LABELS = [["Yes", "No", "Maybe"], ["a", "b", "c"], ["", "0", "None"]]


def _attributes(rng: Draw, size: int, least: int) -> dict[str, list[str]]:
    """Attributes share their values, and some of the classes' names."""
    names = rng.choice(["ABCD", "wxzv"][: 1 + size // 5])
    count = rng.randint(least, max(least, 2 + size // 4))
    return {name: ["a", "b", "c"][: rng.randint(2, 2 + size // 6)] for name in names[:count]}


def _row(rng: Draw, domains: dict[str, list[str]]) -> Row:
    return {name: rng.choice(values) for name, values in domains.items()}


def _rules(rng: Draw, domains: dict[str, list[str]], labels: list[str], count: int) -> Rules:
    """Neighbouring rules have different labels, so their order matters."""
    rules = []
    for position in range(count):
        names = rng.sample(list(domains), rng.randint(1, min(3, len(domains))))
        test = {name: rng.choice(domains[name]) for name in names}
        rules.append((test, labels[position % len(labels)]))
    return rules


def overlapping_rules(rng: Draw, size: int) -> tuple[Rules, Row, str]:
    domains = _attributes(rng, size, least=2)
    return _rules(rng, domains, ["p", "q", "r", "s"], 2 + size // 2), _row(rng, domains), "other"


def rules_with_edges(rng: Draw, size: int) -> tuple[Rules, Row, str]:
    """Empty lists, empty tests in any position, and labels that look false."""
    domains = _attributes(rng, size, least=1)
    default, *labels = rng.sample(rng.choice(LABELS[: 1 + size // 2]), 3)
    rules = _rules(rng, domains, labels, size % 4)
    if size % 2:
        rules.insert(rng.randint(0, len(rules)), ({}, rng.choice(labels)))
    return rules, _row(rng, domains), default


def _task(rng: Draw, size: int, rows: list[Row], labels: list[str], k: int) -> Task:
    target = rng.choice(["y", "Class", "label"][: 1 + size // 3])
    columns = list(rows[0])
    columns.insert(len(columns) - rng.randint(0, len(columns)), target)
    table = [{name: row.get(name, y) for name in columns} for row, y in zip(rows, labels)]
    return table, target, k


def _distinct_rows(rng: Draw, domains: dict[str, list[str]], most: int) -> list[Row]:
    rows = [dict(zip(domains, values)) for values in product(*domains.values())]
    return rng.sample(rows, min(most, len(rows)))


def one_literal_task(rng: Draw, size: int) -> Task:
    """Labelled by a list of single literals, so a list with k = 1 exists."""
    domains = _attributes(rng, size, least=1 + min(size // 2, 1))
    default, *labels = rng.choice(LABELS[: 1 + size // 3])[: 2 + size % 2]
    tests = [{name: rng.choice(values)} for name, values in domains.items()]
    rules = list(zip(tests, [*labels, default] * len(tests)))
    rows = _distinct_rows(rng, domains, 2 + 2 * size)
    return _task(rng, size, rows, [decision_list_classify(rules, r, default) for r in rows], 1)


def _randomly_labelled(rng: Draw, size: int) -> tuple[list[Row], str, int]:
    """A table, its target, and the least k for which a list fits it."""
    rows = _distinct_rows(rng, _attributes(rng, size, least=2), 3 + size)
    classes = rng.choice(LABELS[: 1 + size // 3])[: rng.randint(2, 3)]
    if size % 3 == 1:  # Parity needs tests as long as the rows.
        labels = [classes[list(row.values()).count("a") % 2] for row in rows]
    else:
        labels = [rng.choice(classes) for _ in rows]
    table, target, _ = _task(rng, size, rows, labels, 1)
    return table, target, next(k for k in range(1, 5) if learn_decision_list(table, target, k))


def longer_tests_task(rng: Draw, size: int) -> Task | None:
    """Single literals are not enough, and k is just enough."""
    table, target, least = _randomly_labelled(rng, size)
    return (table, target, least) if least > 1 else None


def borderline_task(rng: Draw, size: int) -> Task | None:
    """A k that is one too small or far too large, contradictory rows, and a single row."""
    table, target, least = _randomly_labelled(rng, size)
    if size in (2, 8):
        return table, target, len(table[0]) + 1
    if size in (3, 9):
        return [*table, {**rng.choice(table), target: "other"}], target, len(table[0]) - 1
    if size == 5:
        return table[:1], target, 1
    return (table, target, least - 1) if least > 1 else None
