"""Known mistakes in pruning against a validation set."""

from collections.abc import Callable
from typing import Any

from reference.pruning import (
    reduced_error_prune,
    rule_accuracy,
    rule_post_prune,
    single_prunings,
    tree_errors,
)
from reference.trees import is_leaf, matching_rows, plurality_value, root_test, tree_size
from reference.trees.structure import Row, Table

Rule = tuple[dict[str, str], str]


def _greedy(
    tree: Any,
    examples: Table,
    validation: Table,
    target: str,
    *,
    margin: int = 0,
    size_sign: int = 1,
    keep_root: bool = False,
    once: bool = False,
) -> Any:
    def errors(candidate: Any) -> int:
        return tree_errors(candidate, validation, target)

    while candidates := single_prunings(tree, examples, target)[keep_root:]:
        best = min(candidates, key=lambda c: (errors(c), size_sign * tree_size(c)))
        if errors(best) > errors(tree) - margin:
            break
        tree = best
        if once:
            break
    return tree


def reduced_error_strict(*case: Any) -> Any:
    return _greedy(*case, margin=1)


def reduced_error_smallest_first(*case: Any) -> Any:
    return _greedy(*case, size_sign=-1)


def reduced_error_keeping_root(*case: Any) -> Any:
    return _greedy(*case, keep_root=True)


def reduced_error_once(*case: Any) -> Any:
    return _greedy(*case, once=True)


def reduced_error_on_training(tree: Any, examples: Table, validation: Table, target: str) -> Any:
    return reduced_error_prune(tree, examples, examples, target)


def reduced_error_bottom_up(tree: Any, examples: Table, validation: Table, target: str) -> Any:
    if is_leaf(tree):
        return tree
    attribute, branches = root_test(tree)
    pruned = {}
    for value, subtree in branches.items():
        rows, held_out = (matching_rows(t, {attribute: value}) for t in (examples, validation))
        pruned[value] = reduced_error_bottom_up(subtree, rows, held_out, target)
    options = [plurality_value(examples, target), {attribute: pruned}]
    return min(options, key=lambda option: tree_errors(option, validation, target))


def _without(conditions: Row, dropped: str) -> dict[str, str]:
    return {name: value for name, value in conditions.items() if name != dropped}


def _post_prune(
    rules: list[Rule],
    validation: Table,
    target: str,
    *,
    measure: Callable[[Row, str, Table, str], float] = rule_accuracy,
    on_equal: bool = False,
    once: bool = False,
) -> list[Rule]:
    def accuracy(rule: Rule) -> float:
        return measure(*rule, validation, target)

    def prune(rule: Rule) -> Rule:
        conditions, label = rule
        best = max(
            ((_without(conditions, c), label) for c in conditions), key=accuracy, default=None
        )
        if best and (
            accuracy(best) > accuracy(rule) or (on_equal and accuracy(best) == accuracy(rule))
        ):
            return best if once else prune(best)
        return rule

    return sorted(map(prune, rules), key=accuracy, reverse=True)


def rules_pruned_on_equal(*case: Any) -> list[Rule]:
    return _post_prune(*case, on_equal=True)


def rules_pruned_once(*case: Any) -> list[Rule]:
    return _post_prune(*case, once=True)


def rules_scored_on_all_rows(*case: Any) -> list[Rule]:
    def share(conditions: Row, label: str, rows: Table, target: str) -> float:
        return len(matching_rows(rows, {**conditions, target: label})) / len(rows)

    return _post_prune(*case, measure=share)


def rules_failing_when_uncovered(*case: Any) -> list[Rule]:
    def share(conditions: Row, label: str, rows: Table, target: str) -> float:
        covered = matching_rows(rows, conditions)
        return len(matching_rows(covered, {target: label})) / len(covered)

    return _post_prune(*case, measure=share)


def rules_unsorted(rules: list[Rule], validation: Table, target: str) -> list[Rule]:
    return [rule_post_prune([rule], validation, target)[0] for rule in rules]


def rules_worst_first(rules: list[Rule], validation: Table, target: str) -> list[Rule]:
    pruned = rules_unsorted(rules, validation, target)
    return sorted(pruned, key=lambda rule: rule_accuracy(rule[0], rule[1], validation, target))


def rules_with_ties_reversed(*case: Any) -> list[Rule]:
    return rules_worst_first(*case)[::-1]


def rules_without_duplicates(*case: Any) -> list[Rule]:
    pruned = rule_post_prune(*case)
    return [rule for at, rule in enumerate(pruned) if rule not in pruned[:at]]
