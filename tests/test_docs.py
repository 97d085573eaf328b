"""The commands that the README and the TA's guide show, and the links between pages."""

import re

import pytest

from tests.doc_commands import run_page
from tests.running import ROOT


@pytest.mark.confined
def test_the_guide_for_tas(tmp_path):
    run_page("docs/tas.md", tmp_path)
    rows = (tmp_path / "upload.csv").read_text("utf-8").splitlines()[2:]
    assert [row.rpartition(",")[2] for row in rows] == ["5", "1", "4"]


@pytest.mark.confined
def test_the_guide_to_marking(tmp_path):
    mark = {"^grader mark marks$": "grader mark marks --no-browser"}
    run_page("docs/marking.md", tmp_path, until={"^grader mark": "Ctrl-C"}, replace=mark)
    assert "Two markers disagree" in (tmp_path / "marks" / "index.html").read_text("utf-8")


@pytest.mark.confined
def test_the_readme(tmp_path):
    skip = ["^pip install", "^make "]  # Each has a test of its own.
    mark, until = (
        {"^grader mark .*": "grader mark demo-output --no-browser"},
        {"^grader mark": "Ctrl-C"},
    )
    run_page("README.md", tmp_path, skip, {"^grader check": 1}, until, mark)
    assert (tmp_path / "marks" / "reports" / "s01.html").exists()


def test_every_link_leads_somewhere_and_the_readme_lists_every_page():
    pages = sorted((ROOT / "docs").glob("*.md"))
    for page in [*ROOT.glob("*.md"), *pages]:
        prose = re.sub(r"(?s)```.*?```|`[^`\n]*`", "", page.read_text("utf-8"))
        targets = re.findall(r"\]\((?!https?:)([^)#]+)", prose)
        assert [target for target in targets if not (page.parent / target).exists()] == [], page
    readme = (ROOT / "README.md").read_text("utf-8")
    assert [page.name for page in pages if f"(docs/{page.name})" not in readme] == []
