"""A submission's imports: Python's own, with the student's files found on disk.

Three things differ. The student's modules run a statement at a time. A file that is named like a
library replaces it for the student alone. And a stand-in may take a library's place.
"""

import builtins
import contextlib
import importlib
import importlib.util
import os
import sys
from collections.abc import Collection, Sequence
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

from grader.sandbox.inside import standins
from grader.sandbox.inside.import_rule import Absent
from grader.sandbox.inside.messages import Problem
from grader.sandbox.inside.modules import Runner
from grader.submission.statements import module_path

_SHADOWS = "__submission__"  # The package of the student's files that are named like libraries.


class Imports:
    """A finder for `sys.meta_path`, and the submission's `__import__`."""

    def __init__(
        self, runner: Runner, forbidden: Collection[str], replaced: Collection[str]
    ) -> None:
        self._runner, self._forbidden, self._replaced = runner, forbidden, replaced
        self.paths = {os.path.join(runner.root, *file.split("/")): file for file in runner.files}
        self._names = {part for file in runner.files for part in module_path(file).split(".")}
        self._libraries = {name for name in self._names if _is_library(name)}
        self._library_path = list(sys.path)

    def owns(self, module: str) -> bool:
        """Whether the module of this name is the student's."""
        if module == "__main__" or module.startswith(_SHADOWS):
            return True
        names = getattr(sys.modules.get(module), "__dict__", {})
        place = names.get("__file__") or next(iter(names.get("__path__") or ()), "")
        return isinstance(place, str) and place.startswith(self._runner.root + os.sep)

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        """Finds the student's modules as Python would, and keeps them from hiding libraries."""
        last = name.rpartition(".")[2]
        if last not in self._names:
            return None
        if path is None and name in self._libraries:
            return PathFinder.find_spec(name, self._library_path)
        spec = PathFinder.find_spec(name, path) or self._elsewhere(name, path)
        if spec and spec.origin and (file := self.paths.get(os.path.abspath(spec.origin))):
            spec.loader = _Loader(name, spec.origin, self._runner, file)
        return spec

    def _elsewhere(self, name: str, path: Any) -> ModuleSpec | None:
        """A notebook, or a file in a folder that is on the path only on the student's machine."""
        last = name.rpartition(".")[2]
        folders = {os.path.dirname(own) for own in self.paths}
        folders |= {os.path.dirname(folder) for folder in folders - {self._runner.root}}
        for folder in path or sorted(folders):
            if (notebook := os.path.join(folder, f"{last}.ipynb")) in self.paths:
                return ModuleSpec(name, None, origin=notebook)
        return None if path else PathFinder.find_spec(name, sorted(folders))

    def __call__(
        self,
        name: str,
        globals: dict[str, Any] | None = None,
        locals: Any = None,
        fromlist: Sequence[str] | None = (),
        level: int = 0,
    ) -> Any:
        top, importer = name.partition(".")[0], globals or {}
        if level and importer.get("__package__"):
            return builtins.__import__(name, globals, locals, fromlist or (), level)
        if not name:  # `from . import helper`, in a file that is in no package.
            package = ModuleType(_SHADOWS)
            vars(package).update({member: self(member, globals) for member in fromlist or ()})
            return package
        if top in self._libraries and self._is_shadowed(top, importer):
            return self._shadow(name, fromlist)
        if top not in self._names and (top in self._replaced or _needs_widgets(name, fromlist)):
            return standins.stand_in(top)
        try:
            return builtins.__import__(name, None, None, fromlist or (), 0)
        except ModuleNotFoundError as error:
            if error.name in self._forbidden:
                return Absent(name)
            if error.name != top or top not in standins.OPTIONAL:
                raise
        if self._runner.running:
            self._runner.problems.append(Problem(*self._runner.running, "", top))
        return standins.stand_in(top)

    def _is_shadowed(self, top: str, importer: dict[str, Any]) -> bool:
        """Whether Python would find a file of the student's first, other than the importer's."""
        if top in sys.builtin_module_names or f"{importer.get('__name__')}".endswith(f"_.{top}"):
            return False
        spec = PathFinder.find_spec(top)
        origin = os.path.abspath(spec.origin) if spec and spec.origin else ""
        return origin in self.paths and origin != importer.get("__file__")

    def _shadow(self, name: str, fromlist: Sequence[str] | None) -> ModuleType:
        """The student's module, which falls back on the library for what it lacks."""
        top = name.partition(".")[0]
        package = sys.modules.setdefault(_SHADOWS, ModuleType(_SHADOWS))
        package.__path__ = list(sys.path)
        own = importlib.import_module(f"{_SHADOWS}.{top}")

        def member(attribute: str) -> Any:
            if not attribute.startswith("__"):
                with contextlib.suppress(ImportError):
                    return getattr(importlib.import_module(top), attribute)
            raise AttributeError(f"module {top!r} has no attribute {attribute!r}")

        vars(own).setdefault("__getattr__", member)
        if name != top and not hasattr(own, "__path__"):
            return builtins.__import__(name, None, None, fromlist or (), 0)
        module = builtins.__import__(f"{_SHADOWS}.{name}", None, None, fromlist or (), 0)
        return module if fromlist else own


def _is_library(name: str) -> bool:
    if name in sys.modules:
        return name != "__main__"
    return name.isidentifier() and importlib.util.find_spec(name) is not None


def _needs_widgets(name: str, fromlist: Sequence[str] | None) -> bool:
    """Whether this is one of tqdm's bars that only a notebook's page can draw."""
    words = [name, *(fromlist or ())]
    return name.startswith("tqdm") and any("notebook" in w or w == "tnrange" for w in words)


class _Loader(SourceFileLoader):
    def __init__(self, name: str, path: str, runner: Runner, file: str) -> None:
        super().__init__(name, path)
        self._runner, self._file = runner, file

    def exec_module(self, module: ModuleType) -> None:
        file = self._runner.files[self._file]
        if file.cells or self.get_data(self.path) == file.text.encode():
            self._runner.run_module(self._file, module)
        else:  # The submission has written over it.
            super().exec_module(module)


class CourseExercises:
    """Finds the course's `exercises` package, for its data sets, wherever the course is."""

    def __init__(self, folders: list[str]) -> None:
        self.folders = folders

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        """The package, whose modules are then found in the usual way."""
        if name != "exercises":
            return None
        start = os.path.join(self.folders[0], "__init__.py")
        spec = importlib.util.spec_from_file_location(name, start)
        if spec is None or not os.path.isfile(start):
            spec = ModuleSpec(name, None)
        spec.submodule_search_locations = self.folders
        return spec
