"""A submission as the hashes of its runs of tokens."""

import zlib
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from grader.report.similarity.tokens import units
from grader.results import Source

RUN = 12  # Tokens in a run.
MIN_UNIT = 30  # A function with fewer tokens looks alike whoever writes it.
MAX_HASHES = 1024
MAX_CHARACTERS = 200_000  # Of one submission's code.
_HASH = np.dtype("<u4")
_MIXER = np.uint64(0x9E3779B97F4A7C15)


class Fingerprint(Struct, frozen=True):
    hashes: bytes = b""  # Sorted and distinct, four little-endian bytes each.
    format: int = 1

    def array(self) -> np.ndarray:
        return np.frombuffer(self.hashes, _HASH)


class Runs(NamedTuple):
    """Every run of tokens in a source: its hash, and the line of each of its tokens."""

    hashes: np.ndarray
    lines: np.ndarray


def fingerprint(sources: list[Source]) -> Fingerprint:
    """Hashes the sources, and keeps the even hashes: the same half for everyone."""
    found = [runs(source.text).hashes for source in within_limit(sources)]
    hashes = np.unique(np.concatenate([np.empty(0, _HASH), *found]))
    return Fingerprint(hashes[hashes % 2 == 0][:MAX_HASHES].astype(_HASH).tobytes())


def within_limit(sources: list[Source]) -> list[Source]:
    """The sources, cut off after `MAX_CHARACTERS` in all."""
    kept, room = [], MAX_CHARACTERS
    for source in sources:
        if room > 0:
            kept.append(Source(source.name, source.text[:room], source.cells))
            room -= len(source.text)
    return kept


def runs(text: str) -> Runs:
    """Hash each run. A name counts only by how far back in the run it last appeared."""
    rows: list[tuple[int, int, int]] = []
    starts: list[int] = []
    for unit in units(text):
        if len(unit) < MIN_UNIT:
            continue
        starts += range(len(rows), len(rows) + len(unit) - RUN + 1)
        last_seen: dict[str, int] = {}
        for position, (word, is_own, line) in enumerate(unit):
            if is_own:
                rows.append((1, position - last_seen.get(word, position), line))
                last_seen[word] = position
            else:
                rows.append((zlib.crc32(word.encode("utf-8", "replace")), 0, line))
    offsets = np.arange(RUN)
    table = np.array(rows, np.int64).reshape(-1, 3)
    windows = table[np.array(starts, np.int64)[:, None] + offsets]
    codes, gaps, lines = windows[..., 0], windows[..., 1], windows[..., 2]
    symbols = (codes + np.where(gaps <= offsets, gaps, 0)).astype(np.uint64)
    mixed = (symbols * np.cumprod(np.full(RUN, _MIXER))).sum(axis=1, dtype=np.uint64)
    return Runs((mixed >> np.uint64(32)).astype(_HASH), lines)
