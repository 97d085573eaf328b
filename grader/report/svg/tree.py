"""A tree, drawn from the top down and cut to a size that can be read."""

from collections import deque

from grader.report.svg.shapes import Drawing, box, label, path, text_width
from grader.values.pictures import Node, Tree

MAX_NODES = 32  # Besides those on the way to the marked node.
MAX_BRANCHES = 8
MAX_DEPTH = 12
_LIMIT = 18  # Characters in a label.
_LEVEL, _HEIGHT, _GAP = 72, 26, 8


def draw(tree: Tree) -> Drawing:
    root = _cut(tree.root)
    shapes: list[str] = []
    _place(root, "", _GAP, 4, shapes)
    height = _depth(root) * _LEVEL + _HEIGHT + 8
    return Drawing(_width(root, "") + 2 * _GAP, height, shapes, f"A tree: {_describe(root)}")


def _cut(root: Node) -> Node:
    """A copy with the top of the tree and the way to the marked node, and "…" for the rest."""
    copy, room = Node(root.label, marked=root.marked), MAX_NODES
    way = _way_to_mark(root, MAX_DEPTH)
    queue = deque([(root, copy, 0)])
    while queue:
        node, twin, depth = queue.popleft()
        if node.branches and id(node) not in way and (room <= 0 or depth >= MAX_DEPTH):
            twin.label += " …"
            continue
        for number, (name, child) in enumerate(node.branches):
            if number < MAX_BRANCHES or id(child) in way:
                twin.branches.append((name, Node(child.label, marked=child.marked)))
                queue.append((child, twin.branches[-1][1], depth + 1))
        room -= len(twin.branches)
        if left_out := len(node.branches) - len(twin.branches):
            twin.branches.append(("…", Node(f"{left_out} more")))
    return copy


def _way_to_mark(node: Node, depth: int) -> set[int]:
    if node.marked:
        return {id(node)}
    for _, child in node.branches if depth else []:
        if way := _way_to_mark(child, depth - 1):
            return way | {id(node)}
    return set()


def _text(node: Node) -> str:
    return f"✗ {node.label}" if node.marked else node.label


def _box_width(node: Node) -> float:
    return text_width(_text(node), _LIMIT) + 20


def _width(node: Node, branch: str) -> float:
    below = sum(_width(child, name) for name, child in node.branches)
    return max(below, max(_box_width(node), text_width(branch, _LIMIT)) + _GAP)


def _depth(node: Node) -> int:
    return max((1 + _depth(child) for _, child in node.branches), default=0)


def _place(node: Node, branch: str, left: float, top: float, shapes: list[str]) -> float:
    """Draw the subtree, and return where the middle of its root is."""
    width = _width(node, branch)
    middle = left + width / 2
    widths = [_width(child, name) for name, child in node.branches]
    left = middle - sum(widths) / 2
    for (name, child), child_width in zip(node.branches, widths):
        x = _place(child, name, left, top + _LEVEL, shapes)
        fork = top + _HEIGHT + 12
        corners = [(middle, top + _HEIGHT), (middle, fork), (x, fork), (x, top + _LEVEL)]
        shapes += [path(corners, "edge"), label(x, fork + 16, name, "soft halo", _LIMIT)]
        left += child_width
    style = "wrong" if node.marked else "node" if node.branches else "leaf"
    own = _box_width(node)
    shapes.append(box(middle - own / 2, top, own, _HEIGHT, style, 5 if node.branches else 13))
    shapes.append(label(middle, top + _HEIGHT / 2, _text(node), limit=_LIMIT))
    return middle


def _describe(node: Node) -> str:
    branches = ", ".join(f"{name}: {_describe(child)}" for name, child in node.branches)
    return node.label + " [marked wrong]" * node.marked + (f" ({branches})" if branches else "")
