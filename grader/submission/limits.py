"""How much one hand-in may hold. Clutter, such as a virtual environment, does not count."""

MB = 2**20

FILE_BYTES = 128 * MB
UNPACKED_BYTES = 256 * MB
SOURCE_BYTES = 1 * MB  # A script, or a notebook's code without its outputs.
CODE_BYTES = 8 * MB
FILES = 2000
FOLDER_DEPTH = 32
ZIP_DEPTH = 3
ZIP_INDEX_BYTES = 16 * MB  # Read before clutter can be told apart. About 100,000 names.
TAR_MEMBERS = 50_000  # Clutter included, since a tar has no index.
NAME_BYTES = 255
PATH_BYTES = 800
CLASS_BYTES = 8192 * MB  # A class's tar, or its zip if that is inside a zip.

TOO_MANY_FILES = f"The hand-in has more than the limit of {FILES:,} files."
TOO_DEEP = f"The hand-in has folders nested past the limit of {FOLDER_DEPTH}."


class Refused(Exception):
    """Nothing in this hand-in will be graded. The message is for the student."""


class Unreadable(Refused):
    """One file is of no use. The rest of the hand-in may still be graded."""


def check_size(what: str, size: int, limit: int) -> None:
    """Refuses the hand-in if `what` is larger than `limit` bytes."""
    if size > limit:
        raise Refused(f"{what} is too large: the limit is {limit // MB} MB.")
