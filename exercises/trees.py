"""Decision trees."""

from typing import Any

import numpy as np


def plurality_value(examples: list[dict[str, str]], target: str) -> str:
    """Return the commonest label in a table.

    `examples` is a non-empty list of rows, each a dict of strings, and `row[target]` is a row's
    label. There may be any number of classes, so the commonest need not have half of the rows.
    If several labels are equally common, return any one of them.

    >>> plurality_value([{"Play": "No"}, {"Play": "Yes"}, {"Play": "Yes"}], "Play")
    'Yes'
    """
    raise NotImplementedError


def tree_classify(tree: Any, example: dict[str, str]) -> str:
    """Return the label that a decision tree gives to an example.

    A tree is either a leaf, which is a label (a string), or a test, which is a dict with one key:
    `{attribute: {value: subtree}}`. The whole tree may be a single leaf.

    `example` maps attributes to values. Start at the root, and at each test follow the branch
    for the example's value of that attribute; there always is one. The example may have
    attributes that the tree never tests, and its keys come in any order.

    >>> tree = {"Sky": {"Sun": "Yes", "Rain": {"Wind": {"Weak": "Yes", "Strong": "No"}}}}
    >>> tree_classify(tree, {"Wind": "Strong", "Sky": "Rain"})
    'No'
    """
    raise NotImplementedError


def learn_decision_tree(
    examples: list[dict[str, str]], domains: dict[str, list[str]], target: str
) -> Any:
    """Learn a decision tree from a table, choosing each test by information gain.

    `examples` is a non-empty list of rows, each a dict of strings. `row[target]` is a row's
    label, and there may be any number of classes. `domains` maps each input attribute to the list
    of all its values, whether or not a row has them.

    Return a leaf, which is a label, or a test, `{attribute: {value: subtree}}`. For the rows that
    reach a node:

    1. If there are none, the node is a leaf with the commonest label of its parent's rows.
    2. If they all have the same label, it is a leaf with that label.
    3. If every attribute has been tested on the path to the node, it is a leaf with the
       commonest label of its rows.
    4. Otherwise it tests the attribute with the highest information gain on these rows, among
       those not yet tested on this path, even if that gain is 0. It has a branch for every value
       in that attribute's domain, learned in the same way from the rows with that value.

    Gain(A) = H(rows) - sum over values v of (n_v / n) * H(rows with A = v), where H is the entropy
    of the labels in bits. Break ties between attributes or labels as you like; gains within 0.0001
    of the best count as tied. You may call `information_gain(examples, attribute, target)` and
    `plurality_value(examples, target)` if your file defines them.

    >>> rows = [{"Sky": "Sun", "Play": "Yes"}] * 2 + [{"Sky": "Rain", "Play": "No"}]
    >>> learn_decision_tree(rows, {"Sky": ["Sun", "Rain", "Fog"]}, "Play")
    {'Sky': {'Sun': 'Yes', 'Rain': 'No', 'Fog': 'Yes'}}
    """
    raise NotImplementedError


def tree_to_rules(tree: Any) -> list[tuple[dict[str, str], str]]:
    """Turn a decision tree into rules, one for each path from the root to a leaf.

    A tree is either a leaf, which is a label (a string), or a test,
    `{attribute: {value: subtree}}`. No attribute is tested twice on one path.

    A rule is a pair `(conditions, label)`: `conditions` is a dict from each attribute tested on
    the path to the value taken, and `label` is the leaf. Return a list of the rules for all the
    leaves, in any order, without merging or shortening any. A tree that is a single leaf gives
    one rule with no conditions, `[({}, label)]`.

    >>> tree_to_rules({"Sky": {"Sun": "Yes", "Rain": "No"}})
    [({'Sky': 'Sun'}, 'Yes'), ({'Sky': 'Rain'}, 'No')]
    """
    raise NotImplementedError


def best_threshold(x: np.ndarray, y: np.ndarray) -> float:
    """Return the best place to split a numeric attribute in two.

    `x` is a float array of shape (n,), in no particular order. Values may repeat, but at least
    two differ. `y`, of shape (n,), holds the labels, which are integers from any number of
    classes.

    The candidates are the midpoints between neighbouring distinct values of `x`, once sorted. A
    candidate t sends the rows with x <= t left and the others right. Return the one with the lowest

        remainder = (n_left * H(left) + n_right * H(right)) / n

    where H is the entropy of a side's labels in bits. Remainders within 0.0001 of the lowest count
    as tied, and any tied candidate is right. You may call `entropy(probabilities)` if your file
    defines it.

    >>> best_threshold(np.array([4.0, 1.0, 2.0]), np.array([1, 0, 0]))
    3.0
    """
    raise NotImplementedError


def learn_numeric_tree(X: np.ndarray, y: np.ndarray) -> Any:
    """Learn a decision tree whose tests compare one numeric feature with a threshold.

    `X` is a float array of shape (n, d), with n >= 1. `y`, of shape (n,), holds the labels, which
    are integers from any number of classes.

    Return a leaf, which is a label, or a test,
    `{"feature": j, "threshold": t, "left": subtree, "right": subtree}`. The rows with
    `X[i, j] <= t` go left and the others go right. For the rows that reach a node:

    1. If their labels agree, the node is a leaf with that label.
    2. If they are equal in every feature, it is a leaf with their commonest label.
    3. Otherwise it is the test with the lowest remainder, even if that gains nothing. The
       candidates are, for every feature, the midpoints between neighbouring distinct values
       among these rows. A feature may be tested again further down.

    The remainder is (n_left * H(left) + n_right * H(right)) / n, where H is the entropy of a
    side's labels in bits. Break ties between tests or labels as you like; remainders within 0.0001
    of the lowest count as tied. You may call `best_threshold(x, y)`, and `entropy(probabilities)`
    if your file defines it.

    >>> learn_numeric_tree(np.array([[5.0, 1.0], [5.0, 2.0]]), np.array([0, 1]))
    {'feature': 1, 'threshold': 1.5, 'left': 0, 'right': 1}
    """
    raise NotImplementedError


def impute_missing(
    examples: list[dict[str, str]], attribute: str, target: str, by_class: bool
) -> list[dict[str, str]]:
    """Fill in the missing values of one attribute with its commonest value.

    `examples` is a list of rows, each a dict of strings, and `row[target]` is a row's label. A
    missing value is the string `"?"`. At least one row has a known value of `attribute`, and no
    label is missing.

    Return the table, with its rows in the same order and each `"?"` under `attribute` replaced:

    - if `by_class` is false, by the commonest known value of `attribute` in the whole table;
    - if it is true, by the commonest known value among the rows with the same label. Where no row
      with that label has a known value, use the commonest in the whole table.

    Count only the values that were known at the start, not those that you fill in. Of equally
    common values, use any. Everything else stays as it is, including a `"?"` in another column.
    You may call `plurality_value`.

    >>> rows = [{"Sky": "Sun", "Play": "Yes"}, {"Sky": "?", "Play": "No"}]
    >>> impute_missing(rows, "Sky", "Play", False)
    [{'Sky': 'Sun', 'Play': 'Yes'}, {'Sky': 'Sun', 'Play': 'No'}]
    """
    raise NotImplementedError


def classify_with_missing(
    tree: Any, examples: list[dict[str, str]], query: dict[str, str]
) -> dict[str, float]:
    """Classify a query that has missing values, by sending a share of it down each branch.

    A tree is either a leaf, which is a label (a string), or a test,
    `{attribute: {value: subtree}}`. `examples` holds its training rows, as dicts of strings with
    no missing values; at least one reaches every test. `query` maps every attribute to a value,
    or to `"?"` where the value is missing.

    The query starts at the root with weight 1.

    - At a test whose value it has, all of its weight follows that branch.
    - At a test whose value is missing, branch v gets the share n_v / n of the weight. Here n
      training rows reach this test by following the tree from the root, and n_v of them have the
      value v.
    - At a leaf, the weight is added to the total of the leaf's label.

    Return `{label: total weight}`; the totals sum to 1. A label whose total is 0 may be left out
    or included.

    >>> rows = [{"Sky": "Sun", "Play": "Yes"}] * 3 + [{"Sky": "Rain", "Play": "No"}]
    >>> classify_with_missing({"Sky": {"Sun": "Yes", "Rain": "No"}}, rows, {"Sky": "?"})
    {'Yes': 0.75, 'No': 0.25}
    """
    raise NotImplementedError


def learn_model_tree(X: np.ndarray, y: np.ndarray, max_depth: int, min_rows: int) -> Any:
    """Learn a tree that predicts a number, with a linear model in each leaf.

    `X` is a float array of shape (n, d) with no column of ones, and `y` a float array of shape
    (n,). The *model* of some rows is their least-squares fit y = w[0] + w[1] x_1 + ... + w[d] x_d,
    and its *error* is the sum, not the mean, of its squared residuals on those rows. You may use
    `np.linalg.lstsq`. Every fit that you need has a single solution.

    Return a leaf, which is the list or array of its model's d + 1 weights with the bias first, or
    a test, `{"feature": j, "threshold": t, "left": subtree, "right": subtree}`. The rows with
    `X[i, j] <= t` go left and the others go right.

    The candidate tests at a node are, for every feature, the midpoints between neighbouring
    distinct values among the node's rows that leave at least `min_rows` rows on each side.

    1. The node is a leaf if there are already `max_depth` tests above it (so 0 gives one leaf), if
       its own model's error is below 1e-6, or if it has no candidate.
    2. Otherwise it is the candidate with the lowest total: the error of the left rows' model plus
       the error of the right rows' model. Of tied candidates, take any. A feature may be tested
       again further down.

    >>> X, y = np.array([[-2.0], [-1.0], [1.0], [2.0]]), np.array([3.0, 2.0, 2.0, 3.0])
    >>> tree = learn_model_tree(X, y, 1, 2)
    >>> tree["feature"], tree["threshold"], np.round(tree["left"], 4).tolist()
    (0, 0.0, [1.0, -1.0])
    """
    raise NotImplementedError


def learn_mixed_tree(
    examples: list[dict[str, Any]], domains: dict[str, list[str]], numeric: list[str], target: str
) -> Any:
    """Learn a decision tree from a table in which some attributes are numbers.

    `examples` is a non-empty list of rows, and `row[target]` is a row's label, a string. `domains`
    maps each categorical attribute to all its values, seen or not. `numeric` names the attributes
    whose values are floats. Either may be empty.

    A tree is a label or one of two kinds of test:

        {attribute: {value: subtree}}, with a branch for every value in the attribute's domain
        {"feature": attribute, "threshold": t, "left": subtree, "right": subtree}

    In the second, rows whose value is at most t go left. The candidate tests at a node are each
    categorical attribute that no node above has tested, and, for each numeric attribute, the
    midpoints between its neighbouring distinct values among the node's rows. For those rows:

    1. If there are none, the node is a leaf with the commonest label of its parent's rows.
    2. If their labels agree, or there is no candidate, it is a leaf with their commonest label.
    3. Otherwise it is the candidate with the lowest remainder, even if that gains nothing.

    The remainder is the sum over the branches of (their share of the rows) * (the entropy of their
    labels, in bits). Break ties as you like; remainders within 0.0001 of the lowest count as tied.
    You may call `entropy` and `plurality_value`.

    >>> rows = [{"Sky": "Sun", "Heat": 20.0, "y": "Yes"}, {"Sky": "Sun", "Heat": 30.0, "y": "No"}]
    >>> learn_mixed_tree(rows, {"Sky": ["Sun", "Rain"]}, ["Heat"], "y")
    {'feature': 'Heat', 'threshold': 25.0, 'left': 'Yes', 'right': 'No'}
    """
    raise NotImplementedError
