"""Regression, descent and regularisation against scikit-learn and finite differences."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy.optimize import approx_fprime
from sklearn.linear_model import Lasso, LinearRegression, Ridge, SGDRegressor
from sklearn.metrics import mean_squared_error

from reference import linear

few = settings(derandomize=True, deadline=None, max_examples=15)
seeds = st.integers(0, 10_000)


def problem(seed, rows=12, columns=3):
    rng = np.random.default_rng(seed)
    X = rng.normal(0.5, 1, (rows, columns))
    return X, X @ rng.normal(size=columns) + rng.normal(2, 1, rows), rng.normal(size=columns + 1)


def weights_of(model):
    return np.append(model.intercept_, model.coef_)


def test_worked_prediction_loss_and_gradient():
    X, y, w = [[2, 1]], [12], [0, 3, 4]
    assert linear.linear_predict(X, w).tolist() == [10]
    assert linear.linear_squared_error(X, y, w) == 4
    assert linear.squared_loss_gradient(X, y, w)[1:].tolist() == [-8, -4]


@few
@given(seeds)
def test_least_squares_agrees_with_scikit_learn(seed):
    X, y, _ = problem(seed)
    model = LinearRegression().fit(X, y)
    w = linear.normal_equation(X, y)
    assert_allclose(w, weights_of(model))
    assert_allclose(linear.linear_predict(X, w), model.predict(X))
    error = mean_squared_error(y, model.predict(X))
    assert linear.linear_mean_squared_error(X, y, w) == pytest.approx(error)
    assert_allclose(linear.univariate_regression(X[:, 0], y), np.polyfit(X[:, 0], y, 1)[::-1])


def test_fits_keep_their_digits_far_from_zero():
    x = 1e8 + np.arange(5.0)
    y = 3 * np.arange(5.0)
    assert_allclose(linear.univariate_regression(x, y), [-3e8, 3])
    assert_allclose(linear.normal_equation(x[:, None], y), [-3e8, 3], rtol=1e-6)


@few
@given(seeds)
def test_gradient_matches_finite_differences(seed):
    X, y, w = problem(seed)
    slopes = approx_fprime(w, lambda v: linear.linear_squared_error(X, y, v))
    assert_allclose(linear.squared_loss_gradient(X, y, w), slopes, atol=1e-3)


def test_batch_descent_follows_half_the_gradient_to_the_optimum():
    X, y, w = problem(0)
    general = linear.gradient_descent(lambda v: linear.squared_loss_gradient(X, y, v), w, 0.005, 3)
    assert_allclose(linear.batch_gradient_descent(X, y, w, 0.01, 3), general)
    assert_allclose(
        linear.batch_gradient_descent(X, y, w, 0.02, 2000), linear.normal_equation(X, y)
    )


def test_descent_stops_on_a_plateau():
    assert linear.gradient_descent(lambda w: w, [8], 0.5, 10, plateau=1).tolist() == [1]
    assert linear.gradient_descent(lambda w: w, [8], 0.5, 5).tolist() == [0.25]


def test_stochastic_descent_agrees_with_scikit_learn():
    X, y, w = problem(1)
    model = SGDRegressor(
        penalty=None, learning_rate="constant", eta0=0.05, max_iter=3, tol=None, shuffle=False
    ).fit(X, y, coef_init=w[1:].copy(), intercept_init=w[:1].copy())
    assert_allclose(linear.stochastic_gradient_descent(X, y, w, 0.05, 3), weights_of(model))


@few
@given(seeds)
def test_minibatches_span_stochastic_and_batch_descent(seed):
    case = (*problem(seed), 0.01, 2)
    minibatch = linear.minibatch_gradient_descent
    assert_allclose(minibatch(*case, 1), linear.stochastic_gradient_descent(*case))
    assert_allclose(minibatch(*case, 99), linear.batch_gradient_descent(*case))
    assert_allclose(linear.shuffled_minibatch_descent(*case, 12, seed), minibatch(*case, 12))


def test_shuffling_depends_only_on_the_seed():
    first, again, other = (
        linear.shuffled_minibatch_descent(*problem(0), 0.02, 2, 5, seed) for seed in (1, 1, 2)
    )
    assert_array_equal(first, again)
    assert not np.allclose(first, other)


@pytest.mark.parametrize("q", [1, 1.5, 2, 3])
def test_complexity_is_a_power_of_the_norm(q):
    assert linear.weight_complexity([9, -2, 0, 3], q) == pytest.approx(
        np.linalg.norm([2, 3], q) ** q
    )


@few
@given(seeds, st.sampled_from([0.1, 3, 40]), st.sampled_from([2, 12]))
def test_ridge_agrees_with_scikit_learn(seed, penalty, rows):
    X, y, _ = problem(seed, rows)
    assert_allclose(linear.ridge_regression(X, y, penalty), weights_of(Ridge(penalty).fit(X, y)))


@few
@given(seeds, st.sampled_from([0.1, 8, 40]))
def test_lasso_agrees_with_scikit_learn_and_has_the_same_exact_zeros(seed, penalty):
    X, y, _ = problem(seed)
    expected = weights_of(Lasso(penalty / (2 * len(X)), tol=1e-12).fit(X, y))
    w = linear.lasso_regression(X, y, penalty)
    assert_allclose(w, expected, atol=1e-7)
    assert_array_equal(w == 0, expected == 0)


def test_lasso_gives_a_constant_column_no_weight():
    assert_allclose(
        linear.lasso_regression([[0.1, 0], [0.1, 1], [0.1, 2]], [1, 3, 5], 0), [1, 0, 2]
    )


@pytest.mark.parametrize(
    "train", [linear.batch_gradient_descent, linear.stochastic_gradient_descent]
)
@pytest.mark.parametrize("steps", [0, 2])
def test_training_leaves_its_arguments_alone(train, steps):
    arguments = problem(0)
    train(*arguments, 0.01, steps)[:] = 0
    for after, before in zip(arguments, problem(0)):
        assert_array_equal(after, before)


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (linear.linear_predict, ([[1, 2]], [1, 2]), "length 3"),
        (linear.linear_predict, ([1, 2], [1, 2]), "X must be 2-D"),
        (linear.linear_predict, ([[np.nan]], [1, 2]), "finite"),
        (linear.univariate_regression, ([2, 2], [1, 3]), "two different"),
        (linear.normal_equation, ([[1, 2], [2, 4], [3, 6]], [1, 2, 3]), "not unique"),
        (linear.normal_equation, ([[0], [0]], [1, 2]), "not unique"),
        (linear.batch_gradient_descent, ([[1]], [1, 2], [0, 0], 1, 1), "y must"),
        (linear.batch_gradient_descent, ([[1]], [1], [0, 0], 1, -1), "steps"),
        (linear.minibatch_gradient_descent, ([[1]], [1], [0, 0], 1, 1, 0), "batch_size"),
        (linear.weight_complexity, ([1, 2], 0), "q must"),
        (linear.ridge_regression, ([[1]], [1], -1), "penalty"),
        (linear.lasso_regression, ([[1]], [1], -1), "penalty"),
    ],
)
def test_arguments_outside_the_domain_are_refused(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)


@pytest.mark.parametrize("seed", range(40))
def test_lasso_meets_the_conditions_for_a_minimum_on_awkward_tables(seed):
    """Too few rows, and columns that repeat, nearly repeat, never vary or differ in scale."""
    rng = np.random.default_rng(seed)
    A = rng.integers(-3, 4, (rng.integers(2, 9), 3)).astype(float)
    near = A[:, 1] + 1e-4 * rng.normal(size=len(A))
    X = np.column_stack([A, A[:, 0], near, np.full(len(A), 0.1), 1000 * rng.normal(size=len(A))])
    y, penalty = rng.normal(size=len(A)), rng.choice([0.01, 0.5, 5])
    w = linear.lasso_regression(X, y, penalty)
    pulls, used = -linear.squared_loss_gradient(X, y, w)[1:], w[1:] != 0
    assert_allclose(pulls[used], penalty * np.sign(w[1:][used]), atol=1e-4)
    assert np.all(np.abs(pulls) <= penalty + 1e-4)


@pytest.mark.parametrize("q, fit", [(1, linear.lasso_regression), (2, linear.ridge_regression)])
def test_a_limit_on_complexity_is_a_penalty_in_another_form(q, fit):
    rng = np.random.default_rng(0)
    X, y = rng.normal(size=(20, 3)), rng.normal(size=20)
    penalized = fit(X, y, 2)
    limit = linear.weight_complexity(penalized, q)
    assert_allclose(linear.constrained_regression(X, y, q, limit), penalized, atol=1e-8)
