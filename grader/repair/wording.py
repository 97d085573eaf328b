"""A repair as separate slips, each with words that say its kind and keep its fix back."""

import difflib
import itertools
import re
from collections.abc import Iterator
from typing import NamedTuple

from grader.repair import lines
from grader.repair.alignment import Pair, common_words, pairs
from grader.repair.lines import NEW, Code, Line

MESSAGES = {
    "operator": "An operator on this line is not the one that you need.",
    "comparison": "A comparison on this line is not quite right. Try it on the borderline case.",
    "constant": "A constant on this line is not the right one.",
    "variable": "This line uses a wrong variable or value.",
    "function": "This line calls a wrong function.",
    "off_by_one": "Something on this line is off by one.",
    "order": "Two things on this line are the wrong way round.",
    "brackets": "The brackets on this line do not do what you mean.",
    "missing_term": "Something is missing from this line.",
    "extra_term": "Something on this line does not belong.",
    "condition": "The condition on this line does not cover the right cases.",
    "expression": "This line does not compute what you need here.",
    "statement": "This line has the right parts, but is the wrong kind of statement.",
    "lost_result": "This line works out a value, which is then lost.",
    "indentation": "This line is in the wrong block. How often should it run?",
    "misplaced": "This line is in the wrong place. When should it run?",
    "extra_statement": "This line does harm as it stands. Do you need it?",
    "missing_guard": "A special case is not handled by the time that this line runs.",
    "missing_branch": "When this line does not run, something else should.",
    "missing_return": "The function can get past this line, and end without its answer.",
    "missing_import": "This line uses something that was never imported.",
    "missing_before": "A step is missing just before this line.",
    "missing_after": "A step is missing just after this line.",
}
_COMPARISONS = {"<", "<=", ">", ">=", "==", "!=", "in", "not", "is"}


class Part(NamedTuple):
    """One slip."""

    line: int  # Among the lines as they were read.
    kind: str
    old: tuple[str, ...]  # The tokens that go, and those that come.
    new: tuple[str, ...]
    size: int  # In words.
    summary: str  # For the TA.


def parts_of(original: Code, edited: Code) -> list[Part]:
    """A part for each line that changed, and for each run of lines that came, went or moved."""
    side_by_side = pairs(original, edited)
    present = {line.origin: line for line in edited}
    found = [
        _changed(old, new.text)
        for old in original
        if (new := present.get(old.origin)) and new.text != old.text
    ]
    before = 0  # The last of the student's lines so far.
    for is_changed, run in itertools.groupby(side_by_side, key=_is_rearranged):
        group = list(run)
        if is_changed:
            found += _rearranged(group, before, original, present)
        before = max([before, *(pair.old.origin for pair in group if pair.old)])
    return sorted(found)


def _is_rearranged(pair: Pair) -> bool:
    return not pair.old or not pair.new or pair.old.depth != pair.new.depth


def _part(line: int, kind: str, gone: list[Line], added: list[Line]) -> Part:
    """A part in which whole lines go or come."""
    old, new = (" ".join(line.text for line in code) for code in (gone, added))
    lost, size = (sum(len(lines.words(line.text)) for line in code) for code in (gone, added))
    summary = f"`{old}` goes" if old else f"`{new}` is added"
    if old and new:
        summary = f"`{old}` becomes `{new}`"
    return Part(line, kind, lines.tokens(old), lines.tokens(new), max(size, lost // 2, 1), summary)


def _move(line: Line, kind: str) -> Part:
    return Part(line.origin, kind, lines.tokens(line.text), (), 1, f"`{line.text}` moves")


def _rearranged(
    group: list[Pair], before: int, original: Code, present: dict[int, Line]
) -> Iterator[Part]:
    added = [new for _, new in group if new and new.origin == NEW and new.text != "pass"]
    gone = [old for old, _ in group if old and old.origin not in present]
    moved = [old for old, new in group if old and not new and old.origin in present]
    shifts = [(old, new.depth - old.depth) for old, new in group if old and new]
    follows = any(map(lines.is_heading, added)) - any(map(lines.is_heading, gone))
    shifted = [old for old, by in shifts if by != follows]  # Not merely with their heading.
    if moved:
        yield _move(moved[0], "misplaced")
    if gone and lines.opener(gone[0].text) == "else" and shifts:
        yield _move(shifts[0][0], "indentation")
        return
    if shifted:
        yield _move(shifted[0], "indentation")
    if gone:
        yield _part(gone[0].origin, "expression" if added else "extra_statement", gone, added)
    elif added:
        yield _part(*_gap(added[0], before, original), [], added)


def _gap(added: Line, before: int, original: Code) -> tuple[int, str]:
    """The line to point at for one that is missing after `before`, and the kind of slip."""
    first, after = lines.opener(added.text), before + 1
    if first in ("import", "from"):
        name = lines.tokens(added.text)[-1]
        users = (line.origin for line in original[after:] if name in lines.tokens(line.text))
        return next(users, before), "missing_import"
    if first == "else":
        return before, "missing_branch"
    if after == len(original) or original[after].depth < added.depth:
        return before, "missing_return" if first == "return" else "missing_after"
    return after, "missing_guard" if first == "if" else "missing_before"


def _changed(line: Line, text: str) -> Part:
    before, after = lines.tokens(line.text), lines.tokens(text)
    summary = _summary(line.text, text)
    if lines.words(line.text) == lines.words(text):
        if lines.opener(text) != lines.opener(line.text):
            return Part(line.origin, "lost_result", (), ("return",), 1, summary)
        return Part(line.origin, "brackets", before, after, 1, summary)
    if sorted(before) == sorted(after):
        return Part(line.origin, "order", before, after, 1, summary)
    blocks = difflib.SequenceMatcher(None, before, after, False).get_opcodes()
    blocks = [block for block in blocks if block[0] != "equal"]
    old = tuple(token for _, a, b, _, _ in blocks for token in before[a:b] if token not in "()")
    new = tuple(token for _, _, _, a, b in blocks for token in after[a:b] if token not in "()")
    come, gone = (
        len(lines.words(one)) - common_words(line.text, text) for one in (text, line.text)
    )
    kind = _kind(old, new, line.text, text)
    return Part(line.origin, kind, old, new, max(come, gone // 2, 1), summary)


def _summary(before: str, after: str) -> str:
    """The stretch that differs, widened until both sides have something and whole brackets."""
    old, new = (re.findall(r"[\w.]+|[-+*/<>=!]+|.", text, re.DOTALL) for text in (before, after))
    head = _common_length(old, new)
    tail = _common_length(old[head:][::-1], new[head:][::-1])
    while True:
        sides = ["".join(pieces[head : len(pieces) - tail]).strip() for pieces in (old, new)]
        loose = "".join(map(_loose_brackets, sides))
        is_called = head and old[head - 1][-1].isalnum() and old[head:][:1] in (["("], ["["])
        if head and (not all(sides) or is_called or ")" in loose):
            head -= 1
        elif tail and (not all(sides) or "(" in loose):
            tail -= 1
        else:
            return "`{}` becomes `{}`".format(*(" ".join(side.split()) for side in sides))


def _common_length(first: list[str], second: list[str]) -> int:
    return sum(1 for _ in itertools.takewhile(bool, map(str.__eq__, first, second)))


def _loose_brackets(text: str) -> str:
    """Those with no partner, all written as round ones."""
    loose = "".join("(" if c in "([{" else ")" for c in text if c in "([{}])")
    while "()" in loose:
        loose = loose.replace("()", "")
    return loose


def _kind(old: tuple[str, ...], new: tuple[str, ...], before: str, after: str) -> str:
    both = {*old, *new}
    if "return" in new or not old and new[-1:] == ("=",):
        return "lost_result"
    if lines.opener(before) != lines.opener(after) or ".append" in both and both & {"=", "+="}:
        return "statement"
    if (old or new) in (("+", "1"), ("-", "1")) and not (old and new):
        return "off_by_one"
    if both <= _COMPARISONS:
        return "comparison"
    if not old or not new:
        if both & {"and", "or"}:
            return "condition"
        return "extra_term" if old else "missing_term"
    if not any(token[-1].isalnum() for token in both - {"and", "or"}):
        return "operator"
    if len(old) == 1 and (old[0][0] == "." or f"{old[0]}(" in before):
        return "function"
    if len(old) == 1 and len(new) <= 2:
        return "variable" if old[0].isidentifier() and not lines.opener(old[0]) else "constant"
    return "condition" if lines.opener(before) in ("if", "elif", "while") else "expression"
