"""How each learning platform names the files in its download.

Each module's `claim` takes the entries of one folder, and returns the hand-ins that it finds
and the entries that are not its own.
"""

from grader.platforms import blackboard, brightspace, canvas, git, gradescope, moodle, plain
from grader.submission.entries import Entry
from grader.submission.hand_in import HandIn


def recognise(entries: list[Entry], prefix: str | None) -> list[HandIn]:
    """The hand-ins, if a platform made these names. A stray file is a hand-in of its own."""
    if prefix:
        hand_ins, others = git.claim(entries, prefix)
    else:
        for platform in (gradescope, moodle, blackboard, brightspace, canvas, git):
            hand_ins, others = platform.claim(entries)
            if hand_ins:
                break
    return hand_ins + plain.hand_ins(others) if hand_ins else []
