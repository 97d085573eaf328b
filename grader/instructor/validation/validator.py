"""Validating many exercises, on several cores."""

import contextlib
from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass

from grader.base.errors import CourseFault, GraderError
from grader.course.course import Course
from grader.course.schema import RubricSpec
from grader.instructor.validation.findings import ExerciseFindings, Tally, Validation
from grader.instructor.validation.imported import imported_findings
from grader.instructor.validation.mutants.marks import account
from grader.instructor.validation.mutants.trials import LOST, try_mutants
from grader.instructor.validation.question import question_faults
from grader.instructor.validation.repeatability import Snapshot
from grader.instructor.validation.rubric import faults, other_run
from grader.instructor.validation.workers import Run, Task, begin, run_all

_LEAST_SECONDS = 10
_HASH_SEED = 1


@dataclass(frozen=True)
class Validator:
    course: Course
    seeds: int
    jobs: int
    timeout: float | None = None

    def select(self, ids: Sequence[str], assignment: str | None) -> list[str]:
        """With no selection, the whole course, whose assignments must then all load."""
        course = self.course
        chosen = list(course.select(ids, assignment).points) or [e.id for e in course.entries()]
        if not chosen:
            raise GraderError("The course has no exercises. Add a rubric in rubrics/<topic>/.")
        return chosen

    def exercises(self, ids: Sequence[str], mutants: bool) -> Iterator[ExerciseFindings]:
        """In order, each as soon as it is known."""
        imported = imported_findings(self.course, ids)
        known = imported | {
            id: self._predictions(id) for id in ids if self.course.is_predictions(id)
        }
        others = self._faults([id for id in ids if id not in known])
        found = (known.get(id) or next(others) for id in ids)
        return self._with_mutants(list(found)) if mutants else found

    def _predictions(self, id: str) -> ExerciseFindings:
        """Making its key proves the labels, the metric and the thresholds."""
        try:
            self.course.predictions_key(id)
        except (GraderError, CourseFault) as fault:
            return ExerciseFindings(id, [str(fault)])
        return ExerciseFindings(id)

    def conclude(self, exercises: list[ExerciseFindings], mutants: bool) -> Validation:
        tally = Tally.of(exercise.mutants for exercise in exercises) if mutants else None
        least, faults = self.course.settings.mutant_threshold, []
        if tally and tally.percent < least:
            faults.append(f"The course's mutant_threshold asks that {least:g}% be caught.")
        passed = not faults and not any(exercise.faults for exercise in exercises)
        return Validation(passed=passed, faults=faults, mutants=tally, exercises=exercises)

    def _seconds(self, id: str) -> float:
        """For one step. A student has `seconds` a check, for public and for secret cases."""
        if self.timeout or self.course.is_question(id):
            return self.timeout or _LEAST_SECONDS
        spec = self.course.rubric(id).read(RubricSpec)
        return max(_LEAST_SECONDS, 2 * spec.seconds * len(spec.checks))

    def _run(self, tasks: Sequence[Task], seed: int = 0) -> Generator[Run, None, None]:
        return run_all(self.course, tasks, self.jobs, _HASH_SEED + seed)

    def _faults(self, ids: Sequence[str]) -> Iterator[ExerciseFindings]:
        seconds = {id: self._seconds(id) for id in ids}
        earlier = self._other_runs([id for id in ids if not self.course.is_question(id)], seconds)
        tasks: dict[str, Task] = {}
        for id in ids:
            if id not in earlier:
                tasks[id] = _question, (id, self.seeds, seconds[id])
            elif not earlier[id].stopped:
                others = [item for item in earlier[id].items if isinstance(item, Snapshot)]
                tasks[id] = faults, (id, others, seconds[id])
        with contextlib.closing(self._run(list(tasks.values()))) as runs:
            for id in ids:
                last = _sentences(next(runs)) if id in tasks else []
                yield ExerciseFindings(id, last or _sentences(earlier.get(id, Run()))[:1])

    def _other_runs(self, ids: list[str], seconds: dict[str, float]) -> dict[str, Run]:
        """Each seed after the first has other cases, and processes with another hash seed."""
        merged = {id: Run() for id in ids}
        for seed in range(1, self.seeds):
            going = [id for id in ids if not merged[id].stopped]
            tasks: list[Task] = [(other_run, (id, seed, seconds[id])) for id in going]
            for run, id in zip(self._run(tasks, seed), going):
                merged[id] = Run(merged[id].items + run.items, run.stopped)
        return merged

    def _with_mutants(self, exercises: list[ExerciseFindings]) -> Iterator[ExerciseFindings]:
        course = self.course
        sound = [e.id for e in exercises if not e.faults and course.has_stub(e.id)]
        ids = [id for id in sound if not course.is_variable(id)]
        tasks: list[Task] = [(try_mutants, (id, 0, self._seconds(id))) for id in ids]
        with contextlib.closing(self._run(tasks)) as runs:
            for exercise in exercises:
                if exercise.id in ids:
                    run = self._resumed(exercise.id, next(runs))
                    exercise = account(self.course.rubric(exercise.id), exercise.id, run)
                yield exercise

    def _resumed(self, id: str, run: Run) -> Run:
        """A mutant that takes its worker down is caught, and another worker does the rest."""
        while run.stopped.startswith(LOST):
            done = [*run.items, "stopped"]
            (rest,) = self._run([(try_mutants, (id, len(done), self._seconds(id)))])
            run = Run(done + rest.items, rest.stopped)
        return run


def _question(course: Course, id: str, seeds: int, seconds: float) -> list[str]:
    begin("the question's code", seconds)
    return question_faults(course, id, seeds)


def _sentences(run: Run) -> list[str]:
    found = [item for item in [*run.items, run.stopped] if isinstance(item, str) and item]
    return list(dict.fromkeys(f"{fault.removesuffix('.')}." for fault in found))
