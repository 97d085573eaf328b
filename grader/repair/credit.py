"""The share of an exercise's points that a repaired or named slip keeps."""

import contextlib
from fractions import Fraction
from typing import NamedTuple

from grader.base.text import count
from grader.judge.diagnosis import is_broken, mistake_outcomes
from grader.repair.bench import Probe, Spent
from grader.repair.finder import Mended, Patient
from grader.repair.models import models_of
from grader.repair.survival import is_attempt, is_guess
from grader.results import ExerciseResult
from grader.sandbox.solution import Outcome
from grader.values.comparison import same

SMALL = 6  # The most words in a small slip. Each further 6 count as half a slip more.
_MOST_SLIPS = 4
_PATTERNS = {"prints_result", "wrong_sign", "constant_factor", "constant_offset", "transposed"}
_PATTERNS |= {"rounded"}


class Credit(NamedTuple):
    slips: float  # How many small slips it counts as. 0 if it earns nothing.
    reason: str

    def share(self, one_slip: Fraction) -> float:
        return float(float(one_slip) ** self.slips) if self.slips else 0


def for_repair(patient: Patient, mended: Mended) -> Credit:
    """A repair earns credit only if it supplies a small part of the method."""
    extent, sizes = mended.extent, mended.sizes
    slips = sum(1 + (size - 1) // SMALL / 2 for size in sizes)
    whole = _reference_size(patient) or extent.working + extent.added
    if (
        slips > _MOST_SLIPS
        or mended.fills_a_blank
        or extent.added > max(2, whole / 2)
        or 1.5 * extent.added > extent.working
    ):
        return Credit(0, "")
    if extent.added > 1 and patient.excerpt and is_guess(patient.excerpt.code):
        return Credit(0, "")
    if extent.added > max(1, whole / 6) and _does_nothing(patient):
        return Credit(0, "")
    if len(sizes) == 1:
        return Credit(slips, "one small slip" if slips == 1 else "one larger slip")
    return Credit(slips, count(len(sizes), "slip"))


def for_diagnosis(patient: Patient, result: ExerciseResult) -> Credit:
    """A named mistake earns credit if it is a slip, and was made in a real attempt."""
    key, id = patient.key, result.diagnosis.id if result.diagnosis else ""
    mistake = next((mistake for mistake in key.mistakes if mistake.id == id), None)
    if not patient.excerpt or not (mistake.is_slip if mistake else id in _PATTERNS):
        return Credit(0, "")
    if not is_attempt(patient.excerpt.code) or is_guess(patient.excerpt.code):
        return Credit(0, "")
    outcomes = _outcomes(patient)
    if id != "prints_result" and _does_nothing(patient, outcomes):
        return Credit(0, "")
    if mistake and not mistake.test:
        crashes = {index for index, outcome in enumerate(outcomes) if is_broken(outcome)}
        first = mistake_outcomes(key, mistake)[0]  # Later variants often add a second slip.
        if crashes and not any(is_broken(outcome) for outcome in first):
            return Credit(2, "a known slip and one more")
    return Credit(1, "one known slip")


def _reference_size(patient: Patient) -> int:
    """Not that of the shortest solution, lest adopting one should lower somebody's mark."""
    models = models_of(patient.key, patient.sandbox) if patient.key.reference else []
    return models[0].size if models else 0


def _outcomes(patient: Patient) -> list[Outcome]:
    """What the student's own code gives on the key's `value_cases`."""
    assert patient.excerpt
    with patient.bench(50_000) as bench, contextlib.suppress(Spent):
        return bench.outcomes(patient.excerpt.code, [Probe(*c) for c in patient.key.value_cases])
    return []


def _does_nothing(patient: Patient, outcomes: list[Outcome] | None = None) -> bool:
    """Whether, the worked examples apart, it gives one constant or hands an argument back."""
    cases = patient.key.value_cases
    pairs = list(zip(cases, _outcomes(patient) if outcomes is None else outcomes))
    pairs = [pair for pair in pairs if not pair[0][0].is_example] or pairs
    given = [(case.values(), outcome.value) for (_, case), outcome in pairs if not outcome.failure]
    if len(given) <= len(pairs) / 2:
        return False
    if all(same(value, given[0][1], 1e-9, False) for _, value in given):
        return True
    return any(
        all(
            index < len(inputs) and same(value, inputs[index], 1e-9, False)
            for inputs, value in given
        )
        for index in range(len(given[0][0]))
    )
