"""From a hand-in to a submission: its code as text, and its other files as bytes."""

import hashlib
import os
from pathlib import Path

from grader.base.encodings import decode
from grader.base.errors import GraderError
from grader.base.names import readable, stem
from grader.results import Note, Source
from grader.submission import file_kinds, limits
from grader.submission.cell_marks import cell_marks
from grader.submission.contents import Unpacker, add_file, free_name
from grader.submission.entries import Entry, entry_at
from grader.submission.hand_in import HandIn, Submission
from grader.submission.limits import Refused, Unreadable


def read_submission(path: Path, student: str | None = None) -> Submission:
    """One student's file, notebook, folder or zip."""
    entry = given_entry(path)
    if entry.kind == "folder":
        default, entry = entry.name, entry.named("")
    else:
        default = stem(entry.name)
    return read_hand_in(HandIn(readable(student) if student else default, [entry]))


def given_entry(path: Path) -> Entry:
    """The entry for a path that the user typed, or an error that says why there is none."""
    try:
        return entry_at(str(path), readable(os.path.basename(os.path.abspath(path))) or "hand-in")
    except FileNotFoundError:
        raise GraderError(f"{readable(str(path))} does not exist.") from None
    except OSError as error:
        raise GraderError(f"Cannot read {readable(str(path))}: {error.strerror}.") from None


def read_hand_in(hand_in: HandIn) -> Submission:
    """Reads a hand-in into memory. One that cannot be graded gets a `refusal`."""
    submission = Submission(
        hand_in.student,
        hand_in.name,
        flags=list(hand_in.flags),
        refusal=hand_in.refusal,
        submitted_at=hand_in.submitted_at,
        aliases=hand_in.aliases,
    )
    try:
        if not submission.refusal:
            _fill(submission, hand_in.entries)
    except Refused as refusal:
        submission.refusal = str(refusal)
    except OSError as error:
        submission.refusal = f"The hand-in cannot be read: {error.strerror}."
    submission.digest = _digest(submission)
    return submission


def _fill(submission: Submission, entries: list[Entry]) -> None:
    unpacker = Unpacker()
    files = unpacker.unpack(entries)
    problems = unpacker.problems
    _check_names(files)
    sources, data = _sort_out(files, problems, submission.notebooks)
    answers = any(file_kinds.is_answers_name(name) and _has_text(data[name]) for name in data)
    if not answers and not any(source.text.strip() for source in sources):
        submission.unused = data
        raise Refused(problems[0] if problems else _why_no_work(files))
    submission.sources, submission.data = sources, data
    submission.notes = [Note(f"A file was left out. {problem}") for problem in problems[:20]]
    submission.flags += [note.message for note in submission.notes]


def _check_names(files: dict[str, bytes]) -> None:
    """A zip can hold names that no folder could."""
    for name in files:
        parts = name.encode().split(b"/")
        if max(map(len, parts)) > limits.NAME_BYTES or len(name.encode()) > limits.PATH_BYTES:
            raise Refused(f"The name {name[:60]}... is too long for a file.")
        folder = name
        while folder := folder.rpartition("/")[0]:
            if folder in files:
                raise Refused(f"{folder} is both a file and a folder in the hand-in.")


def _sort_out(
    files: dict[str, bytes], problems: list[str], notebooks: dict[str, bytes]
) -> tuple[list[Source], dict[str, bytes]]:
    """The code and the other files. Each notebook also goes into `notebooks`, whole."""
    sources: dict[str, Source] = {}
    data: dict[str, bytes] = {}
    guess = not any(file_kinds.is_code_name(name) and files[name].strip() for name in files)
    size = 0
    for name in sorted(files, key=lambda name: (not name.endswith((".py", ".ipynb")), name)):
        try:
            source = _source(name, files[name], guess)
        except Unreadable as problem:
            problems.append(str(problem))
            continue
        if source is None:
            add_file(data, file_kinds.data_name(name), files[name])
            continue
        source.name = free_name(source.name, sources)
        sources[source.name] = source
        if source.name.endswith(".ipynb"):
            notebooks[source.name] = files[name]
        size += len(source.text)
        limits.check_size("The code in the hand-in", size, limits.CODE_BYTES)
    return [sources[name] for name in sorted(sources)], data


def _source(name: str, data: bytes, guess: bool) -> Source | None:
    if file_kinds.is_code_name(name):
        return file_kinds.read_source(name, data)
    return file_kinds.misnamed_source(name, data) if guess else None


def _has_text(data: bytes) -> bool:
    return bool(decode(data[:10_000]).strip())


def _why_no_work(files: dict[str, bytes]) -> str:
    if not files:
        return f"The hand-in is empty: it has no files. {file_kinds.WANTED}"
    name = min(files, key=lambda name: (not file_kinds.is_code_name(name), name))
    if file_kinds.is_code_name(name) or file_kinds.is_answers_name(name):
        return f"{name} is empty: it has no code or answers. Was it saved before it was handed in?"
    if kind := file_kinds.describe(name, files[name]):
        return f"{name} is {kind}, and the hand-in has no Python code. {file_kinds.WANTED}"
    listed = ", ".join(sorted(files)[:3]) + (" and more" if len(files) > 3 else "")
    return f"The hand-in has no Python code, only {listed}. {file_kinds.WANTED}"


def _digest(submission: Submission) -> str:
    digest = hashlib.sha256(submission.refusal.encode())
    code = [(f"{item.name}{item.cells}", item.text.encode()) for item in submission.sources]
    # Otter and nbgrader grade by what a cell's metadata says, too.
    marked = (
        data for data in submission.notebooks.values() if b"otter" in data or b"nbgrader" in data
    )
    code += [
        ("marks", repr(marks).encode(errors="replace"))
        for marks in map(cell_marks, marked)
        if marks
    ]
    for name, content in code + sorted((submission.data or submission.unused).items()):
        digest.update(f"\0{name}\0{len(content)}\0".encode())
        digest.update(content)
    return digest.hexdigest()
