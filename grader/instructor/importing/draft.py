"""An assignment that has been read from its source, and is not yet in the course."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from grader.base.errors import GraderError
from grader.course.imported import SUITE, ImportedKey, ImportedSpec, Suite
from grader.course.schema import FORMAT, ManualSpec

MOST_FILES = 2000
_ROOM_FOR_PICTURES = 600_000  # Characters, since an assignment's file may have 1 MB.
_PICTURE = re.compile(r"data:image/[\w+]+;base64,[A-Za-z0-9+/=]+")
_CLUTTER = re.compile(r"^\.|^__pycache__$|^__MACOSX$|\.py[co]$|~$")


@dataclass
class Draft:
    """What a reader fills in. Its files are named as they will lie beside a hand-in."""

    suite: Suite
    title: str = ""
    exercises: dict[str, ImportedSpec] = field(default_factory=dict)
    manual: dict[str, ManualSpec] = field(default_factory=dict)
    files: dict[str, Path] = field(default_factory=dict)
    solution: dict[str, bytes] = field(default_factory=dict)
    answer_code: dict[str, list[str]] = field(default_factory=dict)  # In each solution file.
    left_out: list[str] = field(default_factory=list)  # What the instructor has to be told of.

    @property
    def name(self) -> str:
        return self.suite.name

    @property
    def key(self) -> ImportedKey:
        return ImportedKey(self.suite, self.exercises, self.files)

    def add_exercise(self, label: str, **rubric: Any) -> str:
        """Adds an exercise, and gives its id. That starts with the assignment's name, since every
        homework has a q1."""
        id = _free(re.sub(r"[^A-Za-z0-9]+", "_", f"{self.name}_{label}").strip("_"), self._ids())
        if id[0].isdigit():
            id = _free(f"a{id}", self._ids())
        spec = ImportedSpec(format=FORMAT, id=id, kind="imported", suite=self.name, **rubric)
        self.exercises[id] = spec
        self.suite.exercises.append(id)
        return id

    def add_manual(self, label: str, item: ManualSpec) -> str:
        """Adds an item for a person to mark, and gives its id."""
        id = _free(re.sub(r"[^A-Za-z0-9_.-]+", "_", label).strip("_.-") or "answer", self._ids())
        self.manual[id] = item
        if sum(len(m.prompt + m.model_answer) for m in self.manual.values()) > _ROOM_FOR_PICTURES:
            item.prompt = _PICTURE.sub("", item.prompt)
            item.model_answer = _PICTURE.sub("", item.model_answer)
        self.suite.manual.append(id)
        return id

    def add_file(self, name: str, path: Path, private: bool = False) -> None:
        """Puts a file beside every hand-in. Students are given it, unless it is `private`."""
        if name not in self.files and name not in self.solution:
            self.files[name] = path
            self.suite.files.append(name)
            self.suite.private_files += [name] * private

    def _ids(self) -> list[str]:
        return [*self.exercises, *self.manual]


def _free(id: str, taken: Iterable[str]) -> str:
    """The id, with a number after it if it is taken. Some file systems do not tell Q1 from q1."""
    id, taken = id[:80], {other.lower() for other in taken}
    numbered = (f"{id}_{number}" for number in range(2, len(taken) + 3))
    return next(free for free in (id, *numbered) if free.lower() not in taken)


def files_under(folder: Path) -> dict[str, Path]:
    """A folder's files by their paths in it, without clutter, environments or our own courses."""
    found = {}
    for path in _walk(folder):
        found[path.relative_to(folder).as_posix()] = path
        if len(found) > MOST_FILES:
            raise GraderError(
                f"{folder} holds more than {MOST_FILES:,} files. Put the assignment in a folder "
                "of its own, and large data sets in an archive."
            )
    return found


def _walk(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.iterdir()):
        if _CLUTTER.search(path.name):
            continue
        if path.is_file():
            yield path
        elif path.is_dir() and not any((path / sign).exists() for sign in _NOT_THE_ASSIGNMENT):
            yield from _walk(path)


_NOT_THE_ASSIGNMENT = ("pyvenv.cfg", "conda-meta", "rubrics/assignments", "handout.json", SUITE)
