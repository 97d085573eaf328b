"""Networks against finite differences and scikit-learn."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.optimize import approx_fprime
from scipy.special import expit
from sklearn.neural_network import MLPClassifier

from reference import networks

few = settings(derandomize=True, deadline=None, max_examples=10)
seeds = st.integers(0, 10_000)
sizes = st.lists(st.integers(1, 3), min_size=2, max_size=5)


def problem(widths, seed, rows=1):
    rng = np.random.default_rng(seed)
    network = networks.random_network(widths, seed, scale=2)
    return network, rng.normal(size=(rows, widths[0])), rng.random((rows, widths[-1]))


def flat(network):
    return np.concatenate([layer.ravel() for layer in network])


def shaped(values, like):
    parts = np.split(values, np.cumsum([layer.size for layer in like])[:-1])
    return [part.reshape(layer.shape) for part, layer in zip(parts, like)]


def numeric_gradient(loss, network, *arguments):
    return approx_fprime(flat(network), lambda v: loss(shaped(v, network), *arguments))


@few
@given(seeds)
def test_unit_gradients_match_finite_differences(seed):
    ((w,),), X, targets = problem([2, 1], seed, rows=4)
    y = targets[:, 0]

    def slopes(f):
        return approx_fprime(w, lambda v: np.sum((y - f(v[0] + X @ v[1:])) ** 2) / 2)

    assert_allclose(networks.sigmoid_unit_gradient(X, y, w), slopes(expit), atol=1e-5)
    assert_allclose(networks.linear_unit_gradient(X, y, w), slopes(np.array), atol=1e-4)
    assert_allclose(networks.delta_rule_step(X, y, w, 0.1), w - 0.1 * slopes(np.array), atol=1e-5)


def test_forward_pass_and_loss_agree_with_scikit_learn():
    network, X, targets = problem([3, 4, 2, 2], 0, rows=5)
    model = MLPClassifier((4, 2), activation="logistic", random_state=0)
    model.partial_fit(X, np.eye(5, 2), classes=[0, 1])
    model.coefs_ = [layer[:, 1:].T for layer in network]
    model.intercepts_ = [layer[:, 0] for layer in network]
    outputs = model.predict_proba(X)
    assert_allclose([networks.forward_pass(network, x)[-1] for x in X], outputs)
    expected = np.sum((targets - outputs) ** 2) / 2
    assert networks.network_loss(network, X, targets) == pytest.approx(expected)


@few
@given(sizes, seeds)
def test_steps_follow_finite_differences_at_any_depth(widths, seed):
    network, X, targets = problem(widths, seed)
    plain = numeric_gradient(networks.network_loss, network, X, targets)
    stepped = networks.backpropagation_step(network, X[0], targets[0], 0.5)
    assert_allclose(flat(stepped), flat(network) - 0.5 * plain, atol=1e-6)
    penalized = numeric_gradient(networks.penalized_network_loss, network, X, targets, 0.1)
    decayed = networks.weight_decay_step(network, X[0], targets[0], 0.5, 0.1)
    assert_allclose(flat(decayed), flat(network) - 0.5 * penalized, atol=1e-6)


def test_momentum_carries_over_rows_and_epochs_and_the_start_is_left_alone():
    network, X, targets = problem([2, 3, 2], 1, rows=2)
    trained = networks.train_network(network, X, targets, 0.5, 3, 0.8)
    w, change = flat(problem([2, 3, 2], 1)[0]), 0
    assert_allclose(flat(network), w)
    for i in [0, 1] * 3:
        slopes = numeric_gradient(networks.network_loss, shaped(w, network), X[[i]], targets[[i]])
        change = 0.8 * change - 0.5 * slopes
        w = w + change
    assert_allclose(flat(trained), w, atol=1e-6)


@few
@given(sizes, seeds)
def test_slope_loss_uses_the_derivatives_of_the_outputs(widths, seed):
    network, X, targets = problem(widths, seed)
    slopes = approx_fprime(X[0], lambda x: networks.forward_pass(network, x)[-1])
    wanted = slopes.reshape(1, widths[-1], widths[0]) + 2
    expected = networks.network_loss(network, X, targets) + 0.3 * 4 * wanted.size / 2
    loss = networks.network_slope_loss(network, X, targets, wanted, 0.3)
    assert loss == pytest.approx(expected, abs=1e-5)


def test_tied_weights_stay_equal_and_the_others_move_as_usual():
    network, (x,), (target,) = problem([2, 2, 1], 0)
    expected = networks.backpropagation_step(network, x, target, 1)
    expected[0][0, 1] = expected[1][0, 2] = (expected[0][0, 1] + expected[1][0, 2]) / 2
    tied = networks.tied_weights_step(network, x, target, 1, [[(0, 0, 1), (1, 0, 2)]])
    assert_allclose(flat(tied), flat(expected))


def test_restarts_learn_xor():
    X, targets = [[0, 0], [0, 1], [1, 0], [1, 1]], [[0], [1], [1], [0]]
    network = networks.train_with_restarts([2, 4, 1], X, targets, 1, 400, 0.9, 2, seed=0)
    assert [networks.forward_pass(network, x)[-1].round().tolist() for x in X] == targets


def test_more_restarts_never_do_worse():
    _, X, targets = problem([2, 1], 0, rows=3)
    best = [networks.train_with_restarts([2, 1], X, targets, 1, 0, 0, n, 0) for n in (1, 3, 20)]
    first, second, third = (networks.network_loss(network, X, targets) for network in best)
    assert first >= second >= third and first > third


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (networks.forward_pass, ([], [1]), "at least one layer"),
        (networks.forward_pass, ([[[0, 1]], [[0, 1, 2]]], [1]), "2 columns"),
        (networks.forward_pass, ([[[0, 1]]], [1, 2]), "x must"),
        (networks.network_loss, ([[[0, 1]]], [[1], [2]], [[1]]), "2 rows"),
        (networks.backpropagation_step, ([[[0, 1]]], [1], [1, 0], 1), "target must"),
        (networks.train_network, ([[[0, 1]]], [[1]], [[1]], 1, 1, 1), "momentum"),
        (networks.network_slope_loss, ([[[0, 1]]], [[1]], [[1]], [1], 1), "target_slopes"),
        (networks.tied_weights_step, ([[[0, 1]]], [1], [1], 1, [[(0, 0, 2)]]), "exist"),
        (networks.random_network, ([2], 0), "sizes"),
    ],
)
def test_arguments_outside_the_domain_are_refused(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)


@pytest.mark.parametrize("sizes", [[2, 1], [3, 4, 2], [2, 3, 3, 2]])
def test_the_slope_gradients_equal_finite_differences_and_training_lowers_that_loss(sizes):
    rng, network = np.random.default_rng(0), networks.random_network(sizes, 1, scale=2)
    x, t, slopes = rng.random(sizes[0]), rng.random(sizes[-1]), rng.random((sizes[-1], sizes[0]))

    def loss(layers):
        return networks.network_slope_loss(layers, [x], [t], [slopes], 0.7)

    for i, gradient in enumerate(networks.slope_loss_gradients(network, x, t, slopes, 0.7)):

        def with_layer(flat, i=i):
            return loss([*network[:i], flat.reshape(network[i].shape), *network[i + 1 :]])

        assert_allclose(gradient.ravel(), approx_fprime(network[i].ravel(), with_layer), atol=1e-6)
    assert loss(networks.train_on_slopes(network, [x], [t], [slopes], 0.7, 0.1, 20)) < loss(network)
