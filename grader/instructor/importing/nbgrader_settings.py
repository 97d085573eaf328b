"""A course's nbgrader_config.py, which is read and never run."""

import ast
from pathlib import Path
from typing import Any

from grader.base.encodings import decode
from grader.base.errors import GraderError

_FILE = "nbgrader_config.py"
_DEFAULTS: dict[str, Any] = {
    "ClearSolutions.begin_solution_delimeter": "BEGIN SOLUTION",
    "ClearSolutions.end_solution_delimeter": "END SOLUTION",
    "ClearSolutions.code_stub": "# YOUR CODE HERE\nraise NotImplementedError()",
    "ClearSolutions.text_stub": "YOUR ANSWER HERE",
    "ClearHiddenTests.begin_test_delimeter": "BEGIN HIDDEN TESTS",
    "ClearHiddenTests.end_test_delimeter": "END HIDDEN TESTS",
    "ClearMarkScheme.begin_mark_scheme_delimeter": "BEGIN MARK SCHEME",
    "ClearMarkScheme.end_mark_scheme_delimeter": "END MARK SCHEME",
    "IncludeHeaderFooter.header": "",
    "IncludeHeaderFooter.footer": "",
    "Execute.timeout": 30,
    "OverwriteCells.add_missing_cells": False,
    "IgnorePattern.enabled": False,
    "IgnorePattern.pattern": "",
    "CourseDirectory.ignore": ["feedback"],
    "Autograde.exclude_overwriting": {},
}
# Settings of these could change a score or a notebook, so the instructor hears if one is not used.
_WEIGHTY = ("Autograde", "GenerateAssignment", "LateSubmissionPlugin", "AssignLatePenalties")
_NO_LIMIT = 3600


class Settings:
    """nbgrader's defaults, under those of the nearest settings file above the source folder."""

    def __init__(self, source: Path) -> None:
        self.left_out: list[str] = []
        self._values = dict(_DEFAULTS)
        folders = [source, source / "..", source / "../.."]
        self.folder = next((f.resolve() for f in folders if (f / _FILE).is_file()), source)
        if (path := self.folder / _FILE).is_file():
            self._read(path)

    def __getitem__(self, name: str) -> Any:
        """A setting by the part of its name after the dot."""
        return next(value for key, value in self._values.items() if key.endswith(f".{name}"))

    def _read(self, path: Path) -> None:
        try:
            tree = ast.parse(decode(path.read_bytes()))
        except (SyntaxError, ValueError) as error:
            line = getattr(error, "lineno", 1)
            raise GraderError(f"{path}:{line}: this is not valid Python.") from None
        for node in ast.walk(tree):
            match node:
                case ast.Assign([ast.Attribute(ast.Attribute(attr=owner), name)], value):
                    key = f"{owner.replace('ExecutePreprocessor', 'Execute')}.{name}"
                    if not self._set(key, value) and (key in _DEFAULTS or owner in _WEIGHTY):
                        self.left_out.append(f"{path}:{node.lineno}: {owner}.{name} is not used.")

    def _set(self, key: str, written: ast.expr) -> bool:
        """Takes a setting, if it is one of ours and is written out as a value of the right type."""
        try:
            if isinstance(written, ast.Call) and ast.unparse(written.func) == "dict":
                value: Any = {word.arg: ast.literal_eval(word.value) for word in written.keywords}
            else:
                value = ast.literal_eval(written)
        except (ValueError, TypeError):
            return False
        if key == "ClearSolutions.code_stub" and isinstance(value, dict):
            value = value.get("python", _DEFAULTS[key])
        if key == "Execute.timeout" and (value is None or isinstance(value, int) and value <= 0):
            value = _NO_LIMIT
        if key not in _DEFAULTS or type(value) is not type(_DEFAULTS[key]):
            return False
        self._values[key] = value
        return True
