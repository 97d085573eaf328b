"""Reading a hand-in's files into memory, through wrapper folders and nested archives."""

import io
import posixpath
import re
from collections.abc import Container

from grader.base.names import stem
from grader.submission import file_kinds, limits
from grader.submission.entries import Entry
from grader.submission.limits import Refused, Unreadable
from grader.submission.listing import files_of, read_entry, size_of
from grader.submission.tars import repack
from grader.submission.zips import list_zip


class Unpacker:
    """Keeps one hand-in within the limits, counted over all of its zips."""

    def __init__(self) -> None:
        self.problems: list[str] = []  # Why a file was left out.
        self._files = 0
        self._bytes = 0

    def unpack(self, entries: list[Entry], depth: int = 0) -> dict[str, bytes]:
        """The content of each file among `entries` and in their archives, by its path."""
        files = files_of(entries)
        zips = [entry for entry in files if file_kinds.is_zip_name(entry.name)]
        others = [entry for entry in files if not file_kinds.is_zip_name(entry.name)]
        # A zip on disk is never loaded whole, so a virtual environment in it costs nothing.
        self._count(len(files), others + [entry for entry in zips if entry.member])
        has_code = any(file_kinds.is_code_name(entry.name) for entry in others)
        found: dict[str, bytes] = {}
        for entry in others:
            try:
                data = read_entry(entry)
            except Unreadable as problem:
                self.problems.append(str(problem))
                continue
            misnamed = file_kinds.is_zip(data) and (
                len(files) == 1 or file_kinds.is_code_name(entry.name)
            )
            is_tar_of_work = file_kinds.is_tar_name(entry.name) and not has_code  # Else a data set.
            if misnamed or is_tar_of_work:
                zips.append(entry)
            else:
                add_file(found, entry.name, data)
        alone = len(zips) == 1 and not any(map(file_kinds.is_code_name, found))
        for entry in zips:
            try:
                self._add_zip(found, entry, depth + 1, alone)
            except Unreadable as problem:
                self.problems.append(str(problem))
        return _without_wrappers(found)

    def _add_zip(self, found: dict[str, bytes], entry: Entry, depth: int, alone: bool) -> None:
        """The zip that holds all the code is opened in place; others become folders."""
        if depth > limits.ZIP_DEPTH:
            raise Refused(f"The hand-in has zips nested past the limit of {limits.ZIP_DEPTH}.")
        inside = [list_zip(self._as_zip(entry), entry.name).named("")]
        if not alone and not _may_hold_work(inside[0]):  # A data set, which the code may open.
            self._count(0, [] if entry.member else [entry])
            add_file(found, entry.name, read_entry(entry))
            return
        folder, file = posixpath.split(entry.name)
        for name, data in self.unpack(inside, depth).items():
            add_file(found, posixpath.join(folder, "" if alone else stem(file), name), data)

    def _as_zip(self, entry: Entry) -> str | bytes:
        if file_kinds.is_tar_name(entry.name) and not file_kinds.is_zip(data := read_entry(entry)):
            repacked = io.BytesIO()
            repack(io.BytesIO(data), entry.name, repacked, self._spend)
            return repacked.getvalue()
        return read_entry(entry, limits.UNPACKED_BYTES) if entry.member else entry.origin

    def _count(self, files: int, loaded: list[Entry]) -> None:
        self._files += files
        if self._files > limits.FILES:
            raise Refused(limits.TOO_MANY_FILES)
        for entry in loaded:
            size = size_of(entry)
            if not file_kinds.is_zip_name(entry.name):
                limits.check_size(entry.name, size, limits.FILE_BYTES)
            self._spend(size)

    def _spend(self, size: int) -> None:
        self._bytes += size
        limits.check_size("The unpacked hand-in", self._bytes, limits.UNPACKED_BYTES)


def add_file(files: dict[str, bytes], name: str, data: bytes) -> None:
    """Adds a file, under another name if its own is taken."""
    files[free_name(name, files)] = data


def free_name(name: str, taken: Container[str]) -> str:
    """`name`, or `name (2)` and so on if another file has it."""
    base, extension = posixpath.splitext(name)
    copy = 1
    while name in taken:
        copy += 1
        name = f"{base} ({copy}){extension}"
    return name


def _may_hold_work(entry: Entry) -> bool:
    if entry.children is not None:
        return any(map(_may_hold_work, entry.children))
    tests = (
        file_kinds.is_code_name,
        file_kinds.is_answers_name,
        file_kinds.is_zip_name,
        file_kinds.is_tar_name,
    )
    return entry.kind != "file" or any(test(entry.name) for test in tests)


def _without_wrappers(files: dict[str, bytes]) -> dict[str, bytes]:
    shared = posixpath.commonprefix(list(files))
    cut = shared.rfind("/") + 1
    if cut and _is_imported(shared[: cut - 1], files):
        cut = shared.rfind("/", 0, cut - 1) + 1
    return {name[cut:]: data for name, data in files.items()} if cut else files


def _is_imported(folder: str, files: dict[str, bytes]) -> bool:
    """Whether the code names `folder` as a package, as in `from src.util import gain`."""
    package = posixpath.basename(folder)
    if not package.isidentifier() or f"{folder}/{package}.py" in files:
        return False
    if any(name.startswith(f"{folder}/{package}/") for name in files):
        return False
    statement = re.compile(rf"from +{package}[. ]|import +{package}\.".encode())
    return any(
        statement.search(data) for name, data in files.items() if file_kinds.is_code_name(name)
    )
