"""Testing an installation by using it: packages, the sandbox, a verdict and a report."""

import importlib
import platform
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from importlib import metadata
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

from grader import __version__
from grader.base import packages
from grader.base.errors import CourseFault, GraderError
from grader.base.text import listed, shorten

if TYPE_CHECKING:
    from grader.sandbox.processes import Sandbox

_NEEDED = ("numpy", "scipy", "pandas", "msgspec", "yaml", "jinja2", "packaging")
_OPTIONAL = ("matplotlib", "scikit-learn", "torch")
_LEAST_FREE_MB = 600  # The largest hand-in, and all that it may write.

# A hand-in whose functions try out the sandbox.
_TRIALS = """\
def right(x):
    import numpy as np
    return float(np.linalg.solve([[1.0]], [x])[0]) * 2

def endless(x):
    while True:
        pass

def pooled(x):
    import multiprocessing
    with multiprocessing.Pool(1) as pool:
        return pool.apply(abs, [x])

def peek(path):
    with open(path) as file:
        return file.read()

def load(module):
    return __import__(module).__name__
"""


class Finding(NamedTuple):
    kind: Literal["ok", "note", "fault"]
    text: str
    remedy: str = ""


def examine(course_path: Path | None) -> Iterator[Finding]:
    """What works and what does not. It stops where a fault would only cause more."""
    system = f"{platform.system()} {platform.machine()}"
    yield Finding("ok", f"mlgrader {__version__}, Python {platform.python_version()}, {system}")
    for stage in (_own_packages, _temporary_folder, lambda: _with_course(course_path)):
        found = list(_guarded(stage))
        yield from found
        if any(finding.kind == "fault" for finding in found):
            return


def _guarded(stage: Callable[[], Iterator[Finding]]) -> Iterator[Finding]:
    try:
        yield from stage()
    except (GraderError, CourseFault, OSError) as error:
        yield Finding("fault", str(error).removesuffix(" Try `grader doctor`."), _remedy(error))


def _remedy(error: Exception) -> str:
    if "The sandbox could not run" not in str(error):
        return ""
    other = " Or set MLGRADER_SANDBOX=plain." if sys.platform == "linux" else ""
    return f"Install mlgrader in a new virtual environment, on the system's own disk.{other}"


def _own_packages() -> Iterator[Finding]:
    broken = False
    for module in _NEEDED:
        try:
            importlib.import_module(module)
        except Exception as error:
            broken, name = True, "pyyaml" if module == "yaml" else module
            command = packages.install_command("--force-reinstall", name)
            yield Finding("fault", f"{name} does not load: {shorten(str(error), 200)}", command)
    if not broken:
        yield Finding("ok", _named(packages.versions(_NEEDED[:3])))


def _temporary_folder() -> Iterator[Finding]:
    folder = tempfile.gettempdir()
    free = shutil.disk_usage(folder).free >> 20
    kind: Literal["ok", "note"] = "ok" if free >= _LEAST_FREE_MB else "note"
    remedy = "A large hand-in would not fit. Make room, or set TMPDIR." if kind == "note" else ""
    yield Finding(kind, f"{free:,} MB free for temporary files, in {folder}", remedy)


def _with_course(course_path: Path | None) -> Iterator[Finding]:
    from grader.course.access import open_sandbox
    from grader.course.opening import open_course

    course = open_course(course_path)
    wanted = [packages.find(requirement) for requirement in course.settings.packages]
    for package in wanted:
        if not package.is_met:
            found = f"this is {package.version}" if package.version else "it is not installed"
            command = packages.install_command(package.wanted)
            yield Finding("fault", f"The course needs {package.wanted}, and {found}", command)
    absent = [name for name in _OPTIONAL if not packages.find(name).version]
    if absent and not wanted:
        remedy = f"If your course does: {packages.install_command(*absent)}"
        yield Finding("note", f"Not installed, so no hand-in can use: {listed(absent)}", remedy)
    with open_sandbox(course) as sandbox:
        yield from _sandbox(sandbox, [p for p in wanted if p.is_met and p.version])
    yield from _verdicts()


def _sandbox(sandbox: "Sandbox", wanted: list[packages.Package]) -> Iterator[Finding]:
    from grader.sandbox.inside.import_rule import ImportRule
    from grader.sandbox.inside.messages import Home
    from grader.sandbox.session import Session
    from grader.sandbox.solution import Outcome
    from grader.submission.intake import read_submission
    from grader.submission.program import Program

    def trial(name: str, argument: object, seconds: float = 20, module: str = "numpy") -> Outcome:
        session = Session(sandbox, program, {name: Home("hw.py", 1)}, libraries=[module])
        try:
            session.begin(seconds, ImportRule())
            return session.call(name, (argument,), {})
        finally:
            session.close()

    def expect(what: str, outcome: Outcome, is_right: bool, remedy: str) -> Finding:
        if is_right:
            return Finding("ok", what)
        got = outcome.failure.text if outcome.failure else repr(outcome.value)
        return Finding("fault", f"Not so: {what[0].lower()}{what[1:]} ({got})", remedy)

    with tempfile.TemporaryDirectory(prefix="mlgrader-") as folder:
        (path := Path(folder, "hw.py")).write_text(_TRIALS, "utf-8")
        program = Program(read_submission(path))
        anew = "Install mlgrader in a new virtual environment."
        outcome = trial("right", 2.0)
        yield expect("Code runs in the sandbox, with numpy", outcome, outcome.value == 4, anew)
        outcome = trial("endless", 0, seconds=0.1)
        yield expect("An endless loop is stopped", outcome, outcome.hit_limit, anew)
        if sandbox.level == "confined":
            outcome = trial("peek", str(path))
            refused = bool(outcome.failure and "PermissionError" in outcome.failure.kinds)
            move = "Keep TMPDIR and hand-ins outside Python's own folders."
            yield expect("The sandbox is confined: your files are shut", outcome, refused, move)
        else:
            remedy = "That will do for `check`. To `grade`, use Linux 5.13 or later with Landlock."
            yield Finding("note", "The sandbox is plain: it has limits, and no confinement", remedy)
        outcome = trial("pooled", -1, module="multiprocessing")
        if outcome.value == 1:
            yield Finding("ok", "Process pools work")
        else:
            remedy = "Under WSL2, turn off mirrored networking. Or set kernel.yama.ptrace_scope=1."
            yield Finding("note", "Process pools do not work here", remedy)
        for package in wanted:
            module = _module_of(package.name)
            outcome = trial("load", module, 60, module)
            remedy = packages.install_command("--force-reinstall", package.wanted)
            what = f"The course's {package.name} {package.version} loads in the sandbox"
            yield expect(what, outcome, outcome.value == module, remedy)


def _module_of(distribution: str) -> str:
    """The name by which a package is imported, as far as its list of files tells."""
    files = metadata.files(distribution) or []
    tops = [file.parts[0] for file in files if file.parts[1:] == ("__init__.py",)]
    tops += [file.stem for file in files if len(file.parts) == 1 and file.suffix == ".py"]
    plain = distribution.lower().replace("-", "_")
    public = [top for top in tops if not top.startswith(("_", "test"))]
    return plain if plain in public or not public else public[0]


def _verdicts() -> Iterator[Finding]:
    """Checks a right and a wrong answer to a built-in exercise, as `grader check` does."""
    from grader.course.access import open_sandbox
    from grader.course.opening import open_course
    from grader.report import student as report
    from grader.student.self_check import check_submission
    from grader.submission.intake import read_submission

    code = "import math\ndef entropy(ps):\n    return -sum(p * math.{}(p) for p in ps if p)\n"
    course = open_course()
    statuses: list[str] = []
    with tempfile.TemporaryDirectory(prefix="mlgrader-") as folder, open_sandbox(course) as sandbox:
        for logarithm in ("log2", "log"):
            (path := Path(folder, "hw.py")).write_text(code.format(logarithm), "utf-8")
            result = check_submission(read_submission(path), course, ["entropy"], None, sandbox)
            report.render(result)
            statuses.append(result.exercises[0].status)
    if statuses == ["passed", "failed"]:
        yield Finding("ok", "A right answer passes, a wrong one fails, and each gets a report")
    else:
        text = f"A right and a wrong answer came out as {listed(statuses)}"
        yield Finding("fault", text, "Install mlgrader in a new virtual environment.")


def _named(versions: dict[str, str]) -> str:
    return listed([f"{name} {version}" for name, version in versions.items()])
