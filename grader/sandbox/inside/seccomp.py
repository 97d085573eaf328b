"""The seccomp filter, and the listener through which it asks the warden about a system call.

The filter is assembled here because the bindings need libseccomp, which pip cannot install.
"""

import contextlib
import errno
import fcntl
import os
import struct
from typing import Literal, NamedTuple

from grader.sandbox.inside import syscalls

# A kernel allows one listener, and some containers have taken it. There the launcher runs
# "unsupervised", and each child adds the filter that is "strict": it can start no process.
Mode = Literal["supervised", "unsupervised", "strict"]

_LOAD, _AND, _IF_EQUAL, _RETURN = 0x20, 0x54, 0x15, 0x06
_ALLOW, _ASK, _KILL, _ERRNO = 0x7FFF0000, 0x7FC00000, 0x80000000, 0x00050000
_NUMBER_AT, _ARCHITECTURE_AT, _ARGUMENTS_AT = 0, 4, 16
_EVERY_BIT = 0xFFFFFFFF
_CLONE_THREAD, _AF_UNIX, _SOCK_STREAM = 0x10000, 1, 1

_RECEIVE, _SEND, _ADD_DESCRIPTOR, _SET_FLAGS = 0xC0502100, 0xC0182101, 0x40182103, 0x40082104
_CONTINUE = _REPLACE = _WAKE_ON_THIS_CORE = 1


class _Test(NamedTuple):
    """Met when an argument, masked, has one of these values."""

    argument: int
    mask: int
    values: tuple[int, ...]


# Landlock before Linux 6.2 lets a file be truncated by opening it without write access.
_OPEN_MODES = (os.O_TRUNC | 3, (0, 1, 2, os.O_TRUNC | 1, os.O_TRUNC | 2))
# A datagram could be sent to any address. A stream has to `connect`, which the warden does for it.
_LOCAL_STREAM = [_Test(0, _EVERY_BIT, (_AF_UNIX,)), _Test(1, 0xF, (_SOCK_STREAM,))]
_DUPLICATES_FLAGS_AND_LOCKS = (0, 1, 2, 3, 4, 5, 6, 7, 36, 37, 38, 1030)
_BLOCKING_AND_CLOSE_ON_EXEC = (0x541B, 0x5421, 0x5450, 0x5451)


class _Rule(NamedTuple):
    verdict: int
    tests: list[_Test] = []
    otherwise: int = _ERRNO | errno.EPERM


def _rules(mode: Mode, refuse: int) -> dict[str, _Rule]:
    """What becomes of each of `syscalls.EXAMINED`. One that is left out is refused."""
    on_file = _ASK if mode == "supervised" else _ALLOW
    on_process = _ALLOW if mode == "unsupervised" else refuse
    return {
        "open": _Rule(on_file, [_Test(1, *_OPEN_MODES)]),
        "openat": _Rule(on_file, [_Test(2, *_OPEN_MODES)]),
        **dict.fromkeys(("unlink", "unlinkat", "link", "linkat"), _Rule(on_file)),
        **dict.fromkeys(("fork", "vfork", "setpgid", "prctl"), _Rule(on_process)),
        **{name: _Rule(on_process) for name in syscalls.EXAMINED if name.startswith("landlock")},
        "clone": _Rule(_ALLOW, [_Test(0, _CLONE_THREAD, (_CLONE_THREAD,))], on_process),
        "fcntl": _Rule(_ALLOW, [_Test(1, _EVERY_BIT, _DUPLICATES_FLAGS_AND_LOCKS)]),
        "ioctl": _Rule(
            _ALLOW, [_Test(1, _EVERY_BIT, _BLOCKING_AND_CLOSE_ON_EXEC)], _ERRNO | errno.ENOTTY
        ),
        "prlimit64": _Rule(_ALLOW, [_Test(0, _EVERY_BIT, (0,))], refuse),  # Its own limits.
        **dict.fromkeys(("socket", "socketpair"), _Rule(_ALLOW, _LOCAL_STREAM, refuse)),
    }


def program(mode: Mode) -> bytes:
    """The filter for this machine, in classic BPF."""
    column = syscalls.MACHINES.index(os.uname().machine)
    refuse = _ASK if mode == "supervised" else _ERRNO | errno.EPERM  # Asked, so that it is told.
    rules = [(syscalls.EXAMINED[name], rule) for name, rule in _rules(mode, refuse).items()]
    for table, verdict in (
        (syscalls.ALLOWED, _ALLOW),
        (syscalls.PRETENDED, _ERRNO | 0),
        (syscalls.UNSUPPORTED, _ERRNO | errno.EOPNOTSUPP),
        (syscalls.ABSENT, _ERRNO | errno.ENOSYS),
    ):
        rules += [(numbers, _Rule(verdict)) for numbers in table.values()]
    steps = [
        _step(_LOAD, _ARCHITECTURE_AT),
        _step(_IF_EQUAL, syscalls.AUDIT_ARCHITECTURES[column], then=1),
        _step(_RETURN, _KILL),
        _step(_LOAD, _NUMBER_AT),
    ]
    for numbers, rule in rules:
        if (number := numbers[column]) is not None:
            body = _steps_of(rule)
            steps += [_step(_IF_EQUAL, number, otherwise=len(body)), *body]
    return b"".join([*steps, _step(_RETURN, refuse)])


def _steps_of(rule: _Rule) -> list[bytes]:
    steps = []
    for argument, mask, values in rule.tests:
        steps += [_step(_LOAD, _ARGUMENTS_AT + 8 * argument), _step(_AND, mask)]
        steps += [_step(_IF_EQUAL, value, then=len(values) - i) for i, value in enumerate(values)]
        steps.append(_step(_RETURN, rule.otherwise))
    return [*steps, _step(_RETURN, rule.verdict)]


def _step(code: int, operand: int, then: int = 0, otherwise: int = 0) -> bytes:
    return struct.pack("HBBI", code, then, otherwise, operand)


class Request(NamedTuple):
    """A system call that waits for the warden's answer."""

    id: int
    thread: int
    name: str
    arguments: list[int]


class Listener:
    """The warden's end of a supervised filter. Its methods raise OSError if the caller has gone."""

    def __init__(self, descriptor: int) -> None:
        self.descriptor = descriptor
        with contextlib.suppress(OSError):  # From Linux 6.6, the two can take turns on one core.
            fcntl.ioctl(descriptor, _SET_FLAGS, _WAKE_ON_THIS_CORE)
        column = syscalls.MACHINES.index(os.uname().machine)
        named = syscalls.EXAMINED | syscalls.REFUSED
        self._names = {numbers[column]: name for name, numbers in named.items()}

    def receive(self) -> Request:
        notice = bytearray(80)
        fcntl.ioctl(self.descriptor, _RECEIVE, notice)
        id, thread, _, number, _, _, *arguments = struct.unpack("QIIiIQ6Q", notice)
        return Request(id, thread, self._names.get(number) or f"number {number}", arguments)

    def answer(self, request: Request, returned: int | None) -> None:
        """Has the call return a value, or a negative errno. With None, the kernel makes it."""
        fields = (0, 0, _CONTINUE)
        if returned is not None:
            fields = (max(returned, 0), min(returned, 0), 0)
        fcntl.ioctl(self.descriptor, _SEND, struct.pack("QqiI", request.id, *fields))

    def give(self, request: Request, descriptor: int, replacing: int | None = None) -> int:
        """Copies one of the warden's descriptors to the caller, and returns its number there."""
        how = (0, descriptor, 0) if replacing is None else (_REPLACE, descriptor, replacing)
        order = bytearray(struct.pack("QIIII", request.id, *how, os.O_CLOEXEC))
        return fcntl.ioctl(self.descriptor, _ADD_DESCRIPTOR, order)
