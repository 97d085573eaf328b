"""The same grades however a batch is run, stopped or crowded, and nothing left behind."""

import json
import os
import random
import signal
import subprocess
import time
from pathlib import Path

import pytest

from tests.running import COMMAND, environment, grade, results_in, write
from tests.small_course import RIGHT, make_course, with_double

pytestmark = pytest.mark.confined


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    root = tmp_path_factory.mktemp("batch")
    make_course(root / "course")
    for n in range(90):
        text = RIGHT.replace("2 * x", ["2 * x", f"x + {n}", "random.choice([2, 2, 3]) * x"][n % 3])
        write(root / "class" / f"s{n:02}.py", f"import random\n{text}")
    grade(root / "class", root / "unbroken", "--course", root / "course", "-a", "hw", "--jobs", 1)
    return root


def start(root, tmp_path, folder="class", **options):
    (tmp_path / "temp").mkdir(exist_ok=True)
    call = ["grade", folder, "--course", "course", "-a", "hw", "--out", tmp_path / "out"]
    return subprocess.Popen(
        [*COMMAND, *call, "--jobs", "2"],
        cwd=root,
        env=environment(TMPDIR=str(tmp_path / "temp")),
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        **options,
    )


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)


def processes_of(tmp_path):
    """The grader's processes all name the temporary folder on their command lines."""
    found = []
    for path in Path("/proc").glob("[0-9]*"):
        try:
            if str(tmp_path).encode() in (path / "cmdline").read_bytes():
                found.append(int(path.name))
        except OSError:
            continue
    return found


def assert_as_unbroken(root, tmp_path):
    out = tmp_path / "out"
    assert results_in(out) == results_in(root / "unbroken")
    assert (out / "grades.csv").read_bytes() == (root / "unbroken/grades.csv").read_bytes()
    assert not list(out.rglob("*.partial"))


def assert_whole(out):
    for path in out.rglob("*.json"):
        assert json.loads(path.read_bytes())["format"] == 1
    for path in out.rglob("*.html"):
        assert path.read_text("utf-8").rstrip().endswith("</html>")


def test_killed_at_random_moments_and_resumed(root, tmp_path):
    rng = random.Random(0)
    for finished in sorted(rng.sample(range(1, 80), 8)):
        batch = start(root, tmp_path)
        wait_until(
            lambda n=finished, batch=batch: (
                len(list(tmp_path.glob("out/results/*.json"))) >= n or batch.poll() is not None
            )
        )
        time.sleep(rng.uniform(0, 0.01))
        if batch.poll() is None:
            rng.choice([os.kill, os.killpg])(batch.pid, signal.SIGKILL)
        batch.communicate()
        assert_whole(tmp_path / "out")
    assert start(root, tmp_path).wait() == 0
    assert_as_unbroken(root, tmp_path)
    wait_until(lambda: not processes_of(tmp_path))


def test_two_runs_at_once(root, tmp_path):
    runs = [start(root, tmp_path), start(root, tmp_path)]
    assert [run.wait() for run in runs] == [0, 0]
    assert_as_unbroken(root, tmp_path)
    assert not processes_of(tmp_path)
    assert not list((tmp_path / "temp").iterdir())


def test_a_write_that_fails_is_a_message_and_the_next_run_resumes(root, tmp_path):
    import resource

    def no_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000))

    batch = start(root, tmp_path, preexec_fn=no_room)
    assert "Cannot write" in batch.communicate()[1]
    assert batch.returncode == 2
    assert_whole(tmp_path / "out")
    assert start(root, tmp_path).wait() == 0
    assert_as_unbroken(root, tmp_path)


def start_stuck(root, tmp_path):
    """A batch whose first submission is running, and will be for a while."""
    stuck = "open('running', 'w')\nimport time\n" + "time.sleep(1.5)\n" * 3
    write(tmp_path / "class" / "s01.py", stuck + with_double("return 2 * x"))
    write(tmp_path / "class" / "s02.py", RIGHT)
    batch = start(root, tmp_path, tmp_path / "class")
    wait_until(lambda: list(tmp_path.glob("temp/**/running")))
    return batch


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_ctrl_c_leaves_no_process_or_scratch_folder(root, tmp_path, number):
    batch = start_stuck(root, tmp_path)
    os.killpg(batch.pid, number)
    assert batch.communicate()[1].strip() == "Stopped."
    assert batch.returncode == 130
    assert not processes_of(tmp_path)
    assert not list((tmp_path / "temp").iterdir())


def test_a_worker_that_dies_costs_one_submission_and_is_no_zero(root, tmp_path):
    batch = start_stuck(root, tmp_path)
    first_worker = Path(f"/proc/{batch.pid}/task/{batch.pid}/children").read_text().split()[0]
    os.kill(int(first_worker), signal.SIGKILL)
    assert batch.wait() == 1
    results = results_in(tmp_path / "out")
    assert results["s01"]["exercises"]["double"]["status"] == "grader_error"
    assert results["s02"]["score"] == 6
