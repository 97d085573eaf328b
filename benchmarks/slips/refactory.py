"""`python -m benchmarks.slips.refactory DATA QUESTION`: repairs of real students' attempts.

DATA is the folder in data.zip of github.com/githubhuyang/refactory (Hu et al., ASE 2019). The
question becomes a course, with its tests as examples and a generator written from its statement.
Its right attempts are graded and 20 adopted. Then each wrong attempt is searched.
"""

import argparse
import ast
import random
import tempfile
from pathlib import Path

import yaml

from benchmarks.slips.measuring import measure, timing
from grader.base.files import write_whole
from grader.course.access import open_sandbox
from grader.course.opening import open_course
from grader.instructor.adoption import adopt
from grader.results import ExerciseResult, Result, Source

GENERATORS = Path(__file__).with_name("generators.py")


def make_course(question: Path, root: Path) -> list[str]:
    """Writes the question as a course, and gives the ids of its exercises."""
    preamble = _preamble(question)
    reference = preamble + (question / "code/reference/reference.py").read_text("utf-8")
    scope: dict[str, object] = {}
    exec(preamble, scope)
    examples: dict[str, list[object]] = {}
    for path in sorted(question.glob("ans/input_*.txt")):
        call = ast.parse(path.read_text("utf-8").strip(), mode="eval").body
        assert isinstance(call, ast.Call)
        arguments = tuple(eval(ast.unparse(argument), scope) for argument in call.args)
        examples.setdefault(ast.unparse(call.func), []).append(arguments)
    stubs, hooks = "", GENERATORS.read_text("utf-8")
    for node in ast.parse(reference).body:
        if isinstance(node, ast.FunctionDef) and (id := node.name) in examples:
            stubs += (
                f'def {id}({ast.unparse(node.args)}):\n    """."""\n    raise NotImplementedError\n'
            )
            checks = [{"name": "Generated", "generate": f"{id}_case"}]
            for number, arguments in enumerate(examples[id]):
                hooks += f"\ndef {id}_{number}(rng, size):\n    return {arguments!r}\n"
                checks.append({"name": f"Test {number}", "generate": f"{id}_{number}", "cases": 1})
            uses = [other for other in examples if other != id and f"{other}(" in ast.unparse(node)]
            rubric = {"id": id, "uses": uses, "seconds": 1, "checks": checks}
            write_whole(root / f"rubrics/{id}.yaml", yaml.safe_dump(rubric))
    write_whole(root / "rubrics/cases.py", hooks)
    write_whole(root / "rubrics/course.yaml", "partial_credit: true\n")
    write_whole(root / "exercises/question.py", stubs)
    write_whole(root / "reference/question.py", reference)
    return list(examples)


def _preamble(question: Path) -> str:
    path = question / "code/global.py"
    return path.read_text("utf-8") + "\n" if path.exists() else ""


def attempts(question: Path, kind: str) -> dict[str, str]:
    """The text of each attempt, after the definitions that the course gave."""
    paths = sorted((question / "code" / kind).glob("*.py"))
    return {path.stem: _preamble(question) + path.read_text("utf-8") for path in paths}


def leaves_a_stub(text: str, ids: list[str]) -> bool:
    """Whether one of the functions is absent, or as the course's starter has it."""
    written = {
        node.name
        for node in ast.parse(text).body
        if isinstance(node, ast.FunctionDef) and not all(map(_does_nothing, node.body))
    }
    return not written.issuperset(ids)


def _does_nothing(statement: ast.stmt) -> bool:
    match statement:
        case ast.Pass() | ast.Return(None) | ast.Expr(ast.Constant()):
            return True
    return False


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("question", type=int)
    parser.add_argument("--sample", type=int, help="Take only so many wrong attempts, at random.")
    options = parser.parse_args()
    question = options.data / f"question_{options.question}"
    with tempfile.TemporaryDirectory() as folder:
        ids = make_course(question, Path(folder))
        course = open_course(Path(folder), secret=True)
        passed = [ExerciseResult(id, "passed", 1, 1) for id in ids]  # `adopt` grades them again.
        right = [
            Result(
                student=name, score=1, max_score=1, exercises=passed, sources=[Source("a.py", text)]
            )
            for name, text in attempts(question, "correct").items()
        ]
        with open_sandbox(course) as sandbox:
            print("Adopted:", {id: len(adopt(course, id, right, 20, sandbox)) for id in ids})
            course = open_course(Path(folder), secret=True)
            ready, done = course.ready(course.select(ids, None)), []
            work = list(attempts(question, "wrong").items())
            random.Random(0).shuffle(work)
            unfinished = 0
            for name, text in work[: options.sample]:
                done.append(measured := measure(text, ready, sandbox))
                unfinished += bool(measured.wrong) and leaves_a_stub(text, ids)
                marks = [
                    f"{e.id} {e.score / e.max_score:.0%} {e.repair and e.repair.summary}"
                    for e in measured.wrong
                ]
                sign = "+" if all(e.repair for e in measured.wrong) else "-"
                print(sign, name, f"{sum(measured.seconds):.1f} s:", " | ".join(marks), flush=True)
    wrong = [measured for measured in done if measured.wrong]
    repaired = sum(all(e.repair for e in measured.wrong) for measured in wrong)
    print(f"{repaired} of {len(wrong)} repaired ({repaired / len(wrong):.1%}).")
    print(f"{unfinished} leave a function unwritten.")
    print(timing(wrong))


if __name__ == "__main__":
    main()
