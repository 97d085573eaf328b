"""Files named `<Assignment>_<username>_attempt_<time>_<file>`, and a receipt for each attempt."""

import os
import re
from collections import defaultdict

from msgspec.structs import replace

from grader.base.encodings import decode
from grader.base.names import printable
from grader.platforms import plain
from grader.submission import limits
from grader.submission.entries import Entry
from grader.submission.hand_in import HandIn
from grader.submission.limits import Refused
from grader.submission.listing import read_entry

_NAME = re.compile(r"(.+?)_attempt_(\d{4}-\d\d-\d\d)-(\d\d-\d\d-\d\d)(?:_(.+)|\.txt)")
_STUDENT = re.compile(r"[^:\n]+: *(.*) \(([^()\n]+)\) *$", re.MULTILINE)
_FILE = re.compile(r"Original filename: ([^/\\\n]+)\n\s*Filename: (.+)")


def claim(entries: list[Entry]) -> plain.Claim:
    attempts: dict[str, dict[str, HandIn]] = defaultdict(dict)
    others = []
    for entry in entries:
        match = "_attempt_" in entry.name and _NAME.fullmatch(entry.name)
        if not match:
            others.append(entry)
            continue
        owner, day, clock, file = match.groups()
        time = f"{day}T{clock.replace('-', ':')}"
        new = HandIn(owner, platform="blackboard", submitted_at=time)
        attempt = attempts[owner].setdefault(time, new)
        if file:
            attempt.entries.append(plain.renamed(entry, file))
        else:
            attempt.receipt = entry
    hand_ins = [plain.latest(list(by_time.values())) for by_time in attempts.values()]
    title = _title(hand_ins)
    for hand_in in hand_ins:
        hand_in.student = hand_in.student.removeprefix(title) or hand_in.student
    return hand_ins, others


def with_receipt(hand_in: HandIn) -> HandIn:
    """The hand-in with the student's name, and its files under the names that they gave them."""
    text = _receipt(hand_in)
    if not text:
        return hand_in
    student = _STUDENT.match(text)
    originals = {
        match[4]: printable(original.strip())
        for original, stored in _FILE.findall(text)
        if (match := _NAME.fullmatch(stored.strip()))
    }
    entries = [plain.renamed(item, originals.get(item.name, item.name)) for item in hand_in.entries]
    return replace(hand_in, name=printable(student[1]) if student else "", entries=entries)


def _receipt(hand_in: HandIn) -> str:
    if hand_in.receipt is None or hand_in.receipt.kind != "file":
        return ""
    try:
        return decode(read_entry(hand_in.receipt, limits.MB))
    except Refused:
        return ""


def _title(hand_ins: list[HandIn]) -> str:
    """`<Assignment>_`. It and the usernames may hold underscores, which a receipt settles."""
    shared = os.path.commonprefix([hand_in.student for hand_in in hand_ins])
    for hand_in in hand_ins[:5]:
        student = _STUDENT.match(_receipt(hand_in))
        if student and hand_in.student.endswith(f"_{student[2]}"):
            title = hand_in.student.removesuffix(student[2])
            if shared.startswith(title):
                return title
    return shared[: shared.rfind("_") + 1]
