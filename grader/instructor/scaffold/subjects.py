"""What an exercise takes and how it is called: a function, or a class and its methods."""

import ast
import inspect
import re
import sys
import typing
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from grader.course.declarative.hooks import LIBRARIES
from grader.instructor.scaffold.extraction import Definition
from grader.instructor.scaffold.guesses import Clues, Options
from grader.instructor.scaffold.inputs import EMPTY, Input, Unknown, input_for
from grader.instructor.scaffold.sketches import Ranges, Sketch
from grader.instructor.scaffold.stubs import methods_of
from grader.sandbox.inside.usage import evaluate
from grader.values.forms import sequence

# The dimensions of guessed shapes: rows, columns and one more.
_LENGTHS: list[Ranges] = [
    ([5, 8], [1, 8], [2, 8], [3, 8], [4, 8]),
    ([2, 3], [1, 4], [2, 4], [1, 3]),
    ([2, 4], [1, 4]),
]
_TALL: list[Ranges] = [([5, 8],), ([2, 3], [1, 3]), ([2, 4],)]  # The first is always the longest.


@dataclass
class Subject:
    name: str
    reference: Callable[..., Any]
    dimensions: dict[str, Ranges] = field(default_factory=dict)  # No argument has their names.
    inputs: list[Input] = field(default_factory=list)
    unknown: dict[str, str] = field(default_factory=dict)  # Why each has no source.
    order: list[str] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)  # Optional arguments that no case gives.
    call: str = ""
    is_procedure: bool = False

    def run(self, case: dict[str, Any]) -> Any:
        if not self.call:
            return self.reference(*(case[name] for name in self.order))
        return evaluate(self.call, {**LIBRARIES, **case, self.name: self.reference})


@dataclass
class _Parameter:
    name: str
    hint: Any
    default: Any = EMPTY
    is_new: bool = False
    keyword: str = ""  # Such as "axis=", for one that cannot be passed by position.


def read_subject(
    node: Definition, reference: Any, examples: list[dict[str, Any]], sketch: Sketch
) -> Subject:
    """Works out how to call `reference`, and what to try for each argument that `sketch` omits."""
    parameters = _parameters(reference)
    use = f"{node.name}({', '.join(p.keyword + p.name for p in parameters)})"
    call = use if any(p.keyword for p in parameters) else ""
    if isinstance(node, ast.ClassDef):
        call = _use_of_class(node, reference, use, parameters)
    elif (returned := _returned_parameters(node, reference)) is not None:
        call = f"{use}({', '.join(_add(parameters, p) for p in returned)})"
    order = [parameter.name for parameter in parameters]
    subject = Subject(node.name, reference, order=order, call=call)
    subject.left_out = [n for n in inspect.signature(reference).parameters if n not in order]
    text = ast.unparse(node)
    subject.is_procedure = isinstance(node, ast.FunctionDef) and not _gives_value(node)
    shorter = _shorter_vectors(examples)
    is_tall = bool(shorter or re.search(r"\b(solve|p?inv|lstsq|polyfit)\(", text))
    subject.dimensions = _dimensions(sketch, order, is_tall)
    lengths = list(subject.dimensions)[:3]

    def make(parameter: _Parameter, lengths: list[str]) -> Input:
        if sources := sketch.sources.get(parameter.name):
            return Input(parameter.name, [], [()], Options(sources))
        seen = [example[parameter.name] for example in examples if parameter.name in example]
        seen += sketch.seen.get(parameter.name, [])
        seen = [value for value in seen if value is not None]
        clues = Clues(parameter.name, seen, text, _compared_with(node, parameter.name), lengths)
        apart = parameter.is_new or parameter.name in shorter
        is_bare = parameter.hint is EMPTY and not seen and parameter.default is EMPTY
        hint = sketch.hints.get(parameter.name, EMPTY) if is_bare else parameter.hint
        return input_for(hint, parameter.default, clues, apart)

    for parameter in parameters:
        try:
            subject.inputs.append(make(parameter, lengths))
        except Unknown as unknown:
            subject.unknown[parameter.name] = str(unknown)
    if not sketch.dimensions and not any(item.layers for item in subject.inputs):
        subject.inputs = [make(p, []) for p in parameters if p.name not in subject.unknown]
    return subject


def _dimensions(sketch: Sketch, arguments: list[str], is_tall: bool) -> dict[str, Ranges]:
    """The sketch's, longest first, and enough more to make three.

    Where `is_tall`, rows always outnumber columns, as linear equations need.
    """
    names = sorted(sketch.dimensions, key=lambda name: -sketch.dimensions[name][0][0])
    found = {name: sketch.dimensions[name][: 1 if is_tall else None] for name in names}
    for name, ranges in list(zip("ndm", _TALL if is_tall else _LENGTHS))[len(names) :]:
        while name in arguments or name in found:
            name += "_"
        found[name] = ranges
    return found


def _shorter_vectors(examples: list[dict[str, Any]]) -> set[str]:
    """The arguments that an example shows to have a length of their own."""
    found: set[str] = set()
    for example in examples:
        sized = {n: v for n, v in example.items() if isinstance(v, str) or sequence(v)}
        if not any(sequence(next(iter(value), None)) for value in sized.values()):
            for name, value in sized.items():
                alike = [len(other) for other in sized.values() if type(other) is type(value)]
                found |= {name} if len(value) < max(alike) else set()
    return found


def _hint(annotation: Any, owner: Any) -> Any:
    if not isinstance(annotation, str):
        return annotation
    try:
        return eval(annotation, dict(vars(sys.modules[owner.__module__])))
    except Exception:
        return EMPTY


def _parameters(function: Any, skip: int = 0) -> list[_Parameter]:
    """Those by position, up to the first that is None unless given, and plain keyword options."""
    found, by_position = [], True
    for p in list(inspect.signature(function).parameters.values())[skip:]:
        by_position &= p.kind <= p.POSITIONAL_OR_KEYWORD and p.default is not None
        if by_position or p.kind != p.POSITIONAL_ONLY and isinstance(p.default, (int, float, str)):
            hint, keyword = _hint(p.annotation, function), "" if by_position else f"{p.name}="
            found.append(_Parameter(p.name, hint, p.default, keyword=keyword))
    return found


def _add(parameters: list[_Parameter], parameter: _Parameter) -> str:
    while any(other.name == parameter.name for other in parameters):
        parameter.name, parameter.is_new = f"{parameter.name}_new", True
    parameters.append(parameter)
    return parameter.name


def _returned_parameters(node: ast.FunctionDef, function: Any) -> list[_Parameter] | None:
    """Those of the function that it returns, if its hint or its last line shows one."""
    hint = _hint(inspect.signature(function).return_annotation, function)
    args, inner = typing.get_args(hint), _returned_function(node)
    if not inner and "Callable" not in str(typing.get_origin(hint) or hint):
        return None
    guessed = [float] * (len(inner.args.args) if inner else 1)
    hints = args[0] if args and isinstance(args[0], list) else guessed
    return [_Parameter("x" + f"{i + 1}" * (len(hints) > 1), kind) for i, kind in enumerate(hints)]


def _returned_function(node: ast.FunctionDef) -> ast.FunctionDef | ast.Lambda | None:
    value = last.value if isinstance(last := node.body[-1], ast.Return) else None
    inner = {part.name: part for part in node.body if isinstance(part, ast.FunctionDef)}
    return value if isinstance(value, ast.Lambda) else inner.get(getattr(value, "id", ""))


def _use_of_class(node: ast.ClassDef, kind: type, made: str, parameters: list[_Parameter]) -> str:
    """Makes one, calls the methods that change it, and gathers what the others return."""
    steps = [f"model = {made}"]
    results: list[str] = []
    asked: dict[str, str] = {}
    methods = [method for method in methods_of(node) if method.name != "__init__"]
    for method in sorted(methods, key=lambda method: (_gives_value(method), method.name != "fit")):
        names = []
        for parameter in _parameters(getattr(kind, method.name), skip=1):
            if not _gives_value(method):
                names.append(parameter.keyword + _add(parameters, parameter))
                continue
            if (name := parameter.name) not in asked:
                asked[name] = _add(parameters, parameter)
            names.append(parameter.keyword + asked[name])
        use = f"model.{method.name}".removesuffix(".__call__") + f"({', '.join(names)})"
        (results if _gives_value(method) else steps).append(use)
    last = results[0] if len(results) == 1 else f"({', '.join(results)})"
    return "\n".join([*steps, last])


def _gives_value(method: ast.FunctionDef) -> bool:
    returned = [
        ast.unparse(n.value) for n in ast.walk(method) if isinstance(n, ast.Return) and n.value
    ]
    return method.name != "fit" and bool(set(returned) - {"self", "None"})


def _compared_with(node: Definition, name: str) -> list[str]:
    """Such as "l1" and "l2", from `if norm == "l1"` and `norm in ("l2",)`."""
    found = []
    for test in ast.walk(node):
        if isinstance(test, ast.Compare) and ast.unparse(test.left) in (name, f"self.{name}"):
            constants = (n.value for n in ast.walk(test) if isinstance(n, ast.Constant))
            found += [value for value in constants if isinstance(value, str) and value]
    return list(dict.fromkeys(found))
