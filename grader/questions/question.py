"""`freeze`, which gives a question's rubric in the form that a handout holds."""

from grader.course.questions.question import Question, freeze

__all__ = ["Question", "freeze"]
