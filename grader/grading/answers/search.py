"""The answers in a submission's scripts, notebooks and YAML files, found without running them."""

import ast
import difflib
import re
import warnings
from collections.abc import Collection, Iterator
from typing import NamedTuple

from grader.base.encodings import decode
from grader.course.questions.students import marked_students
from grader.results import Note, Source
from grader.submission.file_kinds import is_answers_name
from grader.submission.hand_in import Submission
from grader.submission.names import DEFINITIONS, is_main_guard, names_of
from grader.submission.parser import Skipped, parse

MOST_YAML_BYTES = 1 << 20

_BLANKS = ("", "none", "null", "~", "...", "?", "[]", '""', "''")
_ASSIGNMENT = re.compile(r"\s*(\w+) *[=:](?!=)(.*)", re.DOTALL)
_YAML_KEY = re.compile(r"""(\s*)(?:- +)?["']?([^\W\d][\w -]{0,80})["']?\s{0,80}[:=：](.*)""")
_NEXT_IN_BRACES = re.compile(r""",(?=\s{0,80}["']?[^\W\d]\w{0,80}["']? ?:)""")
_RUNS = (ast.Call, ast.Attribute, ast.Subscript, ast.JoinedStr, ast.ListComp, ast.IfExp)


class Answer(NamedTuple):
    name: str  # As the student spelt it.
    text: str
    source: Source
    line: int
    is_python: bool = False
    has_names: bool = False  # If the text cannot be read, running it may give a value.
    must_run: bool = False

    @property
    def is_blank(self) -> bool:
        return not self.must_run and self.text.strip().lower() in _BLANKS


class Answers:
    """`ids` are all of the course's, so that one is never taken for a misspelling of another."""

    def __init__(self, submission: Submission, ids: Collection[str]) -> None:
        self.notes: list[Note] = []
        self._ids = {_folded(id): id for id in ids}
        self._found: dict[str, list[Answer]] = {}
        self._misspelt: dict[str, Answer] | None = None
        forms = list(self._forms(submission))
        self.students = marked_students(source.text for source in [*submission.sources, *forms])
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            found = [answer for source in submission.sources for answer in _in_python(source)]
        for answer in found + [answer for form in forms for answer in self._in_yaml(form)]:
            self._found.setdefault(_folded(answer.name), []).append(answer)

    def _forms(self, submission: Submission) -> Iterator[Source]:
        room = MOST_YAML_BYTES
        for name, data in sorted(submission.data.items(), key=lambda item: len(item[1])):
            if is_answers_name(name):
                if (room := room - len(data)) >= 0:
                    yield Source(name, decode(data))
                elif len(self.notes) < 5:
                    self.notes.append(Note(f"{name} was not read: the limit for answers is 1 MB."))

    def _in_yaml(self, source: Source) -> Iterator[Answer]:
        """Line by line, so that one slip costs one answer and YAML never retypes a value."""
        entries: list[tuple[str, int, list[str]]] = []
        indent = -1  # Of the question whose answer may go on in the next line.
        for number, line in _yaml_lines(source.text):
            key = _YAML_KEY.fullmatch(line)
            name = _folded(key[2]) if key else ""
            is_question = name in self._ids or name.startswith("q_")
            if key and (is_question or indent < 0 or len(key[1]) <= indent):
                entries.append((key[2].strip(), number, [key[3]]))
                indent = len(key[1]) if is_question else -1
            elif entries and (line[0] in " \t-])" or _is_unfinished(entries[-1][2][-1])):
                entries[-1][2].append(line)
        for name, number, lines in entries:
            yield Answer(name, _yaml_value(lines), source, number)

    def given(self, id: str) -> list[Answer]:
        """Everything written under this id, blanks included, in order."""
        return self._found.get(_folded(id), [])

    def named(self, answered: bool) -> list[str]:
        """The course's ids that the submission gives a value, or else only mentions."""
        return [
            self._ids[name]
            for name, found in self._found.items()
            if name in self._ids and not (answered and all(a.is_blank for a in found))
        ]

    def misspelt(self) -> dict[str, Answer]:
        """For an id, an answer under an unknown name that is closer to it than to any other.

        The first letter must agree, so that a variable `gain` is not taken for `q_gain`.
        """
        if self._misspelt is None:
            self._misspelt = {}
            unknown = [name for name in self._found if name not in self._ids]
            for name in sorted(unknown, key=lambda name: not name.startswith("q"))[:100]:
                ids = [id for id in self._ids if id[:1] == name[:1]]
                close = difflib.get_close_matches(name[:80], ids, n=1, cutoff=0.85)
                if close and not (answer := self._found[name][-1]).is_blank:
                    self._misspelt.setdefault(self._ids[close[0]], answer)
        return self._misspelt


def _folded(name: str) -> str:
    return re.sub("[- ]", "_", name.strip().casefold())


def _yaml_lines(text: str) -> Iterator[tuple[int, str]]:
    in_braces = text.lstrip().startswith("{")
    for number, line in enumerate(text.split("\n"), 1):
        line = line.partition("#")[0].rstrip()
        for part in _NEXT_IN_BRACES.split(line) if in_braces else [line]:
            part = part.strip("{}, \t") if in_braces else part
            if part.strip() not in ("", "---", "..."):
                yield number, part


def _is_unfinished(line: str) -> bool:
    return not line.strip() or line.endswith((",", "[", "("))


def _yaml_value(lines: list[str]) -> str:
    first, *rest = (line.strip() for line in lines)
    first = re.sub(r"^(?:[|>][-+]?$|!!\w+ )", "", first)
    if first.startswith(("[", "(")):
        return " ".join([first, *rest])
    return "; ".join(filter(None, [first, *(re.sub(r"^-\s+", "", line) for line in rest)]))


def _in_python(source: Source) -> Iterator[Answer]:
    lines = source.text.split("\n")
    for part in parse(source):
        if not isinstance(part, Skipped):
            yield from _in_statement(part, source, lines)
        elif found := _ASSIGNMENT.match(re.sub("#.*", "", part.text).lstrip("\n")):
            yield Answer(found[1], found[2].strip(), source, part.line, is_python=True)


def _in_statement(node: ast.stmt, source: Source, lines: list[str]) -> Iterator[Answer]:
    if isinstance(node, ast.If) and is_main_guard(node):
        for inner in node.body:
            yield from _in_statement(inner, source, lines)
        return
    if isinstance(node, (*DEFINITIONS, ast.Import, ast.ImportFrom, ast.Delete)):
        return
    targets = node.targets if isinstance(node, ast.Assign) else [getattr(node, "target", None)]
    names = [target.id for target in targets if isinstance(target, ast.Name)]
    if not isinstance(node, (ast.Assign, ast.AnnAssign)) or len(names) < len(targets):
        used = names_of(node)
        grown = used.now.updates if used.attributes & {"append", "extend"} else set()
        for name in sorted(used.now.binds | used.now.alters | grown):
            yield Answer(name, "", source, node.lineno, True, must_run=True)
    elif value := node.value or getattr(node, "annotation", None):  # `q: 0.5`, as in YAML.
        inside = list(ast.walk(value))
        has_names = any(isinstance(inner, ast.Name) for inner in inside)
        must_run = any(isinstance(inner, _RUNS) for inner in inside)
        text = _text_of(value, node, lines)
        for name in names:
            yield Answer(name, text, source, node.lineno, True, has_names, must_run)


def _text_of(value: ast.expr, statement: ast.stmt, lines: list[str]) -> str:
    """As it was typed, since Python would take 0,541 for a pair and 2^64 for 66."""
    if isinstance(value, ast.Constant) and isinstance(value.value, str):
        return value.value.encode(errors="replace").decode()
    first = lines[statement.lineno - 1]
    dedented = max(0, len(first) - len(first.lstrip()) - statement.col_offset)
    own = [line[dedented:].encode() for line in lines[value.lineno - 1 : value.end_lineno]]
    own[-1] = own[-1][: value.end_col_offset]
    own[0] = own[0][value.col_offset :]
    return " ".join(line.decode(errors="replace").partition("#")[0].strip(" \\") for line in own)
