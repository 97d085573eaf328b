"""Clones named `<prefix>-<username>`."""

import os

from grader.platforms import plain
from grader.platforms.platform import Claim, Platform
from grader.submission.entries import Entry, holds


class Git(Platform):
    name = "git"

    def claim(self, entries: list[Entry]) -> Claim:
        prefix = _shared_prefix(entries)
        return claim_prefixed(entries, prefix) if prefix else ([], entries)


def claim_prefixed(entries: list[Entry], prefix: str) -> Claim:
    """The entries whose names start with the prefix, each known by the rest of its name."""
    start = prefix if prefix.endswith(("-", "_")) else f"{prefix}-"
    hand_ins, others = [], []
    for entry in entries:
        hand_in = plain.hand_in(entry)
        if hand_in.student.startswith(start) and hand_in.student != start:
            hand_in.aliases = [hand_in.student]
            hand_in.student, hand_in.platform = hand_in.student.removeprefix(start), "git"
            hand_ins.append(hand_in)
        else:
            others.append(entry)
    return hand_ins, others


def _shared_prefix(entries: list[Entry]) -> str:
    """Only names of real clones count: `student-01` and `student-02` are whole ids."""
    clones = [entry.name for entry in entries if "-" in entry.name and holds(entry, ".git")]
    if len(clones) < 2 or 2 * len(clones) <= sum(entry.kind == "folder" for entry in entries):
        return ""
    shared = os.path.commonprefix(clones)
    return shared[: shared.rfind("-") + 1]


PLATFORM = Git()
