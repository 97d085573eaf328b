"""A seccomp filter that refuses every system call but those in `syscalls.NUMBERS`.

That leaves no sockets, processes, signals to others, or changes to files' modes and times. The
filter is assembled here because the bindings need libseccomp, which pip cannot install.
"""

import errno
import os
import struct

from grader.sandbox.inside.syscalls import AUDIT_ARCHITECTURES, MACHINES, NUMBERS

_LOAD, _AND, _IF_EQUAL, _RETURN = 0x20, 0x54, 0x15, 0x06
_ALLOW, _KILL, _ERRNO = 0x7FFF0000, 0x80000000, 0x00050000
_NUMBER_AT, _ARCHITECTURE_AT, _ARGUMENTS_AT = 0, 4, 16
_EVERY_BIT = 0xFFFFFFFF
_CLONE_THREAD = 0x10000

# Landlock before Linux 6.2 lets a file be truncated by opening it without write access.
_OPEN_BITS = os.O_TRUNC | 3
_OPEN_MODES = (0, 1, 2, os.O_TRUNC | 1, os.O_TRUNC | 2)

# Calls allowed only when an argument, masked, has one of some values; and the error otherwise.
_CONDITIONS: dict[str, tuple[int, int, tuple[int, ...], int]] = {
    "open": (1, _OPEN_BITS, _OPEN_MODES, errno.EACCES),
    "openat": (2, _OPEN_BITS, _OPEN_MODES, errno.EACCES),
    "fcntl": (1, _EVERY_BIT, (0, 1, 2, 3, 4, 1030), errno.EPERM),  # Duplicating, and flags.
    "ioctl": (1, _EVERY_BIT, (0x5450, 0x5451), errno.ENOTTY),  # Close-on-exec.
    "prlimit64": (0, _EVERY_BIT, (0,), errno.EPERM),  # Its own limits.
    "clone": (0, _CLONE_THREAD, (_CLONE_THREAD,), errno.EPERM),
    "clone3": (0, 0, (), errno.ENOSYS),  # Its flags cannot be read; libc falls back to clone.
}


def program(machine: str) -> bytes:
    """The filter, in classic BPF."""
    column = MACHINES.index(machine)
    steps = [
        _step(_LOAD, _ARCHITECTURE_AT),
        _step(_IF_EQUAL, AUDIT_ARCHITECTURES[column], then=1),
        _step(_RETURN, _KILL),
        _step(_LOAD, _NUMBER_AT),
    ]
    for name, numbers in NUMBERS.items():
        if (number := numbers[column]) is not None:
            verdict = _verdict(name)
            steps += [_step(_IF_EQUAL, number, otherwise=len(verdict)), *verdict]
    return b"".join([*steps, _step(_RETURN, _ERRNO | errno.EPERM)])


def _verdict(name: str) -> list[bytes]:
    if name not in _CONDITIONS:
        return [_step(_RETURN, _ALLOW)]
    argument, mask, values, error = _CONDITIONS[name]
    return [
        _step(_LOAD, _ARGUMENTS_AT + 8 * argument),
        _step(_AND, mask),
        *(_step(_IF_EQUAL, value, then=len(values) - i) for i, value in enumerate(values)),
        _step(_RETURN, _ERRNO | error),
        _step(_RETURN, _ALLOW),
    ]


def _step(code: int, operand: int, then: int = 0, otherwise: int = 0) -> bytes:
    return struct.pack("HBBI", code, then, otherwise, operand)
