"""Writing files so that a reader never sees half of one."""

import contextlib
import os
from pathlib import Path

from grader.errors import GraderError

PARTIAL_SUFFIX = ".partial"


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
