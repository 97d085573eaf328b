"""Decision lists.

A decision list is a list of `(test, label)` rules. A test is a conjunction of literals, written
as a dict from attribute to required value; the empty test matches every example.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any

from reference.theory._checks import whole_number

Row = Mapping[str, Any]
Rule = tuple[dict[str, Any], Any]


def decision_list_classify(
    decision_list: Iterable[tuple[Row, Any]], example: Row, default: Any
) -> Any:
    """The label of the first rule whose test the example passes, or `default` if there is none.

    >>> rules = [({"Patrons": "Some"}, "Yes"), ({"Patrons": "Full", "FriSat": "Yes"}, "Yes")]
    >>> decision_list_classify(rules, {"Patrons": "Full", "FriSat": "No"}, default="No")
    'No'
    """
    return next((label for test, label in decision_list if _passes(example, test)), default)


def learn_decision_list(examples: Sequence[Row], target: str, k: int) -> list[Rule] | None:
    """A list that fits the examples with at most k literals a test, or None if there is none.

    Find a test whose examples all share a label, make it the next rule, and go on with the other
    examples. Any such test will do, so the search never backtracks.

    >>> rows = [{"A": "a", "y": "Yes"}, {"A": "b", "y": "No"}, {"A": "c", "y": "No"}]
    >>> learn_decision_list(rows, "y", k=1)
    [({'A': 'a'}, 'Yes'), ({}, 'No')]
    """
    k = whole_number("k", k)
    if any(target not in row or row.keys() != examples[0].keys() for row in examples):
        raise ValueError(f"every row of examples must have the same columns, {target!r} among them")
    rules = []
    while examples:
        rule = next(_pure_rules(examples, target, k), None)
        if rule is None:
            return None
        rules.append(rule)
        test, _ = rule
        examples = [row for row in examples if not _passes(row, test)]
    return rules


def _pure_rules(examples: Sequence[Row], target: str, k: int) -> Iterator[Rule]:
    """Rules that match some examples and get none wrong: shortest first, then widest first."""
    attributes = [name for name in examples[0] if name != target]
    for length in range(k + 1):
        matched = defaultdict(list)
        for names in combinations(attributes, length):
            for row in examples:
                matched[tuple((name, row[name]) for name in names)].append(row[target])
        for literals, labels in sorted(matched.items(), key=lambda item: -len(item[1])):
            if len(set(labels)) == 1:
                yield dict(literals), labels[0]


def _passes(example: Row, test: Row) -> bool:
    try:
        return all(example[attribute] == value for attribute, value in test.items())
    except KeyError as error:
        raise ValueError(f"the example has no attribute {error}, which a rule tests") from None
