"""Each check of a submission as a pytest test. The submission runs only in the sandbox."""

import os
import re
from collections.abc import Generator, Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

import pytest
from msgspec.structs import replace

from grader.base.errors import CourseFault, GraderError
from grader.base.text import harmless, shorten
from grader.course.course import Course
from grader.course.handout.format import HANDOUT
from grader.course.opening import open_course
from grader.course.schema import RubricSpec
from grader.report import advice, terminal
from grader.results import CheckResult, ExerciseResult, Result
from grader.student.background import Checker, Request
from grader.student.self_check import choose
from grader.submission.hand_in import Submission
from grader.submission.intake import given_entry, read_submission


class Checks:
    """The hooks, which are registered only when there is work to check."""

    def __init__(self, config: pytest.Config) -> None:
        self.config = config
        self.paths = self._paths("grader")
        self.ids = list(self._setting("grader_exercise"))
        self.assignment = self._setting("grader_assignment") or None
        self.student = self._setting("grader_student") or None
        self.checker = Checker()
        self._picked: dict[Path, list[list[str]]] = {}
        try:
            self.course = open_course(next(iter(self._paths("grader_course")), None))
            self.course.select(self.ids, self.assignment)
            for path in self.paths:
                given_entry(path)
        except GraderError as error:
            raise pytest.UsageError(str(error)) from None

    def _setting(self, name: str) -> Any:
        return self.config.getoption(name) or self.config.getini(name)

    def _paths(self, name: str) -> list[Path]:
        """A path in an ini file starts from that file's folder."""
        config, given = self.config, self._setting(name)
        in_file = config.inipath and not config.getoption(name)
        base = config.inipath.parent if config.inipath and in_file else config.invocation_params.dir
        names = [given] if isinstance(given, str) else given
        return [Path(os.path.abspath(base / os.path.expanduser(name))) for name in names if name]

    @pytest.hookimpl(tryfirst=True)
    def pytest_collection(self) -> None:
        """`--grader` counts as an argument. The ini setting joins a run that has none."""
        config = self.config
        has_arguments = config.args_source == pytest.Config.ArgsSource.ARGS
        asked = bool(config.getoption("grader"))
        arguments = [] if asked and not has_arguments else list(config.args)
        if not has_arguments or asked and not any("::" in argument for argument in arguments):
            arguments += map(str, self.paths)
        config.args = list(dict.fromkeys(map(self._argument, arguments)))

    def _argument(self, argument: str) -> str:
        """Notes which tests it picks, since pytest takes no `::` after a folder."""
        name, *parts = argument.split("::")
        path = Path(os.path.abspath(self.config.invocation_params.dir / name))
        if path not in self.paths:
            return argument
        if path.is_dir():
            self._picked.setdefault(path, []).append(parts)
        return str(path) if path.is_dir() or not parts else argument

    def is_picked(self, path: Path, *names: str) -> bool:
        """Whether the command line chose this exercise or check of the work at `path`."""
        return any(list(names[: len(parts)]) == parts for parts in self._picked.get(path, [[]]))

    @pytest.hookimpl(tryfirst=True)
    def pytest_ignore_collect(self, collection_path: Path) -> bool | None:
        return False if any(path.is_relative_to(collection_path) for path in self.paths) else None

    @pytest.hookimpl(wrapper=True, tryfirst=True)
    def pytest_collect_file(
        self, file_path: Path, parent: pytest.Collector
    ) -> Generator[None, Any, Any]:
        """Drops other plugins' collectors for the student's file, which would import it."""
        others = yield
        return [self._work(file_path, parent)] if file_path in self.paths else others

    @pytest.hookimpl(tryfirst=True)
    def pytest_collect_directory(self, path: Path, parent: pytest.Collector) -> "Work | None":
        return self._work(path, parent) if path in self.paths else None

    def _work(self, path: Path, parent: pytest.Collector) -> "Work":
        is_outside = not path.is_relative_to(self.config.rootpath)
        nodeid = path.name if is_outside else None
        return Work.from_parent(parent, path=path, nodeid=nodeid, checks=self)

    @pytest.hookimpl(tryfirst=True)
    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
        """Some versions collect a file twice if it is named and is in a folder that is named."""
        keys = ((item.path, item.nodeid) if isinstance(item, Check) else item for item in items)
        items[:] = dict(zip(keys, items)).values()

    def pytest_unconfigure(self) -> None:
        self.checker.close()


class Work(pytest.File):
    """One submission, whose children are its exercises."""

    def __init__(self, *, checks: Checks, **options: Any) -> None:
        super().__init__(**options)
        self.checks = checks

    @cached_property
    def submission(self) -> Submission:
        return read_submission(self.path, self.checks.student)

    def collect(self) -> Iterator[pytest.Collector]:
        checks = self.checks
        try:
            chosen = choose(self.submission, checks.course, checks.ids, checks.assignment)
            for id in checks.course.checkable(chosen)[0].points:
                names = _check_names(checks.course, id)
                yield Exercise.from_parent(self, name=id, work=self, names=names)
        except (GraderError, CourseFault) as error:
            raise self.CollectError(str(error)) from None

    @cached_property
    def result(self) -> Result | str:
        """All of the selection is graded together, so a test's verdict is the same when alone."""
        checks = self.checks
        selection = checks.course.root, checks.ids, checks.assignment, checks.student
        try:
            return checks.checker.check(Request(self.submission, *selection))
        except GraderError as error:
            return str(error)


def _check_names(course: Course, id: str) -> list[str]:
    if course.is_question(id):
        return ["answer"]
    if course.is_predictions(id):
        return ["predictions"]
    if course.is_imported(id):
        return [test.name for test in course.imported_spec(id).tests]
    if (course.root / HANDOUT).is_file():
        return [check.name for check in course.key(id).checks]
    return [check.name for check in course.rubric(id).read(RubricSpec).checks]


class Exercise(pytest.Collector):
    """One exercise, whose children are its checks."""

    def __init__(self, *, work: Work, names: list[str], **options: Any) -> None:
        super().__init__(**options)
        self.work, self.names = work, names

    def collect(self) -> Iterator[pytest.Item]:
        taken = set()
        for title in self.names:
            name = re.sub(r"\W+", "_", title).strip("_").lower() or "check"
            while name in taken:
                name += "_"
            taken.add(name)
            if self.work.checks.is_picked(self.path, self.name, name):
                yield Check.from_parent(self, name=name, exercise=self, title=title)


class Check(pytest.Item):
    """One check, as a test."""

    def __init__(self, *, exercise: Exercise, title: str, **options: Any) -> None:
        super().__init__(**options)
        self.exercise, self.title = exercise, title

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, f"{self.exercise.name}: {self.title}"

    def runtest(self) -> None:
        if isinstance(result := self.exercise.work.result, str):
            pytest.fail(result, pytrace=False)
        exercise = next(e for e in result.exercises if e.id == self.exercise.name)
        check = next((check for check in exercise.checks if check.name == self.title), None)
        if (check or exercise).status != "passed":
            pytest.fail(_feedback(result, exercise, check), pytrace=False)


def _feedback(result: Result, exercise: ExerciseResult, check: CheckResult | None) -> str:
    """A line for the summary, then what `grader check` says of the exercise."""
    alone = replace(result, exercises=[replace(exercise, checks=[check] if check else [])])
    first = advice.first_fix(alone)
    lines = [harmless(first.message)] if first else []
    lines += terminal.render(alone, colour=False).split("\n")[:-1]  # Without the total.
    failure = check and check.failure
    if failure and failure.call != getattr(exercise.counterexample, "call", failure.call):
        said = f"{advice.verb(failure)} {failure.got}; expected {failure.expected}"
        lines.append(harmless(f"In this check, {shorten(failure.call, 400)} {said}"))
    elif check and check.status == "not_run":
        lines.append("This check was not run, because an earlier one reached a limit.")
    return "\n".join(lines)
