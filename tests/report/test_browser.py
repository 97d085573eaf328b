import pytest

from grader.report import classroom, student
from grader.report.summary import summarise
from grader.results.matches import Excerpt, Match
from tests import browser as fixtures
from tests.report import samples

browser, open_page = fixtures.browser, fixtures.open_page

PHONE = {"width": 340, "height": 700}
SHOWN_MARKUP = samples.MARKUP.replace("\x1b", "\\x1b").replace("\u202e", "\\u202e")


def class_page(results, text="Homework 1"):
    excerpts = [Excerpt(text, 1, [text], [True])]
    return classroom.render(
        text,
        map(summarise, results),
        absent=[text],
        unmatched=[text],
        changes=[(text, 1, 2)],
        similar=[Match(text, text, 1, excerpts, excerpts)],
    )


def style(page, selector, name):
    return page.eval_on_selector(selector, f"element => getComputedStyle(element).{name}")


def scrolls_sideways(page):
    return page.evaluate("document.documentElement.scrollWidth > innerWidth")


def first_students(page):
    return page.locator("#students tbody th").all_inner_texts()[:2]


def test_a_report_needs_no_script_and_its_traceback_leads_to_the_line_by_keyboard(open_page):
    page = open_page(student.render(samples.failing()), java_script_enabled=False)
    assert page.locator("h2").first.inner_text() == "Fix first: entropy"
    assert page.locator("math").bounding_box()["height"] > 10
    page.get_by_role("link", name="hw1.py, line 31").press("Enter")
    assert "deviation += (seen - expected)" in page.locator(":target").inner_text()


def test_one_click_selects_the_whole_call(open_page):
    page = open_page(student.render(samples.failing()))
    page.locator(".call").first.click()
    assert page.evaluate("getSelection().toString().trim()") == "entropy([0.5, 0.5])"


def test_the_theme_follows_the_system_and_print_is_light(open_page):
    page = open_page(student.render(samples.failing()), color_scheme="dark")
    assert style(page, ".card", "backgroundColor") == "rgb(26, 30, 39)"
    page.emulate_media(media="print")
    assert style(page, ".card", "backgroundColor") == "rgb(255, 255, 255)"


@pytest.mark.parametrize("text", [samples.MARKUP, "W" * 300], ids=["markup", "long"])
@pytest.mark.parametrize("kind", ["report", "class"])
def test_any_text_stays_text_and_fits_a_phone(open_page, kind, text):
    result = samples.hostile(text)
    html = student.render(result) if kind == "report" else class_page([result] * 5, text)
    page = open_page(html, viewport=PHONE)
    page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
    assert page.locator("img").count() == 0
    assert page.locator("script").count() == (kind == "class")
    assert page.locator("h1").inner_text() == (SHOWN_MARKUP if text == samples.MARKUP else text)
    assert not scrolls_sideways(page)


def test_inline_styles_stay_inside_the_output(open_page):
    host = '<!doctype html><meta charset="utf-8"><pre id="host" class="card">text</pre>'
    alone, shared = open_page(host), open_page(host + student.render_inline(samples.hostile()))
    everything = """() => ["html", "body", "#host"].map(selector => {
        const style = getComputedStyle(document.querySelector(selector));
        const names = [...style, "--ink"].filter(name => !/height|-size$|origin/.test(name));
        return names.map(name => style.getPropertyValue(name));
    })"""
    assert shared.evaluate(everything) == alone.evaluate(everything)
    assert style(shared, "section.card", "borderRadius") == "12px"
    assert shared.locator("[id]").count() == 1


def test_five_thousand_rows_are_sorted_and_searched_a_page_at_a_time(open_page):
    results = samples.classroom(5000)
    results[4321].name = "Étudiante Synthétique"
    results[4000].score = 100
    results[4999].score = -1
    page = open_page(class_page(results))
    assert page.locator("#students tbody tr").count() == 100
    assert page.inner_text("#count") == "Showing 100 of 5000"

    score = page.locator("#students button", has_text="Score")
    score.press("Enter")
    assert first_students(page)[0] == "s4999"
    score.press("Enter")
    assert first_students(page)[0] == "s4000"
    page.click("#more")
    assert page.locator("#students tbody tr").count() == 500

    page.fill("#search", "synthetique ETUD")
    assert first_students(page) == ["s4321"]
    page.fill("#search", "natural_log")
    assert page.inner_text("#count") == "Showing 100 of 2000"


def test_without_a_script_the_class_page_shows_every_row(open_page):
    page = open_page(class_page(samples.classroom(120)), java_script_enabled=False)
    assert page.locator("#students tbody tr").last.is_visible()
    assert not page.is_visible("#search")
