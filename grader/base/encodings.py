"""Turning bytes into text, however an editor or a spreadsheet saved them."""

import codecs
import re

_MARKS = [  # UTF-32 comes first, because its little-endian mark starts with UTF-16's.
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
]
_COOKIE = re.compile(rb"(?:[ \t\f]*(?:#[^\r\n]*)?\r?\n)??[ \t\f]*#.*?coding[:=][ \t]*([-\w.]+)")
_NOT_FOR_FILES = ("utf-16", "utf-32", "utf-7", "punycode", "idna", "unicode-", "raw-", "undefined")
_NATIONAL_CODE_PAGES = "cp1251 cp1253 cp1255 cp1256 cp874 cp932 cp949 cp950 gb18030".split()  # noqa: SIM905
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_SURROGATE = re.compile("[\ud800-\udfff]")


def decode(data: bytes) -> str:
    """The text of a file, with newlines as \\n and no byte-order mark."""
    encoding = encoding_of(data)
    text = data.decode(encoding, "surrogateescape" if encoding == "utf-8" else "replace")
    return plain(mended(text).lstrip("\ufeff"))


def mended(text: str) -> str:
    """Read as Windows-1252 the stray bytes that `surrogateescape` kept in UTF-8 text."""
    return text if text.isascii() else _STRAY_BYTE.sub(_as_western, text)


def plain(text: str) -> str:
    """Newlines as \\n, no padding at the end, and nothing that UTF-8 cannot hold."""
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return without_surrogates(text.rstrip("\0\x1a"))


def without_surrogates(text: str) -> str:
    """The text with a replacement mark for each character that UTF-8 cannot hold."""
    return text if text.isascii() else _SURROGATE.sub("\ufffd", text)


def encoding_of(data: bytes) -> str:
    """The codec for `data`. It leaves a byte-order mark in the text, as U+FEFF."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if wide := _unmarked_utf16(data[:2000].rstrip(b"\0")):
        return wide
    for candidate in (_declared(data[:500]), "utf-8"):
        if candidate and _decodes(data, candidate):
            return candidate
    return "utf-8" if _mostly_utf8(data[:100_000]) else _code_page(data)


def _as_western(stray: re.Match[str]) -> str:
    return stray[0].encode("ascii", "surrogateescape").decode("cp1252", "replace")


def _mostly_utf8(data: bytes) -> bool:
    """As when a line in another encoding was pasted in."""
    text = data.decode("utf-8", "surrogateescape")
    not_ascii = len(text) - len(text.encode("ascii", "ignore"))
    return not_ascii >= max(1, 2 * len(_STRAY_BYTE.findall(text)))


def _unmarked_utf16(head: bytes) -> str | None:
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) <= max(len(head) // 8, 4 * min(even, odd)):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _declared(head: bytes) -> str | None:
    """The encoding in a script's `# coding:` line, if a script could be saved in it."""
    cookie = _COOKIE.match(head)
    if not cookie:
        return None
    try:
        name = codecs.lookup(cookie[1].decode()).name
        return name if not name.startswith(_NOT_FOR_FILES) and b"#a".decode(name) == "#a" else None
    except (LookupError, ValueError):
        return None


def _code_page(data: bytes) -> str:
    """Western text has accents here and there. Other scripts have whole words outside ASCII."""
    head = data[:100_000]
    if re.search(rb"[\x80-\xff]{4}", head):
        from charset_normalizer import from_bytes

        lines = b"\n".join(line for line in head.splitlines() if not line.isascii())
        guess = from_bytes(lines, cp_isolation=["cp1252", *_NATIONAL_CODE_PAGES]).best()
        if guess and _decodes(data, guess.encoding):
            return guess.encoding
    return "cp1252" if _decodes(data, "cp1252") else "latin-1"


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except ValueError:
        return False
    return True
