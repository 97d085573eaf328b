"""Keeping what a marker needs beside the results: the manual items, and each student's answers."""

import hashlib
from pathlib import Path

import msgspec

from grader.base.files import write_whole
from grader.course import manual
from grader.course.assignment import Assignment
from grader.course.course import Course
from grader.grading.manual import find_answers, unmarked
from grader.results import Result
from grader.results.answers import QUESTIONS, ManualQuestion, ManualQuestions, answers_path
from grader.results.mark_book import adopt_items
from grader.submission.documents import markdown_block, pictures_in
from grader.submission.hand_in import Submission


def store_questions(folder: Path, course: Course, assignment: Assignment) -> None:
    """Writes the prompts and model answers, and brings the assignment's rubric items in."""
    if not assignment.manual:
        return
    source = course.assignment_files.get(assignment.name, course.root).parent

    def read(name: str) -> bytes | None:
        try:
            return (source / name).read_bytes()
        except (OSError, ValueError):
            return None

    questions = {
        id: ManualQuestion(item.prompt, markdown_block(item.model_answer, pictures_in(read)))
        for id, item in assignment.manual.items()
    }
    adopt_items(folder, {id: manual.rubric_items(item) for id, item in assignment.manual.items()})
    write_whole(folder / QUESTIONS, msgspec.json.encode(ManualQuestions(questions=questions)))


def written_digest(submission: Submission, assignment: Assignment) -> str:
    """A hash of what a marker reads and the submission's own digest leaves out, such as prose."""
    if not assignment.manual:
        return ""
    digest = hashlib.sha256()
    for content in (submission.notebooks | submission.unused).values():
        digest.update(content)
    return digest.hexdigest()


def add_manual_items(
    folder: Path, result: Result, submission: Submission, assignment: Assignment
) -> None:
    """Adds the manual items to a result, unmarked, and stores the student's answers to them."""
    if not assignment.manual or any(exercise.kind == "manual" for exercise in result.exercises):
        return  # It has them already if the grader failed on the hand-in.
    found = find_answers(submission, assignment.manual)
    write_whole(answers_path(folder, result.student), msgspec.json.encode(found))
    if not assignment.points and any(file.blocks for file in found.files):
        result.refusal = ""  # It has no code, and none was asked for.
    result.exercises += unmarked(assignment.manual, found)
