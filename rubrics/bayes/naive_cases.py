"""Cases for the m-estimate and naive Bayes."""

import math
from collections import Counter
from typing import Any

from grader.authoring import Draw

Case = tuple[Any, ...]
ATTRIBUTE_SETS = ("ABCDEFGH", ["size", "colour", "shape", "age", "kind", "zone", "tag", "use"])
VALUE_SETS = (
    ["x", "y", "z", "w", "v"],
    ["0", "1", "2", "3", "4"],
    ["no", "yes", "hi", "lo", "?"],
    ["a", "aa", "A", "", "a "],
)
CLASS_SETS = (["p", "n", "q", "r"], ["yes", "no", "hi", "lo"], ["1", "0", "2", "10"])
WORDS = ["ink", "jam", "key", "log", "mail", "net", "pin", "tab", "usb", "web", "zip", "Ink"]
PAGES = ["print", "login", "mail", "wifi"]
EPSILON = 1e-6


def counted_value(rng: Draw, size: int) -> Case:
    total = rng.randint(1, 5 * size)
    return rng.randint(0, total), total, rng.number(0.1, 0.9), rng.randint(1, 3 + size)


def scarce_counts(rng: Draw, size: int) -> Case:
    total = rng.randint(1, 2 + size)
    count, prior, m = rng.randint(0, total), rng.number(0, 1), rng.choice([0.5, 2.5, 100])
    return rng.choice([(0, total, prior, m), (0, 0, prior, m), (count, total, prior, 0)])


def smoothed_table(rng: Draw, size: int) -> Case | None:
    return _table_case(rng, size, rng.choice([1, 2, 0.5, 1, 3.5, 0.1]), unseen=False)


def table_with_unseen_values(rng: Draw, size: int) -> Case | None:
    return _table_case(rng, size, rng.choice([1, 0.5, 2]), unseen=True)


def unsmoothed_table(rng: Draw, size: int) -> Case | None:
    return _table_case(rng, size, 0, unseen=rng.randint(0, 3) == 3)


def _table_case(rng: Draw, size: int, pseudo_count: float, unseen: bool) -> Case | None:
    """With `unseen`, the rows leave out a value of each domain, which the query may still hold."""
    names = rng.choice(ATTRIBUTE_SETS)[: rng.randint(1, min(8, size) if pseudo_count else 3)]
    values = rng.choice(VALUE_SETS)
    domains = {name: values[: rng.randint(2, 3 + size // 5)] for name in names}
    labels = rng.choice(CLASS_SETS)[: rng.choice([2, 2, 3, 3, 4, 1])]
    target = rng.choice(["T", "class", "label", "Play"])
    columns = list(names)
    columns.insert(len(names) - rng.randint(0, len(names)), target)
    pools = {name: domain[:-1] if unseen else domain for name, domain in domains.items()}
    pools[target] = [*labels, labels[0]]
    length = rng.randint(1, 3 + size * size // 2)
    examples = [{name: rng.choice(pools[name]) for name in columns} for _ in range(length)]
    query = {name: rng.choice(domains[name]) for name in rng.sample(names, len(names))}
    if pseudo_count == 0:
        row = rng.choice(examples)  # its class keeps a score above 0
        query = {name: row[name] for name in query}
    factors = [
        _class_factors(examples, domains, target, query, pseudo_count, label)
        for label in dict.fromkeys(row[target] for row in examples)
    ]
    case = examples, domains, target, query, pseudo_count
    return case if _withstands_epsilon(factors) else None


def _class_factors(
    examples: list[dict[str, str]],
    domains: dict[str, list[str]],
    target: str,
    query: dict[str, str],
    pseudo_count: float,
    label: str,
) -> list[float]:
    rows = [row for row in examples if row[target] == label]
    return [len(rows) / len(examples)] + [
        (sum(row[name] == value for row in rows) + pseudo_count)
        / (len(rows) + pseudo_count * len(domains[name]))
        for name, value in query.items()
    ]


def _withstands_epsilon(factors: list[list[float]]) -> bool:
    """Whether a solution that guards its logarithms with an epsilon stays within the tolerance."""

    def posterior(epsilon: float) -> list[float]:
        logs = [sum(math.log(factor + epsilon) for factor in row) for row in factors]
        scores = [math.exp(value - max(logs)) for value in logs]
        return [score / sum(scores) for score in scores]

    return all(abs(a - b) < 4e-5 for a, b in zip(posterior(1e-300), posterior(EPSILON)))


def _documents(rng: Draw, size: int) -> list[tuple[list[str], str]]:
    words, pages = WORDS[: 2 + size], PAGES[: rng.randint(2, 2 + size // 4)]
    owners = pages + [rng.choice(pages) for _ in range(rng.randint(0, size))]
    rng.shuffle(owners)
    return [
        ([rng.choice(words) for _ in range(rng.randint(1, 2 + size // 2))], page) for page in owners
    ]


def _text_case(documents: list[tuple[list[str], str]], query: list[str], k: float) -> Case | None:
    vocabulary = {word for words, _ in documents for word in words}
    factors = []
    for page, size in Counter(page for _, page in documents).items():
        counts = Counter(word for words, owner in documents if owner == page for word in words)
        total = counts.total() + k * len(vocabulary)
        chances = [(counts[word] + k) / total for word in query if word in vocabulary]
        factors.append([size / len(documents), *chances])
    return (documents, query, k) if _withstands_epsilon(factors) else None


def known_words(rng: Draw, size: int) -> Case | None:
    documents = _documents(rng, size)
    seen = [word for words, _ in documents for word in words]
    query = [rng.choice(seen) for _ in range(rng.randint(1, 2 + size // 2))]
    return _text_case(documents, query, rng.choice([1, 2, 0.5]))


def unknown_words(rng: Draw, size: int) -> Case | None:
    documents = _documents(rng, size)[: rng.choice([99, 99, 99, 1])]
    words = ["why", "how", *documents[0][0]]
    query = [rng.choice(words) for _ in range(rng.choice([1, 2, 3, 4, 0]))]
    return _text_case(documents, query, rng.choice([1, 2, 0.5]))


def long_query(rng: Draw, size: int) -> Case | None:
    """Every score underflows. The bulk of the query favours no page, and its last words do."""
    pages, words = PAGES[: 2 + size // 6], rng.sample(WORDS, 3)
    documents = [([word, word, "the", "it"], page) for word, page in zip(words, pages)]
    if size == 10:  # One page wins by so much that only the largest sum is safe to subtract.
        return _text_case(documents, [rng.choice(words)] * 900, 0.5)
    ending = [rng.choice(words[: len(pages)]) for _ in range(rng.choice([1, 3]))]
    return _text_case(documents, ["the", "it"] * 300 + ending, rng.choice([1, 2, 0.5]))
