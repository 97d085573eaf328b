"""`grader new exercise`."""

import ast
import inspect
import math
import re
import shutil
import tempfile
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from grader.base.errors import CourseFault, GraderError
from grader.course.code import BUILT_IN, PARTS, Code
from grader.course.declarative.hooks import names_read
from grader.course.keys.builder import build_key
from grader.course.opening import open_course
from grader.instructor.scaffold.calls import Stopped, guarded
from grader.instructor.scaffold.course import missing_schemas
from grader.instructor.scaffold.docstrings import sketch_from_docstrings
from grader.instructor.scaffold.examples import doctests_of, read_examples
from grader.instructor.scaffold.extraction import Definition, SourceFile, reference_files
from grader.instructor.scaffold.new_files import flow, quoted, write_new
from grader.instructor.scaffold.probes import Chance, Prober
from grader.instructor.scaffold.schemas import schema_line
from grader.instructor.scaffold.sketches import Sketch
from grader.instructor.scaffold.stubs import stub_file
from grader.instructor.scaffold.subjects import Subject, read_subject
from grader.instructor.scaffold.watched_calls import likely_callers, sketches_from_calls, watch
from grader.instructor.validation.validator import Validator
from grader.submission.names import names_of

_SEEDS = ("", "1", "2", "3", "4")  # Those of grading and of `validate`, and two more.
_SECONDS_TO_LOAD = 30
_SECONDS_TO_VALIDATE = 60
_CASES = 30
_SLOWER_STUDENT = 20  # How many times the reference's time a right solution may take.
_MISTAKES = """\
# To name a mistake, put a wrong solution in a .py file beside this one, and list it:
# mistakes:
#   off_by_one:
#     code: the_wrong_function
#     hint: What a student who does this should read.
"""


@dataclass
class Scaffold:
    files: list[str]
    rubric: str
    is_complete: bool  # Nothing is known to keep it from validating.
    to_do: list[str]


def new_exercise(path: Path, name: str, root: Path, callers: Sequence[Path] = ()) -> Scaffold:
    """Writes an exercise for the function or class `name`. `callers` are files that call it."""
    course = open_course(root, secret=True)  # Refuses a handout: students would get the solution.
    _ = course.settings  # A fault in them is not this exercise's.
    if name in course.rubrics:
        where = course.code.label(course.rubrics[name])
        raise GraderError(f'The course already has "{name}", in {where}. Nothing was written.')
    source = SourceFile(path)
    node = source.definition(name)
    stem = _free_stem(name, root)
    files = reference_files(source, {name} | _doctest_names(source, node), stem)
    label = f"rubrics/{stem}/{name}.yaml"
    with tempfile.TemporaryDirectory() as folder:
        draft = _draft_course(root, Path(folder), files)
        values = _load(draft, stem, path)
        _require_positional(values[name], f"{path}:{node.lineno}")
        files[f"exercises/{stem}.py"] = stub = stub_file(source, node, values)
        write_new(draft, {f"exercises/{stem}.py": stub, label: ""})
        examples = read_examples(node, values)
        attempts = []
        for sketch in _sketches(node, source, callers, examples.arguments()):
            subject = read_subject(node, values[name], examples.arguments(), sketch)
            attempts.append((subject, *_best_rubric(subject, examples.checks, draft, label)))
            if not attempts[-1][2]:
                break
        subject, files[label], gaps = min(attempts, key=lambda attempt: len(attempt[2]))
    # The draft has no other exercises.
    if uses := sorted(names_of(node).reads & course.rubrics.keys()):
        files[label] = files[label].replace("\nchecks:", f"\nuses: {flow(uses)}\nchecks:", 1)
    to_do = [*(_at_line(gap, label, files[label]) for gap in gaps), *examples.notes]
    if subject.left_out:
        names = " or ".join(subject.left_out)
        to_do.append(f"{label}: no generated case gives {names}. Add a check that does.")
    if not ast.get_docstring(node):
        to_do.append(f"exercises/{stem}.py: write the statement, as the docstring of {name}.")
    if not gaps and re.search(r"\brandom\b|\bdefault_rng\b", files[f"reference/{stem}.py"]):
        to_do.append(f"{label}: {name} draws random numbers, so judge it by a `property`.")
    if re.search(r"\b(list|tuple)\((set\(|\{)", ast.unparse(node)):
        to_do.append(f"{label}: if the result's order is free, add `unordered: true`.")
    write_new(root, files := files | missing_schemas(root))
    return Scaffold(list(files), label, not gaps, to_do)


def _sketches(
    node: Definition, source: SourceFile, callers: Sequence[Path], examples: list[dict[str, Any]]
) -> Iterator[Sketch]:
    """Each account of the arguments, best first. Nothing is run until its turn comes."""
    path = source.path
    if callers:
        if not (calls := watch(callers, path, node.name)):
            names = ", ".join(map(str, callers))
            raise GraderError(f"{names} ran, and made no call of {node.name}. Nothing was written.")
        yield from sketches_from_calls(calls)
    described = Sketch()
    if isinstance(node, ast.FunctionDef):
        described = sketch_from_docstrings(node, source.body)
    # A doctest shows values, and prose only their shape.
    accounts = [Sketch(), described] if examples else [described, Sketch()]
    yield from accounts[:1] if described == Sketch() else accounts
    if not callers:
        yield from sketches_from_calls(watch(likely_callers(path, node.name), path, node.name))


def validated(made: Scaffold, name: str, root: Path) -> Scaffold:
    """With whatever `grader validate` finds in it."""
    if not made.is_complete:
        return made
    (found,) = Validator(open_course(root, secret=True), seeds=3, jobs=1).exercises([name], False)
    faults = [f"{made.rubric}: {fault}" for fault in found.faults]
    return replace(made, is_complete=not faults, to_do=faults + made.to_do)


def _free_stem(name: str, root: Path) -> str:
    """The exercise's own topic, whose files are all new and hide no built-in module."""
    stem = re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "_", name).lower()
    folders = [BUILT_IN / "exercises", *(root / part for part in PARTS)]
    taken = {path.stem.lower() for folder in folders for path in folder.glob("*")}
    while stem in taken | {"assignments", "data"}:
        stem += "_exercise"
    return stem


def _doctest_names(source: SourceFile, node: Definition) -> set[str]:
    try:
        return {name for example in doctests_of(node) for name in names_read(example.source)}
    except (SyntaxError, ValueError) as error:
        place = f"{source.path}:{node.lineno}"
        raise GraderError(f"{place}: a doctest of {node.name} cannot be read: {error}") from None


def _draft_course(root: Path, folder: Path, files: dict[str, str]) -> Path:
    """A copy to experiment in, with the course's own seed, modules and data."""
    draft = folder.resolve() / "course"
    (draft / "rubrics").mkdir(parents=True)
    if (settings := root / "rubrics" / "course.yaml").is_file():
        shutil.copy(settings, draft / "rubrics")
    if any(re.search(r"(from|import) (reference|exercises)\b", text) for text in files.values()):
        for part in ("reference", "exercises"):
            if (root / part).is_dir():
                shutil.copytree(root / part, draft / part)
    write_new(draft, files)
    return draft


def _load(draft: Path, stem: str, path: Path) -> dict[str, Any]:
    try:
        with guarded(_SECONDS_TO_LOAD):
            return vars(Code(draft).module(draft / "reference" / f"{stem}.py"))
    except (CourseFault, Stopped) as error:
        cause = error.__cause__ or error
        raise GraderError(f"Cannot load {path}: {type(cause).__name__}: {cause}") from None


def _require_positional(reference: Any, place: str) -> None:
    for p in inspect.signature(reference).parameters.values():
        if p.kind not in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD) and p.default is p.empty:
            raise GraderError(
                f"{place}: an exercise takes a fixed list of arguments by position. "
                f'Make "{p.name}" an ordinary parameter, with no * before it.'
            )


def _best_rubric(
    subject: Subject, examples: list[dict[str, Any]], draft: Path, label: str
) -> tuple[str, list[str]]:
    """The rubric's text, and what keeps it from validating."""
    prober = Prober(subject, draft.parent)
    if subject.unknown:
        guess = prober.mapping(prober.first_guess())
        gaps = {name: f"{name} {why}." for name, why in subject.unknown.items()}
        guess |= {name: {"fill_in": gap} for name, gap in gaps.items()}
        order = [key for key in ("with", *subject.order, "if") if key in guess]
        fix = "Say how to draw it, such as {list: [1, 5], of: {number: [0, 1]}}."
        text = _rubric(subject, examples, {key: guess[key] for key in order}, 0)
        return text, [f"{name}: {gap} {fix}" for name, gap in gaps.items()]
    try:
        plans = prober.plans()
    except Chance:
        text = _rubric(subject, examples, prober.mapping(prober.first_guess()), 0)
        return text, ["generate: it gives different answers each time, so add a `property`."]
    attempts = []
    for plan in plans:
        text = _rubric(subject, examples, prober.mapping(plan), prober.slowest)
        attempts.append((text, _faults(draft, label, text, subject.name)))
        if not attempts[-1][1]:
            return attempts[-1]
    if attempts:
        return attempts[0]
    text = _rubric(subject, examples, prober.mapping(prober.first_guess()), 0)
    fix = "Describe the inputs that it takes, or name a Python generator."
    return text, [
        f"generate: no inputs were found that suit {subject.name}: {prober.problem}. {fix}"
    ]


def _faults(draft: Path, label: str, text: str, id: str) -> list[str]:
    (draft / label).write_text(text, encoding="utf-8")
    try:
        with guarded(_SECONDS_TO_VALIDATE):
            course = open_course(draft, secret=True)
            for seed in _SEEDS:
                build_key(course, id, seed)
    except (GraderError, CourseFault, Stopped) as error:
        return [f"generate: {str(error).removesuffix('.')}. Narrow these inputs."]
    return []


def _at_line(gap: str, label: str, text: str) -> str:
    """A gap starts with the key that it is about."""
    key, _, message = gap.partition(": ")
    lines = enumerate(text.splitlines(), 1)
    line = max((n for n, written in lines if written.lstrip().startswith(f"{key}:")), default=1)
    return f"{label}:{line}: {message}"


def _rubric(
    subject: Subject, examples: list[dict[str, Any]], inputs: dict[str, Any], seconds: float
) -> str:
    words = re.sub(r"(?<=[a-z0-9])(?=[A-Z])|_", " ", subject.name).strip().capitalize()
    title = words if re.fullmatch(r"[A-Z]\w*( \w+)+", words) else flow(words)
    lines = [schema_line("rubric", 2), "format: 1", f"id: {flow(subject.name)}", f"title: {title}"]
    if (needed := math.ceil(seconds * _CASES * _SLOWER_STUDENT)) > 3:
        lines.append(f"seconds: {needed}")
    lines.append("checks:")
    for number, example in enumerate(examples, 1):
        lines += [f"  - name: Example {number}", "    points: 1", *_keys(example)]
    lines += ["  - name: Generated cases", f"    points: {4 * max(1, len(examples))}"]
    lines += [f"    cases: {_CASES}", "    generate:" + ("" if inputs else " {}")]
    lines += [f"      {flow(name)}: {flow(source)}" for name, source in inputs.items()]
    lines += _keys({"call": subject.call} if subject.call else {})
    return "\n".join(lines) + "\n" + _MISTAKES


def _keys(check: dict[str, Any]) -> list[str]:
    def text(key: str, value: Any) -> str:
        if key != "call":
            return flow(value)
        return "|\n" + textwrap.indent(value, " " * 6) if "\n" in value else quoted(value)

    return [f"    {key}: {text(key, value)}" for key, value in check.items()]
