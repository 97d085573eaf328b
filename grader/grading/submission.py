"""Grading one submission: every exercise, with errors carried forward, into a result."""

import contextlib
import math
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from types import MappingProxyType
from typing import Any

from grader import __version__
from grader.base.errors import CourseFault, SandboxFault
from grader.course.ready import ReadyAssignment, ReadyExercise
from grader.grading.answers.marks import mark_questions
from grader.grading.causes import causes
from grader.grading.imported.exercises import beside_their_data, mark_imported
from grader.grading.kept_state import explain_state
from grader.grading.machine import limit_flags, refusal_flags, unjudged
from grader.grading.predictions import mark_predictions
from grader.grading.required_files import missing_files
from grader.grading.shortcuts import fairest, first_plan
from grader.grading.slips import add_slips
from grader.grading.variables import Variables
from grader.judge.attempts import Attempt, attempt, behaviour, check_results, explain
from grader.judge.figures import figure_of
from grader.judge.key import Key
from grader.results import ExerciseResult, Note, Result, counted, tidy
from grader.sandbox.inside.messages import Home
from grader.sandbox.plan import Plan
from grader.sandbox.processes import Sandbox
from grader.sandbox.session import Sandboxed, Session
from grader.submission.definition_sites import DefinitionSites
from grader.submission.hand_in import Submission
from grader.submission.program import Program


def grade(
    submission: Submission,
    assignment: ReadyAssignment,
    sandbox: Sandbox,
    kept: Mapping[str, ExerciseResult] = MappingProxyType({}),
) -> Result:
    """A submission's result: its `verdicts`, and then what its slips keep."""
    result = verdicts(submission, assignment, sandbox, kept)
    try:
        add_slips(result, submission, assignment, sandbox, kept)
    except SandboxFault as fault:
        return unjudged(submission, assignment, sandbox, fault)
    return result


def verdicts(
    submission: Submission,
    assignment: ReadyAssignment,
    sandbox: Sandbox,
    kept: Mapping[str, ExerciseResult] = MappingProxyType({}),
    numbers: str | None = None,
) -> Result:
    """Runs a submission against an assignment, and gives its result by the checks alone.

    `kept` holds verdicts that still stand. None may be a helper of an exercise to be judged.

    A self-check gives `numbers`: the student whose numbers the questions have, or "" to go by the
    starter's marker. Without it, only the submission's own student can be meant.
    """
    sandbox.refused.clear()
    try:
        result = _verdicts(submission, assignment, sandbox, kept, numbers)
    except SandboxFault as fault:
        return unjudged(submission, assignment, sandbox, fault)
    result.flags += refusal_flags(sandbox, [e for e in result.exercises if e.id not in kept])
    result.packages = assignment.packages
    return result


def _verdicts(
    submission: Submission,
    assignment: ReadyAssignment,
    sandbox: Sandbox,
    kept: Mapping[str, ExerciseResult],
    numbers: str | None,
) -> Result:
    sandbox.data = assignment.data
    plan = first_plan(assignment)
    program = Program(beside_their_data(submission, assignment), assignment.settings.file)

    def run_code(plan: Plan) -> _Grading:
        grading = _Grading(submission.refusal, program, assignment, sandbox, plan)
        with contextlib.closing(grading.session):
            grading.run(kept)
        return grading

    written = fairest(partial(mark_questions, submission, assignment, sandbox, numbers), plan)
    grading = fairest(run_code, plan)
    imported = mark_imported(submission, assignment, sandbox, kept)
    predictions = {id: mark_predictions(submission, e) for id, e in assignment.predictions.items()}
    results = {**kept, **grading.results, **written.results, **imported.results, **predictions}
    flags, causes_noted = causes(written, grading)
    flags += limit_flags({id: exercise.attempts for id, exercise in grading.exercises.items()})
    sites, transcript = grading.sites, grading.session.transcript
    exercises = [results[id] for id in assignment.settings.points]
    for exercise in exercises:
        exercise.bonus = exercise.id in assignment.settings.bonus
    file_flags, file_notes = missing_files(submission, assignment.settings.required_files)
    has_predictions = any(result.status != "missing" for result in predictions.values())
    notes = [
        *submission.notes,
        *file_notes,
        *written.notes,
        *causes_noted,
        *written.without_answered([*sites.notes(), *transcript.notes]),
    ]
    notes += [*imported.notes, *map(Note, assignment.notes)]
    return Result(
        student=submission.student,
        name=submission.name,
        title=assignment.settings.title,
        score=tidy(sum(exercise.score for exercise in exercises)),
        max_score=tidy(sum(exercise.max_score for exercise in counted(exercises))),
        exercises=exercises,
        refusal="" if has_predictions else submission.refusal,
        notes=sorted(notes, key=lambda n: (n.place.file, n.place.line) if n.place else ("", 0)),
        flags=[
            *submission.flags,
            *sites.flags,
            *written.flags,
            *flags,
            *imported.flags,
            *file_flags,
        ],
        log=transcript.log or imported.log,
        sources=submission.sources,
        submitted_at=submission.submitted_at,
        aliases=submission.aliases,
        digest=submission.digest,
        sandbox=sandbox.level,
        grader_version=__version__,
    )


@dataclass
class _Exercise:
    result: ExerciseResult
    points: Fraction
    key: Key | None = None
    runs: bool = False  # There is a function to call.
    attempts: list[Attempt] = field(default_factory=list)  # The public one, then the secret one.

    @property
    def is_wrong(self) -> bool:
        return not self.runs or not all(attempt.passed for attempt in self.attempts)


class _Grading:
    def __init__(
        self,
        refusal: str,
        program: Program,
        assignment: ReadyAssignment,
        sandbox: Sandbox,
        plan: Plan,
    ) -> None:
        self.refusal = refusal
        self.results: dict[str, ExerciseResult] = {}  # Of the exercises that were not kept.
        self.exercises = {id: _prepare(ready) for id, ready in assignment.code.items()}
        self.keys = {id: exercise.key for id, exercise in self.exercises.items() if exercise.key}
        self.assignment = assignment
        counts = {name: -1 for key in self.keys.values() for name in key.named_helpers}
        counts |= {id: key.argument_count for id, key in self.keys.items() if not key.is_variable}
        self.sites = DefinitionSites(program, counts, assignment.known_ids)
        sites = {id: Home(file, counts[id]) for id, file in self.sites.files.items()}
        forbidden = sorted({name for key in self.keys.values() for name in key.imports.forbid})
        libraries = [name for key in self.keys.values() for name in key.libraries]
        self.variables = Variables(program, self.keys.values())
        plan = self.variables.plan(plan)
        if any(check.plot for key in self.keys.values() for check in key.checks):
            plan = replace(plan, real_plots=True, no_plots=False)
        self.session = Session(sandbox, program, sites, forbidden, libraries, plan)

    def run(self, kept: Mapping[str, ExerciseResult]) -> None:
        order = _helpers_first((id for id in self.keys if id not in kept), self.helpers)
        # A variable that is read halfway comes first, so that one run of the file serves all.
        order.sort(key=lambda id: self.variables.line(id) or math.inf)
        # Secret cases come last, when all that the student will read has been collected.
        for secret in (False, True):
            self.session.transcript.secret = secret
            for id in order:
                if not secret:
                    self.find(self.exercises[id], self.keys[id])
                if (exercise := self.exercises[id]).runs:
                    try:
                        self.judge(exercise, self.keys[id], secret)
                    except CourseFault as fault:
                        exercise.runs, exercise.key = False, None
                        _blame_the_course(exercise.result, fault, secret)
        for exercise in self.exercises.values():
            if exercise.runs:
                _score(exercise)
        self.results = {id: e.result for id, e in self.exercises.items() if id not in kept}

    def find(self, exercise: _Exercise, key: Key) -> None:
        """Sets `runs`, or says why there is nothing to run."""
        if key.is_variable and not self.refusal:
            exercise.runs = self.variables.find(exercise.result, self.session)
            return
        if key.id in self.sites.files:
            self.session.pause_at(None)
            self.session.load()
        result, found = exercise.result, self.session.found(key.id)
        result.defined_at = self.sites.place(key.id)
        if self.refusal:
            result.message = self.refusal
        elif key.id in self.sites.files and self.session.cannot_load:
            result.status, result.message = "failed", self.session.cannot_load
        elif not found.is_callable:
            result.status, result.message = self.sites.absence(
                key.id, self.session.transcript.notes
            )
        elif found.wrong_parameters:
            wanted = f"{key.id}({', '.join(key.parameters)})"
            result.status = "failed"
            defined = key.id + found.wrong_parameters[:200]
            result.message = f"You defined {defined}, but it is called as {wanted}."
        else:
            exercise.runs = True

    def helpers(self, id: str) -> list[str]:
        """The graded exercises that `id` uses, directly or through others."""
        helpers = (name for name in self.assignment.code[id].helpers if name in self.keys)
        return [name for name in helpers if not self.keys[name].is_variable]

    def judge(self, exercise: _Exercise, key: Key, secret: bool) -> None:
        if secret and not any(check.secret_cases for check in key.checks):
            exercise.attempts.append(Attempt(key))
            return
        result, solution = exercise.result, self.variables.solution(key, self.session)
        self.session.lend({})
        best = attempt(key, solution, secret)
        if not best.passed:
            wrong = [name for name in self.helpers(key.id) if self.exercises[name].is_wrong]
            if wrong:
                best = self.carry_forward(best, wrong, result, solution, secret)
        exercise.attempts.append(best)
        if not secret:
            result.figure = figure_of(best, solution)
        if not secret and not best.passed:
            if _never_implemented(best):
                exercise.runs, result.message = False, self.sites.UNTOUCHED
                return
            explained = explain_state(best, solution, self.session) or explain(best, solution)
            result.diagnosis, result.counterexample = explained
            result.behaviour = behaviour(best)

    def carry_forward(
        self,
        own: Attempt,
        wrong: list[str],
        result: ExerciseResult,
        solution: Sandboxed,
        secret: bool,
    ) -> Attempt:
        """Tries again with the right helpers lent, and keeps that if it is the fairer view."""
        references = {name: self.keys[name].reference for name in wrong}
        loans = {name: _Loan(function) for name, function in references.items() if function}
        if not secret:
            named = [name for name in wrong if self.sites.mentions(result.id, name)]
            result.fix_first = [name for name in named if name not in loans]
        if not loans:
            return own
        self.session.lend(dict(loans))
        lent = attempt(own.key, solution, secret)
        used = [name for name, loan in loans.items() if loan.used]
        misused = any(loan.misused for loan in loans.values())
        if not used or lent.share < own.share or lent.share == own.share and misused:
            self.session.lend({})
            return own
        if not secret or lent.share > own.share:
            result.carried_from = list(dict.fromkeys(result.carried_from + used))
        return lent


class _Loan:
    """A reference function that notes whether it was called, and whether as it should be."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function
        self.used = self.misused = False

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        self.used = True
        try:
            return self.function(*args, **kwargs)
        except Exception as error:
            self.misused = True
            error.args = ("the correct helper cannot take these arguments",)  # Not its own words.
            raise


def _prepare(ready: ReadyExercise[Key]) -> _Exercise:
    result = ExerciseResult(ready.id, "missing", 0, tidy(float(ready.points)), ready.title)
    if isinstance(ready.key, CourseFault):
        _blame_the_course(result, ready.key, ready.key.secret)
        return _Exercise(result, ready.points)
    result.formula = ready.key.formula
    return _Exercise(result, ready.points, ready.key)


def _blame_the_course(result: ExerciseResult, fault: CourseFault, secret: bool) -> None:
    """The text of a fault on a secret case might quote the case, so only its place is given."""
    result.status = "grader_error"
    result.message = str(fault)
    if secret:
        place = re.match(r"\S+:\d+: ", result.message)
        result.message = f"{place[0] if place else ''}a hidden case could not be judged."


def _never_implemented(public: Attempt) -> bool:
    failures = [trial.outcome.failure for trial in public.all_trials]
    return all(
        failure
        and "NotImplementedError" in failure.kinds
        and [place.function for place in failure.traceback] == [public.key.id]
        for failure in failures
    )


def _score(exercise: _Exercise) -> None:
    result = exercise.result
    public, secret = exercise.attempts
    result.checks = check_results(public, secret, exercise.points)
    result.score = tidy(sum(check.score for check in result.checks))
    result.status = "failed" if exercise.is_wrong else "passed"
    if exercise.is_wrong and public.passed:
        result.message = "It passed every case that you can see, and failed a hidden one."


def _helpers_first(ids: Iterable[str], helpers: Callable[[str], list[str]]) -> list[str]:
    """An exercise has more helpers than any of its helpers has."""
    return sorted(ids, key=lambda id: len(helpers(id)))
