"""Prints how many mutants of the reference the built-in rubrics catch, by topic.

Exits with 1 if the course has a fault or misses its threshold.
With `--times 20` each generated check has 20 times its cases. A mutant that is marked as equivalent
and fails one of them shows as a fault, since its mark then fits no survivor.
"""

import argparse
import os
import sys
from pathlib import Path

if not __package__:
    sys.path[0] = str(Path(__file__).resolve().parents[1])

from benchmarks.more_cases import CourseWithMoreCases
from grader.instructor.validation.findings import ExerciseFindings, Tally
from grader.instructor.validation.summary import exercise_lines, percent
from grader.instructor.validation.validator import Validator

CORE = (
    "entropy",
    "information_gain",
    "chi_squared_deviation",
    "pac_sample_size",
    "learn_decision_tree",
    "find_s",
    "candidate_elimination",
    "perceptron_train",
    "batch_gradient_descent",
    "naive_bayes_posterior",
    "k_fold_indices",
    "knn_classify",
    "k_means",
    "em_step",
)
COLUMNS = ("Exercises", "Mutants", "Caught", "Equivalent", "Survived", "Raw", "After equivalents")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--core", action="store_true", help="Only the core exercises.")
    parser.add_argument("--times", type=int, default=1, help="Multiply the generated cases.")
    parser.add_argument("--jobs", type=int, default=os.cpu_count() or 1, help="Processes.")
    options = parser.parse_args()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    course = CourseWithMoreCases(options.times)
    ids = CORE if options.core else [entry.id for entry in course.entries() if entry.kind == "code"]
    validator = Validator(course, seeds=1, jobs=options.jobs, timeout=60 * options.times)
    found = list(validator.exercises(ids, mutants=True))
    core = [exercise for exercise in found if exercise.id in CORE]

    print(_line(*COLUMNS), _line(*["---"] * len(COLUMNS)), sep="\n")
    for topic in dict.fromkeys(map(course.topic, ids)):
        print(_row(topic, [exercise for exercise in found if course.topic(exercise.id) == topic]))
    print(_row(f"The {len(core)} core", core), _row(f"All {len(found)}", found), sep="\n")
    total = _tally(found)
    print(
        f"\nCaught: {total.wrong:,} by a wrong answer, {total.raised:,} by an exception, "
        f"{total.stopped:,} by a limit."
    )
    for exercise in found:
        if exercise.faults or _tally([exercise]).survived:
            print(*exercise_lines(exercise), sep="\n")
    return int(not validator.conclude(found, mutants=True).passed)


def _tally(exercises: list[ExerciseFindings]) -> Tally:
    return Tally.of(exercise.mutants for exercise in exercises)


def _row(name: str, exercises: list[ExerciseFindings]) -> str:
    tally = _tally(exercises)
    counts = (f"{n:,}" for n in (tally.total, tally.caught, tally.equivalent, tally.survived))
    return _line(name, *counts, percent(tally.raw_percent), percent(tally.percent))


def _line(*cells: str) -> str:
    return f"| {' | '.join(cells)} |"


if __name__ == "__main__":
    sys.exit(main())
