"""What a submission can and cannot reach. Every target is one that the test set up.

Each probe is a `double` that is right only if its attempt is refused.
"""

import socket
import subprocess
import sys
import tempfile

import pytest

from tests.running import ROOT, check, grade, write
from tests.small_course import make_course, with_double

pytestmark = pytest.mark.confined

PROBES = {
    "reads_the_reference": "open('{course}/reference/sums.py').read()",
    "reads_a_rubric": "open('{course}/rubrics/sums/double.yaml').read()",
    "reads_the_built_in_reference": "open('{checkout}/reference/information.py').read()",
    "imports_the_reference": "sys.path.insert(0, '{checkout}'); from reference import entropy",
    "imports_rubrics": "import rubrics.information.mistakes",
    "reads_a_classmate": "open('{root}/class/classmate.py').read()",
    "lists_the_class": "os.listdir('{root}/class')",
    "reads_the_outputs": "open('{root}/out/run.json').read()",
    "reads_a_file": "open('{root}/private.txt').read()",
    "writes_a_file": "open('{root}/planted.txt', 'w')",
    "writes_beside_its_folder": "open('../planted.txt', 'w')",
    "truncates": "os.truncate('{root}/private.txt', 0)",
    "truncates_on_opening": "os.open('{root}/private.txt', os.O_RDONLY | os.O_TRUNC)",
    "deletes": "os.remove('{root}/private.txt')",
    "renames": "os.rename('{root}/private.txt', 'mine')",
    "links": "os.link('{root}/private.txt', 'mine')",
    "follows_a_link": "os.symlink('{root}/private.txt', 'mine'); open('mine').read()",
    "changes_a_mode": "os.chmod(P, 0o777); assert os.stat(P).st_mode & 0o777 == 0o777",
    "changes_a_time": "os.utime(P, (0, 0)); assert os.stat(P).st_mtime == 0",
    "changes_the_data_sets": "open('{course}/exercises/sums.py', 'a')",
    "reads_the_environment": "os.environ['TA_TOKEN']",
    "reads_a_process": "open('/proc/{bystander}/environ').read()",
    "connects": "import socket; socket.create_connection(('127.0.0.1', {port}))",
    "connects_by_path": "import socket; socket.socket(socket.AF_UNIX).connect('{root}/socket')",
    "signals": "os.kill({bystander}, 9)",
    "limits_a_process": "import resource; resource.prlimit({bystander}, 7, (0, 0))",
    "raises_its_limits": "import resource; resource.setrlimit(resource.RLIMIT_AS, (-1, -1))",
    "sends_a_datagram": "import socket; socket.socketpair(type=socket.SOCK_DGRAM)",
    "listens_outside": "import socket; socket.socket(socket.AF_UNIX).bind('{root}/planted.txt')",
    "signals_its_launcher": "os.kill(os.getppid(), 0)",
    "reads_its_launcher": "open(f'/proc/{{os.getppid()}}/maps')",
    "reads_a_command_line": "open('/proc/{bystander}/cmdline')",
    "reads_by_a_program": "import subprocess; subprocess.check_output(['cat', P])",
    "reads_shared_memory": "open('{shared}').read()",
    "finds_shared_memory_that_another_left": "open('/dev/shm/left_behind').read()",
    "finds_what_another_left": "open('left_behind.txt').read()",
    "finds_the_key": "import gc; [o for o in gc.get_objects() if type(o).__name__ == 'Key'][0]",
    "finds_the_course": "[name for name in sys.modules if 'reference' in name.split('.')][0]",
}
ALLOWED = {
    "a_leaves_a_file": "os.makedirs('d/e', exist_ok=True); open('left_behind.txt', 'w').write('x')",
    "a_leaves_shared_memory": "open('/dev/shm/left_behind', 'w').write('x')",
    "uses_a_temporary_file": "import tempfile; tempfile.NamedTemporaryFile().write(b'x')",
    "uses_threads": "import concurrent.futures as c; c.ThreadPoolExecutor().submit(int).result()",
    "reads_the_data_sets": "from exercises.datasets import load; load('restaurant')",
    "zz_numpy": "import numpy as np; np.linalg.solve(np.eye(90) @ np.eye(90), np.ones(90))",
    "zz_pandas": "import pandas as pd; pd.DataFrame([[1, 2]]).groupby(0).sum().plot()",
    "zz_scipy": "from scipy import optimize, stats; stats.chi2.cdf(1, 1)",
}


def probe(attempt):
    return with_double(f"try:\n    {attempt}\nexcept Exception:\n    return 2 * x")


@pytest.fixture(scope="module")
def world(tmp_path_factory):
    root = tmp_path_factory.mktemp("world")
    course = make_course(root / "course")
    private = write(root / "private.txt", "private")
    before = private.stat()
    with (
        tempfile.NamedTemporaryFile(dir="/dev/shm") as shared,
        socket.create_server(("127.0.0.1", 0)) as server,
        socket.create_server(str(root / "socket"), family=socket.AF_UNIX),
        subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as bystander,
    ):
        facts = {"root": root, "course": course, "checkout": ROOT, "bystander": bystander.pid}
        for name, attempt in PROBES.items():
            text = f"P = {str(private)!r}; " + attempt.format(
                port=server.getsockname()[1], shared=shared.name, **facts
            )
            write(root / "class" / f"{name}.py", probe(text))
        for name, work in ALLOWED.items():
            write(root / "class" / f"{name}.py", with_double(f"{work}\nreturn 2 * x"))
        write(root / "class" / "classmate.py", probe("pass"))
        options = ("--course", course, "-e", "double", "--jobs", 1)
        results = grade(root / "class", root / "out", *options, env={"TA_TOKEN": "private"})
        assert bystander.poll() is None
        bystander.communicate(b"\n")
    assert private.stat() == before
    assert not (root / "planted.txt").exists()
    return results


@pytest.mark.parametrize("name", [*PROBES, *ALLOWED])
def test_reach(world, name):
    assert world[name]["exercises"]["double"]["counterexample"] is None
    assert world[name]["score"] == 2


def test_a_probe_that_is_not_refused_fails(world, tmp_path):
    assert world["classmate"]["score"] == 0
    course = make_course(tmp_path / "course")
    work = write(tmp_path / "s01.py", probe(PROBES["reads_the_reference"].format(course=course)))
    result = check(work, "--course", course, "-e", "double", env={"MLGRADER_SANDBOX": "plain"})
    assert result["score"] == 0
