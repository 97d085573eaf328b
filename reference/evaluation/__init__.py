"""Evaluation and model selection: losses, splits, cross-validation and curve fitting.

An example is a pair (x, y), a hypothesis is a function from x to a prediction of y, and a learner
is a function from a list of examples to a hypothesis.
"""

from reference.evaluation.fitting import (
    basis_fit,
    bias_variance,
    polynomial_fit,
    simplest_consistent_polynomial,
    sinusoid_fit,
)
from reference.evaluation.losses import (
    InputLoss,
    absolute_loss,
    cost_table_loss,
    empirical_loss,
    error_rate,
    generalization_loss,
    least_loss_label,
    minimize_empirical_loss,
    minimize_generalization_loss,
    minimize_regularized_cost,
    regularized_cost,
    squared_error_loss,
    utility_loss,
    zero_one_loss,
)
from reference.evaluation.selection import (
    akaike_criterion,
    bayesian_criterion,
    cross_validation,
    cross_validation_wrapper,
    learning_curve,
    leave_one_out,
    select_model_size,
    select_regularization,
)
from reference.evaluation.splits import (
    holdout_split,
    k_fold_indices,
    stratified_folds,
    three_way_split,
)

__all__ = [
    "InputLoss",
    "absolute_loss",
    "akaike_criterion",
    "basis_fit",
    "bayesian_criterion",
    "bias_variance",
    "cost_table_loss",
    "cross_validation",
    "cross_validation_wrapper",
    "empirical_loss",
    "error_rate",
    "generalization_loss",
    "holdout_split",
    "k_fold_indices",
    "learning_curve",
    "least_loss_label",
    "leave_one_out",
    "minimize_empirical_loss",
    "minimize_generalization_loss",
    "minimize_regularized_cost",
    "polynomial_fit",
    "regularized_cost",
    "select_model_size",
    "select_regularization",
    "simplest_consistent_polynomial",
    "sinusoid_fit",
    "squared_error_loss",
    "stratified_folds",
    "three_way_split",
    "utility_loss",
    "zero_one_loss",
]
