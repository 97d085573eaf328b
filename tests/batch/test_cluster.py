"""`grader grade --scheduler`, against a real scheduler and workers."""

import contextlib
import shutil
import signal
import socket
import subprocess
import sys

import pytest

from grader.base.errors import GraderError
from grader.batch.cluster import shipping, worker
from grader.course.opening import open_course
from tests.dask_cluster import DaskCluster, install, wait_until
from tests.running import ENTROPY, ROOT, environment, read_result, write
from tests.small_course import RIGHT, make_course, with_double

pytestmark = pytest.mark.confined

IMPORTED = "tests/fixtures/release-0.2/imported"
# The course's judge runs in the worker's helper, where these answers make it misbehave.
KILLS_ONE_WORKER, KILLS_EVERY_WORKER, KILLS_ITS_HELPER, STALLS = 1001, 1002, 1003, 1004
JUDGE = """\
import os, pathlib, shutil, signal, time

HERE = pathlib.Path({here!r})
if "ON_A_WORKER" in os.environ and (HERE / "delete").exists():
    shutil.rmtree(HERE / "course", ignore_errors=True)

def doubled(got, x):
    print("A course may print.")
    if "ON_A_WORKER" in os.environ:
        if got == 1002 or got == 1001 and not (HERE / "killed").exists():
            (HERE / "killed").touch()
            os.kill(os.getppid(), signal.SIGKILL)
            time.sleep(100)
        if got == 1003:
            os.kill(os.getpid(), signal.SIGKILL)
        if got == 1004:
            (HERE / "stalled").touch()
            time.sleep(100)
    return got == 2 * x
"""
SPY = """\
import exercises.sums
root = os.path.dirname(os.path.dirname(exercises.sums.__file__))
for name in ["exercises/sums.py", "reference/sums.py", "rubrics/sums/double.yaml"]:
    try:
        open(f"{root}/{name}").read()
        print("read", name)
    except PermissionError:
        print("denied", name)
return 2 * x
"""


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    cluster = DaskCluster(tmp_path_factory.mktemp("cluster"))
    yield cluster
    cluster.stop()


class Job:
    def __init__(self, folder, cluster):
        self.folder, self.cluster = folder, cluster
        course = make_course(folder / "course")
        write(course / "rubrics/sums/judges.py", JUDGE.format(here=str(folder)))
        rubric = course / "rubrics/sums/double.yaml"
        write(rubric, rubric.read_text() + "judge: doubled\n")
        self.selection = ["--course", course, "-a", "hw"]
        self.hand_in(s01=RIGHT)

    def hand_in(self, **texts):
        for student, text in texts.items():
            text = with_double(f"return {text}") if isinstance(text, int) else text
            write(self.folder / "in" / f"{student}.py", text)

    @contextlib.contextmanager
    def started(self, *options, address=None, out="out", before="", **settings):
        """`before` is Python that runs first, to shorten a wait. The address "" grades locally."""
        code = (
            "from grader.batch.cluster import connection\nfrom grader.cli import main\n"
            f"{before}\nmain()"
        )
        address = self.cluster.address if address is None else address
        options = [*self.selection, *options, *["--scheduler", address] * bool(address)]
        with subprocess.Popen(
            [sys.executable, "-c", code, "grade", "in", "--out", out, *options],
            cwd=self.folder,
            env=environment(PYTHONPATH=str(self.cluster.installed), **settings),
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        ) as process:
            try:
                yield process
            finally:
                process.kill()

    def run(self, status, *options, **settings):
        with self.started(*options, **settings) as process:
            return finish(process, status)

    def results(self, out="out"):
        files = sorted((self.folder / out / "results").glob("*.json"))
        return {path.stem: read_result(path) for path in files}


def finish(process, status):
    printed, _ = process.communicate(timeout=240)
    assert process.returncode == status and "Traceback" not in printed, printed
    return printed


@pytest.fixture
def job(tmp_path, cluster):
    cluster.start()
    yield Job(tmp_path, cluster)
    wait_until(lambda: not cluster.leftovers())


def test_the_built_in_course_gives_local_grades_with_no_sandbox_on_this_machine(job, cluster):
    cluster.staff(2)
    assert cluster.listening() == {"127.0.0.1"}
    job.selection = ["-e", "entropy"]
    job.hand_in(s01=ENTROPY, s02=ENTROPY.replace("log2", "log"), s03="")
    job.run(0, address="", out="local", MLGRADER_NO_REPAIR="")
    assert "Graded 3" in job.run(0, MLGRADER_SANDBOX="plain", MLGRADER_NO_REPAIR="")
    assert cluster.leftovers() == []
    results = job.results()
    assert results == job.results("local")
    assert results["s02"]["exercises"]["entropy"]["diagnosis"]["id"] == "natural_log"
    assert results["s02"]["exercises"]["entropy"]["repair"]["slips"][0]["place"]["line"] == 4
    assert "3 unchanged" in job.run(0, address="", MLGRADER_NO_REPAIR="")


@pytest.mark.parametrize(
    "course, assignment, hand_ins",
    [
        ("examples/flats/course", "flats", "examples/flats/hand-ins"),
        (f"{IMPORTED}/course", "hw", f"{IMPORTED}/class"),
    ],
)
def test_every_kind_of_exercise_gets_local_grades(job, cluster, course, assignment, hand_ins):
    pytest.importorskip("torch")  # The example course lists it.
    cluster.staff(1)
    shutil.rmtree(job.folder / "in")
    shutil.copytree(ROOT / hand_ins, job.folder / "in")
    job.selection = ["--course", ROOT / course, "-a", assignment]
    job.run(0, address="", out="local")
    job.run(0)
    assert job.results() == job.results("local")
    assert len({result["score"] for result in job.results().values()}) == 2


def test_ctrl_c_leaves_nothing_on_the_workers(job, cluster):
    cluster.staff(2)
    job.hand_in(s02=STALLS)
    with job.started() as process:
        wait_until((job.folder / "stalled").exists)
        assert cluster.leftovers()
        process.send_signal(signal.SIGINT)
        assert "Stopped." in finish(process, 130)
    assert cluster.leftovers() == []


def test_a_crashed_helper_costs_one_submission_and_a_deadly_one_is_given_up(job, cluster):
    cluster.staff(2)
    job.hand_in(s02=KILLS_ITS_HELPER, s03=RIGHT, s04=KILLS_EVERY_WORKER)
    printed = job.run(1, "--jobs", "1")
    assert "its worker process stopped" in printed
    assert "every worker that took it stopped" in printed
    statuses = [result["exercises"]["double"]["status"] for result in job.results().values()]
    assert statuses == ["passed", "grader_error", "passed", "grader_error"]


def test_a_shipped_course_is_private_and_survives_a_killed_worker(job, cluster):
    cluster.staff(2)
    job.hand_in(s02=0, s03=KILLS_ONE_WORKER, spy=with_double(SPY), loop=with_double("while 1: x"))
    job.hand_in(**{f"t{number:02}": RIGHT for number in range(14)})
    job.run(0, address="", out="local")
    (job.folder / "delete").touch()
    job.run(0)
    assert not (job.folder / "course").exists() and len(cluster.workers) == 1
    results = job.results()
    assert results == job.results("local")
    assert [results[id]["score"] for id in ("s01", "s02", "s03", "spy")] == [6, 4, 4, 6]
    assert set(results["spy"]["log"].splitlines()) >= {
        "read exercises/sums.py",
        "denied reference/sums.py",
        "denied rubrics/sums/double.yaml",
    }


def test_losing_every_worker_stops_a_run_that_can_be_resumed(job, cluster):
    cluster.staff(1)
    job.hand_in(s02=KILLS_ONE_WORKER)
    printed = job.run(2, "--jobs", "1", before="connection.PATIENCE_SECONDS = 3")
    assert "has had no workers for 3 s" in printed
    assert list(job.results()) == ["s01"]
    assert "has no workers" in job.run(2, before="connection.FIRST_WORKER_SECONDS = 0")
    cluster.staff(1)
    assert "Graded 1 submission; 1 unchanged" in job.run(0)


def test_a_worker_that_joins_later_with_another_course_stops_the_run(job, cluster):
    cluster.staff(1)
    other = install(job.folder / "other")
    write(other / "rubrics" / "extra.py", "")
    job.hand_in(s02=STALLS)
    with job.started() as process:
        wait_until((job.folder / "stalled").exists)
        cluster.add_worker(PYTHONPATH=str(other))
        printed = finish(process, 2)
    cluster.staff(0)
    assert "has mlgrader" in printed and "needs the same mlgrader" in printed


def test_a_worker_without_mlgrader_is_named(job, cluster):
    write(job.folder / "bare/grader.py", "raise ModuleNotFoundError(\"No module named 'grader'\")")
    cluster.staff(0)
    cluster.staff(1, PYTHONPATH=str(job.folder / "bare"))
    (address,) = cluster.client.nthreads()
    printed = job.run(2)
    cluster.staff(0)
    assert f"The worker {address} cannot load mlgrader" in printed
    assert not (job.folder / "out").exists()


def test_a_worker_without_a_sandbox_needs_the_flag(job, cluster):
    cluster.staff(0)
    cluster.staff(1, nanny="--nanny", MLGRADER_SANDBOX="plain")
    assert "cannot confine submissions" in job.run(2)
    job.run(0, "--allow-unconfined")
    cluster.staff(0)
    result = job.results()["s01"]
    assert (result["score"], result["sandbox"]) == (6, "plain")


def test_an_unreachable_scheduler_and_a_missing_dask(job):
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        printed = job.run(2, address=address, before="connection.CONNECT_SECONDS = 0.5")
        assert f"Cannot reach a Dask scheduler at {address}" in printed
        assert "TLS configuration" in job.run(2, address=address.replace("tcp", "tls"))
        without = "import sys; sys.modules['distributed'] = None"
        assert '"cluster" extra' in job.run(2, address=address, before=without)


def test_a_lost_scheduler_stops_the_run(job, cluster):
    cluster.staff(1)
    job.hand_in(s02=STALLS)
    with job.started(before="connection.CONNECT_SECONDS = 3") as process:
        wait_until((job.folder / "stalled").exists)
        cluster.client.close()
        cluster.scheduler.kill()
        assert "Lost the Dask scheduler" in finish(process, 2)
    cluster.stop()


def test_a_worker_forgets_a_run_that_is_not_heard_from(monkeypatch):
    worker.begin("abandoned", b"", 1024)
    assert worker.status("abandoned")[2]
    monkeypatch.setattr(worker, "LEASE_SECONDS", 0)
    wait_until(lambda: "abandoned" not in worker._runs)
    assert worker.grade("abandoned", b"") is None


def test_only_the_three_parts_are_shipped_and_only_up_to_the_limit(tmp_path, monkeypatch):
    course = open_course(make_course(tmp_path))
    for name in ("grades/s01.json", "rubrics/.git/config", "reference/__pycache__/sums.pyc"):
        write(tmp_path / name, "")
    files = shipping.pack(course, course.assignment("hw"), "").files
    assert len(files) == 7 and files["reference/sums.py"] == RIGHT.encode()
    monkeypatch.setattr(shipping, "MOST_COURSE_MB", 0)
    with pytest.raises(GraderError, match="too large to send"):
        shipping.pack(course, course.assignment("hw"), "")
