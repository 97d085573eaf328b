"""A notebook's shell commands, run within the same limits as the rest of it."""

import os
import re
import shutil
import sys

from grader.submission.statements import FETCHES

# Colab has unzip, and many servers do not.
_UNZIP = """unzip() {
    zip= folder=.
    while [ $# -gt 0 ]; do
        case "$1" in -d) shift; folder="$1";; -*) ;; *) zip="${zip:-$1}";; esac
        shift
    done
    python -m zipfile -e "$zip" "$folder"
}
"""


def run(command: str) -> str:
    """Gives what a command printed. As in Jupyter, a failure raises nothing."""
    import subprocess

    path = os.pathsep.join([os.path.dirname(sys.executable), os.environ.get("PATH", os.defpath)])
    command = re.sub(rf"(?m)(^|[;&|(])\s*{FETCHES}[^;&|)\n]*", r"\1 true ", command)
    if os.name == "posix" and not shutil.which("unzip", path=path):
        command = _UNZIP + command
    done = subprocess.run(
        command,
        shell=True,
        executable=shutil.which("bash", path=path) if os.name == "posix" else None,
        env=os.environ | {"PATH": path},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    )
    return done.stdout.decode(errors="replace")
