"""Adopting a few passing solutions of a graded class into the rubrics' `solutions`."""

import ast
import itertools
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

import yaml

from grader.base.errors import GraderError
from grader.base.files import write_whole
from grader.course.code import BUILT_IN
from grader.course.course import Course
from grader.course.schema import RubricSpec
from grader.grading.submission import verdicts
from grader.repair import lines
from grader.repair.changes import called_name
from grader.repair.excerpt import excerpt_of
from grader.results import Result, Source
from grader.sandbox.processes import Sandbox
from grader.submission.hand_in import Submission
from grader.submission.intake import read_submission
from grader.submission.program import Program

_MOST_TOKENS = 1200
_Shape = tuple[tuple[str, ...], frozenset[str]]  # The blocks and jumps, and what is called.


def adopt(
    course: Course, id: str, results: Sequence[Result], most: int, sandbox: Sandbox
) -> list[Path]:
    """Adds solutions unlike those that the rubric has, until it lists `most`. Gives their files."""
    if course.owner(id).root == BUILT_IN:
        raise GraderError(f'"{id}" is a built-in exercise, whose rubric is not yours to change.')
    rubric, key = course.rubrics[id], course.key(id)
    listed = course.rubric(id).read(RubricSpec).solutions
    own = (_anonymous(read_submission(path).sources, id, key.parameters) for path in key.solutions)
    shapes = [_shape(text) for text in own if text]
    passing = (r for r in results for e in r.exercises if e.id == id and e.status == "passed")
    texts = Counter(filter(None, (_anonymous(r.sources, id, key.parameters) for r in passing)))
    ready = course.ready(course.select([id], None))
    chosen: list[str] = []
    for text in _most_varied(texts, shapes):
        if len(listed) + len(chosen) >= most:
            break
        submission = Submission("", sources=[Source("solution.py", text)])
        if verdicts(submission, ready, sandbox).exercises[0].status == "passed":
            chosen.append(text)
            shapes.append(_shape(text))
    numbered = (rubric.parent / "solutions" / f"{id}_{n}.py" for n in itertools.count(1))
    files = dict(zip((path for path in numbered if not path.exists()), chosen))
    if files:
        names = [*listed, *(path.relative_to(rubric.parent).as_posix() for path in files)]
        text = _with_solutions(rubric, names)
        for path, solution in files.items():
            write_whole(path, solution)
        write_whole(rubric, text)
    return list(files)


def _most_varied(texts: Counter[str], taken: list[_Shape]) -> Iterator[str]:
    """Each time, the solution that brings most of the class nearer to one of those `taken`."""
    shapes = {text: _shape(text) for text in texts}
    crowd = Counter(shapes[text] for text in texts.elements())
    common = [shape for shape, _ in crowd.most_common(300)]
    distance = {(a, b): _distance(a, b) for a in common for b in common}
    waiting = sorted(
        (t for t in texts if shapes[t] in common), key=lambda t: (-texts[t], len(t), t)
    )
    while waiting := [text for text in waiting if shapes[text] not in taken]:
        nearest = {a: min((_distance(a, b) for b in taken), default=1) for a in common}
        gains = {
            b: sum(crowd[a] * max(nearest[a] - distance[a, b], 0) for a in common) for b in common
        }
        best = max(waiting, key=lambda text: gains[shapes[text]])
        waiting.remove(best)
        yield best


def _shape(text: str) -> _Shape:
    read = [(depth, lines.opener(line)) for depth, line, _, _ in lines.read(text)]
    calls = (node for node in ast.walk(ast.parse(text)) if isinstance(node, ast.Call))
    blocks = tuple(f"{depth} {word}" for depth, word in read if word not in ("import", "from"))
    return blocks, frozenset(map(called_name, calls))


def _distance(first: _Shape, second: _Shape) -> float:
    parts = [{*zip(blocks, blocks[1:]), *calls} for blocks, calls in (first, second)]
    return len(parts[0] ^ parts[1]) / max(len(parts[0] | parts[1]), 1)


def _anonymous(sources: list[Source], id: str, parameters: list[str]) -> str:
    """What `id` needs of a hand-in, without comments, printing or the names that its author chose.

    Empty if that spans files, or is very long.
    """
    program = Program(Submission("", sources=sources))
    homes = program.candidates(id, [id])
    excerpt = excerpt_of(program, homes[0].file, id, ()) if homes else None
    if not excerpt or len(excerpt.submission.sources) > 1:
        return ""
    tree = _Scrubber().visit(ast.parse(excerpt.submission.sources[0].text))
    last = {getattr(node, "name", index): node for index, node in enumerate(tree.body)}
    tree.body = [node for node in tree.body if node in last.values()]
    main = last.get(id)
    given = [arg.arg for arg in main.args.args] if isinstance(main, ast.FunctionDef) else []
    _rename(tree, {id: id} | dict(zip(given, parameters)))
    text = ast.unparse(ast.fix_missing_locations(tree)) + "\n"
    return text if len(lines.tokens(text)) < _MOST_TOKENS else ""


class _Scrubber(ast.NodeTransformer):
    """Takes out the places where people write freely."""

    def visit_Expr(self, node: ast.Expr) -> ast.AST | None:
        is_print = isinstance(node.value, ast.Call) and called_name(node.value) == "print"
        is_text = isinstance(node.value, ast.Constant | ast.JoinedStr)
        return None if is_print or is_text else self.generic_visit(node)

    def visit_Assert(self, node: ast.Assert) -> None:
        return None

    def visit_Raise(self, node: ast.Raise) -> ast.AST:
        return ast.Raise(node.exc.func) if isinstance(node.exc, ast.Call) else node

    def generic_visit(self, node: ast.AST) -> ast.AST:
        super().generic_visit(node)
        fields = vars(node)
        if fields.get("body") == []:
            fields["body"] = [ast.Pass()]
        if isinstance(node, ast.arg | ast.FunctionDef):
            fields.update(annotation=None, returns=None)
        return node


def _rename(tree: ast.Module, names: dict[str, str]) -> None:
    """Numbers the variables and helpers. Methods and attributes keep their names."""
    nodes = list(ast.walk(tree))
    methods = [member for node in nodes if isinstance(node, ast.ClassDef) for member in node.body]
    keywords = {node.arg for node in nodes if isinstance(node, ast.keyword)}
    for node in sorted(
        nodes, key=lambda node: (vars(node).get("lineno", 0), vars(node).get("col_offset", 0))
    ):
        if isinstance(node, ast.FunctionDef | ast.ClassDef) and node not in methods:
            names.setdefault(node.name, f"helper_{len(names)}")
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names.setdefault(node.id, f"v{len(names)}")
        elif isinstance(node, ast.arg):
            names.setdefault(
                node.arg, node.arg if node.arg in {*keywords, "self"} else f"v{len(names)}"
            )
    for node in nodes:
        fields = vars(node)
        if isinstance(node, ast.Global | ast.Nonlocal):
            node.names = [names.get(name, name) for name in node.names]
        elif node not in methods and not isinstance(node, ast.alias | ast.keyword):
            for field in fields.keys() & {"id", "arg", "name"}:
                fields[field] = names.get(fields[field], fields[field])


def _with_solutions(rubric: Path, names: list[str]) -> str:
    """The rubric's text with this list of solutions, and all else as it was."""
    text = rubric.read_bytes().decode("utf-8-sig")
    newline = "\r\n" if "\r\n" in text else "\n"
    listing = yaml.safe_dump({"solutions": names}, allow_unicode=True).replace("\n- ", "\n  - ")
    rest = re.sub(r"^solutions:.*\n?(?:[ \t-].*\n?)*", "", text, flags=re.MULTILINE)
    changed = rest.rstrip() + newline + listing.replace("\n", newline)
    try:
        if yaml.safe_load(re.sub(r"!\w+", "", changed))["solutions"] == names:
            return changed
    except yaml.YAMLError:
        pass
    raise GraderError(
        f"Cannot add `solutions` to {rubric}. Write it as a key on a line of its own."
    )
