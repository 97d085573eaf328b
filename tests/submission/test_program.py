import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.results import Source
from grader.submission.definition_sites import DefinitionSites
from grader.submission.hand_in import Submission
from grader.submission.program import Program
from tests.running import ENTROPY, grade, write

GOOD = "def f(x):\n    return x\n"


def read(text, cells=()):
    return Program(Submission("s01", sources=[Source("hw.py", text, list(cells))]))


@pytest.mark.parametrize(
    "broken",
    [
        "def g(:\n    pass\n",
        "def g(x):\n    return (x\n",
        "def g(x):\n    '''never closed\n",
        "def g(x):\nreturn x\n",
        "def g(x):\n\tif x:\n        return x\n",
        "print 'two'\n",
        "return 1\n",
        "x = 1\0\n",
        "x = " + "(" * 500 + "\n",
        "x = 1" + "+1" * 50_000 + "\n",
    ],
    ids=lambda text: text[:20].replace("\0", ""),
)
def test_broken_code_on_either_side_spares_a_function(broken):
    for text in (GOOD + broken, broken + GOOD):
        program = read(text)
        assert [found.kind for found in program.candidates("f", ["f"])] == ["written"]
        assert program.notes["hw.py"]


def test_text_that_looks_like_a_statement_or_a_magic_stays_in_its_string():
    program = read("def f(x):\n    return '''\n%s\ndef g(\n''' \\\n% x\nprint 1\n")
    assert [note.place.line for note in program.notes["hw.py"]] == [7]
    assert program.defined(["f", "g"]) == ["f"]


PIECES = [GOOD, "def f(", ")", ":", "\n", "    ", "\t", "'''", "%", "%%x", "!", "@", "\\", "\f"]
PIECES += ["import ", "from ", "*", ".", "class f", "f = ", "if x:", "else:", "é", "?", "lambda:"]


@settings(max_examples=500)
@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join), st.booleans())
def test_any_text_can_be_read_and_every_note_is_on_one_of_its_lines(text, as_cells):
    lines = text.count("\n") + 1
    homes = DefinitionSites(read(text, range(1, lines + 1, 2) if as_cells else ()), ["f"], ["f"])
    assert all(1 <= note.place.line <= lines for note in homes.notes())
    assert homes.absence("f", [])[0] in ("missing", "failed")


LOG2 = "from math import log2\n"
USING = "{}\ndef entropy(ps):\n    return -sum(p * {}(p) for p in ps if p)\n"
LAYOUTS = {
    "package": {"a.py": USING.format("import pkg.util", "pkg.util.log2"), "pkg/util.py": LOG2},
    "relative": {
        "pkg/__init__.py": "",
        "pkg/a.py": USING.format("from . import util", "util.log2"),
        "pkg/util.py": LOG2,
        "notes.py": "",
    },
    "only_a_package": {"src/a.py": USING.format("from src.u import *", "log2"), "src/u.py": LOG2},
    "run": {"a.py": USING.format("%run util.py", "log2"), "util.py": LOG2},
    "stray_indent": {"a.py": USING.format(LOG2 + "  print(1)", "log2")},
    "absent_names": {"a.py": USING.format("from math import one, other, log2", "log2")},
    "star": {"a.py": USING.format("from util import *", "log2"), "util.py": LOG2},
    "on_sys_path": {"a.py": USING.format("import util", "util.log2"), "src/util.py": LOG2},
    "circular": {"a.py": USING.format("import b", "b.log2"), "b.py": "import a\n" + LOG2},
    "junk_named_numpy": {"a.py": USING.format("import numpy", "numpy.log2"), "numpy.py": "x = 1"},
    "named_math": {"math.py": ENTROPY},
    "named_exercises": {"exercises.py": ENTROPY},
    "name_reused": {"a.py": ENTROPY + "entropy = entropy([1.0])\n"},
    "starter_beside": {"a.py": ENTROPY, "z.py": "def entropy(p):\n    raise NotImplementedError"},
    "hint_not_imported": {"a.py": ENTROPY.replace("probabilities):", "probabilities: List):")},
    "dataclass": {
        "a.py": "import dataclasses\n@dataclasses.dataclass\nclass P:\n x: int\n" + ENTROPY
    },
    "progress_bar": {
        "a.py": "from tqdm import tqdm\n"
        + ENTROPY.replace("in probabilities", "in tqdm(probabilities)")
    },
    "data_file": {
        "a.py": "import os\nBASE = int(open(os.path.dirname(__file__) + '/base.txt').read())\n"
        + ENTROPY.replace("log2(p)", "log(p, BASE)"),
        "base.txt": "2",
    },
    "library_from_another_file": {
        "common.py": "import pandas as pd\n",
        "a.py": "from common import *\n"
        + ENTROPY.replace("in probabilities", "in pd.array(probabilities)"),
    },
    "plots": {
        "a.py": "import matplotlib.pyplot as plt\n"
        + ENTROPY.replace("    return", "    (line,) = plt.plot(probabilities)\n    return")
    },
}


@pytest.mark.parametrize(
    "text, loaded",
    [
        ("import pandas as pd  # tables\nimport scipy.stats\nupdate = 1", set()),
        ("import pandas as pd\nimport scipy\nx = pd", {"pandas"}),
        ("import pandas as pd\nx = eval('pd')", {"pandas"}),
        ("import pandas as é\nx = é", {"pandas"}),
        ("import pandas, math", {"pandas", "math"}),
        ("import pandas as pd; x = 1", {"pandas"}),
        ("import scipy.stats as st\nimport scipy as sp\nsp.stats", {"scipy", "scipy.stats"}),
        ("from scipy.stats import entropy", {"scipy.stats", "scipy.stats.entropy"}),
    ],
)
def test_a_slow_library_is_skipped_only_if_nothing_names_it(text, loaded):
    program = read(text)
    assert program.imports == loaded
    imports = {("hw.py", s.line) for s in program.statements["hw.py"] if s.kind == "import"}
    assert bool(imports - program.idle) == bool(loaded)


def test_ways_of_laying_out_right_work(tmp_path):
    for student, files in LAYOUTS.items():
        for name, text in files.items():
            write(tmp_path / "class" / student / name, text)
    results = grade(tmp_path / "class", tmp_path / "out", "-e", "entropy")
    statuses = {name: result["exercises"]["entropy"]["status"] for name, result in results.items()}
    assert statuses == dict.fromkeys(LAYOUTS, "passed")
    assert not results["dataclass"]["notes"]
    assert len(results["absent_names"]["notes"]) == 1
