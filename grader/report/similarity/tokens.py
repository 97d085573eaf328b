"""Python as the tokens that are left when names, comments and layout are taken away.

One regular expression does the reading, so that a syntax error or a magic spoils nothing else.
"""

import builtins
import keyword
import re
from collections.abc import Iterator

# Every closing quote is optional, so that no input makes the pattern backtrack.
STRING = (
    r"(?:\b[rRbBfFuU]{1,2})?(?:"
    r'"""(?:[^"\\]+|\\[\s\S]?|"(?!""))*(?:""")?'
    r"|'''(?:[^'\\]+|\\[\s\S]?|'(?!''))*(?:''')?"
    r'|"(?:[^"\\\n]+|\\[\s\S]?)*"?'
    r"|'(?:[^'\\\n]+|\\[\s\S]?)*'?)"
)
NUMBER = r"(?:\b\d[\d_]*\.?|\.\d)[\d_]*(?:[eE][-+]?\d+)?\w*"
KEYWORDS = frozenset(keyword.kwlist)
BUILTINS = frozenset(name for name in vars(builtins) if not name.startswith("_"))

_TOKEN = re.compile(
    rf"(?P<newline>\n[ \t]*)|(?P<ignored>#.*|\\\n)|(?P<string>{STRING})|(?P<number>{NUMBER})"
    r"|(?P<name>\w+)(?P<call> *\()?|(?P<mark>\S)"
)
_LAYOUT = frozenset("(),.:;")
_NOT_CODE = frozenset(["import", "from", "%", "!", "@", "class"])

Token = tuple[str, bool, int]  # Its text, whether that is a name of the author's own, its line.


def units(text: str) -> Iterator[list[Token]]:
    """The body of each function, and each stretch of code between functions."""
    unit: list[Token] = []
    inside_function = False
    for indented, statement in _statements(text):
        first = statement[0][0]
        is_header = first in ("def", "async")
        is_docstring = len(statement) == 1 and first == '"'
        if is_header or (inside_function and not indented):
            yield unit
            unit, inside_function = [], is_header
        if not (is_header or is_docstring or first in _NOT_CODE):
            unit += statement
    yield unit


def _statements(text: str) -> Iterator[tuple[bool, list[Token]]]:
    """Each logical line: whether it is indented, and its tokens."""
    statement: list[Token] = []
    line, depth, indented = 1, 0, False
    previous = owner = ""
    for found in _TOKEN.finditer(text):
        kind, word = found.lastgroup, found[0]
        if kind == "newline":
            line += 1
            if depth <= 0 or text.startswith("def ", found.end()):  # Recover from a lost bracket.
                if statement:
                    yield indented, statement
                statement, depth, indented = [], 0, len(word) > 1
        elif kind == "mark":
            depth += (word in "([{") - (word in ")]}")
            if word not in _LAYOUT:
                statement.append((word, False, line))
            owner, previous = previous, word
        elif kind in ("name", "call"):
            word = found["name"]
            depth += kind == "call"
            is_attribute = previous == "." and owner != "self"
            fixed = word in KEYWORDS or is_attribute or (kind == "call" and word in BUILTINS)
            statement.append((word, not fixed, line))
            previous = word
        else:
            if kind != "ignored":
                previous = '"' if kind == "string" else "0"
                statement.append((previous, False, line))
            line += word.count("\n")
    if statement:
        yield indented, statement
