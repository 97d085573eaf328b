"""A Windows job object, which holds a process and all that it starts."""

import ctypes
import struct
import sys
import time

assert sys.platform == "win32"

_SET_QUOTA_AND_TERMINATE = 0x0101
_ACCOUNTING, _EXTENDED_LIMITS = 1, 9
_KILL_ON_CLOSE, _NO_CRASH_DIALOG = 0x2000, 0x0400

_kernel = ctypes.WinDLL("kernel32")
_kernel.CreateJobObjectW.restype = _kernel.OpenProcess.restype = ctypes.c_void_p


class Job:
    """Windows ends its processes when the grader ends, however that comes about."""

    def __init__(self, pid: int) -> None:
        self._job = ctypes.c_void_p(_kernel.CreateJobObjectW(None, None))
        limits = ctypes.create_string_buffer(144 if sys.maxsize > 2**32 else 112)
        struct.pack_into("I", limits, 16, _KILL_ON_CLOSE | _NO_CRASH_DIALOG)
        _kernel.SetInformationJobObject(self._job, _EXTENDED_LIMITS, limits, len(limits))
        process = ctypes.c_void_p(_kernel.OpenProcess(_SET_QUOTA_AND_TERMINATE, False, pid))
        _kernel.AssignProcessToJobObject(self._job, process)
        _kernel.CloseHandle(process)

    def end(self) -> None:
        """Ends every process, and waits a little for them to let go of their files."""
        _kernel.TerminateJobObject(self._job, 1)
        deadline = time.monotonic() + 2
        while self._active() and time.monotonic() < deadline:
            time.sleep(0.005)
        _kernel.CloseHandle(self._job)

    def _active(self) -> int:
        counts = ctypes.create_string_buffer(48)
        _kernel.QueryInformationJobObject(self._job, _ACCOUNTING, counts, len(counts), None)
        return int(struct.unpack_from("I", counts, 40)[0])
