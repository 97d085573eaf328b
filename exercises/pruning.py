"""Pruning decision trees."""

from typing import Any


def expected_counts(counts: list[list[int]]) -> list[list[float]]:
    """Return the counts that a split would have if its attribute were irrelevant.

    `counts[k][c]` is the number of rows of class `c` in branch `k`. There are two or more classes
    and at least one row in all, but a branch or a class may be empty.

    Return a list of lists, or an array, of the same shape, without rounding to whole numbers:

        expected[k][c] = (rows in branch k) * (rows of class c) / (all rows)

    >>> expected_counts([[3, 1], [0, 2]])
    [[2.0, 2.0], [1.0, 1.0]]
    """
    raise NotImplementedError


def chi_squared_deviation(counts: list[list[int]]) -> float:
    """Return Δ, the total deviation of a split from what an irrelevant attribute would give.

    `counts[k][c]` is the number of rows of class `c` in branch `k`. There are two or more classes
    and at least one row in all, but a branch or a class may be empty.

        expected[k][c] = (rows in branch k) * (rows of class c) / (all rows)
        Δ = sum over all k and c of (counts[k][c] - expected[k][c])**2 / expected[k][c]

    A cell whose expected count is 0 adds nothing. Make no continuity correction. You may call
    `expected_counts` if your file defines it.

    >>> round(chi_squared_deviation([[1, 5], [2, 0], [1, 5]]), 4)
    5.8333
    """
    raise NotImplementedError


def is_significant_split(counts: list[list[int]], alpha: float) -> bool:
    """Return whether a split passes the χ² test at level `alpha`, and so should be kept.

    `counts[k][c]` is the number of rows of class `c` in branch `k`. There is at least one row in
    all, but a branch or a class may be empty. `alpha` is any number between 0 and 1, such as 0.05.

    1. The degrees of freedom are (branches - 1) * (classes - 1), counting only the branches and
       classes that hold at least one row. If that is 0, return `False`.
    2. Δ is the sum of (count - expected)**2 / expected over the cells with expected > 0, where
       expected = (rows in the branch) * (rows of the class) / (all rows). Make no continuity
       correction. You may call `chi_squared_deviation` and `expected_counts`.
    3. Return `True` if Δ is at least the critical value, which is
       `scipy.stats.chi2.ppf(1 - alpha, degrees)`, and `False` otherwise.

    >>> is_significant_split([[1, 5], [2, 0], [1, 5]], 0.10)
    True
    """
    raise NotImplementedError


def chi_squared_prune(tree: Any, examples: list[dict[str, str]], target: str, alpha: float) -> Any:
    """Prune a decision tree from the bottom up with the χ² test, and return the result.

    A tree is either a leaf, which is a label (a string), or a test,
    `{attribute: {value: subtree}}`. `examples` holds its training rows, as dicts of strings with
    the label under `target`. At least one row reaches every test, though a leaf may get none.

    For each test, the root included:

    1. Prune its subtrees first.
    2. If any of its children is still a test, keep it.
    3. Otherwise count the training rows that reach it, by branch and by their own label. If that
       split is not significant at level `alpha`, replace the test with a leaf: the commonest
       label of those rows (there will be no tie).

    Change nothing else: a significant test stays even if its leaves agree. A split is significant
    when Δ >= `scipy.stats.chi2.ppf(1 - alpha, degrees)`, with degrees = (non-empty branches - 1) *
    (non-empty classes - 1), and never when that is 0. You may call `is_significant_split` and the
    exercises before it, and `plurality_value(examples, target)` if your file defines it.

    >>> rows = [{"Sky": "Sun", "Play": "Yes"}] * 2 + [{"Sky": "Rain", "Play": "No"}]
    >>> chi_squared_prune({"Sky": {"Sun": "Yes", "Rain": "No"}}, rows, "Play", 0.05)
    'Yes'
    """
    raise NotImplementedError


def reduced_error_prune(
    tree: Any, examples: list[dict[str, str]], validation: list[dict[str, str]], target: str
) -> Any:
    """Prune a decision tree greedily against a validation set, and return the result.

    A tree is either a leaf, which is a label (a string), or a test,
    `{attribute: {value: subtree}}`. `examples` (the training rows) and `validation` are non-empty
    lists of dicts of strings, with the label under `target`. The tree has a branch for every
    value in them, and at least one training row reaches every test.

    To *prune* a test is to replace it, and all below it, with a leaf: the commonest label of the
    training rows that reach it (there will be no tie). Repeat while the tree has a test:

    1. For every test, at any depth and the root included, count the validation rows that the
       whole tree would get right if that one test were pruned.
    2. Take the test with the highest count. Of several, take the one that removes the most nodes
       (tests and leaves); any tie that remains makes no difference.
    3. If its count is lower than that of the current tree, stop. Otherwise prune it, even if the
       count is only equal.

    You may call `tree_classify(tree, example)` and `plurality_value(examples, target)` if your
    file defines them.

    >>> rows = [{"Sky": "Sun", "Play": "Yes"}] * 2 + [{"Sky": "Rain", "Play": "No"}]
    >>> tree = {"Sky": {"Sun": "Yes", "Rain": "No"}}
    >>> reduced_error_prune(tree, rows, [{"Sky": "Rain", "Play": "Yes"}], "Play")
    'Yes'
    """
    raise NotImplementedError


def rule_post_prune(
    rules: list[tuple[dict[str, str], str]], validation: list[dict[str, str]], target: str
) -> list[tuple[dict[str, str], str]]:
    """Prune each of a tree's rules against a validation set, and sort them by accuracy.

    A rule is a pair `(conditions, label)`, where `conditions` is a dict `{attribute: value}`. It
    *covers* the rows that meet all its conditions; with no conditions it covers every row.
    `validation` is a non-empty list of dicts of strings, with the label under `target`. A rule's
    *accuracy* is the fraction of the validation rows that it covers which have its label, or 0 if
    it covers none.

    Prune each rule on its own, against the whole validation set:

    1. Find the condition whose removal gives the highest accuracy. Of several, take the one that
       comes first in the dict.
    2. If that accuracy is strictly higher than the rule's present one, remove the condition and
       go back to step 1. Otherwise stop. A rule may lose all its conditions; its label never
       changes.

    Return the list of pruned rules, from the highest accuracy after pruning to the lowest. Rules
    of equal accuracy stay in their given order, and duplicates are kept.

    >>> rows = [{"Sky": "Sun", "Play": "No"}, {"Sky": "Rain", "Play": "Yes"}]
    >>> rule_post_prune([({"Sky": "Sun"}, "Yes"), ({"Sky": "Rain"}, "Yes")], rows, "Play")
    [({'Sky': 'Rain'}, 'Yes'), ({}, 'Yes')]
    """
    raise NotImplementedError
