"""Measuring and emptying a folder that a submission has written in."""

import contextlib
import os

from grader.sandbox import limits


def is_overfull(folder: str) -> bool:
    """Whether the folder holds more bytes or files than a submission may write."""
    size = entries = 0
    pending = [folder]
    try:
        while pending:
            with contextlib.suppress(FileNotFoundError), os.scandir(pending.pop()) as listing:
                for entry in listing:
                    entries += 1
                    size += entry.stat(follow_symlinks=False).st_size
                    if entries > limits.SCRATCH_ENTRIES or size > limits.SCRATCH_BYTES:
                        return True
                    if entry.is_dir(follow_symlinks=False):
                        pending.append(entry.path)
    except OSError:  # A folder made unreadable, or too deep, to hide what is in it.
        return True
    return False


def empty(folder: str) -> None:
    """Deletes what the folder holds. Nested folders are hoisted first, so no depth is too great."""
    while entries := list(os.scandir(folder)):
        for entry in entries:
            if not _open_up(entry):
                os.unlink(entry.path)
                continue
            for inner in list(os.scandir(entry.path)):
                if _open_up(inner):
                    os.rename(inner.path, os.path.join(folder, os.urandom(8).hex()))
                else:
                    os.unlink(inner.path)
            os.rmdir(entry.path)


def remove(folder: str) -> None:
    with contextlib.suppress(OSError):
        empty(folder)
        os.rmdir(folder)


def _open_up(entry: os.DirEntry[str]) -> bool:
    """Whether this is a folder, which is then made readable and writable."""
    if not entry.is_dir(follow_symlinks=False):
        return False
    os.chmod(entry.path, 0o700)
    return True
