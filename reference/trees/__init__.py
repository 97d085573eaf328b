"""Decision trees: learning them, reading them as logic, and numeric or missing values."""

from .learning import error_reduction, learn_decision_tree, truncate_tree
from .logic import (
    shortest_consistent_tree,
    tree_from_truth_table,
    tree_to_dnf,
    tree_to_logic_program,
    tree_to_rules,
)
from .missing import (
    classify_with_missing,
    domains_with_missing,
    impute_missing,
    learn_fractional_tree,
    learn_tree_per_pattern,
)
from .numeric import (
    best_threshold,
    discretize,
    learn_numeric_tree,
    numeric_tree_classify,
    threshold_remainders,
)
from .regression import learn_model_tree, model_tree_predict
from .structure import (
    is_leaf,
    label_distribution,
    matching_rows,
    plurality_value,
    root_test,
    tree_classify,
    tree_depth,
    tree_nodes,
    tree_size,
)
from .two_way import best_two_way_split, learn_two_way_tree, two_way_classify

__all__ = [
    "best_threshold",
    "best_two_way_split",
    "classify_with_missing",
    "discretize",
    "domains_with_missing",
    "error_reduction",
    "impute_missing",
    "is_leaf",
    "label_distribution",
    "learn_decision_tree",
    "learn_fractional_tree",
    "learn_model_tree",
    "learn_numeric_tree",
    "learn_tree_per_pattern",
    "learn_two_way_tree",
    "matching_rows",
    "model_tree_predict",
    "numeric_tree_classify",
    "plurality_value",
    "root_test",
    "shortest_consistent_tree",
    "threshold_remainders",
    "tree_classify",
    "tree_depth",
    "tree_from_truth_table",
    "tree_nodes",
    "tree_size",
    "tree_to_dnf",
    "tree_to_logic_program",
    "tree_to_rules",
    "truncate_tree",
    "two_way_classify",
]
