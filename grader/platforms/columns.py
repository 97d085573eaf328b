"""Which column of a gradebook takes the marks. Where that is in doubt, the TA must say."""

import re

from grader.base.errors import GraderError
from grader.base.headers import heading_key
from grader.base.names import printable
from grader.base.tables import Table
from grader.platforms.platform import GradeColumn, Platform


def choose_column(
    table: Table, platform: Platform, columns: list[GradeColumn], wanted: str | None, title: str
) -> GradeColumn:
    """The column that `wanted` names; or else the one with our `title`, or the only one."""
    in_points = {(column.title, column.id) for column in columns if not column.shows}
    columns = [item for item in columns if not item.shows or (item.title, item.id) not in in_points]
    if wanted:
        fitting = _named(columns, " ".join(wanted.split()).casefold())
        problem = f'{"Several columns fit" if fitting else "No column fits"} "{printable(wanted)}"'
    else:
        fitting = [item for item in columns if _has_title(item, title)] or columns
        problem = "Several columns could take the marks"
    if len(fitting) != 1:
        listed = "".join(f"\n  {printable(item.heading)}" for item in fitting or columns)
        raise GraderError(f"{problem} in {table.label}. Choose one with --column:{listed}")
    if fitting[0].shows:
        heading = printable(fitting[0].heading)
        raise GraderError(f'"{heading}" does not show points. {platform.points_advice}')
    return fitting[0]


def confirm_column(column: GradeColumn, title: str, replaces: bool) -> None:
    """Refuses a column that was chosen for being the only one, if it looks like another's."""
    if column.is_certain or not title or _has_title(column, title):
        return
    ours, theirs = (
        {int(n) for n in re.findall(r"\d{1,9}", text)} for text in (title, column.title)
    )
    if replaces:
        reason = "it already has other marks"
    elif ours and theirs and not ours & theirs:
        reason = "its number is another"
    else:
        return
    raise GraderError(
        printable(
            f'The only column for marks is "{column.heading}". It may not be the one for '
            f'"{title}", since {reason}. If it is, add --column "{column.title}".'
        )
    )


def _has_title(column: GradeColumn, title: str) -> bool:
    return bool(title) and heading_key(column.title) == heading_key(title)


def _named(columns: list[GradeColumn], text: str) -> list[GradeColumn]:
    return (
        [item for item in columns if text in (item.heading.casefold(), item.id)]
        or [item for item in columns if text == item.title.casefold()]
        or [item for item in columns if _has_phrase(item.title, text)]
        or [item for item in columns if text in item.title.casefold() and not text[-1:].isdigit()]
        or [item for item in columns if not text.isdigit() and _has_phrase(item.heading, text)]
    )


def _has_phrase(heading: str, text: str) -> bool:
    """`Homework 1` is not part of `Homework 10`."""
    return bool(re.search(rf"(?<!\w){re.escape(text)}(?!\w)", heading.casefold()))
