"""The built-in course, with its generators run on further seeds."""

from grader.course.course import Course
from grader.course.keys.builder import build_key
from grader.judge.key import Key


class CourseWithMoreCases(Course):
    """Each key has `times` as many generated cases. The further ones are secret, so come last."""

    def __init__(self, times: int) -> None:
        super().__init__(secret=True)
        self.times = times

    def __reduce__(self) -> tuple[type, tuple[int]]:
        return type(self), (self.times,)

    def _build_key(self, id: str) -> Key:
        key = build_key(self, id)
        for seed in range(1, self.times):
            for check in build_key(self, id, f"more {seed}").checks:
                if not check.is_example:
                    check.cases, check.secret_cases = [], check.cases + check.secret_cases
                    key.checks.append(check)
        return key
