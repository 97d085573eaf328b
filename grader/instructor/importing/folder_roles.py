"""Which files of a folder are tests, which are the solution, and which go beside each hand-in."""

import ast
import posixpath
import re
from pathlib import Path

from grader.base.encodings import decode
from grader.base.errors import GraderError
from grader.base.text import listed
from grader.instructor.importing.draft import files_under
from grader.submission.imports import imported_modules

_TEST_NAME = re.compile(r"(?:^|_)tests?(?:_|\d|$)|^test", re.IGNORECASE)
_HAS_TESTS = re.compile(r"^[ \t]*(?:async +)?def +test", re.MULTILINE)
_HELPER = re.compile(
    r"(?:^|[/_])(?:tests?|utils?|helpers?|common|data|fixtures?|conftest)(?:[/_.]|$)"
)
_SOLUTION = r"(?:solutions?|soln|sol|reference|ref|answers?)"


class FolderRoles:
    """A folder with a solution and its pytest or unittest files."""

    def __init__(self, folder: Path, student_files: list[str]) -> None:
        self.folder = folder
        self.paths = files_under(folder)
        scripts = (name for name in self.paths if name.endswith(".py"))
        self.texts = {name: decode(self.paths[name].read_bytes()) for name in scripts}
        self.tests = [name for name, text in self.texts.items() if is_test_file(name, text)]
        self.solutions: dict[str, str] = {}  # For each file that students write, the solution's.
        self.helpers: list[str] = []
        named = [posixpath.normpath(name.replace("\\", "/")) for name in student_files]
        # What students hand in besides code, such as answers.txt.
        self.own_data = [name for name in named if name in self.paths and name not in self.texts]
        if self.tests:
            self._sort_modules([name for name in named if name not in self.own_data])

    def tree(self, name: str) -> ast.Module:
        """A file's syntax tree, or an error with its line."""
        try:
            return ast.parse(self.texts[name])
        except (SyntaxError, ValueError, RecursionError) as error:
            place = f"{self.paths[name]}:{getattr(error, 'lineno', None) or 1}"
            problem = getattr(error, "msg", error)
            raise GraderError(f"{place}: this is not valid Python: {problem}.") from None

    def _sort_modules(self, student_files: list[str]) -> None:
        above = {folder for name in self.tests for folder in _folders(name)}
        fixtures = [
            f"{folder}{file}" for folder in above for file in ("conftest.py", "__init__.py")
        ]
        self.helpers = sorted(name for name in fixtures if name in self.texts)
        direct = self._imported_by([*self.tests, *self.helpers])
        for name in direct:  # A package hands on what its __init__.py imports. The list grows.
            if name.endswith("__init__.py") and name in self.texts:
                direct += [inner for inner in self._imported_by([name]) if inner not in direct]
        for name in student_files or self._likely_answers(direct):
            if not (solution := self._solution_of(name)):
                raise GraderError(f"{self.folder} has no file {name}.")
            self.solutions[name] = solution
        if not self.solutions:
            raise GraderError(
                f"{listed(self.tests)} in {self.folder} must import a solution that is in the same "
                "folder. If it is loaded in some other way, name it with --student-file."
            )
        users = [*self.tests, *self.helpers, *self.solutions.values()]
        for user in users:  # The list grows.
            new = [
                n for n in self._imported_by([user]) if n in self.texts and n not in self.helpers
            ]
            new = [name for name in new if name not in [*self.solutions, *self.tests]]
            self.helpers += new
            users += new

    def _imported_by(self, files: list[str]) -> list[str]:
        """The modules of this folder that the files import, named as the files expect them."""
        found = []
        for file in files:
            text = self.texts[file]
            by_name = re.findall(r"""(?:import_module|__import__)\(["']([\w.]+)""", text)
            relative = re.sub(r"(?m)^([ \t]*from +)\.+(?=\w)", r"\1", text)
            for module in sorted({*imported_modules(relative), *by_name}):
                parts = module.split(".")
                stems = ["/".join(parts[:end]) for end in range(1, len(parts) + 1)]
                names = [f"{stem}{ending}" for stem in stems for ending in (".py", "/__init__.py")]
                beside = [folder + name for folder in _folders(file)[1:] for name in names]
                names += [f"src/{name}" for name in names]
                found += [name for name in names if self._solution_of(name)]
                found += [name for name in beside if name in self.texts]
            for script in re.findall(r"""["']([\w/]+\.py)["']""", text):  # To be run, or read.
                elsewhere = [name for name in self.texts if name.endswith(f"/{script}")]
                found += [script] if self._solution_of(script) else elsewhere[:1]
        return [name for name in dict.fromkeys(found) if name not in self.tests]

    def _solution_of(self, name: str) -> str:
        """The file that holds the solution to a module, which may stand beside its starter."""
        stem = re.escape(name.removesuffix(".py"))
        pattern = rf"(?i){_SOLUTION}[/_]{stem}\.py|{stem}[_-]{_SOLUTION}\.py"
        others = [other for other in self.texts if re.fullmatch(pattern, other)]
        return next(iter(others), name if name in self.texts else "")

    def _likely_answers(self, imported: list[str]) -> list[str]:
        """Those of the modules that tests import which students write, by the surest sign."""
        tests = "\n".join(self.texts[name] for name in self.tests)
        checked = " ".join(re.findall(r"check_submitted_files\((.*?)\)", tests, re.DOTALL))
        imported = [name for name in imported if not self._is_empty_package(name)]
        answers = {self._solution_of(name) for name in imported if self._solution_of(name) != name}
        imported = [name for name in imported if name not in answers]
        sure = [
            name
            for name in imported
            if self._solution_of(name) != name
            or "BEGIN SOLUTION" in self.texts[name]
            or re.search(rf"""["']{re.escape(name)}["']""", checked)
        ]
        likely = [name for name in imported if not _HELPER.search(name) or self._has_tests(name)]
        others = [name for name in likely if not re.fullmatch(rf"(?i){_SOLUTION}\.py", name)]
        return sure or others or likely or [name for name in imported if name not in self.helpers]

    def _has_tests(self, name: str) -> bool:
        """Whether a test file is named after this module, as `test_utils.py` is."""
        stem = posixpath.basename(name).removesuffix(".py")
        named = {f"test_{stem}.py", f"{stem}_test.py"}
        return not named.isdisjoint(map(posixpath.basename, self.tests))

    def _is_empty_package(self, name: str) -> bool:
        text = self.texts[self._solution_of(name)]
        return name.endswith("__init__.py") and not re.search(r"(?m)^(?:def|class) ", text)

    def data_named_in(self, text: str) -> list[str]:
        """The files that are not Python, and whose name or folder the text has in quotes."""
        quoted = " ".join(re.findall(r"""["']([^"'\n]{1,300})["']""", text))
        words = set(re.findall(r"[\w.-]+", quoted))
        found = []
        for name in self.paths.keys() - self.texts.keys():
            *folders, file = name.split("/")
            has_own_folder = bool(folders) and not any(
                other.startswith(f"{'/'.join(folders)}/") for other in self.texts
            )
            if file in words or file in quoted or has_own_folder and not words.isdisjoint(folders):
                found.append(name)
        return sorted(found)


def is_test_file(name: str, text: str) -> bool:
    """Whether a file is named like a test, or has a unittest class, and defines a test."""
    is_named = _TEST_NAME.search(posixpath.basename(name).removesuffix(".py"))
    return bool(_HAS_TESTS.search(text) and (is_named or "TestCase" in text))


def _folders(name: str) -> list[str]:
    """The folders above a file, from the top, each with its last slash."""
    return ["", *(name[: at + 1] for at, letter in enumerate(name) if letter == "/")]
