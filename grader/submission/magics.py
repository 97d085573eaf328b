"""IPython's commands, such as `%cd` and `!ls`, turned into the Python that they stand for."""

import re
from typing import NamedTuple

from grader.submission.statements import COSMETIC_MAGICS, FETCHES, SHELL_CALL, SHELL_MAGICS

FETCH = "Skipped: nothing is installed or downloaded during grading."
_COSMETIC = "Skipped: this notebook command makes no difference to grading."
_NOT_PYTHON = "Skipped: this cell is not Python."

_WITHOUT_SIGN = r"(?:(?:pip|conda) +install\b|(?:cd|ls|mkdir|run|env|pylab) +[^\s=(])"
_LINE = re.compile(
    rf"(?P<indent>\s*)(?:(?P<target>[\w.,()\[\] ]+=\s*)?(?P<sign>[%!])|(?={_WITHOUT_SIGN}))"
    r"(?P<name>\w*)(?P<rest>.*)"
)
_HELP = re.compile(r"\s*(?:\?.*|[\w.]+\?\??\s*)")
_CELL = re.compile(r"%%(\w*)(.*)")
_PROMPT = re.compile(r"\s*(?:>>>|In \[\d+\]:) ")
_WRITTEN = re.compile(r"\s*%%(?:write)?file +(?:-a +)?(?:\./)?([A-Za-z_][\w/]*)\.py *\n")


class Translation(NamedTuple):
    """Python for a command, on one line. If it is not to be run, `skipped` says why."""

    python: str
    skipped: str = ""


def line_command(line: str) -> Translation | None:
    """What to run in place of a line that Python cannot read, or None if it is no command."""
    indent = line[: len(line) - len(line.lstrip())]
    if _HELP.fullmatch(line):
        return Translation(f"{indent}pass", _COSMETIC)
    if not (found := _LINE.match(line)):
        return None
    name, rest, target = found["name"], found["rest"].strip(), found["target"] or ""
    if found["sign"] == "!" or name in SHELL_MAGICS:
        command = (name + found["rest"]).lstrip("! ")
        if re.match(FETCHES, command):
            return Translation(f"{indent}pass", FETCH)
        method = "getoutput" if target else "system"
        return Translation(f"{indent}{target}{SHELL_CALL}().{method}({command!r})")
    if name == "aimport":
        return Translation(indent + (f"import {rest}" if rest[:1].isalpha() else "pass"))
    if not name or name in COSMETIC_MAGICS and not (target and name == "timeit"):
        return Translation(f"{indent}pass", _COSMETIC)
    if name == "time":  # Written out, the statement's names can be read.
        return Translation(f"{indent}{target}{rest or 'pass'}")
    return Translation(indent + _by_ipython(f"{target}%{name} {rest}"))


def cell_command(lines: list[str]) -> Translation | None:
    """What to run in place of a whole cell, or None if its lines are to be read one by one.

    A cell that only times or quietens its body is read like any other, so its first line is
    blanked here.
    """
    at = next((at for at, line in enumerate(lines) if line.strip()), 0)
    first = lines[at].strip() if lines else ""
    if first.startswith("cd ") and "=" not in first and not "".join(lines[at + 1 :]).strip():
        return line_command(first)  # `cd /content/data` would pass for a division.
    if not (found := _CELL.match(first)):
        return None
    name, text = found[1], "\n".join([first, *lines[at + 1 :]]) + "\n"
    keeps_output = name == "capture" and re.search(r"(?<!\S)\w", found[2])
    if keeps_output and not re.search(r"^(?:def|class) ", text, re.MULTILINE):
        return Translation(_by_ipython(text))
    if name in ("time", "capture", "prun"):
        lines[at] = ""
        return None
    if name in ("bash", "sh"):
        body = "\n".join(lines[at + 1 :])
        return Translation(f"{SHELL_CALL}().run_cell_magic('sh', '', {body!r})")
    if name in ("writefile", "file"):
        return Translation(_by_ipython(text))
    return Translation("pass", _COSMETIC if name == "timeit" else _NOT_PYTHON)


def without_prompts(lines: list[str]) -> list[str]:
    """A cell that was pasted from an interpreter, as IPython reads it."""
    if not lines or not _PROMPT.match(lines[0]):
        return lines
    from IPython.core.inputtransformer2 import classic_prompt, ipython_prompt

    cleaned = ipython_prompt(classic_prompt([f"{line}\n" for line in lines]))
    return [line.removesuffix("\n") for line in cleaned]


def written_module(cell: str) -> str | None:
    """The dotted name of the module that a `%%writefile` cell writes."""
    found = _WRITTEN.match(cell)
    return found[1].replace("/", ".") if found else None


def _by_ipython(text: str) -> str:
    from IPython.core.inputtransformer2 import TransformerManager

    python: str = TransformerManager().transform_cell(text)
    return python.strip()
