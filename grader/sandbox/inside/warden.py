"""The one unconfined process of a sandbox. It runs no library, and no code of a course or student.

Its standard input is a socket, on which it first hears which folders to show and to hide. It starts
the first launcher, confined, and from then on answers the system calls that launchers and
submissions must ask it about. On the same socket it tells the grader:

    unsupervised  this system lets it answer no calls, so a submission can start no process
    forked        the submission has started a process
    crowded       it has tried to start too many
    refused WHAT  it has tried something that is not allowed

When the socket closes, for whatever reason, it leaves nothing behind.
"""

import contextlib
import marshal
import os
import select
import signal
import socket
import sys

from grader.sandbox import groups
from grader.sandbox.inside import confinement
from grader.sandbox.inside.requests import Requests
from grader.sandbox.inside.seccomp import Listener
from grader.sandbox.scratch import Scratch

_MOST_BYTES = 1 << 22  # More than the socket can carry in one message.


def main(root: str, launcher_socket: int) -> None:
    # Out of reach of Ctrl-C. In a session of its own, it would also be out of reach of `nice`.
    os.setpgid(0, 0)
    scratch = Scratch(root)
    if not (folders := os.read(0, _MOST_BYTES)):
        scratch.remove()
        os._exit(0)
    exercises, hidden = marshal.loads(folders)
    confinement.adopt_orphans()
    rules = confinement.Confinement(sys.path + exercises, hidden, [scratch.work, scratch.home])
    ours, theirs = socket.socketpair()
    if (launchers := os.fork()) == 0:
        ours.close()
        os.setpgid(0, 0)
        os.chdir(scratch.work)
        from grader.sandbox.inside import launcher  # This loads numpy, which the warden is spared.

        launcher.main(rules, exercises, theirs, socket.socket(fileno=launcher_socket))
    theirs.close()
    os.close(launcher_socket)
    os.setpgid(launchers, launchers)
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # No launcher that it adopts stays as a zombie.
    grader = socket.socket(fileno=0)
    requests = None
    try:
        _, listeners, _, _ = socket.recv_fds(ours, 1, 1)
        if listeners:
            listener = Listener(listeners[0])
            requests = Requests(listener, scratch, launchers, lambda news: _tell(grader, news))
            _answer(requests, listener, grader)
        else:
            _tell(grader, "unsupervised")
        grader.recv(1)
    finally:
        groups.kill(launchers)
        groups.wait(launchers)
        # What they leave is now the warden's. Otherwise, the group's number may have a new owner.
        if requests and requests.group and groups.has_child_in(requests.group):
            groups.kill(requests.group)
            groups.wait(requests.group)
        scratch.remove()
        os._exit(0)


def _answer(requests: Requests, listener: Listener, grader: socket.socket) -> None:
    """Answers until the grader hangs up, or no process is left to ask."""
    poll = select.poll()
    poll.register(listener.descriptor, select.POLLIN)
    poll.register(grader, select.POLLIN)
    while poll.poll() == [(listener.descriptor, select.POLLIN)]:
        with contextlib.suppress(OSError):
            requests.answer_next()


def _tell(grader: socket.socket, news: str) -> None:
    with contextlib.suppress(OSError):
        grader.send(news.encode(), socket.MSG_DONTWAIT)
