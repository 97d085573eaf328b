"""An inverted index: for each distinct hash, the students who hold it."""

import numpy as np


class Index:
    """An entry is a position in `hashes`. A student is a position in `members`."""

    def __init__(self, members: list[np.ndarray], starter: np.ndarray, limit: int) -> None:
        sizes = [len(hashes) for hashes in members]
        ordered, order = _sort(np.concatenate(members))
        is_first = np.ones(len(ordered), bool)
        is_first[1:] = ordered[1:] != ordered[:-1]
        self._owners = np.repeat(np.arange(len(members), dtype=np.int32), sizes)[order]
        self._starts = np.flatnonzero(is_first).astype(np.int32)
        self.hashes = ordered[is_first]
        self.counts = np.diff(self._starts, append=np.int32(len(ordered)))

        is_uncommon = self.counts <= limit
        is_uncommon[self.entries(starter)] = False
        entries = np.empty(len(ordered), np.int32)
        entries[order] = is_first.cumsum(dtype=np.int32) - 1
        # For each student, the entries that are not the starter's and have at most `limit` holders.
        self.uncommon = [own[is_uncommon[own]] for own in np.split(entries, np.cumsum(sizes)[:-1])]

    def entries(self, hashes: np.ndarray) -> np.ndarray:
        """The entries of those of the hashes that anyone holds."""
        starts = self.hashes.searchsorted(hashes)
        return starts[self.hashes.searchsorted(hashes, "right") > starts]

    def holders(self, entries: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The students who hold any of the entries, and how many each holds."""
        starts, counts = self._starts[entries], self.counts[entries]
        positions = np.repeat(starts - counts.cumsum() + counts, counts) + np.arange(counts.sum())
        students, shared = np.unique(self._owners[positions], return_counts=True)
        return students, shared


def _sort(hashes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The hashes in order, and where each was. Sorting both as one number beats `argsort`."""
    keys = hashes.astype(np.uint64) << np.uint64(32)
    keys |= np.arange(len(hashes), dtype=np.uint32)
    keys.sort()
    return (keys >> np.uint64(32)).astype(np.uint32), keys.astype(np.uint32)
