"""The part of a hand-in that one exercise needs, as lines to edit and as a program of its own."""

import ast
import builtins
import difflib
import posixpath
import tokenize
from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

from grader.repair import lines
from grader.repair.lines import Code, Line
from grader.results import Source
from grader.submission.hand_in import Submission
from grader.submission.needs import Needs
from grader.submission.program import Program
from grader.submission.steps import Step

MOST_LINES = 200
MOST_TOKENS = 4000


class Span(NamedTuple):
    """The rows of a file on which a logical line was written."""

    file: str
    first: int
    last: int


@dataclass
class Excerpt:
    """A search sees this and nothing else of a hand-in, so equal excerpts have equal repairs."""

    home: str  # The file that defines the exercise.
    submission: Submission  # The needed statements alone.
    code: Code  # Those that may be edited.
    spans: list[Span]  # For each line of `code`.
    places: list[tuple[str, str]]  # The file and name of each top-level statement of `code`.
    names: frozenset[str]  # The global names that the needed statements define.
    identity: tuple[object, ...]  # Leaves out comments, layout, and the name of the home file.


def excerpt_of(program: Program, home: str, id: str, others: Collection[str]) -> Excerpt | None:
    """What `id` needs, or None if it is no code that can be edited.

    `others` are exercises with marks of their own, whose code is therefore left as it is.
    """
    needs = Needs(program, [(home, id)])
    meant = [id, *_misspelt_helpers(program.steps[home], needs, id)]
    if meant != [id]:
        needs = Needs(program, [(home, name) for name in meant])
    steps = [pair for pair in needs.steps() if pair[1].node]
    texts: dict[str, list[str]] = {}
    for file, step in steps:
        assert step.node
        texts.setdefault(file, []).append(ast.unparse(step.node))
    code: list[Line] = []
    spans, places = [], []
    for file, name, step in _editable(steps, meant, others):
        rows = program.sources[file].text.split("\n")[step.first - 1 : step.last]
        try:
            read = list(lines.read("\n".join(rows)))
        except (tokenize.TokenError, SyntaxError):
            continue
        unit = tuple(Line(depth, text) for depth, text, _, _ in read)
        if len(lines.units(unit)) == 1:  # Not `a = 1; b = 2`.
            places.append((file, name))
            code += [line._replace(origin=len(code) + i) for i, line in enumerate(unit)]
            spans += [Span(file, step.first + a - 1, step.first + b - 1) for _, _, a, b in read]
    size = sum(len(lines.tokens(line.text)) for line in code)
    if (home, id) not in places or len(code) > MOST_LINES or size > MOST_TOKENS:
        return None
    sources = [Source(_as_script(file), "\n".join(text) + "\n") for file, text in texts.items()]
    whole = "".join(source.text for source in sources)
    data = {name: held for name, held in program.data.items() if posixpath.basename(name) in whole}
    modules = sorted(file for file in texts if file != home)
    fixed = [ast.unparse(s.node) for _, s in steps if s.node and not _is_among(s, spans)]
    return Excerpt(
        home=_as_script(home),
        submission=Submission("", sources=sources, data=data),
        code=tuple(code),
        spans=spans,
        places=[(_as_script(file), name) for file, name in places],
        names=frozenset(name for _, step in steps for name in step.names.now.binds),
        identity=(tuple(code), tuple(fixed), tuple(modules), tuple(data.items())),
    )


def _misspelt_helpers(steps: list[Step], needs: Needs, id: str) -> list[str]:
    """The file's names that `id` may mean where it reads one that nothing defines."""
    defined = {name for step in steps for name in step.names.now.binds}
    read = {name for _, step in needs.steps() for name in step.names.reads}
    unknown = sorted(read - defined - set(vars(builtins)))[:5]
    choices = sorted(defined - {id})
    return [near for name in unknown for near in difflib.get_close_matches(name, choices, 1, 0.8)]


def _is_among(step: Step, spans: list[Span]) -> bool:
    return any(span.first == step.first for span in spans) and bool(_name_of(step))


def _as_script(file: str) -> str:
    return posixpath.splitext(file.removesuffix(".txt"))[0] + ".py"


def _editable(
    steps: list[tuple[str, Step]], meant: list[str], others: Collection[str]
) -> list[tuple[str, str, Step]]:
    """The last definition of each function, class and plain constant that `meant` can reach."""
    named = {(file, _name_of(step)): step for file, step in steps}
    for file, step in steps:  # Running a definition again would undo what a later line did to it.
        for name in step.names.changes - {_name_of(step), meant[0]}:
            if (file, name) in named and named[file, name].first < step.first:
                del named[file, name]
    reached, count = set(meant), 0
    while count < len(reached):
        count = len(reached)
        for (_, name), step in named.items():
            if name in reached:
                reached |= (step.names.reads | step.names.attributes).difference(others)
    found = [(file, name, step) for (file, name), step in named.items() if name in reached]
    return sorted(found, key=lambda item: item[2].first)


def _name_of(step: Step) -> str:
    node = step.node
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        return node.name
    if isinstance(node, ast.Assign) and isinstance(target := node.targets[0], ast.Name):
        is_plain = not step.makes_calls and target.id not in step.names.now.reads
        return target.id if is_plain else ""
    return ""
