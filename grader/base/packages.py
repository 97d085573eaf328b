"""The packages that a course needs: which versions are installed, and what to install."""

import sys
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from grader.base.errors import GraderError

# Packages that are imported under another name than pip knows them by.
_DISTRIBUTIONS = {
    "bs4": "beautifulsoup4",
    "cv2": "opencv-python",
    "imblearn": "imbalanced-learn",
    "IPython": "ipython",
    "mpl_toolkits": "matplotlib",
    "PIL": "pillow",
    "skimage": "scikit-image",
    "sklearn": "scikit-learn",
    "yaml": "pyyaml",
}
# Any other missing module may be a student's own file, and a stranger's package on PyPI.
_WELL_KNOWN = frozenset(
    "graphviz jax joblib keras lightgbm matplotlib networkx nltk numba openpyxl plotly "  # noqa: SIM905
    "polars seaborn statsmodels sympy tensorflow torch torchvision tqdm transformers "
    "xgboost".split()
)


class Package(NamedTuple):
    """One of a course's `packages`, as found here."""

    name: str
    wanted: str  # As pip takes it, such as "scikit-learn>=1.3".
    version: str  # Empty if it is not installed.
    is_met: bool


def project(module: str) -> str:
    """The name that pip is likely to know a top-level module by."""
    return _DISTRIBUTIONS.get(module, module)


@cache
def find(requirement: str) -> Package:
    """Looks up a requirement without importing it."""
    from importlib import metadata

    from packaging.requirements import InvalidRequirement, Requirement

    try:
        parsed = Requirement(requirement)
    except InvalidRequirement:
        raise GraderError(
            f'rubrics/course.yaml: "{requirement}" in packages is not as pip takes it. '
            'Write a name, such as "torch", or add a version: "scikit-learn>=1.3".'
        ) from None
    parsed.name = project(parsed.name)
    try:
        version = metadata.version(parsed.name)
    except metadata.PackageNotFoundError:
        version = ""
    is_for_elsewhere = parsed.marker is not None and not parsed.marker.evaluate()
    fits = bool(version) and parsed.specifier.contains(version, prereleases=True)
    return Package(parsed.name, str(parsed), version, fits or is_for_elsewhere)


def versions(requirements: Sequence[str]) -> dict[str, str]:
    """The version of each that is installed, by name."""
    return {package.name: package.version for package in map(find, requirements) if package.version}


def require(requirements: Sequence[str], where: str = "this machine") -> None:
    """Raises GraderError, with the command that mends it, unless every requirement is met."""
    if unmet := [package for package in map(find, requirements) if not package.is_met]:
        lacks = [p.wanted + (f" (it has {p.version})" if p.version else "") for p in unmet]
        raise GraderError(
            f"The course needs packages that {where} lacks: {', '.join(lacks)}. "
            f"Install them with: {install_command(*(package.wanted for package in unmet))}"
        )


def install_command(*requirements: str) -> str:
    """The command that installs packages beside the grader."""
    words = [sys.executable, "-m", "pip", "install", *requirements]
    return " ".join(f'"{word}"' if set(word) & set(" <>![;") else word for word in words)


def advice(module: str) -> str:
    """A sentence to append on how to get a missing module, or nothing if it is not well known."""
    top = module.partition(".")[0]
    if top not in _DISTRIBUTIONS and top not in _WELL_KNOWN:
        return ""
    return f" Install it with: pip install {project(top)}"
