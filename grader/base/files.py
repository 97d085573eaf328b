"""Writing files so that a reader never sees half of one, and reading stored ones back."""

import contextlib
import os
from pathlib import Path
from typing import TypeVar

import msgspec

from grader.base.errors import GraderError

PARTIAL_SUFFIX = ".partial"

T = TypeVar("T")


def write_whole(path: Path, content: bytes | str) -> None:
    """Replace `path` with `content` (text as UTF-8), or leave it as it was."""
    data = content.encode("utf-8", "replace") if isinstance(content, str) else content
    partial = path.with_name(f".{os.getpid()}{PARTIAL_SUFFIX}")
    try:
        if path.exists() and not (path.is_file() or path.is_dir()):  # /dev/stdout, or a pipe.
            path.write_bytes(data)
            return
        path.parent.mkdir(parents=True, exist_ok=True)
        partial.write_bytes(data)
        os.replace(partial, path)
    except OSError as error:
        with contextlib.suppress(OSError):
            partial.unlink()
        raise GraderError(f"Cannot write {path}: {error.strerror}.") from None


class _Versioned(msgspec.Struct):
    format: int


def read_stored(path: Path, form: type[T], newest: int = 1) -> T:
    """Reads a JSON file that the grader wrote, in any format up to `newest`."""
    try:
        data = path.read_bytes()
        stored = msgspec.json.decode(data, type=_Versioned).format
        if stored > newest:
            raise GraderError(f"{path} has format {stored}, which needs a newer mlgrader.")
        return msgspec.json.decode(data, type=form)
    except (OSError, msgspec.DecodeError) as error:
        raise GraderError(f"{path} is not a readable {form.__name__.lower()}: {error}") from None
