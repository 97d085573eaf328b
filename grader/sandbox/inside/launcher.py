"""A confined process that has libraries loaded, has seen no course or submission, and forks.

Once loaded, it reports its id, the CPU time spent on loading, and its modules. Then it obeys one
line of JSON at a time, until its socket closes. `sandbox/launchers.py` is the other side.

    branch MODULE...  with a socket: forks another launcher, which imports these too
    fork BYTES BYTES  with a socket: forks a submission's process, which sends its id and serves
    reap ID           waits for that process's group, once killed; answers with the exit status
"""

import contextlib
import gc
import json
import os
import pickle
import random
import socket
import sys
import time
from typing import NoReturn

import numpy as np

from grader.sandbox import groups, limits
from grader.sandbox.inside import child, confinement, pools, standins


def main(
    rules: confinement.Confinement,
    exercises: list[str],
    warden: socket.socket,
    control: socket.socket,
) -> NoReturn:
    """Becomes the first launcher."""
    child.prepare(exercises)
    with warden:
        listeners = rules.enter()
        socket.send_fds(warden, [b"."], listeners)
        for listener in listeners:
            os.close(listener)
    child.silence_descriptors()
    try:
        _obey(rules, control)
    finally:
        os._exit(0)


def _obey(rules: confinement.Confinement, control: socket.socket) -> None:
    seconds = 0.0
    _report(control, seconds)
    while True:
        line, descriptors = _next_order(control)
        command, *arguments = json.loads(line)
        if command == "reap":
            control.sendall(b"%d\n" % groups.wait(arguments[0]))
            _bury_launchers()
        elif os.fork():
            os.close(descriptors[0])
        elif command == "fork":
            control.close()
            _become_submission(rules, descriptors[0], arguments)
        else:
            control.close()
            control = socket.socket(fileno=descriptors[0])
            _load(arguments)
            seconds += time.process_time()
            _report(control, seconds)


def _next_order(control: socket.socket) -> tuple[bytes, list[int]]:
    line, descriptors, _, _ = socket.recv_fds(control, 1 << 16, 1)
    while line and not line.endswith(b"\n") and (more := control.recv(1 << 16)):
        line += more
    if not line:
        os._exit(0)
    for descriptor in descriptors:
        os.set_inheritable(descriptor, False)
    return line, descriptors


def _load(modules: list[str]) -> None:
    """Imports modules, and exits if a later import by the submission would not be the same."""
    standins.reseed()
    before = _random_state()
    for module in modules:
        child.preload(module)
    pools.prefer_forks()
    _load_late_imports()
    with contextlib.suppress(ChildProcessError):
        os.waitpid(-1, os.WNOHANG)
        os._exit(1)  # A library has left a process running.
    if _random_state() != before:
        os._exit(1)


def _load_late_imports() -> None:
    """Loads what two libraries put off until their first use, which most submissions reach."""
    with contextlib.suppress(Exception):
        if "matplotlib.pyplot" in sys.modules:
            child.preload("matplotlib.backends.backend_agg")
        if (narwhals := sys.modules.get("narwhals.stable.v2")) and "pandas" in sys.modules:
            # This is how scikit-learn reads a table.
            narwhals.from_native(sys.modules["pandas"].DataFrame())


def _random_state() -> object:
    return random.getstate(), pickle.dumps(np.random.get_state())


def _report(control: socket.socket, seconds: float) -> None:
    confinement.adopt_orphans()
    gc.freeze()  # A collection in a fork would copy every page that it visits.
    control.sendall(json.dumps([os.getpid(), seconds, list(sys.modules)]).encode() + b"\n")


def _bury_launchers() -> None:
    with contextlib.suppress(ChildProcessError):
        while os.waitpid(0, os.WNOHANG)[0]:
            pass


def _become_submission(rules: confinement.Confinement, channel: int, mapped: list[int]) -> None:
    rules.enter_as_submission()
    limits.apply(*mapped)
    os.write(channel, os.getpid().to_bytes(4, "big"))
    child.serve(channel, channel)
