"""Finding each student's answers to the items that a person marks.

An answer is looked for between a starter's two marker comments, in the cells with its tag or its
nbgrader id, and in the Otter question that has its prompt. What the student was given is left out.
"""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import dropwhile

from grader.base.text import count, in_points, listed, shorten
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
_OTTER = re.compile(r"<!--\s*(BEGIN|END) QUESTION\s*-->")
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

Stretch = dict[int, list[Cell]]  # The parts of some cells, by those cells' places in their file.


def find_answers(submission: Submission, items: dict[str, ManualSpec]) -> Answers:
    """The answer to each item, and the whole hand-in for a marker to read."""
    found = documents(submission)
    files = readable_files(found)
    otter = [_otter_answers(document, items) for document in found]
    answers = {}
    for id, item in items.items():
        places = [
            _place(id, item, document, questions.get(id, {}))
            for document, questions in zip(found, otter)
        ]
        # A hand-in may hold the untouched starter too, or two copies of the work.
        written = [Room().fit(_written(cells, item)) for cells in places if cells]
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
        notes.append(Note(f"A person will mark {id} ({in_points(items[id].points)}). {state}"))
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


def _place(id: str, item: ManualSpec, document: Document, question: Stretch) -> list[Cell]:
    """The cells between the item's markers or in its Otter question, and those that name it."""
    chosen = _between_markers(id, document) or _without_prompt(question, item.prompt)
    for number, cell in enumerate(document.cells):
        if _names(cell, id, item):
            chosen.setdefault(number, [cell])
    return [cell for number in sorted(chosen) for cell in chosen[number]]


def _names(cell: Cell, id: str, item: ManualSpec) -> bool:
    return manual.tag(id) in cell.tags or cell.nbgrader_id == (item.nbgrader_id or id)


def _between_markers(id: str, document: Document) -> Stretch:
    """Nothing unless both markers are there, since the answer might then be any length."""
    begin, end = (
        re.compile(rf"(?:<!--|#)[ \t]*{re.escape(words)}(?:[ \t]*-->|[ \t]*$)", re.MULTILINE)
        for words in manual.markers(id)
    )
    chosen: Stretch = {}
    for number, cell in enumerate(document.cells):
        text = cell.source.text
        if not chosen and not begin.search(text):
            continue
        inside, *after = end.split(text if chosen else begin.split(text, 1)[1], 1)
        if after and not chosen and cell.source.kind == "code":
            parts = _script_parts(inside, document.pictures)
            return {number: [*map(Cell, parts), _with_text(cell, "")]}
        chosen[number] = [_with_text(cell, inside)]
        if after:
            return chosen
    return {}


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


def _otter_answers(document: Document, items: dict[str, ManualSpec]) -> dict[str, Stretch]:
    """Otter's markers carry no names, so each question goes to the item whose prompt is nearest."""
    questions = list(_otter_questions(document.cells))[:200]
    pairs = []
    for number, question in enumerate(questions):
        cells = [cell for part in question.values() for cell in part]
        words = " ".join(cell.source.text[:5000] for cell in cells[:50]).split()
        for place, (id, item) in enumerate(items.items()):
            prompt = item.prompt.split()[:200]
            likeness = SequenceMatcher(None, prompt, words[: len(prompt)], False).ratio()
            likeness = bool(prompt) * likeness + any(_names(cell, id, item) for cell in cells)
            # Where the numbers agree, the order is enough, even if a prompt has been reworded.
            if likeness >= _LEAST_LIKENESS or (len(questions) == len(items) and place == number):
                pairs.append((-likeness, place, number, id))
    matched: dict[str, int] = {}
    for *_, number, id in sorted(pairs):
        if id not in matched and number not in matched.values():
            matched[id] = number
    return {id: questions[number] for id, number in matched.items()}


def _otter_questions(cells: list[Cell]) -> Iterator[Stretch]:
    """One cell may end a question and begin the next."""
    question: Stretch | None = None
    for number, cell in enumerate(cells):
        is_markdown = cell.source.kind == "markdown"
        parts = _OTTER.split(cell.source.text) if is_markdown else [cell.source.text]
        for place, part in enumerate(parts):
            if place % 2:
                if question:
                    yield question
                question = {} if part == "BEGIN" else None
            elif question is not None:
                question[number] = [_with_text(cell, part)]
    if question:
        yield question


def _without_prompt(question: Stretch, prompt: str) -> Stretch:
    """Each line of the prompt goes once only, since an answer may repeat one of its choices."""
    asked = Counter(map(_gist, prompt.split("\n")))
    answer: Stretch = {}
    for number, (cell,) in question.items():
        kept = []
        for line in cell.source.text.split("\n"):
            if _gist(line) and asked[_gist(line)] and cell.source.kind == "markdown":
                asked[_gist(line)] -= 1
            else:
                kept.append(line)
        answer[number] = [_with_text(cell, "\n".join(kept))]
    return answer


def _written(cells: list[Cell], item: ManualSpec) -> list[Block]:
    """The cells without their placeholders. Nothing, if they are still as they were given."""
    sources = [_without_placeholders(cell.source.text) for cell in cells]
    outputs = [output for cell in cells for output in cell.outputs if output.kind != "error"]
    # Given code that has been run may show what the student computed elsewhere.
    given = _wording(_without_placeholders(item.template))
    if not outputs and _wording("\n".join(sources)) in ("", given):
        return []
    blocks = []
    for cell, text in zip(cells, sources):
        blocks += [Block(cell.source.kind, text, cell.source.images), *cell.outputs]
    return blocks


def _without_placeholders(text: str) -> str:
    placeholders = set(map(_gist, _PLACEHOLDERS))
    lines = [line for line in text.split("\n") if _gist(line) not in placeholders]
    return "\n".join(dropwhile(lambda line: not line.strip(), lines)).rstrip()


def _wording(text: str) -> str:
    """The text without its layout, comment signs, and the dots that stand for missing code."""
    return " ".join(word for word in text.replace("#", " ").split() if word != "...")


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
