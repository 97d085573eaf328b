"""The faults of one question, found by marking answers whose verdicts are known."""

from collections.abc import Iterator
from fractions import Fraction

from grader.base.errors import CourseFault
from grader.course.course import Course
from grader.course.questions.question import Question
from grader.course.questions.versions import clashes
from grader.grading.answers.marks import Reply, judge, parse_answer
from grader.results import ExerciseResult

_STUDENTS_PER_SEED = 4


def question_faults(course: Course, id: str, seeds: int) -> list[str]:
    """Every fault of a question, on the common numbers and on some students' own."""
    try:
        question = course.question(id)
        if question.spec.frozen:
            return []
        if question.choices:
            return list(_choices(question))
        count = seeds * _STUDENTS_PER_SEED if question.is_personal else 0
        students = [f"s{number:02}" for number in range(1, count + 1)]
        found = [*_expect(question), *_personal(question, students)]
        found += [fault for student in ["", *students] for fault in _verdicts(question, student)]
        return list(dict.fromkeys(found))
    except CourseFault as fault:
        return [str(fault).removesuffix(".")]


def _choices(question: Question) -> Iterator[str]:
    for letter, choice in question.spec.choices.items():
        if letter != question.spec.expect and not choice.hint:
            yield f"the wrong choice {letter} has no hint"
        if (read := parse_answer(question, choice.text)) != letter:
            yield f"the choices {read} and {letter} have the same text"


def _expect(question: Question) -> Iterator[str]:
    """Compares the answer with `expect`, to as many places as `expect` has."""
    spec = question.spec
    right, _ = question.values(spec.given, common=True)
    for value, expected in zip(
        right, spec.expect if isinstance(spec.expect, list) else [spec.expect]
    ):
        places = len(str(expected).partition(".")[2])
        if abs(value - Fraction(str(expected))) > Fraction(1, 2 * 10**places):
            yield f"the answer is {float(value):.10g}, which does not round to {expected}"


def _personal(question: Question, students: list[str]) -> Iterator[str]:
    answers: dict[str, list[Fraction]] = {}
    for student in students:
        given, version = question.draw(student)
        answer = question.values(given, common=False)[0]
        if question.draw(student)[1] != version:
            yield "the same student gets different numbers. Take all randomness from rng"
        if len(answer) != len(question.common.right):
            yield "the number of values in the answer differs between students"
        changed = [name for name in given if given[name] != question.spec.given[name]]
        for name in changed:
            if f"{{{name}}}" not in question.spec.prompt:
                yield f"{name} differs between students, and the prompt does not show {{{name}}}"
        answers[student] = answer
    if students and len(set(map(tuple, answers.values()))) < len(students) / 2:
        yield "most students share their answer with another. Draw from more numbers"


def _verdicts(question: Question, student: str) -> Iterator[str]:
    given, version = question.draw(student) if student else (question.spec.given, question.common)
    right, wrong = question.values(given, common=not student)
    for first, second in clashes(version):
        if first:
            yield f"the mistakes {first} and {second} give the same answer. Change the numbers"
        else:
            yield f"the mistake {second} gets full marks. Ask for more places, or other numbers"
    if _mark(question, right, student).status != "passed":
        yield "the answer changes from one run to the next"
    for name, values in wrong.items():
        if len(values) != len(right):
            yield f"the mistake {name} gives {len(values)} numbers, and the answer {len(right)}"
        elif not clashes(version):
            named = _mark(question, values, student).diagnosis
            if named is None or named.id != name:
                yield f"the mistake {name} is not diagnosed"


def _mark(question: Question, values: list[Fraction], student: str) -> ExerciseResult:
    places = question.spec.places
    rounded = values if places is None else [round(value, places) for value in values]
    return judge(question, Reply(rounded), student, 1)
