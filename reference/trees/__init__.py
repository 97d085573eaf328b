"""Decision trees: learning them, reading them as logic, and numeric or missing values.

`structure` says what a tree is. Every tool takes every kind of tree, whichever learner made it.
"""

from .conditions import Interval
from .imputation import classify_by_imputing, learn_imputing_tree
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
from .mixed import learn_mixed_tree
from .numeric import (
    best_threshold,
    discretize,
    equal_frequency_cuts,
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
from .tables import observed_domains, table_from_arrays
from .two_way import best_two_way_split, learn_two_way_tree, two_way_classify

__all__ = [
    "Interval",
    "best_threshold",
    "best_two_way_split",
    "classify_by_imputing",
    "classify_with_missing",
    "discretize",
    "domains_with_missing",
    "equal_frequency_cuts",
    "error_reduction",
    "impute_missing",
    "is_leaf",
    "label_distribution",
    "learn_decision_tree",
    "learn_fractional_tree",
    "learn_imputing_tree",
    "learn_mixed_tree",
    "learn_model_tree",
    "learn_numeric_tree",
    "learn_tree_per_pattern",
    "learn_two_way_tree",
    "matching_rows",
    "model_tree_predict",
    "numeric_tree_classify",
    "observed_domains",
    "plurality_value",
    "root_test",
    "shortest_consistent_tree",
    "table_from_arrays",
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
