"""Listing a zip, and reading one member of it without unpacking more than it declares."""

import io
import re
import stat
import struct
import zlib
from collections.abc import Iterator
from typing import IO, TYPE_CHECKING, Any, cast

from grader.base.names import printable
from grader.submission import limits
from grader.submission.entries import Entry, Kind, Member
from grader.submission.limits import Refused, Unreadable

if TYPE_CHECKING:
    from zipfile import ZipInfo

_STORED, _DEFLATED, _BZIP2, _LZMA = 0, 8, 12, 14
_ENCRYPTED, _UTF8_NAME = 0x1, 0x800
_LOCAL_HEADER = struct.Struct("<4s22xHH")
_KINDS: dict[int, Kind] = {stat.S_IFLNK: "link", stat.S_IFCHR: "special"}
_ABSOLUTE = re.compile(r"/|[A-Za-z]:/")


def list_zip(origin: str | bytes, name: str, index_bytes: int = limits.ZIP_INDEX_BYTES) -> Entry:
    """A zip as a folder."""
    import zipfile

    try:
        with _open(origin) as file:
            members = zipfile.ZipFile(cast(Any, _ShortReads(file, index_bytes))).infolist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError, OverflowError, struct.error):
        raise Unreadable(f"{name} is a broken zip file. Was it uploaded in full?") from None
    folders: dict[tuple[str, ...], list[Entry]] = {(): []}
    for info in {info.filename: info for info in members}.values():
        _add(info, origin, folders)
    return Entry(name, "folder", "", children=folders[()])


def read_member(entry: Entry) -> Iterator[bytes]:
    """A member's content, in pieces. The caller has checked `entry.size` against its limit."""
    member = cast(Member, entry.member)
    if member.encrypted:
        raise Unreadable(f"{entry.name} is in a zip file that is encrypted with a password.")
    if member.method not in (_STORED, _DEFLATED, _BZIP2, _LZMA):
        raise Unreadable(f"{entry.name} is in a zip file with an unusual compression method.")
    broken = Unreadable(f"{entry.name} is damaged inside a broken zip file.")
    size = crc = 0
    try:
        for piece in _unpack(_packed(entry.origin, member), member.method, entry.size + 1):
            size, crc = size + len(piece), zlib.crc32(piece, crc)
            if size > entry.size:
                break
            yield piece
    except Exception:  # Each decompressor has errors of its own.
        raise broken from None
    if (size, crc) != (entry.size, member.crc):
        raise broken


class _ShortReads:
    """A file that refuses a long read, which is how `zipfile` loads a huge index."""

    def __init__(self, file: IO[bytes], limit: int) -> None:
        self.file, self.limit = file, limit
        self.tell = file.tell

    def seek(self, offset: int, whence: int = 0) -> int:
        return self.file.seek(offset, whence)

    def read(self, size: int = -1) -> bytes:
        if size > self.limit:
            raise Refused(limits.TOO_MANY_FILES)
        return self.file.read(size)


def _open(origin: str | bytes) -> IO[bytes]:
    return io.BytesIO(origin) if isinstance(origin, bytes) else open(origin, "rb")


def _add(info: "ZipInfo", origin: str | bytes, folders: dict[tuple[str, ...], list[Entry]]) -> None:
    path = _path(info)
    parts = [part for part in path.split("/") if part not in ("", ".")]
    if _ABSOLUTE.match(path) and parts:
        folders[()].append(Entry(path, "outside", ""))
    elif ".." in parts:  # It is blamed on the folder in which the path starts.
        start = parts.index("..")
        _folder(parts[:start], folders).append(Entry("/".join(parts[start:]), "outside", ""))
    elif path.endswith("/"):
        _folder(parts, folders)
    elif parts:
        encrypted = bool(info.flag_bits & _ENCRYPTED)
        where = Member(
            info.header_offset, info.compress_size, info.compress_type, info.CRC, encrypted
        )
        kind = _KINDS.get(stat.S_IFMT(info.external_attr >> 16), "file")
        _folder(parts[:-1], folders).append(Entry(parts[-1], kind, origin, where, info.file_size))


def _folder(parts: list[str], folders: dict[tuple[str, ...], list[Entry]]) -> list[Entry]:
    key = tuple(parts[: 2 * limits.FOLDER_DEPTH])  # Deep enough to be refused later.
    if key not in folders:
        folders[key] = []
        _folder(list(key[:-1]), folders).append(Entry(key[-1], "folder", "", children=folders[key]))
    return folders[key]


def _path(info: "ZipInfo") -> str:
    """macOS writes UTF-8 names without saying so, and some Windows tools write backslashes."""
    name = info.filename
    if not name.isascii() and not info.flag_bits & _UTF8_NAME:
        try:  # noqa: SIM105
            name = name.encode("cp437").decode("utf-8")
        except UnicodeError:
            pass
    return printable(name.replace("\\", "/"))


def _packed(origin: str | bytes, member: Member) -> Iterator[bytes]:
    with _open(origin) as file:
        file.seek(member.offset)
        magic, name_size, extra_size = _LOCAL_HEADER.unpack(file.read(_LOCAL_HEADER.size))
        if magic != b"PK\3\4":
            raise ValueError("no header")
        file.seek(name_size + extra_size, io.SEEK_CUR)
        left = member.packed_size
        while piece := file.read(min(left, limits.MB)):
            left -= len(piece)
            yield piece


def _unpack(pieces: Iterator[bytes], method: int, most: int) -> Iterator[bytes]:
    decompressor: Any
    if method == _STORED:
        yield from pieces
        return
    if method == _DEFLATED:
        decompressor = zlib.decompressobj(-zlib.MAX_WBITS)
    elif method == _BZIP2:
        import bz2

        decompressor = bz2.BZ2Decompressor()
    else:
        import lzma

        first = next(pieces)  # A version, a length and five bytes of settings come first.
        decompressor = lzma.LZMADecompressor(lzma.FORMAT_ALONE, memlimit=limits.UNPACKED_BYTES)
        yield decompressor.decompress(first[4:9] + b"\xff" * 8 + first[9:], most)
    for piece in pieces:
        if decompressor.eof:
            return
        yield decompressor.decompress(piece, most)
