"""A submission's code as the sandbox receives it. This is loaded there too, so it stays small."""

import posixpath
from typing import NamedTuple


class Statement(NamedTuple):
    """Of kind "definition" (runs none of the student's code), "import", "other" or "builtin".

    The last is no code, but the name of a built-in function to uncover if a variable hides it.
    """

    line: int
    kind: str
    code: bytes


def module_path(file: str) -> str:
    """The dotted name by which `file` would be imported from the top of the submission."""
    stem = posixpath.splitext(file.removesuffix(".txt"))[0]
    return stem.replace("/", ".").removesuffix(".__init__")
