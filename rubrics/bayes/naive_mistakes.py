"""Known mistakes in the m-estimate and naive Bayes."""

import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from reference.bayes import naive_bayes_posterior, naive_bayes_text

Row = Mapping[str, str]
Table = Sequence[Row]
Domains = Mapping[str, Sequence[str]]
Documents = Sequence[tuple[Sequence[str], str]]
Scores = dict[str, float]


def m_estimate_adding_prior(count: int, total: int, prior: float, m: float) -> float:
    return (count + prior) / (total + m)


def m_estimate_over_total(count: int, total: int, prior: float, m: float) -> float:
    return (count + m * prior) / total


def m_estimate_without_brackets(count: int, total: int, prior: float, m: float) -> float:
    return count + m * prior / (total + m)


def _normalized(scores: Mapping[str, float]) -> Scores:
    return {label: score / sum(scores.values()) for label, score in scores.items()}


def table_scores(
    examples: Table,
    domains: Domains,
    target: str,
    query: Row,
    k: float,
    domain_size: Callable[[Table, str], int] | None = None,
) -> Scores:
    """The scores before normalising. `domain_size(rows of the class, attribute)` may miscount."""
    scores = {}
    for label, size in Counter(row[target] for row in examples).items():
        rows = [row for row in examples if row[target] == label]
        scores[label] = size / len(examples)
        for name, value in query.items():
            values = domain_size(rows, name) if domain_size else len(domains[name])
            scores[label] *= (sum(row[name] == value for row in rows) + k) / (size + k * values)
    return scores


def _values_in(rows: Table, name: str) -> int:
    return len({row[name] for row in rows})


def unnormalized_scores(
    examples: Table, domains: Domains, target: str, query: Row, k: float
) -> Scores:
    return table_scores(examples, domains, target, query, k)


def unnormalized_from_class_sizes(
    examples: Table, domains: Domains, target: str, query: Row, k: float
) -> Scores:
    scores = table_scores(examples, domains, target, query, k)
    return {label: score * len(examples) for label, score in scores.items()}


def counting_values_per_class(
    examples: Table, domains: Domains, target: str, query: Row, k: float
) -> Scores:
    return _normalized(table_scores(examples, domains, target, query, k, _values_in))


def counting_values_in_table(
    examples: Table, domains: Domains, target: str, query: Row, k: float
) -> Scores:
    case = examples, domains, target, query, k
    return _normalized(table_scores(*case, lambda _, name: _values_in(examples, name)))


def with_one_pseudo_count_below(
    examples: Table, domains: Domains, target: str, query: Row, k: float
) -> Scores:
    return _normalized(table_scores(examples, domains, target, query, k, lambda *_: 1))


def with_no_pseudo_count_below(
    examples: Table, domains: Domains, target: str, query: Row, k: float
) -> Scores:
    return _normalized(table_scores(examples, domains, target, query, k, lambda *_: 0))


def _with_other_prior(case: tuple[Any, ...], weight: Callable[[int], float]) -> Scores:
    examples, _, target, _, _ = case
    sizes = Counter(row[target] for row in examples)
    posterior = naive_bayes_posterior(*case)
    return _normalized({c: p * weight(sizes[c]) / sizes[c] for c, p in posterior.items()})


def with_uniform_prior(
    examples: Table, domains: Domains, target: str, query: Row, k: float
) -> Scores:
    return _with_other_prior((examples, domains, target, query, k), lambda size: 1)


def with_smoothed_prior(
    examples: Table, domains: Domains, target: str, query: Row, k: float
) -> Scores:
    return _with_other_prior((examples, domains, target, query, k), lambda size: size + k)


def always_adding_one(
    examples: Table, domains: Domains, target: str, query: Row, k: float
) -> Scores:
    return naive_bayes_posterior(examples, domains, target, query, 1)


def _text_logs(documents: Documents, query: Sequence[str], k: float, skip: bool) -> Scores:
    vocabulary = {word for words, _ in documents for word in words}
    logs = {}
    for page, size in Counter(page for _, page in documents).items():
        counts = Counter(word for words, owner in documents if owner == page for word in words)
        total = counts.total() + k * len(vocabulary)
        logs[page] = math.log(size / len(documents)) + sum(
            math.log((counts[word] + k) / total) for word in query if word in vocabulary or not skip
        )
    return logs


def text_by_products(documents: Documents, query: Sequence[str], k: float) -> Scores:
    logs = _text_logs(documents, query, k, skip=True)
    return _normalized({page: math.exp(value) for page, value in logs.items()})


def text_with_unknown_words(documents: Documents, query: Sequence[str], k: float) -> Scores:
    logs = _text_logs(documents, query, k, skip=False)
    return _normalized({page: math.exp(value - max(logs.values())) for page, value in logs.items()})


def text_with_query_as_set(documents: Documents, query: Sequence[str], k: float) -> Scores:
    return naive_bayes_text(documents, sorted(set(query)), k)


def text_with_documents_as_sets(documents: Documents, query: Sequence[str], k: float) -> Scores:
    return naive_bayes_text([(sorted(set(words)), page) for words, page in documents], query, k)


def text_with_all_as_sets(documents: Documents, query: Sequence[str], k: float) -> Scores:
    return text_with_documents_as_sets(documents, sorted(set(query)), k)


def text_with_uniform_prior(documents: Documents, query: Sequence[str], k: float) -> Scores:
    sizes = Counter(page for _, page in documents)
    posterior = naive_bayes_text(documents, query, k)
    return _normalized({page: p / sizes[page] for page, p in posterior.items()})
