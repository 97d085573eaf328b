"""The pages that describe the built-in course must keep up with it."""

import re
import runpy

import reference
from grader.course.opening import open_course
from tests.running import ROOT

COURSE = open_course()


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def test_the_catalogue_is_current():
    generate = runpy.run_path(str(ROOT / "docs" / "make_catalogue.py"))["catalogue"]
    assert page("catalogue.md") == generate(), "Run `python docs/make_catalogue.py`."


def test_the_catalogue_has_every_exercise_and_reference_function():
    listed = set(re.findall(r"`(\w+)`", page("catalogue.md")))
    assert {*COURSE.ids, *reference.__all__} - listed == set()


def test_the_errata_name_only_what_the_course_has():
    text = page("errata.md")
    named = re.findall(r"`(\w+)/(\w+)`", text)
    assert len(named) > 20
    assert [(id, m) for id, m in named if m not in COURSE.rubric(id).data["mistakes"]] == []
    assert set(re.findall(r"`(q_\w+)`", text)) <= set(COURSE.ids)


def test_the_sources_name_only_what_the_course_has():
    places = runpy.run_path(str(ROOT / "docs" / "make_catalogue.py"))["places"]()
    assert set(places) == {*COURSE.ids, *reference.__all__}


def test_each_erratum_cites_its_place():
    errata = page("errata.md").split("\n## ", 1)[1]
    rows = [row for row in errata.splitlines() if row.startswith("| ") and "Caught by" not in row]
    cited = r"\| (Supervised learning|Revision|Basic models|Learning from examples|Learning): \w"
    assert len(rows) > 30
    assert [row for row in rows if not re.search(cited, row)] == []
