"""`python -m benchmarks.peers.agreement SOURCE...`: do imports score as their own tools do?

A source is an Otter master notebook, or an nbgrader folder such as `course/source/hw1`. Each gets
synthetic hand-ins: the solution, the untouched starter, and solutions with some answers left out or
damaged. The tools run the source's code unconfined, so use a machine with nothing to lose.
"""

import argparse
import contextlib
import copy
import json
import random
import re
import shutil
import sqlite3
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks.measuring import GRADER, Invalid, run
from benchmarks.notebooks import NBGRADER_TOTALS, Json, Scores
from benchmarks.peers.environment import PeerEnvironment

_SWAPS = {" + ": " - ", " - ": " + ", " * ": " + ", " / ": " * ", "0": "1", "1": "2", "2": "3"}
_WAYS = ("solution", "starter", "mixed1", "mixed2", "mixed3")


def _text(cell: Json) -> str:
    return "".join(cell["source"])


def _damaged(text: str, rng: random.Random) -> str:
    """The code with one operator or digit changed."""
    places = list(re.finditer("|".join(map(re.escape, _SWAPS)), text))
    if not places:
        return ""
    place = rng.choice(places)
    return text[: place.start()] + _SWAPS[place[0]] + text[place.end() :]


def _hand_in(starter: Json, answers: dict[int, str], way: str) -> str:
    """The starter with answers in the cells of these numbers."""
    notebook, rng = copy.deepcopy(starter), random.Random(way)
    for number, answer in answers.items():
        blank = _text(cell := notebook["cells"][number])
        mixed = rng.choice([answer, answer, blank, _damaged(answer, rng)])
        cell["source"] = {"solution": answer, "starter": blank}.get(way, mixed)
    return json.dumps(notebook)


def _write_class(
    given: Path, answers: Callable[[Path, list[Json]], dict[int, str]], folder: Path
) -> None:
    for way in _WAYS:
        own = shutil.copytree(given, folder / way / "hw")
        for path in own.glob("*.ipynb"):
            starter = json.loads(path.read_bytes())
            path.write_text(_hand_in(starter, answers(path, starter["cells"]), way), "utf-8")


def _code(path: Path) -> list[Json]:
    return [cell for cell in json.loads(path.read_bytes())["cells"] if cell["cell_type"] == "code"]


def otter(peers: PeerEnvironment, master: Path, scratch: Path) -> Scores:
    """Writes the hand-ins in `submitted`, and gives Otter's score for each."""

    def answers(path: Path, cells: list[Json]) -> dict[int, str]:
        numbers = [number for number, cell in enumerate(cells) if cell["cell_type"] == "code"]
        solved = map(_text, _code(scratch / "dist/autograder" / path.name))
        return {n: text for n, text in zip(numbers, solved) if text != _text(cells[n])}

    source = shutil.copytree(master.parent, scratch / "source")
    options = ["--no-run-tests", "--no-pdfs"]
    peers.run(["otter", "assign", master.name, scratch / "dist", *options], source)
    _write_class(scratch / "dist/student", answers, scratch / "submitted")
    (archive,) = scratch.glob("dist/autograder/*.zip")
    scores = {}
    for way in _WAYS:
        own = shutil.copytree(scratch / "submitted" / way / "hw", scratch / way)
        peers.run(["otter", "run", "-a", archive, master.name], own)
        tests = json.loads((own / "results.json").read_bytes())["tests"]
        scores[way] = sum(test.get("score", 0) for test in tests)
    return scores


def nbgrader(peers: PeerEnvironment, folder: Path, scratch: Path) -> Scores:
    """The same for nbgrader."""

    def role(cell: Json) -> Json:
        return dict(cell["metadata"].get("nbgrader", {}))

    def answers(path: Path, cells: list[Json]) -> dict[int, str]:
        solved = [cell for cell in _code(source / path.name) if role(cell).get("solution")]
        by_id = {role(cell)["grade_id"]: _text(cell) for cell in solved}
        ids = (role(cell).get("grade_id") for cell in cells)
        return {number: by_id[id] for number, id in enumerate(ids) if id in by_id}

    source = shutil.copytree(folder, scratch / "source/hw")
    peers.run(["nbgrader", "update", source], scratch)
    peers.run(["nbgrader", "generate_assignment", "hw"], scratch)
    _write_class(scratch / "release/hw", answers, scratch / "submitted")
    peers.run(["nbgrader", "autograde", "hw"], scratch)
    with contextlib.closing(sqlite3.connect(scratch / "gradebook.db")) as book:
        return {way: score or 0 for way, score in book.execute(NBGRADER_TOTALS)}


def ours(source: Path, scratch: Path) -> Scores:
    course, out = ["--course", scratch / "course"], scratch / "out"
    run([*GRADER, "import", source, *course, "--name", "hw"], (0, 1))
    run([*GRADER, "grade", scratch / "submitted", "-a", "hw", *course, "--out", out], (0, 1))
    results = [json.loads(path.read_bytes()) for path in out.glob("results/*.json")]
    return {result["student"]: result["score"] for result in results}


def compare(peers: PeerEnvironment, source: Path, scratch: Path) -> Iterator[bool]:
    """Prints both sides' scores, and yields for each hand-in whether they agree."""
    try:
        theirs = (nbgrader if source.is_dir() else otter)(peers, source, scratch)
    except Invalid as error:
        print(f"{source}: left out, since its own tool fails. {str(error)[-300:]}", flush=True)
        return
    try:
        found = ours(source, scratch)
    except Invalid as error:
        found = {}
        print(error)
    pairs = {way: (round(theirs.get(way, 0), 3), round(found.get(way, -1), 3)) for way in _WAYS}
    print(f"{source}: {pairs}", flush=True)
    yield from (first == second for first, second in pairs.values())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sources", nargs="+", type=Path)
    agreements: list[bool] = []
    with tempfile.TemporaryDirectory(prefix="mlgrader-benchmark-") as folder:
        peers = PeerEnvironment(Path(folder), ("matplotlib", "scikit-learn"))
        for number, source in enumerate(parser.parse_args().sources):
            (scratch := Path(folder, str(number))).mkdir()
            agreements += compare(peers, source.resolve(), scratch)
    print(f"{sum(agreements)} of {len(agreements)} hand-ins got the same score.")
    return int(not all(agreements))


if __name__ == "__main__":
    raise SystemExit(main())
