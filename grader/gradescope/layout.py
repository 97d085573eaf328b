"""Where things are on Gradescope's machine."""

import json
from pathlib import Path
from typing import NamedTuple

from msgspec import Struct

from grader.base.files import write_whole

SETTINGS = "autograder.json"


class Settings(Struct, kw_only=True):
    """What the zip tells the autograder."""

    format: int = 1
    assignment: str


class Layout(NamedTuple):
    """The paths under /autograder."""

    root: Path

    @property
    def source(self) -> Path:
        return self.root / "source"

    @property
    def submission(self) -> Path:
        return self.root / "submission"

    @property
    def metadata(self) -> Path:
        return self.root / "submission_metadata.json"

    @property
    def results(self) -> Path:
        return self.root / "results"

    def write_results(self, results: dict[str, object]) -> None:
        private = {"output_format": "text", "stdout_visibility": "hidden"}
        write_whole(self.results / "results.json", json.dumps(results | private, indent=1))

    def write_failure(self, reason: str) -> None:
        """Writes a zero that says it is no grade, since Gradescope needs a score."""
        output = f"{reason} This is not your grade: please tell your instructor."
        self.write_results({"score": 0, "output": output, "extra_data": {"status": "grader_error"}})
