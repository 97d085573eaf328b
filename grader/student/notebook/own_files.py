"""The student's own modules and data files that some code refers to."""

import contextlib
import importlib.util
import itertools
import os
import re
import sys
import sysconfig
from pathlib import Path

from grader.course.code import BUILT_IN, PARTS
from grader.results import Source
from grader.submission import limits
from grader.submission.file_kinds import is_code_name, read_source
from grader.submission.imports import imported_modules

_QUOTED_FILE = re.compile(r"""["']([^"'\n]{1,200}\.\w{1,8})["']""")
_NEVER_OWN = ("__main__", "grader", *PARTS)


def is_own_file(file: str) -> bool:
    """Whether a file is the student's, and not a library's or the course's."""
    path = Path(file).resolve()
    libraries = [Path(sysconfig.get_path("stdlib")).resolve()]
    libraries += [BUILT_IN / name for name in _NEVER_OWN]
    is_installed = {"site-packages", "dist-packages"} & set(path.parts)
    return not is_installed and not any(map(path.is_relative_to, libraries))


def with_own_modules(sources: list[Source]) -> list[Source]:
    """`sources`, and what they import of the student's, read as it is now saved."""
    found, seen = list(sources), set(_NEVER_OWN)
    for source in found:
        tops = {name.partition(".")[0] for name in imported_modules(source.text)}
        for top in sorted(tops - seen):
            seen.add(top)
            for name, path in _files_of(top).items():
                if all(other.name != name for other in found):
                    found.append(read_file(name, path))
                    size = sum(len(other.text) for other in found)
                    limits.check_size("The code that it imports", size, limits.CODE_BYTES)
    return found


def read_file(name: str, path: Path) -> Source:
    """The script or notebook at `path`, as a source called `name`."""
    try:
        limits.check_size(name, path.stat().st_size, limits.FILE_BYTES)
        return read_source(name, path.read_bytes())
    except OSError as error:
        raise limits.Unreadable(f"{name} cannot be read: {error.strerror}.") from None


def _files_of(top: str) -> dict[str, Path]:
    """Finding a top-level module does not import it."""
    try:
        spec = getattr(sys.modules.get(top), "__spec__", None) or importlib.util.find_spec(top)
    except (ImportError, ValueError):
        return {}
    if spec is None:
        return {}
    for folder in filter(is_own_file, spec.submodule_search_locations or ()):
        inside = sorted(itertools.islice(Path(folder).glob("**/*.py"), limits.FILES))
        named = {f"{top}/{path.relative_to(folder).as_posix()}": path for path in inside}
        return {name: path for name, path in named.items() if "/." not in name}
    origin = spec.origin or ""
    return {f"{top}.py": Path(origin)} if origin.endswith(".py") and is_own_file(origin) else {}


def data_files(names: list[str], sources: list[Source], folder: Path) -> dict[str, bytes]:
    """Those of `names`, and of the names quoted in `sources`, that are files within `folder`."""
    quoted = [name for source in sources for name in _QUOTED_FILE.findall(source.text)]
    data, room = {}, limits.FILE_BYTES
    for name in dict.fromkeys(Path(os.path.normpath(name)) for name in names + quoted):
        if name.anchor or ".." in name.parts or is_code_name(name.name):
            continue
        with contextlib.suppress(OSError, ValueError):
            path = folder / name
            if path.is_file() and (size := path.stat().st_size) <= room:
                data[name.as_posix()], room = path.read_bytes(), room - size
    return data
