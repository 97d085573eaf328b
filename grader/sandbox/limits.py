"""What a submission may use, and the words for going past it."""

import errno
import os
import sys

if sys.platform != "win32":
    import resource

MEMORY_MB = int(os.environ.get("MLGRADER_MEMORY_MB") or 1024)  # Beyond the loaded libraries.
FILE_BYTES = 256 << 20
OPEN_FILES = 256
SCRATCH_BYTES = 256 << 20  # This and the next are beyond what was handed in.
SCRATCH_ENTRIES = 5000
THREADS = 256  # This and the next count over everything that a submission has started.
PROCESSES = 32
CORES = 2  # What a submission is told, so that its pools are the same size on every machine.
MESSAGE_BYTES = 8 << 20
PRINTED_PER_CALL = 400
LOG_CHARACTERS = 4000
_LIBRARY_BYTES = 4 << 30  # Room for the code of the largest, such as torch built for CUDA.

OUT_OF_MEMORY_STATUS = 113
OUT_OF_MEMORY = f"ran out of memory (the limit is {MEMORY_MB} MB)"
TOO_MANY_THREADS = f"started too many threads (the limit is {THREADS})"
TOO_MANY_PROCESSES = f"started too many processes (the limit is {PROCESSES} at a time)"
TOO_MANY_FILES = f"made too many files (the limit is {SCRATCH_ENTRIES:,})"
TOO_MUCH_WRITTEN = f"wrote too much to disk (the limit is {SCRATCH_BYTES >> 20} MB)"
_BY_ERRNO = {
    errno.EFBIG: f"wrote too large a file (the limit is {FILE_BYTES >> 20} MB)",
    errno.EMFILE: f"had too many files open (the limit is {OPEN_FILES})",
}


def behind(error: BaseException) -> str:
    """The words for the limit that caused an exception, if one did."""
    if isinstance(error, OSError) and error.errno in _BY_ERRNO:
        return _BY_ERRNO[error.errno]
    if isinstance(error, MemoryError) or isinstance(error, OSError) and error.errno == errno.ENOMEM:
        return OUT_OF_MEMORY
    text = error.args[0] if isinstance(error, RuntimeError) and error.args else ""
    if isinstance(text, str) and "can't allocate memory" in text:  # As torch puts it.
        return OUT_OF_MEMORY
    if isinstance(text, str) and text == "can't start new thread":
        return f"started more threads than fit in its memory (the limit is {MEMORY_MB} MB)"
    return ""


def out_of_time(seconds: float) -> str:
    return f"ran past the time limit ({seconds:g} s of CPU time)"


def apply(mapped: int, writable: int = 0) -> None:
    """Puts this process under the limits, where the system has them.

    Its memory counts from what it has `mapped`. If the `writable` part of that is known, the code
    of libraries that it loads later is not counted.
    """
    if sys.platform == "win32":
        return
    wanted = {
        resource.RLIMIT_CORE: 1,  # Too small for a file. And 0 would not stop a dump to a program.
        resource.RLIMIT_FSIZE: FILE_BYTES,
        resource.RLIMIT_NOFILE: OPEN_FILES,
    }
    if writable:
        wanted[resource.RLIMIT_DATA] = writable + (MEMORY_MB << 20)
        mapped += _LIBRARY_BYTES
    if mapped:
        wanted[resource.RLIMIT_AS] = mapped + (MEMORY_MB << 20)
    for which, limit in wanted.items():
        hard = resource.getrlimit(which)[1]
        if hard != resource.RLIM_INFINITY:
            limit = min(limit, hard)
        resource.setrlimit(which, (limit, limit))


def address_space() -> int:
    """The bytes that this process has mapped, or 0 where the system does not say."""
    if sys.platform != "linux":
        return 0
    try:
        with open("/proc/self/statm", "rb", buffering=0) as statm:
            return int(statm.read(100).split()[0]) * os.sysconf("SC_PAGE_SIZE")
    except OSError:
        return 0
