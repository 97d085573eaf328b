"""A tar archive rewritten as a zip, so that one set of rules covers the paths and links of both."""

import posixpath
import stat
from collections.abc import Callable
from typing import IO, TYPE_CHECKING, Any, cast

from grader.base.names import readable
from grader.submission import limits
from grader.submission.limits import Refused, Unreadable

if TYPE_CHECKING:
    from tarfile import TarFile, TarInfo
    from zipfile import ZipFile

_HEADER_BYTES = 2**16  # For one member's name and attributes, which `tarfile` loads whole.


def repack(tar: IO[bytes], name: str, target: IO[bytes], spend: Callable[[int], None]) -> None:
    """Write the tar to `target`. `spend` is told of bytes before they are unpacked."""
    import tarfile
    import zipfile

    try:
        stream = _Rationed(_decompressed(tar))
        with (
            tarfile.open(fileobj=cast(Any, stream), mode="r|", encoding="utf-8") as source,
            zipfile.ZipFile(target, "w") as archive,
        ):
            for count, member in enumerate(source):
                if count >= limits.TAR_MEMBERS:
                    raise Refused(limits.TOO_MANY_FILES)
                spend(member.offset_data - member.offset + max(0, member.size))
                stream.ration = member.size + _HEADER_BYTES
                _copy(member, source, archive)
                stream.ration = _HEADER_BYTES
            stream.read(_HEADER_BYTES // 2)  # Reaching the end checks the checksum.
    except Refused:
        raise
    except Exception:  # Each decompressor has errors of its own.
        raise Unreadable(f"{name} is a broken tar archive. Was it uploaded in full?") from None


class _Rationed:
    def __init__(self, file: Any) -> None:
        self.file, self.ration = file, _HEADER_BYTES

    def read(self, size: int) -> Any:
        self.ration -= size
        if self.ration < 0:
            raise ValueError("a header is too long")
        return self.file.read(size)


def _decompressed(file: IO[bytes]) -> Any:
    """By content, since a browser may decompress a download and keep its name."""
    import bz2
    import gzip
    import lzma

    start = file.read(6)
    file.seek(0)
    if start.startswith(b"\x1f\x8b"):
        return gzip.open(file)
    if start.startswith(b"BZh"):
        return bz2.open(file)
    return lzma.open(file) if start == b"\xfd7zXZ\0" else file


def _copy(member: "TarInfo", source: "TarFile", archive: "ZipFile") -> None:
    import shutil
    import warnings
    import zipfile

    info = zipfile.ZipInfo(readable(member.name) + "/" * member.isdir())
    content, link = source.extractfile(member) if member.isfile() else None, ""
    if member.issym() or member.islnk():
        info.external_attr, link = stat.S_IFLNK << 16, readable(member.linkname)
        if member.islnk() and not link.startswith("/"):  # Its target is from the top.
            link = "../" * posixpath.normpath(info.filename).count("/") + link
    elif member.isdev():
        info.external_attr = stat.S_IFCHR << 16
    info.file_size = member.size
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # A repeated name. The last one counts.
        with archive.open(info, "w") as file:
            if content:
                shutil.copyfileobj(content, file)
            file.write(link.encode())
