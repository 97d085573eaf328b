"""What must hold before anything is released."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from grader.base.errors import CourseFault, GraderError
from grader.course.course import Course
from grader.course.secrets import Secrets, visible_files
from grader.judge.attempts import attempt
from grader.judge.key import Key
from grader.judge.trials import try_cases
from grader.sandbox.solution import Trusted

_LEAST_TELLING_SEED = 8  # A shorter one may be among the cases by chance.


def require_full_marks(course: Course, id: str) -> None:
    """Refuses an exercise whose reference fails a check of the course, hidden or not."""
    key = course.key(id)
    for secret in (False, True) if key.reference else ():
        assert key.reference
        for trial in attempt(key, Trusted(key.reference), secret).all_trials:
            if not trial.passed:
                raise GraderError(
                    f'The reference for {id} fails "{trial.check.name}", so nothing was '
                    f"released. `grader validate -e {id}` says more."
                )


def failed_checks(frozen: Key, whole: Key) -> Iterator[tuple[str, str]]:
    """The checks of a handout's key that the reference does not pass, each with the reason."""
    assert whole.reference
    frozen, reference = replace(frozen, references=whole.references), whole.reference
    for check in frozen.checks:
        try:
            cases = check.cases + (check.small_cases or [])
            if not all(t.passed for t in try_cases(frozen, check, cases, Trusted(reference))):
                yield check.name, "the reference fails it away from the rest of the course"
        except CourseFault as fault:
            yield check.name, f"it needs more of the course than reading shows ({fault})"


def require_no_secret(secrets: Secrets, folder: Path) -> None:
    """Refuses a handout in which any file holds a solution or the secret seed."""
    seed = str(secrets.course.settings.secret_seed or "")
    for path in visible_files(folder):
        text = path.read_text("utf-8", "replace")
        found = secrets.solution_in(text)
        if len(seed) >= _LEAST_TELLING_SEED and seed in text:
            found = "the secret seed"
        if found:
            raise GraderError(
                f"The handout's {path.relative_to(folder).as_posix()} would give away {found}, so "
                "nothing was released. Remove it from the stub, hint or file that repeats it."
            )
