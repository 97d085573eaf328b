"""`grader mark` in Chromium, by the keyboard alone."""

import base64
import csv
import http.server
import json
import re
import shutil
import threading

import pytest

from grader.results.mark_book import read_marks
from tests.browser import browser  # noqa: F401
from tests.marking.classes import QUALITIES, STUDENTS, answers, regrade, serving
from tests.running import grader, results_in, write


class Page:
    def __init__(self, page, address):
        self.page, self.text = page, page.inner_text
        page.set_default_timeout(120_000)
        page.goto(address)
        self.press()

    def press(self, *keys):
        """Presses the keys without waiting between them. A list of one is text to type."""
        for key in keys:
            if isinstance(key, list):
                self.page.keyboard.type(*key)
            else:
                self.page.keyboard.press(key)
        self.page.wait_for_selector('body[aria-busy="false"]')


@pytest.fixture
def tab(browser):  # noqa: F811
    page, errors = browser.new_page(), []
    page.on("pageerror", errors.append)
    yield page
    page.close()
    assert errors == []


def test_two_items_for_forty_students_take_at_most_a_key_an_answer(out, tab):
    with serving(out) as (process, address):
        page, keys = Page(tab, address), 0
        assert "The MODEL answer." in page.text("#model") and tab.locator(".prompt math").count()
        while "Every written answer is marked" not in page.text("#heading"):
            quality = re.search("right|half|wrong|empty", page.text("#work"))[0]
            page.press(str(QUALITIES.index(quality.replace("empty", "wrong")) + 1))
            keys += 1
            assert keys <= 80
    assert keys == 72  # Six equal answers took one key, and so did four empty ones.
    assert process.returncode == 0

    def due(number):
        why, plot = (answer or "wrong" for answer in answers(number).values())
        worth = [(why, (5, 2.5, 0)), (plot, (3, 2, 0))]
        return [next(p for q, p in zip(QUALITIES, points) if q in text) for text, points in worth]

    with (out / "grades.csv").open(encoding="utf-8-sig") as file:
        given = {r["student"]: [float(r["why"]), float(r["plot"])] for r in csv.DictReader(file)}
    assert given == {student: due(number) for number, student in enumerate(STUDENTS)}
    report = (out / "reports/s10.html").read_text("utf-8")
    assert "Half way there" in report and "No plot" in report and "MODEL" not in report


def test_every_key_and_then_a_killed_server_loses_no_confirmed_mark(out, tab):
    with serving(out, "--by", "Ann") as (process, address):
        page = Page(tab, address)
        page.press("]")
        student = page.text(".who h3")
        page.press("i", ["-0,5"], "Tab", ["Too small"], "Enter")
        page.press("Shift+Digit2", "Shift+Digit4", "c", ["Use a log scale, n = 1"], "Enter")
        assert page.text("#score") == "1.5 / 3" and page.text(".who h3") == student
        page.press("n", "f")
        assert page.text("#status") == "✓ Saved 3 / 3 for 1 student"
        page.press("u")
        assert page.text("#score") == "– / 3"
        second = page.text(".who h3")
        page.press("s", ["9"], "Enter")
        assert page.text("#problem") == "The score must be from 0 to 3."
        page.press("s", ["0.25"], "Enter", "ArrowLeft", "h")
        assert "a score of 0.25" in page.text("#work") and "Ann" in page.text("#work")
        page.press("w")
        assert "def entropy" in page.text("#work") and second in page.text("#work")
        page.press("a")
        assert not re.search(r"\bs\d\d\b", page.text("body"))
        process.kill()
        process.wait()
        page.press("x")
        assert "not saved" in page.text("#problem")
    assert read_marks(out).mark(second, "plot").score == 0.25
    assert grader("override", out, "s39", "entropy", "--comment", "Neat").returncode == 0
    results = results_in(out)
    plot = results[student]["exercises"]["plot"]
    assert (plot["score"], plot["comment"]) == (1.5, "Use a log scale, n = 1")
    assert results[second]["exercises"]["plot"]["score"] == 0.25


@pytest.fixture
def bystander():
    """Another site on this machine, and the paths that it was asked for."""
    asked = []

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_response(200)
            self.send_header("Content-Type", "text/html")
            self.end_headers()

        def log_message(self, *_):
            pass

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}", asked
        server.shutdown()


def hostile_cells(site):
    run = "window.top.ran=1"
    markup = (
        f"<script>{run}</script><img src=x onerror='{run}'><img src='{site}/img'>"
        f"<iframe src='{site}/frame' srcdoc='<script>{run}</script>'></iframe>"
        f"<link rel=stylesheet href='{site}/css'><style>body{{display:none}}</style>"
        f"<meta http-equiv=refresh content='0;url={site}/refresh'><base href='{site}/'>"
        f"<a href='javascript:{run}'>link</a><svg onload='{run}'></svg>"
        f"<button data-do=full id=comment autofocus onfocus='{run}'>full marks</button>"
        f"</div></section><p data-do=full style='position:fixed'>still here</p>"
        f"<math><mtext><table><mglyph><style><img src=x onerror='{run}'></style></math>"
    )
    svg = (
        f"<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9' onload='{run}'>"
        f"<script>{run}</script><image href='{site}/svg'/></svg>"
    )
    pasted = f"data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}"
    prose = (
        f"{markup}\n\n[link](javascript:{run}) ![a]({site}/md) ![b]({pasted})\n\n"
        rf"$\text{{<img src=x onerror={run}>}} \href{{javascript:{run}}}{{x}}$"
    )
    bundles = [
        {"text/html": f"<table><tr><td>{markup}</table>"},
        {"image/svg+xml": svg},
        {"text/markdown": prose},
        {"application/javascript": run},
        {"image/png": f'" onerror="{run}'},
        {"text/plain": markup},
    ]
    outputs = [{"output_type": "display_data", "data": bundle} for bundle in bundles]
    tagged = {"metadata": {"tags": ["answer:why"]}}
    return [
        {"cell_type": "markdown", "source": prose, **tagged},
        {"cell_type": "code", "source": f"# {markup}", "outputs": outputs, **tagged},
    ]


def test_nothing_from_a_hand_in_runs_and_no_other_site_can_mark(here, browser, bystander):  # noqa: F811
    site, asked = bystander
    shutil.rmtree(here / "in")
    shutil.rmtree(here / "out")
    write(here / "in/s00.ipynb", json.dumps({"cells": hostile_cells(site)}))
    regrade(here)
    with serving(here / "out") as (_, address):
        # Without the page's policy, so that it is the cleaning that is tested.
        tab = browser.new_page(bypass_csp=True)
        page = Page(tab, address)
        for keys in ([], ["w"]):
            page.press(*keys)
            assert "still here" in page.text("#work")
            assert tab.locator("#work img[src^='data:image/svg']").count() == 2
            active = "script, iframe, style, link, meta, base, svg, button, [data-do], [id], [href]"
            assert tab.locator(f"#work :is({active}, [style], [onerror])").count() == 0
        assert tab.evaluate("window.ran") is None and tab.url == address
        tab.goto((here / "out/reports/s00.html").as_uri())
        assert tab.evaluate("window.ran") is None and asked == []

        tab.goto(site)  # Even with the token.
        item = {"queue": "why", "decision": {"do": "item", "points": 1, "comment": "Foreign"}}
        post = "([to, body]) => fetch(to, {method: 'POST', mode: 'no-cors', body}).catch(() => 0)"
        with tab.expect_request(re.compile("/step")):
            tab.evaluate(post, [address.replace("/?", "/step?"), json.dumps(item)])
        tab.close()
    assert "Foreign" not in (here / "out/overrides.json").read_text()
