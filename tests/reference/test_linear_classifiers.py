"""Threshold and logistic classifiers against scipy, scikit-learn and known counts."""

import math
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy.optimize import approx_fprime
from scipy.special import expit
from sklearn.linear_model import LogisticRegression, Perceptron, RidgeClassifier
from sklearn.metrics import log_loss

from reference import linear

few = settings(derandomize=True, deadline=None, max_examples=15)
seeds = st.integers(0, 10_000)
SQUARE = [[0, 0], [0, 1], [1, 0], [1, 1]]


def problem(seed):
    rng = np.random.default_rng(seed)
    return rng.normal(size=(20, 2)), rng.permutation([0, 1] * 10), rng.normal(size=3)


def test_earthquake_separator():
    assert linear.threshold_classify([[6, 4], [5, 5]], [-4.9, 1.7, -1]).tolist() == [1, 0]


def test_the_two_conventions_differ_on_the_boundary():
    assert linear.threshold_classify([[1], [2], [3]], [-2, 1]).tolist() == [0, 1, 1]
    assert linear.sign_classify([[1], [2], [3]], [-2, 1]).tolist() == [-1, -1, 1]
    assert linear.perceptron_train([[2]], [1], [0, 0], 1, 1).tolist() == [0, 0]
    assert linear.signed_perceptron_train([[2]], [1], [0, 0], 1, 1).tolist() == [2, 4]


@few
@given(seeds)
def test_perceptrons_agree_with_scikit_learn(seed):
    X, y, w = problem(seed)
    model = Perceptron(eta0=0.3, max_iter=4, tol=None, shuffle=False)
    model.fit(X, y, coef_init=w[1:].copy(), intercept_init=w[:1].copy())
    expected = np.append(model.intercept_, model.coef_)
    assert_allclose(linear.perceptron_train(X, y, w, 0.3, 4), expected)
    assert_allclose(linear.signed_perceptron_train(X, 2 * y - 1, w, 0.15, 4), expected)


def test_training_curve_reaches_one_on_and_but_never_on_xor():
    curve = linear.perceptron_training_curve(SQUARE, [0, 0, 0, 1], [0, 0, 0], 1, 10)
    assert (len(curve), curve[0], curve[-1]) == (41, 0.25, 1)
    assert max(linear.perceptron_training_curve(SQUARE, [0, 1, 1, 0], [0, 0, 0], 1, 10)) < 1


@pytest.mark.parametrize(("inputs", "threshold_functions"), [(1, 4), (2, 14), (3, 104)])
def test_counts_the_separable_boolean_functions(inputs, threshold_functions):
    cube = list(product([0, 1], repeat=inputs))
    labellings = product([0, 1], repeat=len(cube))
    assert sum(linear.is_linearly_separable(cube, y) for y in labellings) == threshold_functions


@pytest.mark.parametrize("unit", [1e-12, 1, 1e12])
def test_separability_does_not_depend_on_units(unit):
    X = unit * np.array([[1, 5], [2, 5], [3, 5]])
    assert linear.is_linearly_separable(X, [0, 0, 1]) is True
    assert linear.is_linearly_separable(X, [0, 1, 0]) is False


def test_regression_as_a_classifier_agrees_with_scikit_learn():
    X, y, _ = problem(0)
    w = linear.least_squares_classifier(X, 2 * y - 1)
    assert_array_equal(linear.sign_classify(X, w), RidgeClassifier(0).fit(X, 2 * y - 1).predict(X))


@pytest.mark.parametrize("angle", [0, 0.5, 2, math.pi])
def test_angle(angle):
    x = [3 * math.cos(angle), 3 * math.sin(angle)]
    assert linear.weight_input_angle([2, 0], x) == pytest.approx(angle)


def test_worked_sigmoid_outputs_and_errors():
    outputs = np.array([linear.sigmoid(z) for z in (0.4, -1.2, 0.9)])
    assert_allclose(outputs, [0.5987, 0.2315, 0.7109], atol=5e-5)
    assert_allclose((outputs - [0, 0, 1]) ** 2, [0.3584, 0.0536, 0.0836], atol=5e-5)


@pytest.mark.filterwarnings("error")
def test_sigmoid_is_accurate_at_any_size():
    z = np.array([-1e4, -700, -40, -1, 0, 1, 40, 700, 1e4])
    assert_allclose(linear.sigmoid(z), expit(z))
    assert_allclose(linear.sigmoid_derivative(z[1:-1]), 0.25 / np.cosh(z[1:-1] / 2) ** 2)
    assert type(linear.sigmoid(0)) is type(linear.sigmoid_derivative(0)) is float


@few
@given(seeds)
def test_squared_loss_steps_follow_finite_differences(seed):
    (x, *_), (label, *_), w = problem(seed)

    def stepped(f):
        return w - 0.5 * approx_fprime(w, lambda v: (label - f(v[0] + v[1:] @ x)) ** 2 / 2)

    assert_allclose(linear.logistic_squared_loss_step(x, label, w, 0.5), stepped(expit), atol=1e-6)
    got = linear.activation_descent(
        [x], [label], w, 0.5, 1, math.tanh, lambda z: math.cosh(z) ** -2
    )
    assert_allclose(got, stepped(math.tanh), atol=1e-6)


@few
@given(seeds)
def test_likelihood_and_its_gradient(seed):
    X, y, w = problem(seed)
    loss = log_loss(y, linear.logistic_predict(X, w), normalize=False)
    assert linear.log_likelihood(X, y, w) == pytest.approx(-loss)
    slopes = approx_fprime(w, lambda v: linear.log_likelihood(X, y, v))
    assert_allclose(linear.logistic_gradient_ascent(X, y, w, 0.1, 1), w + 0.1 * slopes, atol=1e-5)


def test_likelihood_of_a_confident_mistake_is_finite():
    assert linear.log_likelihood([[1000], [1000]], [0, 1], [0, 1]) == -1000


def test_ascent_reaches_the_maximum_likelihood_weights():
    X, y, w = problem(0)
    model = LogisticRegression(C=1e12, tol=1e-10).fit(X, y)
    expected = np.append(model.intercept_, model.coef_)
    assert_allclose(linear.logistic_gradient_ascent(X, y, w, 0.1, 300), expected, atol=1e-5)


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (linear.perceptron_train, ([[1]], [-1], [0, 0], 1, 1), "labels"),
        (linear.signed_perceptron_train, ([[1]], [0], [0, 0], 1, 1), "labels"),
        (linear.is_linearly_separable, ([[1]], [2]), "labels"),
        (linear.least_squares_classifier, ([[1], [2]], [0, 1]), "labels"),
        (linear.log_likelihood, ([[1]], [0.5], [0, 0]), "labels"),
        (linear.weight_input_angle, ([0, 0], [1, 2]), "zero vector"),
        (linear.sigmoid, (math.nan,), "NaN"),
    ],
)
def test_arguments_outside_the_domain_are_refused(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)


@pytest.mark.parametrize("labels", list(product([0, 1], repeat=4)))
def test_the_perceptron_becomes_consistent_exactly_when_the_classes_are_separable(labels):
    X = list(product([0, 1], repeat=2))
    found = linear.perceptron_until_consistent(X, labels, [0, 0, 0], 1, 50)
    signed = linear.perceptron_until_consistent(
        X, np.multiply(labels, 2) - 1, [0, 0, 0], 1, 50, signed=True
    )
    assert (found is not None) == (signed is not None) == linear.is_linearly_separable(X, labels)
    if found:
        weights, epochs = found
        assert_array_equal(linear.threshold_classify(X, weights), labels)
        assert_array_equal(weights, linear.perceptron_train(X, labels, [0, 0, 0], 1, epochs))


def test_the_squashed_error_is_the_notes_sum():
    X, y = [[0.4], [-1.2], [0.9]], [0, 0, 1]
    error = linear.activation_squared_error(X, y, [0, 1], linear.sigmoid)
    assert error == pytest.approx(0.3584 + 0.0536 + 0.0836, abs=2e-4)
