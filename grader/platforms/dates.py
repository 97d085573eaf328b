"""Dates as platforms write them in their users' languages. `strptime` knows only the locale's."""

import re
import unicodedata
from datetime import datetime, timedelta

# In English, German, French, Spanish, Italian, Portuguese and Dutch, without accents.
_MONTHS = [
    "january januar janner janvier enero gennaio janeiro januari",
    "february februar fevrier febrero febbraio fevereiro februari",
    "march marz mrz mars marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maggio maio mei",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august aout agosto augustus",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro",
]
_WEEKDAY = r"(?:[^\d, ]+,? )?"
_DAY, _MONTH, _YEAR = r"(?P<day>\d\d?)", r"(?P<month>[^\W\d]{3,})\.?", r"(?P<year>\d{4}),?"
_DATES = [
    re.compile(rf"{_WEEKDAY}{_DAY}\.?(?: de)? {_MONTH},?(?: de)? {_YEAR}"),
    re.compile(rf"{_WEEKDAY}{_MONTH} {_DAY},? {_YEAR}"),
]
_SERIAL = re.compile(r"[45]\d{4}(?:[.,]\d+)?")  # A spreadsheet's count of days, from 2009 on.
_SERIAL_ZERO = datetime(1899, 12, 30)
_IN_NUMBERS = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?![\d:]),?")


def settle_order(columns: list[list[str]]) -> list[list[str]]:
    """The columns with dates such as `03/04/2026` in ISO form, where their order can be told.

    A `25/04/2026` tells it for its column, and for any other column that has no such date itself.
    """
    orders = [{order for text in column if (order := _order(text))} for column in columns]
    overall = set().union(*orders)
    settled = []
    for column, own in zip(columns, orders):
        known = own or overall
        settled.append([_in_order(text, *known) if len(known) == 1 else text for text in column])
    return settled


def _order(text: str) -> str:
    """What the text can only start with: "day", "month", or nothing if it could be either."""
    found = _IN_NUMBERS.match(text)
    if not found:
        return ""
    if int(found[3]) > 12:
        return "month"
    return "day" if int(found[1]) > 12 or found[2] == "." else ""  # Nobody writes month.day.year.


def _in_order(text: str, first: str) -> str:
    if not (found := _IN_NUMBERS.match(text)):
        return text
    day, month = (found[1], found[3]) if first == "day" else (found[3], found[1])
    return f"{'20' * (len(found[4]) == 2)}{found[4]}-{month:0>2}-{day:0>2}{text[found.end() :]}"


def with_iso_date(text: str) -> str:
    """`2026-03-04 23:59` for `Mittwoch, 4. März 2026, 23:59`. Other text is left as it is."""
    if _SERIAL.fullmatch(text):
        moment = _SERIAL_ZERO + timedelta(seconds=round(float(text.replace(",", ".")) * 86400))
        return moment.date().isoformat() if text.isdigit() else moment.isoformat(" ")
    for pattern in _DATES:
        if (found := pattern.match(text)) and (month := _month(found["month"])):
            return f"{found['year']}-{month:02}-{found['day']:0>2}{text[found.end() :]}"
    return text


def _month(word: str) -> int | None:
    """The only month whose name starts with `word`."""
    letters = "".join(filter(str.isalpha, unicodedata.normalize("NFKD", word.lower())))
    months = [month for month, names in enumerate(_MONTHS, 1) if f" {letters}" in f" {names}"]
    return months[0] if len(months) == 1 else None
