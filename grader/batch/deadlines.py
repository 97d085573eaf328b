"""Due dates, extensions and late penalties."""

import math
import re
import warnings
from dataclasses import dataclass
from datetime import datetime, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo, available_timezones

from grader.base.errors import GraderError, did_you_mean
from grader.course.schema import LateSpec
from grader.platforms.dates import with_iso_date
from grader.platforms.roster import RosterRow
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

    def lateness(self, hand_in: HandIn, row: RosterRow | None) -> Lateness:
        names = [hand_in.student, *hand_in.aliases, *(row.ids if row else [])]
        granted = (self._extensions.get(name.casefold()) for name in names)
        due = next(filter(None, granted), self._due)
        if row and row.due:
            due = read_time(row.due, self._zone, f"The due date on roster line {row.line}")
        if row and row.extension:
            due = self._extended(due, row.extension, f"The extension on roster line {row.line}")
        if not (submitted := hand_in.submitted_at or (row.submitted_at if row else "")):
            if hand_in.late:
                return Lateness(flag=f"{MARKED_LATE} {_NO_TIME}")
            return Lateness(flag="" if hand_in.platform == "canvas" else _NO_TIME)
        where = f" on roster line {row.line}" if row and not hand_in.submitted_at else ""
        what = f"{hand_in.student}'s submission time{where}"
        at = read_time(with_iso_date(submitted), self._zone, what)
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

    year_first = re.match(r"\s*\d{4}", text) is not None
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error")  # Such as an abbreviation that may be several zones.
            one = parser.parse(text, default=datetime(2000, 1, 1, 0))
            other = parser.parse(text, default=datetime(2004, 3, 2, 1), dayfirst=not year_first)
    except (ValueError, OverflowError, Warning):
        raise GraderError(f'{what}, "{text}", is not a date. Write it as {form}.') from None
    if one.date() != other.date():
        raise GraderError(f'{what}, "{text}", is ambiguous. Write it as {form}.')
    if one.hour != other.hour:
        one = one.replace(hour=23, minute=59)
    if one.tzinfo is None and zone is None:
        raise GraderError(f'{what}, "{text}", needs a time zone, such as Europe/Berlin.')
    return one if one.tzinfo else one.replace(tzinfo=zone)
