"""Keeps a spreadsheet from running or changing a name such as =1+1, and gets the name back."""

import re

FORMULA = re.compile(r"'*[=+\-@\t\r]")
NUMBER = re.compile(r"[-+]?[0-9]+(\.[0-9]+)?")
_UNFIT = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
_SPELLED = re.compile("_x(00[01][0-9A-F]|005F|FFF[EF])_")


def to_cell(text: str) -> str:
    """With what XML cannot hold spelled as a workbook spells it: _x0001_."""
    return _UNFIT.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


def from_cell(text: str) -> str:
    """The inverse of `to_cell`."""
    return _SPELLED.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text


def defused(text: str) -> str:
    """With an apostrophe in front, if a spreadsheet would take the text for a formula."""
    return f"'{text}" if FORMULA.match(text) and not NUMBER.fullmatch(text) else text


def restored(text: str) -> str:
    """The inverse of `defused`."""
    return text[1:] if text.startswith("'") and defused(text[1:]) == text else text
