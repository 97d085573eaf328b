"""Running a course's pytest or unittest files on a student's modules."""

import re

from grader.grading.imported import hand_in
from grader.grading.imported.trial import TestId, Trial
from grader.results import Source
from grader.sandbox.inside.imported.messages import Done, Ended, Open, RunFiles, Starting
from grader.sandbox.inside.messages import Resume
from grader.submission.hand_in import Submission
from grader.submission.imports import imported_modules

_MOST_TESTS = 5000
# The course alone says how its tests are run.
_SETTINGS = ("conftest.py", "pytest.ini", ".pytest.ini", "pytest.toml", ".pytest.toml")


class FileRun:
    """The test files in one trial. `found` has every test that started, and how it ended."""

    def __init__(self, trial: Trial, submission: Submission, modules: dict[str, Source]) -> None:
        self.found: dict[str, tuple[Starting, Done]] = {}
        self.problems: list[Done] = []
        self._trial, self._submission, self._modules = trial, submission, modules
        suite = trial.key.suite
        self._tests = suite.test_files if trial.hidden else suite.public_test_files
        self._ids = {
            test.code: TestId(spec.id, number)
            for spec in trial.key.exercises.values()
            for number, test in enumerate(spec.tests)
            if trial.hidden or not test.hidden
        }

    def run(self) -> None:
        trial, suite = self._trial, self._trial.key.suite
        trial.transcript.secret |= self._tests != suite.public_test_files
        own = self._arranged()
        self._handed_in = [*own.data, *self._modules]
        files = {"pytest.ini": b""} | hand_in.course_files(trial.key, trial.hidden)
        files |= {name: text.encode() for name, text in self._tests.items()}
        submission = hand_in.with_files(own, trial.key, "", files)
        scripts = [data for name, data in submission.data.items() if name.endswith(".py")]
        libraries = imported_modules(b"\n".join(scripts).decode(errors="replace")) | {suite.tool}
        trial.converse(submission, Open(suite.tool), libraries, self._talk)
        trial.sources = {n: s for n, s in trial.sources.items() if n not in files}
        self.problems += filter(None, [trial.stopped.get(None)])
        for name, id in self._ids.items():
            trial.record(id, self.found[name][1] if name in self.found else self._not_started(name))

    def _arranged(self) -> Submission:
        """The hand-in with each module where the tests expect it.

        Scripts go as plain files, so that they import or fail as a whole, as under the other tool.
        Only our own loader can import a notebook.
        """
        path, first = next(iter(self._modules.items()), ("", Source("", "")))
        top = hand_in.folder_of(first.name.removesuffix(path))
        sources = {s.name.removeprefix(top): s for s in self._submission.sources if not s.cells}
        sources = {n: s for n, s in sources.items() if s.name.startswith(top)}
        data = {
            n.removeprefix(top): d for n, d in self._submission.data.items() if n.startswith(top)
        }
        notebooks = []
        for path, source in self._modules.items():
            if source.cells:
                sources.pop(path, None)
                path = f"{path.removesuffix('.py')}.ipynb"
                notebooks.append(Source(path, source.text, source.cells))
            sources[path] = source
        data |= {name: _encoded(s.text) for name, s in sources.items() if not s.cells}
        self._trial.sources = sources
        data = {n: content for n, content in data.items() if n.split("/")[-1] not in _SETTINGS}
        return Submission(self._submission.student, sources=notebooks, data=data)

    def _talk(self) -> None:
        trial, channel = self._trial, self._trial.channel
        tool, done_before = trial.key.suite.tool, set(self.found)
        skip = done_before | {name for name, id in self._ids.items() if id in trial.stopped}
        trial.allow()
        channel.send(RunFiles(tool, list(self._tests), self._handed_in, skip, trial.seconds))
        while isinstance(reply := channel.receive(Starting, Ended), Starting):
            if len(self.found) >= _MOST_TESTS or reply.id in self.found or trial.is_over_budget:
                raise channel.stop("was not run, since the tests had used up their time")
            trial.current = label = self._ids.get(reply.id, reply.id)
            self.found[reply.id] = reply, Done("stopped")
            trial.allow()
            channel.send(Resume(trial.seconds))
            self.found[reply.id] = reply, trial.settle(done := channel.receive(Done))
            if done.outcome == "timeout":
                trial.stopped[label] = self.found[reply.id][1]
            trial.allow()
            trial.current = None
        self.problems = list(map(trial.settle, reply.problems))
        for name, (starting, _) in self.found.items():
            if stopped := trial.stopped.get(self._ids.get(name, name)):
                self.found[name] = starting, stopped

    def _not_started(self, name: str) -> Done:
        """Why a test never ran: most often its file's import of the student's module failed."""
        file = name.partition("::")[0]
        own = [done for done in self.problems if file in [frame.file for frame in done.frames]]
        reasons = [self._trial.stopped.get(self._ids[name]), *own, *self.problems]
        return next(filter(None, reasons), Done("stopped", "was never reached"))


def _encoded(text: str) -> bytes:
    """The text was decoded by intake, so a line that names its old encoding has to go."""
    declared = r"\A((?:.*\n)?[ \t]*#.*?coding[:=][ \t]*)[-\w.]+"
    return re.sub(declared, r"\1utf-8", text).encode("utf-8", "replace")
