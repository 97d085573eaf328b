"""A real Dask scheduler and worker processes, all listening on loopback only."""

import compileall
import json
import shutil
import subprocess
import sys
import time

import psutil
from distributed import Client

from tests.doc_commands import blocks, commands
from tests.running import ROOT, environment

SCHEDULER, WORKER, _ = commands(blocks("docs/cluster.md")[0])


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.05)
    return found


def install(folder):
    """A copy of mlgrader, which an edit to the checkout cannot change in mid-test."""
    for package in ("grader", "reference", "exercises", "rubrics"):
        shutil.copytree(ROOT / package, folder / package)
    compileall.compile_dir(folder, quiet=1)  # Dozens of processes will import it.
    return folder


class DaskCluster:
    """Dask gives a task up at its first dead worker here, so that tests kill fewer of them."""

    def __init__(self, folder):
        self.folder, self.installed = folder, install(folder / "installed")
        self.temporary = folder / "tmp"
        self.temporary.mkdir()
        self.processes, self.client = [], None

    def start(self):
        """Does nothing while the scheduler is running."""
        if self.processes and self.scheduler.poll() is None:
            return
        self.stop()
        file = self.folder / "scheduler.json"
        file.unlink(missing_ok=True)
        command = SCHEDULER.replace("8786", "0")
        settings = {"DASK_DISTRIBUTED__SCHEDULER__ALLOWED_FAILURES": "0"}
        self.scheduler = self._dask(command, "--scheduler-file", file, **settings)
        wait_until(lambda: file.exists() and file.read_text().endswith("}"))
        self.address = json.loads(file.read_text())["address"]
        self.client = Client(self.address, set_as_default=False)

    def _dask(self, shown, *options, **settings):
        assert "--host 127.0.0.1 " in shown and "--dashboard-address 127.0.0.1:0" in shown
        settings = {"PYTHONPATH": str(self.installed), "TMPDIR": str(self.temporary)} | settings
        command = [sys.executable, "-m", *shown.split(), *options]
        with open(self.folder / "dask.log", "ab") as log:
            options = {"cwd": self.folder, "stdout": log, "stderr": log}
            self.processes.append(subprocess.Popen(command, env=environment(**settings), **options))
        return self.processes[-1]

    @property
    def workers(self):
        return [process for process in self.processes[1:] if process.poll() is None]

    def add_worker(self, nanny="--no-nanny", **settings):
        command = WORKER.replace("tcp://127.0.0.1:8786", self.address)
        assert self.address in command
        return self._dask(command, nanny, ON_A_WORKER="1", **settings)

    def staff(self, count, **settings):
        for worker in self.workers[count:]:
            worker.kill()
            worker.wait()
        while len(self.workers) < count:
            self.add_worker(**settings)
        wait_until(lambda: len(self.client.nthreads()) == count)

    def leftovers(self):
        """The folders and processes that grading has made on the workers."""
        processes = psutil.process_iter(["cmdline"])
        mark = str(self.temporary / "mlgrader-")
        running = [p for p in processes if mark in " ".join(p.info["cmdline"] or [])]
        return [*self.temporary.glob("mlgrader-*"), *running]

    def listening(self):
        live = [psutil.Process(process.pid) for process in [self.scheduler, *self.workers]]
        sockets = [socket for process in live for socket in process.net_connections()]
        return {socket.laddr.ip for socket in sockets if socket.status == "LISTEN"}

    def stop(self):
        if self.client:
            self.client.close()
        for process in self.processes:
            process.kill()
            process.wait()
        self.processes, self.client = [], None
