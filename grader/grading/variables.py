"""Exercises whose answer is a variable: which file has it, and at which point it is read."""

import ast
import pickle
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from grader.judge.key import Key
from grader.results import ExerciseResult
from grader.sandbox.inside import usage
from grader.sandbox.plan import Plan
from grader.sandbox.session import Sandboxed, Session
from grader.sandbox.solution import Outcome
from grader.submission.definition_sites import DefinitionSites
from grader.submission.program import Program
from grader.submission.steps import Step
from grader.values import wire


def setters(program: Program, file: str, name: str) -> list[Step]:
    """The statements of a file that give `name` a value, other than the starter's `None`."""
    steps = (step for step in program.steps[file] if name in step.names.now.binds)
    return [step for step in steps if not _is_placeholder(step.node)]


def _is_placeholder(node: ast.stmt | None) -> bool:
    match node:
        case ast.Assign(value=ast.Constant(value)) | ast.AnnAssign(value=ast.Constant(value)):
            return value is None or value is ...
    return False


class Variables:
    """The variables that one hand-in is asked for."""

    def __init__(self, program: Program, keys: Iterable[Key]) -> None:
        self._program = program
        self._keys = {key.id: key for key in keys if key.is_variable}
        self.files: dict[str, str] = {}  # For each one that was attempted.
        for name in self._keys:
            files = [found.file for found in program.candidates(name, self._keys)]
            attempted = [file for file in files if setters(program, file, name)]
            # Where no line sets it, a function may, through `global`.
            hidden = [file for file in program.sources if self._may_set(file, name)]
            if chosen := attempted or hidden:
                self.files[name] = chosen[0]

    def _may_set(self, file: str, name: str) -> bool:
        return any(name in step.names.later.binds for step in self._program.steps[file])

    def plan(self, plan: Plan) -> Plan:
        """`plan`, with what it takes to read these variables."""
        wanted = [(file, name) for name, file in self.files.items()]
        return replace(plan, variables=[*plan.variables, *wanted])

    def line(self, name: str) -> int:
        """The line before which a variable is read, or 0 if that is at the end of its file."""
        if name not in self.files or self._keys[name].read_at == "end":
            return 0
        file = self.files[name]
        lines = self._program.sources[file].text.split("\n")
        end = re.compile(rf"""# End of {name}\b|grader\.check\(\s*["']{name}["']""")
        marks = [number for number, line in enumerate(lines, 1) if end.match(line)]
        first = min((step.line for step in setters(self._program, file, name)), default=0)
        return next((mark for mark in marks if mark > first), 0)

    def find(self, result: ExerciseResult, session: Session) -> bool:
        """Whether the variable has a value. If it has none, `result` says why."""
        name = result.id
        if name not in self.files:
            is_there = bool(self._program.candidates(name, self._keys))
            result.message = f"There is no variable called `{name}`."
            if is_there:
                result.message = DefinitionSites.UNTOUCHED
            return False
        file, key = self.files[name], self._keys[name]
        if steps := setters(self._program, file, name):
            result.defined_at = self._program.sources[file].place(steps[0].line)
        self.solution(key, session).begin()
        if session.call(usage.is_set, (file, name), {}).value is True:
            return True
        result.status = "failed"
        result.message = session.cannot_load or f"`{name}` has no value once your code has run."
        if skipped := [n for n in session.transcript.notes if n.message.startswith("Skipped")]:
            place = skipped[0].place.label if skipped[0].place else "A line"
            result.message += f" {place}: {skipped[0].message}"
        return False

    def solution(self, key: Key, session: Session) -> Sandboxed:
        """An exercise as a solution that has the submission run as far as it must."""
        if key.is_variable:
            return _Variable(session, key, self.files[key.id], self.line(key.id))
        session.pause_at(None)
        return Sandboxed(session, key.id, key.seconds, key.imports)


class _Variable(Sandboxed):
    """A variable, as a function that takes nothing and returns its value."""

    def __init__(self, session: Session, key: Key, file: str, line: int) -> None:
        super().__init__(session, key.id, key.seconds, key.imports)
        self._file, self._line = file, line

    def begin(self) -> None:
        self._session.pause_at(self._file if self._line else None, self._line)
        super().begin()

    def map(self, cases: Sequence[bytes]) -> list[Outcome]:
        outcomes = []
        for case in cases:
            outcomes.append(self.call(pickle.loads(case), {}))
            outcomes[-1].value = wire.plain(outcomes[-1].value)  # As it is to be judged.
            if outcomes[-1].hit_limit:
                break
        return outcomes

    def call(self, args: tuple[Any, ...], kwargs: dict[str, Any]) -> Outcome:
        return self._session.call(usage.use_variable, (self._file, self._name, *args), {})
