"""Cases and known mistakes for naive Bayes as a fitted model."""

from collections import Counter
from typing import Any

from grader.authoring import Draw
from reference.bayes import learn_naive_bayes
from reference.bayes.naive_model import Domains, Table
from rubrics.bayes.naive_cases import (
    Case,
    smoothed_table,
    table_with_unseen_values,
    unsmoothed_table,
)


def table_to_fit(rng: Draw, size: int) -> Case | None:
    return _without_query(smoothed_table(rng, size))


def table_to_fit_with_unseen_values(rng: Draw, size: int) -> Case | None:
    return _without_query(table_with_unseen_values(rng, size))


def table_to_fit_unsmoothed(rng: Draw, size: int) -> Case | None:
    return _without_query(unsmoothed_table(rng, size))


def _without_query(case: Case | None) -> Case | None:
    return case and (*case[:3], case[4])


def model_of_seen_values(examples: Table, domains: Domains, target: str, k: float) -> Any:
    priors, conditionals = learn_naive_bayes(examples, domains, target, k)
    return priors, {a: {r[a]: conditionals[a][r[a]] for r in examples} for a in domains}


def model_with_smoothed_priors(examples: Table, domains: Domains, target: str, k: float) -> Any:
    sizes = Counter(row[target] for row in examples)
    priors = {c: (size + k) / (len(examples) + k * len(sizes)) for c, size in sizes.items()}
    return priors, learn_naive_bayes(examples, domains, target, k).conditionals


def model_without_smoothing(examples: Table, domains: Domains, target: str, k: float) -> Any:
    return learn_naive_bayes(examples, domains, target, 0)
