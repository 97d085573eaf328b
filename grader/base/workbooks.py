"""Excel workbooks: their sheets as rows of text, and a copy with some cells changed."""

import contextlib
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import datetime
from typing import Any

from grader.base.errors import GraderError

_MOST_UNPACKED = 1 << 30
_UNCALCULATED = re.compile(
    rb'<c r="(\w+)"(?![^>]*t="str")[^>]*><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
)


def is_workbook(data: bytes) -> bool:
    """Whether the file is an .xlsx or .xlsm, whatever its name."""
    return data.startswith(b"PK\3\4") and b"xl/workbook.xml" in data


def read_sheets(data: bytes, label: str) -> dict[str, list[list[str]]]:
    """The rows of each visible sheet, by its name. A formula gives the value that Excel saved."""
    sheets = {}
    with _opened(data, label, read_only=True, data_only=True) as book:
        for sheet in book.worksheets:
            if sheet.sheet_state == "visible":
                sheet.reset_dimensions()  # Some programs store a wrong size.
                sheets[sheet.title] = [list(map(_text, row)) for row in sheet.iter_rows()]
    return sheets


def with_numbers(data: bytes, label: str, sheet: str, cells: dict[tuple[int, int], float]) -> bytes:
    """The workbook with new numbers in some cells, each given by its row and column from 1."""
    saved = io.BytesIO()
    with _opened(data, label) as book:
        for (row, column), number in cells.items():
            book[sheet].cell(row, column).value = number
        book.save(saved)
    return saved.getvalue()


@contextlib.contextmanager
def _opened(data: bytes, label: str, **options: bool) -> Iterator[Any]:
    import openpyxl

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles and extensions that it does not know.
            _check_parts(data, label)
            yield openpyxl.load_workbook(io.BytesIO(data), **options)
    except GraderError:
        raise
    except Exception as error:  # openpyxl has no exception of its own for damage.
        raise GraderError(
            f"{label} is a damaged workbook ({type(error).__name__}). Download or save it again."
        ) from None


def _check_parts(data: bytes, label: str) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > _MOST_UNPACKED:
            raise GraderError(f"{label} unpacks to over {_MOST_UNPACKED >> 20} MB. Save it as CSV.")
        for name in archive.namelist():
            if "worksheets/" in name and (found := _UNCALCULATED.search(archive.read(name))):
                raise GraderError(
                    f"{label}: the formula in {found[1].decode()} has no saved value. "
                    "Open the workbook in a spreadsheet program, and save it."
                )


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, datetime):
        has_time = value.time() != datetime.min.time() or "h" in cell.number_format.lower()
        return value.isoformat(" ", "seconds") if has_time else value.date().isoformat()
    if type(value) is int and re.fullmatch("00+", cell.number_format):  # An id's leading zeros.
        return str(value).zfill(len(cell.number_format))
    return "" if value is None else str(value)
