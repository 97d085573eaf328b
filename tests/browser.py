"""Pages in real headless Chromium. Import both fixtures into a test module to use them."""

import os
import shutil

import pytest


@pytest.fixture(scope="module")
def browser():
    executable = shutil.which("chromium")
    if executable is None:
        if os.environ.get("CI"):
            pytest.fail("chromium is not on PATH.")
        pytest.skip("chromium is not on PATH.")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=executable)
        yield launched
        launched.close()


@pytest.fixture
def open_page(browser, tmp_path):
    """Opens HTML text or a path. A console error, a dialog or any other request fails the test."""
    problems, pages = [], []

    def open_(source, **options):
        if isinstance(source, str):
            path = tmp_path / f"page{len(pages)}.html"
            path.write_text(source, encoding="utf-8")
            source = path
        url = source.as_uri()
        page = browser.new_page(offline=True, **options)
        pages.append(page)
        page.on("console", lambda said: said.type == "error" and problems.append(said.text))
        page.on("pageerror", problems.append)
        page.on("dialog", lambda dialog: (problems.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda request: request.url == url or problems.append(request.url))
        page.goto(url)
        return page

    yield open_
    for page in pages:
        page.close()
    assert problems == []
