"""A submission's modules, run one top-level statement at a time so that a bad one is skipped."""

import builtins
import contextlib
import importlib.machinery
import importlib.util
import marshal
import os
import sys
from collections.abc import Callable, Sequence
from types import ModuleType
from typing import Any

from grader.sandbox import limits
from grader.sandbox.inside import standins
from grader.sandbox.inside.import_rule import STUDENT_PREFIX, Absent
from grader.sandbox.inside.messages import Problem
from grader.submission.statements import Statement, module_path


def describe(error: BaseException) -> str:
    try:
        text = str(error)
    except BaseException:
        text = ""
    text = text[:2000].replace(os.getcwd() + os.sep, "")
    return f"{type(error).__name__}: {text}"[:300].removesuffix(": ")


class Modules:
    """The student's files are never on `sys.path`, so none can replace a library for others."""

    def __init__(
        self,
        statements: dict[str, list[Statement]],
        wanted: Sequence[str],
        forbidden: Sequence[str],
        output: standins.Output,
        announce: Callable[[str, int], None],
    ) -> None:
        self.statements = statements
        self.wanted = wanted
        self.forbidden = forbidden
        self.announce = announce
        self.loaded: dict[str, ModuleType] = {}
        self.problems: list[Problem] = []
        self.files = {module_path(file): file for file in statements}
        self.builtins = vars(builtins) | {
            "__import__": self._import,
            "print": output.print,
            "display": output.print,
            "exit": sys.exit,
            "quit": sys.exit,
        }

    def load(self, file: str) -> ModuleType:
        if file not in self.loaded:
            module = self.loaded[file] = self._new_module(module_path(file))
            module.__file__ = os.path.abspath(file)
            for statement in self.statements[file]:
                run = self._uncover if statement.kind == "builtin" else self._run
                run(statement, file, vars(module))
        return self.loaded[file]

    def _new_module(self, path: str) -> ModuleType:
        module = ModuleType(f"{STUDENT_PREFIX}.{path}")
        sys.modules[module.__name__] = module
        vars(module).update(__builtins__=self.builtins, __getattr__=lambda n: self._member(path, n))
        return module

    def _member(self, path: str, name: str) -> Any:
        """What a module lacks may be a submodule, or belong to the library whose name it took."""
        if not name.startswith("__"):
            if module := self._own(f"{path}.{name}"):
                return module
            with contextlib.suppress(ImportError, ValueError, TypeError):
                return getattr(importlib.import_module(path.rpartition(".")[2]), name)
        raise AttributeError(f"module {path!r} has no attribute {name!r}")

    def _run(self, statement: Statement, file: str, names: dict[str, Any]) -> None:
        functions = {}
        if statement.kind != "definition":
            self.announce(file, statement.line)
            functions = {name: names[name] for name in self.wanted if callable(names.get(name))}
        try:
            exec(marshal.loads(statement.code), names)
        except MemoryError:
            os._exit(limits.OUT_OF_MEMORY_STATUS)
        except BaseException as error:
            message = f"Skipped: it raised {describe(error)}"
            self.problems.append(Problem(file, statement.line, message))
        for name, function in functions.items():
            if not callable(names.get(name)):
                names[name] = function
                message = f"This line reuses the name `{name}`. Your function was graded anyway."
                self.problems.append(Problem(file, statement.line, message))

    def _uncover(self, statement: Statement, file: str, names: dict[str, Any]) -> None:
        name = statement.code.decode()
        if name in names and not callable(names[name]):
            del names[name]
            message = f"This hides Python's `{name}`, which your functions call. Rename it. "
            message += "They were graded without it."
            self.problems.append(Problem(file, statement.line, message))

    def _own(self, path: str) -> ModuleType | None:
        if path in self.files:
            return self.load(self.files[path])
        if any(other.startswith(f"{path}.") for other in self.files):
            return sys.modules.get(f"{STUDENT_PREFIX}.{path}") or self._new_module(path)
        return None

    def _locate(self, name: str, importer: str, level: int) -> str | None:
        """The package path, in the submission, from which `importer` would import `name`."""
        top = name.partition(".")[0]
        here = importer.split(".")[:-1]
        if level:
            is_package = self.files.get(importer, "").endswith("__init__.py")
            here = importer.split(".") if is_package else here
            return "".join(f"{part}." for part in here[: len(here) - level + 1])
        holders = {
            f".{path}.".partition(f".{top}.")[0].lstrip(".")
            for path in self.files
            if f".{top}." in f".{path}." and not f".{importer}".endswith(f".{top}")
        }
        near = [folder for folder in (".".join(here), "") if folder in holders]
        if not near and (not holders or top in sys.modules or importlib.util.find_spec(top)):
            return None
        folder = near[0] if near else min(holders)
        return f"{folder}." if folder else ""

    def _import(
        self,
        name: str,
        globals: dict[str, Any] | None = None,
        locals: Any = None,
        fromlist: Sequence[str] | None = (),
        level: int = 0,
    ) -> Any:
        top = name.partition(".")[0]
        importer = (globals or {}).get("__name__", "").removeprefix(f"{STUDENT_PREFIX}.")
        folder = self._locate(name, importer, level)
        if folder is not None:
            if module := self._own((folder + name).rstrip(".")):
                return module if fromlist else self._own(folder + top)
            if not name:  # `from . import helper` at the top of the submission.
                package = ModuleType(STUDENT_PREFIX)
                vars(package).update({member: self._own(member) for member in fromlist or ()})
                return package
        if top in standins.PLOTTING:
            return standins.Inert()
        if top == "tqdm":
            return standins.ProgressBar()
        try:
            return builtins.__import__(name, None, None, fromlist or (), 0)
        except ModuleNotFoundError as error:
            if error.name in self.forbidden:
                return Absent(name)
            raise


class CourseExercises:
    """Finds the course's `exercises` package, for its data sets, wherever the course is."""

    def __init__(self, folders: list[str]) -> None:
        self.folders = folders

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> Any:
        if name != "exercises":
            return None
        start = os.path.join(self.folders[0], "__init__.py")
        spec = importlib.util.spec_from_file_location(name, start)
        if spec is None or not os.path.isfile(start):
            spec = importlib.machinery.ModuleSpec(name, None)
        spec.submodule_search_locations = self.folders
        return spec
