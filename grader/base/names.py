"""File names as text, student ids from file names, and file names from student ids."""

import hashlib
import os
import re
import unicodedata

from grader.base.encodings import without_surrogates

_CONTROL = re.compile("[\0-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")
_EXTENSION = re.compile(
    r"(?:\.(?:py|ipynb|ya?ml|zip|tar))+(?:\.(?:txt|json|gz|bz2|xz|pdf|html))*$"
    r"|\.(?=\d*[a-z])[a-z0-9]{1,5}$",
    re.IGNORECASE,
)
_UNSAFE = re.compile(r'[<>:"/\\|?*\0-\x1f\x7f-\x9f\ud800-\udfff]|^[. ]|[. ]$')
_DEVICE = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)", re.IGNORECASE)
_ESCAPED = re.compile(r"~[0-9a-f]{16}$", re.IGNORECASE)
_STEM_BYTES = 200


def readable(name: str) -> str:
    """A name from the file system or the command line as valid text, in any locale."""
    if not name.isascii():
        try:
            raw = os.fsencode(name)
        except UnicodeEncodeError:
            return printable(name)
        try:
            name = raw.decode("utf-8")
        except UnicodeDecodeError:
            name = name if name == without_surrogates(name) else raw.decode("cp1252", "replace")
    return printable(name)


def printable(name: str) -> str:
    """The name with a replacement mark for each character that could steer a terminal."""
    return name if name.isprintable() else _CONTROL.sub("\ufffd", without_surrogates(name))


def stem(name: str) -> str:
    """A file's name without its extensions: `hw1` for `hw1.py.txt`, `a.b` for `a.b.py`."""
    return _EXTENSION.sub("", name) or name


def folded(name: str) -> str:
    """Equal for two names that macOS or Windows takes for one."""
    return unicodedata.normalize("NFC", unicodedata.normalize("NFD", name).upper().casefold())


def file_stem(student: str) -> str:
    """The name of a student's output files: the id, or a safe form of it with a hash."""
    raw = student.encode("utf-8", "surrogatepass")
    risky = _UNSAFE.search(student) or _DEVICE.match(student) or _ESCAPED.search(student)
    if 0 < len(raw) <= _STEM_BYTES and not risky and _locale_can_name(student):
        return student
    letters = unicodedata.normalize("NFKD", student[:80]).encode("ascii", "ignore").decode()
    safe = re.sub(r"[^\w-]+", "_", letters)[:80]
    return f"{safe}~{hashlib.sha256(raw).hexdigest()[:16]}"


def _locale_can_name(name: str) -> bool:
    try:
        os.fsencode(name)
    except UnicodeEncodeError:
        return False
    return True
