"""A repair as edits of the files that were handed in."""

import ast
import bisect
import difflib
import re
from collections.abc import Collection, Iterator, Mapping

from grader.repair import lines
from grader.repair.alignment import pairs
from grader.repair.excerpt import Excerpt, Span
from grader.repair.lines import NEW, Code, Line
from grader.results import Edit, Source
from grader.sandbox.inside.candidates import IMPORTS


def polished(original: Code, edited: Code) -> Code:
    """The repair without the brackets that were added to be safe."""
    result = []
    for line in edited:
        before = "" if line.origin == NEW else original[line.origin].text
        result.append(line if line.text == before else line._replace(text=_bare(line.text, before)))
    return tuple(result)


def _bare(text: str, before: str) -> str:
    if not (tree := lines.parsed(text)):
        return text
    opened = []
    for index, character in enumerate(text):
        if character == "(":
            opened.append(index)
        elif character == ")" and opened:
            start = opened.pop()
            shorter = text[:start] + text[start + 1 : index] + text[index + 1 :]
            is_own = re.search(rf"(?<![\w\]]){re.escape(text[start : index + 1])}", before)
            other = None if is_own else lines.parsed(shorter)
            if other and ast.dump(other) == ast.dump(tree):
                return _bare(shorter, before)
    return text


def patched(
    excerpt: Excerpt, edited: Code, sources: Mapping[str, Source], names: Collection[str]
) -> dict[str, list[str]]:
    """The rows of each file with the repair made. `names` are those that the files define."""
    files = {span.file: sources[span.file].text.split("\n") for span in excerpt.spans}
    original = excerpt.code
    both = list(zip(lines.units(original), lines.units(edited)))
    for old, new in sorted(both, key=lambda pair: -excerpt.spans[pair[0].start].first):
        own = edited[new.start : new.stop]
        if own != original[old.start : old.stop]:
            own = _with_imports(own, original, names)
            file, first, _ = excerpt.spans[old.start]
            last = excerpt.spans[old.stop - 1].last
            files[file][first - 1 : last] = _rows(original, old, own, excerpt.spans, files[file])
    return files


def _with_imports(unit: Code, original: Code, names: Collection[str]) -> Code:
    used = {token for line in unit for token in lines.tokens(line.text)}
    used -= {token for line in original for token in lines.tokens(line.text)}
    needed = [text for name, text in IMPORTS.items() if name in used and name not in names]
    if lines.opener(unit[0].text) != "def":
        return (*(Line(0, text) for text in needed), *unit)
    return (unit[0], *(Line(1, text) for text in needed), *unit[1:])


def _rows(
    original: Code, unit: range, edited: Code, spans: list[Span], rows: list[str]
) -> list[str]:
    """One top-level statement, written anew with all that can stay as the student had it."""
    side_by_side = pairs(original[unit.start : unit.stop], edited)
    indents, step = [""], "\t" if any(row[:1] == "\t" for row in rows) else "    "
    written: list[tuple[int, list[str]]] = []  # The student's row, if unchanged, and the text.
    for position, (old, new) in enumerate(side_by_side):
        if new:
            if new.depth == len(indents):
                later = [pair.new for pair in side_by_side[position:] if pair.new]
                indents.append(_indent(later, original, spans, rows, indents[-1], step))
            del indents[new.depth + 1 :]
            text = indents[-1] + new.text
            if new.origin != NEW:
                rest = rows[spans[new.origin].last - 1].rpartition(
                    original[new.origin].text.split("\n")[-1]
                )[2]
                text += rest if re.fullmatch(r"\s*(#.*)?", rest) else ""
            written.append((spans[old.origin].first if old and old == new else 0, text.split("\n")))
        if old and old.origin + 1 in unit:  # Comments and blank rows stay where they are.
            between = rows[spans[old.origin].last : spans[old.origin + 1].first - 1]
            written += [(0, between)] if between else []
    return list(_rejoined(written, [spans[index] for index in unit], rows))


def _indent(
    later: list[Line], original: Code, spans: list[Span], rows: list[str], outer: str, step: str
) -> str:
    """The indentation of the block that `later` starts: its own, if it has a line that stays."""
    for line in later:
        if line.depth < later[0].depth:
            break
        if line.origin != NEW and line.depth == later[0].depth == original[line.origin].depth:
            row = rows[spans[line.origin].first - 1]
            own = row[: len(row) - len(row.lstrip())]
            if own.startswith(outer) and own != outer:
                return own
    return outer + step


def _rejoined(
    written: list[tuple[int, list[str]]], spans: list[Span], rows: list[str]
) -> Iterator[str]:
    """Puts a row such as `if a: b` back together, if none of its statements changed."""
    index = 0
    while index < len(written):
        row, text = written[index]
        count = sum(span[1:] == (row, row) for span in spans)
        together = [other for other, _ in written[index : index + count]] == [row] * count
        goes_on = written[index + count : index + count + 1]
        indent = len(text[0]) - len(text[0].lstrip())
        if goes_on and goes_on[0][1][0][indent : indent + 1].isspace() and not goes_on[0][0]:
            together = False  # Its block gained a line.
        if count > 1 and together and rows[row - 1].startswith(text[0]):
            yield rows[row - 1]
            index += count
        else:
            yield from text
            index += 1


def edits_of(source: Source, rows: list[str]) -> Iterator[tuple[Edit, str]]:
    """Each edit that turns the source into these rows, with its lines of a diff."""
    before = source.text.split("\n")
    matcher = difflib.SequenceMatcher(None, before, rows, autojunk=False)
    for tag, start, stop, new_start, new_stop in matcher.get_opcodes():
        if tag == "equal":
            continue
        new = rows[new_start:new_stop]
        diff = [f"-{row}\n" for row in before[start:stop]] + [f"+{row}\n" for row in new]
        cell = bisect.bisect(source.cells, start + (start < stop))
        if start == stop and not any(before[start:]):  # The last row may lack its newline.
            start, new = start - 1, [before[start - 1], *new]
        offset = source.cells[cell - 1] - 1 if cell else 0
        text = "".join(f"{row}\n" for row in new)
        yield (
            Edit(source.name, start + 1 - offset, stop - offset, text, cell or None),
            "".join(diff),
        )


def applied(source: Source, edits: list[Edit]) -> Source:
    """The source with those of the edits made that name it."""
    rows, cells = source.text.split("\n"), list(source.cells)
    own = [edit for edit in edits if edit.file == source.name]
    for edit in sorted(own, key=lambda edit: (edit.cell or 0, edit.line), reverse=True):
        offset = cells[edit.cell - 1] - 1 if edit.cell else 0
        new = edit.text.split("\n")[:-1]
        rows[offset + edit.line - 1 : offset + edit.end_line] = new
        for later in range(edit.cell or 0, len(cells)):
            cells[later] += len(new) - (edit.end_line - edit.line + 1)
    return Source(source.name, "\n".join(rows), cells)
