"""Finding the pairs that share much uncommon code."""

import functools
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from grader.report.similarity.evidence import excerpts
from grader.report.similarity.fingerprints import Fingerprint
from grader.report.similarity.index import Index
from grader.results import Source
from grader.results.matches import Match

REFERENCE = "\0reference"  # No student's id holds a NUL.
MAX_MATCHES = 50
MAX_PARTNERS = 3  # For each student, so that one ring does not fill the list.
MIN_SHARED = 25  # Hashes, each of which stands for about two tokens.
MIN_SHARE = 0.5
PLENTY = 75  # So many shared hashes are reported, however much else the two wrote.


class _Pair(NamedTuple):
    rank: int  # 0 for a student's closest partner.
    share: float
    first: int
    second: int


def find_matches(
    fingerprints: dict[str, Fingerprint],
    starter: Fingerprint,
    reference: Fingerprint,
    load_sources: Callable[[str], list[Source]],
) -> list[Match]:
    """The closest pairs, closest first. Sources are loaded for these pairs only."""
    students = sorted(fingerprints)
    if not students:
        return []
    members = [fingerprints[student].array() for student in students]
    # Code that more students than this share is common. The cap keeps the search linear.
    limit = min(max(5, len(students) // 10), 20)
    index = Index(members, starter.array(), limit)
    popular = index.hashes[index.counts > max(limit, len(students) // 3)]
    solution = np.setdiff1d(reference.array(), np.union1d(starter.array(), popular))
    names = [*students, REFERENCE]
    load = functools.cache(load_sources)
    matches = []
    for _, share, first, second in _closest([*_pairs(index), *_copies(index, solution)]):
        other = solution if names[second] == REFERENCE else index.hashes[index.uncommon[second]]
        shared = np.intersect1d(members[first], other)
        sides = [excerpts(load(names[side]), shared) for side in (first, second)]
        matches.append(Match(names[first], names[second], round(share, 3), *sides))
    return matches


def _pairs(index: Index) -> Iterator[_Pair]:
    """Each student with their closest partners."""
    sizes = np.array([len(entries) for entries in index.uncommon])
    for student, entries in enumerate(index.uncommon):
        if len(entries) < MIN_SHARED:
            continue
        others, shared = index.holders(entries)
        shares = shared / np.minimum(sizes[others], len(entries))
        close = _is_close(shared, shares) & (others != student)
        ranked = sorted(zip((-shares[close]).tolist(), others[close].tolist()))
        for rank, (negated, other) in enumerate(ranked[:MAX_PARTNERS]):
            yield _Pair(rank, -negated, min(student, other), max(student, other))


def _copies(index: Index, solution: np.ndarray) -> Iterator[_Pair]:
    """The students who match the reference, which is numbered after the last of them."""
    for student, shared in zip(*index.holders(index.entries(solution))):
        if shared >= MIN_SHARED:
            own = np.setdiff1d(index.hashes[index.uncommon[student]], solution)
            share = shared / min(shared + len(own), len(solution))
            if _is_close(shared, share):
                yield _Pair(0, float(share), int(student), len(index.uncommon))


def _is_close(shared: np.ndarray, share: np.ndarray) -> np.ndarray:
    return (shared >= PLENTY) | ((shared >= MIN_SHARED) & (share >= MIN_SHARE))


def _closest(pairs: list[_Pair]) -> list[_Pair]:
    """At most `MAX_MATCHES` pairs. Everyone's closest partner comes before anyone's second."""
    chosen: dict[tuple[int, int], _Pair] = {}
    for pair in sorted(pairs, key=lambda pair: (pair.rank, -pair.share, pair.first, pair.second)):
        if len(chosen) < MAX_MATCHES:
            chosen.setdefault((pair.first, pair.second), pair)
    return sorted(chosen.values(), key=lambda pair: (-pair.share, pair.first, pair.second))
