"""How a process on Linux gives up the file system, the network and root's powers."""

import contextlib
import ctypes
import os
import platform
import signal
import struct
import sys
from collections.abc import Iterable

from grader.sandbox.inside import seccomp
from grader.sandbox.inside.syscalls import MACHINES

_CREATE_RULESET, _ADD_RULE, _RESTRICT_SELF = 444, 445, 446
_SET_PDEATHSIG, _SET_DUMPABLE, _GET_SECCOMP, _SET_SECCOMP, _SET_NO_NEW_PRIVS = 1, 4, 21, 22, 38

_WRITE_FILE, _READ_FILE, _READ_DIR = 1 << 1, 1 << 2, 1 << 3
_REMOVE_DIR, _REMOVE_FILE, _MAKE_DIR, _MAKE_FILE = 1 << 4, 1 << 5, 1 << 7, 1 << 8
_REFER, _TRUNCATE = 1 << 13, 1 << 14
_READ = _READ_FILE | _READ_DIR
_CHANGE = _WRITE_FILE | _REMOVE_DIR | _REMOVE_FILE | _MAKE_DIR | _MAKE_FILE | _REFER | _TRUNCATE

_SYSTEM_LIBRARIES = ("/lib", "/lib64", "/usr/lib", "/usr/lib64", "/usr/local/lib")
_MEMORY_MAP = "/proc/self/maps"
_SYSTEM_FILES = (
    "/dev/urandom",
    "/etc/ld.so.cache",
    "/etc/localtime",
    "/proc/cpuinfo",
    "/sys/devices/system/cpu",
    "/usr/share/zoneinfo",
)


def _libc() -> ctypes.CDLL:
    return ctypes.CDLL(None, use_errno=True)


def _longs(*values: int) -> list[ctypes.c_long]:
    return [ctypes.c_long(value) for value in values]


def _checked(returned: int) -> int:
    if returned < 0:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))
    return returned


def landlock_version() -> int:
    """The kernel's Landlock version, or 0 if this machine cannot confine a process."""
    if platform.machine() not in MACHINES or sys.maxsize < 2**32:
        return 0
    if _libc().prctl(_GET_SECCOMP, *_longs(0, 0, 0, 0)) < 0:
        return 0
    return max(0, _libc().syscall(*_longs(_CREATE_RULESET, 0, 0, 1)))


class Confinement:
    """Built once by the launcher, and entered by each child."""

    def __init__(self, imports: list[str], hidden: Iterable[str], scratch: str) -> None:
        self._libc = _libc()
        self._handled = (1 << {1: 13, 2: 14}.get(landlock_version(), 15)) - 1
        self._rules: list[tuple[str, int]] = []
        self._filter = ctypes.create_string_buffer(seccomp.program(platform.machine()))
        self._hidden = {os.path.realpath(path) for path in hidden}

        own_libraries = [os.path.join(prefix, "lib") for prefix in (sys.base_prefix, sys.prefix)]
        for folder in filter(os.path.isdir, {*_SYSTEM_LIBRARIES, *own_libraries}):
            self._allow_shared_libraries(os.path.realpath(folder))
        for folder in imports:
            self._add(folder, _READ_DIR)
            self._allow_reading(os.path.realpath(folder))
        for path in _SYSTEM_FILES:
            self._add(path, _READ)
        self._add(os.devnull, _READ | _CHANGE)
        self._add(scratch, _READ | _CHANGE)
        self._ruleset = self._new_ruleset()

    def _allow_shared_libraries(self, folder: str) -> None:
        """Leaves out every Python installation, since any of them may hold a copy of the course."""
        for entry in os.scandir(folder):
            if not entry.name.startswith("python") and not (entry.is_symlink() and entry.is_dir()):
                self._allow_reading(entry.path)

    def _allow_reading(self, path: str) -> None:
        """Landlock has no exceptions, so a folder with something hidden is allowed piecemeal."""
        if path in self._hidden:
            return
        if not any(hidden.startswith(path + os.sep) for hidden in self._hidden):
            self._add(path, _READ)
            return
        for entry in os.scandir(path) if os.path.isdir(path) else ():
            target = os.path.realpath(entry.path) if entry.is_symlink() else entry.path
            if not (path + os.sep).startswith(target.rstrip(os.sep) + os.sep):
                self._allow_reading(target)

    def _add(self, path: str, access: int) -> None:
        if not os.path.isdir(path):
            access &= _READ_FILE | _WRITE_FILE | _TRUNCATE
        if access:
            self._rules.append((path, access & self._handled))

    def _new_ruleset(self) -> int:
        handled = struct.pack("Q", self._handled)
        ruleset = _checked(self._libc.syscall(_CREATE_RULESET, handled, *_longs(8, 0)))
        for path, access in self._rules:
            try:
                descriptor = os.open(path, os.O_PATH)
            except OSError:
                continue
            rule = struct.pack("=Qi", access, descriptor)
            _checked(self._libc.syscall(*_longs(_ADD_RULE, ruleset, 1), rule, *_longs(0)))
            os.close(descriptor)
        return ruleset

    def allow_own_memory_map(self) -> None:
        """For a child to call. scikit-learn reads the map, and it takes a ruleset of its own."""
        os.close(self._ruleset)
        with contextlib.suppress(OSError):
            os.open(_MEMORY_MAP, os.O_PATH)  # Left open, or the kernel may make it a new inode.
        self._add(_MEMORY_MAP, _READ_FILE)
        self._ruleset = self._new_ruleset()

    def enter(self) -> None:
        libc = self._libc
        no_capabilities = ctypes.create_string_buffer(24)
        header = ctypes.create_string_buffer(struct.pack("Ii", 0x20080522, 0))
        _checked(libc.capset(header, no_capabilities))
        _checked(libc.prctl(_SET_PDEATHSIG, *_longs(signal.SIGKILL, 0, 0, 0)))
        _checked(libc.prctl(_SET_DUMPABLE, *_longs(0, 0, 0, 0)))
        _checked(libc.prctl(_SET_NO_NEW_PRIVS, *_longs(1, 0, 0, 0)))
        _checked(libc.syscall(*_longs(_RESTRICT_SELF, self._ruleset, 0)))
        os.close(self._ruleset)
        program = struct.pack("HP", len(self._filter) // 8, ctypes.addressof(self._filter))
        _checked(libc.prctl(_SET_SECCOMP, *_longs(2), program, *_longs(0, 0)))
