"""Finding each student's answers to the items that a person marks.

An answer is looked for between a starter's two marker comments, in the cells with its tag or its
nbgrader id, and in the Otter question that has its prompt. What the student was given is left out.
"""

import hashlib
import re
from collections.abc import Iterator
from difflib import SequenceMatcher

from grader.base.text import count, listed, points, shorten
from grader.course import manual
from grader.course.schema import ManualSpec
from grader.results import ExerciseResult, Note, tidy
from grader.results.answers import Answer, Answers, Block
from grader.submission.documents import (
    Cell,
    Document,
    Pictures,
    Room,
    documents,
    markdown_block,
    readable_files,
)
from grader.submission.hand_in import Submission

MAX_TEXT = 20_000  # Characters of an answer that its result holds.
_LEAST_LIKENESS = 0.6  # Of an Otter question's first words to an item's prompt.
_OTTER = re.compile(r"<!--\s*(BEGIN|END) QUESTION[^>]{0,500}-->")
_PLACEHOLDERS = [
    manual.WRITE_HERE,
    manual.CODE_HERE,
    manual.END_NOTICE,
    "Type your answer here, replacing this text.",
    "YOUR ANSWER HERE",
    "# YOUR CODE HERE",
    "raise NotImplementedError()",
]
_STRING = re.compile(r'''^[rR]?("""|\'\'\')(.*?)(?:\1[ \t]*$|\Z)''', re.M | re.S)
_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]+")


def find_answers(submission: Submission, items: dict[str, ManualSpec]) -> Answers:
    """The answer to each item, and the whole hand-in for a marker to read."""
    found = documents(submission)
    files = readable_files(found)
    otter = [_otter_answers(document, items) for document in found]
    answers = {}
    for id, item in items.items():
        places = [
            _place(id, item, document) or questions.get(id)
            for document, questions in zip(found, otter)
        ]
        # A hand-in may hold the untouched starter too, or two copies of the work.
        written = [Room().fit(_written(cells, item)) for cells in places if cells is not None]
        distinct = {_digest(blocks): blocks for blocks in written if blocks}
        blocks = Room().fit([block for blocks in distinct.values() for block in blocks])
        if blocks:
            answers[id] = Answer("answered", _digest(blocks, *distinct), _as_text(blocks), blocks)
        elif written:
            answers[id] = Answer("empty", "empty")
        else:
            everything = [block for file in files for block in file.blocks]
            answers[id] = Answer("lost", _digest(everything, submission.digest))
    return Answers(answers=answers, files=files)


def unmarked(items: dict[str, ManualSpec], found: Answers) -> list[ExerciseResult]:
    """Each item's part of a result, before a person has marked it."""
    results = []
    for id, item in items.items():
        result = ExerciseResult(id, "missing", 0, tidy(item.points), item.title or id, "manual")
        answer = found.answers[id]
        result.answer, result.answer_digest = answer.text, answer.digest
        result.answer_state = answer.state
        results.append(result)
    return results


def reminders(submission: Submission, items: dict[str, ManualSpec]) -> list[Note]:
    """What a self-check says of each item: whether a marker will find an answer."""
    notes = []
    answers = find_answers(submission, items).answers if items else {}
    for id, answer in answers.items():
        if answer.state == "answered":
            state = f"They will see {_size(answer)}."
        elif answer.state == "empty":
            state = "You have not answered it yet."
        else:
            state = "Its place is not in your file. Copy it from a new starter."
        worth = points(items[id].points)
        unit = "point" if worth == "1" else "points"
        notes.append(Note(f"A person will mark {id} ({worth} {unit}). {state}"))
    return notes


def _size(answer: Answer) -> str:
    def texts(kind: str) -> list[str]:
        return [block.text for block in answer.blocks if block.kind == kind]

    amounts = {
        "word": sum(len(text.split()) for text in texts("markdown")),
        "code line": sum(text.count("\n") + 1 for text in texts("code")),
        "picture": len(texts("image")) + sum(len(block.images) for block in answer.blocks),
    }
    return listed([count(n, noun) for noun, n in amounts.items() if n]) or "its output"


def _place(id: str, item: ManualSpec, document: Document) -> list[Cell] | None:
    """The cells between the item's markers, and those that carry its tag or nbgrader id."""
    begin, end = (
        re.compile(rf"(?:<!--|#)[ \t]*{re.escape(words)}(?:[ \t]*-->|[ \t]*$)", re.MULTILINE)
        for words in manual.markers(id)
    )
    cells = document.cells
    first = next((n for n, cell in enumerate(cells) if begin.search(cell.source.text)), None)
    chosen: dict[int, list[Cell]] = {}
    if first is not None:
        rest = _with_text(cells[first], begin.split(cells[first].source.text, 1)[1])
        for number, cell in enumerate([rest, *cells[first + 1 :]], first):
            inside, *after = end.split(cell.source.text, 1)
            chosen[number] = [_with_text(cell, inside)]
            if after and number == first and cell.source.kind == "code":
                parts = _script_parts(inside, document.pictures)
                chosen[number] = [*map(Cell, parts), _with_text(cell, "")]
            if after:
                break
        else:  # With no end, only the tags can say what belongs to the answer.
            chosen = {}
    for number, cell in enumerate(cells):
        if manual.tag(id) in cell.tags or cell.nbgrader_id == (item.nbgrader_id or id):
            chosen.setdefault(number, [cell])
    return [cell for number in sorted(chosen) for cell in chosen[number]] or None


def _with_text(cell: Cell, text: str) -> Cell:
    return cell._replace(source=Block(cell.source.kind, text, cell.source.images))


def _script_parts(text: str, pictures: Pictures) -> Iterator[Block]:
    """In a script, strings that stand alone are prose. So are comments, where there is no code."""
    for number, part in enumerate(_STRING.split(text)):
        lines = [line.strip() for line in part.strip().split("\n")]
        if number % 3 == 2:
            yield markdown_block(part, pictures)
        elif number % 3 == 0 and all(line[:1] in "#" for line in lines):
            prose = "\n".join(line.removeprefix("#").removeprefix(" ") for line in lines)
            yield markdown_block(prose, pictures)
        elif number % 3 == 0:
            yield Block("code", part)


def _otter_answers(document: Document, items: dict[str, ManualSpec]) -> dict[str, list[Cell]]:
    """Otter's markers carry no names, so each question goes to the item whose prompt is nearest."""
    questions = list(_otter_questions(document.cells))[:200]
    pairs = []
    for place, (id, item) in enumerate(items.items()):
        prompt = item.prompt.split()[:200]
        for number, cells in enumerate(questions):
            words = " ".join(cell.source.text[:5000] for cell in cells).split()[: len(prompt)]
            likeness = SequenceMatcher(None, prompt, words, autojunk=False).ratio() if prompt else 0
            # Where the numbers agree, the order is enough, even if a prompt has been reworded.
            if likeness >= _LEAST_LIKENESS or (len(questions) == len(items) and place == number):
                pairs.append((-likeness, place, number, id))
    matched: dict[str, int] = {}
    for *_, number, id in sorted(pairs):
        if id not in matched and number not in matched.values():
            matched[id] = number
    return {id: questions[number] for id, number in matched.items()}


def _otter_questions(cells: list[Cell]) -> Iterator[list[Cell]]:
    """One cell may end a question and begin the next."""
    question: list[Cell] | None = None
    for cell in cells:
        is_markdown = cell.source.kind == "markdown"
        parts = _OTTER.split(cell.source.text) if is_markdown else [cell.source.text]
        for number, part in enumerate(parts):
            if number % 2:
                if question is not None:
                    yield question
                question = [] if part == "BEGIN" else None
            elif question is not None:
                question.append(_with_text(cell, part))
    if question is not None:
        yield question


def _written(cells: list[Cell], item: ManualSpec) -> list[Block]:
    """What the student added. A cell that is as it was given says nothing, nor do its outputs."""
    placeholders = set(map(_gist, _PLACEHOLDERS))
    asked = placeholders | set(map(_gist, item.prompt.split("\n")))
    given = asked | set(map(_gist, item.template.split("\n")))
    blocks = []
    for cell in cells:
        kind, lines = cell.source.kind, cell.source.text.split("\n")
        pictures = [output for output in cell.outputs if output.kind == "image"]
        if all(_gist(line) in given for line in lines):
            # Given code may draw what the student computed elsewhere, as markers may hold a plot.
            blocks += pictures
            continue
        own = [line for line in lines if not _gist(line) or _gist(line) not in placeholders]
        while kind == "markdown" and _gist(own[0]) in asked - {""} or not own[0].strip():
            del own[0]
        blocks += [Block(kind, "\n".join(own).rstrip(), cell.source.images), *cell.outputs]
    return blocks


def _gist(line: str) -> str:
    """A line without the spacing, emphasis and comment signs that tools put around it."""
    return " ".join(line.split()).strip("#_*. ")


def _digest(blocks: list[Block], *more: str) -> str:
    """Spacing counts only in code, and the addresses in objects' names never do."""
    parts = list(more)
    for block in blocks:
        if block.kind == "code":
            text = "\n".join(line.rstrip() for line in block.text.split("\n") if line.strip())
        else:
            text = " ".join(_ADDRESS.sub("", block.text).split())
        parts += [block.kind, text, *block.images.values()]
    return hashlib.sha256("\0".join(parts).encode(errors="replace")).hexdigest()[:20]


def _as_text(blocks: list[Block]) -> str:
    parts = []
    for block in blocks:
        if block.kind == "markdown":
            parts.append(block.text)
        elif block.kind == "code":
            parts.append(f"````python\n{block.text}\n````")
        elif block.kind == "image":
            parts.append("![a plot]()")
    return shorten("\n\n".join(parts), MAX_TEXT)
