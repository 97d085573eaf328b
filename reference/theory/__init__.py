"""Computational learning theory: how large a hypothesis space is, and how much data it needs."""

from reference.theory.counting import (
    count_boolean_functions,
    count_conjunctions,
    count_k_conjunctions,
    decision_list_count_bound,
)
from reference.theory.decision_lists import decision_list_classify, learn_decision_list
from reference.theory.pac import (
    is_approximately_correct,
    is_epsilon_exhausted,
    pac_failure_bound,
    true_error,
)
from reference.theory.sample_sizes import (
    agnostic_sample_size,
    conjunction_sample_size,
    decision_list_sample_size,
    pac_sample_size,
    vc_sample_size,
)
from reference.theory.shattering import (
    dichotomies,
    realizes_dichotomy,
    shatters,
    vc_dimension,
    vc_dimension_bound,
)

__all__ = [
    "agnostic_sample_size",
    "conjunction_sample_size",
    "count_boolean_functions",
    "count_conjunctions",
    "count_k_conjunctions",
    "decision_list_classify",
    "decision_list_count_bound",
    "decision_list_sample_size",
    "dichotomies",
    "is_approximately_correct",
    "is_epsilon_exhausted",
    "learn_decision_list",
    "pac_failure_bound",
    "pac_sample_size",
    "realizes_dichotomy",
    "shatters",
    "true_error",
    "vc_dimension",
    "vc_dimension_bound",
    "vc_sample_size",
]
