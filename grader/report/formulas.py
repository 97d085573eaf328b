"""LaTeX as MathML, which browsers typeset with no script and no font from the network."""

import functools
import html
from xml.etree.ElementTree import Element

from markupsafe import Markup

from grader.base.text import harmless

ATTRIBUTES = frozenset(
    {"accent", "columnalign", "display", "displaystyle", "fence", "form", "linethickness", "width"}
    | {"lspace", "mathvariant", "maxsize", "minsize", "movablelimits", "rspace", "stretchy"}
)
_FUNCTIONS = frozenset(["log", "ln", "exp", "sin", "cos", "tanh", "arg", "det"])
_SPELLINGS = {"\\arg": "arg", "\u29f5": "\u2216"}  # Few fonts have the converter's set minus.
_RELATIONS = frozenset(":⟺⟹")
_THIN_SPACE = '<mspace width="0.17em"></mspace>'


@functools.lru_cache(maxsize=1024)
def typeset(latex: str, display: str = "block") -> Markup:
    """The formula, or its source as text if it cannot be read."""
    from latex2mathml.converter import convert_to_element

    try:
        math = convert_to_element(latex, display=display)
        for element in math.iter():
            _polish(element)
        return Markup(_serialise(math))
    except Exception:  # The converter's errors share no base class.
        return Markup("<code>{}</code>").format(harmless(latex))


def _polish(element: Element) -> None:
    """Bring the converter's symbols and their spacing closer to LaTeX's own."""
    text = html.unescape(element.text or "")
    element.text = _SPELLINGS.get(text, text)
    if element.tag == "mi" and text in _RELATIONS:
        element.tag = "mo"
    if element.tag == "mo" and text in ("|", "/", "‖"):
        element.attrib.update(lspace="0", rspace="0")


def _serialise(element: Element) -> str:
    """The element as safe HTML. The converter's own leaves `\\text{<b>}` unescaped."""
    attributes = "".join(
        f' {name}="{html.escape(value)}"' for name, value in element.items() if name in ATTRIBUTES
    )
    text = html.escape(harmless(element.text or ""))
    children = "".join(map(_spaced if element.tag == "mrow" else _serialise, element))
    return f"<{element.tag}{attributes}>{text}{children}</{element.tag}>"


def _spaced(element: Element) -> str:
    """With room around a function's name, which browsers would run into its neighbours."""
    name = element[0] if element.tag in ("msub", "msup") else element
    space = _THIN_SPACE if name.text in _FUNCTIONS else ""
    return space + _serialise(element) + space
