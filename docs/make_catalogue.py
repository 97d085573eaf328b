"""Writes catalogue.md from the built-in course. Run it as `python docs/make_catalogue.py`."""

import inspect
import re
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

import yaml

from grader.course.course import Course
from grader.course.files import Entry

PAGE = Path(__file__).resolve().with_name("catalogue.md")


def catalogue() -> str:
    course = Course()
    entries = course.entries()
    questions = sum(entry.kind == "question" for entry in entries)
    lines = [
        "# Catalogue",
        "",
        f"The built-in course has {len(entries) - questions} code exercises and {questions} "
        "[written questions](questions.md).",
        "An exercise's id is the name of its function, in a submission and in `reference`.",
        "Each topic is also an assignment: `grader start -a trees -o .` writes its starter.",
        "The assignment `further` holds the exercises and questions that no topic's own does.",
        "The last column gives the lecture notes and the heading that an entry comes from.",
        "[Errors in the notes](errata.md) says which notes those are.",
        "",
        "`python docs/make_catalogue.py` generates this page, with the places in `sources.yaml`.",
    ]
    for topic in dict.fromkeys(entry.topic for entry in entries):
        lines += _topic(course, topic, [entry for entry in entries if entry.topic == topic])
    return "\n".join(lines) + "\n"


def _topic(course: Course, topic: str, entries: list[Entry]) -> Iterator[str]:
    module = import_module(f"reference.{topic}")
    exercises = [entry for entry in entries if entry.kind == "code"]
    yield from ["", f"## {course.assignment(topic).title} (`{topic}`)"]
    yield from _table(
        ["Exercise", "Reference function", "Formula"],
        {
            e.id: [_text(e.title), _link(course, getattr(module, e.id)), _formula(course, e.id)]
            for e in exercises
        },
    )
    others = {name: getattr(module, name) for name in module.__all__ if name not in course.ids}
    yield from _table(
        ["Also in the reference", "What it gives"],
        {name: [_link(course, function), _summary(function)] for name, function in others.items()},
    )
    yield from _table(
        ["Question", "Title", "Answer"],
        {
            e.id: [f"`{e.id}`", _text(e.title), _answer_form(course, e.id)]
            for e in entries
            if e.kind == "question"
        },
    )


def _table(headings: list[str], rows: dict[str, list[str]]) -> Iterator[str]:
    """The rows of these entries, each with its places in the notes."""
    if rows:
        yield from [
            "",
            f"| {' | '.join(headings)} | In the notes |",
            "|---" * len(headings) + "|---|",
        ]
    for name, cells in rows.items():
        if name not in places():
            raise SystemExit(f"Say in docs/sources.yaml where {name} comes from.")
        yield f"| {' | '.join(cells)} | {'; '.join(places()[name])} |"


@cache
def places() -> dict[str, list[str]]:
    """The places in the notes that each name comes from."""
    found: dict[str, list[str]] = {}
    sources = yaml.safe_load(PAGE.with_name("sources.yaml").read_bytes())
    for notes, sections in sources.items():
        for heading, names in sections.items():
            for name in names.split():
                found.setdefault(name, []).append(f"{notes}: {heading}")
    return found


def _link(course: Course, function: Any) -> str:
    path = Path(inspect.getfile(function)).resolve().relative_to(course.root)
    return f"[`{function.__name__}`](../{path.as_posix()})"


def _formula(course: Course, id: str) -> str:
    """A bar would end the table's cell, so it is written by name."""
    formula = " ".join(course.rubric(id).data.get("formula", "").split())
    formula = formula.replace(r"\|", r"\Vert ").replace("|", r"\vert ")
    return f"$`{formula.strip()}`$" if formula else ""


def _summary(function: Any) -> str:
    return _text((inspect.getdoc(function) or "").partition("\n\n")[0])


def _answer_form(course: Course, id: str) -> str:
    data = course.rubric(id).data
    if "choices" in data:
        return "A letter"
    return f"{len(data['expect'])} numbers" if isinstance(data["expect"], list) else "A number"


def _text(text: str) -> str:
    escaped = re.sub(r"(`[^`]*`)|[*_<$]", lambda found: found[1] or f"\\{found[0]}", text)
    return " ".join(escaped.split()).replace("|", r"\|")


if __name__ == "__main__":
    PAGE.write_bytes(catalogue().encode())
