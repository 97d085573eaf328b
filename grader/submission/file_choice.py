"""What a file's name and text say of whether it is the one that the student meant to hand in."""

import re

from grader.results import Source

_SIDE_FILE = re.compile(
    r"(?<![a-z])(old|backup|bak|draft|scratch|untitled|copy|checkpoint)(?![a-z])", re.IGNORECASE
)
_STARTER = re.compile(r"Replace each `(?:raise Not|None`)|^grader\.check\(", re.MULTILINE)
_UPLOAD_NUMBER = re.compile(r"(?: ?\(\d+\)|-\d+)(?=\.\w+$)")  # Added by a browser, or Canvas.


def is_named(file: str, wanted: str) -> bool:
    """Whether this is the file that the assignment names, in whichever folder."""
    names = (f"/{name}".lower() for name in (file, _UPLOAD_NUMBER.sub("", file)))
    return bool(wanted) and any(name.endswith(f"/{wanted}".lower()) for name in names)


def is_side_file(file: str) -> bool:
    """Whether it is named as a copy, a draft or a scrap."""
    return bool(_SIDE_FILE.search(file))


def is_from_starter(source: Source) -> bool:
    """Whether it still has the starter's instructions or check cells."""
    return bool(_STARTER.search(source.text))


def in_natural_order(file: str) -> list[str]:
    """A key by which `hw10` sorts after `hw2`, and `hw (2)` after `hw`."""
    return [part.zfill(20) for part in re.findall(r"\d+|\D+", file.partition(".")[0].lower())]
