"""Threads, processes, files and heavy libraries work in the sandbox as they do in Python.

Each hand-in's `double` is right only if what it uses has worked. Python itself confirms that.
"""

import subprocess
import sys
from importlib.util import find_spec

import pytest

from tests.running import grade, write
from tests.small_course import make_course

pytestmark = pytest.mark.confined

HEAD = """\
import os, sys
import multiprocessing as mp
def twice(x): return 2 * x
def put(box): box[0] = 2
def send(queue): queue.put(2)
def two():
"""
TAIL = """
found = []
def double(x):
    found[:] = found or [two()]
    return found[0] * x
"""
RUN = "worker = mp.Process(target={}, args=(box,)); worker.start(); worker.join()\n"

WORK = {
    "pool": "with mp.Pool() as pool: return pool.map(twice, [1])[0]",
    "fresh_pythons": "with mp.get_context('spawn').Pool(1) as pool: return pool.apply(abs, [-2])",
    "executor": "from concurrent.futures import ProcessPoolExecutor as Pool\n"
    "with Pool(2) as pool: return pool.submit(twice, 1).result()",
    "thread_pool": "from multiprocessing.pool import ThreadPool\n"
    "return ThreadPool(8).apply(twice, [1])",
    "queue": f"box = mp.Queue(); {RUN.format('send')}return box.get()",
    "shared_array": f"box = mp.Array('i', 1); {RUN.format('put')}return box[0]",
    "manager": f"box = mp.Manager().dict(); {RUN.format('put')}return box[0]",
    "shared_memory": "from multiprocessing.shared_memory import SharedMemory\n"
    "one = SharedMemory(create=True, size=8); one.buf[0] = 2\n"
    "other = SharedMemory(one.name); one.unlink(); return other.buf[0]",
    "fork_that_returns": "if os.fork(): os.wait()\nreturn 2",
    "program": "import subprocess\nreturn int(subprocess.check_output('echo 2', shell=True))",
    "asyncio": "import asyncio\nreturn asyncio.run(asyncio.sleep(0, 2))",
    "copies": "import pathlib, shutil\nos.mkdir('a'); pathlib.Path('a/n').write_text('2')\n"
    "shutil.copytree('a', 'b'); shutil.copy2('b/n', 'c'); shutil.move('c', 'a/m')\n"
    "pathlib.Path('a/m').touch(); shutil.rmtree('b'); return int(open('a/m').read())",
    "archives": "import shutil\nos.mkdir('d'); print(2, file=open('d/n', 'w'), flush=True)\n"
    "shutil.unpack_archive(shutil.make_archive('z', 'zip', 'd'), 'e')\n"
    "shutil.unpack_archive(shutil.make_archive('t', 'gztar', 'e'), 'f')\n"
    "return int(open('f/n').read())",
    "sqlite": "import sqlite3\n"
    "with sqlite3.connect('a.db') as db: db.execute('create table t as select 2')\n"
    "return sqlite3.connect('a.db').execute('select * from t').fetchone()[0]",
    "mimetypes": "import mimetypes\nreturn len(mimetypes.guess_type('a.png'))",
    "joblib": "import joblib, numpy as np\ndraw = joblib.delayed(lambda: np.random.rand())\n"
    "return len(set(joblib.Parallel(2)(draw() for _ in range(8)))) / 4",
    "sklearn": "from sklearn.cluster import KMeans\n"
    "from sklearn.model_selection import cross_val_score as scores\n"
    "return len(scores(KMeans(1), [[0], [1]] * 2, cv=2, n_jobs=-1, error_score='raise'))",
    "matplotlib": "import matplotlib.pyplot as plt\n"
    "counts, *_ = plt.hist([1, 1], 1); plt.title('$x$'); plt.savefig('a.png'); return counts[0]",
    "torch": "import torch\n"
    "return len(list(torch.utils.data.DataLoader(torch.ones(4, 3), 2, num_workers=2)))",
}
LIBRARIES = ("joblib", "sklearn", "matplotlib", "torch")
NAMES = [name for name in WORK if name not in LIBRARIES or find_spec(name)]


def source(name):
    return HEAD + "".join(f"    {line}\n" for line in WORK[name].splitlines()) + TAIL


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    root = tmp_path_factory.mktemp("workers")
    for name in NAMES:
        write(root / "class" / f"with_{name}.py", source(name))
    course = make_course(root / "course")
    rubric = course / "rubrics/sums/double.yaml"
    write(rubric, rubric.read_text().replace("seconds: 0.5", "seconds: 5"))
    return grade(root / "class", root / "out", "--course", course, "-e", "double", "--jobs", 1)


@pytest.mark.parametrize("name", NAMES)
def test_it_works_confined(graded, name):
    result = graded[f"with_{name}"]
    assert result["exercises"]["double"]["counterexample"] is None
    assert (result["score"], result["flags"]) == (2, [])


@pytest.mark.parametrize("name", [name for name in WORK if name not in LIBRARIES])
def test_python_agrees(tmp_path, name):
    script = write(tmp_path / "hw.py", source(name) + "if __name__ == '__main__': print(double(4))")
    done = subprocess.run([sys.executable, script], cwd=tmp_path, capture_output=True, text=True)
    assert set(done.stdout.split()) == {"8"}, done.stderr
