"""What a person needs to mark by hand, as an output folder keeps it.

manual.json             the manual items: their prompts and model answers
answers/<student>.json  the student's answer to each, and the whole hand-in to read
"""

from pathlib import Path
from typing import Literal

from msgspec import Struct

from grader.base.files import read_stored
from grader.base.names import file_stem
from grader.results import GRADE_AGAIN

QUESTIONS = "manual.json"


class Block(Struct, omit_defaults=True):
    """One piece of a document. Any of it may be hostile.

    The text of an image or a PDF is a `data:` address.
    """

    kind: Literal["markdown", "code", "output", "error", "html", "image", "pdf"]
    text: str
    images: dict[str, str] = {}  # For markdown: the address of each image that it names.


class Answer(Struct):
    """A student's answer to one manual item."""

    state: Literal["answered", "empty", "lost"]  # "lost": its place is not in the hand-in.
    digest: str  # Equal for equal answers. For a lost one, of the whole hand-in.
    text: str = ""  # As markdown, without outputs, and cut short.
    blocks: list[Block] = []


class HandInFile(Struct):
    """A file to read. One that cannot be shown has no blocks."""

    name: str
    blocks: list[Block]


class Answers(Struct):
    format: int = 1
    answers: dict[str, Answer] = {}
    files: list[HandInFile] = []


class ManualQuestion(Struct):
    prompt: str
    model_answer: Block


class ManualQuestions(Struct):
    format: int = 1
    questions: dict[str, ManualQuestion] = {}


def answers_path(folder: Path, student: str) -> Path:
    return folder / "answers" / f"{file_stem(student)}.json"


def read_answers(folder: Path, student: str) -> Answers:
    """Empty if the assignment has no manual items, or was graded by a release that kept none."""
    path = answers_path(folder, student)
    return read_stored(path, Answers, way_out=GRADE_AGAIN) if path.exists() else Answers()


def read_questions(folder: Path) -> dict[str, ManualQuestion]:
    path = folder / QUESTIONS
    if not path.exists():
        return {}
    return read_stored(path, ManualQuestions, way_out=GRADE_AGAIN).questions
