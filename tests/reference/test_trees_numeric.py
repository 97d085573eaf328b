import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sklearn.linear_model import LinearRegression
from sklearn.tree import DecisionTreeClassifier

from exercises import datasets
from reference import trees
from reference.trees.regression import model_split_costs


def test_restaurant_prices():
    rows = datasets.restaurant_prices()
    x, y = [float(row["Price"]) for row in rows], [row["WillWait"] for row in rows]
    remainders = trees.threshold_remainders(x, y)
    assert trees.best_threshold(x, y) == 9.5
    assert remainders[9.5] == pytest.approx(0.9067, abs=5e-5)
    assert remainders[30] == pytest.approx(0.9729, abs=5e-5)


@pytest.mark.parametrize("seed", range(8))
def test_root_is_as_good_as_scikit_learns(seed):
    rng = np.random.default_rng(seed)
    X, y = rng.integers(-9, 9, (40, 3)).astype(float), rng.integers(0, 3, 40)
    theirs = DecisionTreeClassifier(criterion="entropy", max_depth=1).fit(X, y).tree_
    ours = trees.learn_numeric_tree(X, y)
    remainder = trees.threshold_remainders(X[:, ours["feature"]], y)[ours["threshold"]]
    assert remainder == pytest.approx(theirs.impurity[1:] @ theirs.n_node_samples[1:] / 40)


@settings(derandomize=True, deadline=None, max_examples=25)
@given(st.dictionaries(st.floats(-1e6, 1e6), st.integers(0, 2), min_size=1, max_size=12))
def test_distinct_points_are_fitted(points):
    tree = trees.learn_numeric_tree([[x] for x in points], list(points.values()))
    assert {x: trees.numeric_tree_classify(tree, [x]) for x in points} == points


def test_neighbouring_floats_are_parted():
    low = np.nextafter(1.0, 0.0)
    assert trees.learn_numeric_tree([[low], [1.0]], [0, 1])["threshold"] == low


def test_equal_rows_get_their_plurality():
    assert trees.learn_numeric_tree([[1, 2]] * 3, [0, 1, 1]) == 1


def test_discretize_closes_intervals_on_the_right():
    assert trees.discretize([2, 2.5], [3, 2]) == ["(-inf, 2.0]", "(2.0, 3.0]"]


def test_a_model_leaf_is_linear_regression():
    rng = np.random.default_rng(0)
    X, y = rng.normal(size=(20, 2)), rng.normal(size=20)
    model = LinearRegression().fit(X, y)
    assert trees.learn_model_tree(X, y, 0, 3) == pytest.approx([model.intercept_, *model.coef_])
    assert trees.learn_model_tree(X, y, 5, 11) == trees.learn_model_tree(X, y, 0, 3)


def test_model_tree_recovers_two_planes_and_stops():
    X = np.random.default_rng(1).normal(size=(30, 2))
    y = np.where(X[:, 1] <= 0, 1 + 2 * X[:, 0], -3 + X[:, 1])
    tree = trees.learn_model_tree(X, y, 4, 4)
    assert tree["feature"] == 1
    assert tree["left"] + tree["right"] == pytest.approx([1, 2, 0, -3, 0, 1], abs=1e-9)
    assert [trees.model_tree_predict(tree, x) for x in X] == pytest.approx(y)


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (trees.best_threshold, ([1, 1], [0, 1]), "two distinct"),
        (trees.best_threshold, ([1, np.nan], [0, 1]), "finite"),
        (trees.learn_numeric_tree, ([1, 2], [0, 1]), "shapes"),
        (trees.learn_model_tree, ([[1]], [1], -1, 1), "max_depth"),
    ],
)
def test_bad_input_is_named(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)


@pytest.mark.parametrize("outlier", [0, 1e9])
def test_the_cost_of_each_cut_equals_fitting_both_sides(outlier):
    rng = np.random.default_rng(0)
    X, y = rng.integers(0, 9, (25, 2)) + 1e6, rng.normal(size=25)
    X[0, 0] += outlier

    def error(rows):
        design = np.column_stack([np.ones(rows.sum()), X[rows] - np.median(X[rows], axis=0)])
        return np.sum((y[rows] - design @ np.linalg.lstsq(design, y[rows], rcond=None)[0]) ** 2)

    costs = model_split_costs(X, y, 1)
    assert len(costs) == sum(len(set(column)) - 1 for column in X.T)
    for (feature, threshold), cost in costs.items():
        left = X[:, feature] <= threshold
        assert cost == pytest.approx(error(left) + error(~left), rel=1e-4)
