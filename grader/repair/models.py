"""The right solutions that a repair may borrow from, in the student's own variable names."""

import ast
import contextlib
import linecache
import sys
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import NamedTuple
from weakref import WeakKeyDictionary

from grader.base.errors import GraderError
from grader.base.faults import course_folders
from grader.judge.key import Key
from grader.judge.shrinking import is_heavy
from grader.judge.trials import try_cases
from grader.repair import lines
from grader.repair.bench import Bench, Probe, Spent, Trace
from grader.repair.excerpt import excerpt_of
from grader.repair.lines import Code, Line
from grader.sandbox.inside.candidates import Tracer
from grader.sandbox.processes import Sandbox
from grader.sandbox.solution import Trusted
from grader.submission.intake import read_submission
from grader.submission.names import DEFINITIONS
from grader.submission.program import Program

MOST_SOLUTIONS = 40
_known: "WeakKeyDictionary[Key, list[Model]]" = WeakKeyDictionary()


class Model(NamedTuple):
    """The reference or another right solution, with the values that its variables take."""

    code: Code
    trace: Trace

    @property
    def size(self) -> int:
        return sum(len(lines.words(line.text)) for line in self.code)


def sample_of(key: Key) -> list[Probe]:
    """The few cases on which the values of variables are compared."""
    probes = [Probe(check, case) for check in key.checks for case in check.cases]
    probes = [probe for probe in probes if not is_heavy(probe.case)]
    probes.sort(key=lambda probe: (bool(probe.check.property), len(probe.case.payload)))
    return list(dict.fromkeys(probes[len(probes) * i // 6] for i in (1, 2, 3) if probes))


def models_of(key: Key, sandbox: Sandbox) -> list[Model]:
    """The reference and the rubric's `solutions`, read and traced once. A handout has none."""
    if key not in _known:
        found = [_reference(key)] if key.reference else []
        for path in key.solutions[:MOST_SOLUTIONS]:
            with contextlib.suppress(GraderError, OSError, Spent):  # `validate` reports these.
                found += _solution(key, path, sandbox)
        _known[key] = [model for model in found if model.code]
    return _known[key]


def _reference(key: Key) -> Model:
    """The course's functions that run when the reference does."""
    assert key.reference
    folders = tuple(str(folder) for folder in course_folders if folder.name == "reference")
    trace, rows = Trace(), set()
    for probe in sample_of(key):
        tracer = Tracer(lambda file: file.startswith(folders), with_values=True)
        try:
            try_cases(key, probe.check, [probe.case], Trusted(key.reference))
        finally:
            tracer.stop()
        rows |= tracer.rows
        trace.kinds |= tracer.kinds
        for name, values in tracer.values.items():
            trace.values.setdefault(name, set()).update(values)
    code: list[Line] = []
    for file in sorted({file for file, _ in rows}):
        for node in ast.parse("".join(linecache.getlines(file))).body:
            own = range(node.lineno, (node.end_lineno or 0) + 1)
            if isinstance(node, DEFINITIONS) and any((file, row) in rows for row in own):
                code += _method(node, _constants(file))
    return Model(tuple(code), trace)


class _WithoutRefusals(ast.NodeTransformer):
    """Takes out the checks of arguments, which are no part of the method."""

    def visit_If(self, node: ast.If) -> ast.AST:
        is_refusal = isinstance(node.body[-1], ast.Raise) and not node.orelse
        return ast.Pass() if is_refusal else self.generic_visit(node)


def _constants(file: str) -> dict[str, str]:
    """The plain constants that a loaded file knows, which a student would have written out."""
    modules = (
        m for m in list(sys.modules.values()) if getattr(m, "__dict__", {}).get("__file__") == file
    )
    names = vars(next(modules, sys)).items()
    return {
        name: repr(v)
        for name, v in names
        if name.isupper() and isinstance(v, str | float | int | None)
    }


def _method(node: ast.stmt, constants: dict[str, str]) -> list[Line]:
    read = lines.read(ast.unparse(_WithoutRefusals().visit(node)))
    return [
        Line(depth, lines.renamed(text, constants)) for depth, text, _, _ in read if text != "pass"
    ]


def _solution(key: Key, path: Path, sandbox: Sandbox) -> Iterator[Model]:
    """A listed solution may be a student's, so it runs in the sandbox."""
    program = Program(read_submission(path))
    homes = program.candidates(key.id, [key.id])
    if homes and (excerpt := excerpt_of(program, homes[0].file, key.id, ())):
        with contextlib.closing(Bench(sandbox, key, excerpt, {}, 10_000)) as bench:
            trace = bench.trace(excerpt.code, sample_of(key), with_values=True)
        yield Model(tuple(Line(line.depth, line.text) for line in excerpt.code), trace)


def function_in(code: Code, name: str) -> range:
    """Where the top-level function or class of this name lies. Empty if there is none."""
    for unit in lines.units(code):
        for index in unit:
            if not code[index].depth and lines.tokens(code[index].text)[1:2] == (name,):
                return range(index, unit.stop)
    return range(0)


def translated(model: Model, code: Code, trace: Trace, id: str) -> Code:
    """The model's code, with each variable named as the student's that is most like it."""
    theirs, own = lines.variables(model.code), lines.variables(code)
    mains = [part[where.start] for part in (model.code, code) if (where := function_in(part, id))]
    names: dict[str, str] = {}
    if len(mains) == 2:
        names = dict(zip(lines.bound(mains[0].text), lines.bound(mains[1].text)))
    their_uses, own_uses = _uses(model.code, theirs), _uses(code, own)
    pairs = []
    for first in theirs:
        for second in own:
            kinds = {model.trace.kinds.get(first), trace.kinds.get(second)} - {None}
            likeness = 3 * _overlap(model.trace.values.get(first), trace.values.get(second))
            likeness += 2 * _overlap(their_uses[first], own_uses[second])
            likeness += 0.4 * (first == second) + 0.3 * (len(kinds) == 1)
            pairs.append((-likeness, first, second))
    for unlikeness, first, second in sorted(pairs):
        if unlikeness < -0.35 and first not in names and second not in names.values():
            names[first] = second
    for name in theirs:
        names.setdefault(name, name + "_" * (name in own))
    return tuple(Line(line.depth, lines.renamed(line.text, names)) for line in model.code)


def _uses(code: Code, variables: Collection[str]) -> dict[str, set[str]]:
    """The tokens that stand beside each variable."""
    uses: dict[str, set[str]] = {name: set() for name in variables}
    for line in code:
        written = ["", *lines.tokens(line.text), ""]
        for before, token, after in zip(written, written[1:], written[2:]):
            if token in uses:
                uses[token] |= {f"{before} _", f"_ {after}"}
    return uses


def _overlap(first: Collection[object] | None, second: Collection[object] | None) -> float:
    if not first or not second:
        return 0
    common = sum(item in second for item in first)
    return common / (len(first) + len(second) - common)
