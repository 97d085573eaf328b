"""What a hand-in starts is held to its limits and ends with it, and the TA is told why.

Each runaway here would stop by itself, soon and small, even if the sandbox did nothing.
"""

import os
import subprocess
import sys

import psutil
import pytest

from tests.running import COMMAND, environment, grade, results_in, write
from tests.small_course import RIGHT, make_course, with_double

pytestmark = pytest.mark.confined

NAP = "import time; time.sleep(20); os._exit(0)"
STOPPED = {
    "forks_and_forks": (
        f"for _ in range(6):\n    try: os.fork()\n    except OSError: pass\n{NAP}",
        "too many processes (the limit is 32",
    ),
    "hoards_in_children": (
        f"for _ in range(3):\n    if not os.fork(): kept = b'x' * (40 << 20); break\n{NAP}",
        "out of memory (the limit is 100 MB)",
    ),
    "works_in_a_child": (
        "if not os.fork(): sum(range(10**9)); os._exit(0)\nos.wait()",
        "s of CPU time",
    ),
    "hides_deleted_files": (
        "import tempfile\nkept = [tempfile.TemporaryFile() for _ in range(2)]\n"
        f"for file in kept: file.truncate(200 << 20)\n{NAP}",
        "too much to disk (the limit is 256 MB)",
    ),
    "makes_many_files": (
        f"open('0', 'w')\nfor n in range(1, 5100): os.link('0', str(n))\n{NAP}",
        "too many files (the limit is 5,000)",
    ),
    "opens_many_files": (
        "[open(os.devnull) for _ in range(300)]",
        "too many files open (the limit is 256)",
    ),
}
REFUSED = {
    "uses_the_network": ("import socket; socket.socket()", "tried to use the network"),
    "makes_a_link": ("os.symlink('a', 'b')", "system call symlink"),
    "saves_elsewhere": ("open('{root}/model.pkl', 'wb')", "write outside its folder"),
}
HARMLESS = {
    "leaves_its_session": "if not os.fork():\n"
    f"    os.setsid(); os.setpgid(0, 0)\n    if os.fork(): os._exit(0)\n    {NAP}\nreturn 2 * x",
    "shares_its_memory": "kept = b'x' * (50 << 20)\nimport time\n"
    "for _ in range(3):\n"
    "    if not os.fork(): time.sleep(0.2); os._exit(0)\n"
    "time.sleep(0.2)\nreturn 2 * x",
    "is_refused_in_vain": "try: os.symlink('a', 'b')\nexcept OSError: return 2 * x",
}


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    root = tmp_path_factory.mktemp("runaways")
    bodies = {name: body for name, (body, _) in (STOPPED | REFUSED).items()} | HARMLESS
    for name, body in bodies.items():
        write(root / "class" / f"{name}.py", with_double(body.replace("{root}", str(root))))
    write(root / "class" / "zz_right.py", RIGHT)
    (root / "temp").mkdir()
    course = make_course(root / "course")
    rubric = course / "rubrics/sums/double.yaml"
    write(rubric, rubric.read_text().replace("0.5", "1.5").replace("cases: 6", "cases: 1"))
    options = ("--course", course, "-a", "hw", "--jobs", 1, "--no-repair")
    settings = {"TMPDIR": str(root / "temp"), "MLGRADER_MEMORY_MB": "100"}
    results = grade(root / "class", root / "out", *options, env=settings)
    places = [process.info["cwd"] or "" for process in psutil.process_iter(["cwd"])]
    assert [place for place in places if place.startswith(str(root))] == []
    assert list((root / "temp").iterdir()) == []
    return results


@pytest.mark.parametrize("name", STOPPED | REFUSED)
def test_it_costs_one_exercise_and_a_flag_names_the_cause(graded, name):
    assert graded[name]["score"] == 4
    (flag,) = [flag for flag in graded[name]["flags"] if (STOPPED | REFUSED)[name][1] in flag]
    assert flag.endswith("may have cost double.")


@pytest.mark.parametrize("name", [*HARMLESS, "zz_right"])
def test_right_work_has_its_marks_and_no_flag(graded, name):
    assert (graded[name]["score"], graded[name]["flags"]) == (6, [])


def grade_under(setup, root, status):
    """Grades `root/class` in a Python that has run `setup` first."""
    code = f"import os, sys\n{setup}\nos.execv(sys.argv[1], sys.argv[1:])"
    options = ["--course", root / "course", "-e", "double", "--out", root / "out", "--no-repair"]
    command = [sys.executable, "-c", code, *COMMAND, "grade", root / "class", *options]
    done = subprocess.run(command, env=environment(), capture_output=True, text=True)
    assert done.returncode == status, done.stderr
    return results_in(root / "out")


def test_data_arrives_whole_or_the_grader_takes_the_blame(tmp_path):
    make_course(tmp_path / "course")
    write(tmp_path / "class/s1/hw.py", with_double("return x * os.path.getsize('a.csv') / 2e7"))
    write(tmp_path / "class/s1/a.csv", "7\n" * 20_000_000)
    write(tmp_path / "class/s2.py", RIGHT)
    no_room = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (10**6, 10**6))"
    results = grade_under(no_room, tmp_path, status=1)
    assert results["s1"]["exercises"]["double"]["status"] == "grader_error"
    assert "Make room" in results["s1"]["exercises"]["double"]["message"]
    assert results["s2"]["score"] == 2
    assert grade_under("", tmp_path, status=0)["s1"]["score"] == 2


# As WSL2 and some containers do. The filter allows everything.
TAKE_THE_LISTENER = """\
import ctypes, struct
libc = ctypes.CDLL(None)
step = ctypes.create_string_buffer(struct.pack("HBBI", 6, 0, 0, 0x7FFF0000))
libc.prctl(38, 1, 0, 0, 0)
os.set_inheritable(libc.syscall({}, 1, 8, struct.pack("HP", 1, ctypes.addressof(step))), True)
"""


def test_with_no_listener_it_is_confined_and_a_pool_is_flagged(tmp_path):
    course = make_course(tmp_path / "course")
    bodies = {
        "pool": "import multiprocessing; multiprocessing.Pool(1); return 2 * x",
        "forks": "os.fork() or os._exit(0); return 2 * x",
        "peeks": f"open('{course}/reference/sums.py'); return 2 * x",
        "pries": f"open('/proc/{os.getpid()}/cmdline'); return 2 * x",
        "right": "open('/proc/self/maps'); import threading as t; t.Thread().start(); return 2 * x",
    }
    for name, body in bodies.items():
        write(tmp_path / "class" / f"{name}.py", with_double(body))
    setup = TAKE_THE_LISTENER.format({"x86_64": 317, "aarch64": 277}[os.uname().machine])
    results = grade_under(setup, tmp_path, status=0)
    assert [name for name in bodies if results[name]["score"]] == ["right"]
    assert "start a process" in results["pool"]["flags"][0]
