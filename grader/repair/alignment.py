"""The differences between two pieces of code, line by line, and code with only some of them."""

import difflib
from collections.abc import Collection, Iterator
from functools import lru_cache
from typing import NamedTuple

from grader.repair import lines
from grader.repair.lines import NEW, Code, Line


class Pair(NamedTuple):
    """A line as it was, and as it is. Either may be absent."""

    old: Line | None
    new: Line | None


@lru_cache(maxsize=20_000)
def common_words(first: str, second: str) -> int:
    """How many words two lines have in common, in the same order."""
    matcher = difflib.SequenceMatcher(None, lines.words(first), lines.words(second), False)
    return sum(block.size for block in matcher.get_matching_blocks())


def _likeness(own: Line, theirs: Line) -> float:
    kinds = [
        lines.opener(line.text).removeprefix("el") if lines.is_heading(line) else ""
        for line in (own, theirs)
    ]
    if kinds[0] != kinds[1]:
        return -1
    size = len(lines.words(own.text)) + len(lines.words(theirs.text))
    common = common_words(own.text, theirs.text)
    is_same_kind = lines.opener(own.text) == lines.opener(theirs.text)
    return common + 2 * (common + 1) / (size + 2) + (own.depth == theirs.depth) + is_same_kind - 1.2


def aligned(own: Code, model: Code) -> tuple[float, Code]:
    """The model's function, with each line given the origin of the student's that it is like."""
    best = [[0.0] * (len(model) + 1) for _ in range(len(own) + 1)]
    for i in reversed(range(1, len(own))):
        for j in reversed(range(1, len(model))):
            paired = best[i + 1][j + 1] + _likeness(own[i], model[j])
            best[i][j] = max(paired, best[i + 1][j], best[i][j + 1])
    result, i, j = [own[0]], 1, 1
    while j < len(model):
        if i == len(own) or best[i][j] == best[i][j + 1]:
            result.append(model[j])
            j += 1
        elif best[i][j] == best[i + 1][j]:
            i += 1
        else:
            is_same = lines.tokens(own[i].text) == lines.tokens(model[j].text)
            result.append(
                Line(model[j].depth, (own[i] if is_same else model[j]).text, own[i].origin)
            )
            i, j = i + 1, j + 1
    size = sum(len(lines.words(line.text)) + 1 for line in own + model)
    return best[1][1] / size, tuple(result)


def pairs(original: Code, edited: Code, by_depth: bool = True) -> list[Pair]:
    """Both versions, side by side. A line that moved is absent once from each side.

    Lines that kept their depth are paired first, so that the line that left a loop is what moved.
    """
    before, after = (
        [(line.origin, line.depth * by_depth) for line in code] for code in (original, edited)
    )
    matcher = difflib.SequenceMatcher(None, before, after, autojunk=False)
    found: list[Pair] = []
    for tag, start, stop, new_start, new_stop in matcher.get_opcodes():
        old, new = original[start:stop], edited[new_start:new_stop]
        if tag == "equal":
            found += map(Pair, old, new)
        elif tag == "replace" and by_depth:
            found += pairs(old, new, by_depth=False)
        else:
            found += [*(Pair(line, None) for line in old), *(Pair(None, line) for line in new)]
    return found


class Differences:
    """What an edited version changes, as groups of lines that can be taken or left together."""

    def __init__(self, original: Code, edited: Code) -> None:
        self._pairs = pairs(original, edited)
        self._moved = {new.origin for old, new in self._pairs if new and not old} - {NEW}
        # Twice the index stands for a pair's text, and one more for its depth.
        self.all = frozenset(
            2 * index + part
            for index, (old, new) in enumerate(self._pairs)
            for part in (0, 1)
            if (old[1 - part] != new[1 - part] if old and new else not part)
        )
        self.groups = list(dict.fromkeys(group & self.all for group in self._groups()))
        self.groups = [group for group in self.groups if group]

    def _groups(self) -> Iterator[frozenset[int]]:
        for index, (old, new) in enumerate(self._pairs):
            line = new or old
            assert line
            if old and new:
                yield from (frozenset([2 * index]), frozenset([2 * index + 1]))
            elif not lines.is_heading(line) and line.origin not in self._moved:
                yield frozenset([2 * index])
            if lines.is_heading(line) and line.depth:
                end = index + 1
                while end < len(self._pairs) and self._depth(end, new is None) > line.depth:
                    end += 1
                yield frozenset(range(2 * index, 2 * end))
                yield frozenset([2 * index, *range(2 * index + 1, 2 * end, 2)])
            if not old and line.origin != NEW:
                source = [pair.old and pair.old.origin for pair in self._pairs].index(line.origin)
                yield frozenset([2 * index, 2 * source])

    def _depth(self, index: int, as_it_was: bool) -> int:
        old, new = self._pairs[index]
        line = (old or new) if as_it_was else (new or old)
        assert line
        return line.depth

    def only(self, taken: Collection[int]) -> Code:
        """The original with just these differences."""
        result: list[Line] = []
        for index, (old, new) in enumerate(self._pairs):
            line = new if 2 * index in taken else old
            if line and old and new:
                line = line._replace(depth=(new if 2 * index + 1 in taken else old).depth)
            if line and line.origin in self._moved and line.origin in [n.origin for n in result]:
                line = line._replace(origin=NEW)  # It was copied, and not moved.
            if line:
                result.append(line)
        return lines.tidied(result)
