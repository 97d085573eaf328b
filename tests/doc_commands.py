"""Running the commands that a page of the docs shows, in order, as a reader would.

A fenced block's first line says what to do with it. Any other block is ignored.

    ```sh               each command is run in a shell; `cd` carries over
    ```python hw1.py    is written to that file, whatever the language
    ```text output      each line must be in what the last command printed
"""

import os
import re
import shlex
import signal
import subprocess
import sys
import textwrap
from pathlib import Path
from typing import NamedTuple

from tests.running import ROOT, environment

_FENCE = re.compile(r"^( *)```(\w*) *(\S*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)


class Block(NamedTuple):
    language: str
    label: str
    text: str


def blocks(page):
    """The fenced blocks of a page, whose path is from the top of the repository."""
    found = _FENCE.findall((ROOT / page).read_text(encoding="utf-8"))
    return [Block(language, label, textwrap.dedent(text)) for _, language, label, text in found]


def commands(block):
    lines = (re.sub(r"(^|\s+)# .*", "", line) for line in block.text.split("\n"))
    joined = re.sub(r"\s*\\\n\s*", " ", "\n".join(lines))
    return [line.strip().removeprefix("$ ") for line in joined.split("\n") if line.strip()]


def run_page(page, folder, skip=(), statuses=None, until=None, replace=None, env=None):
    """Runs the page in `folder`, and returns each command that ran with what it printed.

    `skip` lists patterns of commands that are not run. The rest map a pattern to: `statuses`, the
    exit status if it is not 0; `until`, the output at which to press Ctrl-C; `replace`, the text
    to put in its place. A pattern that fits no command fails the test.
    """
    statuses, until, replace = statuses or {}, until or {}, replace or {}
    found = blocks(page)
    shown = [command for block in found if block.language == "sh" for command in commands(block)]
    for pattern in (*skip, *statuses, *until, *replace):
        assert any(re.search(pattern, command) for command in shown), f"{page} has no {pattern}"
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    settings, ran = environment(PATH=path, **(env or {})), []
    for block in found:
        if block.label == "output":
            for line in block.text.splitlines():
                assert " ".join(line.split()) in " ".join(ran[-1][1].split()), (line, ran[-1])
        elif block.label:
            (folder / block.label).parent.mkdir(parents=True, exist_ok=True)
            (folder / block.label).write_text(block.text, encoding="utf-8")
        elif block.language == "sh":
            for command in commands(block):
                if any(re.search(pattern, command) for pattern in skip):
                    continue
                status, stop = _setting(statuses, command, 0), _setting(until, command, None)
                for pattern, text in replace.items():
                    command = re.sub(pattern, str(text).replace("\\", r"\\"), command)
                if re.fullmatch(r"cd [^&;|]+", command):
                    folder = folder / shlex.split(command)[1]
                else:
                    ran.append((command, _run(command, folder, settings, status, stop)))
    assert ran, f"{page} shows no command to run"
    return ran


def _setting(by_pattern, command, default):
    fitting = (value for pattern, value in by_pattern.items() if re.search(pattern, command))
    return next(fitting, default)


def _run(command, folder, settings, status, stop):
    with subprocess.Popen(
        f"exec {command}" if stop else command,
        shell=True,
        cwd=folder,
        env=settings,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as process:
        printed = ""
        for line in process.stdout:
            printed += line
            if stop and stop in line:
                process.send_signal(signal.SIGINT)
                stop = None
    assert process.returncode == status, f"{command} exited with {process.returncode}:\n{printed}"
    assert "Traceback (most recent call last)" not in printed, printed
    return printed
