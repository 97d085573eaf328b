"""A submission's code as the sandbox receives it. This is loaded there too, so it stays small."""

import posixpath
from typing import Literal, NamedTuple

# IPython's commands that only change what is displayed or installed, and those that are a shell's.
COSMETIC_MAGICS = frozenset(
    "autoreload autosave clear colors conda config debug history load load_ext lsmagic mamba "  # noqa: SIM905
    "matplotlib pdb pinfo pinfo2 pip precision reload_ext tb tensorboard tensorflow_version "
    "timeit uv watermark who whos xmode".split()
)
SHELL_MAGICS = frozenset({"cat", "cp", "ll", "ls", "mkdir", "mv", "rm", "rmdir"})
# A shell command that installs or downloads, and so is never run.
FETCHES = (
    r"(?:\S+ +-m +)?(?:apt|conda|curl|gdown|git|jupyter|kaggle|mamba|pip3?|sudo|uv|wget)\b(?![./])"
)
SHELL_CALL = "__shell__"  # `get_ipython`, by a name that marks a statement as a shell command.


class Statement(NamedTuple):
    """One top-level statement, compiled. A "definition" runs none of the student's code."""

    line: int
    kind: Literal["definition", "import", "other"]
    code: bytes
    fallbacks: tuple[bytes, ...] = ()  # If it fails, these save what can be saved.
    only_as: Literal["", "main", "module"] = ""  # The two branches of the main guard.


class Shield(NamedTuple):
    """A name that the graded functions call, or take attributes of, and a later line may hide."""

    line: int  # Of the first such function.
    attributes: tuple[str, ...] = ()


class File(NamedTuple):
    """A script or notebook, ready to run."""

    text: str
    cells: list[int]  # The line on which each cell starts. Empty for a script.
    statements: list[Statement]
    shields: dict[str, Shield]
    folder: str  # The working folder when it is the file that is run.


def module_path(file: str) -> str:
    """The dotted name by which `file` would be imported from the top of the submission."""
    stem = posixpath.splitext(file.removesuffix(".txt"))[0]
    return stem.replace("/", ".").removesuffix(".__init__")
