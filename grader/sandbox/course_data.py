"""The course's data beside a hand-in, as links, so that nothing is copied for each student."""

import os
import posixpath
from collections.abc import Mapping
from pathlib import Path
from types import MappingProxyType
from typing import NamedTuple

from grader.sandbox.scratch import Files

_CODE = (".py", ".ipynb")


class CourseData(NamedTuple):
    """Files, by the names under which code opens them from its own folder."""

    always: Mapping[str, Path] = MappingProxyType({})
    if_named: Mapping[str, Mapping[str, Path]] = MappingProxyType({})  # For code with that word.

    def beside(self, files: Files) -> Files:
        """`files`, and a link to the data beside each file of code. The hand-in's own files win."""
        if not self.always and not self.if_named:
            return files
        code = {n: text for n, text in files.items() if n.endswith(_CODE) and type(text) is bytes}
        wanted = {
            name: path
            for word, group in self.if_named.items()
            if any(os.fsencode(word) in text for text in code.values())
            for name, path in group.items()
        }
        links: dict[str, Path] = {}
        for folder in sorted({"", *map(posixpath.dirname, code)}):
            for name, path in {**wanted, **self.always}.items():
                links.setdefault(posixpath.normpath(posixpath.join(folder, name)), path)
        taken = {*files, *(folder for name in files for folder in _folders(name))}
        free = {
            name: path
            for name, path in links.items()
            if name not in taken and not any(folder in links for folder in _folders(name))
        }
        return {**files, **free}


def _folders(name: str) -> list[str]:
    return [name[:end] for end, character in enumerate(name) if character == "/"]
