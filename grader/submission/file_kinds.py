"""Telling code from other files, by name and by content."""

import re

from grader.base.encodings import decode, encoding_of
from grader.base.names import stem
from grader.results import Source
from grader.submission import limits
from grader.submission.limits import Unreadable
from grader.submission.notebooks import read_notebook

WANTED = "Hand in a .py file or a .ipynb notebook, or a zip of them."

_CODE_NAME = re.compile(r"\.(py|ipynb)( ?\(\d+\))?(\.txt|\.json)*$", re.IGNORECASE)
_ANSWERS_NAME = re.compile(r"(\.ya?ml)(\.txt)*$", re.IGNORECASE)
_TAR_NAME = re.compile(r"\.(tar( ?\(\d+\))?(\.gz|\.bz2|\.xz)?|tgz)$", re.IGNORECASE)
_DEFINITION = re.compile(r"^(def \w+ *\(|class \w+ *[(:])", re.MULTILINE)
_SIGNATURES = {
    b"%PDF": "a PDF",
    b"{\\rtf": "a rich-text (RTF) document",
    b"\xd0\xcf\x11\xe0": "a Word or Office document",
    b"Rar!\x1a": "a RAR archive",
    b"7z\xbc\xaf": "a 7z archive",
    b"\x1f\x8b": "a gzip archive",
    b"\x89PNG": "an image",
    b"\xff\xd8\xff": "an image",
    b"<!DOCTYPE html": "a web page",
    b"<!doctype html": "a web page",
    b"<html": "a web page",
}
_OFFICE_PARTS = (b"[Content_Types].xml", b"word/document.xml", b"application/vnd.oasis")


def is_code_name(name: str) -> bool:
    """Whether a file is named as a script or notebook, as `hw1.py.txt` is too."""
    return bool(_CODE_NAME.search(name))


def is_answers_name(name: str) -> bool:
    """Whether a file is named as YAML."""
    return bool(_ANSWERS_NAME.search(name))


def is_zip_name(name: str) -> bool:
    return name.lower().endswith(".zip")


def is_tar_name(name: str) -> bool:
    return bool(_TAR_NAME.search(name))


def is_zip(data: bytes) -> bool:
    """Whether this is a zip archive. Office documents do not count: they hold no code."""
    return data.startswith(b"PK\3\4") and not _is_office(data)


def data_name(name: str) -> str:
    """`answers.yaml` for `answers.YAML.txt`."""
    return _ANSWERS_NAME.sub(lambda match: match[1].lower(), name)


def describe(name: str, data: bytes) -> str | None:
    """What a file is, where it is plainly not code."""
    if not data.strip():
        return "empty"
    if name.lower().endswith((".doc", ".docx", ".odt", ".pages")) or _is_office(data):
        return "a Word or Office document"
    return next((kind for start, kind in _SIGNATURES.items() if data.startswith(start)), None)


def read_source(name: str, data: bytes) -> Source:
    """A file that is named as code. Its content says whether it is a script or a notebook."""
    base = _CODE_NAME.sub("", name)
    if (kind := describe(name, data)) and kind != "empty":
        raise Unreadable(f"{name} is {kind}, not Python code. {WANTED}")
    if _starts_like_json(data):
        if notebook := read_notebook(f"{base}.ipynb", data):
            return _within_limit(notebook)
        if ".ipynb" in name[len(base) :].lower():
            raise Unreadable(f"{name} is a damaged notebook. Open it in Jupyter and save it again.")
    limits.check_size(f"The code in {name}", len(data) // 4, limits.SOURCE_BYTES)  # Even in UTF-32.
    text = decode(data)
    if text.count("\0") > len(text) // 1000 and not _DEFINITION.search(text):
        raise Unreadable(f"{name} is a binary file, not Python code. {WANTED}")
    return _within_limit(Source(f"{base}.py", text.replace("\0", "")))


def misnamed_source(name: str, data: bytes) -> Source | None:
    """A notebook or script that was saved as .txt or .json, or with no extension."""
    folder, slash, file = name.rpartition("/")
    base = folder + slash + stem(file)
    if describe(name, data):
        return None
    if _starts_like_json(data):
        notebook = read_notebook(f"{base}.ipynb", data)
        return notebook and _within_limit(notebook)
    if file.lower().endswith((".md", ".html", ".htm", ".rst", ".tex", ".csv", ".yaml", ".yml")):
        return None
    if len(data) <= limits.SOURCE_BYTES:
        text = decode(data)
        if "\0" not in text and _DEFINITION.search(text):
            return Source(f"{base}.py", text)
    return None


def _is_office(data: bytes) -> bool:
    return data.startswith(b"PK") and any(part in data[:200] for part in _OFFICE_PARTS)


def _starts_like_json(data: bytes) -> bool:
    head = data[:200]
    return head.decode(encoding_of(head), "ignore").lstrip("\ufeff \t\r\n").startswith("{")


def _within_limit(source: Source) -> Source:
    limits.check_size(f"The code in {source.name}", len(source.text), limits.SOURCE_BYTES)
    return source
