"""What intake hands to the rest of the grader."""

from msgspec import Struct

from grader.results import Note, Source
from grader.submission.entries import Entry


class HandIn(Struct):
    """Whose work this is and where its files are. None of them has been read."""

    student: str
    entries: list[Entry] = []
    name: str = ""
    platform: str = "plain"  # One of `platforms.NAMES`.
    submitted_at: str = ""
    late: bool = False  # The platform's own mark.
    aliases: list[str] = []  # Other ids. One such as "moodle:12" means nothing elsewhere.
    flags: list[str] = []
    refusal: str = ""
    group: str = ""  # The same for all who share these files.
    former_id: str = ""  # What an earlier run may have called it, such as its team's name.
    upload: str = ""  # What the platform calls it, where feedback must name it.
    receipt: Entry | None = None  # Blackboard's, with the student's name and the files' names.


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
    aliases: list[str] = []  # The hand-in's.
    notebooks: dict[str, bytes] = {}  # Each notebook's whole file, by its source's name.
    unused: dict[str, bytes] = {}  # The files of a hand-in with no code, for a marker to read.
