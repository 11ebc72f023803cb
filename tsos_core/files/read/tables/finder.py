"""Looks a file's texts up among a network's ids and names."""

import re
from collections.abc import Sequence

from tsos_core.columns.vocabulary import folded

_MOST_LOOSE = 1000  # cells of a column that are tried loosely, to see whether it holds nodes


class Finder:
    """As typed first, then ignoring case and spacing, unless it is to be exact."""

    def __init__(self, nodes: Sequence[str], labels: Sequence[str], is_exact: bool = False) -> None:
        self.nodes, self.labels = nodes, labels
        self.ids, self.names = _positions(nodes), _positions(labels)
        self.loose: dict[str, int | None] | None = {} if is_exact else None

    def find_all(self, keys: Sequence[str], by_name: bool = False) -> list[int | None]:
        """Where ids and names overlap, a column is read as the kind that it matches better."""
        lead = sum(key in self.names for key in keys) - sum(key in self.ids for key in keys)
        is_named = lead > 0 or (lead == 0 and by_name)
        first, second = (self.names, self.ids) if is_named else (self.ids, self.names)
        return [
            first[key] if key in first else second[key] if key in second else self._loosely(key)
            for key in keys
        ]

    def count(self, keys: Sequence[str]) -> int:
        """How many different nodes the keys name."""
        distinct = set(keys)
        exact = max(len(distinct & known.keys()) for known in (self.ids, self.names))
        tried = keys[:: len(keys) // _MOST_LOOSE + 1]
        found = len(set(self.find_all(tried)) - {None})
        return max(exact, found) if exact else found * len(distinct) // max(len(set(tried)), 1)

    def knows(self, key: str) -> bool:
        return key in self.names or self.find_all([key])[0] is not None

    def _loosely(self, key: str) -> int | None:
        if self.loose is None:
            ids, names = (_positions(list(map(_loose, t))) for t in (self.nodes, self.labels))
            self.loose = names | ids
        return self.loose.get(_loose(key)) if key else None


def _loose(text: str) -> str:
    """A data frame with a gap in a column of ids writes 17 as 17.0."""
    return text[:-2] if text.endswith(".0") and re.fullmatch(r"\d+\.0", text) else folded(text)


def _positions(texts: Sequence[str]) -> dict[str, int | None]:
    """Text → position, or None where several nodes share the text."""
    positions: dict[str, int | None] = {}
    for position, text in enumerate(texts):
        positions[text] = None if text in positions else position
    return positions
