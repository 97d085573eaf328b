"""Findings as lines for a terminal."""

import math
from collections.abc import Iterator

from grader.base.text import count
from grader.instructor.validation.findings import ExerciseFindings, Survivor, Tally, Validation

_INDENT = " " * 6


def exercise_lines(exercise: ExerciseFindings) -> Iterator[str]:
    """One exercise's verdict, faults and surviving mutants."""
    heading = f"{'FAULT' if exercise.faults else 'ok':5} {exercise.id}"
    if exercise.imported:
        heading += f" (imported {exercise.imported} tests)"
    yield f"{heading}: {_caught(exercise.mutants)}" if exercise.mutants else heading
    details = list(filter(None, [*exercise.faults, exercise.remark]))
    for survivor in exercise.survivors:
        if not survivor.equivalent:
            details += _diff(survivor)
    yield from (_INDENT + line for line in details)


def closing_lines(validation: Validation) -> Iterator[str]:
    """The totals, and the faults of the run as a whole."""
    faulty = sum(bool(exercise.faults) for exercise in validation.exercises)
    yield f"\n{count(len(validation.exercises), 'exercise')}, {faulty or 'none'} with a fault."
    if any(exercise.imported for exercise in validation.exercises):
        yield (
            "Imported tests run inside the sandbox, beside the student's code, and are as easy to "
            "fool as in their own tool. A rubric's checks run outside it."
        )
    if tally := validation.mutants:
        rates = f"{percent(tally.raw_percent)} of all, {percent(tally.percent)} after equivalents"
        yield f"{_caught(tally)}: {rates}."
        if tally.survived:
            yield (
                "Each diff above still gets full marks. Add cases that tell it from the "
                'reference, or list it in the rubric under "equivalent".'
            )
    yield from (f"FAULT {fault}" for fault in validation.faults)


def percent(value: float) -> str:
    """A rate rounded down, so that one under a threshold never looks as if it met it."""
    return f"{math.floor(value * 10) / 10:g}%"


def _caught(tally: Tally) -> str:
    marked = f", {tally.equivalent:,} equivalent" if tally.equivalent else ""
    return f"{tally.caught:,} of {count(tally.total, 'mutant')} caught{marked}"


def _diff(survivor: Survivor) -> list[str]:
    return [
        f"@@ {survivor.file}:{survivor.line}, in {survivor.function}",
        *(f"- {line}" for line in survivor.before),
        *(f"+ {line}" for line in survivor.after),
    ]
