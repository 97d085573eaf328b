"""Letting the course's own code open its data by the names that a hand-in would use."""

import contextlib
import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

_MARK = "__data_folder__"  # A module's global: where its code is to run.


def mark(names: dict[str, object], source: str, data: Path) -> None:
    """Notes among a module's `names` where to run it, if its source has such a name in quotes."""
    for folder, prefix in ((data, ""), (data.parent, "data/")):
        entries = os.listdir(data) if data.is_dir() else []
        if any(re.search(rf"""["'](\./)?{prefix}{re.escape(e)}["'/]""", source) for e in entries):
            names[_MARK] = folder


@contextlib.contextmanager
def near_data(module: str | None) -> Iterator[None]:
    """Runs a block in the folder that `mark` chose for this module, if it chose one."""
    if (folder := getattr(sys.modules.get(module or ""), _MARK, None)) is None:
        yield
        return
    before = os.getcwd()
    os.chdir(folder)
    try:
        yield
    finally:
        os.chdir(before)
