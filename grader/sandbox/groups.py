"""A group of processes on Linux: who is in it, what it uses, and ending it."""

import contextlib
import os
import signal
import time
from typing import NamedTuple


class Status(NamedTuple):
    """One process, as /proc describes it."""

    is_busy: bool = False  # Some thread is running, or in the queue for a core or the disk.
    threads: int = 0
    cpu_seconds: float = 0.0  # Its own.
    children_cpu_seconds: float = 0.0  # Of those that have ended, and that it has waited for.
    resident_bytes: int = 0


def members(group: int) -> list[int]:
    """The ids of the processes in a group, those that have ended unnoticed included."""
    found = []
    for pid in map(int, filter(str.isdigit, os.listdir("/proc"))):
        try:
            if os.getpgid(pid) == group:
                found.append(pid)
        except OSError:
            continue
    return found


def has_child_in(group: int) -> bool:
    """Whether a member is this process's child."""
    try:
        os.waitid(os.P_PGID, group, os.WEXITED | os.WNOHANG | os.WNOWAIT)
    except ChildProcessError:
        return False
    return True


def status(pid: int) -> Status:
    """What a process is doing. All zeros if it has gone."""
    if not (fields := _stat(f"/proc/{pid}")):
        return Status()
    states, threads = [fields[0]], int(fields[17])
    if threads > 1:
        tasks = _listing(f"/proc/{pid}/task")[:1000]
        states += [state for task in tasks for state in _stat(task)[:1]]
    tick = os.sysconf("SC_CLK_TCK")
    return Status(
        b"R" in states or b"D" in states,
        threads,
        (int(fields[11]) + int(fields[12])) / tick,
        (int(fields[13]) + int(fields[14])) / tick,
        int(fields[21]) * os.sysconf("SC_PAGE_SIZE"),
    )


def cpu_seconds(pid: int) -> float:
    """A process's own CPU time, exactly. 0 if it has gone."""
    try:
        return time.clock_gettime(~pid << 3 | 2)  # The id of that process's CPU clock.
    except OSError:
        return 0.0


def mapped_bytes(pid: int) -> tuple[int, int]:
    """All that a process has mapped, and the part that is its own to write in."""
    pages = read(f"/proc/{pid}/statm").split() or [b"0"] * 6
    return int(pages[0]) * os.sysconf("SC_PAGE_SIZE"), int(pages[5]) * os.sysconf("SC_PAGE_SIZE")


def own_share_of_memory(pid: int) -> int:
    """A process's bytes, less libraries' code. A page that forks have in common is split."""
    lines = read(f"/proc/{pid}/smaps_rollup").splitlines()
    kinds = (b"Pss_Anon:", b"Pss_Shmem:", b"SwapPss:")
    return sum(int(line.split()[1]) << 10 for line in lines if line.startswith(kinds))


def open_files(pid: int) -> list[os.stat_result]:
    """What a process's descriptors lead to."""
    found = []
    for descriptor in _listing(f"/proc/{pid}/fd"):
        with contextlib.suppress(OSError):
            found.append(os.stat(descriptor))
    return found


def kill(group: int) -> None:
    """Kills every member at one stroke, so that none can fork its way out."""
    with contextlib.suppress(OSError):
        os.killpg(group, signal.SIGKILL)


def kill_all_but(group: int, spared: set[int]) -> None:
    """Kills the other members, and any that they start meanwhile."""
    done = set(spared)
    while others := set(members(group)) - done:
        done |= others
        for pid in others:
            with contextlib.suppress(OSError):
                os.kill(pid, signal.SIGKILL)


def wait(group: int) -> int:
    """Waits until this process has no child left in a group. Returns the leader's exit status."""
    ending = 0
    with contextlib.suppress(ChildProcessError):
        while True:
            pid, how = os.waitpid(-group, 0)
            if pid == group:
                ending = os.waitstatus_to_exitcode(how)
    return ending


def read(path: str) -> bytes:
    """A file in /proc, or nothing if its process has gone."""
    try:
        with open(path, "rb", buffering=0) as file:
            return file.readall()
    except OSError:
        return b""


def _stat(folder: str) -> list[bytes]:
    return read(f"{folder}/stat").rpartition(b")")[2].split()


def _listing(folder: str) -> list[str]:
    try:
        return [f"{folder}/{name}" for name in os.listdir(folder)]
    except OSError:
        return []
