"""A process that has the libraries loaded, has seen no course or submission, and forks children.

It obeys one line at a time on its standard input, a socket:

    load LIBRARY...   imports them, for the children to inherit
    fork [sklearn]    with a descriptor for the child to serve on; answers with the child's id
    reap              kills the child and empties the scratch folder; answers with its exit status

When the socket closes, for whatever reason, it leaves nothing behind.
"""

import gc
import os
import signal
import socket
import sys

from grader.sandbox import limits, scratch
from grader.sandbox.inside import child
from grader.sandbox.inside.confinement import Confinement


def main(folder: str, exercises: list[str], hidden: list[str]) -> None:
    control = socket.socket(fileno=os.dup(0))
    pid = 0
    try:
        child.prepare(exercises)
        confinement = Confinement(sys.path + exercises, hidden, folder)
        while True:
            line, descriptors = _read_line(control)
            if not line:
                break
            command, *libraries = line.split()
            if command == "load":
                child.preload(libraries)
            elif command == "fork":
                gc.freeze()  # A collection in the child would copy every page it visits.
                if (pid := os.fork()) == 0:
                    control.close()
                    _become_child(confinement, descriptors[0], libraries)
                os.close(descriptors[0])
                control.sendall(b"%d\n" % pid)
            else:
                status, pid = _reap(pid), 0
                scratch.empty(folder)
                control.sendall(b"%d\n" % status)
    except ConnectionError:
        pass
    finally:
        if pid:
            _reap(pid)
        scratch.remove(folder)
    os._exit(0)


def _read_line(control: socket.socket) -> tuple[str, list[int]]:
    line, descriptors, _, _ = socket.recv_fds(control, 1 << 16, 1)
    return line.decode(), descriptors


def _become_child(confinement: Confinement, channel: int, libraries: list[str]) -> None:
    try:
        child.silence_descriptors()
        limits.apply()
        if "sklearn" in libraries:
            confinement.allow_own_memory_map()
        confinement.enter()
        child.serve(channel, channel)
    finally:
        os._exit(1)


def _reap(pid: int) -> int:
    os.kill(pid, signal.SIGKILL)
    return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
