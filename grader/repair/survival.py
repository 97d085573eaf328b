"""How much of the student's code a repair keeps, and whether it is a repair at all."""

import itertools
import math
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from grader.repair import lines
from grader.repair.alignment import common_words, pairs
from grader.repair.lines import NEW, Code, Line

_COMPUTING = {"for", "while", "+", "*", "/", "//", "**", "%", "@", "<", "<=", ">", ">=", "+=", "-="}
_FUNCTIONS = {"**", *(name for name, value in vars(math).items() if callable(value))}
_FEW = 8  # Words.


class Extent(NamedTuple):
    """The size of a repair, in words: names, constants, operators and keywords."""

    added: int
    removed: int  # Or bypassed.
    kept: int
    working: int  # Kept, on lines that the repaired code cannot do without.

    @property
    def is_fair(self) -> bool:
        """Whether most of the student's code survives, and it does most of the work."""
        return self.kept > self.removed and self.working >= max(self.added, self.kept / 3, 2)


def is_attempt(code: Code) -> bool:
    """Whether there is a method to repair, and not a stub, a constant or a table of answers."""
    working = [line for line in code if line.depth and not _is_inert(line)]
    words = [word for line in working for word in lines.words(line.text)]
    constants = [w for w in words if not w.isidentifier() and w[-1].isalnum() or w[-1] in "'\""]
    variables = set(lines.variables(code))
    if len(words) < 2 or variables.isdisjoint(words):
        return False
    if any(word in _COMPUTING for word in words):
        return True
    returned = [line.text for line in working if lines.opener(line.text) == "return"]
    if len(constants) >= 3 and returned and variables.isdisjoint(lines.tokens(" ".join(returned))):
        return False
    return 3 * len(constants) < len(words) or len(constants) < 4


def is_guess(code: Code) -> bool:
    """Whether it is a few words that leave an argument unused, such as a plain mean."""
    words = _working_words(code)
    given = (name for line in code if not line.depth for name in lines.bound(line.text))
    return len(words) < _FEW and not set(words).issuperset(given)


def fills_a_blank(original: Code, brought: Collection[str]) -> bool:
    """Whether a change that brings in these tokens supplies the formula itself.

    It does with two variables that were never read. So does the first function or power in a few
    words of arithmetic, as when `1 / p` becomes `log2(1 / p)`.
    """
    if len(lines.unused(original).intersection(brought)) > 1:
        return True
    words = _working_words(original)
    names = {word for word in words if word.isidentifier()}.difference(lines.variables(original))
    is_arithmetic = len(words) < _FEW and not names and "**" not in words
    return is_arithmetic and any(token.lstrip(".") in _FUNCTIONS for token in brought)


def _working_words(code: Code) -> list[str]:
    return [word for line in code if not _is_inert(line) for word in lines.words(line.text)]


def _is_inert(line: Line) -> bool:
    return lines.tokens(line.text)[0] in ("print", "assert", "raise")


def _shared(old: str, new: str) -> int:
    before, after = lines.words(old), lines.words(new)
    return len(before) if sorted(before) == sorted(after) else common_words(old, new)


def extent(
    original: Code, edited: Code, idle: Collection[int] = (), bypassed: Collection[int] = ()
) -> Extent:
    """Measures a repair. `idle` and `bypassed` are the origins of lines that no longer matter."""
    added = kept = working = 0
    for line in edited:
        shared = 0 if line.origin == NEW else _shared(original[line.origin].text, line.text)
        added += len(lines.words(line.text)) - shared
        if line.origin not in bypassed and not _is_inert(line):
            kept += shared
            is_rewritten = 2 * shared < len(lines.words(original[line.origin].text))
            working += shared * (line.origin not in idle and not is_rewritten)
    whole = len(_working_words(original))
    return Extent(added, max(whole - kept, 0), kept, working)


def size(original: Code, edited: Code) -> float:
    """Which of two repairs is the smaller."""
    measured = extent(original, edited)
    touched = sum(old != new for old, new in pairs(original, edited))
    return measured.added + measured.removed / 2 + 1.5 * touched


def idle_lines(code: Code, passing: Callable[[Sequence[Code]], list[bool]]) -> set[int]:
    """The origins of lines that right code can lose, all together, and still be right."""

    def without(indices: Collection[int]) -> Code:
        kept = list(code)
        for index in indices:  # What is left of a block moves out with the loss of its heading.
            end = lines.block_end(code, index)
            kept[index + 1 : end] = lines.shifted(kept[index + 1 : end], -1)
        return lines.tidied([line for index, line in enumerate(kept) if index not in indices])

    inner = [index for index, line in enumerate(code) if line.depth]
    blocks = [set(range(index, lines.block_end(code, index))) for index in inner]
    blocks += [{index} for index in inner if lines.is_heading(code[index])]
    idle: set[int] = set()
    while True:  # A variable's first value is idle only once its uses have gone.
        blocks = [block for block in blocks if not block <= idle]
        spare = list(itertools.compress(blocks, passing([without(idle | b) for b in blocks])))
        if not spare:
            return {code[index].origin for index in idle}
        idle |= spare[0]
        for block in spare[1:]:
            if not block <= idle and passing([without(idle | block)])[0]:
                idle |= block
