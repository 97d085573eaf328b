"""Folders or files named `<Full name>_<participant>_assignsubmission_file[_<file>]`."""

import re

from grader.platforms import plain
from grader.submission.entries import Entry
from grader.submission.hand_in import HandIn

_NAME = re.compile(r"(.*?)_(\d+)_assignsubmission_[a-z]+(?:_(.*))?")


def claim(entries: list[Entry]) -> plain.Claim:
    hand_ins: dict[str, HandIn] = {}
    others = []
    for entry in entries:
        if "_assignsubmission_" in entry.name and (match := _NAME.fullmatch(entry.name)):
            name, number, file = match.groups()
            new = HandIn(number, name=name, platform="moodle", aliases=[f"moodle:{number}"])
            hand_ins.setdefault(number, new).entries.append(plain.renamed(entry, file))
        else:
            others.append(entry)
    return list(hand_ins.values()), others
