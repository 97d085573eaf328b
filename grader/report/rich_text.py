"""Markdown, formulas and saved HTML as markup in which nothing can run or reach the network."""

import functools
import html
import re
from collections.abc import Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING
from urllib.parse import unquote

from markupsafe import Markup

from grader.base.text import harmless
from grader.report.formulas import ATTRIBUTES, typeset
from grader.report.highlight import highlight

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

_HTML = """a b blockquote br caption code dd del div dl dt em h1 h2 h3 h4 h5 h6 hr i img li mark ol
    p pre s small span strong sub sup table tbody td tfoot th thead tr u ul"""
_MATHML = """math menclose mfrac mi mn mo mover mpadded mphantom mroot mrow mspace msqrt mstyle msub
    msubsup msup mtable mtd mtext mtr munder munderover"""
_KEPT = {
    **{tag: set(ATTRIBUTES) for tag in _MATHML.split()},
    **{tag: {"colspan", "rowspan"} for tag in ("td", "th")},
    "a": {"href"},
    "img": {"src", "alt"},
    "ol": {"start"},
}
_ONLY_LOOKS = "big center col colgroup details figcaption figure font kbd summary tt"
_TAG = re.compile(r"</?([a-zA-Z][^\s/<>]*)")
_PICTURE = re.compile(r"data:image/(png|jpeg|gif|webp|svg\+xml);base64,[A-Za-z0-9+/=\s]*")
_FORMULA = re.compile(
    r"""(?P<plain> ```.*?``` | `[^`\n]*` | \\[\\$] )
      | \$\$ (?P<block>.{1,4000}?) \$\$
      | \\\[ (?P<bracketed>(?=[^\]]{0,200}[\\=^_][^\]]).{1,4000}?) \\\]
      | (?P<environment>\\begin\{(?P<name>[a-zA-Z]{1,20}\*?)\} .{1,4000}? \\end\{(?P=name)\})
      | \$ (?P<inline>(?:[^$\\\n] | \\. | \n(?!\s*\n)){1,1000}) \$(?!\d)
      | \\\( (?P<parenthesised>.{1,1000}?) \\\)""",
    re.DOTALL | re.VERBOSE,
)
_TOKEN = re.compile(r"\ue000(\d+)\ue001")  # Stands for a formula while the markdown is read.


def markdown(text: str, images: Mapping[str, str] = MappingProxyType({})) -> Markup:
    """Markdown as Jupyter reads it. `images` has the address of each picture that it may name.

    Formulas are taken out first, or their stars, underscores and line breaks would be markdown.
    """
    formulas: dict[str, re.Match[str]] = {}

    def take_out(found: re.Match[str]) -> str:
        if found["plain"]:
            return found[0]
        formulas[str(len(formulas))] = found
        return f"\ue000{len(formulas) - 1}\ue001"

    text = _FORMULA.sub(take_out, harmless(text).replace("\ue000", ""))
    pieces = re.split(r"(?s)(<pre>.*?</pre>)", _TAG.sub(_known_tag, _parser().render(text)))
    for number, piece in enumerate(pieces):
        draw = _as_written if number % 2 else _typeset  # An indented block turned out to be code.
        parts = _TOKEN.split(piece)
        parts[1::2] = [draw(formulas.pop(n)) if n in formulas else "" for n in parts[1::2]]
        pieces[number] = "".join(parts)
    return cleaned("".join(pieces), images)


def cleaned(markup: str, images: Mapping[str, str] = MappingProxyType({})) -> Markup:
    """HTML cut down to text, tables, formulas, links and pictures that it holds itself.

    A picture stays inside an `img`, where a browser runs none of an SVG's scripts.
    """
    import nh3

    # A few characters can name a large picture, so naming it again and again has a limit.
    room = len(markup) + 3 * sum(map(len, images.values()))

    def vet(tag: str, attribute: str, value: str) -> str | None:
        nonlocal room
        if attribute == "src":
            address = images.get(unquote(value), value)
            room -= len(address)
            return address if room >= 0 and _PICTURE.fullmatch(address) else None
        if attribute == "href":
            return value if value.startswith(("https://", "http://")) else None
        return value

    return Markup(
        nh3.clean(
            harmless(markup),
            tags={*_HTML.split(), *_MATHML.split()},
            attributes=_KEPT,
            attribute_filter=vet,
            allowed_classes={"span": set("bcfkns")},  # Those of highlighted code.
            set_tag_attribute_values={"a": {"target": "_blank"}},
            url_schemes={"http", "https", "data", "attachment"},
        )
    )


@functools.cache
def _parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt

    return MarkdownIt("commonmark", {"highlight": _code}).enable(["table", "strikethrough"])


def _code(code: str, language: str, _: str) -> str:
    return "\n".join(highlight(code)) if language in ("python", "py") else ""


def _known_tag(tag: re.Match[str]) -> str:
    """Any other is shown as text, since "<unk>" or "x<y and y>z" may be part of an answer."""
    return tag[0] if tag[1].lower() in f"{_HTML} {_ONLY_LOOKS}".split() else html.escape(tag[0])


def _as_written(formula: re.Match[str]) -> str:
    return html.escape(formula[0])


def _typeset(formula: re.Match[str]) -> str:
    inline = formula["inline"] or formula["parenthesised"]
    latex = inline or formula["block"] or formula["bracketed"] or formula["environment"]
    # The converter knows `align*` for rows, and neither its relatives nor equations' numbers.
    latex = re.sub(r"\\(begin|end)\{equation\*?\}|\\(label|tag)\{[^{}]*\}|\\nonumber", "", latex)
    latex = re.sub(r"(\\begin|\\end)\{(?:aligned|align|gather|eqnarray)\*?\}", r"\1{align*}", latex)
    return str(typeset(latex, "inline" if inline else "block"))
