"""The modules that a text seems to import. Light enough to use before numpy is loaded."""

import re

_IMPORT = re.compile(
    r"(?:^|[;:])[ \t]*(?:from[ \t]+([\w.]+)[ \t]+import[ \t(]+([\w, ]*)|import[ \t]+([\w., ]+))",
    re.MULTILINE,
)


def imported_modules(text: str) -> set[str]:
    modules: set[str] = set()
    for package, members, names in _IMPORT.findall(text):
        first_words = [part.split()[0] for part in (members or names).split(",") if part.strip()]
        modules.update([f"{package}.{w}" for w in first_words] if package else first_words)
        modules.add(package)
    return {name for name in modules if name and all(name.split("."))}
