"""A course's CSV data sets, however a spreadsheet saved them."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from grader.base.errors import GraderError, did_you_mean

_NUMBER = re.compile(r"[-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?")
_WHOLE = re.compile(r"[-+]?\d{1,18}")
_GAPS = ("", "na", "n/a", "nan", "?")


def read_sheet(name: str, folders: Sequence[Path]) -> "Sheet":
    """The data set in the `data` folder of the first of `folders` that has it."""
    files = {p.stem: p for folder in reversed(folders) for p in folder.glob("data/*.[cC][sS][vV]")}
    if (path := files.get(name := name.removesuffix(".csv"))) is None:
        fix = did_you_mean(name, files)
        raise LookupError(f"there is no {name}.csv in exercises/data or rubrics/data.{fix}")
    return Sheet(path)


class _Words:
    """Makes the header the row with the most cells that are not numbers."""

    def __contains__(self, key: object) -> bool:
        return not re.fullmatch(r"\d+(e\d+)?", str(key))


class Sheet:
    """Whatever is wrong with it is a LookupError that names the line."""

    def __init__(self, path: Path) -> None:
        from grader.base.tables import read_table

        self.label = "/".join(path.parts[-3:])
        try:
            self._table = read_table(path, _Words())
        except GraderError as error:
            raise LookupError(str(error).replace(str(path), self.label)) from None
        self.header = list(filter(None, self._table.header))  # pandas leaves its index unnamed.
        if len(set(self.header)) < len(self.header) or not self._table.rows:
            raise LookupError(f"{self.label} needs a row of distinct column names, and then data.")

    def _cells(self, name: str) -> list[str]:
        index = self._table.header.index(name)
        return [row[index] for row in self._table.rows]

    def records(self) -> list[dict[str, str]]:
        return [dict(zip(self.header, row)) for row in zip(*map(self._cells, self.header))]

    def numbers(self, name: str, gaps: bool = False) -> list[Any]:
        """Where commas separate the cells, a comma inside one might be marking thousands."""
        cells = ["nan" if gaps and cell.lower() in _GAPS else cell for cell in self._cells(name)]
        ambiguous = self._table.separator == "," or any("." in cell for cell in cells)
        for row, cell in zip(self._table.rows, cells):
            if not (_NUMBER.fullmatch(cell) or gaps and cell == "nan") or ambiguous and "," in cell:
                wanted = "a number with a decimal point" if "," in cell else "a number"
                place = f"{self.label}, line {row.line}"
                raise LookupError(f'{place}: {name} is "{cell[:40]}", which is not {wanted}.')
        if all(map(_WHOLE.fullmatch, cells)):
            return list(map(int, cells))
        return [float(cell.replace(",", ".")) for cell in cells]

    def _is_numeric(self, name: str) -> bool:
        filled = [cell for cell in self._cells(name) if cell.lower() not in _GAPS]
        return bool(filled) and all(map(_NUMBER.fullmatch, filled))

    def column(self, name: str, gaps: bool = False) -> list[Any]:
        return self.numbers(name, gaps) if self._is_numeric(name) else self._cells(name)

    def frame(self) -> Any:
        """Gaps in a numeric column are NaN."""
        import pandas as pd

        return pd.DataFrame({name: self.column(name, gaps=True) for name in self.header})
