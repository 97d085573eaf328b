"""Grading each mutant of one exercise's reference, inside a worker."""

import contextlib
import inspect
import os
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from grader.base.errors import CourseFault
from grader.course.course import Course
from grader.instructor.validation.findings import Survivor
from grader.instructor.validation.mutants.generator import Mutant, make_mutants
from grader.instructor.validation.mutants.twin import Twin
from grader.instructor.validation.rubric import first_key, seed_globals
from grader.instructor.validation.workers import OutOfTime, begin, interrupt_after
from grader.judge.key import Hook, Key
from grader.judge.trials import try_cases
from grader.sandbox import limits
from grader.sandbox.solution import Trusted

LOST = "a mutant"  # The step's name, with which the reason begins if the worker is lost in it.
_TIMES_THE_REFERENCE = 20
_LEAST_SECONDS = 1


class Unjudged(NamedTuple):
    """A student who made this change would get a `grader_error`."""

    fault: str


Verdict = str | Survivor | Unjudged  # A string is a count in `Tally`.


def try_mutants(course: Course, id: str, first: int, seconds: float) -> Iterator[Verdict]:
    """A task: a verdict for each mutant, from the one numbered `first`."""
    key, owner = first_key(course, id, 0, seconds), course.owner(id)
    home = str(owner.code.find("reference", course.topic(id), id))
    with Twin(owner.root) as twin, _limited_memory():
        begin("the reference", 10 * seconds)
        with _watching(twin, owner.root / "reference") as ran:
            _first_failure(key, twin.load(home, id, {}), seconds)
        start = time.process_time()
        if _first_failure(key, twin.load(home, id, {}), seconds):
            raise CourseFault("a fresh copy of the reference fails, so its mutants cannot be tried")
        patience = _LEAST_SECONDS + _TIMES_THE_REFERENCE * (time.process_time() - start)
        for mutant in make_mutants(ran, home, id)[first:]:
            begin(LOST, seconds)
            try:
                function = twin.load(home, id, {mutant.file: mutant.source()})
            except (CourseFault, SyntaxError):
                yield "raised"
                continue
            yield _verdict(key, function, mutant, owner.root, min(patience, key.seconds))


def _verdict(key: Key, function: Hook, mutant: Mutant, root: Path, seconds: float) -> Verdict:
    try:
        return _first_failure(key, function, seconds) or _described(mutant, root)
    except (OutOfTime, MemoryError):
        return "stopped"
    except SystemExit:
        return "raised"
    except CourseFault as fault:
        change = _described(mutant, root)
        return Unjudged(f"{fault}, when {change.file}:{change.line} is `{change.after[0]}`.")


def _first_failure(key: Key, function: Hook, seconds: float) -> str:
    """How the first case that fails does so, or nothing. Each check has `seconds`."""
    solution = Trusted(function)
    try:
        for check in key.checks:
            for cases in filter(None, (check.cases, check.secret_cases)):
                seed_globals(0)
                interrupt_after(seconds)
                for case in cases:
                    (trial,) = try_cases(key, check, [case], solution)
                    if not trial.passed:
                        if (failure := trial.outcome.failure) is None:
                            return "wrong"
                        return "stopped" if "MemoryError" in failure.kinds else "raised"
        return ""
    finally:
        interrupt_after(0)


def _described(mutant: Mutant, root: Path) -> Survivor:
    file = Path(mutant.file).relative_to(root).as_posix()
    return Survivor(file, mutant.old.lineno, mutant.function, *mutant.diff())


@contextlib.contextmanager
def _watching(twin: Twin, folder: Path) -> Iterator[dict[str, set[int]]]:
    """The first lines of the twin's functions under `folder` that are called, by file."""
    ran: dict[str, set[int]] = defaultdict(set)
    prefix, before = f"{folder}{os.sep}", sys.gettrace()

    def note(frame: Any, event: str, arg: Any) -> None:
        code = frame.f_code
        is_reference = code.co_filename.startswith(prefix) and code.co_flags & inspect.CO_NEWLOCALS
        if is_reference and twin.owns(frame.f_globals["__name__"]):
            ran[code.co_filename].add(code.co_firstlineno)

    sys.settrace(note)
    try:
        yield ran
    finally:
        sys.settrace(before)


@contextlib.contextmanager
def _limited_memory() -> Iterator[None]:
    """As much as a submission has, where the system can tell."""
    if not (in_use := limits.address_space()):
        yield
        return
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_AS)
    wanted = in_use + (limits.MEMORY_MB << 20)
    lower = wanted if soft == resource.RLIM_INFINITY else min(soft, wanted)
    resource.setrlimit(resource.RLIMIT_AS, (lower, hard))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_AS, (soft, hard))
