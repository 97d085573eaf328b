"""A second copy of a course's code. Judges and generators go on using the first."""

import importlib.util
import sys
from collections.abc import Mapping
from pathlib import Path
from types import CodeType
from typing import Any

from grader.course.code import Code
from grader.judge.key import Hook


class Twin:
    """While open, it is the finder of its own modules, so that it can give them their code."""

    def __init__(self, root: Path) -> None:
        self._code = Code(root)
        self._originals: dict[str, CodeType] = {}
        self._edited: Mapping[str, CodeType] = {}

    def __enter__(self) -> "Twin":
        sys.meta_path.insert(0, self)
        return self

    def __exit__(self, *error: object) -> None:
        sys.meta_path.remove(self)
        self._forget()

    def load(self, file: str, name: str, edited: Mapping[str, str]) -> Hook:
        """Loads a function from fresh modules, so that no mutant inherits another's state."""
        self._forget()
        self._edited = {path: _compiled(text, path) for path, text in edited.items()}
        function: Hook = getattr(self._code.module(Path(file)), name)
        return function

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> Any:
        if not self.owns(name):
            return None
        others = (finder for finder in sys.meta_path if finder is not self)
        spec: Any = next(filter(None, (f.find_spec(name, path, target) for f in others)), None)
        if spec and spec.origin:
            spec.loader.get_code = lambda _: self._code_of(spec.origin)
        return spec

    def _code_of(self, file: str) -> CodeType:
        if file not in self._originals:
            text = importlib.util.decode_source(Path(file).read_bytes())
            self._originals[file] = _compiled(text, file)
        return self._edited.get(file) or self._originals[file]

    def owns(self, module: str) -> bool:
        return module.partition(".")[0] == self._code.package

    def _forget(self) -> None:
        for name in [name for name in sys.modules if name.startswith(self._code.package)]:
            if self.owns(name):
                del sys.modules[name]


def _compiled(text: str, file: str) -> CodeType:
    return compile(text, file, "exec", dont_inherit=True)
