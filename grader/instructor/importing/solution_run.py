"""Running an assignment's own solution through the real grader, to see what it fails."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from grader.base.files import write_whole
from grader.base.text import shorten
from grader.course.imported import ImportedKey, ImportedSpec, ImportedTest
from grader.grading.imported.exercises import Part, run_all
from grader.grading.imported.trial import TestId
from grader.sandbox.inside.imported.messages import Done
from grader.sandbox.processes import Sandbox
from grader.submission.hand_in import Submission
from grader.submission.intake import read_submission

PATIENCE = 1200  # The seconds for a cell or test of the solution, before a limit has been chosen.

Failure = tuple[ImportedSpec, ImportedTest, str]  # With the words for how it failed.


def as_submission(files: dict[str, bytes]) -> Submission:
    """The files, read as a student's would be."""
    with tempfile.TemporaryDirectory(prefix="mlgrader-") as folder:
        for name, content in files.items():
            write_whole(Path(folder, name), content)
        return read_submission(Path(folder), "solution")


class SolutionRun:
    """One run of every test."""

    def __init__(self, solution: Submission, key: ImportedKey, sandbox: Sandbox) -> None:
        self.parts = run_all(solution, key, sandbox)
        self.errors = [error for part in self.parts for error in part.whole.errors]
        self.longest = max((part.whole.longest for part in self.parts), default=0)
        self.longest_part = max((part.whole.spent for part in self.parts), default=0)

    def failures(self) -> Iterator[Failure]:
        """Each test that it failed, and how. A test that sets a low score itself has not failed."""
        for part in self.parts:
            for spec in part.specs:
                for number, test in _that_ran(part, spec):
                    verdict = part.whole.verdicts.get(TestId(spec.id, number))
                    done = verdict.done if verdict else Done("stopped", "was never reached")
                    if done.outcome != "passed":
                        yield spec, test, _how(done)


def _that_ran(part: Part, spec: ImportedSpec) -> list[tuple[int, ImportedTest]]:
    """The visible part of an nbgrader cell runs only within the whole."""
    return list(enumerate(spec.tests))[part.is_split(spec) :]


def _how(done: Done) -> str:
    words = {
        "wrong": f"gave {done.got}, and {done.expected} is expected",
        "raised": f"raised {done.got}",
        "stderr": f"wrote to standard error: {done.got}",
        "skipped": "was skipped",
    }
    call = shorten(done.call.strip(), 120) or "it"
    return shorten(" ".join(f"{call} {words.get(done.outcome, done.got)}".split()), 400)
