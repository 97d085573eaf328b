"""What operating systems, editors and tools leave among a student's files."""

from grader.submission.entries import Entry, children, holds

_NAMES = {"__macosx", "__pycache__", "thumbs.db", "desktop.ini", "node_modules"}
_LIBRARY_FOLDERS = {"site-packages", "dist-packages", "__pypackages__", "venv", "virtualenv"}
_ENVIRONMENT_PARTS = {"bin", "etc", "include", "lib", "lib64", "local", "man", "scripts", "share"}


def is_clutter(entry: Entry) -> bool:
    """Whether an entry is hidden, a cache or an editor's backup."""
    name = entry.name.lower()
    if entry.kind == "outside":
        return False
    return name in _NAMES or name.startswith((".", "~$")) or name.endswith((".pyc", "~"))


def contents(folder: Entry) -> list[Entry]:
    """What a student put in a folder of their hand-in."""
    listed = children(folder)
    names = {entry.name for entry in listed}
    if "conda-meta" in names:
        return []
    skipped = _LIBRARY_FOLDERS
    if "pyvenv.cfg" in names or _can_be_activated(folder, names):
        # After `python -m venv .` the student's own files are beside the environment's.
        skipped = skipped | _ENVIRONMENT_PARTS | {"pyvenv.cfg", "cachedir.tag"}
    return [item for item in listed if not is_clutter(item) and item.name.lower() not in skipped]


def _can_be_activated(folder: Entry, names: set[str]) -> bool:
    return any(part in names and holds(folder, f"{part}/activate") for part in ("bin", "Scripts"))
