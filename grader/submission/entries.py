"""Files and folders, on disk or in a zip, listed without being read."""

import os
import stat
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from grader.base.names import readable

Kind = Literal["file", "folder", "link", "special", "outside"]


class Member(Struct, array_like=True):
    """Where in a zip a file is, so that it can be read without the zip's index."""

    offset: int
    packed_size: int
    method: int
    crc: int
    encrypted: bool


class Entry(Struct, array_like=True):
    """A file or folder."""

    name: str  # A relative POSIX path; empty for a folder that is the whole hand-in.
    kind: Kind
    origin: str | bytes  # Its path on disk, or the path or content of the zip that holds it.
    member: Member | None = None
    size: int = 0  # Of a member, unpacked, as the zip's index gives it.
    children: "list[Entry] | None" = None  # Of a folder in a zip.

    def named(self, name: str) -> "Entry":
        return replace(self, name=name)


def entry_at(path: str, name: str) -> Entry:
    """The entry for a path that the user gave, through any link."""
    mode = os.stat(path).st_mode
    kind: Kind = "folder" if stat.S_ISDIR(mode) else "file" if stat.S_ISREG(mode) else "special"
    return Entry(name, kind, os.path.realpath(path))


def children(folder: Entry) -> list[Entry]:
    """What a folder holds, clutter included."""
    if folder.children is not None:
        return folder.children
    with os.scandir(str(folder.origin)) as found:
        listed = sorted(found, key=lambda item: item.name)
        return [Entry(readable(item.name), _kind(item), item.path) for item in listed]


def holds(folder: Entry, name: str) -> bool:
    """Whether a folder has something at the relative path `name`."""
    if folder.kind != "folder":
        return False
    if folder.children is None:
        return os.path.lexists(os.path.join(str(folder.origin), name))
    first, _, rest = name.partition("/")
    return any(item.name == first and (not rest or holds(item, rest)) for item in folder.children)


def _kind(item: "os.DirEntry[str]") -> Kind:
    if item.is_symlink():
        return "link"
    return "folder" if item.is_dir() else "file" if item.is_file() else "special"
