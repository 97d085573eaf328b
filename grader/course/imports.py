"""The names in an `imports` rule. A wrong one would ban what is allowed, or ban nothing."""

from grader.course.document import Document
from grader.course.schema import ImportsSpec

_PACKAGES = ("numpy", "pandas", "scipy", "sklearn", "torch", "tensorflow", "matplotlib")
_IMPORTED_AS = {package: package for package in _PACKAGES} | {
    "np": "numpy",
    "pd": "pandas",
    "plt": "matplotlib",
    "pytorch": "torch",
    "scikit-learn": "sklearn",
    "scikit_learn": "sklearn",
    "tf": "tensorflow",
}


def vet_imports(document: Document, rule: ImportsSpec | None) -> None:
    for key in ("forbid", "allow"):
        for index, name in enumerate(getattr(rule, key, None) or ()):
            meant = _IMPORTED_AS.get(name.lower(), name)
            if meant != name or not all(map(str.isidentifier, name.split("."))):
                fix = f'Write "{meant}".' if meant != name else "Write the name after `import`."
                message = f'no package is imported as "{name}". {fix}'
                raise document.error(message, "imports", key, index)
