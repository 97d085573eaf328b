"""Runs each notebook under a folder in a real kernel and in the sandbox, and compares variables.

The kernel is not confined, so use a machine with nothing to lose and no network. Notebooks that
name an address, a download or a way to start programs are left out.
"""

import argparse
import contextlib
import json
import random
import re
import shutil
import sys
import tempfile
from collections import Counter
from pathlib import Path

from nbclient.exceptions import CellTimeoutError, DeadKernelError

from benchmarks.programs import real
from benchmarks.programs.generator import notebook
from grader.results import Source
from grader.sandbox.inside.import_rule import ImportRule
from grader.sandbox.inside.messages import Home
from grader.sandbox.plan import Plan, TimeLimits
from grader.sandbox.processes import Sandbox
from grader.sandbox.session import Session
from grader.submission.hand_in import Submission
from grader.submission.intake import read_submission
from grader.submission.program import Program
from grader.submission.steps import steps_of

_LEFT_OUT = re.compile(
    r"https?://|ftp://|download|fetch_|load_dataset|get_rdataset|urllib|requests|socket|subprocess"
    r"|os\.(system|remove|popen)|rmtree|kaggle|from_pretrained|%%(bash|sh|script)"
)
_SHELL_LINE = re.compile(r"^(\s*)(?:!|%?pip |%?conda ).*", re.MULTILINE)
_SEEDS = "import random, numpy; random.seed(0); numpy.random.seed(0)"  # As the sandbox sets them.
_SECONDS = 30
_ALONE = 2  # So many variables are each also read by itself, which allows the most shortcuts.

# The last cell. It is text, since it must be the same in a kernel and in the sandbox.
_DIGEST = """
def digest_of(value, depth=0):
    import hashlib, numbers, numpy
    if type(value).__module__.startswith("pandas") and hasattr(value, "to_numpy"):
        value = value.to_numpy()
    if isinstance(value, numpy.ndarray):
        value = [value.shape, value.ravel()[:500].tolist()]
    if isinstance(value, dict):
        value = list(value.items())
    if isinstance(value, (list, tuple)) and depth < 5:
        text = ",".join(digest_of(item, depth + 1) for item in value[:500])
        return hashlib.sha256(text.encode()).hexdigest()[:12]
    if isinstance(value, numbers.Real):
        return f"{float(value):.5g}"
    if value is None or isinstance(value, str):
        return ascii(value)[:100]
    raise TypeError("not plain data")
"""
_DUMP = """
found_ = {{}}
for name_, value_ in list(globals().items()):
    if not name_.startswith("_") and not name_.endswith("_") and name_ not in ("In", "Out"):
        try:
            found_[name_] = digest_of(value_)
        except Exception:
            pass
__import__("pathlib").Path({path!r}).write_text(__import__("json").dumps(found_))
"""


def in_kernel(project: Path, name: str, cells: list[str]) -> tuple[dict[str, str], list[str]]:
    """A digest of each plain variable at the end, and each cell's error."""
    with tempfile.TemporaryDirectory(prefix="mlgrader-benchmark-") as scratch:
        copy, dump = shutil.copytree(project, Path(scratch, "work")), Path(scratch, "found.json")
        cells = [_SHELL_LINE.sub(r"\1pass", cell) for cell in cells]
        real.write_files(
            copy, {name: notebook([_SEEDS, *cells, _DIGEST, _DUMP.format(path=str(dump))])}
        )
        errors = real.run_notebook(copy / name, _SECONDS)
        return json.loads(dump.read_bytes()), errors[1:-2]


def in_sandbox(
    sandbox: Sandbox, handed_in: Submission, file: str, names: list[str], thorough: bool
) -> tuple[dict[str, str], list[str]]:
    """The same digests, when `names` are all that is asked for, and the lines that failed."""
    sources = {source.name: source for source in handed_in.sources}
    text, cells = sources[file].text, sources[file].cells
    answers = "".join(f"def {name}_digest(): return digest_of({name})\n" for name in names)
    sources[file] = Source(file, text + _DIGEST + answers, [*cells, text.count("\n") + 1])
    program = Program(Submission("", sources=list(sources.values()), data=handed_in.data))
    homes = {f"{name}_digest": Home(file, 0) for name in names}
    plan = Plan(time=TimeLimits(10 * _SECONDS), thorough=thorough)
    with contextlib.closing(Session(sandbox, program, homes, plan=plan)) as session:
        session.begin(_SECONDS, ImportRule())
        found = {name: session.call(f"{name}_digest", (), {}).value for name in names}
    return found, [f"line {problem.line}: {problem.text}" for problem in session.problems]


def compare(sandbox: Sandbox, project: Path, file: str) -> tuple[str, str]:
    """What came of one notebook, and any details."""
    handed_in = read_submission(project)
    source = next((source for source in handed_in.sources if source.name == file), None)
    if source is None:
        return "left out: not readable", handed_in.refusal
    lines = source.text.split("\n")
    ends = [*source.cells[1:], len(lines)]
    cells = ["\n".join(lines[a - 1 : b - 1]) for a, b in zip(source.cells, ends)]
    code = "\n".join(other.text for other in handed_in.sources if not other.cells) + source.text
    if _LEFT_OUT.search(re.sub(r"(?m)^\s*#.*", "", code)):
        return "left out: network or programs", ""
    try:
        expected, errors = in_kernel(project, file, cells)
    except (CellTimeoutError, DeadKernelError, FileNotFoundError):
        return "left out: slow, or ends the kernel", ""
    names = sorted(expected.keys() & set(re.findall(r"\w+", code)))  # Less the kernel's own.
    if not names:
        return "left out: no variables", ""
    alone = random.Random(file).sample(names, min(_ALONE, len(names)))
    for asked in [names, *([name] for name in alone)]:
        for thorough in (False, True):  # As grading does, once a mark is lost.
            found, problems = in_sandbox(sandbox, handed_in, file, asked, thorough)
            if not (differing := [name for name in asked if found[name] != expected[name]]):
                break
        if differing:
            # A value must repeat to count, and here an error costs a statement and not its cell.
            parts = (_statements(cell) if error else [cell] for cell, error in zip(cells, errors))
            again = in_kernel(project, file, [part for cell in parts for part in cell])[0]
            if others := [name for name in differing if again.get(name) != found[name]]:
                repeats = any(again.get(name) == expected[name] for name in others)
                kind = "differs" if repeats else "differs, but so does the kernel from itself"
                return kind, f"{others[:8]} of {len(asked)}; {problems[:3]}"
            return "same, once a failing statement does not end its cell", f"{differing[:8]}"
    kind = "same, and has errors in the kernel" if any(errors) else "same"
    return kind, f"{len(names)} variables"


def _statements(cell: str) -> list[str]:
    return ["\n".join(cell.split("\n")[s.first - 1 : s.last]) for s in steps_of(cell) if s.node]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="It holds a subfolder for each repository.")
    parser.add_argument("--only", default="", help="A pattern for the notebooks' paths.")
    arguments = parser.parse_args()
    outcomes: Counter[str] = Counter()
    with Sandbox([]) as sandbox:
        for path in sorted(arguments.folder.resolve().rglob("*.ipynb")):
            if ".ipynb_checkpoints" in path.parts or not re.search(arguments.only, str(path)):
                continue
            outcome, details = compare(sandbox, path.parent, path.name)
            outcomes[outcome] += 1
            print(
                f"{path.relative_to(arguments.folder.resolve())}: {outcome}. {details}", flush=True
            )
    print(*(f"{count:4} {outcome}" for outcome, count in sorted(outcomes.items())), sep="\n")
    return int(bool(outcomes["differs"]))


if __name__ == "__main__":
    sys.exit(main())
