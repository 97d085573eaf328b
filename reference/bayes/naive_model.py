"""Naive Bayes in two steps: estimate the probabilities once, then answer any number of queries."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from reference.bayes._checks import (
    check_not_empty,
    check_not_negative,
    check_positive,
    check_query,
    check_same_length,
)
from reference.bayes._logs import log, normalize_logs

Table = Sequence[Mapping[str, str]]
Domains = Mapping[str, Sequence[str]]
Documents = Sequence[tuple[Sequence[str], str]]

WORD = "word"  # The one attribute of a model of text.


class NaiveBayes(NamedTuple):
    """All that is kept of the training set: P(c), and P(v | c) under [attribute][v][c]."""

    priors: dict[Any, float]
    conditionals: dict[Any, dict[Any, dict[Any, float]]]


def learn_naive_bayes(
    examples: Table,
    domains: Domains,
    target: str,
    pseudo_count: float,
    *,
    counts: Sequence[float] | None = None,
) -> NaiveBayes:
    """NAIVE-BAYES-LEARN: estimate P(c) for each class seen, and P(v | c) for every value.

    P(c) is the plain frequency, and
    P(v | c) = (count + pseudo_count) / (class size + pseudo_count × domain size).
    With `counts`, row i stands for `counts[i]` examples.

    >>> rows = [{"Sky": "sun", "Play": "yes"}] * 3 + [{"Sky": "rain", "Play": "no"}]
    >>> model = learn_naive_bayes(rows, {"Sky": ["sun", "rain"]}, "Play", 1)
    >>> model.priors, model.conditionals["Sky"]["rain"]["yes"]
    ({'yes': 0.75, 'no': 0.25}, 0.2)
    """
    check_not_empty("examples", examples)
    check_not_negative("pseudo_count", pseudo_count)
    times: Sequence[float] = [1] * len(examples)
    if counts is not None:
        check_same_length(rows=examples, counts=counts)
        check_not_negative("counts", *counts)
        check_positive("the sum of the counts", sum(counts))
        examples, times = zip(*((row, n) for row, n in zip(examples, counts) if n > 0))
    labels = [row[target] for row in examples]
    sizes = _totals(labels, times)
    conditionals = {}
    for attribute, values in domains.items():
        cells = _totals(zip((row[attribute] for row in examples), labels), times)
        conditionals[attribute] = _estimates(cells, sizes, values, pseudo_count)
    return NaiveBayes(_frequencies(sizes), conditionals)


def learn_naive_bayes_text(documents: Documents, pseudo_count: float) -> NaiveBayes:
    """Estimate P(page) and P(word | page) from (words, page) pairs, as in `naive_bayes_text`.

    >>> model = learn_naive_bayes_text([(["jam", "jam"], "printer"), (["key"], "login")], 1)
    >>> model.conditionals["word"]["jam"]["printer"]
    0.75
    """
    check_not_empty("documents", documents)
    check_positive("pseudo_count", pseudo_count)
    cells = Counter((word, page) for words, page in documents for word in words)
    lengths = _totals((page for _, page in documents), (len(words) for words, _ in documents))
    vocabulary = list(dict.fromkeys(word for word, _ in cells))
    priors = _frequencies(Counter(page for _, page in documents))
    return NaiveBayes(priors, {WORD: _estimates(cells, lengths, vocabulary, pseudo_count)})


def naive_bayes_probabilities(
    model: NaiveBayes, query: Mapping[str, str] | Sequence[str]
) -> dict[Any, float]:
    """P(c | query) ∝ P(c) Π P(v | c), over the values that the query gives.

    The query maps attributes to values, and may leave some out. For a model of text it is a list
    of words, of which those never seen are skipped.

    >>> model = NaiveBayes({"yes": 0.5, "no": 0.5}, {"Sky": {"sun": {"yes": 0.6, "no": 0.2}}})
    >>> round(naive_bayes_probabilities(model, {"Sky": "sun"})["yes"], 4)
    0.75
    """
    priors, conditionals = model
    if isinstance(query, Mapping):
        factors = _value_factors(conditionals, query)
    else:
        factors = _word_factors(conditionals, query)
    log_scores = [log(priors[c]) + sum(n * log(p[c]) for p, n in factors) for c in priors]
    return dict(zip(priors, normalize_logs(log_scores).tolist()))


def naive_bayes_predict(model: NaiveBayes, query: Mapping[str, str] | Sequence[str]) -> Any:
    """CLASSIFY-NEW-INSTANCE: argmax P(c) Π P(v | c).

    >>> model = learn_naive_bayes_text([(["jam"], "printer"), (["key"], "login")], 1)
    >>> naive_bayes_predict(model, ["lost", "key"])
    'login'
    """
    posterior = naive_bayes_probabilities(model, query)
    return max(posterior, key=posterior.__getitem__)


def smoothed(count: float, total: float, values: int, pseudo_count: float) -> float:
    """The m-estimate with a uniform prior, and `pseudo_count` virtual examples of each value."""
    return (count + pseudo_count) / (total + pseudo_count * values)


def _totals(keys: Iterable[Any], amounts: Iterable[float]) -> dict[Any, float]:
    """The sum of the amounts that go with each key."""
    totals: dict[Any, float] = defaultdict(float)
    for key, amount in zip(keys, amounts):
        totals[key] += amount
    return totals


def _frequencies(counts: Mapping[Any, float]) -> dict[Any, float]:
    return {label: count / sum(counts.values()) for label, count in counts.items()}


def _estimates(
    cells: Mapping[Any, float],
    sizes: Mapping[Any, float],
    values: Sequence[Any],
    pseudo_count: float,
) -> dict[Any, dict[Any, float]]:
    """P(v | c) under [v][c], from the counts under [v, c]."""
    return {
        v: {c: smoothed(cells[v, c], size, len(values), pseudo_count) for c, size in sizes.items()}
        for v in values
    }


def _value_factors(conditionals: Mapping[Any, Any], query: Mapping[str, str]) -> list[Any]:
    """P(v | c) for each of the query's values, each to be counted once."""
    check_query(query, conditionals)
    return [(conditionals[attribute][value], 1) for attribute, value in query.items()]


def _word_factors(conditionals: Mapping[Any, Any], words: Sequence[str]) -> list[Any]:
    """P(word | c) for each known word, with the number of times that it occurs."""
    if WORD not in conditionals:
        raise ValueError("the model was learned from a table, so the query must be a dict")
    known = conditionals[WORD]
    return [(known[word], times) for word, times in Counter(words).items() if word in known]
