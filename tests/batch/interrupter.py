"""Runs the real command again and again, and interrupts it where it is told to.

Each line of input is a call, as JSON, and gets a line in answer. A call runs in a fork, which
spares it the imports. Its *points* are the moments at which it, or one of its workers, changes a
file in the output folder or starts a process.
"""

import contextlib
import errno
import importlib
import json
import multiprocessing
import os
import signal
import sys
import tempfile
import threading
import time

from grader.cli import main

CHANGES = {"os.rename", "os.remove", "os.mkdir", "sqlite3.connect"}
STARTS = {"os.fork", "subprocess.Popen"}


def is_a_point(event, args, folder):
    writes = event == "open" and args[2] & (os.O_WRONLY | os.O_RDWR)
    return event in STARTS or (writes or event in CHANGES) and str(args[0]).startswith(folder)


def run(call, points):
    """`how` is "full", or the name of a signal, which comes at the point `at` or `after` it."""
    how, at = call.get("how"), call.get("at")

    def send():
        time.sleep(call.get("after", 0))
        os.killpg(0, getattr(signal, how))

    def watch(event, args):
        if not is_a_point(event, args, call["out"]):
            return
        points.value += 1
        if how == "full" and points.value >= at and event not in ("os.remove", *STARTS):
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        if how not in (None, "full") and points.value == at:
            threading.Thread(target=send, daemon=True).start() if call.get("after") else send()

    os.setsid()
    signal.signal(signal.SIGINT, signal.default_int_handler)
    sys.addaudithook(watch)
    main(call["args"])


def answer(call):
    points = multiprocessing.RawValue("i", 0)
    with tempfile.TemporaryFile("w+") as said:
        if not (child := os.fork()):
            for stream in (1, 2):
                os.dup2(said.fileno(), stream)
            status = 99
            try:
                run(call, points)
            except SystemExit as end:
                status = end.code or 0
            except BaseException:
                sys.excepthook(*sys.exc_info())
            finally:
                with contextlib.suppress(BaseException):
                    sys.stdout.flush()
                os._exit(status)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        said.seek(0)
        return {"status": status, "said": said.read(), "points": points.value}


if __name__ == "__main__":
    for name in ("batch.local", "batch.override", "batch.run", "platforms.gradebook"):
        importlib.import_module(f"grader.{name}")
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line))), flush=True)
