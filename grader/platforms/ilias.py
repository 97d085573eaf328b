"""ILIAS.

Download    `<Assignment>/<Submissions>/[Team <id>/]<Last>_<First>_<login>_<user id>/<file>`
Gradebook   None is known
"""

import re

from grader.platforms import plain
from grader.platforms.platform import Claim, Platform
from grader.submission.clutter import is_clutter
from grader.submission.entries import Entry, children
from grader.submission.hand_in import HandIn

_PERSON = re.compile(r"(?:[^_]*_){2,}[^_]+_[1-9]\d{0,9}")
_TEAM = re.compile(r"[^\W\d]+[ _]\d+")
_LATE = re.compile(
    r"(?i)^[a-z_ ]*\b(late|verspaetete?|retard|tardia|retraso|ritardo|tardiva|laat|atras\w+)\b"
    r"[a-z_ ]* - (?=.)"
)
_REPEAT = re.compile(r" \((\d+)\)(?=\.\w+$)")


class Ilias(Platform):
    name = "ilias"
    marks_late_work = True

    def claim(self, entries: list[Entry]) -> Claim:
        folders = [entry for entry in entries if entry.kind == "folder"]
        if len(folders) <= 2 and any(entry.name.endswith(".xlsx") for entry in entries):
            # ILIAS's own workbook, and perhaps the peer reviews, lie beside the hand-ins' folder.
            for folder in folders:
                if (claim := _claim(_inside(folder)))[0]:
                    return claim
        return _claim(entries)


def _claim(entries: list[Entry]) -> Claim:
    teams: list[tuple[str, list[Entry]]] = []  # A student alone is a team with no name.
    others = []
    for entry in entries:
        members = _inside(entry) if _TEAM.fullmatch(entry.name) else []
        if _is_person(entry):
            teams.append(("", [entry]))
        elif members and all(map(_is_person, members)):
            teams.append((entry.name, members))
        else:
            others.append(entry)
    people = [member.name for _, members in teams for member in members]
    if not people or 2 * len(others) > len(people) or not _from_ilias(people):
        return [], entries
    return [hand_in for name, members in teams for hand_in in _hand_ins(name, members)], others


def _is_person(entry: Entry) -> bool:
    return entry.kind == "folder" and _PERSON.fullmatch(entry.name[:300]) is not None


def _inside(folder: Entry) -> list[Entry]:
    try:
        listed = children(folder) if folder.kind == "folder" else []
    except OSError:  # As an ordinary hand-in, it will be refused with the reason.
        return []
    return [entry for entry in listed if not is_clutter(entry)]


def _from_ilias(names: list[str]) -> bool:
    """False for look-alikes such as `hw1_ann_lee_123` and `ann_lee_hw_1`, made by hand."""
    parts = [name.split("_") for name in names]
    numbers, logins = {part[-1] for part in parts}, {_logins(name)[0] for name in names}
    starts = {part[0] for part in parts}
    is_prefixed = len(starts) == 1 and (len(names) > 2 or not parts[0][0].isalpha())
    if len(numbers) < len(names) or len(logins) < len(names) or is_prefixed and len(names) > 1:
        return False
    # A name has a capital and a login seldom does, unlike `Lee_Ann_Marie_123` and `my_ml_hw_1`.
    usual = [part for part in parts if not (part[-2].isalpha() and part[-2].istitle())]
    return 2 * sum(not "".join(part[:-2]).islower() for part in usual) >= len(names)


def _logins(name: str) -> list[str]:
    """What the login may be, likeliest first. Names and logins may both hold underscores."""
    *parts, _ = name.split("_")
    starts = range(2, len(parts))
    capitals = [start for start in starts if parts[start - 1][:1].isupper()]
    best = max(capitals, default=starts[-1])  # It follows the last word that looks like a name.
    return ["_".join(parts[start:]) for start in [best, *(s for s in starts if s != best)]]


def _hand_ins(team: str, members: list[Entry]) -> list[HandIn]:
    """One for each member, with all that any of them uploaded."""
    uploads = [entry for member in members for entry in _inside(member)]
    versions: dict[str, list[Entry]] = {}
    for entry in sorted(uploads, key=_repeat):
        versions.setdefault(_REPEAT.sub("", _LATE.sub("", entry.name)), []).append(entry)
    files = [file for name, same in versions.items() for file in _kept(name, same)]
    hand_ins = []
    for member in members:
        login, *others = _logins(member.name)
        last, _, first = member.name.rpartition(f"_{login}_")[0].partition("_")
        hand_in = HandIn(login, files or [member.named("")], f"{first} {last}", "ilias")
        hand_in.aliases, hand_in.former_id = [*others, member.name], team or member.name
        hand_in.late = any(_LATE.match(entry.name) for entry in uploads)
        hand_in.group = team
        hand_in.flags = [
            f"{name} was uploaded {len(same)} times. See that the right one was graded."
            for name, same in versions.items()
            if len(same) > 1
        ]
        hand_ins.append(hand_in)
    return hand_ins


def _repeat(entry: Entry) -> tuple[bool, int]:
    """Sorts one file's uploads from the first to the latest."""
    match = _REPEAT.search(entry.name)
    return _LATE.match(entry.name) is not None, int(match[1]) if match else 1


def _kept(name: str, same: list[Entry]) -> list[Entry]:
    """The latest upload under the student's own name for it. A lone `data (2).csv` keeps both."""
    given = _LATE.sub("", same[-1].name)
    names = plain.names_for(given, [name]) if len(same) == 1 else [name]
    return [same[-1].named(each) for each in names]


PLATFORM = Ilias()
