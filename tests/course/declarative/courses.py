"""Small courses for tests, written from a reference and a rubric."""

import ast
import textwrap

from grader.course.opening import open_course
from tests.running import write


def stubs_of(source):
    tree = ast.parse(textwrap.dedent(source))
    tree.body = [n for n in tree.body if isinstance(n, (ast.FunctionDef, ast.ClassDef))]
    for top in tree.body:
        methods = top.body if isinstance(top, ast.ClassDef) else [top]
        for function in methods:
            function.body = ast.parse("raise NotImplementedError").body
        top.body.insert(0, ast.parse('"The statement."').body[0])
    return ast.unparse(tree) + "\n"


def write_course(root, reference, **rubrics):
    """Each rubric's text starts on line 2 of its file."""
    write(root / "reference" / "own.py", reference)
    write(root / "exercises" / "own.py", stubs_of(reference))
    for id, text in rubrics.items():
        write(root / "rubrics" / "own" / f"{id}.yaml", f"id: {id}\n{textwrap.dedent(text)}")
    return root


def key_of(root, parameters, body, check):
    """The key of a function `f` with one check, whose own keys start on line 4."""
    rubric = "checks:\n  - name: Only\n" + textwrap.indent(textwrap.dedent(check), "    ")
    reference = f"import numpy as np\ndef f({parameters}):\n    return {body}\n"
    return open_course(write_course(root, reference, f=rubric)).key("f")
