"""What is kept of a submission's run for the student to read."""

from grader.base.outdated import with_advice
from grader.results import Note, Source
from grader.sandbox import limits
from grader.values import wire


class Transcript:
    """Notes on its lines, and what it printed."""

    def __init__(self, sources: dict[str, Source]) -> None:
        self.sources = sources
        self.notes: list[Note] = []
        self.log = ""
        self.secret = False  # Once set, nothing that the submission says is kept.

    def note(self, text: str, file: str | None = None, line: int = 0) -> None:
        """Adds a note on a line of `file`, or on the whole submission."""
        if self.secret:
            return
        if file is None:
            self.notes.append(Note(text))
        elif file in self.sources:
            place = self.sources[file].place(line)
            self.notes.append(Note(with_advice(wire.clean(text), place.text), place))

    def keep(self, printed: str) -> None:
        """Adds to the log, while there is room."""
        if printed and not self.secret and len(self.log) <= limits.LOG_CHARACTERS:
            self.log += wire.clean(printed[: limits.LOG_CHARACTERS])
            if len(self.log) > limits.LOG_CHARACTERS:
                self.log = self.log[: limits.LOG_CHARACTERS] + "\n… (the rest was cut)\n"
