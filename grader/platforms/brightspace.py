"""Folders or files named `<user>-<assignment> - <Name> - <Mar 4, 2026 1227 PM>[ - <file>]`."""

import re
from collections import defaultdict
from datetime import datetime

from grader.platforms import plain
from grader.platforms.dates import with_iso_date
from grader.submission.entries import Entry
from grader.submission.hand_in import HandIn

_NAME = re.compile(
    r"(?P<user>\d+)-\d+ ?- (?P<name>.+?) ?- "
    r"(?P<date>[^\W\d]+\.? \d\d?,? \d{4}|\d\d?\.? [^\W\d]+\.?,? \d{4}|\d{4}-\d\d-\d\d),? "
    r"(?P<hour>\d\d?)[:_.h]?(?P<minute>\d\d)(?:\s?(?P<half>[AaPp])\.?[Mm]\.?)?(?: ?- (?P<file>.+))?"
)


def claim(entries: list[Entry]) -> plain.Claim:
    attempts: dict[str, dict[object, HandIn]] = defaultdict(dict)
    others = []
    for entry in entries:
        if match := _NAME.fullmatch(entry.name):
            user = match["user"]
            new = HandIn(user, [], match["name"], "brightspace", _time(match))
            new.aliases = [f"brightspace:{user}"]
            attempt = attempts[user].setdefault(match.group("date", "hour", "minute", "half"), new)
            attempt.entries.append(plain.renamed(entry, match["file"]))
        elif entry.name != "index.html":
            others.append(entry)
    return [plain.latest(list(by_time.values())) for by_time in attempts.values()], others


def _time(match: re.Match[str]) -> str:
    """ISO 8601, or nothing for a month in an unknown language."""
    hour = int(match["hour"])
    if match["half"]:
        hour = hour % 12 + (12 if match["half"] in "Pp" else 0)
    try:
        day = datetime.fromisoformat(with_iso_date(match["date"]))
        return day.replace(hour=hour, minute=int(match["minute"])).isoformat()
    except ValueError:
        return ""
