"""The demo's two manual items, and what its synthetic students wrote for them."""

import math
from typing import Any

MANUAL = {
    "why_ids": {
        "points": 4,
        "title": "Why gain favours ids",
        "prompt": "A table has a column of customer ids. Why does information gain choose it "
        "first, and what would you do about it?",
        "model_answer": "Every id picks out one row, so every branch is pure and\n\n"
        r"$$\mathrm{Gain}(\mathrm{id}) = H(Y) - \sum_v \frac{1}{N} \cdot 0 = H(Y),$$"
        "\n\nthe most that any attribute can have. The tree then says nothing about a new "
        "customer. Use the **gain ratio**, or drop the column.",
        "rubric": {
            "complete": {"points": 4, "comment": "Right reason, and a remedy"},
            "no_remedy": {"points": 3, "comment": "Right reason. What would you do about it?"},
            "vague": {"points": 1, "comment": "Say why: what is the entropy of each branch?"},
            "wrong": {"points": 0, "comment": "Work out the gain for a table of three rows"},
        },
    },
    "coin": {
        "points": 2,
        "title": "The entropy of a coin",
        "prompt": "A coin shows heads with probability $p$. Where is its entropy highest, and "
        "how high is it there? A plot may help.",
        "model_answer": r"At $p = \frac{1}{2}$, where it is 1 bit.",
        "rubric": {
            "right": {"points": 2, "comment": "Right"},
            "nats": {"points": 1, "comment": "Right place, but the height is not in bits"},
            "wrong": {"points": 0, "comment": "Compare a fair coin with one that has two heads"},
        },
    },
}

_WHY_IDS = [
    "Each id occurs once, so each branch holds one row and has entropy $0$. That makes\n\n"
    r"$$\mathrm{Gain}(\mathrm{id}) = H(Y) - \sum_{v} \frac{|S_v|}{|S|} H(S_v) = H(Y)$$"
    "\n\nOn a table of 12 customers:\n\n"
    "| Attribute | Branches | Gain | Gain ratio |\n|---|---|---|---|\n"
    "| id | 12 | **1.00** | 0.28 |\n| visits | 3 | 0.54 | **0.37** |\n\n"
    "So I would rank the attributes by *gain ratio*, which charges for having many branches.",
    "It overfits.",
    "Each id occurs once, so each branch is pure and has entropy 0. I would drop the column.",
    "Because the id has many values.",
    "",
    "Every branch has one row, so the remainder is $0$ and the gain is all of $H(Y)$.",
    "Ids are large numbers, and large numbers give a large gain. I would scale them to $[0, 1]$.",
    "It overfits.",
    "Each id occurs once, so each branch is pure and has entropy 0. Use the gain ratio.",
    "Every branch has one row, so the remainder is $0$ and no attribute can do better.",
    "Because the id has many values.",
    "Ids are large numbers, so they have more information in them.",
]
_COIN = [
    "At p = 0.5, where it is 1 bit.",
    "p = 0.5, H = 1",
    "At p = 0.5, where it is 1 bit.",
    "At $p = 1/2$, with $H = 0.693$.",
    "",
    "p = 0.5, H = 1",
    "At p = 1, since heads is then the most likely.",
]
_PLOT = """import matplotlib.pyplot as plt
import numpy as np

p = np.linspace(0.01, 0.99)
plt.plot(p, -p * np.{log}(p) - (1 - p) * np.{log}(1 - p));"""


def answers(number: int) -> dict[str, str]:
    """What the student with this place in the class wrote."""
    return {"why_ids": _WHY_IDS[number % len(_WHY_IDS)], "coin": _COIN[number % len(_COIN)]}


def in_script(number: int) -> str:
    """The answers between a starter's marker comments."""
    return "".join(
        f'\n\n# BEGIN answer:{id}\nr"""\n{text}\n"""\n# END answer:{id}\n'
        for id, text in answers(number).items()
    )


def in_notebook(number: int) -> list[dict[str, Any]]:
    """The answers as tagged cells, with a saved plot where the coin's has been written."""
    written = answers(number)
    cells: list[dict[str, Any]] = [
        {"cell_type": "markdown", "metadata": {"tags": [f"answer:{id}"]}, "source": text}
        for id, text in written.items()
    ]
    if written["coin"]:
        log, base = ("log", math.e) if "0.693" in written["coin"] else ("log2", 2)
        source, picture = _PLOT.format(log=log), {"image/svg+xml": _plot(base)}
        output = {"output_type": "display_data", "metadata": {}, "data": picture}
        code = {"cell_type": "code", "execution_count": 1, "source": source, "outputs": [output]}
        cells.append(cells[-1] | code)
    return cells


def _plot(base: float) -> str:
    """The curve, as a plotting library would have saved it."""
    points = []
    for p in (step / 50 for step in range(51)):
        height = -sum(q * math.log(q, base) for q in (p, 1 - p) if q)
        points.append(f"{50 + 340 * p:.1f},{210 - 190 * height:.1f}")
    ticks = "".join(
        f'<text x="{50 + 340 * tick}" y="228">{tick}</text>'
        f'<text x="32" y="{214 - 190 * tick}">{tick}</text>'
        for tick in (0, 0.5, 1)
    )
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" width="410" height="240" fill="none">'
        '<path d="M50 10V210H400" stroke="#444"/>'
        f'<polyline points="{" ".join(points)}" stroke="#1f77b4" stroke-width="2"/>'
        f'<g fill="#444" font-family="sans-serif" font-size="12" text-anchor="middle">{ticks}</g>'
        "</svg>"
    )
