"""Which file each exercise is graded from, and what to say when there is none or a choice."""

import re
from collections.abc import Collection, Sequence

from grader.results import Note, Place, Status
from grader.submission.notebooks import text_cells
from grader.submission.program import Definition, Program

_UNINDENT = "Move it to the top level of the file, with no indentation."


class DefinitionSites:
    """Chooses a definition for each of `wanted`. `known` are all of the course's ids."""

    UNTOUCHED = "Not started: this is still the starter."

    def __init__(self, program: Program, wanted: Collection[str], known: Collection[str]) -> None:
        self.flags: list[str] = []
        self._program, self._known = program, known
        self._notes: list[Note] = []
        self._chosen: dict[str, Definition] = {}
        rivals: dict[tuple[str, ...], list[str]] = {}
        for name in wanted:
            if candidates := program.candidates(name, wanted):
                self._choose(name, candidates[0])
            if others := [found.file for found in candidates[1:] if found.kind == "written"]:
                rivals.setdefault((candidates[0].file, *others), []).append(name)
        for files, names in rivals.items():
            message = f"{' and '.join(files)} each define {', '.join(names)}. Graded: {files[0]}."
            self.flags.append(f"Choice between files: {message}")
            self._notes.append(Note(message))
        self.files = {
            name: found.file
            for name, found in self._chosen.items()
            if found.kind in ("written", "bound")
        }

    def _choose(self, name: str, chosen: Definition) -> None:
        self._chosen[name] = chosen
        all_here = self._program.definitions_in(chosen.file, name)
        readable = [found for found in all_here if found.kind in ("written", "stub")]
        if len(readable) > 1 and any(found.kind == "written" for found in readable[:-1]):
            message = f"`{name}` is defined {len(readable)} times. The last to run was graded."
            self._notes.append(Note(message, self._program.place(readable[-1])))

    def notes(self) -> list[Note]:
        """What the student should know of the choices, and of lines that cannot be read."""
        return self._notes + [note for notes in self._program.notes.values() for note in notes]

    def place(self, name: str) -> Place | None:
        """Where the chosen definition of `name` is."""
        return self._program.place(self._chosen[name]) if name in self._chosen else None

    def mentions(self, name: str, helper: str) -> bool:
        """Whether the file that defines `name` calls `helper` anywhere."""
        text = self._program.sources[self._chosen[name].file].text
        return re.search(rf"(?<!def )\b{re.escape(helper)}\(", text) is not None

    def absence(self, name: str, skipped: Sequence[Note]) -> tuple[Status, str]:
        """Why there is no function of this name to call."""
        found = self._chosen.get(name)
        if found and found.kind == "stub":
            return "missing", self.UNTOUCHED
        if found and found.kind == "broken":
            return "failed", f"{found.error} ({self._program.place(found).label})."
        if found and found.kind == "written":
            place = self._program.place(found)
            why = next((note.message for note in skipped if note.place == place), "")
            why = why or (_UNINDENT if place == self._program.indented(name) else "")
            return "failed", f"The definition at {place.label} did not run. {why}".strip()
        if inner := self._program.indented(name):
            return "missing", f"`{name}` ({inner.label}) is inside another block. {_UNINDENT}"
        if cell := self._text_cell_with(name):
            advice = "Change the cell's type to Code, and run it."
            return "missing", f"`{name}` is in a text cell of {cell}, which is not run. {advice}"
        if near := self._program.near_miss(name, self._known):
            other, place = near
            return "missing", f"There is no `{name}`. Is `{other}` ({place.label}) meant to be it?"
        return "missing", f"There is no function called `{name}`."

    def _text_cell_with(self, name: str) -> str | None:
        """The notebook whose markdown or raw cells define `name`."""
        heading = re.compile(rf"^\s*(?:def|class) +{re.escape(name)} *[(:]", re.MULTILINE)
        for file, content in self._program.notebooks.items():
            if name.encode() in content and any(map(heading.search, text_cells(content))):
                return file
        return None
