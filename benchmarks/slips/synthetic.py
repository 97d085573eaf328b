"""`python -m benchmarks.slips.synthetic development|held_out`: slips across the built-in course."""

import argparse
import difflib
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks.slips.measuring import Measured, measure, timing
from grader.course.access import open_sandbox
from grader.course.opening import open_course

IMPORTS = "import math\nfrom collections import Counter\n\nimport numpy as np\n\n"


class Sample(NamedTuple):
    id: str
    kinds: list[str]  # One for each slip. None for the right solution.
    text: str
    lines: list[set[int]]  # For each slip, the lines that it would be right to point at.


def samples(part: str) -> Iterator[Sample]:
    """Each right solution, each of its slips, and each slip together with the next."""
    for section in Path(__file__).with_name(f"{part}.txt").read_text("utf-8").split("\n## ")[1:]:
        solution, *rows = section.rstrip("\n").split("\n#: ")
        id, _, code = solution.partition("\n")
        right = f"{IMPORTS}{code}\n"
        slips = [
            (row.replace("\\n", "\n").removesuffix(" |") + " | " * row.endswith(" |")).split(" | ")
            for row in rows
        ]
        yield Sample(id, [], right, [])
        for chosen in [*([slip] for slip in slips), *map(list, zip(slips, slips[1:]))]:
            if (wrong := _with(chosen, right)) is not None:
                others = [_with([s for s in chosen if s is not slip], right) for slip in chosen]
                lines = [_differing(wrong, other or right) for other in others]
                yield Sample(id, [kind for kind, _, _ in chosen], wrong, lines)


def _with(slips: list[list[str]], text: str) -> str | None:
    """The text with these slips made in it, or None if one is in another's way."""
    for _, right, wrong in slips:
        if right not in text:
            return None
        text = text.replace(right, wrong, 1)
    try:
        compile(text, "", "exec")
    except SyntaxError:
        return None
    return text


def _differing(wrong: str, mended: str) -> set[int]:
    """The lines that change. Where one is missing, the lines on either side of the gap."""
    matcher = difflib.SequenceMatcher(None, wrong.splitlines(), mended.splitlines())
    found: set[int] = set()
    for tag, start, stop, _, _ in matcher.get_opcodes():
        if tag != "equal":
            found.update(range(start + 1, stop + 1) or (start, start + 1))
    return found


def is_located(sample: Sample, measured: Measured) -> bool:
    """Whether every slip's line is shown, and no other line."""
    repair = measured.wrong[0].repair
    shown = {slip.place.line for slip in repair.slips} if repair else set()
    return all(shown & lines for lines in sample.lines) and shown <= set().union(*sample.lines)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=["development", "held_out"])
    parser.add_argument("-e", action="append", help="Only this exercise.")
    parser.add_argument("--slips", type=int, help="Only samples with so many slips.")
    options = parser.parse_args()
    course = open_course(secret=True)
    done: dict[int, list[tuple[Sample, Measured]]] = {1: [], 2: []}
    with open_sandbox(course) as sandbox:
        for sample in samples(options.part):
            count = len(sample.kinds)
            if options.e and sample.id not in options.e or options.slips not in (None, count):
                continue
            measured = measure(sample.text, course.ready(course.select([sample.id], None)), sandbox)
            if bool(measured.wrong) != bool(count):
                print(f"{sample.id} {sample.kinds}: left out, since it passes or should have")
            elif count:
                done[count].append((sample, measured))
                repair, verdict = measured.wrong[0].repair, is_located(sample, measured)
                found = repair.summary if repair else "no repair"
                print(
                    "+" if verdict else "-",
                    sample.id,
                    sample.kinds,
                    f"{measured.seconds[0]:.1f} s:",
                    found,
                    flush=True,
                )
    for count, pairs in done.items():
        if pairs:
            repaired = sum(bool(measured.wrong[0].repair) for _, measured in pairs)
            located = sum(is_located(*pair) for pair in pairs)
            mean = sum(m.wrong[0].score / m.wrong[0].max_score for _, m in pairs) / len(pairs)
            print(
                f"{len(pairs)} with {count} slip(s): {repaired} repaired, {located} at the right "
                f"lines ({located / len(pairs):.0%}), mean mark {mean:.0%}."
            )
    print(timing([measured for pairs in done.values() for _, measured in pairs]))


if __name__ == "__main__":
    main()
