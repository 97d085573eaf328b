"""A student's report as one self-contained HTML page."""

import html

from grader.report import terminal
from grader.results import Result


def render(result: Result) -> str:
    text = html.escape(terminal.render(result, colour=False))
    return f'<!doctype html><meta charset="utf-8"><title>Report</title><pre>{text}</pre>'
