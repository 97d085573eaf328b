"""Pruning decision trees: by significance, by a validation set, or by description length."""

from .chi_squared import chi_squared_prune, learn_tree_with_early_stopping, split_counts
from .overfitting import mdl_tree, overfits, tree_description_length
from .significance import (
    chi_squared_critical_value,
    chi_squared_degrees_of_freedom,
    chi_squared_deviation,
    chi_squared_p_value,
    expected_counts,
    is_significant_split,
)
from .validation import (
    classify_with_rules,
    reduced_error_prune,
    rule_accuracy,
    rule_post_prune,
    single_prunings,
    tree_errors,
)

__all__ = [
    "chi_squared_critical_value",
    "chi_squared_degrees_of_freedom",
    "chi_squared_deviation",
    "chi_squared_p_value",
    "chi_squared_prune",
    "classify_with_rules",
    "expected_counts",
    "is_significant_split",
    "learn_tree_with_early_stopping",
    "mdl_tree",
    "overfits",
    "reduced_error_prune",
    "rule_accuracy",
    "rule_post_prune",
    "single_prunings",
    "split_counts",
    "tree_description_length",
    "tree_errors",
]
