"""The values of answers that are code, such as `q_coin = entropy([0.5, 0.5])`."""

import numbers
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from grader.grading.answers.arithmetic import TOO_LARGE, Unreadable
from grader.grading.answers.notation import MOST_CHARACTERS
from grader.grading.answers.search import Answer
from grader.sandbox.inside.import_rule import ImportRule
from grader.sandbox.plan import Plan
from grader.sandbox.processes import Sandbox
from grader.sandbox.session import Session
from grader.submission.hand_in import Submission
from grader.submission.program import Program

_SECONDS = 3.0


class Computed:
    """Runs the submission when a value is first wanted, in a process that sees no test case."""

    def __init__(
        self, submission: Submission, answers: Sequence[Answer], sandbox: Sandbox, plan: Plan
    ) -> None:
        self._submission, self._sandbox, self._plan = submission, sandbox, plan
        self._variables = {(a.source.name, a.name) for a in answers if a.is_python}
        self.session: Session | None = None

    def close(self) -> None:
        if self.session:
            self.session.close()

    def text(self, answer: Answer) -> str:
        """The variable's final value, as a student might have typed it."""
        if "^" in answer.text:
            raise Unreadable("In Python ^ is not a power. Write ** in its place.")
        session = self.session = self.session or self._open()
        session.begin(_SECONDS, ImportRule())
        if session.cannot_load:
            raise Unreadable(session.cannot_load)
        place = answer.source.place(answer.line)
        notes = session.transcript.notes
        if problem := next((note for note in notes if note.place == place), None):
            why = problem.message.removeprefix("Skipped: ").removesuffix(".")
            raise Unreadable(f"The line that works it out did not run: {why}.")
        outcome = session.variable(answer.source.name, answer.name)
        if outcome.failure:
            raise Unreadable(
                f"{answer.name} has no value that can be read once the file has run. "
                "Set it in an unindented line, or write the number itself."
            )
        return _as_text(outcome.value)

    def _open(self) -> Session:
        plan = replace(self._plan, variables=sorted(self._variables))
        return Session(self._sandbox, Program(self._submission), {}, plan=plan)


def _as_text(value: Any, depth: int = 0) -> str:
    value = value.tolist() if hasattr(type(value), "tolist") else value
    if isinstance(value, (list, tuple)) and depth < 2 and len(value) <= MOST_CHARACTERS:
        items = ", ".join(_as_text(item, depth + 1) for item in value)
        return items if depth else f"[{items}]"
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(value, (int, Fraction)) and max(abs(value.numerator), value.denominator) > 1e300:
        raise Unreadable(TOO_LARGE)
    if value is None or isinstance(value, (str, numbers.Real)):
        return str(value)
    raise Unreadable("Its value is not a number, a short list of numbers or text.")
