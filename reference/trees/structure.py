"""What a decision tree is, and how to read one.

A tree is a leaf or a test. There are three kinds of test, and one tree may mix them:

    {attribute: {value: subtree, ...}}                     a branch for each value
    {attribute: {values: subtree, other_values: subtree}}  a branch for each tuple of values
    {"feature": attribute, "threshold": t, "left": subtree, "right": subtree}    ≤ t goes left

`root_test` reads all three alike, so every tool that is built on it works on every tree.
A leaf is a label, a distribution `{label: probability}`, or a linear model's list of weights.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from .conditions import Conditions, Constraint, Interval, meets, narrowed

Row = Mapping[Any, Any]
Table = Sequence[Row]
Domains = Mapping[Any, Sequence[Any]]
Tree = Any
Path = tuple[Constraint, ...]  # The branches taken from the root to a node.

_THRESHOLD_KEYS = {"feature", "threshold", "left", "right"}


def is_leaf(tree: Tree) -> bool:
    """Whether the tree makes its prediction without a test.

    >>> is_leaf("Yes"), is_leaf({"Yes": 1.0}), is_leaf({"Wind": {"Weak": "Yes"}})
    (True, True, False)
    """
    if not isinstance(tree, Mapping):
        return True
    return not (is_threshold_test(tree) or any(isinstance(v, Mapping) for v in tree.values()))


def is_threshold_test(test: Mapping[Any, Any]) -> bool:
    """Whether the test compares a number with a threshold."""
    return test.keys() == _THRESHOLD_KEYS


def root_test(tree: Tree) -> tuple[Any, Mapping[Constraint, Tree]]:
    """The attribute that the root tests, and its branches: the subtree under each constraint.

    >>> root_test({"Wind": {"Weak": "Yes", "Strong": "No"}})
    ('Wind', {'Weak': 'Yes', 'Strong': 'No'})
    >>> root_test({"feature": 0, "threshold": 2, "left": "a", "right": "b"})
    (0, {Interval(low=-inf, high=2): 'a', Interval(low=2, high=inf): 'b'})
    """
    if is_leaf(tree) or not (len(tree) == 1 or is_threshold_test(tree)):
        raise ValueError(f"a test must look like {{attribute: {{value: subtree}}}}, not {tree!r}")
    if is_threshold_test(tree):
        return _as_intervals(tree)
    [(attribute, branches)] = tree.items()
    return attribute, branches


def with_subtrees(test: Tree, subtrees: Mapping[Constraint, Tree]) -> Tree:
    """A copy of the test, with these subtrees in place of those under the same constraints."""
    attribute, branches = root_test(test)
    branches = {**branches, **subtrees}
    if is_threshold_test(test):
        left, right = branches.values()
        return {**test, "left": left, "right": right}
    return {attribute: branches}


def split_rows(test: Tree, examples: Table) -> dict[Constraint, list[Row]]:
    """The rows that take each branch of the test. A row with a gap takes none."""
    attribute, branches = root_test(test)
    return {branch: matching_rows(examples, {attribute: branch}) for branch in branches}


def branch_taken(branches: Iterable[Constraint], attribute: Any, value: Any) -> Constraint:
    """The branch whose constraint this value of the attribute meets."""
    for branch in branches:
        if meets(value, branch):
            return branch
    raise ValueError(f"the tree has no branch for {attribute} = {value!r}")


def tree_nodes(tree: Tree) -> Iterator[tuple[dict[Any, Constraint], Tree]]:
    """Each subtree with the conditions on the path to it, parents before their children.

    >>> [path for path, _ in tree_nodes({"Wind": {"Weak": "Yes", "Strong": "No"}})]
    [{}, {'Wind': 'Weak'}, {'Wind': 'Strong'}]
    """

    def visit(node: Tree, path: dict[Any, Constraint]) -> Iterator[tuple[dict[Any, Any], Tree]]:
        yield path, node
        if not is_leaf(node):
            attribute, branches = root_test(node)
            for branch, subtree in branches.items():
                yield from visit(subtree, narrowed(path, attribute, branch))

    return visit(tree, {})


def tree_size(tree: Tree) -> int:
    """The number of nodes: tests and leaves.

    >>> tree_size({"Wind": {"Weak": "Yes", "Strong": "No"}})
    3
    """
    return sum(1 for _ in tree_nodes(tree))


def tree_depth(tree: Tree) -> int:
    """The number of tests on the longest path.

    >>> tree_depth({"Wind": {"Weak": "Yes", "Strong": "No"}})
    1
    """
    if is_leaf(tree):
        return 0
    _, branches = root_test(tree)
    return 1 + max(map(tree_depth, branches.values()))


def tree_classify(tree: Tree, example: Any) -> Any:
    """Follow the example's values from the root, and return the leaf that it reaches.

    The example is a row of a table, or a vector if the tree's attributes are column numbers.

    >>> tree_classify({"Wind": {"Weak": "Yes", "Strong": "No"}}, {"Wind": "Strong"})
    'No'
    """
    row = as_row(example)
    while not is_leaf(tree):
        attribute, branches = root_test(tree)
        tree = branches[branch_taken(branches, attribute, row.get(attribute))]
    return tree


def as_row(example: Any) -> Row:
    """A row as it is, and a vector as the row whose columns are 0, 1, 2 and so on."""
    return example if hasattr(example, "keys") else dict(enumerate(example))


def matching_rows(examples: Iterable[Row], conditions: Conditions) -> list[Row]:
    """The rows that meet every condition.

    >>> matching_rows([{"Wind": "Weak"}, {"Wind": "Strong"}], {"Wind": "Weak"})
    [{'Wind': 'Weak'}]
    """
    for attribute, constraint in conditions.items():
        examples = [row for row in examples if meets(row.get(attribute), constraint)]
    return list(examples)


def label_distribution(examples: Table, target: str) -> dict[str, float]:
    """P(label) = rows with that label / rows.

    >>> label_distribution([{"y": "a"}, {"y": "b"}], "y")
    {'a': 0.5, 'b': 0.5}
    """
    if len(examples) == 0:
        raise ValueError("examples must hold at least one row")
    counts = Counter(row[target] for row in examples)
    return {label: count / len(examples) for label, count in counts.items()}


def plurality_value(examples: Table, target: str) -> str:
    """The commonest label. Of several, the one that appears first.

    >>> plurality_value([{"y": "a"}, {"y": "b"}, {"y": "b"}], "y")
    'b'
    """
    shares = label_distribution(examples, target)
    return max(shares, key=shares.__getitem__)


def _as_intervals(test: Tree) -> tuple[Any, dict[Interval, Tree]]:
    below, above = Interval(high=test["threshold"]), Interval(low=test["threshold"])
    return test["feature"], {below: test["left"], above: test["right"]}
