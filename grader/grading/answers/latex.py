"""An answer written in LaTeX, as the plain notation that the rest of the reader knows."""

import re

# In a Python string with no `r` before it, \frac begins with a form feed, and so on.
_SWALLOWED = {"\frac": "f", "\times": "t", "\text": "t", "\tfrac": "t", "\top": "t", "\right": "r"}
_SWALLOWED |= {"\rangle": "r", "\rceil": "r", "\rfloor": "r", "\approx": "a", "\boxed": "b"}
_SWALLOWED |= {"\begin": "b", "\binom": "b"}
_SYMBOLS = {"cdot": "*", "times": "*", "div": "/", "approx": "≈", "simeq": "≈", "sim": "≈"}
_SYMBOLS |= {"ge": "≥", "geq": "≥", "le": "≤", "leq": "≤", "pm": "±", "top": "T"}
_SYMBOLS |= {"langle": "⟨", "rangle": "⟩", "lceil": "⌈", "rceil": "⌉", "lfloor": "⌊", "rfloor": "⌋"}
_SYMBOLS |= dict.fromkeys(("left", "right", "big", "Big", "displaystyle", "quad", "qquad"), " ")
_WRAPPERS = r"\\(?:text\w*|math\w+|operatorname|boxed|vec|hat|bar)"
_GROUP = r"\s*\{([^{}]*)\}"
_ARGUMENT = r"\s*(?:\{([^{}]*)\}|([0-9]))"  # As in \frac{3}{4}, or \frac34.
_MATRIX = re.compile(r"\\begin\{[pb]?matrix\}(.*?)\\end\{[pb]?matrix\}", re.DOTALL)

# Each applies to a group with no braces inside, so repeating them works from the inside out.
_REWRITES = [
    (r"(?<![\w.^/])([0-9]+)\s*\\[dt]?frac\{([0-9]+)\}\{([0-9]+)\}", r"\1 \2/\3"),
    (r"^\s*(-?)\\[dt]?frac\{([0-9]+)\}\{([0-9]+)\}\s*$", r"\1\2/\3"),  # Still a plain number.
    (rf"\\[dt]?frac{_ARGUMENT}{_ARGUMENT}", r"((\1\2)/(\3\4))"),
    (rf"\\[dt]?binom{_GROUP}{_GROUP}", r" comb(\1, \2)"),
    (rf"\\sqrt\[([0-9]+)\]{_GROUP}", r"((\2)^(1/\1))"),
    (rf"{_WRAPPERS}{_GROUP}", r" \1 "),
    (r"_\s*\{(\w+)\}", r"_\1 "),
    (rf"(\^|\\sqrt|\\ln|\\exp|\\log(?:_\w+)?){_GROUP}", r"\1(\2)"),
]


def without_latex(text: str) -> str:
    """The text with LaTeX's commands spelled out. Other text comes back as it is."""
    for swallowed, letter in _SWALLOWED.items():
        text = text.replace(swallowed, f"\\{letter}{swallowed[1:]}")
    if not re.search(r"[\\$]|[\^_]\{|\{,\}", text):
        return text
    text = re.sub(r"\\\\(?=[A-Za-z]{2})", r"\\", text).replace("{,}", ",")
    text = _MATRIX.sub(lambda found: "[" + re.sub(r"\\\\|&", "; ", found[1]) + "]", text)
    text = re.sub(r"\$|\\[()\[\],;:! ]", " ", text).replace("\\%", "%")
    text = re.sub(r"\\log_([0-9])(?=[0-9])(?!0\b)", r"\\log_\1 ", text)
    before = None
    while text != before:
        before = text
        for pattern, replacement in _REWRITES:
            text = re.sub(pattern, replacement, text)
    text = re.sub(r"\\([A-Za-z]+)", lambda found: _SYMBOLS.get(found[1], f" {found[1]}"), text)
    return text.replace("\\{", "{").replace("\\}", "}")
