"""Keeping the course from a submission: with Landlock, or else another user and file modes."""

import contextlib
import os
import pwd
import resource
import shutil
import stat
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from grader.base.errors import GraderError
from grader.course.access import open_sandbox
from grader.course.code import BUILT_IN
from grader.course.course import Course
from grader.course.secrets import Secrets, visible_files
from grader.gradescope.layout import Layout
from grader.sandbox.processes import Sandbox, level

_MOST_TASKS = 256  # Processes and threads. Root is exempt, so this binds only the submission.
_PROBE = """\
import os, sys
for path in sys.argv[1:]:
    if os.access(path, os.R_OK) or os.access(path, os.W_OK) or os.access(path, os.X_OK):
        print(path)
"""


@contextlib.contextmanager
def guarded_sandbox(layout: Layout, course: Course) -> Iterator[Sandbox]:
    """Opens a sandbox, or raises GraderError if a submission could read what it must not."""
    if level() == "confined":
        with open_sandbox(course, layout.results, layout.metadata) as sandbox:
            yield sandbox
        return
    user = _user()
    private = [layout.source, layout.results, layout.submission, layout.metadata]
    private = [p for p in (*private, BUILT_IN / "reference", BUILT_IN / "rubrics") if p.exists()]
    _close(layout.root, private)
    _require_unreadable(user, private)
    os.environ["MLGRADER_SANDBOX_USER"] = user.pw_name
    with contextlib.suppress(ValueError):  # The limit is already lower.
        resource.setrlimit(resource.RLIMIT_NPROC, (_MOST_TASKS, _MOST_TASKS))
    with tempfile.TemporaryDirectory(prefix="mlgrader-") as public:
        yield Sandbox(_readable_exercises(course, Path(public)))


def _user() -> pwd.struct_passwd:
    name = os.environ.get("MLGRADER_SANDBOX_USER") or "nobody"
    try:
        user = pwd.getpwnam(name)
    except KeyError:
        raise GraderError(f'There is no user "{name}" to run submissions as.') from None
    if os.geteuid() or not user.pw_uid:
        raise GraderError("Without Landlock the grader must be root, and submissions must not.")
    return user


def _close(root: Path, private: list[Path]) -> None:
    """Makes the private paths root's alone. It changes no mode outside `root`."""
    for path in private:
        if path.resolve().is_relative_to(root):
            os.chown(path, 0, 0)
            path.chmod(0o700)
    mode = stat.S_IMODE(root.stat().st_mode)
    root.chmod(mode & ~0o022 | 0o011)  # Python is under it.


def _require_unreadable(user: pwd.struct_passwd, private: list[Path]) -> None:
    """Checks, as `user`, that Python runs and that the private paths cannot be reached."""
    try:
        probe = subprocess.run(
            [sys.executable, "-I", "-S", "-c", _PROBE, *private, BUILT_IN / "grader"],
            user=user.pw_uid,
            group=user.pw_gid,
            extra_groups=[],
            cwd="/",
            stdout=subprocess.PIPE,
            check=True,
        )
        *readable, package = os.fsdecode(probe.stdout).splitlines()
    except (OSError, ValueError, subprocess.CalledProcessError):
        readable, package = [], ""
    if package != str(BUILT_IN / "grader"):
        raise GraderError(f'The user "{user.pw_name}" cannot run {sys.executable} with mlgrader.')
    if readable:
        raise GraderError(f"A submission could read {', '.join(readable)}.")


def _readable_exercises(course: Course, public: Path) -> list[Path]:
    if course.root == BUILT_IN:
        return course.exercise_folders
    own, hidden = course.root / "exercises", Secrets(course).unreadable_data
    for path in visible_files(own):
        if path not in hidden:
            (copy := public / path.relative_to(own)).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy)
    for path in [public, *public.rglob("*")]:
        path.chmod(0o755 if path.is_dir() else 0o644)
    return [public, BUILT_IN / "exercises"]
