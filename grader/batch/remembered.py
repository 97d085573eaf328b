"""The options that an output folder remembers, so that leaving one out changes nobody's mark."""

from pathlib import Path

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from grader.base.errors import GraderError
from grader.base.files import read_stored, write_whole
from grader.course.schema import LateSpec
from grader.platforms.roster import Roster

FILE = "remembered.json"

_FLAGS = {
    "due": "--due",
    "timezone": "--timezone",
    "percent_per_day": "--late-penalty",
    "roster": "--roster",
    "teams": "--teams",
}


class Options(Struct, forbid_unknown_fields=True):
    """Each is None unless it was given."""

    format: int = 1
    due: str | None = None
    timezone: str | None = None
    percent_per_day: float | None = None
    roster: Roster | None = None  # As it was read, since it may hold times and extensions.
    teams: bool | None = None

    def _given(self) -> dict[str, object]:
        return {name: value for name in _FLAGS if (value := getattr(self, name)) is not None}

    def over(self, earlier: "Options") -> "Options":
        """These options, and the earlier ones wherever these have none."""
        return replace(earlier, **self._given())

    def beyond(self, others: "Options") -> str:
        """Those that `others` lacks, as they were typed."""
        kept = {name: value for name, value in self._given().items() if name not in others._given()}
        return " ".join(_typed(_FLAGS[name], value) for name, value in kept.items())

    def late(self, own: LateSpec | None) -> LateSpec | None:
        """An assignment's own rules for late work, as these options change them."""
        given = {k: v for k, v in self._given().items() if k in LateSpec.__struct_fields__}
        if given and not own and self.due is None:
            raise GraderError("--timezone and --late-penalty need --due.")
        return replace(own or LateSpec(due=""), **given) if given else own


def _typed(flag: str, value: object) -> str:
    if isinstance(value, Roster):
        return f"{flag} {value.file}"
    if isinstance(value, float):
        return f"{flag} {value:g}"
    return flag if value is True else f'{flag} "{value}"'


def recall(folder: Path) -> Options:
    """What was given for this folder before."""
    way_out = "Run `grader grade` with --forget, and give the deadline and the roster again."
    path = folder / FILE
    return read_stored(path, Options, way_out=way_out) if path.is_file() else Options()


def remember(folder: Path, options: Options) -> None:
    if options != Options() or (folder / FILE).exists():
        write_whole(folder / FILE, msgspec.json.encode(options))
