"""Files named `<name>[_LATE]_<user>_<attachment>_<file>`."""

import math
import re
from collections import defaultdict
from typing import NamedTuple

from grader.platforms import plain
from grader.submission.entries import Entry
from grader.submission.hand_in import HandIn

_IDS = re.compile(r"(?=_([1-9]\d{0,19})_([1-9]\d{0,19})_(.+))")
_ANONYMOUS = re.compile(r"((?:LATE_)?anon)_([A-Za-z0-9]+)_(\d{1,20})_(.+)")
_TYPED_IN = re.compile(r"(.+)_(\d+)_((?:text|link)\.html)")
_WEEK_OR_YEAR = re.compile(r"\d|20\d\d")
_LATE = re.compile(r"^LATE_|_(?:LATE|late)$")
_REPEAT = re.compile(r"(?:-\d{1,2}|-[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})+(?=(\.\w+)+$)")


class _Upload(NamedTuple):
    who: str
    user: str
    attachment: int
    file: str
    entry: Entry


def claim(entries: list[Entry]) -> plain.Claim:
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
    versions = defaultdict(list)
    for upload in sorted(uploads, key=lambda upload: upload.attachment):
        versions[_REPEAT.sub("", upload.file)].append(upload)
    for original, same in versions.items():
        if len(same) > 1 and all(upload.file != original for upload in same):
            # `part-1.py` and `part-2.py` may well be different files.
            hand_in.entries += [plain.renamed(upload.entry, upload.file) for upload in same]
            continue
        hand_in.entries.append(plain.renamed(same[-1].entry, original))
        if len(same) > 1:
            hand_in.flags.append(f"Of {len(same)} uploads of {original}, the latest was graded.")
    return hand_in
