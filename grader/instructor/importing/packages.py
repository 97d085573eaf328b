"""The packages that an imported assignment needs, by the names that pip knows them by."""

import re
import sys
from collections.abc import Iterable
from importlib.metadata import packages_distributions
from importlib.util import find_spec

from grader.base.errors import GraderError
from grader.course.imported import needs_packages
from grader.grading.imported.trial import lacking
from grader.instructor.importing.draft import Draft
from grader.sandbox.inside.imported.messages import Done
from grader.sandbox.inside.imported.tools import STOOD_IN_FOR
from grader.submission.imports import imported_modules

_PROJECTS = {"sklearn": "scikit-learn", "skimage": "scikit-image", "PIL": "pillow"}
_PROJECTS |= {"cv2": "opencv-python", "mpl_toolkits": "matplotlib", "bs4": "beautifulsoup4"}


def imported(draft: Draft, solution: Iterable[str]) -> list[str]:
    """What the solution, the tests and the helper modules import, other than each other."""
    tests = [test.code for spec in draft.exercises.values() for test in spec.tests]
    helpers = [p.read_text("utf-8", "replace") for n, p in draft.files.items() if n.endswith(".py")]
    text = "\n".join([*solution, *tests, *draft.suite.test_files.values(), *helpers])
    names = {module.partition(".")[0] for module in imported_modules(text.replace(">>> ", ""))}
    names |= {"pytest"} if draft.suite.tool == "pytest" else set()
    files = [*draft.files, *draft.solution, *draft.suite.test_files]
    own = {word for file in files for word in re.split(r"[/.]", file)}
    ours = {*STOOD_IN_FOR, "exercises", "reference", "rubrics", "__main__"}
    return sorted(filter(str.isidentifier, names - own - ours - sys.stdlib_module_names))


def installed(names: list[str]) -> dict[str, str]:
    """Those of the modules that this machine has, each with its project's name."""
    projects = packages_distributions() if names else {}
    return {name: projects.get(name, [project(name)])[0] for name in names if find_spec(name)}


def project(module: str) -> str:
    return _PROJECTS.get(module, module)


def require(source: str, errors: list[Done]) -> None:
    """Raises GraderError if any of these errors is the lack of a package."""
    if names := lacking(errors):
        raise GraderError(needs_packages(source, list(map(project, names))))
