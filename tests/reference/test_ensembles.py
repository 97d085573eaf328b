"""The margins and ensembles reference against scikit-learn and brute force."""

import doctest
import math
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sklearn.metrics.pairwise import pairwise_kernels
from sklearn.svm import SVC
from sklearn.tree import DecisionTreeRegressor
from sklearn.utils.extmath import weighted_mode

from exercises import ensembles as stubs
from reference import ensembles as en

quick = settings(derandomize=True, deadline=None, max_examples=40)
XOR = [[0, 0], [0, 1], [1, 0], [1, 1]], [-1, 1, 1, -1]
KERNELS = [
    ("linear", 1, "linear", {}),
    ("polynomial", 3, "poly", {"degree": 3, "gamma": 1, "coef0": 1}),
    ("rbf", 0.7, "rbf", {"gamma": 0.7}),
]
weighted_rows = st.lists(
    st.tuples(st.integers(0, 3), st.integers(0, 3), st.sampled_from([-1, 1]), st.integers(1, 9)),
    min_size=1,
    max_size=10,
).map(np.array)


def clouds(gap, seed=0):
    y = np.array([1, -1] * 12)
    return np.random.default_rng(seed).normal(size=(24, 2)) + gap * y[:, None] + [1, 0], y


@pytest.mark.parametrize("test", doctest.DocTestFinder().find(stubs)[1:], ids=lambda t: t.name)
def test_statement_examples_are_true(test):
    test.globs.update(vars(en))
    result = doctest.DocTestRunner().run(test)
    assert result.attempted and not result.failed


def test_margin_of_the_earthquake_separator():
    X, weights = [[5, 3], [4, 3], [6, 4]], np.array([-4.9, 1.7, -1])
    assert en.margin(X, [1, -1, 1], 7 * weights) == pytest.approx(0.6 / math.sqrt(3.89))
    assert en.margin(X, [1, 1, 1], weights) == pytest.approx(-1.1 / math.sqrt(3.89))


@pytest.mark.parametrize(("kind", "parameter", "name", "options"), KERNELS)
def test_kernels_agree_with_sklearn(kind, parameter, name, options):
    X, _ = clouds(0)
    expected = pairwise_kernels(X[:3], X[3:8], name, **options)
    assert en.kernel_matrix(X[:3], X[3:8], kind, parameter) == pytest.approx(expected)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("scale", [0.01, 1, 100])
def test_hard_margin_agrees_with_sklearn_at_any_scale(seed, scale):
    X, y = clouds(2.5, seed)
    oracle = SVC(kernel="linear", C=1e6, tol=1e-8).fit(X, y)
    weights = en.svm_weights(en.train_svm(scale * X, y))
    widest = scale / np.linalg.norm(oracle.coef_)
    assert en.margin(scale * X, y, weights) == pytest.approx(widest, rel=1e-3)
    vectors = en.support_vectors(scale * X, y, weights, tolerance=1e-3 * scale)
    assert vectors == sorted(oracle.support_)


@pytest.mark.parametrize("penalty", [0.001, 1])
@pytest.mark.parametrize(("kind", "parameter", "name", "options"), KERNELS)
def test_soft_margin_agrees_with_sklearn(kind, parameter, name, options, penalty):
    X, y = clouds(0.5)
    expected = SVC(kernel=name, C=penalty, tol=1e-8, **options).fit(X, y).decision_function(X)
    machine = en.train_svm(X, y, kind, parameter, penalty)
    assert en.svm_scores(machine, X) == pytest.approx(expected, abs=5e-3)


def test_a_kernel_separates_xor():
    machine = en.train_svm(*XOR, "polynomial", 2)
    assert en.svm_scores(machine, XOR[0]) == pytest.approx(XOR[1], abs=1e-3)


@quick
@given(weighted_rows)
def test_no_stump_beats_the_learned_one(table):
    X, y, weights = table[:, :2], table[:, 2], table[:, 3]

    def error(feature, threshold, sign):
        return sum(
            w for x, c, w in zip(X, y, weights) if c != (sign if x[feature] > threshold else -sign)
        )

    stumps = product([0, 1], np.arange(-0.5, 4), [-1, 1])
    assert error(*en.learn_stump(X, y, weights)) == min(error(*stump) for stump in stumps)


@quick
@given(weighted_rows)
def test_weighted_vote_agrees_with_sklearn(table):
    labels, votes = table[:, 0], table[:, 3]
    winner = en.weighted_vote(labels, votes)
    assert votes[labels == winner].sum() == weighted_mode(labels, votes)[1].item()


@quick
@given(weighted_rows)
def test_reweighting_gives_the_mistakes_half_of_the_weight(table):
    correct, weights = table[:, 2] > 0, table[:, 3] / table[:, 3].sum()
    expected = weights.copy()
    if len(set(correct)) == 2:
        for group in (correct, ~correct):
            expected[group] /= 2 * weights[group].sum()
    assert en.adaboost_reweight(weights, correct) == pytest.approx(expected)


def test_each_vote_minimises_the_exponential_loss():
    X, y = clouds(0.5)
    ensemble = en.adaboost(X, y, 40)
    scores = np.zeros(len(y))
    for stump, vote in ensemble:
        guesses = en.stump_predict(stump, X)
        scores += vote / 2 * guesses
        slope = np.sum(y * guesses * np.exp(-y * scores))
        assert slope == pytest.approx(0, abs=1e-9)
    assert len(ensemble) == 40
    assert [en.adaboost_classify(ensemble, x) for x in X] == y.tolist()


def test_a_perfect_stump_is_returned_alone():
    assert en.adaboost([[1], [2]], [-1, 1], 5) == [((0, 1.5, 1), 1.0)]


def test_averaging_bagged_trees_beats_one_tree():
    def grow(rows):
        x, y = np.array(rows).T
        tree = DecisionTreeRegressor(random_state=0).fit(x[:, None], y)
        return dict(zip(grid, tree.predict(grid[:, None]))).get

    rng = np.random.default_rng(0)
    grid, x = np.linspace(0, 3, 50), rng.uniform(0, 3, 80)
    rows = list(zip(x, np.sin(x) + rng.normal(size=80)))
    trees = en.bagging(grow, rows, 20, seed=0)
    bagged = np.array([en.average_hypotheses(trees, point) for point in grid])
    single = np.array(list(map(grow(rows), grid)))
    assert np.mean((bagged - np.sin(grid)) ** 2) < 0.75 * np.mean((single - np.sin(grid)) ** 2)


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (en.margin, ([[1]], [0], [0, 1]), "labels"),
        (en.margin, ([[1]], [1], [1, 0]), "not all zero"),
        (en.margin, ([[1]], [1, 1], [0, 1]), "shapes"),
        (en.kernel_matrix, ([[1]], [[1, 2]], "linear", 1), "width"),
        (en.kernel_matrix, ([[1]], [[1]], "cubic", 1), "kind"),
        (en.kernel_matrix, ([[1]], [[1]], "polynomial", 1.5), "degree"),
        (en.kernel_matrix, ([[1]], [[1]], "rbf", 0), "gamma"),
        (en.train_svm, XOR, "no separator"),
        (en.train_svm, clouds(0), "no separator"),
        (en.train_svm, ([[1]], [1]), "both"),
        (en.weighted_vote, (["a"], [-1]), "non-negative"),
        (en.learn_stump, ([[1]], [1], [0.5, 0.5]), "need 1 weights"),
        (en.adaboost_vote_weight, (0,), "between"),
        (en.adaboost, ([[1]], [1], -1), "rounds"),
        (en.bagging, (len, [], 1, 0), "examples"),
        (en.average_distributions, ([],), "empty"),
    ],
)
def test_arguments_outside_the_domain_are_refused(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)


def test_the_polynomial_kernel_is_a_dot_product_of_features():
    X, Z = np.random.default_rng(0).normal(size=(2, 4, 3))
    products = en.polynomial_features(X, 3) @ en.polynomial_features(Z, 3).T
    assert products == pytest.approx(pairwise_kernels(X, Z, "poly", gamma=1, degree=3))


def test_a_stump_cuts_midway():
    assert en.learn_stump([[0], [1], [9], [10]], [-1, -1, 1, 1], [0.25] * 4) == (0, 5.0, 1)


@pytest.mark.parametrize("seed", range(12))
def test_the_machine_meets_the_conditions_for_an_optimum_whatever_the_scales(seed):
    """Karush, Kuhn and Tucker's: α = 0 beyond the margin, α = C within it, and Σ α y = 0."""
    rng = np.random.default_rng(seed)
    X, y = rng.normal(size=(40, 3)) * 10.0 ** rng.integers(-2, 4, 3), np.resize([-1, 1], 40)
    machine = en.train_svm(X, y, penalty=2)
    by_row = dict(zip(map(tuple, machine.vectors), machine.coefficients))
    alpha = y * [by_row.get(tuple(x), 0) for x in X]
    margins = y * en.svm_scores(machine, X)
    assert alpha @ y == pytest.approx(0, abs=1e-6)
    assert alpha.min() >= 0 and alpha.max() <= 2
    assert np.all(margins[alpha < 2] > 0.999) and np.all(margins[alpha > 0] < 1.001)
