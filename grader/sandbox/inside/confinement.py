"""How a process on Linux gives up the file system, the network and root's powers."""

import ctypes
import errno
import os
import resource
import signal
import struct
import sys
from collections.abc import Iterable

from grader.sandbox.inside import seccomp
from grader.sandbox.inside.syscalls import MACHINES, SECCOMP

_CREATE_RULESET, _ADD_RULE, _RESTRICT_SELF = 444, 445, 446
_SET_PDEATHSIG, _GET_SECCOMP, _SET_SECCOMP, _SET_SUBREAPER, _SET_NO_NEW_PRIVS = 1, 21, 22, 36, 38
_NEW_LISTENER, _WAIT_KILLABLE = 1 << 3, 1 << 5
_SCOPE_SOCKETS_AND_SIGNALS = 3

_EXECUTE, _WRITE_FILE, _READ_FILE, _READ_DIR = 1 << 0, 1 << 1, 1 << 2, 1 << 3
_REMOVE_DIR, _REMOVE_FILE, _MAKE_DIR, _MAKE_FILE = 1 << 4, 1 << 5, 1 << 7, 1 << 8
_REFER, _TRUNCATE = 1 << 13, 1 << 14
_READ = _READ_FILE | _READ_DIR
_CHANGE = _WRITE_FILE | _REMOVE_DIR | _REMOVE_FILE | _MAKE_DIR | _MAKE_FILE | _REFER | _TRUNCATE

_SYSTEM_LIBRARIES = ("/lib", "/lib64", "/usr/lib", "/usr/lib64", "/usr/local/lib")
_SYSTEM_PROGRAMS = ("/bin", "/usr/bin")
_SYSTEM_FILES = (
    "/dev/urandom",
    "/dev/zero",
    "/etc/apache2/mime.types",
    "/etc/httpd/conf/mime.types",
    "/etc/ld.so.cache",
    "/etc/localtime",
    "/etc/mime.types",
    "/proc/cpuinfo",
    "/proc/meminfo",
    "/proc/stat",
    "/sys/devices/system/cpu",
    "/sys/fs/cgroup/cpu.max",
    "/sys/fs/cgroup/cpu/cpu.cfs_period_us",
    "/sys/fs/cgroup/cpu/cpu.cfs_quota_us",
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
    if os.uname().machine not in MACHINES or sys.maxsize < 2**32:
        return 0
    if _libc().prctl(_GET_SECCOMP, *_longs(0, 0, 0, 0)) < 0:
        return 0
    return max(0, _libc().syscall(*_longs(_CREATE_RULESET, 0, 0, 1)))


def adopt_orphans() -> None:
    """Makes this process the parent of any descendant whose own parent ends."""
    _checked(_libc().prctl(_SET_SUBREAPER, *_longs(1, 0, 0, 0)))


def can_supervise() -> bool:
    """Whether a warden could listen to a process here, and read the paths that it asks for."""
    (report, reporting), (release, releasing) = os.pipe(), os.pipe()
    if (pid := os.fork()) == 0:
        try:
            os.close(releasing)
            _filter("supervised")
            os.write(reporting, b".")
            os.read(release, 1)
        finally:
            os._exit(0)
    os.close(reporting)
    try:
        has_listener = bool(os.read(report, 1))
        os.close(os.open(f"/proc/{pid}/mem", os.O_RDONLY))
        return has_listener
    except OSError:
        return False
    finally:
        for descriptor in (report, release, releasing):
            os.close(descriptor)
        os.waitpid(pid, 0)


def _filter(mode: seccomp.Mode) -> int:
    """Puts this process under a filter. Returns the listener's descriptor, if it is supervised."""
    libc, steps = _libc(), ctypes.create_string_buffer(seccomp.program(mode))
    program = struct.pack("HP", len(steps) // 8, ctypes.addressof(steps))
    _checked(libc.prctl(_SET_NO_NEW_PRIVS, *_longs(1, 0, 0, 0)))
    if mode != "supervised":
        return _checked(libc.prctl(_SET_SECCOMP, *_longs(2), program, *_longs(0, 0)))
    call = SECCOMP[MACHINES.index(os.uname().machine)]
    listener: int = libc.syscall(*_longs(call, 1, _NEW_LISTENER | _WAIT_KILLABLE), program)
    if listener < 0:  # The second flag came with Linux 5.19.
        listener = _checked(libc.syscall(*_longs(call, 1, _NEW_LISTENER), program))
    return listener


class Confinement:
    """Built by the warden, entered by the first launcher, and inherited by every process after."""

    def __init__(self, imports: list[str], hidden: Iterable[str], scratch: list[str]) -> None:
        self.is_supervised = can_supervise()
        self._libc = _libc()
        self._version = landlock_version()
        self._handled = (1 << {1: 13, 2: 14}.get(self._version, 15)) - 1
        self._rules: list[tuple[str, int]] = []
        self._hidden = {os.path.realpath(path) for path in hidden}

        own_libraries = [os.path.join(prefix, "lib") for prefix in (sys.base_prefix, sys.prefix)]
        for folder in filter(os.path.isdir, {*_SYSTEM_LIBRARIES, *own_libraries}):
            self._allow_shared_libraries(os.path.realpath(folder))
        for folder in imports:
            self._add(folder, _READ_DIR)
            self._allow_reading(os.path.realpath(folder))
        environment = os.path.join(os.path.dirname(os.path.dirname(sys.executable)), "pyvenv.cfg")
        for path in (*_SYSTEM_PROGRAMS, sys.executable, environment):
            self._allow_reading(os.path.realpath(path))
        for path in _SYSTEM_FILES:
            self._add(path, _READ)
        for path in (os.devnull, *scratch):
            self._add(path, _READ | _CHANGE)
        # A folder with an `__init__.py` is a package, which is found by listing the one above.
        self._add(os.path.commonpath(scratch), _READ_DIR)

        # A Windows drive under WSL2 forgets the rule for a path that nobody holds open. So the
        # warden holds them all for as long as it lives.
        most = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
        resource.setrlimit(resource.RLIMIT_NOFILE, (min(most, 1 << 16), most))
        self._held: list[int] = []
        self._ruleset = self._new_ruleset(*[] if self.is_supervised else ["/proc"])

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
            self._add(path, _READ | _EXECUTE)
            return
        for entry in os.scandir(path) if os.path.isdir(path) else ():
            target = os.path.realpath(entry.path) if entry.is_symlink() else entry.path
            if not (path + os.sep).startswith(target.rstrip(os.sep) + os.sep):
                self._allow_reading(target)

    def _add(self, path: str, access: int) -> None:
        if not os.path.isdir(path):
            access &= _EXECUTE | _READ_FILE | _WRITE_FILE | _TRUNCATE
        if access:
            self._rules.append((path, access & self._handled))

    def _new_ruleset(self, *also_readable: str) -> int:
        scope = _SCOPE_SOCKETS_AND_SIGNALS if self._version >= 6 else 0
        handled = struct.pack("QQQ", self._handled, 0, scope)
        ruleset = _checked(self._libc.syscall(_CREATE_RULESET, handled, *_longs(24, 0)))
        for path, access in [*self._rules, *((path, _READ_FILE) for path in also_readable)]:
            try:
                self._held.append(os.open(path, os.O_PATH))
            except OSError as error:
                if error.errno == errno.EMFILE:
                    raise
                continue
            rule = struct.pack("=Qi", access, self._held[-1])
            _checked(self._libc.syscall(*_longs(_ADD_RULE, ruleset, 1), rule, *_longs(0)))
        return ruleset

    def _restrict(self, ruleset: int) -> None:
        _checked(self._libc.prctl(_SET_NO_NEW_PRIVS, *_longs(1, 0, 0, 0)))
        _checked(self._libc.syscall(*_longs(_RESTRICT_SELF, ruleset, 0)))
        os.close(ruleset)

    def _let_go(self, keep: int = 0) -> None:
        while len(self._held) > keep:
            os.close(self._held.pop(0))

    def enter(self) -> list[int]:
        """Confines the first launcher. Returns the listener for the warden, if there is one."""
        self._let_go()
        no_capabilities = ctypes.create_string_buffer(24)
        header = ctypes.create_string_buffer(struct.pack("Ii", 0x20080522, 0))
        _checked(self._libc.capset(header, no_capabilities))
        self._restrict(self._ruleset)
        if self.is_supervised:
            return [_filter("supervised")]
        _filter("unsupervised")
        return []

    def enter_as_submission(self) -> None:
        """Gives up what a launcher may do, and a submission may not."""
        _checked(self._libc.prctl(_SET_PDEATHSIG, *_longs(signal.SIGKILL, 0, 0, 0)))
        os.setpgid(0, 0)  # The warden goes by a process's group.
        if not self.is_supervised:
            # scikit-learn reads the map. It is held open, or the kernel may make it a new inode.
            ruleset = self._new_ruleset("/proc/self/maps")
            self._let_go(keep=1)
            self._restrict(ruleset)
            _filter("strict")
