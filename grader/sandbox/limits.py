"""What a submission may use, and the words for going past it."""

import os
import sys

if sys.platform != "win32":
    import resource

MEMORY_MB = int(os.environ.get("MLGRADER_MEMORY_MB") or 1024)  # Beyond the loaded libraries.
FILE_BYTES = 32 << 20
OPEN_FILES = 64
SCRATCH_BYTES = 256 << 20
SCRATCH_ENTRIES = 5000
THREADS = 64
MESSAGE_BYTES = 8 << 20
PRINTED_PER_CALL = 400
LOG_CHARACTERS = 4000

OUT_OF_MEMORY_STATUS = 113
OUT_OF_MEMORY = f"ran out of memory (the limit is {MEMORY_MB} MB)"


def out_of_time(seconds: float) -> str:
    return f"ran past the time limit ({seconds:g} s of CPU time)"


def apply() -> None:
    """Puts this process under the limits, where the system has them."""
    if sys.platform == "win32":
        return
    wanted = {
        resource.RLIMIT_CORE: 0,
        resource.RLIMIT_FSIZE: FILE_BYTES,
        resource.RLIMIT_NOFILE: OPEN_FILES,
    }
    if in_use := address_space():
        wanted[resource.RLIMIT_AS] = in_use + (MEMORY_MB << 20)
    for which, limit in wanted.items():
        hard = resource.getrlimit(which)[1]
        if hard == resource.RLIM_INFINITY or limit <= hard:
            resource.setrlimit(which, (limit, limit))


def address_space() -> int:
    """The bytes that this process has mapped, or 0 where the system does not say."""
    try:
        with open("/proc/self/statm", "rb", buffering=0) as statm:
            return int(statm.read(100).split()[0]) * os.sysconf("SC_PAGE_SIZE")
    except OSError:
        return 0
