"""Letting a submission write to a file of the course's data, which it has only as a link."""

import os
import shutil
import sys
from typing import Any

_WRITES = os.O_WRONLY | os.O_RDWR


def copy_on_write() -> None:
    """Has each link in the working folder become a file of its own when it is opened to write."""
    paths = (os.path.join(top, name) for top, _, names in os.walk(os.getcwd()) for name in names)
    if not (links := set(filter(os.path.islink, paths))):
        return

    def on_event(event: str, details: tuple[Any, ...]) -> None:
        if event != "open" or isinstance(details[0], int) or not details[2] & _WRITES:
            return
        if (path := os.path.abspath(os.fsdecode(details[0]))) in links and os.path.islink(path):
            original = os.readlink(path)
            os.unlink(path)
            if not details[2] & os.O_TRUNC:
                shutil.copyfile(original, path)

    sys.addaudithook(on_event)
