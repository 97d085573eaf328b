"""How long a marker waits for the next answer, in Chromium, with a large synthetic class."""

import base64
import json
import random
import shutil
import statistics
import struct
import subprocess
import zlib
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import GRADER, Invalid, Row, figure, run, under
from grader.results import read_result
from grader.results.mark_book import editing, read_marks
from grader.results.marks import Override, mark_for

_ASSIGNMENT = """\
exercises: [entropy]
manual:
  plot: &item
    points: 2
    prompt: Plot the loss, and explain it.
    model_answer: It falls as $1/t$.
    rubric: {right: {points: 2, comment: Right}, half: {points: 1, comment: Half right}}
  done: *item
"""
_CODE = "from math import log2\ndef entropy(ps):\n    return -sum(p * log2(p) for p in ps if p)"
# From the key to the frame that shows the next answer.
_PRESS = """async (key) => {
  const start = performance.now();
  document.body.dispatchEvent(new KeyboardEvent("keydown", {...key, bubbles: true}));
  await line;
  await new Promise(requestAnimationFrame);
  return [performance.now() - start, view.student];
}"""
_KEYS = {
    "Next unmarked answer": {"key": "n", "code": "KeyN"},
    "Mark, save and next answer": {"key": "1", "code": "Digit1"},
}


def measure(students: int, scratch: Path) -> Iterator[Row]:
    """Presses each key for a fifth of the class, while the server redraws the reports."""
    from playwright.sync_api import sync_playwright

    out, presses = _graded_class(students, scratch), max(2, students // 5)
    command = [*GRADER, "mark", str(out), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            with sync_playwright() as playwright:
                page = playwright.chromium.launch(
                    executable_path=shutil.which("chromium")
                ).new_page()
                page.goto(server.stdout.readline().split()[-1])
                page.wait_for_selector('body[aria-busy="false"]')
                for what, key in _KEYS.items():
                    times, seen = zip(*(page.evaluate(_PRESS, key) for _ in range(presses)))
                    if len(set(seen)) < presses:
                        raise Invalid(f"{what}: a key did not lead to a new answer.")
                    yield under(
                        f"{what}, {students:,} students", statistics.median(times), 100, " ms"
                    )
                    slow = sorted(times)[int(0.95 * presses)]
                    yield Row("  The 95th percentile", f"{figure(slow)} ms")
        finally:
            server.terminate()
    if sum("plot" in marks for marks in read_marks(out).students.values()) != presses:
        raise Invalid("Not every mark was saved.")


def _graded_class(students: int, scratch: Path) -> Path:
    """Every answer is different, and has formulas and a picture. One item is already marked."""
    rng, out = random.Random(0), scratch / "out"
    (scratch / "rubrics" / "assignments").mkdir(parents=True)
    (scratch / "rubrics" / "course.yaml").write_text("reuse: [entropy]\n")
    (scratch / "rubrics" / "assignments" / "hw.yaml").write_text(_ASSIGNMENT)
    (scratch / "class").mkdir()
    for number in range(students):
        (scratch / "class" / f"s{number:05}.ipynb").write_text(_notebook(rng))
    run([*GRADER, "grade", scratch / "class", "-a", "hw", "--course", scratch, "--out", out])
    with editing(out) as edit:
        for result in map(read_result, out.glob("results/*.json")):
            mark = Override(comment="See the notes.", items=[edit.book.items["done"]["half"]])
            edit.set_mark(result.student, "done", mark_for(result, "done", mark))
    run([*GRADER, "override", out, "s00000", "entropy", "--comment", "This redraws the reports."])
    return out


def _notebook(rng: random.Random) -> str:
    picture = {"output_type": "display_data", "data": {"image/png": _png(rng)}}
    cells: list[object] = [{"cell_type": "code", "source": _CODE}]
    for id in ("plot", "done"):
        words = " ".join(f"word{int(rng.paretovariate(0.5))}" for _ in range(120))
        text = rf"{words} $\alpha = {rng.random():.4f}$"
        text += rf" $$L = \sum_i \frac{{y_i^2}}{{{rng.random()}}}$$"
        tagged = {"metadata": {"tags": [f"answer:{id}"]}}
        cells.append({"cell_type": "markdown", "source": text, **tagged})
        cells.append({"cell_type": "code", "source": "# A plot", "outputs": [picture], **tagged})
    return json.dumps({"cells": cells})


def _png(rng: random.Random) -> str:
    """Noise of about 30 kB, which is the size of a usual plot."""

    def chunk(body: bytes) -> bytes:
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    header = b"IHDR" + struct.pack(">IIBBBBB", 200, 150, 8, 0, 0, 0, 0)
    rows = b"".join(b"\0" + rng.randbytes(200) for _ in range(150))
    chunks = map(chunk, [header, b"IDAT" + zlib.compress(rows), b"IEND"])
    return base64.b64encode(b"\x89PNG\r\n\x1a\n" + b"".join(chunks)).decode()
