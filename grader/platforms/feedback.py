"""The zip that gives each Moodle participant their report as a feedback file."""

import io
import re
import zipfile
from pathlib import Path

from grader.base.errors import GraderError
from grader.base.names import file_stem
from grader.platforms.roster import RosterRow
from grader.results import Result


def feedback_zip(folder: Path, marked: list[tuple[Result, RosterRow]]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for result, row in marked:
            report = folder / "reports" / f"{file_stem(result.student)}.html"
            try:
                page = report.read_bytes()
            except OSError as error:
                raise GraderError(
                    f"Cannot read {report}: {error.strerror}. Run `grader grade` again."
                ) from None
            archive.writestr(f"{_participant_folder(result, row)}/feedback.html", page)
    return buffer.getvalue()


def _participant_folder(result: Result, row: RosterRow) -> str:
    """Moodle splits this at underscores to find the number, so the name must have none."""
    numbers = [text for text in [row.platform_id, *result.aliases] if text.startswith("moodle:")]
    if not numbers:
        raise GraderError(
            f"{row.label} has no participant number for the feedback zip. "
            "Give the assignment's offline grading worksheet as --gradebook."
        )
    name = re.sub(r'[_/\\:*?"<>|]', " ", row.name or result.name).strip(". ") or "Participant"
    return f"{name}_{re.sub(r'[^0-9]', '', numbers[0])}_assignsubmission_file_"
