"""Marking a submission's written answers."""

import contextlib
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from grader.base.errors import CourseFault
from grader.course.questions.question import NoNumbers, Question
from grader.course.questions.students import canonical
from grader.course.questions.versions import digest, fits, written
from grader.course.ready import ReadyAssignment, ReadyExercise
from grader.grading.answers.arithmetic import Ambiguous, Unreadable
from grader.grading.answers.computed import Computed
from grader.grading.answers.notation import PLAIN_ONLY, Wanted, read_choice, read_numbers
from grader.grading.answers.search import Answer, Answers
from grader.results import Counterexample, Diagnosis, ExerciseResult, Note, Place, Status, tidy
from grader.sandbox.plan import Plan
from grader.sandbox.processes import Sandbox
from grader.sandbox.session import Session
from grader.submission.file_choice import is_named, is_side_file
from grader.submission.hand_in import Submission

Value = str | list[Fraction]

# In the prompt's last sentence, which is the one that asks.
_UPPER_BOUND = re.compile(r"(?:at most|upper bound|largest|greatest)[^.?]*[.?]?\s*$", re.IGNORECASE)
_TWO_READINGS = (
    "That is ambiguous: a comma before three digits could mean decimals or thousands. Both were "
    "tried. Write a point for decimals, and nothing for thousands."
)


class Reply(NamedTuple):
    """What a student said to one question. With no `value`, `status` and `message` say why."""

    value: Value | None = None
    text: str = ""
    place: Place | None = None
    status: Status = "failed"
    message: str = ""
    other: Value | None = None  # What the text means if its commas mark thousands.


@dataclass
class Marks:
    results: dict[str, ExerciseResult] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)
    lines: set[tuple[str, int]] = field(default_factory=set)  # Answers, which need not be Python.
    session: Session | None = None  # If an answer had to be worked out.

    def without_answered(self, notes: list[Note]) -> list[Note]:
        """Without complaints about lines such as `q_gain = 0.54 bits`, which were read as text."""
        return [n for n in notes if not n.place or (n.place.file, n.place.line) not in self.lines]


def mark_questions(
    submission: Submission,
    assignment: ReadyAssignment,
    sandbox: Sandbox,
    numbers: str | None,
    plan: Plan,
) -> Marks:
    """Marks the assignment's questions. `numbers` is as for `grade`."""
    asked = assignment.questions.values()
    if not asked:
        return Marks()
    answers = Answers(submission, assignment.known_ids)
    marks = Marks(notes=list(answers.notes))
    questions = [ready.key for ready in asked if isinstance(ready.key, Question)]
    given = [answer for question in questions for answer in answers.given(question.id)]
    with contextlib.closing(Computed(submission, given, sandbox, plan)) as computed:
        replies = {
            q.id: _reply(q, answers, computed, marks, assignment.settings.file) for q in questions
        }
    marks.session = computed.session
    if submission.refusal:
        replies = dict.fromkeys(replies, Reply(status="missing", message=submission.refusal))
    students = [""]
    if any(question.is_personal for question in questions):
        personal = assignment.settings.personal
        students = _students(submission, answers.students, personal, numbers, marks)
    by_item = bool(assignment.partial_credit)
    options = [
        [_result(ready, replies.get(ready.id), student, by_item) for ready in asked]
        for student in students
    ]
    marks.results = {result.id: result for result in max(options, key=_merit)}
    return marks


def _merit(results: list[ExerciseResult]) -> tuple[float, int]:
    return sum(r.score for r in results), sum(r.diagnosis is not None for r in results)


def _students(
    submission: Submission, marked: list[str], personal: bool, numbers: str | None, marks: Marks
) -> list[str]:
    """Those whose numbers may count, with "" for the common ones."""
    if numbers is not None:
        student = numbers or next(iter(marked), "")
        if other := next((id for id in marked if canonical(id) != canonical(student)), None):
            marks.notes.append(_mismatch(other, student))
        if personal and not student:
            message = "Only your own numbers count in this assignment. Use --student with your id."
            marks.notes.append(Note(message))
        return [student]
    own = {canonical(id): id for id in [submission.student, *submission.aliases] if id.strip()}
    mine = [id for id in marked if canonical(id) in own]
    if others := [id for id in marked if canonical(id) not in own]:
        student = (mine or [submission.student])[0]
        marks.notes.append(_mismatch(others[0], student))
        marks.flags.append(marks.notes[-1].message)
        return mine or [student]
    return mine or ([*own.values()] if personal and own else ["", *own.values()])


def _mismatch(marked: str, student: str) -> Note:
    return Note(
        f'The starter was made for "{marked}". It was marked on the numbers of "{student}".'
    )


def _reply(
    question: Question, answers: Answers, computed: Computed, marks: Marks, file: str
) -> Reply:
    given = answers.given(question.id)
    marks.lines |= {(a.source.name, a.line) for a in given if not a.must_run}
    filled = _final([answer for answer in given if not answer.is_blank], marks)
    replies = [_read(question, answer, computed) for answer in filled]
    replies = [reply for reply in replies if reply.status != "missing"]
    if not replies:
        return _absence(question.id, answers)
    replies = _from_the_main_file(question.id, replies, file, marks)
    first = replies[0]
    if rival := next((reply for reply in replies if reply.value != first.value), None):
        assert first.place and rival.place
        places = f"{first.place.label} and {rival.place.label}"
        marks.flags.append(f"{question.id} has two different answers: {places}.")
        return Reply(place=first.place, message=f"There are two answers: {places}. Keep one.")
    return first


def _from_the_main_file(id: str, replies: list[Reply], named: str, marks: Marks) -> list[Reply]:
    """Leaves out the replies in copies and drafts, or beside the file that the assignment names."""

    def standing(reply: Reply) -> tuple[bool, bool]:
        file = reply.place.file if reply.place else ""
        return is_named(file, named), not is_side_file(file)

    best = max(replies, key=standing)
    for other in replies:
        if standing(other) < standing(best) and other.value != best.value:
            assert best.place and other.place
            message = f"{id} has another answer in {other.place.label}. Marked: {best.place.label}."
            marks.notes.append(Note(message))
            marks.flags.append(f"Choice between files: {message}")
    return [reply for reply in replies if standing(reply) == standing(best)]


def _final(answers: Sequence[Answer], marks: Marks) -> list[Answer]:
    """In a Python file the last assignment wins, as it does when the file is run."""
    last = {answer.source.name: answer for answer in answers}
    for file, answer in last.items():
        if answer.is_python and not (answer.must_run or answer.has_names):
            earlier = (a for a in answers if a.source.name == file and a.text != answer.text)
            if any(earlier):
                message = f"`{answer.name}` is set more than once. The last one was marked."
                marks.notes.append(Note(message, answer.source.place(answer.line)))
    kept = (a for a in answers if not a.is_python or a is last[a.source.name])
    return list({(a.text, a.is_python and a.source.name): a for a in kept}.values())[:20]


def _absence(id: str, answers: Answers) -> Reply:
    if near := answers.misspelt().get(id):
        place = near.source.place(near.line)
        message = f"There is no answer to `{id}`. Is `{near.name}` ({place.label}) meant to be it?"
        return Reply(place=place, status="missing", message=message)
    if blanks := answers.given(id):
        place = blanks[-1].source.place(blanks[-1].line)
        return Reply(place=place, status="missing", message="Not answered yet.")
    message = f"Not answered. Write `{id} = ...` in your code, or `{id}: ...` in answers.yaml."
    return Reply(status="missing", message=message)


def _read(question: Question, answer: Answer, computed: Computed) -> Reply:
    text, place = answer.text, answer.source.place(answer.line)
    try:
        if answer.must_run or answer.has_names and not _stands_alone(question, text):
            text = _worked_out(question, answer, computed)
            if Answer(answer.name, text, answer.source, answer.line).is_blank:
                return Reply(status="missing")
        value, *others = _readings(question, text)
        return Reply(value, text, place, other=next(iter(others), None))
    except Unreadable as problem:
        return Reply(None, text, place, message=str(problem))


def _worked_out(question: Question, answer: Answer, computed: Computed) -> str:
    """The value of an answer that is code, or its text if that is a formula that cannot run."""
    if question.spec.plain:
        raise Unreadable(PLAIN_ONLY)
    try:
        return computed.text(answer)
    except Unreadable:
        if _stands_alone(question, answer.text):  # As in `q = log2(6)`, with no import.
            return answer.text
        raise


def _stands_alone(question: Question, text: str) -> bool:
    """Whether text with a bare word in it is an answer as it stands, as in `q = b` or `a or b`."""
    words = text.lower().replace(",", " ").strip("()[]").split()
    if question.choices and set(words) <= {*question.choices, "or", "and"}:
        return True
    try:
        return bool(parse_answer(question, text))
    except Unreadable:
        return False


def parse_answer(question: Question, text: str) -> Value:
    return _readings(question, text)[0]


def _readings(question: Question, text: str) -> list[Value]:
    """Two for 1,899. They are a factor of 1000 apart, so accepting either lets nobody hedge."""
    if question.choices:
        return [read_choice(text, question.choices)]
    spec, is_upper_bound = question.spec, bool(_UPPER_BOUND.search(question.spec.prompt))
    wanted = Wanted(len(question.common.right), spec.unit, spec.plain, is_upper_bound)
    try:
        return [read_numbers(text, wanted)]
    except Ambiguous:
        return [read_numbers(text, wanted, comma) for comma in (".", "")]


def _result(
    ready: ReadyExercise[Question], reply: Reply | None, student: str, by_item: bool
) -> ExerciseResult:
    worth = tidy(float(ready.points))
    try:
        if isinstance(ready.key, CourseFault):
            raise ready.key.with_traceback(None)
        assert reply
        return judge(ready.key, reply, student, worth, by_item)
    except (CourseFault, NoNumbers) as fault:
        return ExerciseResult(
            ready.id, "grader_error", 0, worth, ready.title, "question", message=str(fault)
        )


def judge(
    question: Question, reply: Reply, student: str, worth: float, by_item: bool = False
) -> ExerciseResult:
    """Marks one reply. The result never holds the right answer.

    With `by_item`, each right item of a list earns its share of the points.
    """
    if reply.other is None:
        return _judge(question, reply, student, worth, by_item)
    readings = [reply._replace(value=v, message=_TWO_READINGS) for v in (reply.value, reply.other)]
    results = [_judge(question, reading, student, worth, by_item) for reading in readings]
    return max(
        results,
        key=lambda result: (result.score, result.status == "passed", bool(result.diagnosis)),
    )


def _judge(
    question: Question, reply: Reply, student: str, worth: float, by_item: bool
) -> ExerciseResult:
    version, spec = question.version(student), question.spec
    result = ExerciseResult(question.id, reply.status, 0, worth, question.title, "question")
    result.formula, result.statement = spec.formula, version.statement
    result.message, result.defined_at = reply.message, reply.place
    shown = " ".join(reply.text[:200].split())
    if reply.value is None:
        result.counterexample = Counterexample(question.id, "", shown) if shown else None
        return result
    if isinstance(reply.value, str):
        answer = [digest(version.statement, reply.value)]
    else:
        answer = written(version.statement, reply.value, spec.places)
    if fits(answer, version.right):
        result.status, result.score = "passed", worth
        return result
    known = [name for name, hashes in version.mistakes.items() if fits(answer, hashes)]
    if len(known) == 1:
        name = f"choice_{reply.value}" if question.choices else known[0]
        result.diagnosis = Diagnosis(name, question.hints[known[0]])
    right = [part in hashes for part, hashes in zip(answer, version.right)]
    if by_item and any(right):
        result.score = tidy(worth * sum(right) / len(right))
        result.credit = (
            f"Each right item earns its share, and you have {sum(right)} of {len(right)}."
        )
    advice = "" if result.diagnosis else _advice(reply.value, right, spec.places)
    result.counterexample = Counterexample(question.id, "", shown, message=advice)
    result.behaviour = digest("", " ".join(answer))
    return result


def _advice(value: Value, right: list[bool], places: int | None) -> str:
    if isinstance(value, str):
        return "That is not the right choice."
    advice = "That is not the answer."
    if any(right):
        wrong = ", ".join(str(at) for at, ok in enumerate(right, 1) if not ok)
        advice = f"Part of the list is right. Work out position {wrong} again."
    if places and all((number * 10 ** (places - 1)).denominator == 1 for number in value):
        advice += f" If you rounded it, keep {places} decimal place{'s' * (places != 1)}."
    return advice
