"""Learning platforms. A module for each holds all that we know of it, as a `Platform`.

To add one, write its module and give it a line here. The rest of the package is what they share.
"""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from grader.platforms.platform import Platform

# Whether `export` can fill in its gradebook. A download or a table is offered to each in turn, so
# those whose names are easily mistaken come last.
_HAS_GRADEBOOK = {
    "gradescope": False,
    "moodle": True,
    "blackboard": True,
    "brightspace": True,
    "ilias": False,
    "canvas": True,
    "git": False,
    "plain": False,
}
NAMES = list(_HAS_GRADEBOOK)
GRADEBOOKS = sorted(name for name in NAMES if _HAS_GRADEBOOK[name])


def platform_named(name: str) -> "Platform":
    """One of `NAMES`. It is imported only now, since `--help` needs no more than the names."""
    platform: Platform = importlib.import_module(f"{__name__}.{name}").PLATFORM
    return platform
