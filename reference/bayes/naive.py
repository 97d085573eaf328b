"""Naive Bayes, which takes the attributes to be independent once the class is known.

These functions count afresh for each query. For many queries, see `naive_model`.
"""

from collections import Counter
from collections.abc import Mapping, Sequence

from reference.bayes._checks import (
    check_not_empty,
    check_not_negative,
    check_positive,
    check_probabilities,
    check_query,
)
from reference.bayes._logs import log, normalize_logs
from reference.bayes.naive_model import (
    Domains,
    Table,
    learn_naive_bayes,
    learn_naive_bayes_text,
    naive_bayes_probabilities,
    smoothed,
)


def m_estimate(count: float, total: float, prior: float, m: float) -> float:
    """(count + m·prior) / (total + m): a frequency, with m virtual examples that follow the prior.

    >>> m_estimate(0, 6, 0.5, 2)
    0.125
    """
    check_not_negative("count, total − count and m", count, total - count, m)
    check_probabilities("prior", [prior])
    check_positive("total + m", total + m)
    return float((count + m * prior) / (total + m))


def naive_bayes_posterior(
    examples: Table, domains: Domains, target: str, query: Mapping[str, str], pseudo_count: float
) -> dict[str, float]:
    """P(c | query) ∝ P(c) Π P(v | c), for each class c in the table.

    P(c) is the plain frequency, and
    P(v | c) = (count + pseudo_count) / (class size + pseudo_count × domain size).

    >>> rows = [{"Sky": "sun", "Play": "yes"}, {"Sky": "rain", "Play": "no"}]
    >>> posterior = naive_bayes_posterior(rows, {"Sky": ["sun", "rain"]}, "Play", {"Sky": "sun"}, 1)
    >>> {label: round(p, 4) for label, p in posterior.items()}
    {'yes': 0.6667, 'no': 0.3333}
    """
    check_not_empty("examples", examples)
    check_query(query, domains)
    check_not_negative("pseudo_count", pseudo_count)
    log_scores = {}
    for label, size in Counter(row[target] for row in examples).items():
        rows = [row for row in examples if row[target] == label]
        log_scores[label] = log(size)  # dividing each by len(examples) would cancel out
        for attribute, value in query.items():
            count = sum(row[attribute] == value for row in rows)
            log_scores[label] += log(smoothed(count, size, len(domains[attribute]), pseudo_count))
    return dict(zip(log_scores, normalize_logs(list(log_scores.values())).tolist()))


def naive_bayes_classify(
    examples: Table, domains: Domains, target: str, query: Mapping[str, str], pseudo_count: float
) -> str:
    """argmax P(c) Π P(v | c): the class with the highest `naive_bayes_posterior`.

    >>> rows = [{"Sky": "sun", "Play": "yes"}, {"Sky": "rain", "Play": "no"}]
    >>> naive_bayes_classify(rows, {"Sky": ["sun", "rain"]}, "Play", {"Sky": "rain"}, 1)
    'no'
    """
    posterior = naive_bayes_posterior(examples, domains, target, query, pseudo_count)
    return max(posterior, key=lambda label: posterior[label])


def naive_bayes_from_counts(
    rows: Table,
    counts: Sequence[float],
    domains: Domains,
    target: str,
    query: Mapping[str, str],
    pseudo_count: float = 0,
) -> dict[str, float]:
    """`naive_bayes_posterior` for a table in which `rows[i]` was seen `counts[i]` times.

    >>> rows = [{"X": "t", "C": "1"}, {"X": "t", "C": "2"}, {"X": "t", "C": "3"}]
    >>> posterior = naive_bayes_from_counts(rows, [40, 10, 50], {"X": ["t", "f"]}, "C", {"X": "t"})
    >>> {label: round(p, 4) for label, p in posterior.items()}
    {'1': 0.4, '2': 0.1, '3': 0.5}
    """
    check_query(query, domains)
    asked = {attribute: domains[attribute] for attribute in query}
    model = learn_naive_bayes(rows, asked, target, pseudo_count, counts=counts)
    return naive_bayes_probabilities(model, query)


def naive_bayes_text(
    documents: Sequence[tuple[Sequence[str], str]], query: Sequence[str], pseudo_count: float
) -> dict[str, float]:
    """P(page | query) ∝ P(page) Π P(word | page), learned from (words, page) pairs.

    P(page) is the page's share of the documents, and P(word | page) is
    (the word's count + pseudo_count) / (the page's word count + pseudo_count × vocabulary size).
    Repeated words count each time. Query words that are in no document are skipped.

    >>> documents = [(["print", "jam"], "printer"), (["reset", "password"], "login")]
    >>> {page: round(p, 4) for page, p in naive_bayes_text(documents, ["jam", "help"], 1).items()}
    {'printer': 0.6667, 'login': 0.3333}
    """
    return naive_bayes_probabilities(learn_naive_bayes_text(documents, pseudo_count), list(query))
