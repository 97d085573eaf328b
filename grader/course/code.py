"""A course's Python, loaded by path so that several courses can each have a `reference`."""

import builtins
import importlib
import importlib.machinery
import importlib.util
import itertools
import re
import sys
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path
from types import ModuleType
from typing import Any

from grader.base.errors import GraderError, did_you_mean
from grader.base.faults import course_folders, fault, locate
from grader.base.near_data import mark, near_data

BUILT_IN = Path(__file__).resolve().parents[2]
PARTS = ("reference", "exercises", "rubrics")

_numbers = itertools.count()
_roots: dict[str, Path] = {}


class Code:
    """Inside it, `reference`, `exercises` and `rubrics` are its own, and `builtin` is ours."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.package = f"_course{next(_numbers)}"
        _roots[self.package] = root
        course_folders.extend(root / part for part in PARTS)
        if _FINDER not in sys.meta_path:
            sys.meta_path.insert(0, _FINDER)

    def label(self, path: Path) -> str:
        return path.relative_to(self.root).as_posix()

    def module(self, path: Path) -> ModuleType:
        name = ".".join(path.relative_to(self.root).with_suffix("").parts)
        try:
            return importlib.import_module(f"{self.package}.{name.removesuffix('.__init__')}")
        except (Exception, SystemExit) as error:
            raise fault(error, f"{self.label(path)} could not be imported") from error

    def find(self, part: str, topic: str, name: str) -> Path | None:
        """The file under `part` that defines `name`, looking in the topic's own files first."""
        folder = self.root / part
        own = [folder / f"{topic}.py", *_python(folder / topic)] if topic else []
        for path in itertools.chain(filter(Path.is_file, own), _python(folder, "**/*")):
            if name in top_level_names(path):
                return path
        return None

    def function(self, name: str, folder: Path) -> Callable[..., Any]:
        """The function that a rubric in `folder` names. A LookupError says why there is none."""
        module, _, member = name.rpartition(".")
        if module.partition(".")[0] == "builtin":
            return built_in_code().function(name.removeprefix("builtin."), folder)
        if module:
            base = self.root if module.partition(".")[0] in PARTS else folder
            stem = base.joinpath(*module.split("."))
            files = [p for p in (stem.with_suffix(".py"), stem / "__init__.py") if p.is_file()]
            if not files:
                raise LookupError(f'there is no module "{module}".')
            holders = files[:1] if hasattr(self.module(files[0]), member) else []
        else:
            files = list(_python(folder))
            holders = [path for path in files if member in top_level_names(path)]
        if len(holders) > 1:
            first, second = (path.stem for path in holders[:2])
            raise LookupError(
                f'{first}.py and {second}.py both define "{name}". Write "{first}.{name}".'
            )
        if not holders:
            known = [other for path in files for other in top_level_names(path)]
            fix = did_you_mean(member, known) or f" Define it in a .py file in {folder.name}/."
            raise LookupError(f'there is no function "{name}".{fix}')
        found: Callable[..., Any] | None = getattr(self.module(holders[0]), member, None)
        if not callable(found):
            raise LookupError(f'"{name}" is not a function.')
        return found


@cache
def built_in_code() -> Code:
    return Code(BUILT_IN)


def _python(folder: Path, pattern: str = "*") -> Iterator[Path]:
    """Without the hidden copies that macOS and Jupyter leave about."""
    for path in sorted(folder.glob(f"{pattern}.py")):
        if "." not in (path.name[0], path.relative_to(folder).parent.name[:1]):
            yield path


def top_level_names(path: Path) -> frozenset[str]:
    """What a file defines, found without importing it."""
    status = path.stat()
    return _names(path, status.st_mtime_ns, status.st_size)


@cache
def _names(path: Path, *version: int) -> frozenset[str]:
    try:
        text = importlib.util.decode_source(data := path.read_bytes())
    except (SyntaxError, UnicodeDecodeError):
        line = data.decode("utf-8", "replace").partition("\ufffd")[0].count("\n") + 1
        place = locate(str(path), line)
        raise GraderError(f"{place}this line is not UTF-8. Save the file as UTF-8.") from None
    found = re.findall(r"^(?:(?:def|class) +(\w+)|(\w[\w, ]*)(?::[^=\n]+)?= )", text, re.MULTILINE)
    return frozenset(re.findall(r"\w+", " ".join(map(" ".join, found))))


def _import(package: str, name: str, *context: Any, **options: Any) -> Any:
    scope = dict(zip(("globals", "locals", "fromlist", "level"), context)) | options
    top = name.partition(".")[0]
    if scope.get("level") or top not in (*PARTS, "builtin"):
        return builtins.__import__(name, **scope)
    if top == "builtin":
        package, name, top = built_in_code().package, name.removeprefix("builtin")[1:], ""
    module = builtins.__import__(f"{package}.{name}".rstrip("."), **scope)
    return module if scope.get("fromlist") or not top else getattr(module, top)


class _Loader(importlib.machinery.SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        own_import = partial(_import, self.name.partition(".")[0])
        vars(module)["__builtins__"] = vars(builtins) | {"__import__": own_import}
        if (root := _roots[self.name.partition(".")[0]]) != BUILT_IN:
            source = self.get_data(self.path).decode("utf-8", "replace")
            mark(vars(module), source, root / "exercises" / "data")
        with near_data(self.name):
            super().exec_module(module)

    def get_code(self, fullname: str) -> Any:
        """An instructor's edit within a second of the last could be missed by cached bytecode."""
        if _roots[fullname.partition(".")[0]] == BUILT_IN:
            return super().get_code(fullname)
        return self.source_to_code(self.get_data(self.path), self.path)


class _Finder:
    def find_spec(self, name: str, path: Any = None, target: Any = None) -> Any:
        package, *inner = name.split(".")
        if package not in _roots:
            return None
        stem = _roots[package].joinpath(*inner)
        start = stem / "__init__.py"
        file = start if start.is_file() else stem.with_name(f"{stem.name}.py") if inner else start
        if inner and file.is_file():
            loader = _Loader(name, str(file))
            return importlib.util.spec_from_file_location(name, file, loader=loader)
        if not stem.is_dir():
            return None
        spec = importlib.machinery.ModuleSpec(name, None, is_package=True)
        spec.submodule_search_locations = [str(stem)]
        return spec


_FINDER = _Finder()
