"""The files that an assignment asks for, beside the code."""

import fnmatch
import posixpath
from collections.abc import Sequence

from grader.base.text import listed
from grader.results import Note
from grader.submission.hand_in import Submission


def missing_files(submission: Submission, required: Sequence[str]) -> tuple[list[str], list[Note]]:
    """A flag and a note, if a pattern matches no file with content, in any folder or case."""
    contents = {**submission.data, **submission.unused}
    names = [name for name, content in contents.items() if content]
    names += [source.name for source in submission.sources]
    missing = [pattern for pattern in required if not any(_fits(n, pattern) for n in names)]
    if not missing:
        return [], []
    them = "it is" if len(missing) == 1 else "they are"
    note = Note(f"This assignment also asks for {listed(missing)}, and {them} not here, or empty.")
    return [f"Required file: the hand-in lacks {listed(missing)}."], [note]


def _fits(name: str, pattern: str) -> bool:
    name, pattern = name.casefold(), pattern.casefold()
    if "/" not in pattern:
        name = posixpath.basename(name)
    return any(fnmatch.fnmatchcase(name, each) for each in (pattern, f"*/{pattern}"))
