"""A scratch copy of Gradescope's layout."""

import contextlib
import json
import os
import shutil
import subprocess
import time
import zipfile
from pathlib import Path

from tests.running import write

METADATA = {
    "created_at": "2026-03-04T23:50:00.365935-08:00",
    "assignment": {"due_date": "2026-03-04T23:59:00.000000-08:00"},
    "users": [{"email": "s01@example.org", "name": "Student 01", "sid": None}],
}


def unpack(archive, root):
    with zipfile.ZipFile(archive) as files:
        for entry in files.infolist():
            os.chmod(files.extract(entry, root / "source"), entry.external_attr >> 16)
    shutil.copy(root / "source/run_autograder", root)
    return root


def submit(root, text, metadata=METADATA, **settings):
    """The results for this script, or for no file at all, with the peak of memory in MB."""
    shutil.rmtree(root / "submission", ignore_errors=True)
    (root / "submission").mkdir()
    if text is not None:
        write(root / "submission/work.py", text)
    write(root / "submission_metadata.json", json.dumps(metadata))
    with (root / "stdout").open("w") as stdout:
        run = subprocess.Popen([root / "run_autograder"], env=os.environ | settings, stdout=stdout)
    peak = 0
    while run.poll() is None:
        peak = max(peak, _megabytes(run.pid))
        time.sleep(0.05)
    assert run.returncode == 0
    results = json.loads((root / "results/results.json").read_text("utf-8"))
    _require_valid(results)
    return results | {"peak": peak}


def _megabytes(pid):
    """Of the process and its descendants. A shared page counts once, as a container counts it."""
    with contextlib.suppress(OSError, IndexError):
        rollup = Path(f"/proc/{pid}/smaps_rollup").read_text()
        kilobytes = int(rollup.split("Pss:")[1].split()[0])
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
        return kilobytes / 1024 + sum(map(_megabytes, children))
    return 0


def _require_valid(results):
    assert type(results["score"]) in (int, float) and isinstance(results["output"], str)
    assert results["stdout_visibility"] == "hidden"
    for test in results.get("tests", []):
        assert test["name"] and test["output_format"] == "text"
        assert test["visibility"] in ("visible", "after_published")
        assert test.get("status", "passed") in ("passed", "failed")
        assert 0 <= test.get("score", 0) <= test.get("max_score", 0)


def visible(results):
    """All that the student can read."""
    tests = [test for test in results.get("tests", []) if test["visibility"] == "visible"]
    return json.dumps([results["output"], tests], ensure_ascii=False)
