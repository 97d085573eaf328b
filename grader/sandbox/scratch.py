"""The folder in which a submission's files lie, and in which it may write."""

import contextlib
import errno
import os
import sys
from collections.abc import Mapping

from grader.base.errors import SandboxFault
from grader.sandbox import limits

# A hand-in's files by their relative paths: the content, or a readable file to link to.
Files = Mapping[str, bytes | os.PathLike[str]]

_NEARLY_FULL_BYTES = 1 << 20
_BAD_NAME = (errno.EINVAL, errno.ENAMETOOLONG, errno.EILSEQ)  # Windows forbids `?`, for one.


class Scratch:
    """`work` holds the hand-in. `home` is for temporary files and libraries' caches."""

    def __init__(self, root: str) -> None:
        self.root = root
        self.work, self.home = os.path.join(root, "work"), os.path.join(root, "home")
        self._given_bytes = self._given_entries = 0
        self._above: set[str] = set()

    @classmethod
    def new(cls) -> "Scratch":
        """Makes one among the system's temporary files."""
        import tempfile

        # The usual folder on macOS has so long a path that a local socket's would not fit in it.
        parent = "/tmp" if sys.platform == "darwin" else None
        try:
            scratch = cls(os.path.realpath(tempfile.mkdtemp(prefix="mlgrader-", dir=parent)))
            os.mkdir(scratch.work)
            os.mkdir(scratch.home)
        except OSError as error:
            raise SandboxFault(f"No temporary folder could be made: {error.strerror}.") from None
        return scratch

    def fill(self, files: Files) -> None:
        """Writes a hand-in's files. Each arrives whole, or it raises."""
        self._clear_above()
        self._given_bytes = sum(len(data) for data in files.values() if isinstance(data, bytes))
        self._given_entries = sum(name.count("/") + 1 for name in files)
        for name, content in files.items():
            path = os.path.join(self.work, *name.split("/"))
            if name.startswith("../"):  # Course data, which may lie one folder up.
                path = os.path.normpath(path)
                self._above.add(os.path.join(self.root, name.split("/")[1]))
            try:
                if "/" in name:
                    os.makedirs(os.path.dirname(path), exist_ok=True)
                _put(path, content)
            except (ValueError, FileExistsError, IsADirectoryError, NotADirectoryError):
                continue  # No disk could hold it, as when a file and a folder share a name.
            except OSError as error:
                if error.errno in _BAD_NAME:
                    continue
                where = os.path.dirname(self.root)
                raise SandboxFault(
                    f"The hand-in could not be copied to {where}: {error.strerror}. "
                    "Make room there, or set TMPDIR to another folder, and run this again."
                ) from None

    def excess(self, unlisted_bytes: int = 0) -> str:
        """The limit that the folder is past, if any. Deleted files that are still open count."""
        size, entries = unlisted_bytes - self._given_bytes, -self._given_entries
        pending = [self.work, self.home]
        try:
            while pending and size <= limits.SCRATCH_BYTES:
                with contextlib.suppress(FileNotFoundError), os.scandir(pending.pop()) as listing:
                    for entry in listing:
                        entries += 1
                        size += entry.stat(follow_symlinks=False).st_size
                        if entries > limits.SCRATCH_ENTRIES:
                            return limits.TOO_MANY_FILES
                        if entry.is_dir(follow_symlinks=False):
                            pending.append(entry.path)
        except OSError:
            return "made a folder that is unreadable, or nested too deeply to be measured"
        return limits.TOO_MUCH_WRITTEN if size > limits.SCRATCH_BYTES else ""

    def disk_fault(self) -> SandboxFault | None:
        """A fault to raise if the disk is full, since the submission's writes may have failed."""
        if not hasattr(os, "statvfs"):
            return None
        disk = os.statvfs(self.root)
        free = disk.f_bavail if os.geteuid() else disk.f_bfree
        if not disk.f_blocks or free * disk.f_frsize >= _NEARLY_FULL_BYTES:
            return None
        return SandboxFault(
            f"The disk that holds {os.path.dirname(self.root)} is full. "
            "Make room there, or set TMPDIR to another folder, and run this again."
        )

    def empty(self) -> None:
        """Deletes all that a process has left."""
        _empty(self.work)
        _empty(self.home)

    def _clear_above(self) -> None:
        for path in self._above - {self.work, self.home}:
            with contextlib.suppress(OSError):
                if os.path.isdir(path) and not os.path.islink(path):
                    _empty(path)
                    os.rmdir(path)
                else:
                    os.unlink(path)
        self._above.clear()

    def remove(self) -> None:
        """Deletes the folder itself, as far as the system allows."""
        with contextlib.suppress(OSError):
            _empty(self.root)
            os.rmdir(self.root)


def _put(path: str, content: bytes | os.PathLike[str]) -> None:
    if isinstance(content, bytes):
        with open(path, "xb") as file:  # Never through a link.
            file.write(content)
    elif os.name == "posix":
        os.symlink(content, path)
    else:
        import shutil

        shutil.copyfile(content, path)


def _empty(folder: str) -> None:
    """Deletes what the folder holds. Nested folders are hoisted first, so no depth is too great."""
    while entries := list(os.scandir(folder)):
        for entry in entries:
            if not _open_up(entry):
                os.unlink(entry.path)
                continue
            for inner in list(os.scandir(entry.path)):
                if _open_up(inner):
                    os.rename(inner.path, os.path.join(folder, os.urandom(8).hex()))
                else:
                    os.unlink(inner.path)
            os.rmdir(entry.path)


def _open_up(entry: os.DirEntry[str]) -> bool:
    """Whether this is a folder, which is then made readable and writable."""
    if not entry.is_dir(follow_symlinks=False):
        return False
    os.chmod(entry.path, 0o700)
    return True
