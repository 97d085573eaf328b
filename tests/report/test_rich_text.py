"""Markdown as Jupyter reads it. tests/marking/test_browser.py tries hostile text in a browser."""

import pytest

from grader.report.rich_text import markdown


@pytest.mark.parametrize(
    "text, formulas",
    [
        ("$a*b$ and $c*d$", 2),
        ("So\n$$\na\n\n- b\n$$\nfollows", 1),
        ("\\begin{align}\na &= b \\label{x} \\\\\n&= c\n\\end{align}", 1),
        ("<td>$x_1$</td>", 1),
        (r"\(x\) and \[ y = 1 \]", 2),
        ("| $|x|$ | b |\n|---|---|\n| 1 | 2 |", 1),
        (r"It costs $5, or $6, or \$7 \[1\]", 0),
        ("`$x$`\n\n```\n$x$\n```\n\n    $x$", 0),
    ],
)
def test_formulas(text, formulas):
    html = markdown(text)
    assert html.count("<math") == formulas and "\ue000" not in html
    assert html.count("$") == (0 if formulas else text.count("$"))
    assert "\\" not in html and "<em>" not in html


def test_what_only_looks_like_html_stays_readable():
    html = markdown("<font color=red>Map <unk> to 0 if x<y and y>z.</font>")
    assert html.strip() == "<p>Map &lt;unk&gt; to 0 if x&lt;y and y&gt;z.</p>"


def test_a_picture_named_over_and_over_does_not_fill_the_memory():
    picture = "data:image/png;base64," + "A" * 100_000
    html = markdown("![](p.png)" * 1000, {"p.png": picture})
    assert 1 <= html.count(picture) <= 3
