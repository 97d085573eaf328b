"""An order for texts in which similar ones come in a row."""

import math
import re
from collections import Counter
from itertools import pairwise

_MOST_WORDS = 1000


def in_a_row(texts: list[str]) -> list[int]:
    """The texts' indices: the most typical first, and then always the nearest that is left.

    Nearness is the cosine of TF-IDF vectors, over words and pairs of words.
    """
    if len(texts) < 3:
        return list(range(len(texts)))
    import numpy as np
    from scipy.sparse import csr_matrix

    terms = list(map(_terms, texts))
    texts_with = Counter(term for counts in terms for term in counts)
    column = {term: number for number, term in enumerate(texts_with)}
    rows, columns, weights = [], [], []
    for row, counts in enumerate(terms):
        own = [
            (1 + math.log(n)) * math.log(1 + len(texts) / texts_with[t]) for t, n in counts.items()
        ]
        length = math.hypot(*own)
        rows += [row] * len(own)
        columns += [column[term] for term in counts]
        weights += [weight / length for weight in own]
    vectors = csr_matrix((weights, (rows, columns)), shape=(len(texts), len(column) + 1))
    by_term = vectors.T.tocsr()
    order = [int(np.argmax(vectors @ np.asarray(vectors.sum(axis=0)).ravel()))]
    taken = np.zeros(len(texts), bool)
    while len(order) < len(texts):
        taken[order[-1]] = True
        nearness = (vectors[order[-1]] @ by_term).toarray().ravel()
        order.append(int(np.argmax(np.where(taken, -1, nearness))))
    return order


def _terms(text: str) -> Counter[str]:
    words = re.findall(r"\w+", text.casefold())[:_MOST_WORDS]
    return Counter([*words, *map(" ".join, pairwise(words))])
