"""Where the values first go wrong, in the few cases in which that is certain without a repair."""

import contextlib

from grader.repair.bench import Probe, Spent
from grader.repair.finder import Patient
from grader.results import ExerciseResult, Note


def first_wrong(patient: Patient, result: ExerciseResult) -> Note | None:
    """The line that first makes a NaN that reaches the answer, or that alone ever raises.

    Only public cases are run, in a process of their own, since the student is told the line.
    """
    failures = [check.failure for check in result.checks if check.failure]
    places = {(f.traceback[-1].label if f.traceback else "") for f in failures}
    if len(places) == 1 and "" not in places and failures[0].reason == "exception":
        return Note("Every check that fails stops at this line.", failures[0].traceback[-1])
    if not patient.excerpt or not any("nan" in failure.got for failure in failures):
        return None
    code = patient.excerpt.code
    probes = [Probe(*pair) for pair in patient.key.value_cases]
    with patient.bench(5000) as bench, contextlib.suppress(Spent):
        for probe in sorted(filter(bench.is_plain, probes), key=lambda p: len(p.case.payload)):
            reading = bench.run([code], [probe])[0][0]
            if "NaN" in reading.output and not reading.passed:
                line = bench.trace(code, [probe], with_values=True).first_nan
                if line is not None and line >= 0 and code[line].depth:
                    return Note("This is the first line to give NaN.", patient.place(line))
                return None
    return None
