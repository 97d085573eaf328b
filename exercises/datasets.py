"""The course's small data sets.

A *table* is a list of dicts of text, one per row. The label is the last column. Every call
returns a fresh table, so it is safe to change.

>>> examples = playtennis()
>>> domains_of(examples, "PlayTennis")["Wind"]
['Weak', 'Strong']

For pandas, use `pd.DataFrame(restaurant())`: `pd.read_csv` takes the value "None" for a gap.
"""

import csv
from collections.abc import Mapping, Sequence
from pathlib import Path

__all__ = [
    "animals",
    "domains_of",
    "enjoysport",
    "enjoysport_domains",
    "load",
    "playtennis",
    "reading",
    "restaurant",
    "restaurant_prices",
]

_DATA = Path(__file__).with_name("data")


def load(name: str) -> list[dict[str, str]]:
    """Read the data set of that name, such as "restaurant"."""
    names = sorted(path.stem for path in _DATA.glob("*.csv"))
    if name not in names:
        raise ValueError(f"there is no data set {name!r}; choose from {', '.join(names)}")
    with (_DATA / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def domains_of(examples: Sequence[Mapping[str, str]], target: str) -> dict[str, list[str]]:
    """Map each attribute but `target` to the values that it takes, in order of appearance."""
    if not examples or target not in examples[0]:
        raise ValueError(f"examples must be a non-empty table with the column {target!r}")
    return {
        attribute: list(dict.fromkeys(row[attribute] for row in examples))
        for attribute in examples[0]
        if attribute != target
    }


def restaurant() -> list[dict[str, str]]:
    """Russell and Norvig's 12 restaurant visits. The label `WillWait` is "Yes" or "No".

    Sources differ on `Raining` in the fourth row. It is "Yes" here.
    """
    return load("restaurant")


def restaurant_prices() -> list[dict[str, str]]:
    """The same 12 visits with only `WillWait` and a numeric `Price`, as text such as "40"."""
    return load("restaurant_prices")


def enjoysport() -> list[dict[str, str]]:
    """Mitchell's 4 days for concept learning. The label `EnjoySport` is "Yes" or "No"."""
    return load("enjoysport")


def enjoysport_domains() -> dict[str, list[str]]:
    """Every value of the EnjoySport attributes, with the two that its rows never show."""
    domains = domains_of(enjoysport(), "EnjoySport")
    domains["Sky"].append("Cloudy")
    domains["Wind"].append("Weak")
    return domains


def playtennis() -> list[dict[str, str]]:
    """Quinlan's 14 days, as given by Mitchell. The label `PlayTennis` is "Yes" or "No"."""
    return load("playtennis")


def animals() -> list[dict[str, str]]:
    """Six mammals and five birds, and whether each `Flies`. The label is `Class`.

    The notes give only the counts; the species in `Animal` are chosen to match them.
    """
    return load("animals")


def reading() -> list[dict[str, str]]:
    """The truth table of the notes' rules for whether a user "reads" or "skips" a message.

    The label is `Action`.
    """
    return load("reading")
