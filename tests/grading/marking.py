"""Marking answers in this process, which needs no sandbox while no answer is code."""

from functools import cache

from grader.course.access import open_sandbox
from grader.course.assignment import Assignment
from grader.course.opening import open_course
from grader.grading.answers.marks import mark_questions
from grader.results import Source
from grader.sandbox.plan import Plan
from grader.submission.hand_in import Submission

COURSE = open_course()


@cache
def question_ids():
    return [id for id in COURSE.ids if id.startswith("q_")]


def hand_in(files, student="s01", aliases=()):
    sources = [Source(name, text) for name, text in files.items() if name.endswith(".py")]
    data = {
        name: text.encode() if isinstance(text, str) else text
        for name, text in files.items()
        if not name.endswith(".py")
    }
    return Submission(student, sources=sources, data=data, aliases=list(aliases))


def marks(files, *ids, course=COURSE, numbers="", personal=False, **who):
    assignment = Assignment("", "", dict.fromkeys(ids), personal=personal)
    with open_sandbox(course) as sandbox:
        ready = course.ready(assignment)
        return mark_questions(hand_in(files, **who), ready, sandbox, numbers, Plan())


def verdict(id, text, **options):
    return marks({"answers.yaml": f"{id}: {text}"}, id, **options).results[id]


def answer_of(id, student, course=COURSE):
    """What this student should write."""
    question = course.question(id)
    given = question.draw(student)[0] if student else question.spec.given
    values = question.values(given, common=False)[0]
    return ", ".join(f"{float(value):.{question.spec.places or 3}f}" for value in values)
