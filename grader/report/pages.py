"""Templates and the styles and script that pages carry inside them."""

import base64
import functools
import hashlib
import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import jinja2
import msgspec
from markupsafe import Markup, escape

from grader.base import text
from grader.report import advice, rich_text
from grader.report.formulas import typeset
from grader.report.svg import figure

_FOLDER = Path(__file__).parent / "templates"
_blocks: dict[bytes, Markup] = {}


class Asset(NamedTuple):
    content: Markup
    source: str  # Its hash, as a Content-Security-Policy names it.


@functools.cache
def template(name: str) -> jinja2.Template:
    return environment().get_template(name)


@functools.cache
def asset(*names: str) -> Asset:
    """Style sheets or scripts, joined and without comments, to go inside a page."""
    content = "".join((_FOLDER / name).read_text(encoding="utf-8") for name in names)
    content = re.sub(r"\s*\n\s*", "\n", re.sub(r"/\*.*?\*/", "", content, flags=re.DOTALL))
    digest = base64.b64encode(hashlib.sha256(content.encode()).digest()).decode()
    return Asset(Markup(content), f"'sha256-{digest}'")


@functools.cache
def scoped(scope: str, *names: str) -> Markup:
    """Style sheets with every rule held inside an element of class `scope`, which is their body."""

    def confine(rule: re.Match[str]) -> str:
        root = f".{scope}.{scope}"  # Twice, to outrank the host page's rules.
        selectors = (selector.strip() for selector in rule[0].split(","))
        return ",".join(root if s in (":root", "body") else f"{root} {s}" for s in selectors)

    return Markup(re.sub(r"(?m)^[^@{}\n]+(?=\{)", confine, str(asset(*names).content)))


@functools.cache
def environment() -> jinja2.Environment:
    """The settings and filters of every page."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_FOLDER),
        autoescape=True,
        finalize=finalize,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.globals.update(advice=advice, once_for=_once_for)
    environment.filters.update(
        points=text.points,
        signed=text.signed,
        counted=text.count,
        shorten=text.shorten,
        prose=_prose,
        markdown=rich_text.markdown,
        typeset=typeset,
        figure=figure,
    )
    return environment


def _once_for(value: object, caller: Callable[[], Markup]) -> Markup:
    """A block that depends on `value` alone, and is the same in most of a class's reports."""
    key = msgspec.json.encode(value)
    if key not in _blocks:
        _blocks[key] = caller()
    return _blocks[key]


def finalize(value: object) -> object:
    """Makes each string that a template prints harmless. Markup is already safe."""
    return text.harmless(value) if type(value) is str else value


def _prose(sentence: str) -> Markup:
    """A sentence, with what is between backticks set as code."""
    return Markup(re.sub(r"`([^`\n]+)`", r"<code>\1</code>", str(escape(text.harmless(sentence)))))
