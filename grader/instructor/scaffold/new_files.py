"""Writing new files, and values as a rubric's YAML."""

import contextlib
import json
import math
import os
import re
from pathlib import Path
from typing import Any

import numpy as np

from grader.base.errors import GraderError
from grader.values.display import exact
from grader.values.function import Function

_BARE = re.compile(r"[A-Za-z_]\w*(?: [-+] \d+)?", re.ASCII)
_KEYWORDS = ("true", "false", "null")


def write_new(root: Path, files: dict[str, str]) -> None:
    """Writes them all, or none. No file is ever replaced."""
    for name in files:
        if os.path.lexists(root / name):
            raise GraderError(f"{root / name} already exists, so nothing was written.")
    written = []
    try:
        for name, text in files.items():
            (path := root / name).parent.mkdir(parents=True, exist_ok=True)
            with path.open("x", encoding="utf-8", newline="\n") as file:
                written.append(path)
                file.write(text)
    except OSError as error:
        for done in written:
            with contextlib.suppress(OSError):
                done.unlink()
        raise GraderError(f"Cannot write {path}: {error.strerror}.") from None


def quoted(text: str) -> str:
    return '"' + "".join(map(_escaped, text)) + '"'


def _escaped(character: str) -> str:
    if character.isascii() and character != "\x7f":
        return json.dumps(character)[1:-1]
    return character if character.isprintable() else f"\\U{ord(character):08x}"


def flow(value: Any) -> str:
    """One line of YAML that a rubric reads back as `value`."""
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, str):
        return value if _BARE.fullmatch(value) and value.lower() not in _KEYWORDS else quoted(value)
    if value is None or isinstance(value, int) or isinstance(value, float) and math.isfinite(value):
        return json.dumps(value)
    if isinstance(value, (list, tuple)):
        return f"{'!tuple ' * isinstance(value, tuple)}[{', '.join(map(flow, value))}]"
    if isinstance(value, dict) and all(isinstance(key, (str, int)) for key in value):
        return "{" + ", ".join(f"{flow(key)}: {flow(item)}" for key, item in value.items()) + "}"
    if isinstance(value, np.ndarray) and value.dtype.kind == "f" and value.size and value.ndim:
        return f"!array {flow(value.tolist())}"
    if isinstance(value, Function):
        return f"!function {quoted(value.source)}"
    return f"!python {quoted(exact(value))}"
