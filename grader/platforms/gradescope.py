"""Gradescope's export. Running inside Gradescope is the `gradescope` package's job.

Download    `submission_<id>/` folders, and a `submission_metadata.yml` that says whose they are
"""

import re
from collections import defaultdict
from datetime import datetime
from typing import Any

from grader.base.encodings import decode
from grader.base.errors import GraderError
from grader.base.names import printable
from grader.platforms import plain
from grader.platforms.platform import Claim, Platform
from grader.submission import limits
from grader.submission.entries import Entry
from grader.submission.hand_in import HandIn
from grader.submission.listing import read_entry

_METADATA = "submission_metadata.yml"
_TIME = re.compile(
    r"(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(?:\.\d+)? *(?:(Z|UTC)|([-+]\d\d):?(\d\d))?"
)


class Gradescope(Platform):
    name = "gradescope"

    def claim(self, entries: list[Entry]) -> Claim:
        files = [entry for entry in entries if entry.name == _METADATA and entry.kind == "file"]
        if not files or not any(re.match(r"submission_\d", entry.name) for entry in entries):
            return [], entries
        records = _records(files[0])
        attempts: dict[str, list[HandIn]] = defaultdict(list)
        others = []
        for entry in entries:
            found = _hand_ins(entry, records.get(entry.name))
            for hand_in in found:
                attempts[repr((hand_in.student, hand_in.aliases))].append(hand_in)
            if not found and entry is not files[0]:
                others.append(entry)
        if not attempts:
            return plain.hand_ins(others), []
        return [max(same, key=_moment) for same in attempts.values()], others


def _records(file: Entry) -> dict[str, Any]:
    """Every value is loaded as text, which keeps the leading zeros of an id."""
    import yaml

    text = decode(read_entry(file, limits.UNPACKED_BYTES))
    try:
        documents = list(yaml.load_all(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)))
    except (yaml.YAMLError, RecursionError) as error:
        problem = printable(" ".join(str(error).split()))
        raise GraderError(f"{_METADATA} is damaged: {problem}. Export it again.") from None
    return {key: item[key] for item in documents if isinstance(item, dict) for key in item}


def _hand_ins(entry: Entry, record: Any) -> list[HandIn]:
    """One for each member of the group."""
    people = record.get(":submitters") if isinstance(record, dict) else None
    people = [item for item in people if isinstance(item, dict)] if isinstance(people, list) else []
    hand_ins: list[HandIn] = []
    for person in people:
        ids = [text for key in (":sid", ":email") if (text := _text(person, key))] or [entry.name]
        hand_in = HandIn(ids[0], plain.hand_in(entry).entries, _text(person, ":name"), "gradescope")
        hand_in.aliases, hand_in.submitted_at = ids[1:], _time(_text(record, ":created_at"))
        hand_in.group = entry.name if len(people) > 1 else ""
        hand_ins.append(hand_in)
    return hand_ins


def _text(record: dict[str, Any], key: str) -> str:
    value = record.get(key)
    return printable(value.strip()) if isinstance(value, str) and value not in ("~", "null") else ""


def _time(text: str) -> str:
    match = _TIME.match(text)
    if not match:
        return ""
    offset = "+00:00" if match[3] else f"{match[4]}:{match[5]}" if match[4] else ""
    try:
        return datetime.fromisoformat(f"{match[1]}T{match[2]}{offset}").isoformat()
    except ValueError:
        return ""


def _moment(hand_in: HandIn) -> float:
    return datetime.fromisoformat(hand_in.submitted_at).timestamp() if hand_in.submitted_at else 0


PLATFORM = Gradescope()
