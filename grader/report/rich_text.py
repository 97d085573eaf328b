"""Markdown, formulas and saved HTML as markup in which nothing can run or reach the network."""

import functools
import html
import re
from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import TYPE_CHECKING
from urllib.parse import unquote

from markupsafe import Markup

from grader.base.text import harmless
from grader.report.formulas import ATTRIBUTES, typeset
from grader.report.highlight import highlight

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token

MAX_FORMULA = 4000  # Characters. A longer one is shown as its source.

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
_PICTURE = re.compile(r"data:image/(png|jpeg|gif|webp|svg\+xml);base64,[A-Za-z0-9+/=\s]*")
_BRACKETED = re.compile(r"(```.*?```|`[^`\n]*`)|(?<!\\)\\\((.{1,500}?)\\\)", re.DOTALL)


def markdown(text: str, images: Mapping[str, str] = MappingProxyType({})) -> Markup:
    """Markdown as Jupyter reads it. `images` has the address of each picture that it may name."""
    text = _BRACKETED.sub(lambda found: found[1] or f"${found[2]}$", harmless(text))
    return cleaned(_parser().render(text), images)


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
    from mdit_py_plugins.amsmath import amsmath_plugin
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    parser = MarkdownIt("commonmark", {"highlight": _code}).enable(["table", "strikethrough"])
    parser.use(dollarmath_plugin, double_inline=True, allow_labels=False).use(amsmath_plugin)
    for kind in ("math_inline", "math_inline_double", "math_block", "amsmath"):
        parser.add_render_rule(kind, _formula)
    return parser


def _code(code: str, language: str, _: str) -> str:
    return "\n".join(highlight(code)) if language in ("python", "py") else ""


def _formula(renderer: object, tokens: Sequence["Token"], index: int, *_: object) -> str:
    token = tokens[index]
    if len(token.content) > MAX_FORMULA:
        return f"<code>{html.escape(token.content)}</code>"
    # The converter knows `align*` for rows, and neither `aligned` nor `equation`.
    latex = re.sub(r"\\(begin|end)\{equation\*?\}", "", token.content)
    latex = re.sub(r"(\\(?:begin|end))\{(?:aligned|align|gather\*?)\}", r"\1{align*}", latex)
    return str(typeset(latex, "inline" if token.type == "math_inline" else "block"))
