"""Making the paths in a student's code lead to the data files that came with it."""

import posixpath
import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import islice
from pathlib import PurePosixPath

from grader.results import Source

_QUOTED = re.compile(r"""["']([^"'\n]{1,200})["']""")
_MOST_RESPELT, _LARGEST_RESPELT = 10, 16 << 20


def working_folder(source: Source, data: Collection[str]) -> str:
    """The file's own folder, unless more of the paths in it exist from one further up."""
    folders = [posixpath.dirname(source.name)]
    while folders[-1]:
        folders.append(posixpath.dirname(folders[-1]))
    if len(folders) == 1 or not data:
        return folders[0]
    quoted = set(_QUOTED.findall(source.text))
    known = {*data, *map(posixpath.dirname, data)} - {"", *folders}

    def paths_found(folder: str) -> int:
        return sum(posixpath.normpath(posixpath.join(folder, path)) in known for path in quoted)

    return max(folders, key=paths_found)


def respelt(sources: Collection[Source], data: Mapping[str, bytes]) -> dict[str, bytes]:
    """Data files again, by the names that only Windows or macOS would take for them.

    On Linux, a file called `data\\X.csv` can stand beside `data/x.csv`.
    """
    by_folded = {name.casefold(): name for name in data if len(data[name]) < _LARGEST_RESPELT}
    taken, found = {*data, *(source.name for source in sources)}, {}
    for written in _paths_in(sources if data else (), data):
        meant = by_folded.get(posixpath.normpath(written.replace("\\", "/")).casefold())
        if meant:
            path = PurePosixPath(posixpath.normpath(written))
            if ".." not in path.parts and taken.isdisjoint(map(str, [path, *path.parents])):
                found[str(path)] = data[meant]
    return dict(islice(found.items(), _MOST_RESPELT))


def _paths_in(sources: Iterable[Source], data: Collection[str]) -> Iterator[str]:
    """Each short string, as a path from the top of the hand-in."""
    for source in sources:
        folder = working_folder(source, data)
        for quoted in sorted(set(_QUOTED.findall(source.text))):
            yield posixpath.join(folder, quoted.replace("\\\\", "\\"))
