"""Finding the pairs that share much uncommon code, through an inverted index."""

import functools
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from grader.results import Source
from grader.similarity.evidence import Excerpt, excerpts
from grader.similarity.fingerprints import Fingerprint

REFERENCE = "\0reference"  # No student's id holds a NUL.
MAX_MATCHES = 50
MAX_PARTNERS = 3  # For each student, so that one ring does not fill the list.
MIN_SHARED = 25  # Hashes, each of which stands for about two tokens.
MIN_SHARE = 0.5
PLENTY = 75  # So many shared hashes are reported, however much else the two wrote.


class Match(Struct):
    first: str
    second: str  # A student, or REFERENCE.
    share: float  # Of the uncommon code of whichever has less of it.
    first_excerpts: list[Excerpt]
    second_excerpts: list[Excerpt]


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
    index = _Index([fingerprints[student].array() for student in students], starter.array())
    solution = index.uncommon(reference.array(), max(index.limit, len(students) // 3))
    names = [*students, REFERENCE]
    load = functools.cache(load_sources)
    matches = []
    for _, share, first, second in _closest([*_pairs(index), *_copies(index, solution)]):
        other = solution if second == len(students) else index.uncommon(index.members[second])
        shared = np.intersect1d(index.members[first], other)
        sides = [excerpts(load(names[side]), shared) for side in (first, second)]
        matches.append(Match(names[first], names[second], round(share, 3), *sides))
    return matches


class _Index:
    """Who holds each hash, leaving out the starter's."""

    def __init__(self, members: list[np.ndarray], starter: np.ndarray) -> None:
        self.members = members
        self.starter = starter
        # Code that more students than this share is common. The cap keeps the search linear.
        self.limit = min(max(5, len(members) // 10), 20)
        hashes = np.concatenate(members)
        owners = np.repeat(np.arange(len(members), dtype=np.int32), list(map(len, members)))
        order = np.argsort(hashes)
        self.hashes, self.owners = hashes[order], owners[order]

    def uncommon(self, hashes: np.ndarray, limit: int | None = None) -> np.ndarray:
        _, holders = _locate(self.hashes, hashes)
        _, in_starter = _locate(self.starter, hashes)
        return hashes[(holders <= (limit or self.limit)) & (in_starter == 0)]

    def holders(self, hashes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The students who hold any of these hashes, and how many each holds."""
        starts, counts = _locate(self.hashes, hashes)
        positions = np.repeat(starts - counts.cumsum() + counts, counts) + np.arange(counts.sum())
        students, shared = np.unique(self.owners[positions], return_counts=True)
        return students, shared


def _locate(ordered: np.ndarray, wanted: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    starts = ordered.searchsorted(wanted)
    return starts, ordered.searchsorted(wanted, "right") - starts


def _pairs(index: _Index) -> Iterator[_Pair]:
    uncommon = [index.uncommon(hashes) for hashes in index.members]
    sizes = np.array(list(map(len, uncommon)))
    for student, hashes in enumerate(uncommon):
        if len(hashes) < MIN_SHARED:
            continue
        others, shared = index.holders(hashes)
        shares = shared / np.minimum(sizes[others], len(hashes))
        close = _is_close(shared, shares) & (others != student)
        ranked = sorted(zip((-shares[close]).tolist(), others[close].tolist()))
        for rank, (negated, other) in enumerate(ranked[:MAX_PARTNERS]):
            yield _Pair(rank, -negated, min(student, other), max(student, other))


def _copies(index: _Index, solution: np.ndarray) -> Iterator[_Pair]:
    """The students who match the reference, which is numbered after the last of them."""
    for student, shared in zip(*index.holders(solution)):
        if shared >= MIN_SHARED:
            own = np.setdiff1d(index.uncommon(index.members[student]), solution)
            share = shared / min(shared + len(own), len(solution))
            if _is_close(shared, share):
                yield _Pair(0, float(share), int(student), len(index.members))


def _is_close(shared: np.ndarray, share: np.ndarray) -> np.ndarray:
    return (shared >= PLENTY) | ((shared >= MIN_SHARED) & (share >= MIN_SHARE))


def _closest(pairs: list[_Pair]) -> list[_Pair]:
    chosen: dict[tuple[int, int], _Pair] = {}
    for pair in sorted(pairs, key=lambda pair: (pair.rank, -pair.share, pair.first, pair.second)):
        if len(chosen) < MAX_MATCHES:
            chosen.setdefault((pair.first, pair.second), pair)
    return sorted(chosen.values(), key=lambda pair: (-pair.share, pair.first, pair.second))
