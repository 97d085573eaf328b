import signal
import subprocess
import time

import pytest

from tests.running import COMMAND, ENTROPY, check, environment, grader, read_result, write


@pytest.mark.confined
def test_it_follows_saves_of_every_kind_and_leaves_nothing_behind(tmp_path):
    work, temporary = tmp_path / "work", tmp_path / "tmp"
    temporary.mkdir()
    file = write(work / "hw.py", ENTROPY.replace("log2", "log"))
    result, page, log = work / "result.json", work / "report.html", work / "log.txt"
    command = [*COMMAND, "check", work, "--watch", "--json", result, "--html", page]
    with log.open("w") as output:
        settings = environment(TMPDIR=str(temporary))
        process = subprocess.Popen(command, stdout=output, stderr=output, env=settings)

    def round_(number):
        for _ in range(1200):
            if len(rounds := log.read_text(encoding="utf-8").split("Watching")) > number:
                return rounds[number - 1]
            assert process.poll() is None, rounds
            time.sleep(0.05)
        pytest.fail(f"No round {number}: {rounds}")

    try:
        assert "0.693" in round_(1)
        wrong, launcher = read_result(result), list(temporary.iterdir())
        assert wrong["exercises"] == check(file)["exercises"]

        file.unlink()
        write(work / ".hw.py.swp", ENTROPY).replace(file)
        assert "5 / 5" in round_(2)
        assert read_result(result)["score"] == 5 and "0.693" not in page.read_text("utf-8")

        write(work / ".hw.py.swp", "def entropy(p:\n").replace(file)
        assert "SyntaxError" in round_(3)
        work.rename(tmp_path / "away")
        log = tmp_path / "away" / "log.txt"
        assert "does not exist" in round_(4)
        write(tmp_path / "away" / "hw.py", ENTROPY)
        (tmp_path / "away").rename(work)
        log = work / "log.txt"
        assert "5 / 5" in round_(5)

        write(work / "__pycache__" / "hw.pyc", "")
        time.sleep(0.6)
        assert log.read_text(encoding="utf-8").count("Watching") == 5
        assert list(temporary.iterdir()) == launcher
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 0
    finally:
        process.kill()
    assert "Traceback" not in log.read_text(encoding="utf-8")
    assert list(temporary.iterdir()) == []


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["absent.py", "--watch"], "does not exist"),
        (["hw.py", "--watch", "-e", "entropi"], 'Did you mean "entropy"'),
        (["hw.py", "--json", "hw.py"], "would replace your work"),
        ([".", "--html", "hw.py"], "would replace your work"),
    ],
)
def test_a_wrong_call_ends_at_once(tmp_path, arguments, message):
    file = write(tmp_path / "hw.py", ENTROPY)
    done = grader("check", *arguments, cwd=tmp_path, timeout=60)
    assert done.returncode == 2 and message in done.stderr
    assert file.read_text() == ENTROPY
