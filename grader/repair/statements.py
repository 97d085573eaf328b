"""The grammar of slips in whole statements: wrong, missing, extra or misplaced."""

import ast
import re
from collections.abc import Iterator
from typing import NamedTuple

from grader.repair import lines
from grader.repair.fragments import names_in
from grader.repair.lines import CONTINUATIONS, LOOPS, Code, Line, opener, shifted
from grader.repair.scope import NUMERIC, Scope, Vocabulary
from grader.sandbox.inside.candidates import IMPORTS

_KEYWORDS = {"if": ["while", "elif"], "while": ["if"], "elif": ["if"]}
_KEYWORDS |= {"break": ["continue", "pass"], "continue": ["break", "pass"]}
_ASSIGNING = ["=", "+=", "-=", "*=", "/="]


class Splice(NamedTuple):
    """Other lines for those from `start` up to `stop`."""

    cost: float
    start: int
    stop: int
    lines: Code


def restatements(text: str, scope: Scope) -> Iterator[tuple[float, str]]:
    """Other statements that this line may have been meant as. A newline parts two."""
    first = opener(text)
    yield from ((2, other + text[len(first) :]) for other in _KEYWORDS.get(first, ()))
    if first == "elif":
        yield 2, "else:"
    if first in ("break", "continue", "pass") or text == "return":
        yield from ((3, f"return {name}") for name in scope.variables)
    match lines.parsed(text):
        case ast.Expr(ast.Call(ast.Name("print"), [*_, value])):
            yield 0.5, f"return {ast.unparse(value)}"
        case ast.Return(ast.Call(ast.Name("print"), [*_, value])):
            yield 0.5, f"return {ast.unparse(value)}"
        case ast.Expr(ast.Compare(_, [ast.Eq()])):
            yield 0.5, text.replace("==", "=", 1)
        case ast.Expr():
            yield 1.5, f"return {text}"
            for name in scope.variables:
                yield 2 if name in lines.tokens(text) else 3.5, f"{name} = {text}"
        case ast.Assign([target], value) | ast.AugAssign(target, _, value):
            name, given = (ast.get_source_segment(text, part) or "" for part in (target, value))
            yield from ((2, f"{name} {symbol} {given}") for symbol in _ASSIGNING)
            yield 3.5, f"return {given}"
            if isinstance(target, ast.Subscript):
                table, key = ast.unparse(target.value), ast.unparse(target.slice)
                yield 3, f"{name} = {table}.get({key}, 0) + ({given})"
            if scope.kind(name) not in ("number", "array"):
                yield from ((2, f"{name}.append({given})"), (3, f"{name} += [{given}]"))
            if isinstance(value, ast.Call):  # As in `rows = rows.sort()`.
                yield 2, given
        case ast.Return(ast.Call(ast.Attribute(ast.Name(name))) as value):
            yield 2, f"{ast.unparse(value)}\nreturn {name}"
    if first == "return":
        yield from ((3, f"return {name}") for name in scope.variables)


def likely_splices(code: Code, words: Vocabulary) -> Iterator[Splice]:
    """Statements that are extra or misplaced, and a missing `return` or import."""
    for unit in lines.units(code):
        for index in unit[1:]:
            if opener(code[index].text) == "else":
                yield from _without_else(code, index)
            if opener(code[index].text) in CONTINUATIONS:
                yield Splice(2.5, index, lines.block_end(code, index), ())
            elif code[index].depth:
                yield from _removals(code, index)
                yield from _moves(code, index, unit)
        if len(unit) > 1:
            yield from _endings(code, unit, words)
            yield from _unknown_names(code, unit, words)


def _without_else(code: Code, index: int) -> Iterator[Splice]:
    """What was put under `else` belongs after the `if`, or after the loop around it."""
    end = lines.block_end(code, index)
    for by in range(1, min(code[index].depth, 3) + 1):
        yield Splice(2, index, end, shifted(code[index + 1 : end], -by))
    yield Splice(3, index, end, shifted(code[index:end], -1))


def _removals(code: Code, index: int) -> Iterator[Splice]:
    end, whole = lines.block_end(code, index), lines.statement_end(code, index)
    if end == whole:
        yield Splice(2.5, index, end, ())
    elif opener(code[end].text) == "elif":
        yield Splice(2.5, index, end + 1, (code[end]._replace(text=code[end].text[2:]),))
    elif opener(code[end].text) == "else":
        yield Splice(3, index, whole, shifted(code[end + 1 : whole], -1))
    if lines.is_heading(code[index]):
        yield Splice(3, index, whole, shifted(code[index + 1 : end], -1))


def _gaps(code: Code, unit: range) -> Iterator[tuple[int, int]]:
    """Each index and depth at which a statement could be put."""
    for index in range(unit.start + 1, unit.stop + 1):
        before = code[index - 1]
        least = code[index].depth if index < unit.stop else 1
        least += index < unit.stop and opener(code[index].text) in CONTINUATIONS
        if lines.is_heading(before):
            yield index, before.depth + 1
        elif before.text[0] != "@":
            is_dead = opener(before.text) in ("return", "break", "continue", "raise")
            yield from ((index, depth) for depth in range(least, before.depth + 1 - is_dead))


def _moves(code: Code, index: int, unit: range) -> Iterator[Splice]:
    """The statement, or it and those after it, at another depth or place."""
    depth, end = code[index].depth, lines.statement_end(code, index)
    rest = end
    while rest < unit.stop and code[rest].depth >= depth:
        rest += 1
    for stop in dict.fromkeys([end, min(rest, end + 1), rest]):
        for by in (-1, 1, -2, 2):
            if 1 <= depth + by <= code[index - 1].depth and (by > 0 or stop == rest):
                yield Splice(1 + abs(by) / 2, index, stop, shifted(code[index:stop], by))
    if opener(code[index].text) in ("def", "import", "from"):
        return
    for gap, new_depth in _gaps(code, unit):
        moved = shifted(code[index:end], new_depth - depth)
        cost = 1.8 + 0.25 * min(abs(gap - index), abs(gap - end)) + (end - index > 1)
        if gap < index and index - gap < 10:
            yield Splice(cost, gap, end, moved + code[gap:index])
        elif gap > end and gap - end < 10:
            yield Splice(cost, index, gap, code[end:gap] + moved)


def _results(scope: Scope) -> dict[str, float]:
    """What a missing `return` may give, each with its cost."""
    found = dict.fromkeys(scope.variables, 1.0)
    found |= {f"len({name})": 2 for name in scope.of_kind("list", "tuple")}
    found |= {"0": 0.5, "[]": 1.5, "True": 1, "False": 1, "1": 2, "None": 2}
    borrowed = (block[0].text for block in scope.vocabulary.fragments.statements)
    for text in [*(line.text for line in scope.vocabulary.code), *borrowed]:
        if text.startswith("return ") and scope.fits(text) and len(lines.words(text)) < 9:
            found[text[7:]] = min(found.get(text[7:], 1), 1)
    return found


def _endings(code: Code, unit: range, words: Vocabulary) -> Iterator[Splice]:
    last = code[unit.stop - 1]
    if last.depth > 1 or opener(last.text) != "return":
        for text, cost in _results(words.scope(code, unit.stop)).items():
            yield Splice(cost, unit.stop, unit.stop, (Line(1, f"return {text}"),))


def _unknown_names(code: Code, unit: range, words: Vocabulary) -> Iterator[Splice]:
    """A name that nothing defines wants an import, or is another name wherever it stands."""
    own = code[unit.start : unit.stop]
    known = lines.variables(own)
    for name in dict.fromkeys(name for line in own[1:] for name in names_in(line.text)):
        if name in IMPORTS and name not in words.names and name not in known:
            yield Splice(0, unit.start + 1, unit.start + 1, (Line(1, IMPORTS[name]),))
        elif name not in known:
            is_called = any(re.search(rf"\b{name}\(", line.text) for line in own)
            for other in known if name not in words.names or not is_called else ():
                body = (line._replace(text=lines.renamed(line.text, {name: other})) for line in own)
                yield Splice(1 + 3 * (name in words.names), unit.start, unit.stop, tuple(body))


def added_splices(code: Code, words: Vocabulary) -> Iterator[Splice]:
    """Missing guards, branches and statements, and lines that a model has otherwise."""
    for unit in lines.units(code):
        for index in unit[1:]:
            yield from _guards(code, index, words.scope(code, index))
            yield from _other_branches(code, index, words)
            yield from _borrowed(code, index, words)
        for gap, depth in _gaps(code, unit) if len(unit) > 1 else ():
            nearby = {*lines.tokens(code[gap - 1].text), *lines.tokens(code[gap % len(code)].text)}
            for block, cost in _missing(words.scope(code, gap), nearby):
                yield Splice(cost, gap, gap, shifted(block, depth))
            if opener(code[gap - 1].text) not in ("def", *LOOPS) and _in_loop(code, gap, depth):
                yield Splice(3, gap, gap, (Line(depth, "break"),))


def _in_loop(code: Code, index: int, depth: int) -> bool:
    for line in reversed(code[:index]):
        if line.depth < depth:
            if opener(line.text) in (*LOOPS, "def"):
                return opener(line.text) != "def"
            depth = line.depth
    return False


def _guards(code: Code, index: int, scope: Scope) -> Iterator[Splice]:
    line, before = code[index], code[index - 1]
    if opener(line.text) in CONTINUATIONS or not line.depth:
        return
    depth, end = line.depth, lines.statement_end(code, index)
    is_first = opener(before.text) == "def"
    fresh, read = set(lines.bound(before.text)), set(lines.tokens(line.text))
    results = _results(scope)
    for condition, cost in scope.conditions.items():
        named = set(lines.tokens(condition))
        if not named & (fresh | read):
            continue
        heading = Line(depth, f"if {condition}:")
        cost += 3 + (not named & fresh) / 2
        yield Splice(cost, index, end, (heading, *shifted(code[index:end], 1)))
        if _in_loop(code, index, depth):
            yield Splice(cost, index, index, (heading, Line(depth + 1, "continue")))
        if depth == 1 or is_first:
            cost += 2 * any(word in named for word in (">", "!=", "in")) - is_first
            for text, more in results.items():
                yield Splice(
                    cost + more, index, index, (heading, Line(depth + 1, f"return {text}"))
                )


def _other_branches(code: Code, index: int, words: Vocabulary) -> Iterator[Splice]:
    """A missing `else`, which does what the last line of its `if` does, with another value."""
    depth, end = code[index].depth, lines.block_end(code, index)
    if opener(code[index].text) not in ("if", "elif") or end != lines.statement_end(code, index):
        return
    match lines.parsed(code[end - 1].text):
        case ast.Assign([target]):
            before, after = f"{ast.unparse(target)} = ", ""
        case ast.Expr(ast.Call(ast.Attribute(_, "append") as method)):
            before, after = f"{ast.unparse(method)}(", ")"
        case _:
            return
    for value, cost in _results(words.scope(code, index)).items():
        branch = (Line(depth, "else:"), Line(depth + 1, before + value + after))
        yield Splice(2.5 + cost, end, end, branch)


def _borrowed(code: Code, index: int, words: Vocabulary) -> Iterator[Splice]:
    line, fragments = code[index], words.fragments
    own = set(lines.words(line.text))
    if lines.is_heading(line):
        kind = opener(line.text).removeprefix("el")
        others = [text for text in fragments.headings if opener(text).removeprefix("el") == kind]
        others = [opener(line.text) + text[len(opener(text)) :] for text in others]
    else:
        others = [block[0].text for block in fragments.statements if len(block) == 1]
    for text in others[:60]:
        theirs = set(lines.words(text))
        cost = 3.5 + 0.4 * len(theirs ^ own) - 0.3 * len(theirs & own)
        yield Splice(cost, index, index + 1, (line._replace(text=text),))


def _missing(scope: Scope, nearby: set[str]) -> Iterator[tuple[Code, float]]:
    """Statements that may be missing here. Those about the variables `nearby` are likelier."""
    found: dict[str, float] = {}
    for name in scope.variables:
        kind, far = scope.kind(name), 1.5 * (name not in nearby)
        if name in scope.vocabulary.stuck:
            far = -2
        if kind in ("number", ""):
            found |= {f"{name} += 1": 4 + far, f"{name} -= 1": 5 + far, f"{name} = 0": 5 + far}
        if kind in ("list", ""):
            found |= {f"{name}.sort()": 4 + far, f"{name}.reverse()": 5 + far}
        if kind in ("list", "array", "dict"):
            found[f"{name} = {name}.copy()"] = 5 + far
        if kind == "array":
            found[f"{name} = {name} / {name}.sum()"] = 4.5 + far
        for other in scope.variables:
            cost = (
                4.5
                + min(far, far / 2)
                + (other not in nearby)
                - 2 * (other in scope.vocabulary.unused)
            )
            if other != name and kind in (scope.kind(other), ""):
                found[f"{name} = {other}"] = cost
            if other != name and kind in NUMERIC and scope.kind(other) in (kind, "number"):
                found |= {f"{name} += {other}": cost, f"{name} /= {other}": cost + 1.5}
            if other != name and kind == "list":
                found[f"{name}.append({other})"] = cost + 0.5
    for line in scope.vocabulary.code:  # A reset that is done once, and should be done again.
        if line.depth and lines.bound(line.text) and not lines.is_heading(line):
            found.setdefault(line.text, 6)
    yield from (((Line(0, text),), cost) for text, cost in found.items())
    for block in list(scope.vocabulary.fragments.statements)[:60]:
        if scope.fits(block[0].text):
            size = sum(len(lines.words(line.text)) for line in block)
            yield block, 4 + size / 6 + nearby.isdisjoint(names_in(block[0].text))
