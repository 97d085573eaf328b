"""One pass of a hand-in through imported tests: its processes, its time, and what it showed."""

import re
from collections.abc import Callable, Hashable, Iterable
from typing import NamedTuple

from grader.course.imported import ImportedKey
from grader.results import Note, Place, Source
from grader.sandbox import limits
from grader.sandbox.channel import Stopped
from grader.sandbox.inside.imported.messages import Done, Open
from grader.sandbox.plan import Plan
from grader.sandbox.processes import Sandbox
from grader.sandbox.session import Session
from grader.sandbox.transcript import Transcript
from grader.submission.hand_in import Submission
from grader.submission.program import Program
from grader.values import wire

_GRACE_SECONDS = 1.0
# Courses ban a library with `assert "sklearn" not in sys.modules`.
_SEES_WHAT_IS_LOADED = re.compile(r"\bsys\.modules\b|\bfrom sys import .*\bmodules\b")
_MOST_RESTARTS = 8
_MOST_NOTES = 20
_NO_MODULE = re.compile(r"ModuleNotFoundError: No module named '([A-Za-z_]\w{0,60})")


class TestId(NamedTuple):
    exercise: str
    number: int  # Its place in the rubric's `tests`.


class Verdict(NamedTuple):
    done: Done
    places: list[Place]
    secret: bool  # It came after a hidden test, so its text may not be shown.


class Trial:
    """With `hidden` false it leaves the hidden tests out, so all that it sees may be shown."""

    def __init__(self, key: ImportedKey, sandbox: Sandbox, hidden: bool) -> None:
        self.key, self.hidden = key, hidden
        self.transcript = Transcript({})
        self.transcript.secret = hidden and bool(key.suite.private_files)
        self.limits: list[str] = []  # Each one that it ran into.
        self.errors: list[Done] = []  # All that went wrong, in cells and in tests.
        self.verdicts: dict[TestId, Verdict] = {}
        self.withheld_errors = False  # A cell failed after a hidden test, and got no note.
        self.stopped: dict[Hashable, Done] = {}  # Steps that are not to be tried again.
        self.hurried = False
        self.longest = 0.0  # The seconds of the slowest step.
        self.current: Hashable = None
        self.sources: dict[str, Source] = {}  # By the names that they have in the sandbox.
        self._sandbox = sandbox
        sandbox.data = sandbox.data._replace(always={**sandbox.data.always, **key.links})
        self.spent = 0.0

    @property
    def seconds(self) -> float:
        """The limit for the next step."""
        suite = self.key.suite
        return min(suite.seconds, suite.hurried_seconds) if self.hurried else suite.seconds

    @property
    def is_over_budget(self) -> bool:
        return self.spent > self.key.suite.total_seconds

    def converse(
        self,
        submission: Submission,
        order: Open,
        libraries: Iterable[str],
        talk: Callable[[], None],
    ) -> None:
        """Calls `talk` with a fresh process, and again without each step that ends the process.

        The process has the submission's files, and has run none of them.
        """
        tests = [test.code for spec in self.key.exercises.values() for test in spec.tests]
        tests += self.key.suite.test_files.values()
        plan = Plan(
            files=[order.notebook] if order.notebook else [],
            everything=True,
            preload=not any(map(_SEES_WHAT_IS_LOADED.search, tests)),
        )
        session = Session(self._sandbox, Program(submission), {}, (), sorted(libraries), plan)
        session.pause_at(order.notebook, 0)
        for _ in range(_MOST_RESTARTS):
            self.current = None
            if (calls := session.load()) is None:
                self.stopped[None] = Done("stopped", session.cannot_load)
                return
            self.channel = calls.channel
            try:
                self.channel.allow(self.seconds)
                self.channel.send(order)
                self.channel.receive(Done)
                talk()
                return
            except Stopped as stopped:
                self.stopped[self.current] = Done("stopped", str(stopped))
                self.limits.append(str(stopped))
                if "time limit" in str(stopped):
                    self.spent += self.seconds
                    self.hurried = True
                if self.current is None:
                    return
            finally:
                session.close()

    def allow(self) -> None:
        """Starts the grader's own clock for a step."""
        spent = self.channel.spent()
        self.spent += spent
        self.longest = max(self.longest, spent)
        self.channel.allow(self.seconds, _GRACE_SECONDS)

    def settle(self, done: Done) -> Done:
        """Takes in a step's reply. Words for a limit are our own, since they may be shown."""
        self.transcript.keep(done.printed[: limits.PRINTED_PER_CALL + 2])
        if done.outcome == "timeout":
            done = done._replace(got=limits.out_of_time(self.seconds))
            self.limits.append(done.got)
            self.hurried = True
        if done.outcome == "raised":
            self.errors.append(done)
        return done

    def record(self, test: TestId, done: Done) -> None:
        self.verdicts[test] = Verdict(done, self.places(done), self.transcript.secret)

    def places(self, done: Done) -> list[Place]:
        """The student's own last lines in a traceback."""
        frames = [frame for frame in done.frames if frame.file in self.sources][-6:]
        names = [wire.clean(frame.function[:100]).removeprefix("<module>") for frame in frames]
        return [self.sources[f.file].place(f.line, name) for f, name in zip(frames, names)]

    def note(self, message: str, place: Place | None) -> None:
        """Tells the student of an error outside the tests, unless a hidden test came before."""
        note, notes = Note(wire.clean(message[:600]), place), self.transcript.notes
        if self.transcript.secret:
            self.withheld_errors = True
        elif note not in notes and len(notes) < _MOST_NOTES:
            notes.append(note)


def lacking(errors: list[Done]) -> list[str]:
    """The packages whose absence caused any of these errors."""
    found = (_NO_MODULE.match(done.got) for done in errors)
    return list(dict.fromkeys(match[1] for match in found if match))[:5]
