"""Counting an exercise's mutants, with those that its rubric marks as equivalent set apart."""

import re
from collections import Counter

from grader.course.document import Document
from grader.course.schema import RubricSpec
from grader.instructor.validation.findings import ExerciseFindings, Survivor, Tally
from grader.instructor.validation.mutants.trials import Unjudged
from grader.instructor.validation.workers import Run


def account(rubric: Document, id: str, run: Run) -> ExerciseFindings:
    """Turns a run of mutants into an exercise's findings."""
    if run.stopped:
        return ExerciseFindings(id, [f"{run.stopped.removesuffix('.')}."])
    survivors = [item for item in run.items if isinstance(item, Survivor)]
    unjudged = [item.fault for item in run.items if isinstance(item, Unjudged)]
    stale = _mark(rubric, survivors)
    tally = Tally(len(run.items), **Counter(item for item in run.items if isinstance(item, str)))
    tally.equivalent = sum(bool(survivor.equivalent) for survivor in survivors)
    tally.survived = tally.total - tally.caught - tally.equivalent
    return ExerciseFindings(id, unjudged[:1] + stale, tally, survivors)


def _mark(rubric: Document, survivors: list[Survivor]) -> list[str]:
    """Gives marked survivors their reasons, and returns a fault for each mark that fits none."""
    stale = []
    for index, mark in enumerate(rubric.read(RubricSpec).equivalent):
        for becomes in [mark.becomes] if isinstance(mark.becomes, str) else mark.becomes:
            change = _bare([mark.line]), _bare([becomes])
            fitting = [s for s in survivors if (_bare(s.before), _bare(s.after)) == change]
            for survivor in fitting:
                survivor.equivalent = " ".join(mark.reason.split())
            if not fitting:
                message = f"no survivor becomes `{becomes}`. Correct this mark, or remove it."
                stale.append(str(rubric.error(message, "equivalent", index)))
    return stale


def _bare(lines: list[str]) -> str:
    """Code without what a formatter may change: spaces, the kind of quotes, and comments."""
    code = "".join(re.sub(r"\s#\s.*", "", line) for line in lines)
    return re.sub(r"\s", "", code).replace("'", '"')
