"""Blackboard.

Download    `<Assignment>_<username>_attempt_<time>_<file>`, and a receipt for each attempt. The
            word `attempt` and the receipts are translated. A group's has its name for a username
Gradebook   `Username, …, Title [Total Pts: 10 Score] |id`
"""

import os
import re
from collections import defaultdict
from itertools import pairwise

from msgspec.structs import replace

from grader.base.encodings import decode
from grader.base.names import printable
from grader.base.tables import Table
from grader.platforms import plain
from grader.platforms.people import RosterRow
from grader.platforms.platform import Claim, GradeColumn, Platform, columns_headed
from grader.submission import limits
from grader.submission.entries import Entry
from grader.submission.hand_in import HandIn
from grader.submission.limits import Refused
from grader.submission.listing import read_entry

_NAME = re.compile(
    r"(?P<owner>.+?)_(?P<word>[^\d_]{1,20})_(?P<day>\d{4}-\d\d-\d\d)-(?P<clock>\d\d-\d\d-\d\d)"
    r"(?:_(?P<file>.+)|\.txt)"
)
_ATTEMPT = ("attempt", "poging", "tentative", "versuch", "intento", "tentativa", "tentativo")
_STUDENT = re.compile(r"[^:\n]+: *(.*) \(([^()\n]+)\) *$", re.MULTILINE)
_HEADING = (
    r"(?P<title>.+?) *(\[[^\[\]:]+: *(?P<maximum>\d[\d.,]*)"
    r"( (score|note|punkte|punktzahl|puntuación|pontuação|punteggio)| (?P<shows>[^\[\]]+))?\] *"
    r"|(?<!\])(?<! ) *)\| *(?P<id>\d+)"
)


class Blackboard(Platform):
    name = "blackboard"
    heading_example = '"Title [Total Pts: 10 Score] |123"'
    statuses = ("needs grading", "needs marking", "in progress")
    points_advice = "Set the column's primary display to Score, and download the gradebook again."

    def claim(self, entries: list[Entry]) -> Claim:
        matches = [_NAME.fullmatch(entry.name) for entry in entries]
        # A word that we do not know is told from a student's own by its receipts.
        words = {*_ATTEMPT, *(m["word"].lower() for m in matches if m and not m["file"])}
        attempts: dict[str, dict[str, HandIn]] = defaultdict(dict)
        others = []
        for entry, match in zip(entries, matches):
            if not match or match["word"].lower() not in words:
                others.append(entry)
                continue
            time = f"{match['day']}T{match['clock'].replace('-', ':')}"
            new = HandIn(match["owner"], platform=self.name, submitted_at=time)
            attempt = attempts[match["owner"]].setdefault(time, new)
            if match["file"]:
                attempt.entries.append(plain.renamed(entry, match["file"]))
            else:
                attempt.receipt = entry
        hand_ins = [plain.latest(list(by_time.values())) for by_time in attempts.values()]
        if 2 * len(others) > len(entries) and not any("_attempt_" in e.name for e in entries):
            return [], entries
        title = _title(hand_ins)
        for hand_in in hand_ins:
            hand_in.student = hand_in.student.removeprefix(title) or hand_in.student
        return hand_ins, others

    def completed(self, hand_in: HandIn) -> HandIn:
        """With the student's name, and the files under the names that the student gave them."""
        text = _receipt(hand_in)
        student = _STUDENT.match(text)
        values = [line.partition(":")[2].strip() for line in text.split("\n")]
        originals = {  # "Original filename: …", and on the next line "Filename: …".
            match["file"]: printable(original)
            for original, stored in pairwise(values)
            if (match := _NAME.fullmatch(stored[:500])) and re.fullmatch(r"[^/\\]+", original)
        }
        entries = [plain.renamed(e, originals.get(e.name, e.name)) for e in hand_in.entries]
        name = printable(student[1]) if student and not hand_in.group else hand_in.name
        return replace(hand_in, name=name, entries=entries)

    def is_gradebook(self, table: Table) -> bool:
        has_ids = any(re.search(r"\|\s*\d+$", heading) for heading in table.header)
        return has_ids and bool(table.columns(["username", "gebruikersnaam", "benutzername"]))

    def grade_columns(self, table: Table, people: list[RosterRow]) -> list[GradeColumn]:
        return list(columns_headed(table, _HEADING))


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


PLATFORM = Blackboard()
