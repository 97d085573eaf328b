"""Concept learning with conjunctive hypotheses.

An instance is a tuple of attribute values, and an example is `(instance, is_positive)`.
A hypothesis is a tuple with a constraint per attribute: a value, "?" (any value) or None (no
value). `domains` lists each attribute's values, of which there are at least two.
"""

from reference.concepts.hypotheses import (
    all_conjunctions,
    is_consistent,
    minimal_generalizations,
    minimal_specializations,
    more_general_or_equal,
    satisfies,
    strictly_more_general,
)
from reference.concepts.learners import (
    candidate_elimination,
    find_s,
    list_then_eliminate,
    rote_classify,
)
from reference.concepts.version_spaces import (
    halving_query,
    halving_query_bound,
    learn_by_queries,
    teaching_set,
    version_space_between,
    version_space_classify,
)

__all__ = [
    "all_conjunctions",
    "candidate_elimination",
    "find_s",
    "halving_query",
    "halving_query_bound",
    "is_consistent",
    "learn_by_queries",
    "list_then_eliminate",
    "minimal_generalizations",
    "minimal_specializations",
    "more_general_or_equal",
    "rote_classify",
    "satisfies",
    "strictly_more_general",
    "teaching_set",
    "version_space_between",
    "version_space_classify",
]
