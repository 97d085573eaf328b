"""Any edit that the grammar makes can be written back into the student's own text."""

import ast
import contextlib
import random

import pytest

from grader.repair import lines, patch
from grader.repair.excerpt import excerpt_of
from grader.repair.lines import Line
from grader.repair.ranking import Ranking
from grader.repair.scope import Vocabulary
from grader.repair.wording import MESSAGES, parts_of
from grader.results import Source
from grader.submission.hand_in import Submission
from grader.submission.program import Program

AWKWARD = '''\
import math
SCALE = 2

def f(rows, größe):
  """A docstring: with a colon."""
  if not rows: return 0
  total = 0; count = 0   # two at once

  for row in rows:
         # an odd depth
         if row > größe:
             total += (row -   # on two rows
                       größe) * SCALE
         else: count += 1
  return math.sqrt(total) / count'''


def program(text, cells=()):
    return Program(Submission("", sources=[Source("hw.py", text, list(cells))]))


def tree_of(code):
    return ast.dump(ast.parse("\n".join(" " * line.depth + line.text for line in code)))


@pytest.mark.parametrize("cells", [[], [1, 4]], ids=["script", "notebook"])
def test_a_written_edit_means_what_was_tried(cells):
    own = program(AWKWARD, cells)
    excerpt = excerpt_of(own, "hw.py", "f", ())
    code, source = excerpt.code, own.sources["hw.py"]
    ranking = Ranking(Vocabulary(code, {}, excerpt.names, []), [])
    tried = 0
    for deep in (False, True):
        changes = ranking.changes(code, [0] * len(code), deep)
        for change in random.Random(0).sample(changes, 100):
            edited = change.applied(code)
            with contextlib.suppress(SyntaxError):
                meant, tried = tree_of(edited), tried + 1
                polished = patch.polished(code, edited)
                rows = patch.patched(excerpt, polished, own.sources, {"math", "np"})["hw.py"]
                written = patch.applied(source, [edit for edit, _ in patch.edits_of(source, rows)])
                tree = ast.parse(written.text)
                del tree.body[0]
                tree.body[-1].body = [n for n in tree.body[-1].body if "A doc" not in ast.dump(n)]
                assert ast.dump(tree) == meant, written.text
                assert all(part.kind in MESSAGES for part in parts_of(code, polished))
    assert tried > 150


def test_comments_and_layout_do_not_make_code_differ():
    other = "x = 1\n" + AWKWARD.replace("# an odd depth", "").replace("A docstring", "Mine")
    first, second = (excerpt_of(program(text), "hw.py", "f", ()) for text in (AWKWARD, other))
    assert first.identity == second.identity and first.spans != second.spans
    third = excerpt_of(program(AWKWARD.replace("SCALE = 2", "SCALE = 3")), "hw.py", "f", ())
    assert third.identity != first.identity


def test_renaming_leaves_attributes_keywords_and_text():
    text = "key = sorted(key.key, key=key) + ['key']"
    assert lines.renamed(text, {"key": "k"}) == "k = sorted(k.key, key=k) + ['key']"


@pytest.mark.parametrize(
    "before, after, summary",
    [
        ("m = [np.median(X[i]) for i in k]", "m = [np.mean(X[i]) for i in k]", "np.median|np.mean"),
        ("for j in range(len(c)):", "for j in set(n.tolist()):", "range(len(c))|set(n.tolist())"),
        ("total += h(rows)", "total += h(rows) / len(x)", "h(rows)|h(rows) / len(x)"),
        ("if a < b:", "if a <= b:", "<|<="),
        ("total", "return total", "total|return total"),
    ],
)
def test_a_summary_quotes_whole_expressions(before, after, summary):
    (part,) = parts_of((Line(1, before, 0),), (Line(1, after, 0),))
    assert part.summary == "`{}` becomes `{}`".format(*summary.split("|"))
