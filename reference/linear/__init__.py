"""Linear models: regression, gradient descent, regularisation, the perceptron and logistic units.

`X` has a row per example and no column of ones. `weights[0]` is the bias, so w·x stands for
w₀ + w₁x₁ + … + wₙxₙ: every example has a dummy input x₀ = 1.
"""

from reference.linear.descent import (
    batch_gradient_descent,
    gradient_descent,
    minibatch_gradient_descent,
    shuffled_minibatch_descent,
    stochastic_gradient_descent,
)
from reference.linear.logistic import (
    activation_descent,
    activation_squared_error,
    log_likelihood,
    logistic_gradient_ascent,
    logistic_predict,
    logistic_squared_loss_step,
    sigmoid,
    sigmoid_derivative,
)
from reference.linear.perceptron import (
    is_linearly_separable,
    least_squares_classifier,
    perceptron_train,
    perceptron_training_curve,
    perceptron_until_consistent,
    sign_classify,
    signed_perceptron_train,
    threshold_classify,
    weight_input_angle,
)
from reference.linear.regression import (
    linear_mean_squared_error,
    linear_predict,
    linear_squared_error,
    normal_equation,
    squared_loss_gradient,
    univariate_regression,
)
from reference.linear.regularization import (
    constrained_regression,
    lasso_regression,
    ridge_regression,
    weight_complexity,
)

__all__ = [
    "activation_descent",
    "activation_squared_error",
    "batch_gradient_descent",
    "constrained_regression",
    "gradient_descent",
    "is_linearly_separable",
    "lasso_regression",
    "least_squares_classifier",
    "linear_mean_squared_error",
    "linear_predict",
    "linear_squared_error",
    "log_likelihood",
    "logistic_gradient_ascent",
    "logistic_predict",
    "logistic_squared_loss_step",
    "minibatch_gradient_descent",
    "normal_equation",
    "perceptron_train",
    "perceptron_training_curve",
    "perceptron_until_consistent",
    "ridge_regression",
    "shuffled_minibatch_descent",
    "sigmoid",
    "sigmoid_derivative",
    "sign_classify",
    "signed_perceptron_train",
    "squared_loss_gradient",
    "stochastic_gradient_descent",
    "threshold_classify",
    "univariate_regression",
    "weight_complexity",
    "weight_input_angle",
]
