"""Due dates, extensions and late penalties."""

import math
import re
import warnings
from dataclasses import dataclass
from datetime import datetime, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo, available_timezones

from grader.base.errors import GraderError, did_you_mean
from grader.course.schema import LateSpec
from grader.platforms import platform_named
from grader.platforms.dates import with_iso_date
from grader.platforms.people import RosterRow
from grader.submission.hand_in import HandIn

MARKED_LATE = "The platform marks this hand-in as late."
_NO_TIME = "No submission time is known, so no late penalty was applied."
_DURATION = re.compile(r"\+?(\d{1,4}(?:[.,]\d{1,2})?)\s*(d|days?|h|hours?)?", re.IGNORECASE)
_DAY = timedelta(days=1)
_EXAMPLE = "2026-03-04 23:59"


@dataclass(frozen=True)
class Lateness:
    percent: float = 0.0  # Of the points possible.
    reason: str = ""
    flag: str = ""


class Deadline:
    def __init__(self, spec: LateSpec) -> None:
        self._spec = spec
        self._zone = _zone(spec.timezone) if spec.timezone else None
        self._due = read_time(spec.due, self._zone, "The due date")
        self._zone = self._zone or self._due.tzinfo
        self._extensions = {
            student.casefold(): self._extended(self._due, str(text), f"{student}'s extension")
            for student, text in spec.extensions.items()
        }

    def _extended(self, due: datetime, text: str, what: str) -> datetime:
        """Days are the calendar's, so a change of clocks does not move the hour."""
        if not (found := _DURATION.fullmatch(text.strip())):
            return read_time(text, self._zone, what, f"2 days, 36 hours or {_EXAMPLE}")
        amount = float(found[1].replace(",", "."))
        if (found[2] or "d").lower().startswith("d"):
            return due + amount * _DAY
        return due.astimezone(timezone.utc) + timedelta(hours=amount)

    def unused_extensions(self, known: set[str]) -> list[str]:
        return sorted(self._extensions.keys() - {name.casefold() for name in known})

    def _own_due(self, hand_in: HandIn, row: RosterRow | None) -> datetime:
        """A student's due date. Where the assignment and the roster both give one, the later."""
        names = [hand_in.student, *hand_in.aliases, *(row.ids if row else [])]
        granted = next(filter(None, (self._extensions.get(n.casefold()) for n in names)), None)
        due = granted or self._due
        if row and row.due:
            own = read_time(row.due, self._zone, f"The due date on roster line {row.line}")
            due = max(own, granted or own)
        if row and row.extension:
            own = self._extended(due, row.extension, f"The extension on roster line {row.line}")
            due = max(own, granted or own)
        return due

    def lateness(self, hand_in: HandIn, row: RosterRow | None) -> Lateness:
        """What the hand-in loses for being late, or why that cannot be told."""
        due = self._own_due(hand_in, row)
        if not (submitted := hand_in.submitted_at or (row.submitted_at if row else "")):
            if hand_in.late:
                return Lateness(flag=f"{MARKED_LATE} {_NO_TIME}")
            was_on_time = platform_named(hand_in.platform).marks_late_work
            return Lateness(flag="" if was_on_time else _NO_TIME)
        where = f" on roster line {row.line}" if row and not hand_in.submitted_at else ""
        what = f"{hand_in.student}'s submission time{where}"
        at = read_time(submitted, self._zone, what)
        delay = at.astimezone(timezone.utc) - due.astimezone(timezone.utc)
        if delay < timedelta(minutes=self._spec.grace_minutes + 1):  # Due dates are to the minute.
            return Lateness()
        days = math.floor((delay - timedelta(minutes=1)) / _DAY) + 1
        percent = min(self._spec.most_percent, days * self._spec.percent_per_day)
        reason = f"{days} day{'s' * (days > 1)} late"
        return (
            Lateness(percent, f"{reason}: {percent:g}% off") if percent else Lateness(flag=reason)
        )


def _zone(name: str) -> tzinfo:
    try:
        return ZoneInfo(name)
    except (LookupError, ValueError, OSError):
        fix = did_you_mean(name, available_timezones()) or " Use a name such as Europe/Berlin."
        raise GraderError(f'There is no time zone "{name}".{fix}') from None


def read_time(text: str, zone: tzinfo | None, what: str, form: str = _EXAMPLE) -> datetime:
    """A date with no time means the end of that day. One that reads two ways is refused."""
    from dateutil import parser

    known = with_iso_date(text)
    year_first = re.match(r"\s*\d{4}", known) is not None
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error")  # Such as an abbreviation that may be several zones.
            one = parser.parse(known, default=datetime(2000, 1, 1, 0))
            other = parser.parse(known, default=datetime(2004, 3, 2, 1), dayfirst=not year_first)
    except (ValueError, OverflowError, Warning):
        raise GraderError(f'{what}, "{text}", is not a date. Write it as {form}.') from None
    if one.date() != other.date():
        raise GraderError(f'{what}, "{text}", is ambiguous. Write it as {form}.')
    if one.hour != other.hour:
        one = one.replace(hour=23, minute=59)
    if one.tzinfo is None and zone is None:
        raise GraderError(f'{what}, "{text}", needs a time zone, such as Europe/Berlin.')
    return one if one.tzinfo else one.replace(tzinfo=zone)
