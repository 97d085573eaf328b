"""A wheel of this grader, made from its installed files with no build tools."""

import base64
import csv
import hashlib
import io
import stat
import zipfile
from collections.abc import Mapping
from importlib import metadata

from grader.base.errors import GraderError
from grader.course.code import BUILT_IN, PARTS
from grader.course.secrets import visible_files

_WHEEL = "Wheel-Version: 1.0\nGenerator: mlgrader\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def own_wheel() -> tuple[str, bytes]:
    """Builds the wheel, and gives its file name and its content."""
    try:
        installed = metadata.distribution("mlgrader")
    except metadata.PackageNotFoundError:
        raise GraderError("--gradescope needs mlgrader to be installed with pip.") from None
    paths = [path for package in ("grader", *PARTS) for path in visible_files(BUILT_IN / package)]
    files = {path.relative_to(BUILT_IN).as_posix(): path.read_bytes() for path in paths}
    stem = f"mlgrader-{installed.version}"
    about = {name: installed.read_text(name) for name in ("METADATA", "entry_points.txt")}
    for name, text in (about | {"WHEEL": _WHEEL}).items():
        files[f"{stem}.dist-info/{name}"] = (text or "").encode()
    record = f"{stem}.dist-info/RECORD"
    return f"{stem}-py3-none-any.whl", zipped(files | {record: _record(files, record)})


def _record(files: Mapping[str, bytes], own_name: str) -> bytes:
    text = io.StringIO()
    table = csv.writer(text, lineterminator="\n")
    for name, content in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=")
        table.writerow([name, f"sha256={digest.decode()}", len(content)])
    table.writerow([own_name, "", ""])
    return text.getvalue().encode()


def zipped(files: Mapping[str, bytes]) -> bytes:
    """A zip, always the same for the same files. Those that start with `#!` are executable."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 3  # Unix, or the mode would be ignored.
            entry.external_attr = (stat.S_IFREG | (0o755 if content[:2] == b"#!" else 0o644)) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
