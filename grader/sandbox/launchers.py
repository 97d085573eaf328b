"""Preloading: launchers that have libraries loaded, and fork a process for each submission.

A submission is forked from a launcher that was asked for nothing but what the submission itself
imports, so what classmates import can change its speed and never its result. The launchers form
a tree. Each is a fork of another with more loaded, so the costliest library is loaded only once.
`inside/launcher.py` is the other side.
"""

import contextlib
import itertools
import json
import socket
import time
from collections.abc import Collection

from grader.sandbox import groups
from grader.sandbox.scratch import Scratch

_MOST_LAUNCHERS = 24
_MOST_MODULES = 200
_COSTLY_SECONDS = 0.03  # Such a module gets a launcher of its own, which more submissions can use.
_PATIENCE_SECONDS = 120  # For one submission's modules. It must load any that are left itself.
_NOT_LIBRARIES = {"exercises", "grader"}


class Launcher:
    """One process, which was asked to load `asked`."""

    def __init__(self, control: socket.socket, asked: frozenset[str]) -> None:
        self.asked = asked
        self.pid = 0
        self.seconds = 0.0  # Of CPU time that it saves a submission.
        self.loaded: set[str] = set()
        self.status = groups.Status()
        self._control = control
        self._replies = control.makefile("rb")

    def _order(self, *words: object) -> socket.socket:
        """Gives an order that makes a process, and returns a connection to that process."""
        ours, theirs = socket.socketpair()
        with theirs:
            socket.send_fds(self._control, [json.dumps(words).encode() + b"\n"], [theirs.fileno()])
        return ours

    def _reply(self) -> bytes:
        if not (line := self._replies.readline()):
            raise ConnectionError
        return line

    def branch(self, modules: list[str]) -> "Launcher":
        """Starts a launcher with these modules too. Call its `wait` before anything else."""
        return Launcher(self._order("branch", *modules), self.asked.union(modules))

    def wait(self, deadline: float) -> bool:
        """Waits until it has loaded, and says whether a fork of it is as good as a fresh import."""
        self._control.settimeout(max(1, deadline - time.monotonic()))
        try:
            self.pid, self.seconds, modules = json.loads(self._reply())
        except (OSError, ValueError):
            return False
        self._control.settimeout(None)
        self.loaded, self.status = set(modules), groups.status(self.pid)
        self._mapped = groups.mapped_bytes(self.pid)
        return True

    def can_be_shared(self) -> bool:
        """Whether it has no thread, which a fork would lack, and nothing that forks would share."""
        has_shared_memory = b" rw-s " in groups.read(f"/proc/{self.pid}/maps")
        has_open_file = len(groups.open_files(self.pid)) > 4  # The standard three, and its socket.
        return self.status.threads == 1 and not has_shared_memory and not has_open_file

    def fork(self) -> tuple[socket.socket, int]:
        """Starts a submission's process. Returns a connection to it, and its id."""
        channel = self._order("fork", *self._mapped)
        if not (pid := channel.recv(4)):
            channel.close()
            raise ConnectionError
        return channel, int.from_bytes(pid, "big")

    def reap(self, pid: int) -> int:
        """Waits for a killed process and all that it started, and returns its exit status."""
        self._control.sendall(b'["reap", %d]\n' % pid)
        return int(self._reply())

    def close(self) -> None:
        """Hangs up, at which the process ends."""
        with contextlib.suppress(OSError):
            self._control.shutdown(socket.SHUT_RDWR)
        self._replies.close()
        self._control.close()


class Launchers:
    """The tree, whose first launcher is behind `control`. Raises ConnectionError if that fails."""

    def __init__(self, control: socket.socket, scratch: Scratch) -> None:
        self._first, self._scratch = Launcher(control, frozenset()), scratch
        self._ready: list[Launcher] = []  # The most recently used come last.
        self._warming: Launcher | None = None
        self._seconds: dict[str, float] = {}  # The most that each module has taken to load.
        self._unfit: set[str] = set()  # Not a module, or one that a submission must import itself.

    def warm_up(self, libraries: Collection[str]) -> None:
        """Starts a launcher for a submission that is to come, if nothing has been loaded yet."""
        if not self._ready and not self._warming and (modules := self._wanted(libraries)):
            with contextlib.suppress(ConnectionError):
                self._warming = self._first.branch(modules)

    def holding(self, libraries: Collection[str]) -> Launcher:
        """A launcher that has loaded these modules, as far as they can be preloaded."""
        self._deadline = time.monotonic() + _PATIENCE_SECONDS
        if not self._ready:
            if not self._first.wait(self._deadline):
                raise ConnectionError
            self._ready.append(self._first)
        if self._warming:
            warming, self._warming = self._warming, None
            self._admit(warming)
        wanted = set(self._wanted(libraries))
        fitting = [launcher for launcher in self._ready if launcher.asked <= wanted]
        self._ready = [*(other for other in self._ready if other not in fitting), *fitting]
        best = max(fitting, key=lambda launcher: (launcher.seconds, len(launcher.asked)))
        while missing := self._wanted(wanted - best.asked - best.loaded, with_packages=False):
            if time.monotonic() > self._deadline:
                break
            best = self._extended(best, missing)
        spare = [other for other in self._ready if other not in (best, self._first)]
        for launcher in spare[:-_MOST_LAUNCHERS]:
            self._ready.remove(launcher)
            launcher.close()
        return best

    def _wanted(self, libraries: Collection[str], with_packages: bool = True) -> list[str]:
        """The modules worth loading, each after its package."""
        found: set[str] = set()
        for library in libraries:
            parts = library.split(".")
            path = [".".join(parts[: count + 1]) for count in range(len(parts))]
            is_library = parts[0] not in _NOT_LIBRARIES and "__main__" not in parts
            if is_library and len(library) < 100 and all(map(str.isidentifier, parts)):
                fit = list(itertools.takewhile(lambda name: name not in self._unfit, path))
                found.update(fit if with_packages else set(fit) & {library})
        return sorted(found)[:_MOST_MODULES]

    def _extended(self, base: Launcher, missing: list[str]) -> Launcher:
        """A launcher with the costliest of these modules, or with all if they are cheap."""
        ready = [name for name in missing if name.rpartition(".")[0] not in missing]

        def cost(package: str) -> float:
            within = (name for name in missing if f"{name}.".startswith(f"{package}."))
            return max(self._seconds.get(name, _COSTLY_SECONDS) for name in within)

        costliest = max(ready, key=cost)
        are_cheap = cost(costliest) < _COSTLY_SECONDS
        if are_cheap and self._admit(launcher := base.branch(ready)):
            return launcher
        launcher = base.branch([costliest])
        if not self._admit(launcher):
            self._unfit.add(costliest)
            return base
        if launcher.loaded == base.loaded:  # An attribute, or a module that is not installed.
            self._unfit.add(costliest)
            self._ready.remove(launcher)
            launcher.close()
            return base
        seconds = launcher.seconds - base.seconds
        self._seconds[costliest] = max(seconds, self._seconds.get(costliest, 0))
        return launcher

    def _admit(self, launcher: Launcher) -> bool:
        """Waits for a new launcher, and keeps it if it is fit for use."""
        is_fit = launcher.wait(self._deadline) and launcher.can_be_shared()
        if is_fit:
            self._ready.append(launcher)
        else:
            launcher.close()
            # It may be stuck in an import, or have left processes of its own.
            groups.kill_all_but(self._first.pid, {other.pid for other in self._ready})
        self._scratch.empty()  # Of the caches that libraries make as they load.
        return is_fit

    def close(self) -> None:
        for launcher in {self._first, self._warming or self._first, *self._ready}:
            launcher.close()
