"""Ways to cope with values that were not recorded, which are written "?"."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any

from reference.information import entropy

from .conditions import MISSING, is_missing
from .learning import check_table, labels_agree, learn_decision_tree
from .leaves import leaf_distribution
from .structure import (
    Domains,
    Row,
    Table,
    Tree,
    as_row,
    branch_taken,
    is_leaf,
    matching_rows,
    plurality_value,
    root_test,
    split_rows,
    tree_classify,
)

WeightedRows = list[tuple[Row, float]]


def impute_missing(
    examples: Table, attribute: str, target: str, by_class: bool, *, training: Table | None = None
) -> list[dict[str, str]]:
    """Fill each gap in `attribute` with its commonest known value among these rows.

    With `by_class`, only the rows with the same label count, unless none of them has a value.
    For a test set, pass the `training` rows, and the values are counted among those. Leave
    `by_class` off there, or each row's label would leak into its attributes.

    >>> impute_missing([{"A": "p", "y": "a"}, {"A": "?", "y": "b"}], "A", "y", False)
    [{'A': 'p', 'y': 'a'}, {'A': 'p', 'y': 'b'}]
    """
    counted = examples
    if training is not None:
        counted = training
    known = [row for row in counted if row[attribute] != MISSING]
    if not known:
        raise ValueError(f"no row has a known value of {attribute!r}")

    @cache
    def commonest(label: str) -> str:
        peers = matching_rows(known, {target: label}) if by_class else known
        return plurality_value(peers or known, attribute)

    return [
        {**row, attribute: commonest(row.get(target))} if row[attribute] == MISSING else dict(row)
        for row in examples
    ]


def classify_with_missing(tree: Tree, examples: Table, query: Any) -> dict[str, float]:
    """Weighted descent: the share of the query that ends at each label.

    At a test whose value is missing, branch v gets the share n_v / n, where n training rows
    reach the test and n_v of them take that branch.

    >>> rows = [{"A": "p"}, {"A": "p"}, {"A": "p"}, {"A": "q"}]
    >>> classify_with_missing({"A": {"p": "Yes", "q": "No"}}, rows, {"A": "?"})
    {'Yes': 0.75, 'No': 0.25}
    """
    if is_leaf(tree):
        return dict(leaf_distribution(tree))
    attribute, branches = root_test(tree)
    parts = split_rows(tree, examples)
    value = as_row(query).get(attribute)
    if is_missing(value):
        n = sum(map(len, parts.values()))
        shares = {branch: len(rows) / n for branch, rows in parts.items() if rows}
    else:
        shares = {branch_taken(branches, attribute, value): 1.0}
    if not shares:
        raise ValueError(f"the tree and its rows give no way on from {attribute} = {value!r}")
    weights: dict[str, float] = defaultdict(float)
    for branch, share in shares.items():
        for label, weight in classify_with_missing(branches[branch], parts[branch], query).items():
            weights[label] += share * weight
    return dict(weights)


def domains_with_missing(domains: Domains) -> dict[str, list[str]]:
    """Make "?" a value in its own right, for data in which a gap itself says something.

    >>> domains_with_missing({"Test": ["low", "high"]})
    {'Test': ['low', 'high', '?']}
    """
    return {name: list(dict.fromkeys([*values, MISSING])) for name, values in domains.items()}


def learn_fractional_tree(examples: Table, domains: Domains, target: str) -> Tree:
    """Learn from rows with gaps, by sending a piece of such a row down every branch.

    The pieces are in proportion to the weight of the rows whose value is known. Gains and
    pluralities are then computed from weights in place of counts.

    >>> rows = [{"A": "p", "y": "a"}, {"A": "q", "y": "b"}, {"A": "?", "y": "b"}]
    >>> learn_fractional_tree(rows, {"A": ["p", "q"]}, "y")
    {'A': {'p': 'a', 'q': 'b'}}
    """
    check_table(examples, domains_with_missing(domains), target)
    check_labels_known(examples, target)

    def remainder(rows: WeightedRows, attribute: str) -> float:
        return sum(
            share * entropy(list(_shares(_pieces(rows, attribute, value), target).values()))
            for value, share in _shares(rows, attribute).items()
        )

    def learn(rows: WeightedRows, attributes: list[str]) -> Tree:
        labels = _shares(rows, target)
        plurality = max(labels, key=labels.__getitem__)
        usable = [attribute for attribute in attributes if _shares(rows, attribute)]
        if labels_agree([row for row, _ in rows], target) or not usable:
            return plurality
        best = min(usable, key=lambda attribute: remainder(rows, attribute))
        rest = [attribute for attribute in usable if attribute != best]
        parts = {value: _pieces(rows, best, value) for value in domains[best]}
        return {best: {v: learn(part, rest) if part else plurality for v, part in parts.items()}}

    return learn([(row, 1.0) for row in examples], list(domains))


def learn_tree_per_pattern(examples: Table, domains: Domains, target: str) -> Callable[[Row], str]:
    """A classifier with one tree for each pattern of missing features, learned on first need.

    A pattern's tree tests only the features present, and learns from the rows that have them.

    >>> rows = [{"A": "p", "B": "u", "y": "a"}, {"A": "q", "B": "v", "y": "b"}]
    >>> learn_tree_per_pattern(rows, {"A": "pq", "B": "uv"}, "y")({"A": "?", "B": "v"})
    'b'
    """
    check_table(examples, domains_with_missing(domains), target)

    def present(row: Row, attributes: Iterable[str]) -> tuple[str, ...]:
        return tuple(a for a in attributes if row.get(a, MISSING) != MISSING)

    @cache
    def tree_for(pattern: tuple[str, ...]) -> Tree:
        rows = [row for row in examples if present(row, pattern) == pattern]
        if not rows:
            raise ValueError(f"no training row has values for all of {pattern}")
        return learn_decision_tree(rows, {a: domains[a] for a in pattern}, target)

    return lambda query: tree_classify(tree_for(present(query, domains)), query)


def check_labels_known(examples: Table, target: str) -> None:
    """Raise ValueError if a row's label is missing."""
    if any(row[target] == MISSING for row in examples):
        raise ValueError("every row must have a known label")


def _shares(rows: WeightedRows, column: str) -> dict[str, float]:
    """Each known value's part of the weight of the rows whose value is known."""
    weights: dict[str, float] = defaultdict(float)
    for row, weight in rows:
        if row[column] != MISSING:
            weights[row[column]] += weight
    total = sum(weights.values())
    return {value: weight / total for value, weight in weights.items()}


def _pieces(rows: WeightedRows, attribute: str, value: str) -> WeightedRows:
    """What goes down one branch: its own rows whole, and a piece of each row with a gap."""
    share = _shares(rows, attribute).get(value, 0.0)
    whole = [(row, weight) for row, weight in rows if row[attribute] == value]
    gaps = [(row, weight * share) for row, weight in rows if row[attribute] == MISSING]
    return whole + gaps if whole else []
