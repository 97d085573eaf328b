"""A student's and a TA's day at the plain level, in a way that any system can run.

`make test-windows` runs this file on Windows builds of Python.
"""

import os
import subprocess
import sys
import time

import pytest
from jupyter_client.manager import run_kernel

from tests.running import COMMAND, ENTROPY, environment, grade, grader, read_result, write

WRONG = ENTROPY.replace("log2", "log")
IN_BASE = ENTROPY.replace("log2(p)", "log(p, BASE)")
POOL = """\
import math, multiprocessing

def term(p):
    return -p * math.log2(p) if p else 0.0

def base():
    with multiprocessing.Pool(1) as pool:
        return 4 * pool.apply(term, [0.5])

if __name__ == "__main__":
    BASE = base()
"""
LINGERS = """\
import subprocess, sys
LOOP = "import sys, time\\nfor _ in range(600): open(sys.argv[1], 'a').write('.'); time.sleep(0.1)"
BASE = 2 if subprocess.Popen([sys.executable, "-c", LOOP, {path!r}]) else 0
"""


@pytest.fixture
def folder(tmp_path):
    """A folder with a name such as a laptop's have."""
    (path := tmp_path / "Zoë's work 数").mkdir()
    return path


@pytest.fixture
def env(tmp_path):
    """Settings under which nothing may be left among the temporary files."""
    (temporary := tmp_path / "temporary é").mkdir()
    yield dict.fromkeys(("TMPDIR", "TEMP", "TMP"), str(temporary)) | {"MLGRADER_SANDBOX": "plain"}
    wait_for(lambda: not list(temporary.glob("mlgrader-*")))


def wait_for(condition):
    deadline = time.monotonic() + 200
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.1)


def test_start_and_check(folder, env):
    assert grader("start", "-e", "entropy", "-o", "hw.py", cwd=folder, env=env).returncode == 0
    starter = (folder / "hw.py").read_text("utf-8")
    answer = "    import numpy as np\n    return -sum(p * np.log2(p) for p in probabilities if p)"
    write(folder / "hw.py", starter.replace("    raise NotImplementedError", answer))
    done = grader("check", "hw.py", "--html", "report.html", cwd=folder, env=env)
    assert done.returncode == 0, done.stdout
    assert "5 / 5" in done.stdout and (folder / "report.html").is_file()


def test_doctor(env):
    done = grader("doctor", env=env)
    assert done.returncode == 0, done.stdout
    assert "Process pools work" in done.stdout and "plain" in done.stdout


def test_the_notebook_call(folder, env):
    settings = environment(**env, IPYTHONDIR=str(folder / "ipython"))
    with run_kernel(cwd=str(folder), env=settings, startup_timeout=300) as kernel:
        for code, passed in ((WRONG, False), (ENTROPY, True)):
            shown = []
            for cell in (code, "import grader\ngrader.check('entropy')"):
                kernel.execute_interactive(cell, timeout=300, output_hook=shown.append)
            assert f"Verdict(passed={passed}" in str([message["content"] for message in shown])


def test_watch(folder, env):
    file, log = write(folder / "work" / "hw.py", WRONG), folder / "log.txt"
    command = [*COMMAND, "check", file, "--watch", "--json", folder / "result.json"]
    with log.open("w") as output:
        process = subprocess.Popen(command, stdout=output, stderr=output, env=environment(**env))
    try:
        for number, status in enumerate(("failed", "passed"), 1):
            wait_for(lambda n=number: log.read_bytes().count(b"Watching") == n or process.poll())
            assert read_result(folder / "result.json")["exercises"]["entropy"]["status"] == status
            if status == "failed":
                write(file, ENTROPY)
    finally:
        process.terminate()
        process.wait()


def test_a_small_class(folder, env):
    sign_of_life = folder / "alive.txt"
    hand_ins = {
        "right.py": ENTROPY,
        "wrong.py": WRONG,
        "endless.py": "def entropy(probabilities):\n    while True: pass\n",
        "crash.py": "import ctypes\ndef entropy(ps):\n    ctypes.pythonapi.Py_FatalError(b'')\n",
        "data/code/hw.py": f"import pandas\nBASE = pandas.read_csv('../ü.csv').b[0]\n{IN_BASE}",
        "data/ü.csv": "b\n2\n",
        "helper/hw.py": f"from tools.units import BASE\n{IN_BASE}",
        "helper/tools/units.py": "BASE = 2\n",
        "pool.py": POOL + IN_BASE,
        "lingers.py": LINGERS.format(path=os.fspath(sign_of_life)) + IN_BASE,
    }
    for name, text in hand_ins.items():
        write(folder / "class" / name, text)
    options = ("-e", "entropy", "--allow-unconfined", "--jobs", 2, "--no-repair")
    results = grade(folder / "class", folder / "out", *options, env=env)
    verdicts = {student: result["exercises"]["entropy"] for student, result in results.items()}
    failed = {student for student, verdict in verdicts.items() if verdict["status"] != "passed"}
    assert (len(results), failed) == (8, {"wrong", "endless", "crash"}), verdicts
    assert verdicts["wrong"]["diagnosis"]["id"] == "natural_log"
    assert "time limit" in verdicts["endless"]["counterexample"]["got"]
    assert "crashed Python" in verdicts["crash"]["counterexample"]["got"]
    sign_of_life.unlink(missing_ok=True)
    grader("override", folder / "out", "wrong", "entropy", "--score", 4, env=env)
    assert read_result(folder / "out/results/wrong.json")["score"] == 4
    assert not sign_of_life.exists()


@pytest.mark.skipif(sys.platform == "win32", reason="It needs links, and a program named false.")
@pytest.mark.parametrize("level", ["plain", ""])
def test_unusual_pythons(tmp_path, level):
    def check(startup):
        write(tmp_path / "site/sitecustomize.py", f"import shutil, sys\n{startup}")
        path = os.pathsep.join([str(tmp_path / "site"), environment()["PYTHONPATH"]])
        settings = {"PYTHONPATH": path, "MLGRADER_SANDBOX": level}
        grader("check", write(tmp_path / "hw.py", ENTROPY), "--json", result, env=settings)
        return read_result(result)["exercises"]["entropy"]

    result, link = tmp_path / "result.json", tmp_path / "opt"
    link.symlink_to(sys.base_prefix)  # As Homebrew has it.
    assert check(f"sys.base_prefix = sys.base_exec_prefix = {str(link)!r}")["status"] == "passed"
    broken = check("sys.executable = shutil.which('false')")
    assert broken["status"] == "grader_error" and "grader doctor" in broken["message"]
