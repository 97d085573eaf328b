"""Code as a flat list of logical lines, which is the form that every edit works on."""

import ast
import contextlib
import io
import keyword
import re
import tokenize
import warnings
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

NEW = -1  # The origin of a line that the student did not write.
LOOPS = ("for", "while")
CONTINUATIONS = ("elif", "else", "except", "finally")
_COMPOUND = {"if", "try", "with", "def", "class", "async", *LOOPS, *CONTINUATIONS}
_TOKEN = re.compile(
    r"""#[^\n]*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\d[\d.]*(?:e[-+]?\d+)?|\.?\w+"""
    r"|(?:\*\*|//|[-+*/%@&|^<>=!])=?|\S"
)
_PUNCTUATION = {*"()[]{},:.=\\", "np", "math", "return", "pass", "else"}


class Line(NamedTuple):
    """A simple statement, or the heading of a block."""

    depth: int
    text: str  # As it was written, without its indentation.
    origin: int = NEW  # Its index among the lines as they were read.


Code = tuple[Line, ...]


def read(text: str) -> Iterator[tuple[int, str, int, int]]:
    """The depth, text, first row and last row of each logical line, but for docstrings."""
    rows, depth = text.split("\n"), 0
    pending: list[tokenize.TokenInfo] = []
    for token in tokenize.generate_tokens(io.StringIO(text + "\n").readline):
        depth += (token.type == tokenize.INDENT) - (token.type == tokenize.DEDENT)
        if token.type == tokenize.NEWLINE:
            for deeper, part in _statements(pending):
                if not all(piece.type == tokenize.STRING for piece in part):
                    (first, start), (last, end) = part[0].start, part[-1].end
                    written = "\n".join([*rows[first - 1 : last - 1], rows[last - 1][:end]])
                    yield depth + deeper, written[start:], first, last
            pending = []
        elif token.string.strip() and token.type != tokenize.COMMENT:
            pending.append(token)


def _statements(row: list[tokenize.TokenInfo]) -> Iterator[tuple[bool, list[tokenize.TokenInfo]]]:
    """Parts `if a: b; c` into three, and says which of them lie inside the block."""
    start = brackets = 0
    inside = False
    for index, token in enumerate(row):
        if token.type == tokenize.OP:
            brackets += (token.string in "([{") - (token.string in ")]}")
            if not brackets and token.string == ";":
                yield inside, row[start:index]
                start = index + 1
            elif not brackets and token.string == ":" and row[start].string in _COMPOUND:
                yield inside, row[start : index + 1]
                start, inside = index + 1, True
    yield inside, row[start:]


@lru_cache(maxsize=20_000)
def tokens(text: str) -> tuple[str, ...]:
    """A line's tokens. An attribute keeps its dot, so that it is never taken for a variable."""
    return tuple(token for token in _TOKEN.findall(text) if token[0] != "#")


def words(text: str) -> list[str]:
    """The tokens that carry meaning, by which the size of code is measured."""
    if opener(text) in ("def", "class", "import", "from"):
        return []
    return [token.lstrip(".") for token in tokens(text) if token not in _PUNCTUATION]


def renamed(text: str, names: dict[str, str]) -> str:
    """The line with other names for its variables."""

    def rename(token: re.Match[str]) -> str:
        is_keyword_argument = re.match(r"=[^=]", text[token.end() :]) and "(" in text[: token.end()]
        return token[0] if is_keyword_argument else names.get(token[0], token[0])

    return _TOKEN.sub(rename, text)


@lru_cache(maxsize=20_000)
def opener(text: str) -> str:
    """The keyword with which a line starts, if any."""
    first = re.match(r"\w*", text)
    return first[0] if first and keyword.iskeyword(first[0]) else ""


def is_heading(line: Line) -> bool:
    """Whether the line opens a block."""
    return line.text[-1] == ":"


@lru_cache(maxsize=5000)
def parsed(text: str) -> ast.stmt | None:
    """The syntax tree of a line by itself, at the same columns. None for such as `else:`."""
    if opener(text) == "elif":
        text = "if  " + text[4:]
    with contextlib.suppress(SyntaxError, ValueError, RecursionError), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return ast.parse(text + " pass" * text.endswith(":")).body[0]
    return None


@lru_cache(maxsize=5000)
def bound(text: str) -> tuple[str, ...]:
    """The variables that a line sets for later lines: no comprehension's, and no lambda's."""
    tree = parsed(text)
    if isinstance(tree, ast.FunctionDef):
        return tuple(node.arg for node in ast.walk(tree.args) if isinstance(node, ast.arg))
    targets = [*getattr(tree, "targets", []), getattr(tree, "target", None)]
    targets += [item.optional_vars for item in getattr(tree, "items", [])]
    names = (node for target in targets if target for node in ast.walk(target))
    return tuple(n.id for n in names if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store))


def unused(code: Code) -> set[str]:
    """The parameters and variables that are set, and never read."""
    written = [token for line in code for token in tokens(line.text)]
    settings = [name for line in code for name in set_in(line.text)]
    never_read = {name for name in settings if written.count(name) == settings.count(name)}
    return never_read - {"_", "self"}


def variables(code: Iterable[Line]) -> list[str]:
    """Every variable that the code sets, a comprehension's too, in order."""
    return list(dict.fromkeys(name for line in code for name in set_in(line.text)))


@lru_cache(maxsize=5000)
def set_in(text: str) -> tuple[str, ...]:
    """The variables that a line sets, for later lines or only for itself."""
    found = list(bound(text))
    for node in ast.walk(parsed(text) or ast.Pass()):
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            found.append(node.id)
        elif isinstance(node, ast.arg):
            found.append(node.arg)
    return tuple(dict.fromkeys(found))


def block_end(code: Sequence[Line], index: int) -> int:
    """The index just past the line and all that lies within it."""
    end = index + 1
    while end < len(code) and code[end].depth > code[index].depth:
        end += 1
    return end


def statement_end(code: Sequence[Line], index: int) -> int:
    """The index just past a whole statement, with its `elif` and `else` blocks."""
    end, depth = block_end(code, index), code[index].depth
    while end < len(code) and code[end].depth == depth and opener(code[end].text) in CONTINUATIONS:
        end = block_end(code, end)
    return end


def shifted(code: Iterable[Line], by: int) -> Code:
    """The lines, indented so much further."""
    return tuple(Line(depth + by, text, origin) for depth, text, origin in code)


def tidied(code: Sequence[Line]) -> Code:
    """The code with no line indented too far, and a `pass` in each block that was left empty."""
    result = [code[0]]
    for line in [*code[1:], Line(0, "pass")]:
        last = result[-1]
        deepest = last.depth + (last.text[-1] == ":")
        if line.depth > deepest:
            line = Line(deepest, line.text, line.origin)
        elif line.depth < deepest > last.depth:
            result.append(Line(deepest, "pass"))
        result.append(line)
    return tuple(result[:-1])


def units(code: Code) -> list[range]:
    """Where each top-level statement lies."""
    starts = [
        index
        for index, line in enumerate(code)
        if not line.depth and not (index and code[index - 1].text[0] == "@")
    ]
    return list(map(range, starts, [*starts[1:], len(code)]))


def runnable(code: Code) -> list[str]:
    """The text of each top-level statement, with its loops and calls counted by `_step`.

    Every line takes two rows, so that a traceback's row gives the line.
    """
    return ["".join([_rows(*code[index][:2]) for index in unit]) for unit in units(code)]


@lru_cache(maxsize=20_000)
def _rows(depth: int, text: str) -> str:
    if "\n" in text and (tree := parsed(text)):
        text = "el" * (opener(text) == "elif") + ast.unparse(tree).strip().partition("\n")[0]
    step = " " * depth + " _step()" if opener(text) in (*LOOPS, "def") else ""
    return f"{' ' * depth}{text}\n{step}\n"
