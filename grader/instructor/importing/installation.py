"""Writing an imported assignment into a course: all of it, or none."""

import contextlib
import os
import re
import secrets
import shutil
import tempfile
from pathlib import Path
from typing import Any

import msgspec
import yaml

from grader.base.errors import GraderError
from grader.base.files import write_whole
from grader.course import imported
from grader.course.course import Course
from grader.course.imported import ImportedSpec, Suite, read_suite
from grader.course.opening import open_course
from grader.course.schema import FORMAT, AssignmentSpec, ManualSpec
from grader.instructor.importing.draft import Draft

_NOTICE = "# `grader import` wrote this. Edit its source, and import that again.\n"
_KEPT = (
    "# `grader import` updates the imported parts of this file, and keeps the keys that you add.\n"
)
_LARGE = 1 << 20  # Bytes. A smaller file costs less to copy for each hand-in than to keep apart.
_FROM_SOURCE = ("points", "title", "prompt", "model_answer", "template", "answer_in", "nbgrader_id")


class Place:
    """Where in a course an assignment goes, and what an earlier import left there."""

    def __init__(self, root: Path, name: str) -> None:
        if not re.fullmatch(r"[A-Za-z0-9][\w-]{0,39}", name, re.ASCII):
            raise GraderError(f'"{name}" cannot be a name. Use up to 40 letters, digits, - and _.')
        self.root, self.name = root, name
        self.folder = root / "rubrics" / name
        self.course = course = self._open()
        files = course.assignment_files if course else {}
        self.file = files.get(name, root / "rubrics" / "assignments" / f"{name}.yaml")
        self.before: Suite | None = None
        if (self.folder / imported.SUITE).is_file():
            self.before = read_suite(self.folder)
        elif name in ("assignments", "data") or self.folder.exists() or self.file.exists():
            raise GraderError(f'The course already uses the name "{name}". Choose another --name.')
        self._written: dict[str, Any] = {}
        if course and self.file.exists():
            document = course.document(self.file)
            document.read(AssignmentSpec)
            self._written = document.data

    def _open(self) -> Course | None:
        if os.path.lexists(self.root) and not self.root.is_dir():
            raise GraderError(f"{self.root} is not a folder.")
        if not any((self.root / sign).exists() for sign in ("rubrics", "handout.json")):
            return None
        return open_course(self.root, secret=True)  # Which refuses a handout.

    def changed(self, draft: Draft) -> list[str]:
        """The exercises that are new or differ from the last import's, and those that are gone."""
        old = self.before.exercises if self.before else []
        return [
            id
            for id in dict.fromkeys([*draft.exercises, *old])
            if id not in draft.exercises
            or _read(self.folder / f"{id}.yaml") != _rubric(draft.exercises[id])
        ]

    def install(self, draft: Draft) -> None:
        """Writes the assignment. After any failure the course is as it was."""
        self._require_free_ids(draft)
        rubrics = self.root / "rubrics"
        with contextlib.ExitStack() as finish, contextlib.ExitStack() as undo:
            _make_folder(self.file.parent, undo)
            scratch = Path(tempfile.mkdtemp(prefix=".import-", dir=rubrics))  # Courses skip dots.
            finish.callback(shutil.rmtree, scratch, ignore_errors=True)
            self._write(draft, scratch / "suite", scratch / "linked")
            if self.course is None:
                write_whole(rubrics / "course.yaml", _settings(self.root))
            _swap(scratch / "suite", self.folder, undo)
            _swap(scratch / "linked", self.root / imported.LINKED / self.name, undo)
            if (assignment := self._assignment(draft)) != self._written:
                write_whole(self.file, _KEPT + self._within_limit(as_yaml(assignment)))
            undo.pop_all()

    def _require_free_ids(self, draft: Draft) -> None:
        for id, path in (self.course.rubrics if self.course else {}).items():
            is_ours = self.before and id in self.before.exercises
            if id in draft.exercises and not is_ours:
                raise GraderError(f'{path} already has the id "{id}". Choose another --name.')

    def _write(self, draft: Draft, folder: Path, linked: Path) -> None:
        suite = draft.suite
        suite.solution = list(draft.solution)
        suite.linked_files = [
            name for name in suite.public_files if draft.files[name].stat().st_size >= _LARGE
        ]
        files = {imported.SUITE: msgspec.json.format(msgspec.json.encode(draft.suite)) + b"\n"}
        for id, spec in draft.exercises.items():
            files[f"{id}.yaml"] = self._within_limit(_rubric(spec)).encode()
        # With the visible tests beside it, `new exercise` can watch how the solution is called.
        tests = {name: text.encode() for name, text in draft.suite.public_test_files.items()}
        files |= {f"{imported.FILES}/{n}": data for n, data in (tests | draft.solution).items()}
        if self.before:  # The instructor's own files in this folder stay.
            ours = {imported.FILES, *(f"{id}.yaml" for id in self.before.exercises)}
            shutil.copytree(
                self.folder,
                folder,
                ignore=lambda at, names: ours if Path(at) == self.folder else (),
            )
        for name, content in files.items():
            write_whole(folder / name, content)
        for name, path in draft.files.items():
            copy = linked / name if name in suite.linked_files else folder / imported.FILES / name
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy)

    def _within_limit(self, text: str) -> str:
        if len(text.encode()) > 1_000_000:
            raise GraderError(
                f'A test, an output or the model answers of "{self.name}" take more than 1 MB. '
                "Move data out of its cells, or clear large outputs."
            )
        return text

    def _assignment(self, draft: Draft) -> dict[str, Any]:
        """The assignment's file, with all that the instructor has added to it."""
        old, before = self._written, self.before or Suite(name=self.name, tool=draft.suite.tool)
        listed = old.get("exercises", [])
        points = listed if isinstance(listed, dict) else dict.fromkeys(listed)
        items = old.get("manual", {})
        taken_out = {*before.exercises, *before.manual} - {*points, *items} if old else set()
        exercises = {id: points.get(id) for id in draft.exercises if id not in taken_out}
        exercises |= {id: worth for id, worth in points.items() if id not in before.exercises}
        manual = {id: _item(item, items.get(id, {})) for id, item in draft.manual.items()}
        manual = {id: item for id, item in manual.items() if id not in taken_out}
        manual |= {id: v for id, v in items.items() if id not in [*before.manual, *manual]}
        new = {"format": FORMAT, "title": draft.title or self.name}
        if len(draft.suite.starters) == 1:
            (new["file"],) = draft.suite.starters
        new |= old
        has_points = any(worth is not None for worth in exercises.values())
        new |= {"exercises": exercises if has_points else list(exercises), "manual": manual}
        return {key: value for key, value in new.items() if value != {}}


def _make_folder(folder: Path, undo: contextlib.ExitStack) -> None:
    for level in reversed([folder, *folder.parents]):
        if not level.exists():
            level.mkdir()
            undo.callback(shutil.rmtree, level, ignore_errors=True)


def _swap(new: Path, target: Path, undo: contextlib.ExitStack) -> None:
    """Puts the folder `new` in the place of `target`. Either may be absent."""
    if target.exists():
        old = new.with_suffix(".old")
        os.rename(target, old)
        undo.callback(os.rename, old, target)
    if new.exists():
        _make_folder(target.parent, undo)
        os.rename(new, target)
        undo.callback(os.rename, target, new)


def _item(item: ManualSpec, written: dict[str, Any]) -> dict[str, Any]:
    """A manual item as its source has it, with the instructor's rubric and any points it lacks."""
    own = {key: getattr(item, key) for key in _FROM_SOURCE if getattr(item, key) != ""}
    own["points"] = item.points or written.get("points", 0)
    return own | {key: value for key, value in written.items() if key not in _FROM_SOURCE}


def _read(path: Path) -> str:
    return path.read_text("utf-8", "replace") if path.is_file() else ""


def _rubric(spec: ImportedSpec) -> str:
    return _NOTICE + as_yaml(msgspec.to_builtins(spec))


def _settings(root: Path) -> str:
    title = root.resolve().name.encode("utf-8", "replace").decode()
    return as_yaml({"format": FORMAT, "title": title, "secret_seed": secrets.token_hex(16)})


class _Dumper(yaml.SafeDumper):
    def represent_text(self, text: str) -> yaml.Node:
        """Code goes in a block. Text that we might read as a number or a word of YAML is quoted."""
        is_plain = re.fullmatch(r"[A-Za-z_][\w .-]*", text) and not re.match(r"(?i)(inf|nan)", text)
        is_plain = is_plain and text.lower() not in ("true", "false", "null")
        style = "|" if "\n" in text else None if is_plain else '"'
        return self.represent_scalar("tag:yaml.org,2002:str", text, style)

    def represent_number(self, number: float) -> yaml.Node:
        return self.represent_int(int(number)) if number % 1 == 0 else self.represent_float(number)

    def ignore_aliases(self, data: Any) -> bool:
        return True


_Dumper.add_representer(str, _Dumper.represent_text)
_Dumper.add_representer(float, _Dumper.represent_number)


def as_yaml(data: Any) -> str:
    """Plain data as YAML that a course reads back unchanged."""
    text: str = yaml.dump(data, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=100)
    return text
