"""The top-level statements of a cell, each with its lines and the names that it uses."""

import ast
import re
import warnings
from dataclasses import dataclass
from functools import lru_cache

from grader.results import Source
from grader.submission.names import DEFINITIONS, Names, Uses, names_of, root_of
from grader.submission.parser import Skipped, parse
from grader.submission.statements import SHELL_CALL

_BROKEN_BINDING = re.compile(r"^(?:(?:def|class) +(\w+)|(\w+) *[=:](?!=))", re.MULTILINE)
_SETTINGS = {"filterwarnings", "getcontext", "seed", "set_option", "seterr", "setrecursionlimit"}
_SETTINGS |= {"manual_seed", "set_default_dtype", "simplefilter", "use_deterministic_algorithms"}
_SURROUNDINGS = {"chdir", "environ", "pandas", "putenv"}  # `tqdm.pandas()` adds methods.
_OPAQUE = {"exec", "get_ipython", "globals", "setattr"}
_REPLACING = (*DEFINITIONS, ast.Assign, ast.AnnAssign, ast.ImportFrom, ast.Delete)


@dataclass
class Step:
    """One top-level statement."""

    first: int  # Lines, from 1.
    last: int
    node: ast.stmt | None  # None if Python cannot read it.
    names: Names

    @property
    def line(self) -> int:
        """The line by which it is known, which for a function is below its decorators."""
        return self.node.lineno if self.node else self.first

    @property
    def is_definition(self) -> bool:
        """Whether it is a `def` or a `class`."""
        return isinstance(self.node, DEFINITIONS)

    @property
    def makes_calls(self) -> bool:
        """Whether running it may run other code."""
        return not self.is_definition and bool(self.names.now.calls or self.names.now.owners)

    @property
    def is_shell_command(self) -> bool:
        """Whether it is a `!command` by itself."""
        return isinstance(self.node, ast.Expr) and SHELL_CALL in self.names.now.calls

    @property
    def is_opaque(self) -> bool:
        """Whether it may set names that cannot be read from its text."""
        return not _OPAQUE.isdisjoint(self.names.now.calls | self.names.later.calls)

    @property
    def moves(self) -> bool:
        """Whether it changes where files and modules are found, or adds to a library."""
        now = self.names.now
        if "sys" in now.alters | now.updates and "path" in self.names.attributes:
            return True
        if "builtins" in now.alters:
            return True
        is_simple = isinstance(self.node, ast.Expr | ast.Assign) and not now.binds
        return is_simple and not _SURROUNDINGS.isdisjoint(self.names.attributes | now.calls)

    @property
    def replaces(self) -> bool:
        """Whether, after it, the earlier values of the names that it binds no longer matter."""
        if isinstance(self.node, ast.Import):  # `import a` does not undo an earlier `import a.b`.
            return all(alias.asname for alias in self.node.names)
        return isinstance(self.node, _REPLACING)

    @property
    def shares(self) -> set[str]:
        """The name whose value it gives a second name, or a part of it, as in `row = TABLE[k]`."""
        if isinstance(self.node, ast.Assign) and not isinstance(self.node.value, ast.Call):
            return {root_of(self.node.value)} & self.names.now.reads
        return set()

    @property
    def is_setting(self) -> bool:
        """Whether it may matter though nothing names it, as `from x import *` and a seed do."""
        words = self.names.attributes | self.names.now.calls
        is_simple = isinstance(self.node, ast.Expr | ast.Assign)
        return "*" in self.names.now.binds or is_simple and not words.isdisjoint(_SETTINGS)


@lru_cache(maxsize=10_000)
def steps_of(cell: str) -> list[Step]:
    """The steps in the text of one cell or script."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return [step_of(part) for part in parse(Source("", cell, [1]))]


def step_of(part: ast.stmt | Skipped) -> Step:
    """The step for one thing that `parse` gave."""
    if isinstance(part, Skipped):
        bound = {defined or assigned for defined, assigned in _BROKEN_BINDING.findall(part.text)}
        return Step(part.start, part.start + part.text.count("\n"), None, Names(Uses(binds=bound)))
    first = min(node.lineno for node in [part, *getattr(part, "decorator_list", [])])
    return Step(first, part.end_lineno or first, part, names_of(part))
