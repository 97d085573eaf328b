"""The confined level, from the grader's side: a warden, its launchers, and a fork of one."""

import contextlib
import marshal
import os
import select
import socket
import stat
import subprocess
from collections.abc import Collection

from grader.base.errors import SandboxFault
from grader.sandbox import groups, interpreter, limits
from grader.sandbox.launchers import Launcher, Launchers
from grader.sandbox.protocol import Usage
from grader.sandbox.scratch import Files, Scratch

_STARTS_PROCESSES = {"concurrent", "joblib", "multiprocessing", "subprocess"}
_NO_PROCESSES = "start a process, if it did, which this machine's sandbox cannot allow"


class Enclosure:
    """One warden (see `inside/warden.py`) and its scratch folder. Nothing runs before `guard`."""

    def __init__(self) -> None:
        self.scratch = Scratch.new()
        self.is_broken = False
        self._is_supervised = True
        self._latest: ConfinedProcess | None = None
        self.news_socket, telling = socket.socketpair(type=socket.SOCK_SEQPACKET)
        control, obeying = socket.socketpair()
        try:
            with telling, obeying:
                self.warden = interpreter.Interpreter(
                    "warden",
                    [self.scratch.root, obeying.fileno()],
                    cwd="/",
                    env=interpreter.environment(self.scratch, is_confined=True),
                    stdin=telling,
                    stdout=subprocess.DEVNULL,
                    pass_fds=[obeying.fileno()],
                )
        except SandboxFault:
            self.scratch.remove()
            raise
        self.launchers = Launchers(control, self.scratch)

    def guard(self, exercises: list[str], hidden: list[str], refused: list[str]) -> None:
        """Tells the warden what to show and to hide. Its refusals are added to `refused`."""
        private = ("grader", "reference", "rubrics", "site-packages")
        homes = [str(interpreter.PACKAGES), os.path.dirname(os.__file__)]
        homes += interpreter.package_folders()
        hidden = hidden + [os.path.join(home, name) for home in homes for name in private]
        hidden = [path for path in hidden if path not in homes]
        self.refused = refused
        try:
            self.news_socket.send(marshal.dumps((exercises, hidden)))
        except OSError:
            raise self.fault() from None
        self.news_socket.setblocking(False)

    def start(self, libraries: Collection[str], files: Files) -> "ConfinedProcess":
        """Forks a process for a submission, from a launcher that has its libraries."""
        if self._latest:
            self._latest.stop()
        try:
            launcher = self.launchers.holding(libraries)
            self.scratch.fill(files)
            self.news()
            self._latest = ConfinedProcess(self, launcher)
        except ConnectionError:
            raise self.fault() from None
        packages = {library.partition(".")[0] for library in libraries}
        if not self._is_supervised and packages & _STARTS_PROCESSES:
            self.refused.append(_NO_PROCESSES)
        return self._latest

    def news(self) -> list[str]:
        """What the warden has told since it was last asked. Refusals are also kept."""
        told = []
        with contextlib.suppress(BlockingIOError):
            while text := self.news_socket.recv(256).decode():
                told.append(text)
            self.is_broken = True
        self._is_supervised &= "unsupervised" not in told
        self.refused += [text.partition(" ")[2] for text in told if text.startswith("refused ")]
        return told

    def fault(self) -> SandboxFault:
        """The error for a warden or launcher that has gone."""
        self.is_broken = True
        return self.warden.fault()

    def close(self) -> None:
        """Ends every process, and removes the folder."""
        with contextlib.suppress(OSError):  # A fork of the grader may hold it open too.
            self.news_socket.shutdown(socket.SHUT_RDWR)
        self.news_socket.close()
        self.launchers.close()
        self.warden.wait()
        self.scratch.remove()


class ConfinedProcess:
    """A fork of a launcher. It leads a process group, which holds all that it starts."""

    def __init__(self, enclosure: Enclosure, launcher: Launcher) -> None:
        self._enclosure, self._launcher = enclosure, launcher
        self._warden = enclosure.warden.process.pid
        self._socket, self._pid = launcher.fork()
        self._is_running = True
        self._socket.setblocking(False)
        self._poll = select.poll()
        self._poll.register(self._socket, select.POLLIN)
        self._poll.register(enclosure.news_socket, select.POLLIN)
        self._unsent = bytearray()
        self._heard: set[str] = set()
        self._others_seconds = 0.0

    def send(self, data: bytes) -> None:
        self._unsent += data

    def receive(self, timeout: float) -> bytes | None:
        try:
            if self._unsent:
                with contextlib.suppress(BlockingIOError):
                    del self._unsent[: self._socket.send(self._unsent, socket.MSG_NOSIGNAL)]
                self._poll.modify(self._socket, select.POLLIN | select.POLLOUT * bool(self._unsent))
            ready = dict(self._poll.poll(timeout * 1000))
            if self._enclosure.news_socket.fileno() in ready:
                self._heard.update(self._enclosure.news())
            if self._enclosure.is_broken:
                return b""
            return self._socket.recv(1 << 16) if ready else None
        except BlockingIOError:
            return None
        except OSError:
            return b""

    def _members(self) -> list[int]:
        return groups.members(self._pid) if "forked" in self._heard else [self._pid]

    def cpu_seconds(self) -> float:
        members = self._members()
        if "forked" in self._heard:
            statuses = {pid: groups.status(pid) for pid in members}
            seconds = sum(status.children_cpu_seconds for status in statuses.values())
            seconds += sum(s.cpu_seconds for pid, s in statuses.items() if pid != self._pid)
            self._others_seconds = max(self._others_seconds, seconds)
        return groups.cpu_seconds(self._pid) + self._others_seconds

    def usage(self) -> Usage:
        statuses = {pid: groups.status(pid) for pid in self._members()}
        # A process that waits for the warden's answer has not chosen to wait.
        is_busy = any(s.is_busy for s in (*statuses.values(), groups.status(self._warden)))
        return Usage(not is_busy, self._excess(statuses))

    def _excess(self, statuses: dict[int, groups.Status]) -> str:
        if "crowded" in self._heard:
            return limits.TOO_MANY_PROCESSES
        if sum(status.threads for status in statuses.values()) > limits.THREADS:
            return limits.TOO_MANY_THREADS
        # The kernel holds each process to the limit. Their sum is costly to find, so it is put off.
        most = self._launcher.status.resident_bytes + (limits.MEMORY_MB << 20)
        may_be_over = sum(status.resident_bytes for status in statuses.values()) > most
        if may_be_over and sum(map(groups.own_share_of_memory, statuses)) > most:
            return limits.OUT_OF_MEMORY
        files = [file for pid in statuses for file in groups.open_files(pid)]
        deleted = {f.st_ino: f.st_size for f in files if stat.S_ISREG(f.st_mode) and not f.st_nlink}
        return self._enclosure.scratch.excess(sum(deleted.values()))

    def stop(self) -> int:
        if not self._is_running:
            return 0
        enclosure = self._enclosure
        self._is_running, enclosure.is_broken = False, True  # Or so it stays, if this is cut short.
        groups.kill(self._pid)
        self._socket.close()
        try:
            status = self._launcher.reap(self._pid)
        except ConnectionError:
            raise enclosure.fault() from None
        enclosure.is_broken = False
        self._heard.update(enclosure.news())
        if "crowded" in self._heard:
            enclosure.refused.append(f"have more than {limits.PROCESSES} processes at a time")
        if enclosure.is_broken:
            raise enclosure.fault()
        fault = enclosure.scratch.disk_fault()
        enclosure.scratch.empty()
        if fault:
            raise fault
        return status
