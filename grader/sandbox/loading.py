"""Loading a submission, from the grader's side: a clock for each line, and restarts."""

import time
from collections.abc import Callable, Sequence

from grader.sandbox.channel import Channel, Stopped
from grader.sandbox.inside.messages import Found, Home, Load, Loaded, Running
from grader.sandbox.transcript import Transcript
from grader.submission.program import Program

# CPU seconds for one top-level statement. Once the first few seconds of them are spent, the rest
# must be quick, and after many restarts only definitions and imports run.
_IMPORT_SECONDS, _STATEMENT_SECONDS, _HURRIED_SECONDS = 20.0, 2.0, 0.25
_PATIENCE_SECONDS, _MOST_LOADING_SECONDS, _MOST_RESTARTS = 5.0, 60.0, 25


class Loading:
    """Loads one submission as often as asked, and remembers which lines to leave out."""

    def __init__(
        self,
        program: Program,
        homes: dict[str, Home],
        forbidden: Sequence[str],
        transcript: Transcript,
    ) -> None:
        self.found: dict[str, Found] = {}
        self.cannot_load = ""
        self._statements = {file: list(found) for file, found in program.statements.items()}
        self._order = Load(self._statements, program.data, homes, list(forbidden))
        self._transcript = transcript
        self._has_loaded = False

    def run(self, start: Callable[[], Channel]) -> None:
        """Loads into a process from `start`, and into another each time that a line stops one."""
        self._spent_on_statements = self._spent_loading = 0.0
        for restart in range(_MOST_RESTARTS + 3):
            if restart == _MOST_RESTARTS:
                self._keep_only_definitions()
            self._running: Running | None = None
            try:
                self._load_in(start())
                return
            except Stopped as stopped:
                reason = str(stopped)
                if self._running is None:
                    break
                self._skip(self._running, reason)
        self.cannot_load = f"Your code could not be loaded: it {reason}."

    def _load_in(self, channel: Channel) -> None:
        channel.allow(_IMPORT_SECONDS)
        channel.send(self._order)
        kinds = {
            Running(file, statement.line): statement.kind
            for file, found in self._statements.items()
            for statement in found
            if statement.kind != "builtin"
        }
        announcements = sum(map(len, self._statements.values()))  # Each one restarts the clock.
        kind = "import"
        while isinstance(reply := self._receive(channel, kind), Running):
            announcements -= 1
            if reply not in kinds or announcements < 0:
                self._running = None
                raise channel.nonsense()
            self._running, kind = reply, kinds[reply]
            channel.allow(self._allowance(kind))
        self.found = reply.found
        if not self._has_loaded:
            self._has_loaded = True
            self._transcript.keep(reply.printed)
            for problem in reply.problems[:200]:
                self._transcript.note(problem.text[:400], problem.file, problem.line)

    def _receive(self, channel: Channel, kind: str) -> Running | Loaded:
        """Waits for the end of a statement of this kind, and counts its time."""
        start = time.monotonic()
        try:
            return channel.receive(Running, Loaded)
        finally:
            if channel.is_open:
                spent = channel.spent()
            else:
                spent = min(time.monotonic() - start, self._allowance(kind))
            self._spent_loading += spent
            if kind == "other":
                self._spent_on_statements += spent

    def _allowance(self, kind: str) -> float:
        if self._spent_loading > _MOST_LOADING_SECONDS:
            return _HURRIED_SECONDS
        if kind == "import":
            return _IMPORT_SECONDS
        patient = self._spent_on_statements < _PATIENCE_SECONDS
        return _STATEMENT_SECONDS if patient else _HURRIED_SECONDS

    def _skip(self, stuck: Running, reason: str) -> None:
        file, line = stuck
        self._statements[file] = [s for s in self._statements[file] if s.line != line]
        self._transcript.note(f"Skipped: it {reason}.", file, line)

    def _keep_only_definitions(self) -> None:
        for file, statements in self._statements.items():
            self._statements[file] = [s for s in statements if s.kind != "other"]
        self._transcript.note("So many lines got stuck that only definitions were run.")
