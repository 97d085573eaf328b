import re
import subprocess
import sys

from tests.running import ENTROPY, environment, grader, read_result, write

WORK = (
    ENTROPY.replace(" if p > 0", "")
    + """
open({marker!r}, "w").close()

def test_mine():
    ">>> 1"

def information_gain(examples, attribute, target):
    def h(rows):
        labels = [row[target] for row in rows]
        return entropy([labels.count(e[target]) / len(labels) for e in unique])
    unique = {{e[target]: e for e in examples}}.values()
    parts = [[e for e in examples if e[attribute] == v] for v in {{e[attribute] for e in examples}}]
    return h(examples) - sum(len(part) / len(examples) * h(part) for part in parts)

def pac_sample_size(hypothesis_count, epsilon, delta):
    raise NotImplementedError

q_loaded_coin = 77
"""
)


def run_pytest(folder, *arguments):
    command = [sys.executable, "-m", "pytest", "-p", "no:cacheprovider", "-p", "mlgrader"]
    settings = environment(PYTEST_DISABLE_PLUGIN_AUTOLOAD="1", COLUMNS="200")
    done = subprocess.run(
        [*command, *arguments], cwd=folder, env=settings, capture_output=True, encoding="utf-8"
    )
    return done.returncode, done.stdout + done.stderr


def outcomes(printed):
    return dict(re.findall(r"^(\S+::\S+) (PASSED|FAILED)", printed, re.MULTILINE))


def test_each_check_has_the_verdict_that_grade_gives(tmp_path):
    marker = tmp_path / "imported"
    write(tmp_path / "class" / "test_hw.py", WORK.format(marker=str(marker)))
    options = ["-v", "-W", "error", "--doctest-modules", "--grader", "class/test_hw.py"]
    status, printed = run_pytest(tmp_path, *options, "--rootdir=class")
    assert status == 1 and not marker.exists()

    ids = ["entropy", "information_gain", "pac_sample_size", "q_loaded_coin"]
    grader("grade", "class", *(f"-e{id}" for id in ids), "--out", "out", cwd=tmp_path)
    graded = read_result(tmp_path / "out" / "results" / "test_hw.json")["exercises"]
    assert graded["information_gain"]["carried_from"] == ["entropy"]
    found = {id: [] for id in ids}
    for name, outcome in outcomes(printed).items():
        found[name.split("::")[1]].append(outcome.lower())
    for id in ids[:2]:
        assert found[id] == [check["status"] for check in graded[id]["checks"]]
    assert set(found["entropy"]) == {"passed", "failed"}
    assert set(found["pac_sample_size"]) == {"failed"} and found["q_loaded_coin"] == ["failed"]
    assert graded["entropy"]["counterexample"]["call"] in printed
    assert "Not started" in printed and "pytest_checks.py" not in printed


def test_settings_in_a_file_add_to_the_users_tests_and_collection_runs_nothing(tmp_path):
    write(tmp_path / "hw.py", f"{ENTROPY}\nwhile True: pass\n")
    write(tmp_path / "test_own.py", "def test_own(): pass")
    write(tmp_path / "pytest.ini", "[pytest]\ngrader = hw.py\ngrader_exercise = entropy\n")
    status, printed = run_pytest(tmp_path, "--collect-only", "-q")
    ids = [line for line in printed.splitlines() if "::" in line]
    assert status == 0 and len(ids) == len(set(ids))
    assert {"hw.py::entropy::a_fair_coin", "test_own.py::test_own"} <= set(ids)


def test_one_check_of_a_folder_can_be_run_by_its_id(tmp_path):
    write(tmp_path / "work" / "hw.py", ENTROPY)
    write(tmp_path / "work" / "test_trial.py", "raise SystemExit")
    write(tmp_path / "pytest.ini", "[pytest]\ngrader = work\n")
    status, printed = run_pytest(tmp_path, "-v", "work::entropy::a_fair_coin")
    assert (status, outcomes(printed)) == (0, {"work::entropy::a_fair_coin": "PASSED"})


def test_a_wrong_call_gets_one_message(tmp_path):
    write(tmp_path / "hw.py", ENTROPY)
    status, printed = run_pytest(tmp_path, "--grader=hw.py", "--grader-exercise=entropi")
    assert status == 4
    assert printed.strip() == 'ERROR: There is no exercise "entropi". Did you mean "entropy"?'


def test_other_runs_import_nothing_but_the_plugin(tmp_path):
    write(
        tmp_path / "test_own.py",
        """
        import sys

        def test_modules():
            ours = ("grader", "numpy", "msgspec", "yaml", "click")
            loaded = {name for name in sys.modules if name.partition(".")[0] in ours}
            assert loaded == {"grader", "grader.pytest_plugin"}
        """,
    )
    status, printed = run_pytest(tmp_path)
    assert status == 0 and "1 passed" in printed, printed
