"""A hand-in as a person reads it: text, code, saved outputs and pictures. Nothing here is run."""

import base64
import functools
import json
import posixpath
import re
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple
from urllib.parse import unquote

from grader.base.encodings import decode, encoding_of, plain
from grader.base.text import shorten
from grader.results.answers import Block, HandInFile
from grader.submission.hand_in import Submission

MAX_TEXT = 100_000  # Characters of one cell or output.
MAX_IMAGE_BYTES = 5 * 2**20
MAX_CHARACTERS = 20 * 2**20  # Of all that is kept of one hand-in, pictures included.
MAX_BLOCKS = 2000

_IMAGE_TYPES = {
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".gif": "image/gif",
    ".webp": "image/webp",
    ".svg": "image/svg+xml",
}
_IMAGE_NAME = re.compile(r"""\]\(\s*(?:<([^>\n]{1,300})>|([^\s)]{1,300}))|src=["']([^"']{1,300})""")
_PASTED_IMAGE = re.compile(r"data:(image/[\w+]+);base64,([A-Za-z0-9+/=]+)")
_COLOURS = re.compile(r"\x1b\[[0-9;]*[A-Za-z]")
_TEXT_OUTPUTS = {
    "text/markdown": "markdown",
    "text/latex": "markdown",
    "text/html": "html",
    "text/plain": "output",
}

Json = dict[str, Any]
Pictures = Callable[[str], str]  # The address of the picture with that name, or nothing.


class Cell(NamedTuple):
    """A notebook's cell, or a whole script."""

    source: Block
    outputs: list[Block] = []
    tags: list[str] = []
    nbgrader_id: str = ""  # Only of a cell that is there to be answered in.


class Document(NamedTuple):
    name: str
    cells: list[Cell]
    pictures: Pictures  # Those of the hand-in, by their paths from here.


def documents(submission: Submission) -> list[Document]:
    """Each file of the hand-in, notebooks first. One that cannot be shown has no cells."""
    others = submission.data | submission.unused
    everywhere = pictures_in(others.get)

    def beside(name: str) -> Pictures:
        folder = posixpath.dirname(name)
        return lambda path: everywhere(posixpath.normpath(posixpath.join(folder, path)))

    cells = {name: list(_cells(data, beside(name))) for name, data in submission.notebooks.items()}
    for source in submission.sources:
        cells.setdefault(source.name, [Cell(Block("code", source.text))])
    for name, data in others.items():
        block = _data_block(name, data, beside(name))
        cells.setdefault(name, [Cell(block)] if block else [])
    return [Document(name, own, beside(name)) for name, own in cells.items()]


def pictures_in(read: Callable[[str], bytes | None]) -> Pictures:
    """The pictures among the files that `read` gives. Each is encoded once, however often named."""

    @functools.cache
    def address(name: str) -> str:
        media_type = _IMAGE_TYPES.get(posixpath.splitext(name)[1].lower())
        return _address(media_type, data) if media_type and (data := read(name)) else ""

    return address


def readable_files(found: list[Document]) -> list[HandInFile]:
    """The documents as they are stored, within the limits of one hand-in."""
    room = Room()
    return [
        HandInFile(name, room.fit([b for cell in cells for b in (cell.source, *cell.outputs)]))
        for name, cells, _ in found
    ]


class Room:
    """What is left of the limits on how much is kept."""

    def __init__(self) -> None:
        self._characters, self._blocks = MAX_CHARACTERS, MAX_BLOCKS

    def fit(self, blocks: list[Block]) -> list[Block]:
        kept: list[Block] = []
        for block in filter(lambda block: block.text.strip(), blocks):
            if block.kind not in ("image", "pdf"):
                block = Block(block.kind, shorten(block.text, MAX_TEXT), block.images)
            self._characters -= len(block.text) + sum(map(len, block.images.values()))
            self._blocks -= 1
            if self._characters < 0 or self._blocks < 0:
                return [*kept, Block("error", "The rest is too large to show here.")]
            kept.append(block)
        return kept


def markdown_block(text: str, pictures: Pictures) -> Block:
    """Markdown, with each picture that it names or holds."""
    images: dict[str, str] = {}

    def set_apart(pasted: re.Match[str]) -> str:
        name = f"pasted-{len(images) + 1}"
        images[name] = _address(pasted[1], pasted[2])
        return name

    text = _PASTED_IMAGE.sub(set_apart, text)
    names = dict.fromkeys(unquote("".join(found)) for found in _IMAGE_NAME.findall(text))
    images = {name: pictures(name) for name in list(names)[:50]} | images
    return Block("markdown", text, {name: address for name, address in images.items() if address})


def _data_block(name: str, data: bytes, pictures: Pictures) -> Block | None:
    suffix = posixpath.splitext(name)[1].lower()
    if suffix in _IMAGE_TYPES:
        return _image(_IMAGE_TYPES[suffix], data)
    if data.startswith(b"%PDF") and len(data) <= 2 * MAX_IMAGE_BYTES:
        return Block("pdf", f"data:application/pdf;base64,{base64.b64encode(data).decode()}")
    if suffix in (".md", ".txt", ".yaml", ".yml") and len(data) <= 4 * MAX_TEXT:
        text = decode(data)
        if suffix == ".md":
            return markdown_block(text, pictures)
        return Block("output" if suffix == ".txt" else "code", text)
    return None


def _address(media_type: str, content: bytes | str) -> str:
    """A `data:` address for bytes or for base64 text. Empty if it is no picture, or too large."""
    encoded = base64.b64encode(content).decode() if isinstance(content, bytes) else content
    encoded = re.sub(r"[^A-Za-z0-9+/=]", "", encoded)
    if media_type not in _IMAGE_TYPES.values() or len(encoded) * 3 // 4 > MAX_IMAGE_BYTES:
        return ""
    return f"data:{media_type};base64,{encoded}"


def _image(media_type: str, content: bytes | str) -> Block:
    address = _address(media_type, content)
    return Block("image", address) if address else Block("error", "A picture too large to show.")


def _cells(data: bytes, pictures: Pictures) -> Iterator[Cell]:
    """Any part of a notebook may have the wrong type, and is then passed over."""
    text = data.decode(encoding_of(data), "replace").lstrip("\ufeff").rstrip("\0\x1a")
    try:
        notebook = _mapping(json.loads(text, strict=False))
    except (ValueError, RecursionError):
        return
    sheets = [notebook, *_mappings(notebook.get("worksheets"))]  # The latter before format 4.
    for cell in (cell for sheet in sheets for cell in _mappings(sheet.get("cells"))):
        source = _text(cell.get("source") or cell.get("input"))
        block = Block("code", source)
        if cell.get("cell_type") != "code":
            block = markdown_block(source, pictures)
            for name, bundle in _mapping(cell.get("attachments")).items():
                if (picture := _picture(_mapping(bundle))) and picture.kind == "image":
                    block.images[f"attachment:{_text(name)}"] = picture.text
        metadata = _mapping(cell.get("metadata"))
        tags, nbgrader = metadata.get("tags"), _mapping(metadata.get("nbgrader"))
        yield Cell(
            block,
            list(filter(None, map(_output, _mappings(cell.get("outputs"))))),
            [tag for tag in tags if isinstance(tag, str)] if isinstance(tags, list) else [],
            _text(nbgrader.get("grade_id")) if nbgrader.get("solution") else "",
        )


def _output(output: Json) -> Block | None:
    """A saved output, in the richest of its forms that can be shown without a script."""
    if "ename" in output:
        return Block("error", f"{_text(output['ename'])}: {_text(output.get('evalue'))}")
    bundle = _mapping(output.get("data"))
    if not bundle:  # A stream, or any output before format 4.
        bundle = {"image/png": output.get("png"), "text/plain": output.get("text")}
    if picture := _picture(bundle):
        return picture
    for media_type, kind in _TEXT_OUTPUTS.items():
        text = _text(bundle.get(media_type))
        needs_script = kind == "html" and "<script" in text.lower() and "<table" not in text
        if text and not needs_script:
            return Block(kind, _COLOURS.sub("", text))  # type: ignore[arg-type]
    if any(bundle.values()):
        return Block("error", "An interactive output, which only Jupyter can show.")
    return None


def _picture(bundle: Json) -> Block | None:
    for media_type in _IMAGE_TYPES.values():
        if content := _text(bundle.get(media_type)):
            is_markup = content.lstrip().startswith("<")
            return _image(media_type, content.encode() if is_markup else content)
    return None


def _text(value: object) -> str:
    if isinstance(value, list):
        value = "".join(line for line in value if isinstance(line, str))
    return plain(value).replace("\0", "") if isinstance(value, str) else ""


def _mapping(value: object) -> Json:
    return value if isinstance(value, dict) else {}


def _mappings(value: object) -> list[Json]:
    return [item for item in value if isinstance(item, dict)] if isinstance(value, list) else []
