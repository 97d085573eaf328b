"""Known mistakes in reading trees and in handling missing values."""

from collections import Counter, defaultdict
from collections.abc import Callable
from typing import Any

from reference.trees import (
    impute_missing,
    is_leaf,
    matching_rows,
    plurality_value,
    root_test,
    tree_classify,
    tree_to_rules,
)
from reference.trees.missing import MISSING
from reference.trees.structure import Row, Table

from .judges import require_weights

Rules = list[tuple[dict[str, str], str]]


def alphabetically_last_label(examples: Table, target: str) -> str:
    return max(row[target] for row in examples)


def highest_count(examples: Table, target: str) -> int:
    return max(Counter(row[target] for row in examples).values())


def first_label(examples: Table, target: str) -> str:
    return examples[0][target]


def classify_one_level(tree: Any, example: Row) -> Any:
    if is_leaf(tree):
        return tree
    attribute, branches = root_test(tree)
    return branches[example[attribute]]


def classify_without_return(tree: Any, example: Row) -> Any:
    subtree = classify_one_level(tree, example)
    return subtree if is_leaf(subtree) else None


def classify_needing_a_test(tree: Any, example: Row) -> Any:
    root_test(tree)
    return tree_classify(tree, example)


def classify_by_first_branch(tree: Any, example: Row) -> Any:
    return tree_to_rules(tree)[0][1]


def rules_with_last_condition(tree: Any) -> Rules:
    return [(dict(list(path.items())[-1:]), label) for path, label in tree_to_rules(tree)]


def _rules_from_one_dict(tree: Any, copy: Callable[[dict[str, str]], dict[str, str]]) -> Rules:
    rules: Rules = []
    shared: dict[str, str] = {}
    for path, label in tree_to_rules(tree):
        shared.update(path)
        rules.append((copy(shared), label))
    return rules


def rules_sharing_a_dict(tree: Any) -> Rules:
    return _rules_from_one_dict(tree, lambda shared: shared)


def rules_sharing_an_emptied_dict(tree: Any) -> Rules:
    return [({}, label) for _, label in tree_to_rules(tree)]


def rules_keeping_old_conditions(tree: Any) -> Rules:
    return _rules_from_one_dict(tree, dict)


def rules_of_first_path(tree: Any) -> Rules:
    return tree_to_rules(tree)[:1]


def impute_ignoring_class(examples: Table, attribute: str, target: str, by_class: bool) -> Table:
    return impute_missing(examples, attribute, target, False)


def impute_always_by_class(examples: Table, attribute: str, target: str, by_class: bool) -> Table:
    return impute_missing(examples, attribute, target, True)


def _peers(examples: Table, row: Row, target: str, by_class: bool) -> Table:
    return matching_rows(examples, {target: row[target]}) if by_class else examples


def impute_counting_gaps(examples: Table, attribute: str, target: str, by_class: bool) -> Table:
    return [
        {**row, attribute: plurality_value(_peers(examples, row, target, by_class), attribute)}
        if row[attribute] == MISSING
        else row
        for row in examples
    ]


def leaves_commonest_gaps(
    got: Any, examples: Table, attribute: str, target: str, by_class: bool
) -> bool:
    """Right, except for gaps left where "?" is as common as any value."""
    right = impute_missing(examples, attribute, target, by_class)
    if not isinstance(got, list) or len(got) != len(right):
        return False
    for row, original, filled in zip(got, examples, right):
        counts = Counter(peer[attribute] for peer in _peers(examples, original, target, by_class))
        if row != filled and (row != original or counts[MISSING] < max(counts.values())):
            return False
    return True


def impute_without_fallback(examples: Table, attribute: str, target: str, by_class: bool) -> Table:
    known = [row for row in examples if row[attribute] != MISSING]
    for row in examples:
        plurality_value(_peers(known, row, target, by_class), attribute)
    return impute_missing(examples, attribute, target, by_class)


def _descend(
    tree: Any, rows: Table, query: Row, shares: Callable[[Table, str, Any], dict[str, float]]
) -> dict[str, float]:
    if is_leaf(tree):
        return {tree: 1.0}
    attribute, branches = root_test(tree)
    known = query[attribute]
    totals: dict[str, float] = defaultdict(float)
    parts = shares(rows, attribute, branches) if known == MISSING else {known: 1.0}
    for value, share in parts.items():
        below = matching_rows(rows, {attribute: value})
        for label, weight in _descend(branches[value], below, query, shares).items():
            totals[label] += share * weight
    return dict(totals)


def _row_shares(rows: Table, attribute: str, branches: Any) -> dict[str, float]:
    return {value: len(matching_rows(rows, {attribute: value})) / len(rows) for value in branches}


def descent_in_equal_shares(tree: Any, examples: Table, query: Row) -> dict[str, float]:
    return _descend(tree, examples, query, lambda rows, a, bs: dict.fromkeys(bs, 1 / len(bs)))


def has_equal_shares(got: Any, *case: Any) -> None:
    require_weights(got, descent_in_equal_shares(*case))


def descent_by_whole_table(tree: Any, examples: Table, query: Row) -> dict[str, float]:
    return _descend(tree, examples, query, lambda rows, a, bs: _row_shares(examples, a, bs))


def has_whole_table_shares(got: Any, *case: Any) -> None:
    require_weights(got, descent_by_whole_table(*case))


def descent_by_counts(tree: Any, examples: Table, query: Row) -> dict[str, float]:
    def counts(rows: Table, attribute: str, branches: Any) -> dict[str, float]:
        return {value: float(len(matching_rows(rows, {attribute: value}))) for value in branches}

    return _descend(tree, examples, query, counts)


def has_counts_for_shares(got: Any, *case: Any) -> None:
    require_weights(got, descent_by_counts(*case))


def descent_overwriting_totals(tree: Any, examples: Table, query: Row) -> dict[str, float]:
    if is_leaf(tree):
        return {tree: 1.0}
    attribute, branches = root_test(tree)
    known = query[attribute]
    shares = _row_shares(examples, attribute, branches) if known == MISSING else {known: 1.0}
    return {
        label: share * weight
        for value, share in shares.items()
        for label, weight in descent_overwriting_totals(
            branches[value], matching_rows(examples, {attribute: value}), query
        ).items()
    }


def has_overwritten_totals(got: Any, *case: Any) -> None:
    require_weights(got, descent_overwriting_totals(*case))
