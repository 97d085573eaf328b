"""The modules that a text seems to import. Light enough to use before numpy is loaded."""

import re
from collections.abc import Collection, Iterable

_IMPORT = re.compile(
    r"(?:^|[;:])[ \t]*(?:from[ \t]+([\w.]+)[ \t]+import[ \t(]+([\w, ]*)|import[ \t]+([\w., ]+))",
    re.MULTILINE,
)
_SLOW_IMPORT = re.compile(
    r"^import +(pandas|scipy|sklearn)(?:\.\w+)*(?: +as +(\w+))? *(?:#.*)?$", re.MULTILINE | re.ASCII
)


def imported_modules(text: str) -> set[str]:
    """The dotted names in a text's imports. `from a import b` gives `a` and `a.b`."""
    modules: set[str] = set()
    for package, members, names in _IMPORT.findall(text):
        first_words = [part.split()[0] for part in (members or names).split(",") if part.strip()]
        modules.update([f"{package}.{w}" for w in first_words] if package else first_words)
        modules.add(package)
    return {name for name in modules if name and all(name.split("."))}


def _idle_libraries(texts: Iterable[str]) -> set[str]:
    """Libraries that are slow to load, and that no line names but their plain `import`."""
    whole = "\n".join(texts)
    names: dict[str, set[str]] = {}
    for library, alias in _SLOW_IMPORT.findall(whole):
        names.setdefault(library, {library}).add(alias)
    words = set(re.findall(r"\w+", _SLOW_IMPORT.sub("", whole))) if names else set()
    return {library for library in names if names[library].isdisjoint(words)}


def needed_and_idle(texts: Collection[str]) -> tuple[set[str], set[str]]:
    """The modules to load, and the libraries whose imports can be skipped."""
    idle = _idle_libraries(texts)
    modules = {module for text in texts for module in imported_modules(text)}
    return {module for module in modules if module.partition(".")[0] not in idle}, idle
