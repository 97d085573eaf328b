"""Describes what users can rely on, and records that for a release.

After raising the version for a release, run `python tests/public_surface.py`. It writes what the
release adds to `tests/releases/<version>.json`. A record is never edited afterwards.
"""

import hashlib
import inspect
import json
import pkgutil
import sys
from importlib import import_module
from pathlib import Path
from unittest.mock import Mock

import click

import exercises
import grader
import reference
from grader import authoring, cli, pytest_plugin
from grader.course import Course

RELEASES = Path(__file__).with_name("releases")
STUDENTS = ("s01", "20231234", "Zoë O'Neil", "a.b@example.edu")

# The doors that the manual names, and what a caller needs to pass through them.
DOORS = (
    "grader.check",
    "grader.starter.starter",
    "grader.questions.question.freeze",
    "grader.course.Assignment",
    "grader.course.Course",
    "grader.course.Course.assignment",
    "grader.course.Course.question",
    "grader.course.Course.select",
)


def resolve(name):
    """The object with this dotted name. Raises ImportError or AttributeError if there is none."""
    return pkgutil.resolve_name(name)


def python_names():
    """Every dotted name that a program may use."""
    yield from DOORS
    for name in reference.__all__:
        home = getattr(reference, name).__module__
        topic = ".".join(home.split(".")[:2])
        yield from _with_members(f"reference.{name}")
        yield from (f"{topic}.{name}", f"{home}.{name}")
    for found in pkgutil.iter_modules(exercises.__path__, "exercises."):
        for name, value in vars(import_module(found.name)).items():
            if not name.startswith("_") and getattr(value, "__module__", None) == found.name:
                yield from _with_members(f"{found.name}.{name}")
    for name in authoring.__all__:
        yield from _with_members(f"grader.authoring.{name}")
    for name in authoring.pictures.__all__:
        yield from _with_members(f"grader.authoring.pictures.{name}")


def _with_members(name):
    yield name
    if inspect.isclass(value := resolve(name)):
        yield from (f"{name}.{member}" for member in vars(value) if not member.startswith("_"))


def parameters(value):
    """A callable's parameters as they are written, such as ["x", "*", "k=3"], or else None."""
    if inspect.isclass(value) and inspect.isfunction(value.__init__):
        return parameters(value.__init__)[1:]
    if not (inspect.isfunction(value) or inspect.isclass(value)):
        return None
    try:
        signature = inspect.signature(value)
    except ValueError:
        return None
    written = []
    for parameter in signature.parameters.values():
        if parameter.kind is parameter.KEYWORD_ONLY and not any(p[0] == "*" for p in written):
            written.append("*")
        text = str(parameter.replace(annotation=parameter.empty, default=parameter.empty))
        if parameter.default is not parameter.empty:
            text += f"={getattr(parameter.default, '__name__', repr(parameter.default))}"
        written.append(text)
        if parameter.kind is parameter.POSITIONAL_ONLY:
            written = [p for p in written if p != "/"] + ["/"]
    return written


def command_line(command=cli.main, words="grader"):
    """Each command, argument and flag, with what it accepts."""
    found = {words: {}}
    context = click.Context(command, **command.context_settings)
    arguments = [p for p in command.params if isinstance(p, click.Argument)]
    for parameter in command.get_params(context):
        accepts = {
            "values": 0 if getattr(parameter, "is_flag", False) else parameter.nargs,
            "repeats": parameter.multiple,
            "required": parameter.required,
            "choices": list(getattr(parameter.type, "choices", [])),
        }
        names = parameter.opts + parameter.secondary_opts
        if parameter in arguments:
            names = [f"<{arguments.index(parameter) + 1}>"]
        found |= {f"{words} {name}": accepts for name in names}
    if isinstance(command, click.Group):
        for name in command.list_commands(context):
            found |= command_line(command.get_command(context, name), f"{words} {name}")
    return found


def pytest_options():
    """The plugin's options and settings, each with the way in which it is read."""
    parser = Mock()
    pytest_plugin.pytest_addoption(parser)
    found = {}
    for call in parser.getgroup().addoption.call_args_list:
        found |= dict.fromkeys(call.args, call.kwargs.get("action", "store"))
    for call in parser.addini.call_args_list:
        name, _, *kind = call.args
        found[name] = kind[0] if kind else call.kwargs.get("type", "string")
    return found


def personal_numbers(course, id):
    """A short hash of the numbers that each of `STUDENTS` gets in the question."""
    drawn = (course.question(id).draw(student)[0] for student in STUDENTS)
    texts = (json.dumps(given, sort_keys=True) for given in drawn)
    return [hashlib.sha256(text.encode()).hexdigest()[:10] for text in texts]


def assignment_points(course, name):
    """What each exercise of the assignment is worth."""
    points = course.assignment(name).points
    return {
        id: float(course.points(id) if worth is None else worth) for id, worth in points.items()
    }


def surface():
    """All that is promised today, by section and then by name."""
    course = Course()
    questions = [id for id in course.ids if course.is_question(id)]
    return {
        "python": {name: parameters(resolve(name)) for name in python_names()},
        "command line": command_line(),
        "pytest": pytest_options(),
        "assignments": {name: assignment_points(course, name) for name in course.assignment_files},
        "personal numbers": {
            id: personal_numbers(course, id) for id in questions if course.question(id).is_personal
        },
    }


def recorded(section):
    """Each (name, description) that some release has promised."""
    records = (json.loads(path.read_text("utf-8")) for path in sorted(RELEASES.glob("*.json")))
    return [promise for record in records for promise in record.get(section, {}).items()]


def record():
    """Write what no earlier release has promised, one name to a line."""
    path = RELEASES / f"{grader.__version__}.json"
    if path.exists():
        sys.exit(f"{path.name} is recorded already. Raise the version in grader/__init__.py first.")
    sections = []
    for section, promises in surface().items():
        earlier = recorded(section)
        new = [promise for promise in sorted(promises.items()) if promise not in earlier]
        lines = ",\n".join(f"  {json.dumps(name)}: {json.dumps(value)}" for name, value in new)
        sections.append(f' "{section}": {{\n{lines}\n }}')
    path.write_bytes(("{\n" + ",\n".join(sections) + "\n}\n").encode())
    print(f"Wrote {path}.")


if __name__ == "__main__":
    record()
