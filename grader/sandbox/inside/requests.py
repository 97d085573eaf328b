"""The warden's answers to the system calls that the filter cannot judge alone.

A caller may change its memory after the warden has read it. So a call goes ahead only on the
strength of its registers, or where Landlock will judge it anyway. Whatever else is allowed, the
warden does itself, and only inside the scratch folder, where no link leads to a folder.
"""

import errno
import os
import re
import socket
import zlib
from collections.abc import Callable

from grader.sandbox import groups, limits
from grader.sandbox.inside.seccomp import Listener, Request
from grader.sandbox.scratch import Scratch

Answer = int | None  # What the call returns, with errors negative. None lets it go ahead.

_SHARED = re.compile(rb"/dev/shm/+([^/]+)")
_ABOUT_A_PROCESS = re.compile(rb"/proc/(self|\d+)/(maps|stat|statm|status)")
_WRITABLE_ELSEWHERE = (b"/dev/", b"/proc/")  # Or not worth a flag.
_OTHER_PARENT_OR_NAMESPACE = 0x7E82A000
_SET_NAME, _GET_NAME = 15, 16


class Requests:
    """Answers for launchers, whose process group is `launchers`, and for each submission's."""

    def __init__(
        self, listener: Listener, scratch: Scratch, launchers: int, tell: Callable[[str], None]
    ) -> None:
        self.group = 0  # Of the latest submission.
        self._listener, self._scratch, self._launchers = listener, scratch, launchers
        self._root = os.fsencode(scratch.root + os.sep)
        self._send = tell
        self._told: set[str] = set()
        self._handlers: dict[str, Callable[[Request], Answer]] = {
            **dict.fromkeys(("open", "openat"), self._open),
            **dict.fromkeys(("unlink", "unlinkat"), self._unlink),
            **dict.fromkeys(("link", "linkat"), self._link),
            **dict.fromkeys(("clone", "fork", "vfork"), self._fork),
            **dict.fromkeys(("kill", "tkill", "tgkill"), self._signal),
            **dict.fromkeys(("bind", "connect"), self._local_socket),
            "socket": lambda request: self._refuse(request, "use the network"),
            "setpgid": self._new_group,
            "prctl": self._setting,
        }

    def answer_next(self) -> None:
        """Answers the call that is waiting."""
        request = self._listener.receive()
        try:
            answer = self._handlers.get(request.name, self._refuse)(request)
        except OSError as error:
            answer = -(error.errno or errno.EINVAL)
        self._listener.answer(request, answer)

    def _is_launcher(self, request: Request) -> bool:
        return os.getpgid(request.thread) == self._launchers

    def _tell(self, request: Request, news: str) -> None:
        """Passes news of a submission on to the grader, once."""
        has_room = len(self._told) < 20 or not news.startswith("refused")
        if news not in self._told and has_room and not self._is_launcher(request):
            self._told.add(news)
            self._send(news)

    def _refuse(self, request: Request, what: str = "") -> int:
        self._tell(request, f"refused {what or f'make the system call {request.name}'}")
        return -errno.EPERM

    # Processes

    def _new_group(self, request: Request) -> Answer:
        """A launcher's child becomes a group, which nothing that it starts can leave."""
        if not self._is_launcher(request) or any(request.arguments[:2]):
            return 0
        self.group = request.thread
        self._told.clear()
        return None

    def _setting(self, request: Request) -> Answer:
        if request.arguments[0] in (_SET_NAME, _GET_NAME) or self._is_launcher(request):
            return None
        return -errno.EINVAL

    def _fork(self, request: Request) -> Answer:
        if request.name == "clone" and request.arguments[0] & _OTHER_PARENT_OR_NAMESPACE:
            return self._refuse(request)
        if self._is_launcher(request):
            return None
        self._tell(request, "forked")
        if len(groups.members(self.group)) < limits.PROCESSES:
            return None
        self._tell(request, "crowded")
        return -errno.EAGAIN

    def _signal(self, request: Request) -> Answer:
        target, group = _signed(request.arguments[0]), os.getpgid(request.thread)
        if target in (0, -group) or target > 0 and os.getpgid(target) == group:
            return None
        return self._refuse(request, "signal a process that it had not started")

    # Files. /dev/shm is shared with classmates, so a submission gets its own in its home folder.

    def _open(self, request: Request) -> Answer:
        address, flags = request.arguments[request.name == "openat" :][:2]
        path = _text_at(request, address)
        if shared := self._shared(path):
            wanted = flags & (os.O_ACCMODE | os.O_CREAT | os.O_EXCL | os.O_TRUNC)
            return self._give(request, os.open(shared, wanted | os.O_NOFOLLOW, 0o600))
        if about := _ABOUT_A_PROCESS.fullmatch(path):
            pid = request.thread if about[1] == b"self" else int(about[1][:9])
            if os.getpgid(pid) == os.getpgid(request.thread):
                return self._give(request, os.open(b"/proc/%d/%s" % (pid, about[2]), os.O_RDONLY))
        is_outside = path.startswith(b"/") and not path.startswith(self._root)
        if flags & os.O_ACCMODE and is_outside and not path.startswith(_WRITABLE_ELSEWHERE):
            self._refuse(request, "write outside its folder")
        return None

    def _unlink(self, request: Request) -> Answer:
        address = request.arguments[request.name == "unlinkat"]
        if shared := self._shared(_text_at(request, address)):
            os.unlink(shared)
            return 0
        return None

    def _link(self, request: Request) -> Answer:
        addresses = request.arguments[:2] if request.name == "link" else request.arguments[1:4:2]
        old, new = (self._shared(_text_at(request, address)) for address in addresses)
        if old and new:
            os.link(old, new, follow_symlinks=False)
            return 0
        return None

    def _shared(self, path: bytes) -> str:
        """Where a file in /dev/shm really is, or "" for any other path."""
        found = _SHARED.fullmatch(path)
        return f"{self._scratch.home}/.shm.{os.fsdecode(found[1])}" if found else ""

    def _give(self, request: Request, descriptor: int) -> int:
        try:
            return self._listener.give(request, descriptor)
        finally:
            os.close(descriptor)

    def _local_socket(self, request: Request) -> Answer:
        """Binds or connects a new socket in the scratch folder, and swaps it for the caller's."""
        descriptor, address, size = request.arguments[:3]
        name = _bytes_at(request, address, min(size, 110))[2:]
        if name.startswith(b"\0"):  # An abstract name, which the whole machine would see.
            name = os.fsencode(f"{self._scratch.home}/.socket.{zlib.crc32(name)}")
        here = b"/proc/%d/cwd" % request.thread
        path = os.path.realpath(os.path.join(here, name.partition(b"\0")[0]))
        if not path.startswith(self._root):  # No flag: libc itself asks for a name service.
            return -errno.EACCES
        with socket.socket(socket.AF_UNIX) as made:
            made.setblocking(False)
            (made.bind if request.name == "bind" else made.connect)(path)
            made.setblocking(True)
            self._listener.give(request, made.fileno(), descriptor & 0x7FFFFFFF)
        return 0


def _signed(register: int) -> int:
    """An `int` argument, of which the kernel reads the lower half."""
    return (register + 2**31) % 2**32 - 2**31


def _bytes_at(request: Request, address: int, size: int) -> bytes:
    """Part of the caller's memory, or nothing where the system does not let it be read."""
    try:
        memory = os.open(f"/proc/{request.thread}/mem", os.O_RDONLY)
        try:
            return os.pread(memory, size, address)
        finally:
            os.close(memory)
    except (OSError, OverflowError):
        return b""


def _text_at(request: Request, address: int) -> bytes:
    return _bytes_at(request, address, 512).partition(b"\0")[0]
