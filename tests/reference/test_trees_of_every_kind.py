"""Mixed and imputing trees, and each tree tool on each kind of tree."""

import random
from itertools import combinations

import numpy as np
import pytest
from sklearn.datasets import load_iris
from sklearn.tree import DecisionTreeClassifier

import reference as ref
from exercises import datasets


def noisy_rows(seed, count=60):
    """Two categories and two numbers. The label depends on one of each, with noise."""
    rng = random.Random(seed)
    rows = [
        {"A": rng.choice("pqrs"), "B": rng.choice("uv"), 0: rng.randint(0, 9), 1: rng.random()}
        for _ in range(count)
    ]
    return [{**r, "y": str((r["A"] in "pq") ^ (r[0] > 4) ^ (rng.random() < 0.2))} for r in rows]


DOMAINS = {"A": "pqrs", "B": "uv"}
LEARNERS = {
    "categorical": lambda rows: ref.learn_decision_tree(rows, DOMAINS, "y"),
    "distributions": lambda rows: ref.learn_decision_tree(
        rows, DOMAINS, "y", leaf=ref.label_distribution
    ),
    "two-way": lambda rows: ref.learn_two_way_tree(rows, DOMAINS, "y"),
    "numeric": lambda rows: ref.learn_numeric_tree(
        [[row[0], row[1]] for row in rows], [row["y"] for row in rows]
    ),
    "mixed": lambda rows: ref.learn_mixed_tree(rows, DOMAINS, [0, 1], "y"),
}


@pytest.fixture(params=LEARNERS)
def tree(request):
    return LEARNERS[request.param](noisy_rows(0))


def test_rules_say_what_the_tree_says(tree):
    rules = ref.tree_to_rules(tree)
    for row in noisy_rows(1):
        fitting = [leaf for conditions, leaf in rules if ref.matching_rows([row], conditions)]
        assert fitting == [ref.tree_classify(tree, row)]
    assert len(ref.tree_to_logic_program(tree)) == len(rules)
    assert sum(len(ref.tree_to_dnf(tree, label)) for label in ("True", "False")) == len(rules)
    assert len(ref.rule_post_prune(rules, noisy_rows(1), "y")) == len(rules)


def test_reduced_error_pruning_equals_trying_every_pruning(tree):
    rows = noisy_rows(0)
    for seed in range(1, 6):
        validation, slow = noisy_rows(seed, 20), tree

        def cost(candidate, validation=validation):
            return ref.tree_errors(candidate, validation, "y"), ref.tree_size(candidate)

        while (best := min([slow, *ref.single_prunings(slow, rows, "y")], key=cost)) != slow:
            slow = best
        assert ref.reduced_error_prune(tree, rows, validation, "y") == slow


def test_pruning_and_truncating_shrink_the_tree(tree):
    rows = noisy_rows(0)
    assert ref.tree_size(ref.chi_squared_prune(tree, rows, "y", 0.001)) < ref.tree_size(tree)
    assert ref.chi_squared_prune(tree, rows, "y", 1e-30) == ref.truncate_tree(tree, rows, "y", 0)
    assert ref.tree_depth(ref.truncate_tree(tree, rows, "y", 1)) == 1
    assert ref.truncate_tree(tree, rows, "y", 1000) == tree
    leaf = ref.truncate_tree(tree, rows, "y", 0)
    assert ref.mdl_tree([tree, leaf], rows, ref.observed_domains(rows, "y"), "y") == leaf


def test_a_query_with_only_gaps_is_spread_as_the_training_rows_are(tree):
    rows = noisy_rows(0)
    leaves = [ref.tree_classify(tree, row) for row in rows]
    chances = [leaf.get("True", 0) if isinstance(leaf, dict) else leaf == "True" for leaf in leaves]
    assert ref.classify_with_missing(tree, rows, {})["True"] == pytest.approx(np.mean(chances))
    assert ref.classify_by_imputing(tree, rows, rows[0]) == leaves[0]


def test_size_depth_and_rules_of_a_numeric_tree_equal_scikit_learns():
    X, y = load_iris(return_X_y=True)
    ours = ref.learn_numeric_tree(X, y)
    theirs = DecisionTreeClassifier(criterion="entropy", random_state=0).fit(X, y)
    assert ref.tree_size(ours) == theirs.tree_.node_count
    assert ref.tree_depth(ours) == theirs.get_depth()
    assert len(ref.tree_to_rules(ours)) == theirs.get_n_leaves()


def test_a_model_tree_is_pruned_to_the_line_that_made_the_data():
    rng = np.random.default_rng(0)
    X, fresh = rng.uniform(0, 9, (2, 30, 1))
    rows = ref.table_from_arrays(X, y := 2 * X[:, 0] + rng.normal(size=30), "y")
    tree, validation = (
        ref.learn_model_tree(X, y, 2, 4),
        ref.table_from_arrays(fresh, 2 * fresh[:, 0], "y"),
    )
    assert ref.tree_depth(tree) == 2
    pruned = ref.reduced_error_prune(tree, rows, validation, "y")
    assert ref.tree_errors(pruned, validation, "y") < ref.tree_errors(tree, validation, "y")
    assert ref.truncate_tree(tree, rows, "y", 0) == pytest.approx(np.polyfit(X[:, 0], y, 1)[::-1])
    with pytest.raises(ValueError, match="predicts numbers"):
        ref.chi_squared_prune(tree, rows, "y", 0.05)


@pytest.mark.parametrize("seed", range(5))
def test_a_mixed_tree_with_one_kind_of_attribute_is_that_kinds_tree(seed):
    rows = noisy_rows(seed)
    assert ref.learn_mixed_tree(rows, {}, [0, 1], "y") == LEARNERS["numeric"](rows)
    assert ref.learn_mixed_tree(rows, DOMAINS, [], "y") == LEARNERS["categorical"](rows)


def test_the_restaurant_with_numeric_prices():
    pairs = zip(datasets.restaurant(), datasets.restaurant_prices())
    rows = [visit | priced for visit, priced in pairs]
    domains = ref.observed_domains(rows, "WillWait")
    del domains["Price"]
    tree = ref.learn_mixed_tree(rows, domains, ["Price"], "WillWait")
    assert ref.root_test(tree)[0] == "Patrons"
    assert ref.tree_errors(tree, rows, "WillWait") == 0
    with pytest.raises(ValueError, match="finite number under 'Type'"):
        ref.learn_mixed_tree(rows, {}, ["Type"], "WillWait")


@pytest.mark.parametrize("classes", ["ab", "abc"])
@pytest.mark.parametrize("seed", range(10))
def test_the_best_two_way_split_equals_trying_every_group(classes, seed):
    rng = random.Random(seed)
    rows = [{"A": rng.choice("pqrstu"), "y": rng.choice(classes)} for _ in range(30)]

    def gain(group):
        return ref.information_gain([{**row, "A": row["A"] in group} for row in rows], "A", "y")

    best = max(gain(group) for size in range(1, 4) for group in combinations("pqrstu", size))
    group, found = ref.best_two_way_split(rows, "A", "y")
    assert [gain(group), found] == pytest.approx([best, best])


def test_two_classes_and_many_values_need_no_search_of_subsets():
    rows = [{"A": value, "y": value % 3 == 0} for value in range(200)]
    assert set(ref.best_two_way_split(rows, "A", "y")[0]) == {v for v in range(200) if v % 3}


def test_a_gap_is_filled_from_the_rows_at_the_node_and_not_from_the_whole_table():
    """B is mostly u, but mostly v where A is q."""
    cells = ["pua"] * 6 + ["pva", "qvb", "qvb", "quc", "q?b", "q?b"]
    rows = [dict(zip("ABy", cell)) for cell in cells]
    tree = ref.learn_imputing_tree(rows, {"A": "pq", "B": "uv"}, "y", by_class=False)
    assert tree == {"A": {"p": "a", "q": {"B": {"u": "c", "v": "b"}}}}
    assert ref.classify_by_imputing(tree, rows, {"A": "q", "B": "?"}) == "b"


def test_a_test_sets_gaps_are_filled_from_the_training_rows():
    training, test = [{"A": "p", "y": "a"}], [{"A": "?"}, {"A": "q"}]
    assert ref.impute_missing(test, "A", "y", False, training=training) == [{"A": "p"}, {"A": "q"}]


def test_equal_frequency_cuts_share_the_values_out():
    x = np.random.default_rng(0).exponential(size=40)
    names = ref.discretize(x, ref.equal_frequency_cuts(x, 4))
    assert np.unique(names, return_counts=True)[1].tolist() == [10] * 4
