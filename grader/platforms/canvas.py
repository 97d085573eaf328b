"""Canvas.

Download    `<name>[_LATE]_<user>_<attachment>_<file>`. A group's has its name and one member's id
Gradebook   `Student, ID, …, Title (id)`, with a row of points possible above the students
Feedback    Files named with a user and an attachment, for "Re-upload submissions"
"""

import math
import re
from collections import defaultdict
from typing import NamedTuple

from grader.base.numbers import read_number
from grader.base.tables import Table
from grader.platforms import plain
from grader.platforms.people import Layout, RosterRow
from grader.platforms.platform import Claim, GradeColumn, Platform, columns_headed
from grader.results import Result
from grader.submission.entries import Entry
from grader.submission.hand_in import HandIn

_IDS = re.compile(r"(?=_([1-9]\d{0,19})_([1-9]\d{0,19})_(.+))")
_ANONYMOUS = re.compile(r"((?:LATE_)?anon)_([A-Za-z0-9]+)_(\d{1,20})_(.+)")
_TYPED_IN = re.compile(r"(.+)_(\d+)_((?:text|link)\.html)")
_WEEK_OR_YEAR = re.compile(r"\d|20\d\d")
_LATE = re.compile(r"^LATE_|_(?:LATE|late)$")
_REPEAT = re.compile(r"(?:-\d{1,2}|-[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})(?=(\.\w+)+$)")
_RENAME_IT = b"<!-- This is your report. To read it, rename this file to report.html. -->\n"


class _Upload(NamedTuple):
    who: str
    user: str
    attachment: int
    file: str
    entry: Entry


class Canvas(Platform):
    name = "canvas"
    marks_late_work = True
    heading_example = '"Title (123)"'
    untouchable = ("n/a",)  # The student was not given the assignment, or marks are anonymous.
    feedback_advice = (
        'Upload the zip once, with "Re-upload submissions". Canvas attaches each report to a '
        "comment under the name of the student's own file, so tell them to rename it to .html."
    )
    feedback_needs = "uploaded no file in a Canvas download, so there is nothing to attach it to"

    def claim(self, entries: list[Entry]) -> Claim:
        readings = [_readings(entry) for entry in entries]
        others = [entry for entry, found in zip(entries, readings) if not found]
        certain = sorted(found[0].attachment for found in readings if len(found) == 1)
        certain = [attachment for attachment in certain if attachment]
        usual = certain[len(certain) // 2] if certain else None
        by_user = defaultdict(list)
        for found in filter(None, readings):
            upload = _likeliest(found, usual)
            by_user[upload.user].append(upload)
        if 2 * len(others) > len(entries) or not _from_canvas(list(by_user.values())):
            return [], entries
        return [_hand_in(uploads) for uploads in by_user.values()], others

    def is_gradebook(self, table: Table) -> bool:
        has_own = table.columns(["section", "sisloginid", "sisuserid"])
        is_split = [heading.casefold() for heading in table.header[:2]] == ["lastname", "firstname"]
        return bool(has_own and table.columns(["id"]) and (is_split or table.columns(["student"])))

    def people(self, table: Table) -> list[RosterRow]:
        layout = Layout.by_headings(table)
        layout.own, layout.name = table.column("id"), table.column("student")
        layout.ids = [column for column in layout.ids if column != layout.name]
        return layout.people(table, self.name)

    def grade_columns(self, table: Table, people: list[RosterRow]) -> list[GradeColumn]:
        above = [row for row in table.rows if row.line < people[0].line]
        columns = list(columns_headed(table, r"(?P<title>.+?) *\((?P<id>\d+)\)"))
        for column in columns:
            cells = (row[column.index] for row in above)
            column.maximum = next((cell for cell in cells if read_number(cell) is not None), "")
        return columns

    def feedback_file(
        self, result: Result, row: RosterRow, page: bytes
    ) -> tuple[str, bytes] | None:
        if not re.fullmatch(r"\w+", result.upload, re.ASCII):
            return None
        return f"{result.upload}_feedback.html", _RENAME_IT + page


def _readings(entry: Entry) -> list[_Upload]:
    """Both the name and the file may hold numbers, so there can be several."""
    name = entry.name
    if entry.kind == "outside":
        return []
    if match := _ANONYMOUS.fullmatch(name):
        return [_Upload(match[1], match[2], int(match[3]), match[4], entry)]
    found = [
        _Upload(name[: match.start()], match[1], int(match[2]), match[3], entry)
        for match in _IDS.finditer(name)
    ]
    if match := _TYPED_IN.fullmatch(name):
        return [_Upload(match[1], match[2], 0, match[3], entry), *found]
    return [upload for upload in found if _LATE.search(upload.who)] or found


def _likeliest(readings: list[_Upload], usual: int | None) -> _Upload:
    """Attachments are numbered in order of upload, so one assignment's are close together."""
    if len(readings) == 1:
        return readings[0]
    if usual is None:
        return max(readings, key=lambda upload: min(int(upload.user), upload.attachment))
    uploads = [upload for upload in readings if upload.attachment]
    best = min(uploads, key=lambda upload: abs(math.log(upload.attachment / usual)))
    typed_in = not readings[0].attachment and not usual / 2 < best.attachment < usual * 2
    return readings[0] if typed_in else best


def _from_canvas(users: list[list[_Upload]]) -> bool:
    """False for look-alikes such as `hw_1_101_a.py` and `hw_1_102_b.py`, by two students."""
    if any(len({_LATE.sub("", upload.who) for upload in uploads}) > 1 for uploads in users):
        return False
    attachments = [item.attachment for uploads in users for item in uploads if item.attachment]
    shared = len(attachments) > 1 and 2 * len(set(attachments)) <= len(attachments)
    numbered = len(users) == 1 and len(users[0]) > 1 and _WEEK_OR_YEAR.fullmatch(users[0][0].user)
    return not shared and not numbered


def _hand_in(uploads: list[_Upload]) -> HandIn:
    name, user = _LATE.sub("", uploads[0].who), uploads[0].user
    hand_in = HandIn(user, platform="canvas", aliases=[f"canvas:{user}"])
    hand_in.name = "" if name == "anon" else name
    hand_in.late = any(_LATE.search(upload.who) for upload in uploads)
    uploads = sorted(uploads, key=lambda upload: upload.attachment)
    if attachment := uploads[-1].attachment:
        # The first two parts that are all digits must be the ids, unless the first is `anon`.
        hand_in.upload = f"{'anon' if name == 'anon' else 'report'}_{user}_{attachment}"
    versions = defaultdict(list)
    for upload in uploads:
        versions[_earlier_names(upload.file)[-1]].append(upload)
    files = {upload.file: upload.entry for upload in uploads if not plain.is_work(upload.file)}
    for original, same in versions.items():
        if len(same) > 1 and all(upload.file != original for upload in same):
            # `part-1.py` and `part-2.py` may well be different files.
            files |= {upload.file: upload.entry for upload in same}
            continue
        latest = same[-1]
        for name in plain.names_for(latest.file, _earlier_names(latest.file)):
            files.setdefault(name, latest.entry)
        if len(same) > 1 and plain.is_work(original):
            hand_in.flags.append(f"Of {len(same)} uploads of {original}, the latest was graded.")
    hand_in.entries = [plain.renamed(entry, name) for name, entry in files.items()]
    return hand_in


def _earlier_names(file: str) -> list[str]:
    """`a-2-1.txt`, `a-2.txt`, `a.txt`: Canvas adds a number each time that a name is used again."""
    names = [file]
    while (shorter := _REPEAT.sub("", names[-1])) != names[-1]:
        names.append(shorter)
    return names


PLATFORM = Canvas()
