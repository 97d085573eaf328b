"""Finding hand-ins in a folder or a platform's download, and reading each into memory."""

from grader.intake.finding import find_hand_ins
from grader.intake.names import file_stem
from grader.intake.reading import read_hand_in, read_submission
from grader.intake.submission import HandIn, Submission

__all__ = ["HandIn", "Submission", "file_stem", "find_hand_ins", "read_hand_in", "read_submission"]
