"""A student's text, outputs, pictures and code as HTML in which nothing can run."""

import contextlib
import inspect
import textwrap
import tokenize
from collections.abc import Iterator

from markupsafe import Markup

from grader.report import pages, rich_text
from grader.report.highlight import highlight
from grader.results import ExerciseResult, Result
from grader.results.answers import Block, HandInFile

_MOST_TEXT = 400_000  # Characters of a student's text on one page.
_LEAST_SHARE = 0.7  # Of a prompt's words, in the block that is taken to ask it.
_MOST_LINES = 400  # Of one function.


class Blocks:
    """Draws a student's blocks, for as long as the page has room.

    The page scrolls to `start`.
    """

    def __init__(self, start: Block | None) -> None:
        self._start = start
        self._room = _MOST_TEXT

    def __call__(self, blocks: list[Block]) -> Markup:
        return Markup().join(self._drawn(blocks))

    def _drawn(self, blocks: list[Block]) -> Iterator[Markup]:
        for block in blocks:
            if block.kind not in ("image", "pdf"):
                self._room -= len(block.text)
            if self._room < 0:
                yield draw_block(Block("error", "The rest is too long to show here."))
                return
            if block is self._start:
                yield Markup('<div class="start"></div>')
            yield draw_block(block)


def asking(prompt: str, files: list[HandInFile]) -> Block | None:
    """The first block with most of the prompt's words, near which an answer is likely to be."""
    asked = set(prompt.split())

    def shared(block: Block) -> int:
        return len(asked.intersection(block.text.split()))

    prose = (block for file in files for block in file.blocks if block.kind == "markdown")
    best = max(prose, key=shared, default=None)
    return best if best and shared(best) > _LEAST_SHARE * len(asked) else None


def draw_block(block: Block) -> Markup:
    """One block, in an element whose class is its kind."""
    match block.kind:
        case "markdown":
            inner = rich_text.markdown(block.text, block.images)
        case "html":
            inner = rich_text.cleaned(block.text)
        case "image":
            inner = rich_text.cleaned(Markup('<img alt="A picture" src="{}">').format(block.text))
        case "pdf":
            link = Markup('<a download="hand-in.pdf" href="data:application/pdf;base64,{}">{}</a>')
            inner = link.format(block.text.partition(",")[2], "Download this PDF")
        case "code":
            inner = Markup("<pre>{}</pre>").format(Markup("\n".join(highlight(block.text))))
        case _:
            inner = Markup("<pre>{}</pre>").format(pages.finalize(block.text))
    return Markup('<div class="block {}">{}</div>').format(block.kind, inner)


def definition(result: Result, exercise: ExerciseResult) -> Markup | None:
    """The exercise's function or class, with the lines that a repair changes set off."""
    place = exercise.defined_at
    source = next((s for s in result.sources if place and s.name == place.file), None)
    if place is None or source is None:
        return None
    lines = [f"{line}\n" for line in source.text.split("\n")[place.line - 1 :][:_MOST_LINES]]
    with contextlib.suppress(SyntaxError, tokenize.TokenError):  # Then all that follows is shown.
        lines = inspect.getblock(lines)
    slips = exercise.repair.slips if exercise.repair else []
    suspects = {slip.place.line for slip in slips if slip.place.file == source.name}
    start = max([1, *(cell for cell in source.cells if cell <= place.line)])
    code = highlight(textwrap.dedent("".join(lines)).rstrip()[:_MOST_TEXT])
    row = Markup('<div data-n="{}" class="{}">{}</div>')
    return Markup().join(
        row.format(number - start + 1, "marked" * (number in suspects), Markup(line))
        for number, line in enumerate(code, place.line)
    )
