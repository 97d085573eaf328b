"""Making a submission's worker processes behave the same on every machine."""

import contextlib
import os
import signal
import sys
from typing import Any

import numpy as np

from grader.sandbox import limits


def prepare() -> None:
    """Fixes the size of pools, and keeps a worker's ending from disturbing its parent."""
    os.cpu_count = lambda: limits.CORES
    if sys.platform != "linux":
        return
    install = signal.signal

    def install_restarting(number: int, handler: Any) -> Any:
        previous = install(number, handler)
        if number == signal.SIGCHLD:  # Or it could break off a call that waits for the warden.
            signal.siginterrupt(number, False)
        return previous

    signal.signal = install_restarting  # type: ignore[assignment]


def prefer_forks() -> None:
    """Has loaded libraries fork their workers, since a fresh Python spends seconds on imports."""
    if sys.platform != "linux":
        return
    if context := sys.modules.get("multiprocessing.context"):  # The default before Python 3.14.
        context._default_context._default_context = context._concrete_contexts["fork"]
    loky = sys.modules.get("joblib.externals.loky.process_executor")
    with contextlib.suppress(AttributeError, KeyError):
        if loky and loky._process_worker.__module__ != __name__:
            work = loky._process_worker

            def work_afresh(*args: Any) -> None:
                np.random.seed()  # Fresh workers would not all draw the same numbers.
                work(*args)

            vars(loky)["_process_worker"] = work_afresh
            sys.modules["joblib.externals.loky.backend.context"].set_start_method("fork")


def keep_from_forks(*descriptors: int) -> None:
    """Cuts each fork off from the grader, so that only the submission itself can answer."""

    def cut_off() -> None:
        with contextlib.suppress(OSError):
            nothing = os.open(os.devnull, os.O_RDWR)
            for descriptor in descriptors:
                os.dup2(nothing, descriptor, inheritable=False)
            os.close(nothing)

    if hasattr(os, "register_at_fork"):
        os.register_at_fork(after_in_child=cut_off)
