"""Preloading saves time, and nothing of it can be told from a hand-in's own imports."""

import os

import pytest

from tests.running import ROOT, grade, write
from tests.small_course import make_course

pytestmark = pytest.mark.confined

# Installed packages. Each notes which process imported it.
PACKAGES = {
    "calm/__init__.py": "SEEN = []",
    "calm/extra.py": "",
    "threaded.py": "import threading, time\n"
    "THREAD = threading.Thread(target=time.sleep, args=(9,), daemon=True); THREAD.start()",
    "reader.py": "FILE = open(__file__)",
    "sharer.py": "import mmap; MEMORY = mmap.mmap(-1, 8)",
    "drawer.py": "import random; DRAWN = random.random()",
    "configured.py": "SETTING = os.environ.get('CONFIGURED', 'no')",
    "meddler.py": "try: open({planted!r}, 'w')\nexcept OSError: pass",
    "quitter.py": "os._exit(3)",
    "spawner.py": "import time\nif not os.fork():\n"
    "    for _ in range(500): open('stray', 'w'); time.sleep(0.02)\n    os._exit(0)",
}
# What each hand-in imports, and what must then be true. Two students hand in each.
TRUE = {
    "a_is_preloaded": ("import calm.extra", "os.getpid() not in (calm.PID, calm.extra.PID)"),
    "b_sees_no_classmates_import": ("import calm", "not hasattr(calm, 'extra')"),
    "sees_no_classmates_state": ("import calm; calm.SEEN.append(1)", "calm.SEEN == [1]"),
    "has_the_thread": ("import threaded", "threaded.THREAD.is_alive()"),
    "has_its_own_file": ("import reader; text = reader.FILE.read()", "text"),
    "has_its_own_memory": ("import sharer; sharer.MEMORY[0] += 1", "sharer.MEMORY[0] == 1"),
    "has_its_own_seed": (
        "import random; random.seed(5)\nimport drawer",
        "drawer.DRAWN == random.Random(5).random()",
    ),
    "has_its_own_setting": (
        "os.environ['CONFIGURED'] = 'yes'\nimport configured",
        "configured.SETTING == 'yes'",
    ),
    "is_confined_while_loading": ("import meddler", "meddler"),
    "outlives_a_bad_package": ("def unused(): import quitter", "True"),
    "meets_no_stray_process": (
        "def unused(): import spawner\nimport time; time.sleep(0.1); LISTED = os.listdir()",
        "'stray' not in LISTED",
    ),
}


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    root = tmp_path_factory.mktemp("launchers")
    site, planted = root / "site-packages", root / "planted.txt"
    for name, text in PACKAGES.items():
        write(site / name, f"import os; PID = os.getpid()\n{text.format(planted=str(planted))}\n")
    for name, (start, claim) in TRUE.items():
        for number in (1, 2):
            code = f"import os\n{start}\ndef double(x):\n    assert {claim}\n    return 2 * x\n"
            write(root / "class" / f"{name}_{number}.py", code)
    options = ("--course", make_course(root / "course"), "-e", "double", "--jobs", 1, "--no-repair")
    settings = {"PYTHONPATH": f"{ROOT}{os.pathsep}{site}"}
    results = grade(root / "class", root / "out", *options, env=settings)
    assert not planted.exists()
    return results


@pytest.mark.parametrize("name", TRUE)
def test_it_holds_for_the_first_student_and_the_next(graded, name):
    assert [graded[f"{name}_{number}"]["score"] for number in (1, 2)] == [2, 2]
