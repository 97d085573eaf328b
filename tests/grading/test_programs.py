"""Right work keeps its marks however it is arranged, and a lost mark is explained."""

import re

import pytest

from grader.results.flags import cause_of, cost_flag, detail_of, exercises_of
from tests.platforms.downloads import notebook, write_folder, zip_bytes
from tests.running import ENTROPY, check, grade, grader, results_in, write

IN_BASE = ENTROPY.replace("log2(p)", "log(p, BASE)")
WRONG = ENTROPY.replace("log2", "log")
READ = "BASE = int(open('base.txt').read())\n"
TERM = "import math\ndef term(p):\n    return -p * math.log2(p) if p else 0.0\n"
GUARD = "if __name__ == '__main__':\n"


def script(*parts):
    return {"hw.py": "\n".join(parts) + "\n"}


def cells(*parts):
    return {"hw.ipynb": notebook(*parts)}


RIGHT = {
    "hidden_by_import": script(ENTROPY, "from math import sqrt as entropy"),
    "module_hidden": script(ENTROPY, "math = 3"),
    "data_above": {
        "code/hw.ipynb": notebook(READ.replace("base", "../base"), IN_BASE),
        "base.txt": "2",
    },
    "unzips": {
        **cells("!unzip -q d.zip -d in && mv in/*.txt .", READ, IN_BASE),
        "d.zip": zip_bytes({"base.txt": "2"}),
    },
    "no_numba": script(
        TERM.replace("def", "from numba import njit\n@njit\ndef"),
        "def entropy(ps): return sum(map(term, ps))",
    ),
    "set_by_guard": script(IN_BASE, GUARD + "    BASE = 2\n    while True: pass"),
    "changed_by_guard": script("BASE = 2", IN_BASE, GUARD + "    BASE = 10"),
    "dead_after_exit": script(ENTROPY, "exit()", WRONG),
    "shell_output": cells("n = 2", "lines = !echo {n}", "BASE = int(lines[0])", IN_BASE),
    "windows_path": {**script(READ.replace("base", r"Data\\Base"), IN_BASE), "data/base.txt": "2"},
    "class_named_by_a_pickle": {
        **script(
            "import pickle, time\ntime.sleep(99)\nclass Box: pass",
            "BASE = pickle.load(open('box', 'rb')).size",
            IN_BASE,
        ),
        "box": b"c__main__\nBox\n)\x81}Vsize\nI2\nsb.",
    },
    "slow_and_needed": script("import time", "BASE = time.sleep(2.2) or 2", IN_BASE),
    "reached_through_a_list": script(
        "import time\nbases = [10]\nboth = [bases]\ntime.sleep(99)\nboth[0].append(2)",
        ENTROPY.replace("log2(p)", "log(p, bases[-1])"),
    ),
    "untitled_beside": {**cells(ENTROPY), "Untitled.ipynb": notebook(WRONG)},
    "copy_beside": {**cells(ENTROPY), "hw-Copy1.ipynb": notebook(WRONG)},
    "starter_first": {"a.ipynb": notebook(ENTROPY, "grader.check(entropy)"), "z.py": WRONG},
    "named_file": {"src/Final (2).py": ENTROPY, "z.py": WRONG},
    "harmless_cache": script(
        "import functools",
        TERM.replace("def", "@functools.cache\ndef"),
        "def entropy(ps): return sum(map(term, ps))",
    ),
}
FLAGGED = {
    "no_file": (script(READ, IN_BASE), "Missing file: hw.py, line 1"),
    "no_package": (script("from absent import BASE", IN_BASE), "Missing package absent: "),
    "no_package_inside": (
        script("def entropy(ps):\n    import absent"),
        "Missing package absent: ",
    ),
    "raises": (script("BASE = int(input())", IN_BASE), "Skipped line: hw.py, line 1 .*EOFError"),
    "unreadable": (script("BASE = 2 +", IN_BASE), "Skipped line: hw.py, line 1 .*SyntaxError"),
    "shell": (cells("!wget base.txt", READ, IN_BASE), "Nothing is installed or downloaded: .*wget"),
    "too_slow": (script("import time", "BASE = time.sleep(99)", IN_BASE), r"stopped: .*\(3 s\)"),
    "named_file_wrong": ({"final.py": WRONG, "z.py": ENTROPY}, "Choice .* Graded: final.py"),
}
EXPLAINED = {
    "set_again": (script("BASE = 2", IN_BASE, "BASE = 10"), "`BASE` is set again"),
    "no_return": (
        script(TERM, "def entropy(ps):\n    if all(ps): return sum(map(term, ps))"),
        "`return`",
    ),
    "default": (
        script(TERM, "def entropy(ps, seen=[]):\n    seen += ps\n    return sum(map(term, seen))"),
        "`seen`.*after earlier calls",
    ),
    "total": (
        script(
            TERM, "h = 0\ndef entropy(ps):\n    global h\n    h += sum(map(term, ps))\n    return h"
        ),
        "`h` is outside.*after earlier calls",
    ),
    "in_markdown": (
        {
            "hw.ipynb": notebook("import math", ENTROPY)
            .replace('"code"', '"markdown"')
            .replace('"markdown"', '"code"', 1)
        },
        "text cell",
    ),
}
OWN_FAULT = {
    "unrelated_failures": script("import absent", "open('absent.csv')", WRONG),
    "constant_table": script("BASES = [10]", ENTROPY.replace("log2(p)", "log(p, BASES[0])")),
}
ASSIGNMENT = "exercises: [entropy]\nfile: final.py\ntime: {top_level: 3}\n"


def course_in(folder, assignment):
    write(folder / "course/rubrics/course.yaml", "reuse: [entropy]\n")
    write(folder / "course/rubrics/assignments/hw.yaml", assignment)
    return "--course", folder / "course", "-a", "hw", "--no-repair"


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    root = tmp_path_factory.mktemp("programs")
    hand_ins = RIGHT | OWN_FAULT | {name: row[0] for name, row in (FLAGGED | EXPLAINED).items()}
    files = {f"{name}/{path}": text for name in hand_ins for path, text in hand_ins[name].items()}
    grade(write_folder(root / "class", files), root / "out", *course_in(root, ASSIGNMENT))
    return root


@pytest.fixture(scope="module")
def results(root):
    return results_in(root / "out")


def said(result):
    exercise = result["exercises"]["entropy"]
    parts = [exercise, exercise["diagnosis"], exercise["counterexample"], *result["notes"]]
    return " ".join(part["message"] for part in parts if part)


@pytest.mark.parametrize("name", RIGHT)
def test_right_work_passes(results, name):
    assert results[name]["exercises"]["entropy"]["status"] == "passed", said(results[name])


@pytest.mark.parametrize("name", FLAGGED)
def test_a_mark_that_may_not_be_the_answers_fault_is_flagged(results, name):
    assert results[name]["score"] < results[name]["max_score"]
    assert re.search(FLAGGED[name][1], "\n".join(results[name]["flags"]))


@pytest.mark.parametrize("name", EXPLAINED)
def test_the_student_is_told_the_cause(results, name):
    assert re.search(EXPLAINED[name][1], said(results[name]))


@pytest.mark.parametrize("name", OWN_FAULT)
def test_an_ordinary_mistake_is_not_put_down_to_anything_else(results, name):
    assert results[name]["flags"] == []
    assert "base" in results[name]["exercises"]["entropy"]["diagnosis"]["message"]


def test_the_class_page_has_one_entry_for_each_cause(root):
    page = (root / "out/index.html").read_text(encoding="utf-8")
    (entry,) = re.findall(r"</b> Missing package absent.*?</li>", page, re.DOTALL)
    assert re.findall(r">(no_package\w*)<", entry) == ["no_package", "no_package_inside"]


def test_a_flag_stays_while_its_verdict_stands(tmp_path):
    options = course_in(tmp_path, "exercises: [entropy]\n")
    write(tmp_path / "class/s01.py", READ + IN_BASE)
    before = grade(tmp_path / "class", tmp_path / "out", *options)["s01"]
    course_in(tmp_path, "title: Renamed\nexercises: [entropy]\n")
    after = grade(tmp_path / "class", tmp_path / "out", *options)["s01"]
    assert after["title"] == "Renamed" and after["flags"] == before["flags"] != []


def test_more_time_is_a_reason_to_grade_again(tmp_path):
    write(tmp_path / "class/s01.py", "import time\nBASE = time.sleep(1.5) or 2\n" + IN_BASE)
    options = course_in(tmp_path, "exercises: [entropy]\ntime: {total: 0.3}\n")
    short = grade(tmp_path / "class", tmp_path / "out", *options)["s01"]
    assert short["score"] == 0 and "whole hand-in (0.3 s)" in short["flags"][0]
    course_in(tmp_path, "exercises: [entropy]\ntime: {total: 30}\n")
    enough = grade(tmp_path / "class", tmp_path / "out", *options)["s01"]
    assert (enough["score"], enough["flags"]) == (5, [])


def test_full_marks_print_a_few_lines(tmp_path):
    noisy = [line for n in range(10) for line in (f"!pip install p{n}", f"print(absent_{n})")]
    done = grader("check", write(tmp_path / "hw.ipynb", notebook(ENTROPY, *noisy)))
    assert done.returncode == 0 and len(done.stdout.splitlines()) <= 12
    assert "9 more" in done.stdout


def test_a_bare_check_counts_unanswered_questions(tmp_path):
    done = grader("check", write(tmp_path / "hw.py", ENTROPY + "q_loaded_coin = None\n"))
    assert done.returncode == 1 and "q_loaded_coin" in done.stdout


def test_an_answer_in_a_copy_gives_way_to_the_notebooks_own(tmp_path):
    files = {
        "hw.ipynb": notebook("q_loaded_coin = 0.0808"),
        "hw-Copy1.ipynb": notebook("q_loaded_coin = 1"),
    }
    result = check(write_folder(tmp_path / "s01", files))
    assert result["score"] == result["max_score"]
    assert list(map(cause_of, result["flags"])) == ["Choice between files"]


@pytest.mark.parametrize("count, named", [(1, 1), (2, 2), (4, 4), (9, 3)])
def test_a_flag_gives_back_its_parts(count, named):
    ids = [f"exercise_{n}" for n in range(count)]
    flag = cost_flag("Missing file", "hw.py, line 1: no such file.", ids)
    assert (cause_of(flag), exercises_of(flag)) == ("Missing file", ids[:named])
    assert detail_of(flag).startswith("hw.py, line 1: no")
