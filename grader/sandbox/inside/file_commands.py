"""A notebook's `!mkdir`, `!cp` and `!unzip`, carried out in Python: the sandbox has no shell."""

import glob
import os
import shlex
import shutil
from collections.abc import Callable
from pathlib import Path

_WITH_FOLDER = ("-d", "-C")  # The options of unzip and tar that say where to unpack.


def run(command: str, root: str) -> None:
    """Runs file commands that are joined by `&&`. As in a shell, a failure is only printed."""
    try:
        for part in command.split("&&"):
            name, *words = shlex.split(part.partition(">")[0].removesuffix("&"), comments=True)
            _run_one(name, words, root)
    except Exception as error:
        print(f"{command}: {error}")


def _run_one(name: str, words: list[str], root: str) -> None:
    folder, paths = ".", []
    if name == "tar" and not words[0].startswith("-"):  # As in `tar xf data.tar`.
        words[0] = f"-{words[0]}"
    for before, word in zip(["", *words], words):
        if before in _WITH_FOLDER and name in ("unzip", "tar"):
            folder = word
        elif not word.startswith("-"):
            paths += sorted(glob.glob(word)) or [word]
    for path in [folder, *paths]:
        if not Path(path).resolve().is_relative_to(Path(root).resolve()):
            raise PermissionError(f"{path} is outside the hand-in")
    if name in ("cp", "mv"):
        folder = paths.pop()
    for path in paths:
        _COMMANDS[name](path, folder)


def _copy(source: str, target: str) -> None:
    if not os.path.isdir(source):
        shutil.copy(source, target)
        return
    if os.path.isdir(target):
        target = os.path.join(target, os.path.basename(source.rstrip("/")))
    shutil.copytree(source, target, dirs_exist_ok=True)


def _remove(path: str, folder: str) -> None:
    if os.path.isdir(path):
        shutil.rmtree(path)
    else:
        Path(path).unlink(missing_ok=True)


def _unzip(path: str, folder: str) -> None:
    import zipfile

    with zipfile.ZipFile(path if os.path.isfile(path) else f"{path}.zip") as archive:
        archive.extractall(folder)


def _untar(path: str, folder: str) -> None:
    import tarfile

    with tarfile.open(path) as archive:
        archive.extractall(folder, filter="data")


def _gunzip(path: str, folder: str) -> None:
    import gzip

    with gzip.open(path) as packed, open(os.path.splitext(path)[0], "wb") as plain:
        shutil.copyfileobj(packed, plain)


_COMMANDS: dict[str, Callable[[str, str], object]] = {
    "cp": _copy,
    "gunzip": _gunzip,
    "mkdir": lambda path, folder: os.makedirs(path, exist_ok=True),
    "mv": shutil.move,
    "rm": _remove,
    "tar": _untar,
    "touch": lambda path, folder: Path(path).touch(),
    "unzip": _unzip,
}
