"""Filling a gap with the commonest value among the rows at the node that tests it."""

from typing import Any

from reference.information import information_gain

from .conditions import MISSING, is_missing
from .learning import check_table, labels_agree
from .missing import check_labels_known, domains_with_missing, impute_missing
from .structure import (
    Domains,
    Table,
    Tree,
    as_row,
    branch_taken,
    is_leaf,
    matching_rows,
    plurality_value,
    root_test,
    split_rows,
)


def learn_imputing_tree(examples: Table, domains: Domains, target: str, by_class: bool) -> Tree:
    """DECISION-TREE-LEARNING on rows with gaps, which each node fills from its own rows.

    An attribute's gain is measured after `impute_missing` on the rows at the node. Only the
    tested attribute stays filled in, so the nodes below make their own, better informed guesses
    at the others. An attribute that none of a node's rows has cannot be tested there.

    >>> rows = [{"A": a, "y": y} for a, y in zip("ppq??", "aabbb")]
    >>> learn_imputing_tree(rows, {"A": "pq"}, "y", by_class=True)
    {'A': {'p': 'a', 'q': 'b'}}
    """
    check_table(examples, domains_with_missing(domains), target)
    check_labels_known(examples, target)

    def gain(rows: Table, attribute: str) -> float:
        columns = [{attribute: row[attribute], target: row[target]} for row in rows]
        filled = impute_missing(columns, attribute, target, by_class)
        return information_gain(filled, attribute, target)

    def learn(rows: Table, attributes: list[str], parent_rows: Table) -> Tree:
        if not rows:
            return plurality_value(parent_rows, target)
        usable = [a for a in attributes if any(row[a] != MISSING for row in rows)]
        if labels_agree(rows, target) or not usable:
            return plurality_value(rows, target)
        best = max(usable, key=lambda attribute: gain(rows, attribute))
        rest = [attribute for attribute in usable if attribute != best]
        rows = impute_missing(rows, best, target, by_class)
        return {best: {v: learn(matching_rows(rows, {best: v}), rest, rows) for v in domains[best]}}

    return learn(list(examples), list(domains), [])


def classify_by_imputing(tree: Tree, examples: Table, query: Any) -> Any:
    """The leaf that a query with gaps reaches, if at each gap it takes the busiest branch.

    That is the branch which most of the training rows at the node take. Training rows with a gap
    there go the same way. The query's class is unknown, so it cannot help with the guess.

    >>> rows = [{"A": "p"}, {"A": "q"}, {"A": "q"}]
    >>> classify_by_imputing({"A": {"p": "Yes", "q": "No"}}, rows, {"A": "?"})
    'No'
    """
    query = as_row(query)
    while not is_leaf(tree):
        attribute, branches = root_test(tree)
        parts = split_rows(tree, examples)
        busiest = max(parts, key=lambda branch: len(parts[branch]))
        parts[busiest] += [row for row in examples if is_missing(row.get(attribute))]
        value = query.get(attribute)
        branch = busiest if is_missing(value) else branch_taken(branches, attribute, value)
        tree, examples = branches[branch], parts[branch]
    return tree
