"""Manual items: how a starter marks the place of an answer, and what students and markers see."""

from msgspec.structs import replace

from grader.course.schema import ManualSpec
from grader.results import RubricItem

WRITE_HERE = "Write your answer here."
CODE_HERE = "# Write your code here."
END_NOTICE = "*End of this answer. Cells that you add above this line are part of it.*"


def tag(id: str) -> str:
    """The tag of the cells that hold the answer."""
    return f"answer:{id}"


def markers(id: str) -> tuple[str, str]:
    """The words of the comments before and after the answer, which outlast a cell's tags."""
    return f"BEGIN {tag(id)}", f"END {tag(id)}"


def public(item: ManualSpec) -> ManualSpec:
    """The item as students may see it."""
    return replace(item, model_answer="", rubric={}, start=None)


def rubric_items(item: ManualSpec) -> list[RubricItem]:
    """Its rubric. Unless it says otherwise, one that only deducts starts from full marks."""
    points = [line.points for line in item.rubric.values()]
    only_deducts = min(points, default=0) < 0 and max(points) <= 0
    from_full = only_deducts if item.start is None else item.start == "full"
    return [
        RubricItem(id, line.points, line.comment, from_full) for id, line in item.rubric.items()
    ]
