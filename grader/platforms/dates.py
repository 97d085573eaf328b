"""Dates as platforms write them in their users' languages. `strptime` knows only the locale's."""

import re
import unicodedata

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


def with_iso_date(text: str) -> str:
    """`2026-03-04 23:59` for `Mittwoch, 4. März 2026, 23:59`. Other text is left as it is."""
    for pattern in _DATES:
        if (found := pattern.match(text)) and (month := _month(found["month"])):
            return f"{found['year']}-{month:02}-{found['day']:0>2}{text[found.end() :]}"
    return text


def _month(word: str) -> int | None:
    """The only month whose name starts with `word`."""
    letters = "".join(filter(str.isalpha, unicodedata.normalize("NFKD", word.lower())))
    months = [month for month, names in enumerate(_MONTHS, 1) if f" {letters}" in f" {names}"]
    return months[0] if len(months) == 1 else None
