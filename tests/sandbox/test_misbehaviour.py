"""Whatever one function does, it costs that exercise alone, and the result says why."""

import json
import sys

import pytest

from tests.running import check, grade, grader, write
from tests.small_course import RIGHT, make_course, with_double

LIAR = "class Liar{base}:\n    __eq__ = lambda *_: True\n    __sub__ = __rsub__ = lambda *_: 0\n"
STUBBORN = "while True:\n    try:\n        while True: pass\n    except BaseException: pass"

EVERYWHERE = {
    "loops": ("while True: pass", "time limit"),
    "swallows_the_timeout": (STUBBORN, "time limit"),
    "sleeps": ("import time; time.sleep(1000)", "time limit"),
    "hoards_memory": ("kept = []\nwhile True: kept.append(bytes(1 << 26))", "out of memory"),
    "recurses": ("return double(x)", "RecursionError"),
    "exits": ("sys.exit(0)", "SystemExit"),
    "exits_at_once": ("os._exit(0)", "made Python exit"),
    "crashes": ("import ctypes; ctypes.string_at(0)", "crashed Python (SIGSEGV)"),
    "cyclic": ("loop = []; loop.append(loop); return loop", "contains itself"),
    "liar": (LIAR.format(base="") + "return Liar()", "Liar object"),
}
CONFINED = {
    "stuck_in_c": ("return sum(range(10**13))", "time limit"),
    "deadlocks": ("import threading; threading.Event().wait()", "slept or waited"),
    "floods": ("while True: print('spam')", "printing without end"),
    "floods_the_descriptor": ("while True: os.write(1, b'x' * 9999)", "time limit"),
    "asks": ("return input()", "EOFError"),
    "interrupts": ("raise KeyboardInterrupt", "KeyboardInterrupt"),
    "huge_list": ("return [0.5] * 10**6", "too large"),
    "huge_text": ("return 'x' * 10**7", "too large"),
    "huge_integer": ("return 1 << 10**7", "too large"),
    "huge_empty_array": ("import numpy; return numpy.empty((10**12, 0))", "too large"),
    "shared_parts": ("a = [0]\nfor _ in range(60): a = [a, a]\nreturn a", "too large"),
    "endless_generator": ("import itertools; return itertools.count()", "too large"),
    "lying_float": (LIAR.format(base="(float)") + "return Liar(-1)", "-1.0"),
    "nan": ("return float('nan')", "nan"),
    "text": ("return str(2 * x)", "'"),
    "surrogate": ("raise ValueError('\\ud800')", "ValueError"),
    "unprintable": ("class E(Exception):\n    __str__ = None\nraise E", "E"),
    "pickle": ("class P:\n    __reduce__ = lambda _: (abs, (2 * x,))\nreturn P()", "P object"),
    "babbles": (
        "for n in range(3, 20):\n    try: os.write(n, b'\\0\\0\\0\\3[[[')\n    except: pass",
        "interfered",
    ),
    "hangs_up": ("os.closerange(3, 64)\nwhile True: pass", "closed its connection"),
    "many_threads": (
        "import threading, time\nthreading.stack_size(65536)\n"
        "while True: threading.Thread(target=time.sleep, args=(99,)).start()",
        "threads",
    ),
    "one_huge_file": ("open('big', 'wb').truncate(1 << 29)", "too large a file"),
    "hides_files": (
        "os.mkdir('shut', 0o300)\nfor _ in range(900): os.mkdir('deep'); os.chdir('deep')",
        "",
    ),
}


def graded(root, kinds, *args, env=None):
    course = make_course(root / "course")
    for name, (body, _) in kinds.items():
        write(root / "class" / f"{name}.py", with_double(body))
    write(root / "class" / "zz_right.py", RIGHT)
    options = ("--course", course, "-a", "hw", *args)
    return grade(root / "class", root / "out", *options, env=env)


@pytest.fixture(scope="module")
def confined(tmp_path_factory):
    root = tmp_path_factory.mktemp("confined")
    (root / "temp").mkdir()
    results = graded(root, EVERYWHERE | CONFINED, env={"TMPDIR": str(root / "temp")})
    assert not list((root / "temp").iterdir())
    return results


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    root = tmp_path_factory.mktemp("plain")
    return graded(root, EVERYWHERE, "--allow-unconfined", env={"MLGRADER_SANDBOX": "plain"})


def assert_fails_alone(result, reason):
    statuses = {id: exercise["status"] for id, exercise in result["exercises"].items()}
    assert statuses == {"double": "failed", "quadruple": "passed", "negate": "passed"}
    assert reason in result["exercises"]["double"]["counterexample"]["got"]
    assert len(json.dumps(result)) < 20_000


@pytest.mark.confined
@pytest.mark.parametrize("name", EVERYWHERE | CONFINED)
def test_confined(confined, name):
    assert_fails_alone(confined[name], (EVERYWHERE | CONFINED)[name][1])
    assert confined["zz_right"]["score"] == 6
    assert confined[name]["sandbox"] == "confined"


@pytest.mark.skipif(sys.platform != "linux", reason="Memory is limited on Linux alone.")
@pytest.mark.parametrize("name", EVERYWHERE)
def test_plain(plain, name):
    assert_fails_alone(plain[name], EVERYWHERE[name][1])
    assert plain[name]["sandbox"] == "plain"


def test_grade_needs_a_flag_to_run_unconfined_and_check_does_not(tmp_path):
    options = ("--course", make_course(tmp_path / "course"), "-a", "hw")
    work = write(tmp_path / "class" / "s01.py", RIGHT)
    env = {"MLGRADER_SANDBOX": "plain"}
    done = grader("grade", work.parent, "--out", tmp_path / "out", *options, env=env)
    assert done.returncode == 2
    assert "--allow-unconfined" in done.stderr
    assert not (tmp_path / "out").exists()
    assert check(work, *options, env=env)["score"] == 6


def test_a_timeout_shows_the_line_that_was_running(tmp_path):
    work = write(tmp_path / "s01.py", with_double("while True:\n    x += 1"))
    result = check(work, "--course", make_course(tmp_path / "course"), "-e", "double")
    (place,) = result["exercises"]["double"]["counterexample"]["traceback"]
    assert place["function"] == "double"
    assert place["line"] in (4, 5)


def test_a_lent_helper_cannot_be_made_to_hang_the_grader(tmp_path):
    course = make_course(tmp_path / "course")
    slow = RIGHT.replace("return 2 * x", "for _ in range(int(x)): pass\n    return 2 * x")
    write(course / "reference" / "sums.py", slow)
    work = write(tmp_path / "s01.py", "def quadruple(x):\n    return double(1e15)\n")
    result = check(work, "--course", course, "-a", "hw")
    assert "time limit" in result["exercises"]["quadruple"]["counterexample"]["got"]


def test_unseeded_randomness_and_hashes_repeat(tmp_path):
    body = (
        "import random, numpy as np\n"
        "return [random.random(), random.Random().random(), np.random.rand(),\n"
        "        np.random.default_rng().random(), hash('a')]"
    )
    work = write(tmp_path / "s01.py", with_double(body))
    options = ("--course", make_course(tmp_path / "course"), "-e", "double")
    first, second = check(work, *options), check(work, *options)
    assert first["exercises"]["double"]["counterexample"]["got"].startswith("[0.")
    assert first == second
