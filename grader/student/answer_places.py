"""The place in a starter for the answer to an item that a person marks."""

from typing import NamedTuple

from grader.base.text import in_points
from grader.course import manual
from grader.course.schema import ManualSpec


class StarterCell(NamedTuple):
    kind: str
    text: str
    tags: tuple[str, ...] = ()


def heading(id: str, item: ManualSpec) -> str:
    return f"{' '.join((item.title or id).split())} ({in_points(item.points)}, marked by a person)"


def notebook_cells(id: str, item: ManualSpec) -> list[StarterCell]:
    """The question, the tagged cells to answer in, and a cell that ends the answer."""
    begin, end = manual.markers(id)
    question = [f"## {heading(id, item)}", item.prompt.strip(), f"<!-- {begin} -->"]
    cells = [StarterCell("markdown", "\n\n".join(filter(None, question)))]
    tags = (manual.tag(id),)
    if item.answer_in != "text":
        cells.append(StarterCell("code", item.template.strip() or manual.CODE_HERE, tags))
    if item.answer_in != "code":
        cells.append(StarterCell("markdown", _text_template(item), tags))
    return [*cells, StarterCell("markdown", f"<!-- {end} -->\n\n{manual.END_NOTICE}")]


def script_place(id: str, item: ManualSpec) -> str:
    """Two marker comments, around a string for prose and room for code."""
    inside = []
    if item.answer_in != "text":
        inside.append(item.template.strip() or manual.CODE_HERE)
    # A raw string, so that a formula's backslashes need no care.
    inside.append('r"""\n' + _text_template(item).replace('"""', "'''") + '\n"""')
    return _between_markers(id, "\n".join(inside))


def form_place(id: str) -> str:
    """For a YAML file, where comments are all that can stand beside the answers."""
    return _between_markers(id, f"# {manual.WRITE_HERE}")


def _text_template(item: ManualSpec) -> str:
    return (item.answer_in == "text" and item.template.strip()) or manual.WRITE_HERE


def _between_markers(id: str, text: str) -> str:
    begin, end = manual.markers(id)
    return f"# {begin}\n{text}\n# {end}"
