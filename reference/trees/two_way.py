"""Trees that part an attribute's values into two groups, in place of a branch for each.

A test is `{attribute: {values: subtree, other_values: subtree}}`, with tuples as keys.
"""

from itertools import combinations

from reference.information import information_gain

from .learning import check_table, labels_agree
from .structure import Domains, Row, Table, Tree, is_leaf, plurality_value, root_test


def best_two_way_split(
    examples: Table, attribute: str, target: str
) -> tuple[tuple[str, ...], float]:
    """The group of values whose test "is the value in the group?" gains most, and that gain.

    All 2^(d−1) − 1 partitions of the d values that occur are tried.

    >>> rows = [{"A": "p", "y": "a"}, {"A": "q", "y": "b"}, {"A": "r", "y": "a"}]
    >>> best_two_way_split(rows, "A", "y")[0]
    ('q',)
    """
    values = list(dict.fromkeys(row[attribute] for row in examples))
    if len(values) < 2:
        raise ValueError(f"{attribute!r} must take at least two values, not {values}")

    def gain(group: tuple[str, ...]) -> float:
        sides = [{"side": str(row[attribute] in group), "label": row[target]} for row in examples]
        return information_gain(sides, "side", "label")

    groups = (group for size in range(1, len(values)) for group in combinations(values[1:], size))
    best = max(groups, key=gain)
    return best, gain(best)


def learn_two_way_tree(examples: Table, domains: Domains, target: str) -> Tree:
    """Learn a tree of highest-gain two-way splits. An attribute may be tested again lower down.

    >>> rows = [{"A": "p", "y": "a"}, {"A": "q", "y": "b"}, {"A": "r", "y": "a"}]
    >>> learn_two_way_tree(rows, {"A": ["p", "q", "r"]}, "y")
    {'A': {('q',): 'b', ('p', 'r'): 'a'}}
    """
    check_table(examples, domains, target)
    varying = [a for a in domains if len({row[a] for row in examples}) > 1]
    if labels_agree(examples, target) or not varying:
        return plurality_value(examples, target)
    splits = {a: best_two_way_split(examples, a, target) for a in varying}
    best = max(varying, key=lambda attribute: splits[attribute][1])
    group, _ = splits[best]
    others = tuple(value for value in domains[best] if value not in group)
    branches = {}
    for values in (group, others):
        rows = [row for row in examples if row[best] in values]
        branches[values] = learn_two_way_tree(rows, {**domains, best: values}, target)
    return {best: branches}


def two_way_classify(tree: Tree, example: Row) -> str:
    """Follow the branches whose groups hold the example's values.

    >>> two_way_classify({"A": {("q",): "b", ("p", "r"): "a"}}, {"A": "r"})
    'a'
    """
    if is_leaf(tree):
        return tree
    attribute, branches = root_test(tree)
    for values, subtree in branches.items():
        if example.get(attribute) in values:
            return two_way_classify(subtree, example)
    raise ValueError(f"the tree has no branch for {attribute} = {example.get(attribute)!r}")
