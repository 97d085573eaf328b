"""The zip that returns the reports to the students, in bulk."""

import io
import zipfile
from pathlib import Path
from typing import NamedTuple

from grader.base.errors import GraderError
from grader.platforms.people import RosterRow
from grader.platforms.platform import Platform
from grader.results import Result
from grader.results.folder import Folder


class Feedback(NamedTuple):
    content: bytes
    unreached: list[str]  # The students to whom the platform cannot take a report, and why.


def feedback_zip(
    folder: Path, platform: Platform, marked: list[tuple[Result, RosterRow]]
) -> Feedback:
    """The reports of these students, each named as the platform needs."""
    files: dict[str, bytes] = {}
    reached, unreached = set(), []
    for result, row in marked:
        if file := platform.feedback_file(result, row, _report(folder, result)):
            files[file[0]] = file[1]
            reached.add(result.group)
        else:
            unreached.append((result.group, f"{row.label} {platform.feedback_needs}"))
    # A platform that takes one file for a group shows it to all of them.
    left = [why for group, why in unreached if not group or group not in reached]
    if left and not files:
        raise GraderError(f"No report can be returned. {left[0]}.")
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return Feedback(buffer.getvalue(), left)


def _report(folder: Path, result: Result) -> bytes:
    path = Folder(folder).report_path(result.student)
    try:
        return path.read_bytes()
    except OSError as error:
        raise GraderError(
            f"Cannot read {path}: {error.strerror}. Run `grader grade` again."
        ) from None
