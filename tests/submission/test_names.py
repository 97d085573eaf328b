"""The analysis of names, against Python's own symbol tables."""

import ast
import symtable

import pytest

from grader.submission.names import names_of
from tests.running import ROOT


def by_symtable(statement):
    tables = [top := symtable.symtable(ast.unparse(statement), "", "exec")]
    reads = set()
    for table in tables:
        tables += table.get_children()
        sees_out = table is top or table.get_type() == "class"
        used = (symbol for symbol in table.get_symbols() if symbol.is_referenced())
        reads |= {s.get_name() for s in used if sees_out or s.is_global()}
    return reads - {"__class__"}


def test_real_code_reads_what_the_compiler_says():
    files = [*(ROOT / "reference").rglob("*.py"), *(ROOT / "tests/solutions/right").glob("*/*.py")]
    statements = [node for file in files for node in ast.parse(file.read_bytes()).body]
    functions = [node for node in statements if isinstance(node, ast.FunctionDef)]
    assert len(functions) > 200
    for node in functions:
        assert names_of(node).reads == by_symtable(node), node.name


@pytest.mark.parametrize(
    "text, changes, now, later",
    [
        ("x += y", "x", "x y", ""),
        ("T[k] = [i for i in i]", "T", "T k i", ""),
        ("rows.append(last := 1)", "rows last", "rows", ""),
        ("z = [(w := i) for i in r]", "z w", "r", ""),
        ("import a.b, c as d", "a d", "", ""),
        ("def f(a=b):\n global g\n g = a + h", "f", "b", "h"),
        ("class A(B):\n k = k\n def f(self): return j\n j = 1", "A", "B k", "j"),
        ("try: pass\nexcept E as e: pass", "e", "E", ""),
        ("match p:\n case [a, *b]: pass", "a b", "p", ""),
    ],
)
def test_each_kind_of_statement(text, changes, now, later):
    names = names_of(ast.parse(text).body[0])
    found = names.changes, names.now.reads, names.later.reads
    assert found == tuple(set(words.split()) for words in (changes, now, later))
