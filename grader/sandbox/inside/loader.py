"""Loading a submission, inside the sandbox. `sandbox/loading.py` is the grader's side.

The functions at the top are for the grader to call, through `Session.call`.
"""

import __future__

import ast
import contextlib
import inspect
import json
import linecache
import os
import posixpath
import shlex
import sys
from importlib.machinery import PathFinder
from types import ModuleType
from typing import Any

from grader.sandbox import limits
from grader.sandbox.inside import figures, standins
from grader.sandbox.inside.imports import Imports
from grader.sandbox.inside.kernel import Kernel
from grader.sandbox.inside.link import Link
from grader.sandbox.inside.messages import Advance, Found, Lend, Load, Loaded, Running
from grader.sandbox.inside.modules import Run, Runner
from grader.submission.statements import SHELL_CALL


def namespace(file: str) -> dict[str, Any]:
    """The live global names of a file that was run."""
    return Loader.current.enter(file)


def variable(file: str, name: str) -> Any:
    """The value that a top-level name has now."""
    if name not in (names := namespace(file)):
        raise NameError(f"name {name!r} is not defined")
    return names[name]


def run_cell(file: str, code: bytes) -> None:
    """Runs what `compile_cell` made among the names of `file`, and raises what it raises."""
    names, figures.show_closes = namespace(file), True
    names.pop("__warningregistry__", None)  # IPython shows a warning once in every cell.
    try:
        Loader.current.runner.execute(code, names)
    finally:
        figures.show_closes = False
        figures.put_away()


def redefine(file: str, text: str, line: int) -> None:
    """Puts an edited function or class, which starts on `line`, in the old one's place."""
    tree = ast.increment_lineno(ast.parse(text), line - 1)
    flags, name = __future__.annotations.compiler_flag, vars(tree.body[0])["name"]
    for names in Loader.current.namespaces(file):
        old = names.get(name)
        exec(compile(tree, file, "exec", flags, dont_inherit=True), names)
        Loader.current.replace(old, names[name])


class _Main:
    """A file that is run as the program, with what a Python of its own would have around it."""

    def __init__(self, name: str, runner: Runner, library_path: list[str]) -> None:
        file = runner.files[name]
        self.module = module = ModuleType("__main__")
        path = os.path.join(runner.root, *name.split("/"))
        if not file.cells:  # A kernel has none, and a spawned worker would try to run it.
            module.__file__ = path
        if all(part.isidentifier() for part in name.split("/")[:-1]):  # For relative imports.
            module.__package__ = posixpath.dirname(name).replace("/", ".")
        self.folder = os.path.join(runner.root, file.folder)
        self.path = [os.path.dirname(path), *library_path, runner.root]
        if file.cells:  # A kernel also looks in the working folder, wherever that has moved.
            self.path.insert(0, "")
        self.modules = {"__main__": module}
        self.run = Run(runner, name, module)
        self.kernel: Kernel | None = None


class Loader:
    """Runs the submission's files, and keeps what they define in `functions`."""

    current: "Loader"  # A process has one.

    def __init__(self, link: Link, output: standins.Output) -> None:
        Loader.current = self
        self.functions: dict[str, Any] = {}
        self.files: set[str] = set()  # As they are named in tracebacks.
        self._link, self._output = link, output
        self._mains: dict[str, _Main] = {}
        self._main: _Main | None = None
        self._lent: dict[str, Any] = {}
        self._pid = os.getpid()

    def load(self, order: Load) -> None:
        """Gets ready to run the submission's files, which are on disk already."""
        self._order, self.files = order, set(order.files)
        Runner.root = os.getcwd()
        for name, file in order.files.items():
            linecache.cache[name] = len(file.text), None, file.text.splitlines(True), name
        if order.draws:
            figures.prepare()
        is_missing = order.draws and "matplotlib.pyplot" not in sys.modules
        if is_missing or "matplotlib" in order.replaced:
            standins.disable_pandas_plots()
        os.environ["MPLBACKEND"] = "Agg"
        self.runner = runner = Runner(order.files, self._announce)
        imports = Imports(runner, order.forbidden, order.replaced)
        self.owns, self._paths = imports.owns, imports.paths
        sys.meta_path.insert(sys.meta_path.index(PathFinder), imports)
        show = self._output.print
        runner.builtins.update(__import__=imports, print=show, exit=sys.exit, quit=sys.exit)
        runner.builtins.update(display=_display, help=_display)
        runner.builtins[SHELL_CALL] = self._kernel
        if any(file.cells or _has_commands(file.text) for file in order.files.values()):
            runner.builtins["get_ipython"] = self._kernel
        self._mains = {name: _Main(name, runner, list(sys.path)) for name in order.mains}
        standins.reseed()

    def advance(self, order: Advance) -> None:
        """Runs each main file, the paused one only as far as its line, and reports on them."""
        runner, homes = self.runner, self._order.homes
        sys.stdout = sys.stderr = self._output
        self._output.start(limits.LOG_CHARACTERS // 2)
        runner.announce = self._announce
        paused, line = order.until or ("", 0)
        for name in sorted(self._mains, key=lambda name: name == paused):
            self.enter(name)
            figures.show_closes = bool(runner.files[name].cells)
            self._mains[name].run.advance(line if name == paused else sys.maxsize)
        runner.announce, figures.show_closes = None, False  # A later import is part of a call.
        self.functions = {
            name: vars(self._mains[home.file].module).get(name) for name, home in homes.items()
        }
        found = {
            name: _examine(f, homes[name].argument_count) for name, f in self.functions.items()
        }
        problems, runner.problems = runner.problems[:2000], []
        self._link.send(Loaded(found, problems, self._output.kept()))

    def _announce(self, file: str, line: int) -> None:
        if os.getpid() == self._pid:  # Not in a pool's worker, whose imports are its own affair.
            self._link.send(Running(file, line))

    def function(self, name: str) -> Any:
        """An exercise's function, with its file's surroundings put in place for a call."""
        if name in self._order.homes:
            self.enter(self._order.homes[name].file)
        return self.functions[name]

    def helper(self, name: str) -> Any:
        """Another exercise that a check names: the one that was lent, or the submission's."""
        if (found := self._lent.get(name, self.functions.get(name))) is None:
            raise NameError(f"name {name!r} is not defined")
        return found

    def enter(self, file: str) -> dict[str, Any]:
        """Makes `file` the program that is running, and gives its global names."""
        main, before = self._mains[file], self._main
        if main is not before:
            if before:
                with contextlib.suppress(OSError):
                    before.folder = os.getcwd()
                before.path = list(sys.path)
                before.modules = {name: sys.modules.pop(name) for name in self._own_modules()}
            self._main, sys.path[:], sys.argv = main, main.path, [posixpath.basename(file)]
            sys.modules.update(main.modules)
            sys.path_importer_cache.pop("", None)
            with contextlib.suppress(OSError):
                os.chdir(main.folder)
        return vars(main.module)

    def _own_modules(self) -> list[str]:
        return [name for name in list(sys.modules) if self.owns(name)]

    def namespaces(self, file: str | None = None) -> list[dict[str, Any]]:
        """The global names of each of the student's modules, or of those made from `file`."""
        modules = [sys.modules[name] for name in self._own_modules()]
        modules += [module for main in self._mains.values() for module in main.modules.values()]
        found = {id(module): vars(module) for module in modules}.values()
        if not file:
            return list(found)
        as_main = vars(self._mains[file].module) if file in self._mains else None
        return [n for n in found if n is as_main or self._paths.get(n.get("__file__", "")) == file]

    def replace(self, old: Any, new: Any) -> None:
        """Gives every name of the function `old`, in all of the student's modules, to `new`."""
        if callable(old):
            for names in [*self.namespaces(), self.functions]:
                names.update({alias: new for alias, value in names.items() if value is old})

    def lend(self, order: Lend) -> None:
        """Puts each helper in the place of the submission's own, under every name that has."""
        own, self._lent = dict(self.functions), order.helpers
        for name, helper in order.helpers.items():
            home = self._order.homes.get(name)
            for names in self.namespaces(home.file) if home else []:  # Run, and imported too.
                self.replace(names.get(name), helper)
            for names in self.namespaces():
                names.setdefault(name, helper)
        self.functions = own

    def _kernel(self) -> Kernel:
        assert self._main
        self._main.kernel = self._main.kernel or Kernel(self._main.module, self._run_file)
        return self._main.kernel

    def _run_file(self, arguments: str) -> bool:
        """Serves `%run` for a file that was handed in, so that a bad line in it costs little."""
        *options, name = shlex.split(arguments) or [""]
        path = os.path.abspath(name if name.endswith((".py", ".ipynb")) else f"{name}.py")
        file = self._paths.get(path)
        if not file or not self._main or options not in ([], ["-i"]):
            return False
        with open(path, "rb") as saved:
            if saved.read() != on_disk(*self.runner.files[file][:2]):
                return False
        shares_names = options or self.runner.files[file].cells
        module = self._main.module if shares_names else ModuleType("__main__")
        vars(module).setdefault("__file__", path)
        self.runner.run_module(file, module)
        names = {name: value for name, value in vars(module).items() if not name.startswith("__")}
        vars(self._main.module).update(names)
        return True


def _has_commands(text: str) -> bool:
    """Whether a script was exported from a notebook, or has a notebook's commands in it."""
    return "get_ipython()." in text or "\n%" in f"\n{text}"


def _display(*values: Any, **options: Any) -> None:
    if isinstance(sys.stdout, standins.Output):
        sys.stdout.print(*values, sep="\n")


def on_disk(text: str, starts: list[int]) -> bytes:
    """A script's text, or a notebook with only the code cells that start on these lines."""
    if not starts:
        return text.encode()
    lines = text.splitlines(keepends=True)
    empty: dict[str, Any] = {
        "cell_type": "code",
        "metadata": {},
        "outputs": [],
        "execution_count": None,
    }
    ends = [*starts[1:], len(lines) + 1]
    cells = [empty | {"source": lines[a - 1 : b - 1]} for a, b in zip(starts, ends)]
    return json.dumps({"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 4}).encode()


def _examine(function: object, count: int) -> Found:
    """Whether this is a function, and one that can take `count` arguments."""
    if not callable(function):
        return Found()
    if count < 0 or inspect.isfunction(function) and function.__code__.co_argcount == count:
        return Found(True)
    try:
        signature = inspect.signature(function, follow_wrapped=False)
    except (TypeError, ValueError):
        return Found(True)
    try:
        signature.bind(*range(count))
    except TypeError:
        parameters = signature.parameters.values()
        bare = [p.replace(default=p.empty, annotation=p.empty) for p in parameters]
        return Found(True, str(inspect.Signature(bare)))
    return Found(True)
