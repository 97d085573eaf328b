"""From a wrong exercise to its repair: searched once for equal code, and proved for each."""

import contextlib
import hashlib
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from grader.judge.attempts import attempt
from grader.judge.key import Key
from grader.repair import lines, patch
from grader.repair.bench import Bench
from grader.repair.excerpt import Excerpt, excerpt_of
from grader.repair.models import function_in, models_of
from grader.repair.search import BUDGET, Found, Search
from grader.repair.survival import Extent, fills_a_blank, is_attempt
from grader.repair.wording import MESSAGES, Part, parts_of
from grader.results import Edit, Place, Repair, Slip
from grader.sandbox.inside.messages import Home
from grader.sandbox.plan import Meter, Plan
from grader.sandbox.processes import Sandbox
from grader.sandbox.session import Sandboxed, Session
from grader.submission.hand_in import Submission
from grader.submission.program import Program

_searched: "WeakKeyDictionary[Key, dict[object, Found | None]]" = WeakKeyDictionary()


class Mended(NamedTuple):
    """A repair, with what its mark depends on."""

    repair: Repair
    extent: Extent
    sizes: list[int]  # Of its different slips, in words.
    fills_a_blank: bool  # One of its changes supplies the formula itself.


@dataclass
class Patient:
    """One wrong exercise of one hand-in."""

    program: Program
    home: str  # The file that defines it.
    key: Key
    sandbox: Sandbox
    others: Collection[str]  # Exercises that it may call, and that have marks of their own.
    loans: Mapping[str, Callable[..., Any]]  # The references of those that are wrong.
    plan: Plan

    @cached_property
    def excerpt(self) -> Excerpt | None:
        return excerpt_of(self.program, self.home, self.key.id, self.others)

    def bench(self, budget: float) -> "contextlib.closing[Bench]":
        assert self.excerpt
        return contextlib.closing(Bench(self.sandbox, self.key, self.excerpt, self.loans, budget))

    def place(self, line: int) -> Place:
        """Where one of the excerpt's lines is in the hand-in."""
        assert self.excerpt
        span = self.excerpt.spans[line]
        return self.program.sources[span.file].place(span.first)


def find_repair(patient: Patient) -> Mended | None:
    """A repair that passes every check when the whole hand-in is edited and run afresh."""
    excerpt = patient.excerpt
    if not excerpt or not (found := _search(patient, excerpt)):
        return None
    code, sources = patch.polished(excerpt.code, found.code), patient.program.sources
    names = {name for step in patient.program.steps[patient.home] for name in step.names.now.binds}
    files = patch.patched(excerpt, code, sources, names)
    edits = [pair for file, rows in files.items() for pair in patch.edits_of(sources[file], rows)]
    parts = parts_of(excerpt.code, code)
    if not parts or not _passes(patient, [edit for edit, _ in edits]):
        return None
    distinct = {_signature(part, excerpt, patient.key.id): part for part in parts}
    slips = {
        (part.line, part.kind): Slip(patient.place(part.line), part.kind, MESSAGES[part.kind])
        for part in parts
    }
    repair = Repair(
        edits=[edit for edit, _ in edits],
        slips=list(slips.values()),
        diff="".join(diff for _, diff in edits),
        summary="; ".join(part.summary for part in distinct.values())[:300],
        group=hashlib.sha256(ascii(sorted(distinct)).encode()).hexdigest()[:12],
    )
    sizes = {(part.old, part.new): part.size for part in parts}  # A slip made twice is one slip.
    is_blank = any(fills_a_blank(excerpt.code, part.new) for part in parts)
    return Mended(repair, found.extent, list(sizes.values()), is_blank)


def _search(patient: Patient, excerpt: Excerpt) -> Found | None:
    known = _searched.setdefault(patient.key, {})
    identity = (excerpt.identity, tuple(patient.loans))
    if identity not in known:
        known[identity] = None
        if is_attempt(excerpt.code):
            models = models_of(patient.key, patient.sandbox)
            with patient.bench(BUDGET) as bench:
                known[identity] = Search(bench, excerpt.code, excerpt.names, models).run()
    return known[identity]


def _passes(patient: Patient, edits: list[Edit]) -> bool:
    key, own = patient.key, patient.program
    sources = [patch.applied(source, edits) for source in own.sources.values()]
    program = Program(Submission("", sources=sources, data=own.data))
    homes = {key.id: Home(patient.home, key.argument_count)}
    for name in patient.loans:
        if definitions := program.candidates(name, homes):
            homes[name] = Home(definitions[0].file, -1)
    plan = replace(patient.plan, meter=Meter())
    session = Session(patient.sandbox, program, homes, key.imports.forbid, key.libraries, plan)
    with contextlib.closing(session):
        session.lend(dict(patient.loans))
        solution = Sandboxed(session, key.id, key.seconds, key.imports)
        return all(attempt(key, solution, secret).passed for secret in (False, True))


def _signature(part: Part, excerpt: Excerpt, id: str) -> tuple[str, ...]:
    """The change, without the names that its author chose."""
    names = dict.fromkeys(lines.variables(excerpt.code), "_")
    for index in function_in(excerpt.code, id)[:1]:
        for place, name in enumerate(lines.bound(excerpt.code[index].text)):
            names[name] = f"_{place}"
    return part.kind, *(names.get(token, token) for token in (*part.old, "->", *part.new))
