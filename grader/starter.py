"""`starter`, which gives the text that `grader start` writes."""

from grader.student.starter import Form, starter

__all__ = ["Form", "starter"]
