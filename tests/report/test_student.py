import html
import re

import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.base.text import harmless
from grader.course.opening import open_course
from grader.report import highlight, student
from grader.report.formulas import typeset
from grader.results import Adjustment, CheckResult, Counterexample, Note, Source
from tests.report import samples
from tests.report.samples import exercise, result


def words(page):
    text = re.sub(r"<[^>]+>", " ", page.partition("</style>")[2])
    return " ".join(html.unescape(text).split())


def test_a_failing_report_holds_every_part():
    text = words(student.render(samples.failing()))
    assert text.startswith("Homework 1 s01 6 / 20 Fix first: entropy")
    for part in [
        "Call entropy([0.5, 0.5]) Returned 0.693147 Expected 1.0",
        "log2(0.5) -1.0",
        "Any distribution 24 of 25 cases failed 0 / 4",
        "Error carried forward",
        "Raised ZeroDivisionError",
        "This line was skipped. hw1.py, line 3",
        "What your code printed hello",
    ]:
        assert part in text


def test_flags_and_hidden_cases_are_never_shown():
    secret = Counterexample("f('secret')", "1", "2")
    check = CheckResult("Hidden", "failed", 0, 5, hidden=True, failure=secret, hint="secret")
    graded = result(exercise("f", "failed", checks=[check]), flags=["secret"])
    assert "secret" not in student.render(graded) + student.render_inline(graded)


def test_a_grader_error_is_not_a_zero():
    broken = exercise("f", "grader_error", message="cases.py:3")
    alone = words(student.render(result(broken)))
    assert "Not marked yet" in alone and "0 / 5" not in alone and "Fix first" not in alone
    among_others = words(student.render(result(broken, exercise("g"))))
    assert "work worth 5 of the 10 has not been marked" in among_others
    assert "Every check passed" not in among_others


def test_the_automatic_score_stays_beside_a_mark_and_a_penalty():
    marked = exercise("f", "failed", score=4, automatic_score=1, comment="Nearly.")
    late = [Adjustment("One day late", -0.5)]
    text = words(student.render(result(marked, score=3.5, automatic_score=1, adjustments=late)))
    assert "3.5 / 5 Automatic score 1 Marks given by a person +3 One day late -0.5" in text
    assert "Nearly. Automatic score: 1 / 5" in text


def test_notebook_lines_are_numbered_by_cell():
    source = Source("a.ipynb", "x = 1\ny = 2\nz = 3\n", cells=[1, 3])
    page = student.render(result(sources=[source], notes=[Note("Look.", source.place(3))]))
    assert '<a href="#f1-3">a.ipynb, cell 2, line 1</a>' in page
    assert 'Cell 2</div><div id="f1-3" data-n="1">' in page


def test_a_huge_file_is_cut_and_not_linked_past_the_cut():
    source = Source("a.py", "x" * 10**6 + "\n" + "y\n" * 9999)
    page = student.render(result(sources=[source], notes=[Note("Look.", source.place(9000))]))
    assert len(page) < 300_000
    assert "6,000 more lines not shown" in page
    assert 'href="#f1-9000"' not in page


def test_highlighting_spans_each_line_of_a_string():
    assert highlight.highlight('def f(): """a\nif""" # x') == [
        '<span class="k">def</span> <span class="f">f</span>(): <span class="s">"""a</span>',
        '<span class="s">if"""</span> <span class="c"># x</span>',
    ]


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.lists(st.sampled_from([*"\"'\\\n#<>& .1f\x00\r", '"""', "def ", "&lt;"])).map("".join))
def test_highlighting_keeps_the_text(code):
    lines = highlight.highlight(code)
    assert all(line.count("<span") == line.count("</span>") for line in lines)
    assert html.unescape(re.sub(r"</?span[^>]*>", "", "\n".join(lines))) == harmless(code)


def test_formulas_are_mathml_with_no_markup_or_links_of_their_own():
    assert "<mfrac>" in typeset(r"\frac{a}{b}")
    assert "&lt;b&gt;" in typeset(r"\text{<b>}")
    assert "href" not in typeset(r"\href{page.html}{x}")
    assert typeset("x^") == "<code>x^</code>"


def test_every_built_in_formula_is_typeset_with_no_command_left_over():
    rubrics = "".join(path.read_text("utf-8") for path in open_course().rubrics.values())
    entries = re.findall(r"(?m)^formula:.*(?:\n .*)*", rubrics)
    formulas = [yaml.safe_load(entry)["formula"] for entry in entries]
    assert len(formulas) > 50
    assert [latex for latex in formulas if re.search(r"\\|<code>", typeset(latex))] == []
