"""Writing files so that a reader never sees half of one, and reading stored ones back."""

import codecs
import contextlib
import os
from pathlib import Path
from typing import TypeVar

import msgspec

from grader.base.errors import GraderError
from grader.base.text import harmless, shorten

PARTIAL_SUFFIX = ".partial"

T = TypeVar("T")


def write_whole(path: Path, content: bytes | str) -> None:
    """Replace `path` with `content` (text as UTF-8), or leave it as it was."""
    data = content.encode("utf-8", "replace") if isinstance(content, str) else content
    partial = path.with_name(f".{os.getpid()}{PARTIAL_SUFFIX}")
    is_written = False
    try:
        if path.exists() and not (path.is_file() or path.is_dir()):  # /dev/stdout, or a pipe.
            path.write_bytes(data)
            return
        path.parent.mkdir(parents=True, exist_ok=True)
        partial.write_bytes(data)
        os.replace(partial, path)
        is_written = True
    except OSError as error:
        raise GraderError(f"Cannot write {path}: {error.strerror}.") from None
    finally:
        if not is_written:  # Ctrl-C comes here too.
            with contextlib.suppress(OSError):
                partial.unlink()


class _Versioned(msgspec.Struct):
    format: int


class Damaged(GraderError):
    """A stored file that cannot be understood."""


class TooNew(GraderError):
    """A stored file in the format of a later release."""


def read_stored(path: Path, form: type[T], newest: int = 1, way_out: str = "") -> T:
    """Reads a JSON file that the grader wrote, in any format up to `newest`.

    `way_out` is a sentence that tells the user what to do if the file is damaged.
    """
    try:
        data = path.read_bytes().removeprefix(codecs.BOM_UTF8)  # As Notepad may have left it.
        stored = msgspec.json.decode(data, type=_Versioned).format
        if stored > newest:
            raise TooNew(
                f"{path} has format {stored}, which needs a newer mlgrader. "
                "Install a newer release."
            )
        return msgspec.json.decode(data, type=form)
    except OSError as error:
        raise GraderError(f"Cannot read {path}: {error.strerror}.") from None
    except RecursionError:
        problem = "its values are nested too deeply"
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        problem = shorten(harmless(str(error)), 200)
    raise Damaged(f"{path} is damaged: {problem}. {way_out or 'Get a fresh copy of it.'}")
