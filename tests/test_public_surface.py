"""What a release offered stays. `public_surface.py` says how to record a new one."""

import json

import pytest

from grader.course import Course
from grader.questions.question import freeze
from grader.starter import starter
from tests import public_surface as surface


def broken_calls(old, new):
    """The ways in which a call that fitted the `old` parameters fails, or changes, with `new`."""
    (old_order, old_defaults), (new_order, new_defaults) = _read(old), _read(new)
    if new_order[: len(old_order)] != old_order:
        yield f"{old_order} are no longer the first arguments"
    if "/" in new and "/" not in old:
        yield "some arguments can no longer be named"
    for stars in {_stars(p) for p in old} - {_stars(p) for p in new} - {""}:
        yield f"it no longer takes {stars}arguments"
    for name, default in old_defaults.items():
        if name not in new_defaults:
            yield f"{name} is gone"
        elif default and new_defaults[name] != default:
            yield f"{name} no longer defaults to {default}"
    for name in new_defaults.keys() - old_defaults.keys():
        if not new_defaults[name]:
            yield f"{name} is new and required"


def _read(parameters):
    """The names that go by position, and each name's default ("" for none)."""
    order, defaults, by_position = [], {}, True
    for parameter in parameters:
        name, _, default = parameter.partition("=")
        if name.startswith("*"):
            by_position = False
        elif name != "/":
            defaults[name] = default
            order += [name] * by_position
    return order, defaults


def _stars(parameter):
    return "" if parameter == "*" else parameter[: len(parameter) - len(parameter.lstrip("*"))]


def broken_commands(old, new):
    """The ways in which a command line that fitted `old` is refused by `new`."""
    for name, before in old.items():
        if (now := new.get(name)) is None:
            yield f"{name} is gone"
        elif before and not _accepts_as_much(now, before):
            yield f"{name} was {before}, and is {now}"
    for name, now in new.items():
        is_known = any(new.get(known) is now for known in old)  # under any of its spellings
        if now.get("required") and not is_known and name.rpartition(" ")[0] in old:
            yield f"{name} is new and required"


def _accepts_as_much(now, before):
    return (
        now["values"] in (before["values"], -1 if before["values"] else 0)
        and now["repeats"] >= before["repeats"]
        and now["required"] <= before["required"]
        and (not now["choices"] or set() < set(before["choices"]) <= set(now["choices"]))
    )


def test_python_names_and_their_parameters_stay():
    faults, promises = [], surface.recorded("python")
    for name, old in promises:
        try:
            new = surface.parameters(surface.resolve(name))
        except (ImportError, AttributeError):
            faults.append(f"{name} is gone")
            continue
        if old is not None:
            faults += [f"{name}: {fault}" for fault in broken_calls(old, new or [])]
    assert len(promises) > 500
    assert faults == []


def test_commands_and_flags_stay():
    promised = dict(surface.recorded("command line"))
    assert "grader new exercise --course" in promised
    assert list(broken_commands(promised, surface.command_line())) == []


def test_pytest_options_stay():
    promised = dict(surface.recorded("pytest"))
    assert "--grader" in promised
    assert promised.items() <= surface.pytest_options().items()


def test_assignments_keep_their_exercises_and_points():
    course, promised = Course(), dict(surface.recorded("assignments"))
    assert "trees" in promised
    assert {name: surface.assignment_points(course, name) for name in promised} == promised


def test_personal_numbers_stay():
    course, promised = Course(), dict(surface.recorded("personal numbers"))
    assert "q_patrons_gain" in promised
    assert {id: surface.personal_numbers(course, id) for id in promised} == promised


def test_the_first_manuals_calls_work():
    course = Course()
    text = starter(course, course.assignment("information"), "script", "s01")
    assert "def entropy(probabilities" in text
    assert "def find_s(" in starter(course, course.select(["find_s"], None))
    frozen = json.loads(freeze(course.question("q_patrons_gain"), ["s01"]))
    assert len(frozen["frozen"]["students"]) == 1


@pytest.mark.parametrize(
    "new, compatible",
    [
        (lambda a, b=1, *, c=2: 0, True),
        (lambda a=0, b=1, d=3, *more, c=2, e=4: 0, True),
        (lambda a, b=1, c=2: 0, True),
        (lambda x, b=1, *, c=2: 0, False),
        (lambda a, d=3, b=1, *, c=2: 0, False),
        (lambda a, *, b=1, c=2: 0, False),
        (lambda a, /, b=1, *, c=2: 0, False),
        (lambda a, b, *, c=2: 0, False),
        (lambda a, b=5, *, c=2: 0, False),
        (lambda a, b=1: 0, False),
        (lambda a, b=1, *, c=2, d: 0, False),
    ],
)
def test_a_change_of_parameters_is_told_from_an_addition(new, compatible):
    old = surface.parameters(lambda a, b=1, *, c=2: 0)
    assert (not list(broken_calls(old, surface.parameters(new)))) == compatible


FLAG = {"values": 1, "repeats": True, "required": False, "choices": ["a", "b"]}


@pytest.mark.parametrize(
    "flags, compatible",
    [
        ({"go --to": FLAG | {"choices": ["a", "b", "c"]}, "go --new": FLAG}, True),
        ({"go --to": FLAG, "stop": {}, "stop --now": FLAG | {"required": True}}, True),
        ({}, False),
        ({"go --to": FLAG | {"choices": ["a"]}}, False),
        ({"go --to": FLAG | {"values": 0}}, False),
        ({"go --to": FLAG | {"repeats": False}}, False),
        ({"go --to": FLAG | {"required": True}}, False),
        ({"go --to": FLAG, "go --new": FLAG | {"required": True}}, False),
    ],
)
def test_a_change_of_flags_is_told_from_an_addition(flags, compatible):
    faults = list(broken_commands({"go": {}, "go --to": FLAG}, {"go": {}} | flags))
    assert (not faults) == compatible
