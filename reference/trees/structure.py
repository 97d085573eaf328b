"""What a decision tree is, and how to read one.

A tree is a leaf or a test, `{attribute: {value: subtree}}`. A leaf is a label, or a
distribution `{label: probability}`.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

Row = Mapping[str, str]
Table = Sequence[Row]
Domains = Mapping[str, Sequence[str]]
Tree = Any


def is_leaf(tree: Tree) -> bool:
    """Whether the tree makes its prediction without a test.

    >>> is_leaf("Yes"), is_leaf({"Yes": 1.0}), is_leaf({"Wind": {"Weak": "Yes"}})
    (True, True, False)
    """
    return not (isinstance(tree, Mapping) and any(isinstance(v, Mapping) for v in tree.values()))


def root_test(tree: Tree) -> tuple[str, Mapping[Any, Tree]]:
    """The attribute that the root tests, and its branches.

    >>> root_test({"Wind": {"Weak": "Yes", "Strong": "No"}})
    ('Wind', {'Weak': 'Yes', 'Strong': 'No'})
    """
    if is_leaf(tree) or len(tree) != 1:
        raise ValueError(f"a test must look like {{attribute: {{value: subtree}}}}, not {tree!r}")
    [(attribute, branches)] = tree.items()
    return attribute, branches


def tree_nodes(tree: Tree) -> Iterator[tuple[dict[str, str], Tree]]:
    """Each subtree with the conditions on the path to it, parents before their children.

    >>> [path for path, _ in tree_nodes({"Wind": {"Weak": "Yes", "Strong": "No"}})]
    [{}, {'Wind': 'Weak'}, {'Wind': 'Strong'}]
    """
    yield {}, tree
    if not is_leaf(tree):
        attribute, branches = root_test(tree)
        for value, subtree in branches.items():
            for path, node in tree_nodes(subtree):
                if attribute in path:
                    raise ValueError(f"{attribute!r} is tested twice on one path")
                yield {attribute: value, **path}, node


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
    return max(len(path) for path, _ in tree_nodes(tree))


def tree_classify(tree: Tree, example: Row) -> Any:
    """Follow the example's values from the root, and return the leaf that it reaches.

    >>> tree_classify({"Wind": {"Weak": "Yes", "Strong": "No"}}, {"Wind": "Strong"})
    'No'
    """
    while not is_leaf(tree):
        attribute, branches = root_test(tree)
        value = example.get(attribute)
        if value not in branches:
            raise ValueError(f"the tree has no branch for {attribute} = {value!r}")
        tree = branches[value]
    return tree


def matching_rows(examples: Iterable[Row], conditions: Row) -> list[Row]:
    """The rows that meet every condition.

    >>> matching_rows([{"Wind": "Weak"}, {"Wind": "Strong"}], {"Wind": "Weak"})
    [{'Wind': 'Weak'}]
    """
    return [row for row in examples if conditions.items() <= row.items()]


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
