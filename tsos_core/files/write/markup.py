"""Users' text inside XML."""

import re

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_REFERENCES = {ord(mark): f"&#{ord(mark)};" for mark in "\t\n\r"} | {
    ord("&"): "&amp;",
    ord("<"): "&lt;",
    ord(">"): "&gt;",
    ord('"'): "&quot;",
}


def printable(text: str) -> str:
    """With the characters that XML cannot hold spelled out, so that ids stay distinct."""
    return _FORBIDDEN.sub(lambda found: f"\\u{ord(found[0]):04x}", text)


def escaped(value: object) -> str:
    """For an element's content, or an attribute between double quotes."""
    return printable(value).translate(_REFERENCES) if isinstance(value, str) else str(value)
