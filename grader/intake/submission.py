"""What intake hands to the rest of the grader."""

from msgspec import Struct

from grader.results import Note, Source


class Submission(Struct):
    """One student's work, read into memory. Names are relative POSIX paths that stay inside."""

    student: str
    name: str = ""
    sources: list[Source] = []  # Scripts and notebooks, decoded, sorted by name.
    data: dict[str, bytes] = {}  # Other files that the code may open, answers.yaml among them.
    notes: list[Note] = []  # For the student.
    flags: list[str] = []  # For the TA.
    refusal: str = ""  # Why nothing can be graded: an empty file, a PDF, a broken zip, a limit.
    submitted_at: str = ""  # ISO 8601; with no offset where the platform gives local time.
    digest: str = ""  # Of the names and content of `sources` and `data`.
