"""Noticing that a submission has been saved. It polls, which works on every file system."""

import contextlib
import os
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from grader.base.errors import GraderError
from grader.submission.intake import given_entry
from grader.submission.limits import Refused
from grader.submission.listing import files_of

_SECONDS_BETWEEN_LOOKS = 0.1
_LOOKS_BEFORE_GONE = 10  # An editor may remove a file just before it writes the new one.

State = dict[str, tuple[int, ...]] | str  # Each file's version, or why there are none.


def saves(path: Path, ignored: Sequence[Path]) -> Iterator[None]:
    """Yields at once, and then whenever what is at `path` has changed and come to rest."""
    seen = latest = _state(path, ignored)
    yield
    still = 0
    while True:
        time.sleep(_SECONDS_BETWEEN_LOOKS)
        start = time.process_time()
        before, latest = latest, _state(path, ignored)
        time.sleep(10 * (time.process_time() - start))  # A big folder must not take a whole core.
        still = still + 1 if latest == before else 0
        if latest != seen and still >= (_LOOKS_BEFORE_GONE if isinstance(latest, str) else 1):
            seen = latest
            yield


def _state(path: Path, ignored: Sequence[Path]) -> State:
    """Covers the files that intake would read, so editors' backups and caches do not count."""
    own = _identities([*ignored, 1, 2])  # Standard output may be a file in the folder.
    try:
        top = given_entry(path)
        found = {entry.name: os.stat(entry.origin) for entry in files_of([top])}
    except (GraderError, Refused, OSError) as error:
        return str(error)
    return {
        name: (status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns)
        for name, status in found.items()
        if (status.st_dev, status.st_ino) not in own
    }


def _identities(files: Sequence[Path | int]) -> set[tuple[int, int]]:
    found = set()
    for file in files:
        with contextlib.suppress(OSError):
            status = os.stat(file)
            found.add((status.st_dev, status.st_ino))
    return {(device, number) for device, number in found if number}  # Some systems give only 0.
