"""Finding each student's hand-in in a class's folder or zip."""

import os
import re
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path

from grader.base.errors import GraderError
from grader.base.names import folded, readable, stem
from grader.platforms import NAMES, git, plain, platform_named
from grader.submission import limits
from grader.submission.clutter import is_clutter
from grader.submission.entries import Entry, children
from grader.submission.file_kinds import is_code_name, is_tar_name, is_zip_name
from grader.submission.hand_in import HandIn, Submission
from grader.submission.intake import given_entry, read_hand_in
from grader.submission.limits import Refused
from grader.submission.listing import files_of
from grader.submission.tars import repack
from grader.submission.zips import list_zip, read_member

_WRAPPER_NAME = re.compile(r"(submissions|hand-?ins|downloads?)(\.zip)?", re.IGNORECASE)
_MOST_WRAPPERS = 5


def read_found(hand_in: HandIn) -> Submission:
    """Reads one of the hand-ins that `find_hand_ins` gave, with what its platform adds."""
    return read_hand_in(platform_named(hand_in.platform).completed(hand_in))


def find_hand_ins(
    path: Path, scratch: Path, *, prefix: str | None = None, skip: Sequence[Path] = ()
) -> list[HandIn]:
    """The hand-ins in a folder or zip, sorted by student, each with an id of its own.

    They may refer to files in `scratch`, so keep it until they have been read. `prefix` is the
    start of every git clone's name, and `skip` has paths that are nobody's work.
    """
    top, shown = given_entry(path), readable(str(path))
    if not _can_open(top) and not (top.kind == "file" and is_tar_name(top.name)):
        raise GraderError(f"{shown} is not a folder or a zip. For one file, use `grader check`.")
    try:
        hand_ins = _search(top, _Lister(scratch, skip), prefix)
    except Refused as refusal:
        raise GraderError(f"Cannot read {shown}: {refusal}") from None
    except OSError as error:
        raise GraderError(f"Cannot read {shown}: {error.strerror}.") from None
    if not hand_ins:
        raise GraderError(f"{shown} holds no submissions.")
    if prefix and not any(hand_in.platform == "git" for hand_in in hand_ins):
        raise GraderError(f'No name in {shown} starts with the prefix "{prefix}".')
    _make_distinct(hand_ins, folded if _ignores_case(str(top.origin)) else str)
    for hand_in in hand_ins:
        _trim(hand_in)
    return sorted(hand_ins, key=lambda hand_in: hand_in.student)


class _Lister:
    def __init__(self, scratch: Path, skip: Sequence[Path]) -> None:
        self.scratch = scratch
        self.skip = {os.path.realpath(path) for path in [scratch, *skip]}

    def __call__(self, entry: Entry) -> list[Entry]:
        if entry.kind == "file":
            entry = list_zip(self._on_disk(entry), entry.name, limits.CLASS_BYTES)
        return [item for item in children(entry) if not is_clutter(item) and self._wanted(item)]

    def _wanted(self, entry: Entry) -> bool:
        return entry.member is not None or entry.origin not in self.skip

    def _on_disk(self, entry: Entry) -> str:
        if entry.member is None and is_zip_name(entry.name):
            return str(entry.origin)
        self.scratch.mkdir(parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile(dir=self.scratch, suffix=".zip", delete=False) as file:

            def spend(size: int) -> None:
                limits.check_size(entry.name, file.tell() + size, limits.CLASS_BYTES)

            if entry.member:
                spend(entry.size)
                file.writelines(read_member(entry))
            else:
                with open(entry.origin, "rb") as tar:
                    repack(tar, entry.name, file, spend)
        return file.name


def _search(top: Entry, listing: _Lister, prefix: str | None) -> list[HandIn]:
    """Look down through lone folders and zips for a platform's names, or else for the class."""
    entries = chosen = listing(top)
    zipped = top.kind == "file"
    strays: list[Entry] = []
    for _ in range(_MOST_WRAPPERS):
        if hand_ins := _recognise(entries, prefix):
            return hand_ins + plain.hand_ins(strays)
        inner = [entry for entry in entries if _can_open(entry)]
        beside = [entry for entry in entries if not _can_open(entry)]
        files = [entry.name for entry in beside if entry.kind != "outside"]
        if len(inner) != 1 or any(map(is_code_name, files)):
            break
        try:
            entries = listing(inner[0])
        except (Refused, OSError):
            break
        strays += beside
        name = inner[0].name
        if _WRAPPER_NAME.fullmatch(name) or (
            zipped and not files and (len(entries) > 1 or name == stem(top.name))
        ):
            chosen, zipped = entries + strays, zipped and len(entries) == 1
    return plain.hand_ins(chosen)


def _recognise(entries: list[Entry], prefix: str | None) -> list[HandIn]:
    """The hand-ins, if a platform made these names. A stray file is a hand-in of its own."""
    if prefix:
        hand_ins, others = git.claim_prefixed(entries, prefix)
    else:
        for name in NAMES:
            hand_ins, others = platform_named(name).claim(entries)
            if hand_ins:
                break
    return hand_ins + plain.hand_ins(others) if hand_ins else []


def _can_open(entry: Entry) -> bool:
    return entry.kind == "folder" or (entry.kind == "file" and is_zip_name(entry.name))


def _ignores_case(path: str) -> bool:
    """Whether the outputs of `Ann` and `ann` would be one file here."""
    other = os.path.join(os.path.dirname(path), os.path.basename(path).swapcase())
    same = other != path and os.path.exists(other) and os.path.samefile(path, other)
    return same or sys.platform in ("darwin", "win32")


def _make_distinct(hand_ins: list[HandIn], key: Callable[[str], str]) -> None:
    """Where ids clash, use the file's whole name, and failing that a number."""
    counts = Counter(key(hand_in.student) for hand_in in hand_ins)
    taken = {student for student, count in counts.items() if count == 1}
    for hand_in in hand_ins:
        shared = hand_in.student
        if counts[key(shared)] == 1:
            continue
        file = hand_in.entries[0].name if hand_in.platform == "plain" else ""
        student, copy = file or shared, 1
        while key(student) in taken:
            copy += 1
            student = f"{file or shared} ({copy})"
        taken.add(key(student))
        hand_in.student = student
        hand_in.aliases = [*hand_in.aliases, shared]
        hand_in.flags = [
            *hand_in.flags,
            f'Another hand-in is also named "{shared}". They were graded separately.',
        ]


def _trim(hand_in: HandIn) -> None:
    """List a zipped folder now, so that the hand-in does not carry its clutter to a worker."""
    if any(entry.children is not None for entry in hand_in.entries):
        try:
            hand_in.entries = files_of(hand_in.entries)
        except Refused as refusal:
            hand_in.entries, hand_in.refusal = [], str(refusal)
