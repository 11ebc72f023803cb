"""Cells that list several names, and the separator between the names."""

import re
from collections import Counter
from collections.abc import Sequence

from tsos_core.columns.column import Column

NO_SEPARATOR = "none"
BRACKETS = "[]"  # a list as Python or JSON writes it
AND = "and"
COMMA_OR_AND = ", and"
SPACE = "space"
SURE = ("||", "|", ";", "::", "\n", BRACKETS)  # these are hardly ever part of a name
SEPARATORS = (";", "|", ",", AND, COMMA_OR_AND, "/", SPACE, NO_SEPARATOR)

_AND = r"\s(?:and|AND|&)\s"
_QUOTED = re.compile(r'"((?:[^"\\]|\\.)*+)"' + r"|'((?:[^'\\]|\\.)*+)'")
_SEMICOLON = re.compile(r"(?<!&amp)(?<!&quot)(?<!&apos);")
# What follows a comma within a name: initials, "Jr." or "Inc.".
_NAME_ENDING = re.compile(r"(?:[^\W\d_a-z]\.[ -]?){1,4}|[A-Z]|(?:Jr|Sr|II|III|Inc|Ltd|LLC)\.?")


def separator_in(cells: Sequence[str]) -> str:
    """Judged from a column's filled cells together, since "Alder, Ann" alone could be two."""
    if sum(cell[:1] + cell[-1:] == BRACKETS for cell in cells) * 2 > len(cells):
        return BRACKETS
    uses = {mark: sum(len(names_in(cell, mark)) > 1 for cell in cells) for mark in SURE[:-1]}
    if uses["||"]:
        return "||"  # DSpace's, which also has "::" within each name
    mark = max(uses, key=uses.__getitem__)
    unmarked = [cell for cell in cells if mark not in cell]
    if uses[mark] > sum(len(_split_at_commas(cell)) > 2 for cell in unmarked):
        return mark
    parts = [part.strip() for cell in cells for part in re.split(_AND, cell)]
    are_names = sum(part.split()[-1][:1].isupper() for part in parts if part) > 0.8 * len(parts)
    has_and = len(parts) > len(cells) and are_names
    if _commas_separate(parts if has_and else cells):
        return COMMA_OR_AND if has_and else ","
    if has_and:
        return AND
    if sum(" / " in cell for cell in cells) * 10 > len(cells):
        return "/"
    words = [word for cell in cells for word in cell.split()]
    are_tags = all(word[0] == "#" or "@" in word or word.isdigit() for word in words)
    return SPACE if are_tags and len(words) > len(cells) else NO_SEPARATOR


def _commas_separate(cells: Sequence[str]) -> bool:
    """Not where each cell is a surname and then a first name."""
    lists = [_split_at_commas(cell) for cell in cells]
    pairs = [names for names in lists if len(names) == 2]
    if sum(len(names) > 2 for names in lists) * 20 > len(lists):
        return True
    if not pairs:
        return any(len(names) > 2 for names in lists)
    firsts, seconds = (set(side) for side in zip(*pairs, strict=True))
    alone = {names[0] for names in lists if len(names) == 1}
    if len(seconds & (firsts | alone)) * 10 > len(seconds):
        return True  # a name comes second here and first there
    is_surname_first = sum(name[:1].isupper() and " " not in name for name in firsts)
    return is_surname_first * 2 <= len(firsts) or len(pairs) * 2 < len(lists)


def names_in(cell: str, separator: str) -> list[str]:
    if separator == NO_SEPARATOR:
        parts = [cell]
    elif separator == BRACKETS:
        inner = cell.removeprefix("[").removesuffix("]")
        found = [double or single for double, single in _QUOTED.findall(inner)]
        parts = [re.sub(r"\\(['\"])", r"\1", part) for part in found] or inner.split(",")
    elif separator == AND:
        parts = re.split(_AND, cell)
    elif separator == COMMA_OR_AND:
        parts = _split_at_commas(re.sub(_AND, ", ", cell))
    elif separator == ",":
        parts = _split_at_commas(cell)
    elif separator == ";" and "&" in cell:
        parts = _SEMICOLON.split(cell)
    elif separator == "||":
        parts = [part.partition("::")[0] for part in cell.split(separator)]
    else:
        parts = cell.split(None if separator == SPACE else separator)
    return [name for part in parts if (name := part.strip())]


def _split_at_commas(cell: str) -> list[str]:
    names: list[str] = []
    for part in map(str.strip, cell.split(",")):
        if names and len(names[-1]) > 2 and _NAME_ENDING.fullmatch(part):
            names[-1] += f", {part}"
        elif part:
            names.append(part)
    return names


def lists_names(cells: Sequence[str], separator: str) -> bool:
    """Whether many cells hold several short texts, which come again in other company."""
    lists = [names_in(cell, separator) for cell in set(cells)]
    uses = Counter(name for names in lists for name in set(names))
    if sum(len(names) > 1 for names in lists) * 5 < max(len(lists), 10):
        return False
    are_short = sum(name.count(" ") < 6 for name in uses) > 0.9 * len(uses)
    return are_short and sum(count > 1 for count in uses.values()) * 20 > len(uses)


def separator_of_ends(column: Column, other: Column) -> str:
    """For an end of edges. An id such as gi|42 has a mark too, but its parts are no nodes."""
    if column.kind != "text" or (separator := separator_in(column.examples)) == NO_SEPARATOR:
        return NO_SEPARATOR
    found = (names_in(cell, separator) for cell in column.examples)
    parts = {name for names in found if len(names) > 1 for name in names}
    if 2 * len(parts & {*column.cells, *other.cells}) > len(parts):
        return separator
    is_only_here = not any(";" in cell for cell in other.examples)
    if separator in (";", BRACKETS) and is_only_here and lists_names(column.examples, separator):
        return separator
    return NO_SEPARATOR
