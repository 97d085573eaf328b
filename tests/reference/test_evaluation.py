"""The evaluation reference against scikit-learn, numpy and hand calculations."""

import doctest
import math
from collections import Counter
from functools import partial
from statistics import fmean

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sklearn import metrics
from sklearn.linear_model import Ridge
from sklearn.mixture import GaussianMixture
from sklearn.model_selection import GridSearchCV, LeaveOneOut, cross_validate
from sklearn.neighbors import KNeighborsClassifier

from exercises import evaluation as stubs
from reference import evaluation as ev

quick = settings(derandomize=True, deadline=None, max_examples=40)
rng = np.random.default_rng(0)
X = rng.normal(size=(23, 2))
LABELS = (X[:, 0] + rng.normal(size=23) > 0).astype(int)
VALUES = X @ [0.5, -0.3] + rng.normal(size=23)
EXAMPLES = list(zip(X, LABELS))
FOLDS = ev.k_fold_indices(23, 4)
SPLITS = [(np.setdiff1d(range(23), fold), fold) for fold in FOLDS]
WHALES = [(1, "whale", 0.08), (1, "other", 0.12), (0, "whale", 0.02), (0, "other", 0.78)]
WHALE_LOSS = ev.cost_table_loss({("whale", "other"): 10, ("other", "whale"): 1})


def neighbours(k, rows):
    def classify(x):
        nearest = sorted(rows, key=lambda row: math.dist(row[0], x))[:k]
        return round(fmean(y for _, y in nearest))

    return classify


def ridge(strength, rows):
    inputs, targets = map(np.array, zip(*rows))
    w = np.linalg.solve(inputs.T @ inputs + strength * np.eye(2), inputs.T @ targets)
    return lambda x: x @ w


@pytest.mark.parametrize("test", doctest.DocTestFinder().find(stubs)[1:], ids=lambda t: t.name)
def test_statement_examples_are_true(test):
    test.globs.update(vars(ev))
    result = doctest.DocTestRunner().run(test)
    assert result.attempted and not result.failed


@pytest.mark.parametrize(
    ("loss", "oracle"),
    [
        (ev.absolute_loss, metrics.mean_absolute_error),
        (ev.squared_error_loss, metrics.mean_squared_error),
        (ev.zero_one_loss, metrics.zero_one_loss),
    ],
)
def test_empirical_loss_agrees_with_sklearn(loss, oracle):
    y = [0, 3, 2, 1, 9]
    got = ev.empirical_loss(lambda x: x, list(enumerate(y)), loss)
    assert got == pytest.approx(oracle(y, range(5)))


def test_spam_costs_can_outweigh_a_lower_error_rate():
    loss = ev.cost_table_loss({("spam", "nonspam"): 1, ("nonspam", "spam"): 10})
    mails = [(x, "spam" if x >= 100 else "nonspam") for x in range(200)]
    lax, strict = (lambda x, t=t: "spam" if x >= t else "nonspam" for t in (102, 99))
    assert [ev.error_rate(h, mails) for h in (lax, strict)] == [0.01, 0.005]
    assert [ev.empirical_loss(h, mails, loss) for h in (lax, strict)] == [0.01, 0.05]
    assert ev.minimize_empirical_loss([strict, lax], mails, loss) is lax


def test_whale_costs_change_the_best_hypothesis():
    never, if_heard = (lambda x: "other"), (lambda x: "whale" if x else "other")
    assert ev.generalization_loss(if_heard, WHALES, WHALE_LOSS) == pytest.approx(0.32)
    assert ev.minimize_generalization_loss([never, if_heard], WHALES, WHALE_LOSS) is if_heard
    assert ev.minimize_generalization_loss([if_heard, never], WHALES, ev.zero_one_loss) is never


@pytest.mark.parametrize(("strength", "winner"), [(0.1, round), (0.2, abs)])
def test_the_penalty_decides_past_the_break_even_strength(strength, winner):
    size = {abs: 1, round: 9}
    best = ev.minimize_regularized_cost(size, [(-2, -2)], ev.zero_one_loss, size.get, strength)
    assert best is winner


@quick
@given(st.lists(st.sampled_from("abcd"), min_size=1, max_size=40), st.data())
def test_folds_are_even_partitions(labels, data):
    n, k = len(labels), data.draw(st.integers(1, len(labels)))
    stratified = ev.stratified_folds(labels, k)
    for folds in (ev.k_fold_indices(n, k), stratified):
        assert sorted(sum(folds, [])) == list(range(n))
        assert [len(fold) for fold in folds] == [len(p) for p in np.array_split(range(n), k)]
    for label in labels:
        assert np.ptp([[labels[i] for i in fold].count(label) for fold in stratified]) <= 1


@quick
@given(st.integers(5, 60), st.integers(0, 2**32))
def test_three_way_split_is_a_repeatable_partition(n, seed):
    parts = ev.three_way_split(n, 0.3, 0.2, seed)
    assert sorted(sum(parts, [])) == list(range(n))
    assert [len(part) for part in parts[1:]] == [round(0.3 * n), round(0.2 * n)]
    assert parts == ev.three_way_split(n, 0.3, 0.2, seed)


def test_three_way_splits_are_equally_likely():
    counts = Counter(str(ev.three_way_split(4, 0.25, 0.25, seed)) for seed in range(2400))
    assert len(counts) == 12 and all(140 < count < 260 for count in counts.values())


def test_cross_validation_agrees_with_sklearn():
    def learner(rows):
        return neighbours(3, rows)

    for cv, got in [
        (SPLITS, ev.cross_validation(learner, EXAMPLES, FOLDS)),
        (LeaveOneOut(), ev.leave_one_out(learner, EXAMPLES)),
    ]:
        scores = cross_validate(KNeighborsClassifier(3), X, LABELS, cv=cv, return_train_score=True)
        expected = 1 - scores["train_score"].mean(), 1 - scores["test_score"].mean()
        assert got == pytest.approx(expected)


def test_cross_validation_and_the_searches_score_with_the_given_loss():
    rows, strengths = list(zip(X, VALUES)), [0.1, 3.0, 30.0, 300.0]
    scoring, loss = "neg_mean_absolute_error", ev.absolute_loss
    model = Ridge(3.0, fit_intercept=False)
    for cv, (_, got) in [
        (SPLITS, ev.cross_validation(partial(ridge, 3.0), rows, FOLDS, loss=loss)),
        (LeaveOneOut(), ev.leave_one_out(partial(ridge, 3.0), rows, loss=loss)),
    ]:
        scores = cross_validate(model, X, VALUES, cv=cv, scoring=scoring)
        assert got == pytest.approx(-scores["test_score"].mean())
    search = GridSearchCV(model, {"alpha": strengths}, cv=SPLITS, scoring=scoring).fit(X, VALUES)
    for select in (ev.select_model_size, ev.select_regularization):
        assert select(ridge, strengths, rows, FOLDS, loss=loss)[0] == search.best_params_["alpha"]


def test_size_search_agrees_with_grid_search():
    sizes = [1, 3, 7, 15]
    search = GridSearchCV(KNeighborsClassifier(), {"n_neighbors": sizes}, cv=SPLITS).fit(X, LABELS)
    size, hypothesis = ev.select_model_size(neighbours, sizes, EXAMPLES, FOLDS)
    assert size == search.best_params_["n_neighbors"]
    assert [hypothesis(x) for x in X] == search.predict(X).tolist()


def test_strength_search_agrees_with_grid_search():
    strengths = [0.01, 3, 30, 1000]
    search = GridSearchCV(
        Ridge(fit_intercept=False),
        {"alpha": strengths},
        cv=SPLITS,
        scoring="neg_mean_squared_error",
    ).fit(X, VALUES)
    strength, hypothesis = ev.select_regularization(ridge, strengths, list(zip(X, VALUES)), FOLDS)
    assert strength == search.best_params_["alpha"]
    assert hypothesis(X) == pytest.approx(search.predict(X))


def test_learning_curve_of_a_memorizer_is_its_chance_of_having_seen_the_twin():
    twins = [(x // 2, x // 2) for x in range(10)]
    curve = ev.learning_curve(lambda rows: dict(rows).get, twins, [1, 5, 9], 500, seed=0)
    assert curve == pytest.approx([1 / 9, 5 / 9, 1], abs=0.04)


def test_information_criteria_agree_with_sklearn():
    model = GaussianMixture(1, init_params="random", random_state=0).fit(X)
    log_likelihood = model.score_samples(X).sum()
    assert ev.akaike_criterion(log_likelihood, 5) == pytest.approx(model.aic(X))
    assert ev.bayesian_criterion(log_likelihood, 5, len(X)) == pytest.approx(model.bic(X))


@pytest.mark.parametrize("scale", [1, 1000])
@pytest.mark.parametrize("degree", [0, 1, 3, 6])
def test_polynomial_fit_agrees_with_numpy(degree, scale):
    x = scale * X[:, 0]
    expected = np.polyfit(x, VALUES, degree)[::-1]
    np.testing.assert_allclose(ev.polynomial_fit(x, VALUES, degree), expected, rtol=1e-6)


def test_a_wavy_line_needs_degree_six_or_a_sine():
    x = np.arange(7.0)
    y = 3 + 0.4 * x + np.sin(x)
    assert len(ev.simplest_consistent_polynomial(x, y)) == 7
    assert ev.sinusoid_fit(x, y) == pytest.approx([3, 0.4, 1])
    assert ev.simplest_consistent_polynomial(x, 0.4 * x + 3) == pytest.approx([3, 0.4])


@quick
@given(st.integers(1, 6), st.integers(1, 6), st.integers(0, 99))
def test_bias_and_variance_add_up_to_the_squared_error(hypotheses, points, seed):
    targets, *predictions = np.random.default_rng(seed).normal(size=(hypotheses + 1, points))
    bias, variance = ev.bias_variance(predictions, targets)
    assert variance == pytest.approx(np.var(predictions, axis=0).mean())
    assert bias + variance == pytest.approx(np.mean((np.array(predictions) - targets) ** 2))


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (ev.error_rate, (abs, []), "empty"),
        (WHALE_LOSS, ("whale", "seal"), "no entry"),
        (ev.generalization_loss, (abs, [(1, 1, 0.5)], ev.zero_one_loss), "sum to 1"),
        (ev.regularized_cost, (abs, [(1, 1)], ev.zero_one_loss, 1, -1), "strength"),
        (ev.minimize_empirical_loss, ([], [(1, 1)], ev.zero_one_loss), "empty"),
        (ev.holdout_split, (3, 0.1, 0), "empty"),
        (ev.three_way_split, (10, 0.5, 0.5, 0), "empty"),
        (ev.k_fold_indices, (3, 4), "k must"),
        (ev.cross_validation, (abs, [(1, 1), (2, 2)], [[0], [0]]), "exactly once"),
        (ev.cross_validation, (abs, [(1, 1), (2, 2)], [[0, 1]]), "two folds"),
        (ev.select_model_size, (neighbours, [], EXAMPLES, FOLDS), "at least one"),
        (ev.learning_curve, (abs, EXAMPLES, [23], 1, 0), "each size"),
        (ev.polynomial_fit, ([1, 1], [1, 2], 1), "distinct"),
        (ev.simplest_consistent_polynomial, ([1, 1], [1, 2]), "no polynomial"),
        (ev.bias_variance, ([[1, 2]], [1]), "shapes"),
    ],
)
def test_arguments_outside_the_domain_are_refused(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)


def test_a_loss_may_depend_on_the_input():
    loss = ev.utility_loss(lambda price, demand, stock: price * min(demand, stock) - stock)
    examples = [(3, 10), (5, 2)]  # Four sales lost at a profit of 2, and four left unsold.
    assert ev.empirical_loss(lambda x: 6, examples, loss) == (8 + 4) / 2
    assert ev.generalization_loss(lambda x: 6, [(3, 10, 0.25), (5, 2, 0.75)], loss) == 5
    assert ev.leave_one_out(lambda rows: lambda x: 6, examples, loss=loss) == (6, 6)


def test_a_whale_is_reported_from_a_chance_of_one_in_eleven():
    costs = {("whale", "other"): 10, ("other", "whale"): 1}
    labels = [ev.least_loss_label({"whale": p, "other": 1 - p}, costs) for p in (0.09, 0.092)]
    assert labels == ["other", "whale"]


def test_the_wrapper_grows_a_polynomial_until_training_error_converges():
    rng, tried = np.random.default_rng(0), set()
    examples = [(x, x**3 + rng.normal(0, 0.1)) for x in rng.uniform(-2, 2, 40)]

    def learner(degree, rows):
        tried.add(degree)
        return np.polynomial.Polynomial.fit(*zip(*rows), degree)

    folds, loss = ev.k_fold_indices(40, 5), ev.squared_error_loss
    size, _ = ev.cross_validation_wrapper(learner, examples, folds, 0.01, 2, loss=loss)
    assert tried == {1, 2, 3, 4, 5}
    assert size == ev.select_model_size(learner, range(1, 6), examples, folds, loss=loss)[0] >= 3
