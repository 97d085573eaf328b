"""Listing one hand-in's files, within the limits and without leaving it."""

import os
import posixpath
import stat
from collections.abc import Iterator

from grader.submission import limits
from grader.submission.clutter import contents
from grader.submission.entries import Entry, entry_at
from grader.submission.limits import Refused, Unreadable
from grader.submission.zips import read_member


def files_of(entries: list[Entry]) -> list[Entry]:
    """Every file among or under `entries`, named by its path."""
    found: list[Entry] = []
    folders = 0
    for top in entries:
        for entry in _walk(top, top.name, 0):
            if entry.kind == "folder":
                folders += 1
            elif entry.kind == "outside":
                raise Refused(f"The path {entry.name} leads outside the hand-in.")
            elif entry.kind == "special":
                raise Refused(f"{entry.name} is a pipe, socket or device, not an ordinary file.")
            elif entry.kind == "link" and entry.member is None:
                found.extend(_follow_on_disk(entry, top))
            else:
                found.append(entry)
            if max(len(found), folders) > limits.FILES:
                raise Refused(limits.TOO_MANY_FILES)
    by_name = {entry.name: entry for entry in found if entry.kind == "file"}
    links = [entry for entry in found if entry.kind == "link"]
    files = [entry for entry in found if entry.kind == "file"]
    return files + [file for link in links for file in _follow_in_zip(link, by_name)]


def size_of(entry: Entry) -> int:
    """A file's size in bytes, once unpacked."""
    return entry.size if entry.member else os.stat(entry.origin).st_size


def read_entry(entry: Entry, limit: int = limits.FILE_BYTES) -> bytes:
    """A file's content. One larger than `limit` is refused before it is read."""
    if entry.member:
        limits.check_size(entry.name, entry.size, limit)
        return b"".join(read_member(entry))
    try:
        with open(entry.origin, "rb", buffering=0, opener=_open_without_waiting) as file:
            status = os.fstat(file.fileno())
            if not stat.S_ISREG(status.st_mode):
                raise Refused(f"{entry.name} is not an ordinary file.")
            limits.check_size(entry.name, status.st_size, limit)
            return file.readall()
    except OSError as error:
        raise Unreadable(f"{entry.name} cannot be read: {error.strerror}.") from None


def _open_without_waiting(path: str, flags: int) -> int:
    return os.open(path, flags | getattr(os, "O_NONBLOCK", 0) | getattr(os, "O_NOFOLLOW", 0))


def _walk(entry: Entry, path: str, depth: int) -> Iterator[Entry]:
    if depth > limits.FOLDER_DEPTH:
        raise Refused(limits.TOO_DEEP)
    yield entry if entry.name == path else entry.named(path)
    if entry.kind == "folder":
        for child in contents(entry):
            yield from _walk(child, f"{path}/{child.name}" if path else child.name, depth + 1)


def _follow_on_disk(link: Entry, top: Entry) -> list[Entry]:
    """The file that a link names, if any. A folder inside is listed under its own name."""
    target = os.path.realpath(str(link.origin))
    if top.kind != "folder" or not (target + os.sep).startswith(os.path.join(str(top.origin), "")):
        raise _leads_outside(link)
    return [entry_at(target, link.name)] if os.path.isfile(target) else []


def _follow_in_zip(link: Entry, files: dict[str, Entry]) -> list[Entry]:
    written = read_entry(link, limits.MB).decode("utf-8", "replace")
    target = posixpath.normpath(posixpath.join(posixpath.dirname(link.name), written))
    if target.split("/")[0] in ("", ".."):
        raise _leads_outside(link)
    return [files[target].named(link.name)] if target in files else []


def _leads_outside(link: Entry) -> Refused:
    return Refused(f"{link.name} is a link that leads outside the hand-in.")
