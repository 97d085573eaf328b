"""Keeping results, reports and grades.csv in step with the marks, while marking goes on."""

import threading
import time
from collections.abc import Callable
from pathlib import Path

from grader.base.errors import GraderError
from grader.batch.refresh import refresh

_SECONDS_TO_GATHER = 0.3
_REST = 4  # Times as long as a refresh took, so that a large class leaves time for key presses.


class Publisher:
    """Refreshes the outputs at the start, soon after each change, and at the end.

    They are all drawn from the marks, so nothing is lost if it never gets that far.
    """

    def __init__(self, path: Path, say: Callable[[str], None]) -> None:
        self._path, self._say = path, say
        self._wanted, self._closing = threading.Event(), threading.Event()
        self._thread = threading.Thread(target=self._run, daemon=True)

    def request(self) -> None:
        self._wanted.set()

    def __enter__(self) -> "Publisher":
        self._thread.start()
        self.request()
        return self

    def __exit__(self, *_: object) -> None:
        self._closing.set()
        self.request()
        self._thread.join()
        refresh(self._path, self._say)

    def _run(self) -> None:
        rest = 0.0
        while self._wanted.wait() and not self._closing.wait(max(rest, _SECONDS_TO_GATHER)):
            self._wanted.clear()
            if self._closing.is_set():  # Its request may just have been cleared.
                return
            started = time.thread_time()
            try:
                refresh(self._path, self._say)
            except GraderError as error:
                self._say(f"The marks are saved, but the reports are behind. {error}")
            rest = _REST * (time.thread_time() - started)
